"""Reads which surface each group of a frame carries."""

import math
from collections.abc import Iterator

from kingpost.codes.building import Building
from kingpost.project.entry import Entry
from kingpost.project.frames.model import Frame, Vector
from kingpost.project.load_path.model import ENVELOPE, GABLES, ROOF, WALLS, Strip
from kingpost.project.load_path.setting import Setting
from kingpost.project.reading import Reading
from kingpost.project.schema.load_path import CarrySpec
from kingpost.project.wording import listed, quoted, shown, suggestion

_OUTSIDE = 50.0  # mm by which a member may pass the edge of the roof
_OFF_THE_WALL = 1000.0
_ASKEW = math.sin(math.radians(1))


def read_strips(reading: Reading, frame: Frame, entry: Entry, setting: Setting, width: float | None) -> list[Strip]:
    carries = entry.child("carries")
    if carries.value is not None and not isinstance(carries.value, dict):
        wanted = 'a table of groups and their surfaces, such as { rafters = "roof" }'
        reading.error(carries.location, f"carries: expected {wanted}, found {shown(carries.value)}")
        return []
    strips = []
    groups = {member.group for member in frame.members.values() if member.group}
    for group, item in reading.named(carries).entries.items():
        if item.value is False and group in groups:
            continue
        spec = reading.validate(
            CarrySpec, item if isinstance(item.value, dict) else item.with_value({"surface": item.value})
        )
        if group not in groups:
            reading.error(
                item.location, f"carries: no member is in the group {quoted(group)}{suggestion(group, groups)}"
            )
        elif spec and is_usable(reading, spec.surface, item, setting):
            members = tuple(one.id for one in frame.members.values() if one.group == group)
            strip = Strip(spec.surface, members, spec.width or width or 0.0, item.location)
            for fault in _faults(strip, frame, setting.building):
                reading.error(item.location, f"carries: {fault}")
            strips.append(strip)
    return strips


def is_usable(reading: Reading, surface: str, entry: Entry, setting: Setting) -> bool:
    declared = setting.declared_surfaces.names
    if declared is not None and surface not in declared:
        advice = f"; state its layers in [surfaces.{surface}]" if surface in ENVELOPE else suggestion(surface, declared)
        reading.error(entry.location, f"unknown surface {quoted(surface)}{advice}")
    elif surface in ENVELOPE and not setting.declares_building:
        reading.error(
            entry.location, f"the surface {quoted(surface)} takes its shape from [building], which is missing"
        )
    return surface in setting.surfaces and (surface not in ENVELOPE or setting.building is not None)


def _faults(strip: Strip, frame: Frame, building: Building | None) -> Iterator[str]:
    if not strip.width:
        yield 'give the "spacing" of a row, or the "width" of the strip that a single member carries'
    if ties := [name for name in strip.members if frame.members[name].kind == "tension_only"]:
        yield f"a tension_only member cannot take a load ({listed(ties)})"
    astray: dict[str, list[str]] = {}
    for name in strip.members:
        if fault := _place_fault(strip.surface, *frame.ends(name), building):
            astray.setdefault(fault, []).append(name)
    yield from (f"{fault} (members {listed(names)})" for fault, names in astray.items())
    if strip.surface == ROOF and building and building.roof == "cylindrical" and frame.row and frame.row.axis == 0:
        yield 'no purlin stands for all on a cylindrical roof; place each with "x" and "width", or use an arch hall'


def _place_fault(surface: str, start: Vector, end: Vector, building: Building | None) -> str | None:
    along_x, along_y = (abs(end[axis] - start[axis]) > _ASKEW * math.dist(start, end) for axis in (0, 1))
    if building is None or surface not in ENVELOPE:
        return None if along_x or along_y else "a vertical member cannot carry a floor"
    if surface == ROOF:
        if along_x == along_y:
            return "a member under the roof runs along X or along Y"
        reach = ((building.overhang, building.width), (building.verge, building.length))
        for axis, (beyond, size) in enumerate(reach):
            if any(abs(point[axis] - size / 2) > size / 2 + beyond + _OUTSIDE for point in (start, end)):
                limits = f"{-beyond / 1000:zg} to {(size + beyond) / 1000:g} m"
                return f"a member reaches beyond the roof, which runs from {'XY'[axis]} = {limits}"
        return None
    axis, size = {WALLS: (0, building.width), GABLES: (1, building.length)}[surface]
    if not any(all(abs(point[axis] - face) <= _OFF_THE_WALL for point in (start, end)) for face in (0, size)):
        return f"a member of the {surface} stands within 1 m of {'XY'[axis]} = 0 or {size / 1000:g} m"
    return None
