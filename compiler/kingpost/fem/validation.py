"""Refusal of input that would otherwise come back as NaN or as a plausible wrong number."""

import numpy as np

from kingpost.fem.model import Bools, Floats, Ints, Loads, MemberKind, Model

_ORTHONORMAL = 1e-9


def require(valid: Bools, item: str, problem: str) -> None:
    """Raise a ValueError that names the first row with an invalid entry."""
    if not valid.all():
        raise ValueError(f"{item} {np.argwhere(~valid)[0, 0]}: {problem}")


def require_shape(values: Floats, shape: tuple[int, ...], name: str) -> None:
    if np.shape(values) != shape:
        raise ValueError(f"{name}: the shape must be {shape}, not {np.shape(values)}")


def within(indices: Ints, count: int) -> Bools:
    return (indices >= 0) & (indices < count)


def check_model(model: Model) -> None:
    members, panels, node_count = model.members, model.panels, len(model.coordinates)
    require(np.isfinite(model.coordinates), "node", "coordinates must be finite")
    require(not_negative(model.springs), "node", "springs must be finite and not negative")

    require(within(members.nodes, node_count), "member", "unknown node")
    require(within(members.kind, len(MemberKind)), "member", "unknown kind")
    starts, ends = model.coordinates[members.nodes.T]
    require(np.linalg.norm(ends - starts, axis=1) > 0, "member", "its ends coincide")
    for name in ("E", "G", "A", "Iy", "Iz"):
        require(_positive(getattr(members, name)), "member", f"{name} must be finite and positive")
    require(not_negative(members.J), "member", "J must be finite and not negative")
    require((members.Ay > 0) & (members.Az > 0), "member", "shear areas must be positive")
    require(np.isfinite(members.rotation), "member", "rotation must be finite")
    _check_connections(model)

    require(within(panels.nodes[:, :3], node_count), "panel", "unknown node")
    require(within(panels.nodes[:, 3] + 1, node_count + 1), "panel", "unknown node")
    require(_positive(panels.thickness), "panel", "thickness must be finite and positive")
    require(not_negative(panels.E) & not_negative(panels.G), "panel", "E and G must be finite and not negative")
    require(np.abs(panels.poisson) < 1, "panel", "Poisson's ratio must lie between -1 and 1")


def _check_connections(model: Model) -> None:
    members = model.members
    if (springs := members.end_springs) is not None:
        require_shape(springs, members.releases.shape, "end springs")
        require(springs >= 0, "member", "end springs must not be negative")
        holding = (members.kind == MemberKind.BEAM) | (springs[:, :, 0] > 0).all(axis=1)
        require(holding, "member", "only a beam can have an axial end spring of zero")
    if members.bedding is not None:
        require_shape(members.bedding, members.nodes.shape, "bedding")
        require(not_negative(members.bedding), "member", "bedding must be finite and not negative")
    if (axes := model.support_axes) is not None:
        require_shape(axes, (len(model.coordinates), 3, 3), "support axes")
        require(np.isfinite(axes), "node", "support axes must be finite")
        require(np.abs(axes @ axes.mT - np.eye(3)) < _ORTHONORMAL, "node", "support axes must be orthonormal")


def check_loads(model: Model, loads: Loads, factors: Floats) -> None:
    if factors.ndim != 2 or factors.shape[1] != loads.case_count:
        raise ValueError("factors need one row per combination and one column per load case")
    require(np.isfinite(factors), "combination", "factors must be finite")
    member_count = len(model.members.nodes)
    tables = [
        ("nodal load", loads.nodal.case, loads.nodal.node, len(model.coordinates), loads.nodal.values),
        ("point load", loads.point.case, loads.point.member, member_count, loads.point.values),
        ("line load", loads.line.case, loads.line.member, member_count, loads.line.values),
    ]
    if (strains := loads.strains) is not None:
        require_shape(strains.values, (len(strains.case), 3), "strains")
        tables.append(("strain", strains.case, strains.member, member_count, strains.values))
    if (settlements := loads.settlements) is not None:
        require_shape(settlements.values, (len(settlements.case), 6), "settlements")
        tables.append(("settlement", settlements.case, settlements.node, len(model.coordinates), settlements.values))
    for item, case, target, count, values in tables:
        require(within(case, loads.case_count), item, "unknown load case")
        require(within(target, count), item, "unknown node or member")
        require(np.isfinite(values), item, "values must be finite")
    require(loads.line.extent[:, 0] <= loads.line.extent[:, 1], "line load", "it ends before it starts")
    if settlements is not None:
        require(model.held[settlements.node] | (settlements.values == 0), "settlement", "its direction is not held")


def check_plane_normal(plane_normal: int | None) -> None:
    if plane_normal not in (None, 0, 1, 2):
        raise ValueError("the normal of a plane frame is axis 0, 1 or 2")


def not_negative(values: Floats) -> Bools:
    return np.isfinite(values) & (values >= 0)


def _positive(values: Floats) -> Bools:
    return np.isfinite(values) & (values > 0)
