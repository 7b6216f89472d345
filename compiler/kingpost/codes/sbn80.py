"""Timber to the Swedish SBN 80, which compares the stresses of unfactored loads with allowable ones."""

from collections import Counter
from collections.abc import Sequence

from kingpost.calc.terms import Step, Term, branches, either, step
from kingpost.calc.units import MPA
from kingpost.codes.actions import Combination, LoadCase
from kingpost.codes.concurrence import concurrent_sets, count_sets
from kingpost.codes.en1990 import ClassifiedCase
from kingpost.codes.materials import Material
from kingpost.codes.profile import Profile


def classify(case: LoadCase) -> ClassifiedCase:
    return ClassifiedCase(case, None, "permanent", None if case.permanent else (1, 1, 1), 1.0, float(case.permanent))


def generate(cases: Sequence[ClassifiedCase]) -> tuple[Combination, ...]:
    """The dead load with any ordinary loads, and with one exceptional load at most."""
    return _combine(cases, 1.0, concurrent_sets(one.case for one in cases), ("ORD", "EXC"))


def fewest(cases: Sequence[ClassifiedCase]) -> int:
    """A lower bound on the number of combinations, for which none is made."""
    return count_sets(one.case for one in cases if not one.case.exceptional) - all(one.psi for one in cases)


def uplift(cases: Sequence[ClassifiedCase], code: Profile) -> tuple[Combination, ...]:
    """Wind against the share of the dead load that may be counted on to hold the structure down."""
    winds = [present for present in concurrent_sets(one.case for one in cases if one.case.action == "wind") if present]
    return _combine(cases, round(code["holding_share"], 4), winds, ("UP", "UP"))


def _combine(
    cases: Sequence[ClassifiedCase], dead: float, sets: Sequence[Sequence[LoadCase]], names: tuple[str, str]
) -> tuple[Combination, ...]:
    counts: Counter[str] = Counter()
    found = []
    for present in sets:
        exceptional = sum(one.exceptional for one in present)
        acting = {one.id for one in present}
        factors = {one.id: dead if one.psi is None else 1.0 for one in cases if one.psi is None or one.id in acting}
        if factors and exceptional <= 1:
            counts[names[exceptional]] += 1
            name = f"{names[exceptional]}{counts[names[exceptional]]}"
            found.append(Combination(name, "ultimate", factors, exceptional=bool(exceptional)))
    return tuple(found)


def allowable(symbol: str, material: Material, key: str, increase: Term, code: Profile) -> Step:
    return step(symbol, increase * material.quantity(key), code.clauses["stresses"], MPA)


def buckling_reduction(slenderness: Term, code: Profile) -> Step:
    """The source's text has 2765 / λ for slender bars; its program has the square, which joins the branches."""
    reduction = branches(
        (slenderness <= 20, 1), (slenderness <= 83, (125 - slenderness) / 105), otherwise=2765 / slenderness**2
    )
    return step("k_λ", reduction, code.clauses["stresses"])


def axial_ratio(N: Term, A: Term, tension: Term, compression: Term, reduction: Term | None) -> Term:
    sigma = step("σ_N", abs(N) / A, unit=MPA)
    return either(
        N.value >= 0, sigma / tension, sigma / (compression if reduction is None else reduction * compression)
    )
