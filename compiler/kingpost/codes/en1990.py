"""Combinations of actions to EN 1990 6.4.3.2 and 6.5.3. NTC 2018 2.5.3 has the same form with its own factors."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from kingpost.codes.actions import DURATIONS, Category, Combination, Duration, LimitState, LoadCase
from kingpost.codes.profile import Profile

MAX_COMBINATIONS = 4000
DEFAULT_CATEGORY: Category = "C"  # its factors cover all categories but storage

PREFIXES: Mapping[LimitState, str] = {
    "ultimate": "ULS",
    "characteristic": "CHAR",
    "frequent": "FREQ",
    "quasi_permanent": "QP",
}


class TooManyCombinations(Exception):
    pass


@dataclass(frozen=True)
class ClassifiedCase:
    """A load case with the values that the code gives it."""

    case: LoadCase
    category: Category | None
    duration: Duration
    psi: tuple[float, float, float] | None  # None for a permanent action
    gamma_unfavourable: float
    gamma_favourable: float
    duration_unconfirmed: bool = False

    @property
    def id(self) -> str:
        return self.case.id

    @property
    def action(self) -> object:
        """Cases with the same value are parts of one action and lead together (EN 1991-1-1 3.3.1)."""
        return (self.case.action, self.category, self.psi)


def classify(case: LoadCase, code: Profile, altitude_m: float | None) -> ClassifiedCase:
    if case.permanent:
        unfavourable, favourable = (code[f"gamma_G.{case.action}.{side}"] for side in ("unfavourable", "favourable"))
        return ClassifiedCase(case, None, case.duration or "permanent", None, unfavourable, favourable)
    category = None
    psi_row: str = case.action
    duration_row: str = case.action
    if case.action == "imposed":
        psi_row = category = case.category or DEFAULT_CATEGORY
        duration_row = "storage" if category == "E" else "imposed"
    elif case.action == "snow":
        height = altitude_m or 0
        # At exactly the boundary the factors are still the low ones, but the duration is the longer one.
        psi_row = "snow_high" if height > code["snow_high_above"] else "snow_low"
        duration_row = "snow_high" if height >= code["snow_high_above"] else "snow_low"
    duration_key = f"duration.{duration_row}"
    return ClassifiedCase(
        case,
        category,
        case.duration or code[duration_key],
        case.psi or tuple(code[f"psi.{psi_row}"]),
        code["gamma_Q"],
        0.0,
        case.duration is None and duration_key in code.unconfirmed,
    )


def generate(cases: Sequence[ClassifiedCase], limit_state: LimitState) -> tuple[Combination, ...]:
    """Every combination of one limit state, without repeats.

    Each variable case is absent or present, each action leads in turn, and at the ultimate limit state each
    permanent case is unfavourable or favourable.
    """
    permanent = [case for case in cases if case.psi is None]
    gammas = [
        dict.fromkeys((case.gamma_unfavourable, case.gamma_favourable) if limit_state == "ultimate" else (1.0,))
        for case in permanent
    ]
    if math.prod(map(len, gammas)) > MAX_COMBINATIONS:
        raise TooManyCombinations
    found: dict[frozenset[tuple[str, float]], Combination] = {}
    for variable, leading in _variable_parts(cases, limit_state):
        for chosen in product(*gammas):
            given = {case.id: gamma for case, gamma in zip(permanent, chosen, strict=True)} | variable
            factors = {case.id: round(given[case.id], 10) for case in cases if given.get(case.id)}
            if factors:
                name = f"{PREFIXES[limit_state]}{len(found) + 1}"
                found.setdefault(frozenset(factors.items()), Combination(name, limit_state, factors, leading))
        if len(found) > MAX_COMBINATIONS:
            raise TooManyCombinations
    return tuple(found.values())


def shortest_duration(factors: Mapping[str, float], durations: Mapping[str, Duration]) -> Duration:
    """The class that sets k_mod (EN 1995-1-1 3.1.3). A case missing from `durations` has no load and no say."""
    acting = [durations[case] for case, factor in factors.items() if factor and case in durations]
    return max(acting, key=DURATIONS.index, default="permanent")


def creeping_part(combination: Combination, cases: Mapping[str, ClassifiedCase]) -> dict[str, float]:
    """The quasi-permanent share of the cases that act in a characteristic combination."""
    shares = {}
    for name, factor in combination.factors.items():
        psi = cases[name].psi
        shares[name] = factor if psi is None or not factor else math.copysign(psi[2] * max(1, abs(factor)), factor)
    return {name: share for name, share in shares.items() if share}


def permanent_part(combination: Combination, cases: Mapping[str, ClassifiedCase]) -> dict[str, float]:
    return {name: factor for name, factor in combination.factors.items() if factor and cases[name].psi is None}


def patterns(cases: Sequence[ClassifiedCase]) -> list[list[ClassifiedCase]]:
    """Every set of variable cases that can act together, the smallest first."""
    choices: dict[tuple[bool, str], list[ClassifiedCase | None]] = {}
    for case in (case for case in cases if case.psi is not None):
        exclusive = case.case.exclusive
        choices.setdefault((exclusive is None, exclusive or case.id), [None]).append(case)
    if math.prod(map(len, choices.values())) > MAX_COMBINATIONS:
        raise TooManyCombinations
    return sorted(
        ([case for case in reversed(chosen) if case] for chosen in product(*reversed(choices.values()))), key=len
    )


def seismic(cases: Sequence[ClassifiedCase], axes: Sequence[int]) -> tuple[Combination, ...]:
    """The quasi-permanent loads, with the earthquake in full along each axis in turn and at 30 % along the others."""
    lasting = [one.factors for one in generate(cases, "quasi_permanent")] or [{}]
    fullest = [factors for factors in lasting if not any(factors.keys() < other.keys() for other in lasting)]
    found = []
    for number, (factors, leading) in enumerate(product(fullest, axes), 1):
        x, y, z = (1.0 if axis == leading else 0.3 * (axis in axes) for axis in range(3))
        found.append(Combination(f"EQ{number}", "ultimate", factors, earthquake=(x, y, z)))
    return tuple(found)


def _variable_parts(
    cases: Sequence[ClassifiedCase], limit_state: LimitState
) -> Iterator[tuple[dict[str, float], tuple[str, ...]]]:
    for present in patterns(cases):
        leaders = [] if limit_state == "quasi_permanent" else list(dict.fromkeys(case.action for case in present))
        for leader in leaders or [None]:
            factors = {case.id: _variable_factor(case, case.action == leader, limit_state) for case in present}
            yield factors, tuple(case.id for case in present if case.action == leader and factors[case.id])


def _variable_factor(case: ClassifiedCase, leads: bool, limit_state: LimitState) -> float:
    assert case.psi is not None
    psi_0, psi_1, psi_2 = case.psi
    match limit_state:
        case "ultimate":
            return case.gamma_unfavourable * (1 if leads else psi_0)
        case "characteristic":
            return 1.0 if leads else psi_0
        case "frequent":
            return psi_1 if leads else psi_2
        case "quasi_permanent":
            return psi_2
