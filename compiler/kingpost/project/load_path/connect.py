"""Puts a frame on the load path: how often it stands, what it carries and what rests on it."""

import math
from dataclasses import replace

from kingpost.codes.building import Building, Range
from kingpost.codes.outline import Outline
from kingpost.project.entry import Entry
from kingpost.project.frames.geometry import ROUNDING
from kingpost.project.frames.model import Frame
from kingpost.project.frames.reader import read_frame
from kingpost.project.load_path.mirror import mirror_fault
from kingpost.project.load_path.model import ROOF, Row
from kingpost.project.load_path.order import take_entries
from kingpost.project.load_path.setting import Setting
from kingpost.project.load_path.strips import read_strips
from kingpost.project.load_path.takes import find_source, read_takes
from kingpost.project.reading import Reading
from kingpost.project.schema.load_path import Standing


def read_written_frame(reading: Reading, name: str, entry: Entry, setting: Setting) -> Frame | None:
    return connect(reading, read_frame(reading, name, entry, setting.definitions), entry, setting)


def connect(reading: Reading, frame: Frame | None, entry: Entry, setting: Setting) -> Frame | None:
    """Follows the reading of the frame itself, whose names must still be the declared ones."""
    spec = reading.peek(Standing, entry)
    if frame is None or spec is None or not _is_whole(frame):
        return None
    for key, fault in _standing_faults(spec, frame, setting).items():
        reading.error(entry.at(key), f"{key}: {fault}")
    if spec.mirrored and setting.building and (overlap := mirror_fault(frame, setting.building)):
        reading.error(entry.at("mirrored"), overlap)
    frame = replace(frame, carried_elsewhere=spec.carried_elsewhere)
    frame = replace(frame, mirrored=bool(spec.mirrored), patterned=spec.patterns, width=spec.width)
    if spec.spacing and (axis := _flat_across(frame)) is not None:
        frame = replace(frame, row=Row(axis, spec.spacing, None))
    frame = replace(frame, strips=tuple(read_strips(reading, frame, entry, setting, spec.spacing or spec.width)))
    if frame.row:
        frame = replace(frame, row=_placed(frame.row, frame, spec.extent, _row_above(reading, entry, setting), setting))
    return replace(frame, takes=read_takes(reading, frame, entry, setting, spec.width))


def _is_whole(frame: Frame) -> bool:
    ends = {node for member in frame.members.values() for node in (member.start, member.end)}
    return bool(ends) and (ends | frame.supports.keys()) <= frame.nodes.keys()


def _standing_faults(spec: Standing, frame: Frame, setting: Setting) -> dict[str, str]:
    faults = {}
    if spec.spacing and spec.width:
        faults["width"] = 'a row carries the strip of its "spacing"; give one of the two'
    if spec.spacing and _flat_across(frame) is None:
        faults["spacing"] = "only a position that lies in the plane XZ or YZ can stand in a row"
    if spec.extent and not spec.spacing:
        faults["extent"] = 'it is the length of a row, which needs "spacing"'
    if spec.mirrored and not setting.declares_building:
        faults["mirrored"] = "the mirror is the middle of [building], which is missing"
    return faults


def _flat_across(frame: Frame) -> int | None:
    """The horizontal axis along which the frame has no extent."""
    for axis in (0, 1) if frame.plane == "YZ" else (1, 0):
        values = [node.position[axis] for node in frame.nodes.values()]
        if max(values) - min(values) <= ROUNDING:
            return axis
    return None


def _row_above(reading: Reading, entry: Entry, setting: Setting) -> Row | None:
    sources = [find_source(reading.muted(), item, setting) for item in take_entries(entry)]
    return next((source.frame.row for source in sources if source and source.frame.row), None)


def _placed(row: Row, frame: Frame, stated: float | None, above: Row | None, setting: Setting) -> Row:
    building, own = setting.building, next(iter(frame.nodes.values())).position[row.axis]
    under_roof = building is not None and any(strip.surface == ROOF for strip in frame.strips)
    slope = Outline(building).slope_at(own) if building and under_roof and row.axis == 0 else 0.0
    extent: Range | None = None
    if stated:
        extent = (own, own + stated * math.cos(slope))
    elif above and above.axis == row.axis:
        extent = above.extent
    elif building:
        extent = _reach(building, row.axis, own, under_roof, frame.mirrored)
    return replace(row, extent=extent, slope=slope)


def _reach(building: Building, axis: int, own: float, under_roof: bool, mirrored: bool) -> Range:
    size, beyond = (building.length, building.verge) if axis else (building.width, building.overhang)
    low, high = -beyond * under_roof, size + beyond * under_roof
    if axis == 0 and (mirrored or (under_roof and building.roof == "duopitch")):
        return (low, size / 2) if own < size / 2 else (size / 2, high)
    return (low, high)
