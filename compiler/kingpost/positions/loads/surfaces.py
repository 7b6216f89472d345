"""The loads that a frame gets from the surfaces that it carries."""

import math
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from typing import get_args

import numpy as np

from kingpost.codes.building import Face
from kingpost.codes.outline import Outline
from kingpost.fem.model import Floats
from kingpost.positions.loads.pressures import Pressures, uniform
from kingpost.positions.loads.strips import Carrier, Piece
from kingpost.project.frames.model import Frame, LineLoad, Vector
from kingpost.project.load_path.model import ENVELOPE, ROOF, FromSurface, Share, Strip
from kingpost.project.model import Project

_NOTHING = 1e-9  # N/mm
_AT_THE_END = 1e-9


def surface_loads(project: Project, frame: Frame) -> list[LineLoad]:
    """Members with the same load share one."""
    outline = Outline(project.building) if project.building else None
    alike: dict[Hashable, LineLoad] = {}
    for number, strip in enumerate(frame.strips):
        carrier = Carrier(frame, strip, outline)
        for pressures in pressures_on(project, strip.surface):
            for piece in _joined(carrier.pieces(pressures)):
                if np.abs(piece.lines).max() > _NOTHING:
                    load = _line_load(frame, strip, pressures, piece)
                    key = (
                        number,
                        load.case,
                        np.round([load.start, load.end or -1, *load.line, *load.line_end], 9).tobytes(),
                        _zones(piece),
                    )
                    earlier = alike.get(key)
                    alike[key] = replace(earlier, members=(*earlier.members, piece.member)) if earlier else load
    return list(alike.values())


def strip_loads(frame: Frame, strip: Strip, outline: Outline, cases: Iterable[Pressures]) -> list[LineLoad]:
    """Of one strip, under pressures other than the project's own."""
    carrier = Carrier(frame, strip, outline)
    pieces = ((pressures, piece) for pressures in cases for piece in _joined(carrier.pieces(pressures)))
    return [_line_load(frame, strip, *pair) for pair in pieces if np.abs(pair[1].lines).max() > _NOTHING]


def as_vector(values: Iterable[float] | Floats) -> Vector:
    """Without the rounding noise that would take a load out of its plane."""
    x, y, z = (float(value) for value in values)
    least = 1e-10 * max(abs(x), abs(y), abs(z))
    return (x * (abs(x) > least) + 0.0, y * (abs(y) > least) + 0.0, z * (abs(z) > least) + 0.0)


def pressures_on(project: Project, name: str) -> Iterator[Pressures]:
    surface, faces = project.surfaces[name], get_args(Face)
    for case, weight in surface.dead.items():
        yield uniform(case, "on_surface", float(weight.value), faces)
    if surface.imposed:
        yield uniform(surface.imposed.case.id, "on_plan", float(surface.imposed.distributed.value), faces)
    if name in ENVELOPE and project.site.climate:
        for load in project.site.climate.loads:
            if name == ROOF or load.acts == "normal":
                yield Pressures(load.case.id, load.acts, load.patches, load.pressed)


def _zones(piece: Piece) -> tuple[str, ...]:
    return tuple(share.zone for share in piece.shares)


def _joined(pieces: Iterable[Piece]) -> list[Piece]:
    """Neighbours that only a patch elsewhere has divided become one again."""
    joined: list[Piece] = []
    for piece in sorted(pieces, key=lambda piece: (piece.member, piece.reach)):
        last = joined[-1] if joined else None
        if last and last.member == piece.member and _zones(last) == _zones(piece):
            constant = np.allclose([*last.lines, piece.lines[1]], piece.lines[0], rtol=1e-9, atol=_NOTHING)
            if constant and math.isclose(last.reach[1], piece.reach[0]):
                joined[-1] = replace(last, reach=(last.reach[0], piece.reach[1]))
                continue
        joined.append(piece)
    return joined


def _line_load(frame: Frame, strip: Strip, pressures: Pressures, piece: Piece) -> LineLoad:
    length, (start, end) = math.dist(*frame.ends(piece.member)), piece.reach
    return LineLoad(
        case=pressures.case,
        members=(piece.member,),
        group=None,
        line=as_vector(piece.lines[0]),
        line_end=as_vector(piece.lines[1]),
        area=None,
        width=None,
        start=start * length * (start > _AT_THE_END),
        end=end * length if end < 1 - _AT_THE_END else None,
        projected=piece.projected,
        local=False,
        title=None,
        location=strip.location,
        origin=FromSurface(strip.surface, pressures.acts, _by_zone(piece.shares)),
    )


def _by_zone(shares: Iterable[Share]) -> tuple[Share, ...]:
    widths: dict[Share, float] = {}
    for share in shares:
        if share.width > _NOTHING and any(share.pressures):
            alike = replace(share, width=0)
            widths[alike] = widths.get(alike, 0.0) + share.width
    return tuple(replace(alike, width=width) for alike, width in widths.items())
