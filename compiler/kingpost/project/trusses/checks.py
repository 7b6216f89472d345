"""Which keys each kind of truss takes, and which dimensions can be built."""

import math
from collections.abc import Iterator, Mapping

from kingpost.project.diagnostics import Location
from kingpost.project.entry import Entry
from kingpost.project.frames.geometry import ROUNDING
from kingpost.project.frames.model import TrussKind
from kingpost.project.schema.messages import is_misspelt
from kingpost.project.schema.truss import PartSections, TrussSpec
from kingpost.project.trusses.layout import PARTS, Layout, Shape
from kingpost.project.wording import listed, quoted

Faults = Iterator[tuple[Location, str]]

_KINDS_WITH: Mapping[str, tuple[TrussKind, ...]] = {
    "collar_height": ("attic", "collar"),
    "strut_distance": ("attic",),
    "bays": ("pratt", "howe"),
    "middle_support": tuple(kind for kind, parts in PARTS.items() if "chord" in parts),
}
_WITHOUT_DEFAULT = ("collar_height", "strut_distance")
_SHORTEST_MEMBER = 5.0  # mm


def key_faults(entry: Entry, kind: TrussKind) -> Faults:
    for key, kinds in _KINDS_WITH.items():
        value = entry.child(key).value
        if kind not in kinds and value is not None and value is not False:
            yield entry.at(key), f"{quoted(key)} does not go with kind = {quoted(kind)}; it is for {listed(kinds)}"
        elif kind in kinds and key in _WITHOUT_DEFAULT and value is None and not is_misspelt(key, entry, TrussSpec):
            yield entry.location, f"missing key {quoted(key)}, which kind = {quoted(kind)} needs"


def part_faults(entry: Entry, kind: TrussKind) -> Faults:
    has = f"kind = {quoted(kind)} has {listed(PARTS[kind])}"
    for key in ("sections", "materials"):
        table = entry.child(key)
        if not isinstance(table.value, dict):
            continue
        for part in PARTS["attic"]:
            if part in table.given_keys and part not in PARTS[kind]:
                yield table.at(part), f"{key}: the truss has no {quoted(part)}; {has}"
            elif part in PARTS[kind] and part not in table.given_keys and not is_misspelt(part, table, PartSections):
                yield table.location, f"{key}: missing key {quoted(part)}; {has}"


def dimension_faults(entry: Entry, shape: Shape) -> Faults:
    middle = shape.span / 2
    ridge, heads = middle * shape.slope, shape.strut_distance * shape.slope
    struts_fit = shape.strut_distance < middle - ROUNDING
    if shape.strut_distance and not struts_fit:
        fault = f"{_metres(shape.strut_distance)} must be less than half the span, {_metres(middle)}"
        yield entry.at("strut_distance"), f"strut_distance: {fault}"
    if not shape.collar_height:
        return
    collar = f"collar_height: {_metres(shape.collar_height)}"
    if shape.collar_height >= ridge - ROUNDING:
        yield entry.at("collar_height"), f"{collar} must be below the ridge, which is at {_metres(ridge)}"
    elif shape.strut_distance and struts_fit and shape.collar_height <= heads + ROUNDING:
        yield (
            entry.at("collar_height"),
            f"{collar} must be above the heads of the struts, which are at {_metres(heads)}",
        )


def length_faults(entry: Entry, layout: Layout) -> Faults:
    """A sliver of a member mostly comes from a wrong unit."""
    lengths = [(math.dist(layout.nodes[one.start], layout.nodes[one.end]), one) for one in layout.elements]
    length, shortest = min(lengths, key=lambda pair: pair[0])
    if length < _SHORTEST_MEMBER:
        fault = (
            f"a member of the {shortest.timber.part} would be {length:.2g} mm long, less than {_SHORTEST_MEMBER:g} mm"
        )
        yield entry.location, f'{fault}; check the units of the dimensions, and "divisions"'


def _metres(length: float) -> str:
    return f"{round(length) / 1000:g} m"
