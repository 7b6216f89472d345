"""Materials, sections and layers whose values do not fit together."""

import math
from collections.abc import Iterator

from kingpost.codes.materials import DENSITIES, EXPANSION, PLAIN_NUMBERS, Material
from kingpost.codes.sections import Section
from kingpost.project.diagnostics import Diagnostic
from kingpost.project.entry import Entry
from kingpost.project.load_path.model import Surface
from kingpost.project.plausibility.doubts import doubt, unusual
from kingpost.project.plausibility.ranges import OF_SIGNED, Usual

FARTHEST_FROM_BASE = 4  # times or over; the nearest units differ by 10
LARGEST_GYRATION = 1200.0  # mm, that of the deepest usual rectangle
_SLACK = 1.1  # for the rounded values of a catalogue


def around_base(base: Material, key: str) -> Usual | None:
    if key in PLAIN_NUMBERS or key == EXPANSION:  # these have bounds of their own
        return None
    unit = "kg/m³" if key in DENSITIES else "MPa"
    value = base[key] / Usual(0, 0, unit).factor
    return Usual(value / FARTHEST_FROM_BASE, value * FARTHEST_FROM_BASE, unit)


def section_doubts(section: Section, entry: Entry) -> Iterator[Diagnostic]:
    """No area has a smaller product of second moments than a circle, nor more torsional stiffness than their sum."""
    if section.shape != "general":
        return
    misfits = {
        "A, Iy, Iz": max(section.iy, section.iz) > LARGEST_GYRATION
        or _SLACK * math.sqrt(section.Iy * section.Iz) < section.A**2 / (4 * math.pi),
        "J, Iy, Iz": _SLACK * (section.Iy + section.Iz) < section.J,
        "A, Ay, Az": max(section.Ay, section.Az) > _SLACK * section.A,
    }
    for keys in (keys for keys, misfit in misfits.items() if misfit):
        yield doubt(entry.location, "section", section=section.name, keys=keys)


def surface_doubts(surface: Surface) -> Iterator[Diagnostic]:
    """One layer may be a foil, but not all of them."""
    usual = OF_SIGNED["kN/m2"]
    weight = sum(float(layer.weight.value) for layer in surface.layers) / usual.factor
    if surface.layers and not usual.least <= weight <= usual.most:
        yield unusual(surface.location, f"surfaces.{surface.id}.layers", weight, usual)
