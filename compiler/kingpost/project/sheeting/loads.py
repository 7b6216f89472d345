"""Reads the area loads that are stated on sheeting."""

from collections.abc import Iterator, Mapping

from kingpost.codes.actions import LoadCase
from kingpost.project.beams.line import Line
from kingpost.project.entry import Entry
from kingpost.project.frames.model import LineLoad
from kingpost.project.reading import Reading
from kingpost.project.schema.sheeting import SheetLoadSpec
from kingpost.project.sheeting.model import WIDTH
from kingpost.project.tables.rows import read_items

_ACTS = {"wind": "normal", "snow": "on_plan", "imposed": "on_plan"}
_PAST_THE_END = 0.01  # of its length, since a curved sheet is measured along its chords


def read_area_loads(reading: Reading, table: Entry, line: Line, cases: Mapping[str, LoadCase]) -> Iterator[LineLoad]:
    for entry in read_items(reading, table, SheetLoadSpec).entries:
        spec = reading.validate(SheetLoadSpec, entry)
        if spec is None or spec.case not in cases:
            continue
        pieces = list(line.pieces(spec.start, spec.end or line.length))
        if spec.end and spec.end > line.length * (1 + _PAST_THE_END):
            message = f"{spec.end / 1000:g} m is past the end of the sheeting, which is {line.length / 1000:g} m long"
            reading.error(entry.at("to"), f"to: {message}")
        elif not pieces:
            reading.error(entry.at("from"), f"from: {spec.start / 1000:g} m leaves nothing to load")
        reaches: dict[tuple[float, float | None], list[str]] = {}
        for number, first, last in pieces:
            start, end = line.distances[number - 1 : number + 1]
            reaches.setdefault((first - start, None if last == end else last - start), []).append(str(number))
        acts = spec.acts or _ACTS.get(cases[spec.case].action, "on_surface")
        area, per_length = (0.0, 0.0, -spec.pressure), (0.0, 0.0, -spec.pressure * WIDTH)
        for reach, members in reaches.items():
            yield LineLoad(
                case=spec.case,
                members=tuple(members),
                group=None,
                line=per_length,
                line_end=per_length,
                area=area,
                width=WIDTH,
                start=reach[0],
                end=reach[1],
                projected=acts == "on_plan",
                local=acts == "normal",
                title=spec.title,
                location=entry.location,
            )
