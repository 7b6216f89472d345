"""Says in words what a generated frame was made from, and how often a frame stands in the building."""

import re
from collections.abc import Iterator, Sequence

from markupsafe import Markup

from kingpost.calc.units import DEGREE, M
from kingpost.positions.quantities import row_count
from kingpost.project.frames.model import Beam, Columns, Frame, Hall
from kingpost.project.halls.roof import IN_PLANE_FACTOR
from kingpost.report.wording import Wording


def describe(frame: Frame, t: Wording) -> Iterator[Markup]:
    if truss := frame.truss:
        kind = t(f"truss.{truss.kind}")
        yield t(
            "truss.text_collar" if truss.kind == "collar" else "truss.text",
            kind=kind,
            span=t.quantity(truss.span, M),
            pitch=t.number(truss.pitch, DEGREE),
        )
    match frame.written_out:
        case Beam() as beam:
            yield from _beam(beam, frame, t)
        case Columns(height):
            free = len(frame.supports) == len(frame.members)
            yield t("columns.text", count=len(frame.members), height=t.quantity(height, M))
            yield t("columns.free" if free else "columns.held")
        case Hall() as hall:
            yield from _hall(hall, t)
    if row := frame.row:
        yield t("row.text", spacing=t.quantity(row.spacing, M), axis="XY"[row.axis])
        if row.length:
            yield t("row.length", length=t.quantity(row.length, M), count=row_count(frame))
    if frame.mirrored:
        yield t("mirrored.text")


def alike_on_arches(nodes: Sequence[str]) -> tuple[list[str], list[str]] | None:
    """The arches of a hall and their stations, if these nodes are the same stations on each, with or without feet."""
    pairs = {tuple(node.split(".")) for node in nodes if not re.fullmatch("[AB][0-9]+", node)}
    if not pairs or not all(len(pair) == 2 and "".join(pair).isdecimal() for pair in pairs):
        return None
    arches, stations = (sorted({pair[index] for pair in pairs}, key=int) for index in (0, 1))
    return (arches, stations) if len(pairs) == len(arches) * len(stations) else None


def _beam(beam: Beam, frame: Frame, t: Wording) -> Iterator[Markup]:
    if beam.spans:
        yield t(
            "beam.spans" if len(beam.spans) > 1 else "beam.one_span",
            spans=" + ".join(t.fixed(span, 2, M) for span in beam.spans),
        )
    for side, length in zip(("start", "end"), beam.overhangs, strict=True):
        if length:
            yield t(f"beam.overhang_{side}" if beam.spans else "beam.cantilever", length=t.quantity(length, M))
    if beam.pitch:
        yield t("beam.pitch", pitch=t.number(beam.pitch, DEGREE))
    if rotation := frame.members["1"].rotation:
        yield t("beam.turned", angle=t.number(abs(rotation), DEGREE))
    if beam.shape:
        yield t(f"beam.{beam.shape}")
    yield t("beam.forks")


def _hall(hall: Hall, t: Wording) -> Iterator[Markup]:
    lengths = {"length": t.quantity(hall.arch_length, M), "spacing": t.quantity(hall.purlin_spacing, M)}
    yield t("hall.text", arches=hall.bays + 1, hinges=hall.hinges, **lengths)
    yield t("hall.axes", **{key: t.quantity(getattr(hall, key), M) for key in ("inset", "span", "rise")})
    if hall.braced_bays:
        yield t("hall.braces", bays=", ".join(map(str, hall.braced_bays)))
    yield t("hall.diaphragm" if hall.diaphragm else "hall.no_diaphragm")
    yield t("hall.knee_braces" if hall.knee_braces else "hall.free_edge")
    if not hall.knee_braces:
        yield t("hall.sideways")
    if hall.tabled_length:
        yield t("hall.length", factor=t.factor(IN_PLANE_FACTOR))
