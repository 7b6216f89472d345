"""Linear buckling factors and modes under the forces of a first-order solution."""

import numpy as np
from scipy import sparse

from kingpost.fem.balance import RESTRAINT_SHARE
from kingpost.fem.bars import N
from kingpost.fem.buckling import proof_margin
from kingpost.fem.buckling_search import Pencil, lowest_modes
from kingpost.fem.equilibrium import Equilibrium
from kingpost.fem.geometric import (
    block_diagonal,
    bowing_shapes,
    end_rows,
    panel_stiffness,
    projections,
    sample_slopes,
    shear_softness,
)
from kingpost.fem.member_loads import MemberLoads
from kingpost.fem.model import BucklingModes, Floats, Ints, Model
from kingpost.fem.refinement import BUCKLING_PHASE, Fineness, axial_range, needed_fineness, refine
from kingpost.fem.segments import Segments
from kingpost.fem.shapes import NODAL, ORDER
from kingpost.fem.softening import MemberSoftening, Softening
from kingpost.fem.solution import Solution
from kingpost.fem.structure import Structure, build_structure
from kingpost.fem.validation import check_plane_normal, not_negative, require, require_shape, within

_NOISE = 1e-10  # axial force that is only rounding, of the largest force
_GROWTH = 3  # of the fineness in one round; a coarse subdivision overestimates the factors, and so its own needs
_FAR = 1e12  # stands in for a factor that a coarse subdivision has not found
_UNSEEN = 1e-3  # offset at the nodes and quarter points, of the largest anywhere
_EQUAL = 1e-4


def buckling_modes(
    model: Model,
    solution: Solution,
    count: int,
    combinations: Ints | None = None,
    *,
    stiffness_share: Floats | None = None,
    plane_normal: int | None = None,
) -> BucklingModes:
    """The `count` lowest factors on the forces of each of the `combinations`, and their modes.

    `stiffness_share` has a row for each of the `combinations` and scales the members' axial stiffness; by default slack
    members have none. A share that leaves a mechanism raises a MechanismError.
    """
    check_plane_normal(plane_normal)
    if count < 0:
        raise ValueError("the number of modes must not be negative")
    structure = build_structure(model)
    chosen = solution._chosen(combinations)
    require(within(chosen, len(solution.active)), "combination", "the solution has no such row")
    require_shape(solution.lengths, structure.bars.lengths.shape, "the solution's members")
    shares = np.asarray(solution.active[chosen] if stiffness_share is None else stiffness_share, dtype=np.float64)
    require_shape(shares, (len(chosen), len(solution.lengths)), "stiffness shares")
    require(not_negative(shares), "combination", "shares must be finite and not negative")

    modes = BucklingModes(
        factors=np.full((len(chosen), count), np.inf),
        nodes=np.zeros((len(chosen), count, len(model.coordinates), 3)),
        bow=np.zeros((len(chosen), count, len(solution.lengths), 3, 2)),
    )
    segments = solution._loads.segments
    mesh = _Mesh(structure, segments, needed_fineness(structure.bars, segments), plane_normal)
    for row, combination in enumerate(chosen if count else ()):
        forces = _Forces(structure, solution, combination)
        if not forces.any_compression:
            continue
        stiffness = structure.stiffness.copy()
        stiffness[structure.axial_rows] *= shares[row]
        equilibrium = Equilibrium(structure, stiffness, None if np.all(shares[row] == 1) else int(combination))
        while True:
            factors, nodes, bow = mesh.modes(equilibrium, stiffness, forces, count)
            highest = factors.max(initial=0.0) if len(factors) == count or not forces.least.any() else _FAR
            needed = needed_fineness(structure.bars, segments, highest * forces.axial(forces.loads), BUCKLING_PHASE)
            if mesh.fineness.covers(needed):
                break
            mesh = _Mesh(structure, segments, mesh.fineness.towards(needed, _GROWTH), plane_normal)
        found = slice(len(factors))
        modes.factors[row, found], modes.nodes[row, found], modes.bow[row, found] = factors, nodes, bow
        # Ever shorter waves approach the factor at which the compression reaches GA, which no subdivision can follow.
        shear = (-forces.least * shear_softness(structure.bars, plane_normal)[segments.member]).max(initial=0.0)
        if shear > 0:
            modes.factors[row] = np.minimum(modes.factors[row], 1 / shear)
    return modes


class _Forces:
    """The axial and membrane forces of one combination."""

    def __init__(self, structure: Structure, solution: Solution, combination: int) -> None:
        self.loads = solution._loads.combined(solution._factors[[combination]])
        start = solution._start_forces[:, [combination]]
        levers = np.repeat([1.0, structure.size], 3)
        noise = _NOISE * max(
            np.abs(start / levers).max(initial=0), np.abs(solution.reactions[combination] / levers).max()
        )
        self._noise, self._start = (
            max(noise, _NOISE * RESTRAINT_SHARE * solution._restraint[combination]),
            start[..., N],
        )
        panels = solution.panel_forces[combination]
        self.panels = np.where(np.abs(panels) * np.sqrt(structure.membranes.areas)[:, None] > self._noise, panels, 0.0)
        least = axial_range(self.loads.segments, self.axial(self.loads))[0][0]
        self.least = np.where(least < -self._noise, least, 0.0)
        self.any_compression = bool(self.least.any() or self.panels.any())

    def axial(self, loads: MemberLoads) -> Floats:
        """Polynomials (3, 1, segments) on the segments of the same loads."""
        axial = loads.axial_forces(self._start)
        real: Floats = axial * (np.abs(axial_range(loads.segments, axial)).max(axis=0) > self._noise)
        return real


