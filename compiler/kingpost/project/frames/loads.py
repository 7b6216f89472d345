"""Reads a frame's loads and checks them against the parts that they act on."""

import math
from collections.abc import Mapping

from kingpost.project.entry import Entry
from kingpost.project.frames.geometry import NORMAL_AXIS, ROUNDING
from kingpost.project.frames.load_keys import BOUNDS, SETTLEMENTS, TEMPERATURES, Faults, key_conflicts
from kingpost.project.frames.model import LineLoad, Load, Member, NodeLoad, Plane, PointLoad, Strain, Vector
from kingpost.project.frames.nodes import Supports
from kingpost.project.frames.skeleton import Skeleton
from kingpost.project.frames.strains import settlement, settlement_faults, temperature_faults, temperature_load
from kingpost.project.reading import Reading
from kingpost.project.schema.actions import LoadSpec
from kingpost.project.schema.base import keys_of
from kingpost.project.schema.frame import MemberOutline
from kingpost.project.tables.rows import read_items
from kingpost.project.wording import listed, quoted

_ZERO: Vector = (0.0, 0.0, 0.0)
_FLOAT_NOISE = 1e-6  # mm


def read_loads(
    reading: Reading, source: Entry, skeleton: Skeleton, members: Mapping[str, Member], supports: Supports
) -> tuple[tuple[Load, ...], tuple[Strain, ...]]:
    """The forces, and the imposed temperatures and settlements. `members` holds the sound ones only."""
    loads: list[Load] = []
    strains: list[Strain] = []
    for entry in read_items(reading, source, LoadSpec).entries:
        if not (spec := _coherent_spec(reading, entry)):
            continue
        chosen = _chosen_members(spec, skeleton)
        ids = tuple(member.id for member in chosen)
        faults = list(_target_faults(spec, chosen, skeleton))
        if any(key in entry.given_keys for key in TEMPERATURES):
            faults += temperature_faults(spec, [members[name] for name in ids if name in members], skeleton)
            strains.append(temperature_load(spec, ids, entry.location))
        elif any(key in entry.given_keys for key in SETTLEMENTS):
            faults += list(_plane_faults(spec, skeleton.plane)) or settlement_faults(spec, supports, skeleton)
            strains.append(settlement(spec, entry.location))
        else:
            faults += [*_tie_faults(spec, chosen), *_position_faults(spec, chosen, skeleton)]
            faults += _plane_faults(spec, skeleton.plane)
            loads.append(_load(spec, ids, entry))
        for key, message in faults:
            reading.error(entry.at(key), message)
    return tuple(loads), tuple(strains)


def _coherent_spec(reading: Reading, entry: Entry) -> LoadSpec | None:
    spec = reading.validate(LoadSpec, entry)
    # An unknown key may be the one whose absence would be reported.
    keys_known = isinstance(entry.value, dict) and all(key in keys_of(LoadSpec) for key in entry.given_keys)
    conflicts = list(key_conflicts(entry.value)) if keys_known else []
    for key, message in conflicts:
        reading.error(entry.at(key), message)
    return None if conflicts else spec


def _chosen_members(spec: LoadSpec, skeleton: Skeleton) -> list[MemberOutline]:
    if spec.group is None:
        return [skeleton.members[name] for name in spec.member or () if name in skeleton.members]
    members = list(skeleton.groups.get(spec.group, ()))
    for axis, name in enumerate("xyz"):
        low, high = getattr(spec, f"{name}_min"), getattr(spec, f"{name}_max")
        if low is not None or high is not None:
            low, high = (-math.inf if low is None else low), (math.inf if high is None else high)
            # A member whose node is at fault has no middle, and stays.
            middles = ((one, skeleton.middles.get(one.id)) for one in members)
            members = [one for one, at in middles if not at or low - _FLOAT_NOISE <= at[axis] <= high + _FLOAT_NOISE]
    return members


def _target_faults(spec: LoadSpec, members: list[MemberOutline], skeleton: Skeleton) -> Faults:
    for node in spec.node or ():
        if skeleton.is_unused(node):
            yield "node", f"no member or panel uses the node {quoted(node)}, so its load would be lost"
    if spec.group and not members and skeleton.complete:
        if skeleton.groups[spec.group]:
            bounds = listed(key for key in BOUNDS if getattr(spec, key) is not None)
            yield "group", f"no member of the group {quoted(spec.group)} has its midpoint within {bounds}"
        else:
            yield "group", f"the group {quoted(spec.group)} has only panels, and loads act on members"


def _tie_faults(spec: LoadSpec, members: list[MemberOutline]) -> Faults:
    if ties := [member.id for member in members if member.kind == "tension_only"]:
        target = "group" if spec.group else "member"
        yield target, f"a tension_only member cannot take a load ({listed(map(quoted, ties))}); load its nodes"


def _position_faults(spec: LoadSpec, members: list[MemberOutline], skeleton: Skeleton) -> Faults:
    if spec.end is not None and spec.start >= spec.end:
        yield "from", f'"from" ({_metres(spec.start)}) must be less than "to" ({_metres(spec.end)})'
        return
    # A member without length has its own error.
    placed = [(member.id, ends) for member in members if (ends := skeleton.ends(member)) and ends[0] != ends[1]]
    if not placed:
        return
    length, name = min((math.dist(*ends), name) for name, ends in placed)
    shortest = f"the member {quoted(name)}, which is {_metres(length)} long"
    for key, position in (("at", spec.at), ("to", spec.end)):
        if position is not None and position > length + ROUNDING + _FLOAT_NOISE:
            yield key, f"{key}: {_metres(position)} is past the end of {shortest}"
    if spec.start >= length:
        yield "from", f"from: {_metres(spec.start)} leaves nothing to load on {shortest}"
    if spec.projected and (vertical := [name for name, (a, b) in placed if math.dist(a[:2], b[:2]) <= ROUNDING]):
        yield "projected", f"a projected load would vanish on a vertical member ({listed(map(quoted, vertical))})"


def _plane_faults(spec: LoadSpec, plane: Plane | None) -> Faults:
    if plane is None or spec.axes == "local":
        return
    normal = NORMAL_AXIS[plane]
    for key in ("force", "line", "line_end", "area", "displacement"):
        if (vector := getattr(spec, key)) and vector[normal]:
            yield key, f"{key}: a frame in the {plane} plane takes no load along {'XYZ'[normal]}"
    for key in ("moment", "rotation"):
        if any(value for axis, value in enumerate(getattr(spec, key) or ()) if axis != normal):
            yield key, f"{key}: a frame in the {plane} plane takes {key}s about {'XYZ'[normal]} only"


def _metres(length: float) -> str:
    return f"{length / 1000:g} m"


def _load(spec: LoadSpec, members: tuple[str, ...], entry: Entry) -> Load:
    force, moment, local = spec.force or _ZERO, spec.moment or _ZERO, spec.axes == "local"
    if spec.node:
        return NodeLoad(spec.case, tuple(spec.node), force, moment, spec.title, entry.location)
    if spec.at is not None:
        return PointLoad(spec.case, members, force, moment, spec.at, local, spec.title, entry.location)
    line = spec.line or _ZERO
    if spec.area and spec.width:
        line = (spec.area[0] * spec.width, spec.area[1] * spec.width, spec.area[2] * spec.width)
    return LineLoad(
        case=spec.case,
        members=members,
        group=spec.group,
        line=line,
        line_end=spec.line_end or line,
        area=spec.area,
        width=spec.width,
        start=spec.start,
        end=spec.end,
        projected=spec.projected,
        local=local,
        title=spec.title,
        location=entry.location,
    )
