"""Divides a tapered, curved or pitched beam into members."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from kingpost.project.beams.line import Point
from kingpost.project.load_path.writing import exactly
from kingpost.project.schema.glulam import ShapeSpec
from kingpost.records import record

# Of one member. With these the deflection is within 0.2 % of the smooth beam's.
_LARGEST_TAPER = 1.05
_LARGEST_TURN = math.radians(2)
_SHORTEST = 5.0  # mm
_MOST_DEPTH_RATIO = 10


@record
class ShapedBeam:
    points: Sequence[Point]
    members: Sequence[Mapping[str, object]]  # the further keys of each, in the form of the input
    apex_slope: float | None = None  # at the middle node

    def frame_keys(self, nodes: Sequence[str]) -> Mapping[str, object]:
        return {"apexes": {nodes[len(nodes) // 2]: exactly(self.apex_slope, "rad")}} if self.apex_slope else {}


class _Cut(NamedTuple):
    """Across the lamellae."""

    centre: Point
    depth: float
    in_curve: bool = False


def lay_out_shape(spec: ShapeSpec, span: float, depth: float) -> ShapedBeam:
    """`depth` is that at the first support. Raises ValueError where the sizes make no such beam."""
    if spec.depth_end:
        if spec.depth_end == depth:
            raise ValueError(f'"depth_end" must differ from the depth of the section, {depth:g} mm')
        return _beam(spec, _tapered(span, depth, spec.depth_end))
    if spec.depth_apex:
        if spec.depth_apex <= depth:
            raise ValueError(f'"depth_apex" must exceed the depth of the section, {depth:g} mm')
        half = _tapered(span / 2, depth, spec.depth_apex)
        edges = 2 if spec.sawn_edge == "both" else 1
        slope = math.atan((spec.depth_apex - depth) / (edges * span / 2))
        # A slope outside the range of an apex that is stated is still found from the depths.
        return _beam(spec, _mirrored(half, span), slope if 0.1 <= math.degrees(slope) <= 45 else None)
    half = _cambered(spec, span, depth)
    return _beam(spec, _mirrored(half, span), spec.pitch if spec.kind == "pitched_cambered" else None)


def _tapered(length: float, first: float, last: float) -> list[_Cut]:
    """On a level centre line, as in beam theory; the depth grows by the same factor in each member."""
    ratio = last / first
    if not 1 / _MOST_DEPTH_RATIO <= ratio <= _MOST_DEPTH_RATIO:
        raise ValueError(f"the depths {first:g} and {last:g} mm differ by more than a factor of {_MOST_DEPTH_RATIO}")
    if math.isclose(ratio, 1):
        return [_Cut((0.0, 0.0), first), _Cut((length, 0.0), first)]
    count = max(2, math.ceil(abs(math.log(ratio)) / math.log(_LARGEST_TAPER)))
    depths = [first, *(first * ratio ** (number / count) for number in range(1, count)), last]
    return [_Cut((length * (depth - first) / (last - first), 0.0), depth) for depth in depths]


def _cambered(spec: ShapeSpec, span: float, depth: float) -> list[_Cut]:
    """The left half. The lamellae follow the soffit: a straight leg, then a circle about the middle of the span."""
    assert spec.inner_radius is not None
    radius, pitched = spec.inner_radius, spec.kind == "pitched_cambered"
    if spec.pitch is None and span > math.sqrt(2) * (radius + depth / 2):
        raise ValueError('the arc would be steeper than 45 deg at the supports; raise "inner_radius" or give "pitch"')
    top = spec.pitch or math.asin(span / (2 * radius + depth))
    soffit = spec.soffit_pitch or top
    if soffit > top:
        raise ValueError('"soffit_pitch" must not exceed "pitch"')
    leg = (span / 2 - (radius + depth / 2) * math.sin(soffit)) / math.cos(soffit)
    if leg < -_SHORTEST:
        raise ValueError(f'the curve is {(span - 2 * leg) / 1000:.4g} m wide, more than the span; lower "inner_radius"')
    leg = leg if leg >= _SHORTEST else 0.0
    at_tangent = depth + leg * math.tan(top - soffit)

    def cut(angle: float, before_curve: float, h: float, in_curve: bool) -> _Cut:
        """From the centre of the circle; `angle` is the soffit's slope."""
        sin, cos = math.sin(angle), math.cos(angle)
        return _Cut(
            (-(radius + h / 2) * sin - before_curve * cos, (radius + h / 2) * cos - before_curve * sin), h, in_curve
        )

    def depth_at(angle: float) -> float:
        return (radius + at_tangent) * math.cos(top - soffit) / math.cos(top - angle) - radius if pitched else depth

    # The depth grows fastest next to the apex.
    growth = soffit * (radius + depth_at(0)) * math.tan(top) / at_tangent if pitched else 0.0
    count = max(2, math.ceil(min(max(soffit / _LARGEST_TURN, growth / (_LARGEST_TAPER - 1)), 40)))
    straight = _tapered(leg, depth, at_tangent)[:-1] if leg else []
    angles = [soffit * (1 - number / count) for number in range(count + 1)]
    cuts = [cut(soffit, leg - one.centre[0], one.depth, False) for one in straight]
    cuts += [cut(angle, 0.0, depth_at(angle), True) for angle in angles]
    foot = cuts[0].centre
    return [one._replace(centre=((1 - one.centre[0] / foot[0]) * span / 2, one.centre[1] - foot[1])) for one in cuts]


def _mirrored(half: list[_Cut], span: float) -> list[_Cut]:
    return [*half, *(cut._replace(centre=(span - cut.centre[0], cut.centre[1])) for cut in half[-2::-1])]


def _beam(spec: ShapeSpec, cuts: list[_Cut], apex_slope: float | None = None) -> ShapedBeam:
    if any(math.dist(start.centre, end.centre) < _SHORTEST for start, end in pairwise(cuts)):
        raise ValueError(f"the beam or its curve is too short to divide into members of {_SHORTEST:g} mm")
    return ShapedBeam([cut.centre for cut in cuts], [_keys(spec, *ends) for ends in pairwise(cuts)], apex_slope)


def _keys(spec: ShapeSpec, start: _Cut, end: _Cut) -> dict[str, object]:
    keys: dict[str, object] = {"load_on_top": True} if spec.load_on_top else {}
    if spec.kind != "curved":
        depths = [exactly(round(cut.depth, 6)) for cut in (start, end)]
        keys |= {"depth_start": depths[0], "depth_end": depths[1], "sawn_edge": spec.sawn_edge}
    if spec.inner_radius and spec.lamella and start.in_curve and end.in_curve:
        radius = spec.inner_radius + max(start.depth, end.depth) / 2
        keys |= {"radius": exactly(radius), "lamella": exactly(spec.lamella)}
    return keys
