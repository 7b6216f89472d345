"""Combinations of actions to EN 1990 6.4.3.2 and 6.5.3. NTC 2018 2.5.3 has the same form with its own factors."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, product

from kingpost import limits
from kingpost.calc.units import KN_PER_M2
from kingpost.codes.actions import DURATION_CLASSES, Category, Combination, DurationClass, LimitState, LoadCase
from kingpost.codes.concurrence import TooManyCombinations, concurrent_sets, count_sets, independent, partner
from kingpost.codes.profile import Profile
from kingpost.codes.ultimate_rules import UltimateRule
from kingpost.records import record

DEFAULT_CATEGORY: Category = "C"  # its factors cover all categories but storage

PREFIXES: Mapping[LimitState, str] = {
    "ultimate": "ULS",
    "characteristic": "CHAR",
    "frequent": "FREQ",
    "quasi_permanent": "QP",
}


@record
class ClassifiedCase:
    """A load case with the values that the code gives it."""

    case: LoadCase
    category: Category | None
    duration: DurationClass
    psi: tuple[float, float, float] | None  # None for a permanent action
    gamma_unfavourable: float
    gamma_favourable: float
    duration_key: str | None = None  # the parameters from which these come, unless the case states them
    psi_key: str | None = None

    @property
    def id(self) -> str:
        return self.case.id

    @property
    def action(self) -> object:
        """Cases with the same value are parts of one action and lead together (EN 1991-1-1 3.3.1)."""
        return (self.case.action, self.category, self.psi)


def classify(
    case: LoadCase, code: Profile, altitude_m: float | None, ground_snow: float | None = None
) -> ClassifiedCase:
    if case.permanent:
        unfavourable, favourable = (code[f"gamma_G.{case.action}.{side}"] for side in ("unfavourable", "favourable"))
        return ClassifiedCase(case, None, case.duration or "permanent", None, unfavourable, favourable)
    category = None
    psi_row: str = case.action
    duration_row: str = case.action
    if case.action == "imposed":
        psi_row = category = case.category or DEFAULT_CATEGORY
        duration_row = {"E": "storage", "H": "roof"}.get(category, "imposed")
    elif case.action == "snow":
        psi_row, duration_row = _snow_rows(code, altitude_m or 0, ground_snow)
    duration_key, psi_key = f"duration.{duration_row}", f"psi.{psi_row}"
    return ClassifiedCase(
        case,
        category,
        case.duration or code[duration_key],
        case.psi or tuple(code[psi_key]),
        code["gamma_Q"],
        0.0,
        None if case.duration else duration_key,
        None if case.psi else psi_key,
    )


def _snow_rows(code: Profile, altitude_m: float, ground_snow: float | None) -> tuple[str, str]:
    """Of the combination factors and of the duration."""
    if code.snow_factors_by_altitude:
        limit = code["snow_high_above"]
        # At exactly the boundary the factors are still the low ones, but the duration is the longer one.
        return "snow_high" if altitude_m > limit else "snow_low", "snow_high" if altitude_m >= limit else "snow_low"
    s_k = math.inf if ground_snow is None else round(ground_snow / KN_PER_M2.factor, 9)
    return next((f"snow_{band}" for band in ("high", "middle") if s_k >= code[f"snow_from.{band}"]), "snow_low"), "snow"


def generate(
    cases: Sequence[ClassifiedCase], limit_state: LimitState, rules: Sequence[UltimateRule] = (UltimateRule(),)
) -> tuple[Combination, ...]:
    """Every combination of one limit state, without repeats.

    Each variable case is absent or present, each action leads in turn, and at the ultimate limit state each
    permanent case is unfavourable or favourable, together with the others of its source.
    """
    if limit_state == "ultimate" and fewest_ultimate(cases, rules) > limits.COMBINATIONS:
        raise TooManyCombinations
    if limit_state == "characteristic" and _fewest_variable_parts(cases, led=True) - 1 > limits.COMBINATIONS:
        raise TooManyCombinations
    order = {case.id: number for number, case in enumerate(cases)}
    found: dict[frozenset[tuple[str, float]], Combination] = {}
    for rule in rules if limit_state == "ultimate" else [None]:
        permanent_parts = _permanent_parts(cases, rule)
        for variable, leading in _variable_parts(cases, limit_state, rule):
            for permanent in permanent_parts:
                factors = dict(sorted((permanent | variable).items(), key=lambda item: order[item[0]]))
                if factors:
                    name = f"{PREFIXES[limit_state]}{len(found) + 1}"
                    one = Combination(name, limit_state, factors, leading, rule=rule.name if rule else limit_state)
                    found.setdefault(frozenset(factors.items()), one)
            if len(found) > limits.COMBINATIONS:
                raise TooManyCombinations
    return tuple(found.values())


def fewest_ultimate(cases: Sequence[ClassifiedCase], rules: Sequence[UltimateRule]) -> int:
    """A lower bound on the number of ultimate combinations, for which none is made."""
    counts = [
        math.prod(map(len, _permanent_choices(cases, rule)))
        * (1 if rule.variable == "none" else _fewest_variable_parts(cases, rule.variable == "one_leads"))
        for rule in rules
    ]
    holds_no_load = not any(case.gamma_favourable for case in cases)  # one of them, which is left out
    return max(counts) - holds_no_load


def _fewest_variable_parts(cases: Sequence[ClassifiedCase], led: bool) -> int:
    """Leaves out what may repeat another part: a case with ψ0 = 0 unless it leads, and the lead of one with ψ0 = 1."""
    psi_0 = {case.id: round(case.psi[0], 6) for case in cases if case.psi}
    accompanying = [case for case in cases if psi_0.get(case.id)]
    sets = count_sets(case.case for case in accompanying)
    if not led or sets > limits.COMBINATIONS:
        return sets
    leaders: dict[object, list[LoadCase]] = {}
    for case in cases:
        if psi_0.get(case.id, 1) < 1 and not case.case.goes_with:
            leaders.setdefault(case.action, []).append(case.case)
    parts = 1
    for action, leading in leaders.items():
        others = [one.case for one in accompanying if one.action != action or one.case.goes_with]
        parts += count_sets([*leading, *others]) - count_sets(others)
    return max(sets, parts)


def shortest_duration(factors: Mapping[str, float], durations: Mapping[str, DurationClass]) -> DurationClass:
    """The class that sets k_mod (EN 1995-1-1 3.1.3). A case missing from `durations` has no load and no say."""
    acting = [durations[case] for case, factor in factors.items() if factor and case in durations]
    return max(acting, key=DURATION_CLASSES.index, default="permanent")


def creeping_part(combination: Combination, cases: Mapping[str, ClassifiedCase]) -> dict[str, float]:
    """The quasi-permanent share of the cases that act in a characteristic combination."""
    shares = {}
    for name, factor in combination.factors.items():
        psi = cases[name].psi
        shares[name] = factor if psi is None or not factor else math.copysign(psi[2] * max(1, abs(factor)), factor)
    return {name: share for name, share in shares.items() if share}


def lasting_design_part(combination: Combination, cases: Mapping[str, ClassifiedCase]) -> dict[str, float]:
    """The design values of the permanent and quasi-permanent loads within an ultimate combination."""
    shares = {}
    for name, factor in combination.factors.items():
        psi, gamma = cases[name].psi, cases[name].gamma_unfavourable
        shares[name] = factor if psi is None else math.copysign(min(abs(factor), gamma * psi[2]), factor)
    return shares


def permanent_part(combination: Combination, cases: Mapping[str, ClassifiedCase]) -> dict[str, float]:
    return {name: factor for name, factor in combination.factors.items() if factor and cases[name].psi is None}


def seismic(cases: Sequence[ClassifiedCase], axes: Sequence[int]) -> tuple[Combination, ...]:
    """The quasi-permanent loads, with the earthquake in full along each axis in turn and at 30 % along the others."""
    whole = [case for case in cases if not case.case.pattern_of]
    # A case that is tied to no other is in every fullest set, so its absence need not be tried.
    free = independent([case.case for case in whole])
    always = _acting({case.id: case.psi[2] for case in whole if case.psi and case.id in free})
    tied = [one.factors for one in generate([case for case in whole if case.id not in free], "quasi_permanent")]
    every = ({**factors, **always} for factors in tied or [{}])
    lasting = [{case.id: factors[case.id] for case in whole if case.id in factors} for factors in every]
    found = []
    for number, (factors, leading) in enumerate(product(_fullest(lasting), axes), 1):
        x, y, z = (1.0 if axis == leading else 0.3 * (axis in axes) for axis in range(3))
        found.append(Combination(f"EQ{number}", "ultimate", factors, earthquake=(x, y, z), rule="seismic"))
    return tuple(found)


def _fullest(parts: Sequence[Mapping[str, float]]) -> list[Mapping[str, float]]:
    """Those whose cases no other holds with more."""
    fullest: set[frozenset[str]] = set()
    for _, alike in groupby(sorted(map(frozenset, parts), key=len, reverse=True), key=len):
        fullest |= {names for names in alike if not any(names < other for other in fullest)}
    return [factors for factors in parts if frozenset(factors) in fullest]


def _permanent_parts(cases: Sequence[ClassifiedCase], rule: UltimateRule | None) -> list[dict[str, float]]:
    every = product(*_permanent_choices(cases, rule))
    return [{name: factor for factors in chosen for name, factor in factors.items()} for chosen in every]


def _permanent_choices(cases: Sequence[ClassifiedCase], rule: UltimateRule | None) -> list[list[dict[str, float]]]:
    """For each source the factors of its cases: unfavourable, and favourable if that differs (Tab. A1.2(B), note 3)."""
    sources: dict[tuple[bool, str], list[ClassifiedCase]] = {}
    for one in (one for one in cases if one.psi is None):
        sources.setdefault((one.case.source is None, one.case.source or one.id), []).append(one)
    choices = []
    for source in sources.values():
        high = _acting({one.id: rule.permanent_factor(one.gamma_unfavourable) if rule else 1.0 for one in source})
        low = _acting({one.id: one.gamma_favourable if rule else 1.0 for one in source})
        choices.append([high] if high == low else [high, low])
    return choices


def _variable_parts(
    cases: Sequence[ClassifiedCase], limit_state: LimitState, rule: UltimateRule | None
) -> Iterator[tuple[dict[str, float], tuple[str, ...]]]:
    """The factors of the variable cases, and those that lead."""
    by_id, scale = {case.id: case for case in cases}, rule.reliability if rule else 1.0
    led = rule.variable == "one_leads" if rule else limit_state != "quasi_permanent"
    seen: set[frozenset[tuple[str, float]]] = set()
    for present in concurrent_sets(() if rule and rule.variable == "none" else (case.case for case in cases)):
        host = {case.id: (partner(case, present) or case).id for case in present}
        actions = {name: by_id[host[name]].action for name in host}
        for leader in dict.fromkeys(actions.values()) if led and present else [None]:
            given = {name: scale * _variable_factor(by_id[name], actions[name] == leader, limit_state) for name in host}
            factors = _acting({name: factor for name, factor in given.items() if given[host[name]]})
            if (key := frozenset(factors.items())) not in seen:
                seen.add(key)
                yield factors, tuple(name for name in factors if actions[name] == leader)


def _acting(factors: Mapping[str, float]) -> dict[str, float]:
    return {name: round(factor, 10) for name, factor in factors.items() if factor}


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
