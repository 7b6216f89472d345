"""Reads a beam, rafter or purlin."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from kingpost.codes.outline import Outline
from kingpost.project.beams.line import Line, shaped_line, straight_line
from kingpost.project.beams.loads import GROUP, loads_on_members, takes_on_members
from kingpost.project.beams.openings import read_openings
from kingpost.project.beams.placing import Placing
from kingpost.project.beams.shapes import lay_out_shape
from kingpost.project.entry import Entry
from kingpost.project.frames.model import Beam, Frame
from kingpost.project.load_path.model import ROOF
from kingpost.project.load_path.order import take_entries
from kingpost.project.load_path.setting import Setting
from kingpost.project.load_path.takes import find_source
from kingpost.project.load_path.writing import exactly, read_written_out, stated, with_items
from kingpost.project.reading import Reading
from kingpost.project.schema.beam import BeamSpec, BeamTakeSpec, PassedOnSpec
from kingpost.project.schema.design import RulesSpec
from kingpost.project.timberwork import Bearing
from kingpost.project.wording import listed, quoted

_SHORTEST = 5.0  # mm
_ASKEW = 0.02  # rad
_OF_ONE_BEARING = ("length", "width", "seat", "excluded")


def read_beam(reading: Reading, name: str, entry: Entry, setting: Setting) -> Frame | None:
    for kind in ("node", "member", "group"):
        reading.names.declare(kind, None)
    spec = reading.validate(BeamSpec, entry)
    if spec is None or spec.section not in setting.definitions.sections or setting.lacks_building:
        return None
    first = take_entries(entry)[:1]
    take = reading.peek(BeamTakeSpec, first[0]) if first else None
    placing = Placing(
        spec, setting.building, find_source(reading, first[0], setting) if first else None, take.at if take else None
    )
    if faults := dict(_faults(spec, placing)):
        for key, fault in faults.items():
            reading.error(entry.at(key), f"{key}: {fault}")
    if faults or (take and not placing.source):
        return None
    try:
        line, member_keys, frame_keys = _lay_out(spec, placing, setting.definitions.sections[spec.section].h)
    except ValueError as fault:
        reading.error(entry.at("shape"), f"shape: {fault}")
        return None
    written = _written(entry, placing, line, member_keys) | dict(frame_keys)
    frame_entry = with_items(entry.with_value(written), "loads", list(loads_on_members(reading, entry, line)))
    frame_entry = with_items(frame_entry, "takes", list(takes_on_members(reading, entry, line)))
    frame = read_written_out(reading, name, frame_entry, setting, {GROUP: f"part.{spec.kind}"})
    if frame is None:
        return None
    unstated = [node for node in line.supports if node not in frame.bearings and node not in _clamped(spec)]
    bearings = {node: Bearing(node, None, None, None, entry.location, bool(placing.pitch)) for node in unstated}
    origin = Beam(
        spec.kind, tuple(spec.spans), placing.overhangs, placing.pitch, spec.shape.kind if spec.shape else None
    )
    member = next(iter(frame.members.values()), None)
    openings = read_openings(reading, entry, line, member, spec.shape is not None) if member else None
    return replace(frame, bearings={**frame.bearings, **bearings}, written_out=origin, openings=openings)


def _faults(spec: BeamSpec, placing: Placing) -> Iterator[tuple[str, str]]:
    supports = straight_line(spec.spans, (0, 0), 0).supports
    if bool(spec.spans) == bool(spec.cantilever):
        yield "spans", 'give either "spans" or, for a beam that is fixed at one end and free at the other, "cantilever"'
    if spec.cantilever and (spec.overhang_start or spec.overhang_end):
        yield "cantilever", "it has no further overhang"
    for key, lengths in (
        ("spans", spec.spans),
        *zip(("overhang_start", "overhang_end"), zip(placing.overhangs), strict=True),
    ):
        if any(0 < length < _SHORTEST for length in lengths):
            yield key, f"no member may be shorter than {_SHORTEST:g} mm"
    for key, names in (("fixed", spec.fixed), ("held_at", [spec.held_at])):
        if unknown := [name for name in names if name not in supports]:
            yield key, f"the beam has no support {quoted(unknown[0])}; it has {listed(supports)}"
    if spec.shape and (len(spec.spans) != 1 or any(placing.overhangs) or placing.pitch):
        yield "shape", "a shaped beam has one span, level supports and no overhang"
    if spec.kind == "purlin" and placing.axis == 0 and placing.surface == ROOF:
        yield "direction", 'a purlin under the roof runs along Y; along X it is a "rafter" or a "beam"'
    if spec.kind == "purlin" and placing.surface == ROOF and spec.width and spec.x is None:
        yield "width", 'a single purlin needs "x", its place across the roof'
    if placing.pitch and placing.surface == ROOF and placing.axis == 0 and (building := placing.building):
        start = spec.x or 0.0
        reach = (start - placing.overhangs[0] + _SHORTEST, start + sum(spec.spans) + placing.overhangs[1] - _SHORTEST)
        if any(abs(Outline(building).slope_at(x) - placing.pitch) > _ASKEW for x in reach):
            yield "pitch" if spec.pitch is not None else "spans", "the beam does not follow one slope of the roof"


def _lay_out(
    spec: BeamSpec, placing: Placing, depth: float
) -> tuple[Line, Sequence[Mapping[str, object]], Mapping[str, object]]:
    """With the further keys of each member, and of the frame."""
    if spec.shape is None:
        line = straight_line(spec.spans, placing.overhangs, placing.pitch)
        return line, [{}] * (len(line.nodes) - 1), {}
    shaped = lay_out_shape(spec.shape, spec.spans[0], depth)
    line = shaped_line(shaped.points)
    return line, shaped.members, shaped.frame_keys(list(line.nodes))


def _written(
    entry: Entry, placing: Placing, line: Line, member_keys: Sequence[Mapping[str, object]]
) -> dict[str, object]:
    spec, axis, origin = placing.spec, placing.axis, placing.origin(line)
    common = {"section": spec.section, "material": spec.material, "group": GROUP, "design_member": GROUP}
    common["rotation"] = exactly(placing.rotation(origin), "rad")
    nodes = {}
    for name, (plan, height) in line.nodes.items():
        nodes[name] = exactly([origin[0] + plan * (axis == 0), origin[1] + plan * (axis == 1), origin[2] + height])
    rules = stated(entry, RulesSpec)
    return {
        **stated(entry, PassedOnSpec),
        **{key: rules.pop(key) for key in ("title", "excluded") if key in rules},
        **({"plane": ("XZ", "YZ")[axis]} if spec.compare_methods else {}),
        "nodes": nodes,
        "supports": {node: _held(spec, node, axis) for node in line.supports},
        "members": [
            {"id": number, "start": start, "end": end, **common, **keys}
            for number, ((start, end), keys) in enumerate(zip(pairwise(line.nodes), member_keys, strict=True), 1)
        ],
        "groups": {GROUP: rules},
        "carries": {GROUP: placing.surface} if placing.surface else {},
        "mirrored": placing.mirrored,
        "bearings": _bearings(spec, line, seat=bool(placing.pitch)),
    }


def _clamped(spec: BeamSpec) -> list[str]:
    return ["A"] if spec.cantilever else spec.fixed


def _held(spec: BeamSpec, node: str, axis: int) -> list[str]:
    """Every support is a fork: it holds the beam sideways and against twist."""
    along, across = ("x", "y") if axis == 0 else ("y", "x")
    held = ["uz", f"u{across}", f"r{along}", *[f"u{along}"] * (node == spec.held_at)]
    return [*held, f"r{across}", "rz"] if node in _clamped(spec) else held


def _bearings(spec: BeamSpec, line: Line, seat: bool) -> dict[str, object]:
    by_support = spec.bearing
    if by_support is None:
        return {}
    if not isinstance(by_support, dict) or any(key in by_support for key in _OF_ONE_BEARING):
        by_support = {node: by_support for node in line.supports if node not in _clamped(spec)}
    tables = {node: one if isinstance(one, dict) else {"length": one} for node, one in by_support.items()}
    return {node: table if "excluded" in table else {"seat": seat} | table for node, table in tables.items()}