class _Mesh:
    """The members' shapes on one subdivision."""

    def __init__(self, structure: Structure, segments: Segments, fineness: Fineness, plane_normal: int | None) -> None:
        bars = structure.bars
        self.fineness = fineness
        self._structure, self._projection = structure, projections(bars, plane_normal)
        self._segments, self._parent = refine(segments, fineness)
        groups = bowing_shapes(bars, self._segments, np.arange(len(bars.lengths)), plane_normal)
        self._slopes = [sample_slopes(bars, shapes, plane_normal, bars.sense > 0) for shapes in groups]
        self._ends = end_rows(structure, groups)[:, structure.free]

    def modes(
        self, equilibrium: Equilibrium, stiffness: Floats, forces: _Forces, count: int
    ) -> tuple[Floats, Floats, Floats]:
        structure, ends = self._structure, self._ends
        compression = -forces.axial(forces.loads.on(self._segments, self._parent))[:, 0]
        parts = [MemberSoftening.of(slopes, slopes.sampled(compression)) for slopes in self._slopes]
        nodal = block_diagonal([*(part.nodal for part in parts), panel_stiffness(structure, -forces.panels)])
        coupling = block_diagonal([part.coupling for part in parts])
        coupling = coupling @ ends[: coupling.shape[1]]
        internal = np.concatenate([np.zeros(0), *(part.internal.ravel() for part in parts)])
        moving = np.flatnonzero((internal != 0) | (np.diff(coupling.indptr) > 0))
        softening = Softening(sparse.csr_array(ends.T @ (nodal @ ends)), coupling[moving], internal[moving])
        pencil = Pencil(structure.strains[:, structure.free], stiffness, equilibrium.matrix, softening)
        factors, motions = lowest_modes(pencil, count, proof_margin(equilibrium))

        on_nodes, inside = motions[: len(structure.free)], np.zeros((len(internal), len(factors)))
        inside[moving] = motions[len(structure.free) :]
        return factors, *self._offsets(on_nodes, self._deflections(parts, ends @ on_nodes, inside))

    def _deflections(self, parts: list[MemberSoftening], at_ends: Floats, inside: Floats) -> Floats:
        """Polynomials (ORDER, PLANES, modes, segments)."""
        count = inside.shape[1]
        deflections = np.zeros((ORDER, 2, count, len(self._segments.member)))
        for slopes, part in zip(self._slopes if count else (), parts, strict=False):
            members = len(slopes.shapes.members)
            nodal, at_ends = np.split(at_ends, [2 * NODAL * members])
            own, inside = np.split(inside, [part.internal.size])
            own = part.turning @ own.reshape(*part.internal.shape, count)
            amplitudes = np.concatenate([values.reshape(members, 2, -1, count) for values in (nodal, own)], axis=2)
            deflections[..., slopes.shapes.segments] = slopes.shapes.polynomials(amplitudes)
        return deflections

    def _offsets(self, on_nodes: Floats, deflections: Floats) -> tuple[Floats, Floats]:
        structure, bars, segments = self._structure, self._structure.bars, self._segments
        count, members = on_nodes.shape[1], len(bars.lengths)
        displacements = np.zeros((structure.strains.shape[1], count))
        displacements[structure.free] = on_nodes
        nodes = structure.in_global_axes(displacements).T.reshape(count, len(displacements) // 6, 6)[..., :3]

        shares = np.array([0.25, 0.5, 0.75, 0.15, 0.4, 0.9])
        member, x = np.repeat(np.arange(members), len(shares)), np.outer(bars.lengths, shares).ravel()
        sampled = segments.sample(deflections, segments.containing(member, x), np.broadcast_to(x, (count, len(x))))
        at_ends = np.einsum("mpi,kmei->kmep", bars.axes[:, 1:], nodes[:, bars.nodes])
        bow = sampled.reshape(count, members, len(shares), 2) - np.stack([1 - shares, shares], axis=1) @ at_ends
        bow = bow @ self._projection * (bars.sense <= 0)[:, None, None]
        scale = np.array([_scale(*offsets) for offsets in zip(nodes, bow, strict=True)])
        return nodes / scale[:, None, None], bow[:, :, :3] / scale[:, None, None, None]


def _scale(nodes: Floats, bow: Floats) -> float:
    """The largest offset, with the sign of the largest component; the first among equals."""
    seen = np.concatenate([nodes.ravel(), bow[:, :3].ravel()])
    size = max(np.linalg.norm(nodes, axis=-1).max(), np.linalg.norm(bow[:, :3], axis=-1).max(initial=0.0))
    # A mode can vanish at all quarter points, and its rounding must not be blown up into a shape.
    if size <= _UNSEEN * np.abs(bow).max(initial=0.0):
        return np.inf
    return float(np.copysign(size, seen[(np.abs(seen) >= (1 - _EQUAL) * np.abs(seen).max()).argmax()]))
