"""Words the anchorages that the calculation leaves to others, for the summary."""

from collections.abc import Iterator

from markupsafe import Markup

from kingpost.calc.units import KN, KN_PER_M
from kingpost.positions.anchorages import Anchorage
from kingpost.report.tables import id_ranges
from kingpost.report.wording import Wording

_MOST_FORCES = 3
_MOST_NODES = 12


def anchorage_forces(anchorage: Anchorage, t: Wording) -> Markup:
    return Markup("; ").join(_forces(anchorage, t))


def _forces(anchorage: Anchorage, t: Wording) -> Iterator[Markup]:
    """The greatest first, with the nodes that share a force together. Beyond a few, the rest share a bound."""
    unit = KN_PER_M if anchorage.kind == "sheeting" else KN
    pulls = sorted(anchorage.pulls, key=lambda one: -round(one.force / unit.factor, 6))
    alike: dict[str, list[str]] = {}
    for pull in pulls:
        alike.setdefault(t.quantity(pull.force, unit), []).append(pull.node)
    forces = list(alike)
    named = forces if len(forces) <= _MOST_FORCES else forces[:1]
    for force in named:
        combinations = ", ".join(dict.fromkeys(one.combination for one in pulls if one.node in alike[force]))
        nodes = id_ranges(alike[force], _MOST_NODES)
        yield t("anchorage.at" if nodes else "anchorage.typed", force=force, nodes=nodes, combination=combinations)
    if rest := [one.node for one in anchorage.pulls if not any(one.node in alike[force] for force in named)]:
        yield t("anchorage.rest", force=forces[1], nodes=id_ranges(rest, _MOST_NODES))
