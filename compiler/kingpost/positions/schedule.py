"""The load cases and combinations that all positions of a project share."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import count

import numpy as np

from kingpost.calc.units import M
from kingpost.codes import en1990
from kingpost.codes.actions import LIMIT_STATES, Combination, Duration, LimitState
from kingpost.codes.en1990 import ClassifiedCase
from kingpost.fem.model import Floats, Ints
from kingpost.project.diagnostics import Diagnostic, ProjectError
from kingpost.project.model import LineLoad, Load, Project


@dataclass(frozen=True)
class Schedule:
    cases: Mapping[str, ClassifiedCase]
    loaded: tuple[str, ...]  # the cases that have any load
    stated: bool  # the combinations are the engineer's own
    combinations: tuple[Combination, ...]
    auxiliary: tuple[Combination, ...]  # analysed only because the deflection checks need them
    creeping: Mapping[str, str]  # for each characteristic combination, the one that holds its quasi-permanent share
    permanent: Mapping[str, str]  # and the one that holds its permanent loads
    durations: Mapping[str, Duration]  # by combination
    k_mod: Mapping[str, float]

    @cached_property
    def analysed(self) -> tuple[Combination, ...]:
        return self.combinations + self.auxiliary

    @cached_property
    def row(self) -> Mapping[str, int]:
        return {combination.id: row for row, combination in enumerate(self.analysed)}

    @cached_property
    def factors(self) -> Floats:
        return np.array([[one.factors.get(case, 0.0) for case in self.cases] for one in self.analysed], dtype=float)

    def left_out(self, limit_state: LimitState) -> list[str]:
        """The loaded cases that the stated combinations of this kind, if there are any, never include."""
        stated = [one for one in self.combinations if self.stated and one.limit_state == limit_state]
        return [case for case in self.loaded if stated and not any(one.factors.get(case) for one in stated)]

    @cached_property
    def lacks_permanent_only(self) -> bool:
        """Whether the stated combinations miss the one that can govern timber through its low k_mod."""
        permanent = {case for case in self.loaded if self.cases[case].case.permanent}
        ultimate = [one.factors for one in self.combinations if one.limit_state == "ultimate"]
        variable = [
            [case for case in self.loaded if factors.get(case) and case not in permanent] for factors in ultimate
        ]
        return bool(self.creeping and permanent and variable) and all(variable)

    def rows(self, limit_state: LimitState) -> Ints:
        return np.flatnonzero([combination.limit_state == limit_state for combination in self.analysed])


def make_schedule(project: Project) -> Schedule:
    code = project.profile
    altitude = None if project.site.altitude is None else project.site.altitude / M.factor
    cases = {name: en1990.classify(case, code, altitude) for name, case in project.cases.items()}
    combinations = project.combinations or tuple(
        combination for limit_state in LIMIT_STATES for combination in _generated(project, cases, limit_state)
    )
    analysed = list(combinations)
    creeping, permanent = {}, {}
    if _has_timber(project):
        known = {frozenset(one.factors.items()): one.id for one in reversed(analysed) if one.limit_state != "ultimate"}
        taken = {one.id for one in combinations}
        free_names = (name for number in count(1) if (name := f"AUX{number}") not in taken)

        def include(factors: Mapping[str, float], limit_state: LimitState) -> str:
            key = frozenset(factors.items())
            if key not in known or limit_state == "characteristic":
                analysed.append(Combination(next(free_names), limit_state, factors))
                known.setdefault(key, analysed[-1].id)
            return known[key]

        if not any(one.limit_state == "characteristic" for one in combinations):
            for one in _generated(project, cases, "characteristic"):
                include(one.factors, "characteristic")
        for one in [one for one in analysed if one.limit_state == "characteristic"]:
            creeping[one.id] = include(en1990.creeping_part(one, cases), "quasi_permanent")
            if code["deflection.variable_loads_only"]:
                permanent[one.id] = include(en1990.permanent_part(one, cases), "quasi_permanent")
    loaded = {load.case for frame in project.frames.values() for load in frame.loads if _acts(load)}
    acting = {name: case.duration for name, case in cases.items() if name in loaded or case.case.self_weight}
    durations = {one.id: en1990.shortest_duration(one.factors, acting) for one in analysed}
    k_mod = {name: code[f"k_mod.{project.service_class}.{duration}"] for name, duration in durations.items()}
    auxiliary = tuple(analysed[len(combinations) :])
    return Schedule(
        cases, tuple(acting), bool(project.combinations), combinations, auxiliary, creeping, permanent, durations, k_mod
    )


def schedule_warnings(project: Project, schedule: Schedule) -> Iterator[Diagnostic]:
    """Where the code's factors rest on something that the project does not say, and gaps in its combinations."""
    for limit_state in ("ultimate", "characteristic"):
        for name in schedule.left_out(limit_state):
            if any(one.factors.get(name) for one in project.combinations):
                message = f"load case '{name}' is in no {limit_state} combination"
                yield Diagnostic(project.locations[f"cases.{name}"], message, "warning")
    if schedule.lacks_permanent_only:
        message = "no ultimate combination holds the permanent loads alone, which can govern timber through k_mod"
        yield Diagnostic(project.locations[f"combinations.{project.combinations[0].id}"], message, "warning")
    for name, case in project.cases.items():
        where = project.locations[f"cases.{name}"]
        if case.psi is None or case.duration is None:
            if case.action == "snow" and project.site.altitude is None:
                limit = project.profile["snow_high_above"]
                yield Diagnostic(where, f"the site is taken to lie below {limit} m; state [site] altitude", "warning")
            if case.action == "imposed" and case.category is None:
                yield Diagnostic(where, f"'{name}' is taken to be no storage load; state its category", "warning")


def _generated(project: Project, cases: Mapping[str, ClassifiedCase], state: LimitState) -> tuple[Combination, ...]:
    try:
        return en1990.generate(list(cases.values()), state)
    except en1990.TooManyCombinations:
        message = (
            f"these load cases give more than {en1990.MAX_COMBINATIONS} combinations; give cases that never act "
            'together the same exclusive = "name", or write ultimate and characteristic [combinations] yourself'
        )
        raise ProjectError([Diagnostic(project.locations["cases"], message)]) from None


def _has_timber(project: Project) -> bool:
    return any(member.material.is_timber for frame in project.frames.values() for member in frame.members.values())


def _acts(load: Load) -> bool:
    return any((*load.line, *load.line_end) if isinstance(load, LineLoad) else (*load.force, *load.moment))
