"""Reads a position of columns: one under each support that it takes."""

import math
from collections.abc import Iterator
from dataclasses import replace

from kingpost.project.beams.loads import TARGETS
from kingpost.project.entry import Entry
from kingpost.project.frames.geometry import ROUNDING
from kingpost.project.frames.model import Columns, Frame, Vector
from kingpost.project.load_path.order import take_entries
from kingpost.project.load_path.setting import Setting
from kingpost.project.load_path.takes import Source, find_source
from kingpost.project.load_path.writing import exactly, read_written_out, stated, with_items
from kingpost.project.reading import Reading
from kingpost.project.schema.actions import LoadSpec
from kingpost.project.schema.beam import ColumnSpec, PassedOnSpec
from kingpost.project.schema.design import RulesSpec
from kingpost.project.schema.load_path import TakeSource
from kingpost.project.tables.rows import read_items

GROUP = "columns"
_FEET = {"pinned": ["ux", "uy", "uz", "rz"], "fixed": "fixed"}


def read_columns(reading: Reading, name: str, entry: Entry, setting: Setting) -> Frame | None:
    for kind in ("node", "member", "group"):
        reading.names.declare(kind, None)
    spec, items = reading.validate(ColumnSpec, entry), take_entries(entry)
    found = [find_source(reading, item, setting) for item in items if reading.validate(TakeSource, item)]
    sources = [source for source in found if source]
    if spec is None or len(sources) < len(items) or setting.lacks_building:
        return None
    if faults := dict(_faults(spec, sources)):
        for key, fault in faults.items():
            reading.error(entry.at(key), f"{key}: {fault}")
        return None
    heads: list[Vector] = []
    numbers = [_column_under(source.place, heads) for source in sources]
    heads = heads or [(spec.x or 0.0, spec.y or 0.0, (spec.z or 0.0) + spec.height)]
    twins = bool(sources) and all(source.has_twin and not source.mirror_image for source in sources)
    frame_entry = entry.with_value({"mirrored": twins} | _written(entry, spec, heads))
    frame_entry = with_items(frame_entry, "loads", list(_loads(reading, entry, len(heads))))
    takes = [item.with_value(item.value | {"node": f"H{n}"}) for item, n in zip(items, numbers, strict=True)]
    frame = read_written_out(reading, name, with_items(frame_entry, "takes", takes), setting, {GROUP: "part.columns"})
    return frame and replace(frame, written_out=Columns(spec.height))


def _faults(spec: ColumnSpec, sources: list[Source]) -> Iterator[tuple[str, str]]:
    if spec.head == "free" and spec.foot == "pinned":
        yield "head", 'a column with a free head needs foot = "fixed"'
    for key in "xyz":
        if sources and getattr(spec, key) is not None:
            yield key, "a column stands under the support that it takes"


def _column_under(place: Vector, heads: list[Vector]) -> int:
    """Supports at one place in plan share a column; otherwise one is added."""
    for number, head in enumerate(heads, 1):
        if math.dist(head[:2], place[:2]) <= ROUNDING:
            return number
    heads.append(place)
    return len(heads)


def _written(entry: Entry, spec: ColumnSpec, heads: list[Vector]) -> dict[str, object]:
    nodes: dict[str, str] = {}
    supports: dict[str, object] = {}
    members = []
    timber = {"section": spec.section, "material": spec.material, "rotation": exactly(spec.rotation or 0.0, "rad")}
    for number, (x, y, z) in enumerate(heads, 1):
        foot, head = f"F{number}", f"H{number}"
        nodes |= {foot: exactly([x, y, z - spec.height]), head: exactly([x, y, z])}
        supports |= {foot: _FEET[spec.foot]} | ({head: ["ux", "uy"]} if spec.head == "held" else {})
        members.append({"id": number, "start": foot, "end": head, "group": GROUP, **timber})
    rules = stated(entry, RulesSpec)
    return {
        **stated(entry, PassedOnSpec),
        **{key: rules.pop(key) for key in ("title", "excluded") if key in rules},
        "nodes": nodes,
        "supports": supports,
        "members": members,
        "groups": {GROUP: rules},
        "carries": {GROUP: spec.carries} if spec.carries else {},
    }


def _loads(reading: Reading, entry: Entry, count: int) -> Iterator[Entry]:
    """Without a target, a force or moment acts on every head, and anything else along every column."""
    for load in read_items(reading, entry.child("loads"), LoadSpec).entries:
        keys = set(load.given_keys)
        if not isinstance(load.value, dict) or keys.intersection(TARGETS):
            yield load
        elif keys & {"force", "moment"} and "at" not in keys:
            yield load.with_value(load.value | {"node": [f"H{number}" for number in range(1, count + 1)]})
        else:
            yield load.with_value(load.value | {"group": GROUP})
