"""Where the supports of sheeting lie: as stated, or on the purlins below."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from kingpost import limits
from kingpost.codes.building import Range
from kingpost.codes.outline import Outline
from kingpost.project.frames.model import Frame, Hall
from kingpost.project.load_path.model import ROOF
from kingpost.project.schema.sheeting import SheetingSpec
from kingpost.project.wording import quoted
from kingpost.records import record

_SHORTEST_OVERHANG = 20.0  # mm
_OUTSIDE = 50.0  # mm by which the sheeting may pass the edge of its slope
_ALIKE = 0.01


class Fault(Exception):
    """Its arguments are the key at fault and the cause."""


@record
class Layout:
    start: float  # the length of roof before its first point
    spans: tuple[float, ...]
    overhangs: Range

    @property
    def arcs(self) -> list[float]:
        """Of its tips and supports."""
        lengths = (self.overhangs[0], *self.spans, self.overhangs[1])
        return list(accumulate((one for one in lengths if one), initial=self.start))


def lay_out(spec: SheetingSpec, outline: Outline | None, carrier: Frame | None) -> Layout:
    for key in ("overhang_start", "overhang_end"):
        if 0 < getattr(spec, key) < _SHORTEST_OVERHANG:
            raise Fault(key, f"an overhang is at least {_SHORTEST_OVERHANG:g} mm long")
    if outline:
        _refuse(spec, ["pitch"], "the sheeting follows the roof of [building]")
    else:
        _refuse(spec, ["x", "mirrored"], "it places the sheeting on the roof of [building], which is missing")
    spans, overhangs = tuple(spec.spans) * spec.repeat, (spec.overhang_start, spec.overhang_end)
    if carrier and outline:
        _refuse(spec, ["x", "mirrored"], f"the purlins of {quoted(carrier.id)} give it")
        on_hall = isinstance(carrier.written_out, Hall)
        layout = _on_a_hall(spec, outline, carrier) if on_hall else _on_a_row(spans, overhangs, outline, carrier)
    elif not spans:
        raise Fault("spans", 'give "spans", or with "on" the position whose purlins the sheeting lies on')
    else:
        layout = _as_stated(spec, Layout(0.0, spans, overhangs), outline)
    if len(layout.spans) > limits.SHEETING_SPANS:
        raise Fault("spans", f"the sheeting has {len(layout.spans)} spans, and may have {limits.SHEETING_SPANS}")
    return layout


def sheets_of(spec: SheetingSpec, span_count: int) -> tuple[int, ...]:
    """How many spans each sheet covers. One number leaves the rest to the last sheet."""
    key, stated = "spans_per_sheet", spec.spans_per_sheet
    if spec.on and not stated:
        raise Fault(key, f"say how many of the {span_count} spans one sheet covers")
    counts = stated or [span_count]
    if len(counts) == 1:
        counts = [min(counts[0], span_count - first) for first in range(0, span_count, counts[0])]
    if sum(counts) != span_count:
        raise Fault(key, f"these sheets cover {sum(counts)} spans, but there are {span_count}")
    if max(counts) > limits.SHEET_SPANS:
        raise Fault(key, f"one sheet covers {limits.SHEET_SPANS} spans at most")
    return tuple(counts)


def _refuse(spec: SheetingSpec, keys: Sequence[str], why: str) -> None:
    for key in (key for key in keys if key in spec.model_fields_set):
        raise Fault(key, f"leave it out; {why}")


def _as_stated(spec: SheetingSpec, layout: Layout, outline: Outline | None) -> Layout:
    if outline is None:
        return layout
    left, right = outline.edges
    if spec.x is not None and not left <= spec.x <= right:
        raise Fault("x", f"the roof runs from X = {left / 1000:zg} to {right / 1000:g} m")
    start = 0.0 if spec.x is None else outline.arc_at(spec.x) - layout.overhangs[0]
    if start < -_OUTSIDE:
        raise Fault("overhang_start", "it reaches beyond the edge of the roof")
    stops_at_ridge = outline.building.roof == "duopitch" and start < outline.length / 2 - _OUTSIDE
    room = outline.length / (1 + stops_at_ridge) - start
    if layout.arcs[-1] > room + _OUTSIDE:
        lengths = f"{layout.arcs[-1] / 1000:.2f} m long, but only {room / 1000:.2f} m"
        raise Fault("spans", f"the sheeting is {lengths} are left to the {'ridge' if stops_at_ridge else 'edge'}")
    return Layout(start, layout.spans, layout.overhangs)


def _on_a_row(spans: tuple[float, ...], overhangs: Range, outline: Outline, carrier: Frame) -> Layout:
    row = carrier.row
    assert row and row.extent and row.length
    free = row.length - sum(overhangs)
    if not spans:
        count = round(free / row.spacing)
        if count < 1 or not math.isclose(count * row.spacing, free, rel_tol=_ALIKE):
            sizes = f"{free / 1000:.2f} m between the overhangs are no whole number of {row.spacing / 1000:g} m"
            raise Fault("spans", f'the {sizes}; give "spans", or change the "spacing" of the purlins')
        spans = (free / count,) * count
    if abs(sum(spans) - free) > min(_ALIKE * row.length, _OUTSIDE):
        lengths = f"{sum(spans) / 1000:.2f} m, but the row of purlins leaves {free / 1000:.2f} m between the overhangs"
        raise Fault("spans", f"they add up to {lengths}")
    # Whatever lies below takes a purlin's reaction over the spacing, so some purlin must carry a strip that wide.
    strips = [(left + right) / 2 for left, right in pairwise((2 * overhangs[0], *spans, 2 * overhangs[1]))]
    if row.spacing > (1 + _ALIKE) * min(max(strips), max(spans)):
        sizes = f"{row.spacing / 1000:g} m apart, but these spans give none more than {max(strips) / 1000:.2f} m"
        raise Fault("spans", f'the purlins stand {sizes}; make their "spacing" agree, or place each with "takes"')
    return Layout(outline.arc_at(row.extent[0]), spans, overhangs)


def _on_a_hall(spec: SheetingSpec, outline: Outline, hall: Frame) -> Layout:
    """Each support is the point of the cladding square above a purlin."""
    _refuse(spec, ["spans", "repeat", "overhang_start", "overhang_end"], f"the purlins of {quoted(hall.id)} give it")
    arcs = []
    for purlin in (hall.members[strip.members[0]] for strip in hall.strips if strip.surface == ROOF):
        x, _, z = hall.nodes[purlin.start].position
        ahead = (outline.building.outline - [x, z]) @ [math.cos(purlin.rotation), -math.sin(purlin.rotation)]
        arcs.append(float(np.interp(0, np.maximum.accumulate(ahead), outline.arcs)))
    layout = Layout(0.0, tuple(end - start for start, end in pairwise(arcs)), (arcs[0], outline.length - arcs[-1]))
    if min(*layout.spans, *layout.overhangs) < _SHORTEST_OVERHANG:
        raise Fault("on", "the roof bends too sharply to tell where the sheeting rests on each purlin")
    return layout
