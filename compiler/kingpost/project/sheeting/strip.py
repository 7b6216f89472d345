"""The nodes, members and cross-section of a strip of sheeting."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, count, islice, pairwise, product
from string import ascii_uppercase

from kingpost.calc.terms import Quantity, Term, step
from kingpost.calc.units import KN_PER_M2, KN_PER_M3, MM
from kingpost.codes.materials import GRAVITY, Material, catalogue, elastic
from kingpost.codes.outline import Outline
from kingpost.codes.sections import Section
from kingpost.codes.sheeting.sheet import E_STEEL, Sheet
from kingpost.project.beams.line import TIPS, Line, Point
from kingpost.project.diagnostics import Location
from kingpost.project.frames.model import Member
from kingpost.project.sheeting.layout import Fault, Layout
from kingpost.project.sheeting.model import WIDTH, Sheeting
from kingpost.project.text import Text

GROUP = "sheet"
_ANY_INERTIA = 100.0  # mm4/mm, of a sheet without values: the forces of a uniform strip do not depend on it
_WIDEST_COIL = 3.0  # times the width that the sheet covers


def centre_line(layout: Layout, outline: Outline | None, pitch: float) -> Line:
    """X and Z. A curved sheet runs straight from support to support."""

    def point(arc: float) -> Point:
        return outline.point_at(arc) if outline else (arc * math.cos(pitch), arc * math.sin(pitch))

    supports = tuple(islice(_letters(), len(layout.spans) + 1))
    names = [*[TIPS[0]] * bool(layout.overhangs[0]), *supports, *[TIPS[1]] * bool(layout.overhangs[1])]
    return Line(dict(zip(names, map(point, layout.arcs), strict=True)), supports)


def places_in_sheets(layout: Layout, spans_per_sheet: Sequence[int]) -> dict[str, int]:
    counts = list(spans_per_sheet)
    counts[0] += bool(layout.overhangs[0])
    counts[-1] += bool(layout.overhangs[1])
    firsts = accumulate(counts, initial=1)
    return {str(first + place): place for first, size in zip(firsts, counts, strict=False) for place in range(size)}


def own_weight(sheet: Sheet, coil_width: float | None) -> Term | None:
    if coil_width is None:
        return sheet.weight
    if sheet.weight is not None:
        raise Fault("coil_width", f"{sheet.profile} already has its weight")
    if sheet.cover_width is None:
        raise Fault("coil_width", f'{sheet.profile} has no cover width; give it a "weight" in [sheets]')
    cover = float(sheet.cover_width.value)
    if not cover <= coil_width <= _WIDEST_COIL * cover:
        raise Fault(
            "coil_width", f"expected {cover:g} to {_WIDEST_COIL * cover:g} mm, as one sheet covers {cover:g} mm"
        )
    steel = Quantity("γ", _steel().unit_weight, KN_PER_M3, "steel")
    coil = Quantity("b_coil", coil_width, MM, "stated")
    return step("g_sheet", steel * sheet.t_nom * coil / sheet.cover_width, unit=KN_PER_M2)


def members_of(line: Line, sheeting: Sheeting, excluded: Text | None, location: Location) -> dict[str, Member]:
    """Where one sheet laps the next there is a hinge."""
    section, material = _cross_section(sheeting)
    members: dict[str, Member] = {}
    for (name, place), (start, end) in zip(sheeting.place_in_sheet.items(), pairwise(line.nodes), strict=True):
        lap = frozenset(["My"] if members and not place else [])
        members[name] = Member(
            name, start, end, section, material, "beam", 0.0, lap, frozenset(), GROUP, None, excluded, location
        )
    return members


def _cross_section(sheeting: Sheeting) -> tuple[Section, Material]:
    """The lesser stiffness of the two signs holds all along, and the density gives the sheet's weight or none."""
    sheet, strip = sheeting.sheet, sheeting.strip
    inertia = WIDTH * (min(float(strip.I_sagging.value), float(strip.I_hogging.value)) if strip else _ANY_INERTIA)
    thickness, weight = float(sheet.t_nom.value), 0.0 if sheeting.weight is None else float(sheeting.weight.value)
    area, modulus = WIDTH * thickness, float((strip.E if strip else E_STEEL).value)
    section = Section(sheet.profile, "general", area, inertia, inertia, inertia, area, area, 0.0, 0.0)
    return section, elastic(sheet.grade, modulus, _steel()["G"], weight / thickness / GRAVITY)


def _steel() -> Material:
    return catalogue()["S235"]


def _letters() -> Iterator[str]:
    return ("".join(letters) for size in count(1) for letters in product(ascii_uppercase, repeat=size))
