"""Plane-stress panels: bilinear quadrilaterals, and triangles as quadrilaterals with two coinciding corners."""

import numpy as np

from kingpost.fem.axes import to_global, to_local, unit
from kingpost.fem.model import Floats, Ints, Model
from kingpost.fem.validation import require
from kingpost.records import record

_CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
_GAUSS_POINTS = _CORNERS / np.sqrt(3)
_NEGLIGIBLE_AREA = 1e-9  # of the squared size

# Dilation, distortion and shear in terms of (eps_x, eps_y, gamma): the material matrix is diagonal in them.
_STRAIN_MODES = np.array([[1.0, 1.0, 0.0], [1.0, -1.0, 0.0], [0.0, 0.0, 1.0]])


@record
class Membranes:
    """Twelve strains per panel: three modes at each of four Gauss points."""

    freedoms: Ints  # (panels, 12): the translations of the corners
    strains: Floats  # (panels, 12 strains, 12 freedoms)
    stiffness: Floats  # (panels, 12 strains)
    areas: Floats
    gradients: Floats  # (panels, x and y, 4 corners): of the shape functions at the centre

    def centre_forces(self, forces: Floats) -> Floats:
        """Forces per length (c, panels, 3) from those conjugate to the strains (c, panels, 12).

        In a bilinear element the mean over the area is exactly the value at the centre.
        """
        totals = forces.reshape(*forces.shape[:2], 4, 3).sum(axis=2)
        components: Floats = np.einsum("cpk,kj->cpj", totals, _STRAIN_MODES)
        return components / self.areas[:, None]


def build_membranes(model: Model) -> Membranes:
    panels = model.panels
    nodes = np.where(panels.nodes < 0, panels.nodes[:, 2:3], panels.nodes)
    corners = model.coordinates[nodes]
    corners = corners - corners.mean(axis=1, keepdims=True)
    axes = _panel_axes(corners)
    local = to_local(axes, corners)
    flat, warp = local[..., :2], local[..., 2]

    gradients, weights = _gradients(flat, _GAUSS_POINTS)
    strains = np.zeros((len(nodes), 4, 3, 4, 3))  # panel, Gauss point, strain, corner, translation
    strains[:, :, 0, :, 0] = strains[:, :, 2, :, 1] = gradients[:, :, 0]
    strains[:, :, 1, :, 1] = strains[:, :, 2, :, 0] = gradients[:, :, 1]
    # The corners of a warped panel stand off its mean plane on rigid stubs that tilt with that plane. Without them a
    # rigid rotation would strain the panel, and its nodal forces would leave a moment over.
    tilt = _gradients(flat, np.zeros((1, 2)))[0][:, 0]
    strains[..., 2] = np.einsum("pgsna,pn,pak->pgsk", strains[..., :2], warp, tilt)
    modes = np.einsum("ks,pgsna->pgkna", _STRAIN_MODES, strains).reshape(-1, 12, 12)

    moduli = np.stack([panels.E / (2 - 2 * panels.poisson), panels.E / (2 + 2 * panels.poisson), panels.G], axis=1)
    stiffness = weights[:, :, None] * (panels.thickness[:, None] * moduli)[:, None, :]
    return Membranes(
        freedoms=(6 * nodes[:, :, None] + np.arange(3)).reshape(-1, 12),
        strains=to_global(axes, modes),
        stiffness=stiffness.reshape(-1, 12),
        areas=weights.sum(axis=1),
        gradients=tilt,
    )


def _panel_axes(corners: Floats) -> Floats:
    """Rows: along the first edge, across it, and normal to the mean plane."""
    negligible = _NEGLIGIBLE_AREA * (corners**2).sum(axis=(1, 2))
    normal = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    require(np.linalg.norm(normal, axis=1) > negligible, "panel", "it has no area, or its edges cross")
    normal = unit(normal)
    edges = np.roll(corners, -1, axis=1) - corners
    turns = np.einsum("pki,pi->pk", np.cross(edges, np.roll(edges, -1, axis=1)), normal)
    require(turns >= -negligible[:, None], "panel", "it is not convex")
    across = np.cross(normal, edges[:, 0])
    require((across**2).sum(axis=1) > _NEGLIGIBLE_AREA * negligible, "panel", "its first edge has no length")
    across = unit(across)
    return np.stack([np.cross(across, normal), across, normal], axis=1)


def _gradients(flat: Floats, points: Floats) -> tuple[Floats, Floats]:
    """Gradients of the shape functions (panels, points, 2, 4) and the Jacobian determinant (panels, points)."""
    xi, eta = _CORNERS.T
    natural = np.stack([xi * (1 + points[:, 1:] * eta), eta * (1 + points[:, :1] * xi)], axis=1) / 4
    jacobian = np.einsum("gan,pnb->pgab", natural, flat)
    return np.linalg.inv(jacobian) @ natural, np.linalg.det(jacobian)
