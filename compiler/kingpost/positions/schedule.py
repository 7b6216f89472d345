"""The load cases and combinations that all positions of a project share."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count

import numpy as np

from kingpost.calc.units import M
from kingpost.codes import en1990, en1998, ntc2018, sbn80
from kingpost.codes.actions import LIMIT_STATES, Combination, Duration, LimitState
from kingpost.codes.earthquake import EuropeanEarthquake, ItalianEarthquake
from kingpost.codes.en1990 import ClassifiedCase
from kingpost.codes.spectra import SeismicAction
from kingpost.fem.model import Floats, Ints
from kingpost.project.diagnostics import Diagnostic, ProjectError
from kingpost.project.model import Frame, LineLoad, Load, Project


@dataclass(frozen=True)
class Schedule:
    cases: Mapping[str, ClassifiedCase]
    loaded: tuple[str, ...]  # the cases that have any load
    stated: bool  # the combinations are the engineer's own
    combinations: tuple[Combination, ...]
    auxiliary: tuple[Combination, ...] = ()  # analysed only because the checks of deflection or uplift need them
    # For each characteristic combination, the ones that hold its quasi-permanent share and its permanent loads.
    creeping: Mapping[str, str] = field(default_factory=dict)
    permanent: Mapping[str, str] = field(default_factory=dict)
    durations: Mapping[str, Duration] = field(default_factory=dict)  # by combination
    k_mod: Mapping[str, float] = field(default_factory=dict)
    seismic_action: SeismicAction | None = None

    def for_frame(self, frame: Frame) -> "Schedule":
        """Without the combinations that the frame does not take, and the earthquakes across its plane."""

        def applies(one: Combination) -> bool:
            if one.earthquake:
                return "XYZ"[one.earthquake.index(1)] in (frame.plane or "XYZ")
            return frame.combinations is None or one.id in frame.combinations

        shares = {*self.creeping.values(), *self.permanent.values()}
        kept = [
            replace(one, limit_state="quasi_permanent")
            for one in self.combinations
            if one.id in shares and not applies(one)
        ]
        return replace(self, combinations=tuple(filter(applies, self.combinations)), auxiliary=(*self.auxiliary, *kept))

    def with_variants(self, counts: Mapping[str, int]) -> "Schedule":
        """A combination that is analysed in several ways keeps its id for the first, and is followed by id/2 ..."""

        def varied(combinations: Iterable[Combination]) -> tuple[Combination, ...]:
            return tuple(
                one if number == 1 else replace(one, id=f"{one.id}/{number}", variant_of=one.id)
                for one in combinations
                for number in range(1, counts.get(one.id, 1) + 1)
            )

        return replace(self, combinations=varied(self.combinations), auxiliary=varied(self.auxiliary))

    def duration_of(self, one: Combination) -> Duration:
        return self.durations[one.variant_of or one.id]

    def k_mod_of(self, rows: Ints) -> Floats:
        return np.array([self.k_mod[self.analysed[row].variant_of or self.analysed[row].id] for row in rows])

    def plain_rows(self) -> Ints:
        """The project's own ultimate combinations, without earthquakes and variants."""
        plain = [one.limit_state == "ultimate" and not (one.earthquake or one.variant_of) for one in self.combinations]
        return np.flatnonzero(plain)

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
        stated = [
            one for one in self.combinations if self.stated and one.limit_state == limit_state and not one.earthquake
        ]
        return [case for case in self.loaded if stated and not any(one.factors.get(case) for one in stated)]

    @cached_property
    def lacks_permanent_only(self) -> bool:
        """Whether the stated combinations miss the one that can govern timber through its low k_mod."""
        permanent = {case for case in self.loaded if self.cases[case].case.permanent}
        ultimate = [self.combinations[row].factors for row in self.plain_rows()]
        variable = [
            [case for case in self.loaded if factors.get(case) and case not in permanent] for factors in ultimate
        ]
        return bool(self.creeping and permanent and variable) and all(variable)

    def rows(self, limit_state: LimitState) -> Ints:
        return np.flatnonzero([combination.limit_state == limit_state for combination in self.analysed])


def split_variant(name: str) -> tuple[str, int]:
    """The project's combination and the variant's number, from an id that `with_variants` made."""
    combination, _, number = name.partition("/")
    return combination, int(number or 1)


def make_schedule(project: Project) -> Schedule:
    try:
        return _allowable_schedule(project) if project.profile.allowable_stresses else _limit_state_schedule(project)
    except en1990.TooManyCombinations:
        message = (
            f"these load cases give more than {en1990.MAX_COMBINATIONS} combinations; give cases that never act "
            'together the same exclusive = "name", or write ultimate and characteristic [combinations] yourself'
        )
        raise ProjectError([Diagnostic(project.locations["cases"], message)]) from None


def _allowable_schedule(project: Project) -> Schedule:
    cases = {name: sbn80.classify(case) for name, case in project.cases.items()}
    combinations = project.combinations or sbn80.generate(list(cases.values()))
    names = _free_names("UP", combinations)
    uplift = tuple(replace(one, id=next(names)) for one in sbn80.uplift(list(cases.values()), project.profile))
    return Schedule(cases, _loaded(project), bool(project.combinations), combinations, uplift)


def _limit_state_schedule(project: Project) -> Schedule:
    code = project.profile
    altitude = None if project.site.altitude is None else project.site.altitude / M.factor
    cases = {name: en1990.classify(case, code, altitude) for name, case in project.cases.items()}
    listed = list(cases.values())
    combinations = project.combinations or tuple(
        one for state in LIMIT_STATES for one in en1990.generate(listed, state)
    )
    action = _seismic_action(project)
    if action:
        shaken = {axis for frame in project.frames.values() for axis in (0, 1) if "XY"[axis] in (frame.plane or "XY")}
        combinations += en1990.seismic(listed, [*sorted(shaken), *[2] * bool(action.vertical)])
    schedule = Schedule(cases, _loaded(project), bool(project.combinations), combinations, seismic_action=action)
    if any(member.material.is_timber for frame in project.frames.values() for member in frame.members.values()):
        schedule = _with_deflection_combinations(schedule, code["deflection.variable_loads_only"])
    acting = {name: cases[name].duration for name in schedule.loaded}
    durations: dict[str, Duration] = {
        one.id: "instantaneous" if one.earthquake else en1990.shortest_duration(one.factors, acting)
        for one in schedule.analysed
    }
    k_mod = {name: code[f"k_mod.{project.service_class}.{duration}"] for name, duration in durations.items()}
    return replace(schedule, durations=durations, k_mod=k_mod)


def _with_deflection_combinations(schedule: Schedule, variable_loads_only: bool) -> Schedule:
    known = {
        frozenset(one.factors.items()): one.id
        for one in reversed(schedule.combinations)
        if one.limit_state != "ultimate"
    }
    names, added = _free_names("AUX", schedule.combinations), []

    def include(factors: Mapping[str, float], limit_state: LimitState) -> str:
        key = frozenset(factors.items())
        if key not in known or limit_state == "characteristic":
            added.append(Combination(next(names), limit_state, factors))
            known.setdefault(key, added[-1].id)
        return known[key]

    if not len(schedule.rows("characteristic")):
        for one in en1990.generate(list(schedule.cases.values()), "characteristic"):
            include(one.factors, "characteristic")
    creeping, permanent = {}, {}
    for one in [one for one in (*schedule.combinations, *added) if one.limit_state == "characteristic"]:
        creeping[one.id] = include(en1990.creeping_part(one, schedule.cases), "quasi_permanent")
        if variable_loads_only:
            permanent[one.id] = include(en1990.permanent_part(one, schedule.cases), "quasi_permanent")
    return replace(schedule, auxiliary=tuple(added), creeping=creeping, permanent=permanent)


def schedule_warnings(project: Project, schedule: Schedule) -> Iterator[Diagnostic]:
    """Where the code's factors rest on something that the project does not say, and gaps in its combinations."""
    for limit_state in ("ultimate", "characteristic"):
        for name in schedule.left_out(limit_state):
            if any(one.factors.get(name) for one in project.combinations):
                message = f"load case '{name}' is in no {limit_state} combination"
                yield Diagnostic(project.locations[f"cases.{name}"], message, "warning")
    for one in project.combinations:
        if one.exceptional and not any(
            project.cases[name].exceptional for name, factor in one.factors.items() if factor
        ):
            message = f"combination '{one.id}' raises the allowable stresses, but holds no case with exceptional = true"
            yield Diagnostic(project.locations[f"combinations.{one.id}"], message, "warning")
    if schedule.lacks_permanent_only:
        message = "no ultimate combination holds the permanent loads alone, which can govern timber through k_mod"
        yield Diagnostic(project.locations[f"combinations.{project.combinations[0].id}"], message, "warning")
    for name, case in project.cases.items():
        where = project.locations[f"cases.{name}"]
        if (case.psi is None or case.duration is None) and not project.profile.allowable_stresses:
            if case.action == "snow" and project.site.altitude is None:
                limit = project.profile["snow_high_above"]
                yield Diagnostic(where, f"the site is taken to lie below {limit} m; state [site] altitude", "warning")
            if case.action == "imposed" and case.category is None:
                yield Diagnostic(where, f"'{name}' is taken to be no storage load; state its category", "warning")


def _seismic_action(project: Project) -> SeismicAction | None:
    match project.earthquake:
        case ItalianEarthquake() as quake:
            return ntc2018.seismic_action(quake, project.profile)
        case EuropeanEarthquake() as quake:
            return en1998.seismic_action(quake, project.profile)
    return None


def _free_names(prefix: str, combinations: Iterable[Combination]) -> Iterator[str]:
    taken = {one.id for one in combinations}
    return (name for number in count(1) if (name := f"{prefix}{number}") not in taken)


def _loaded(project: Project) -> tuple[str, ...]:
    frames = project.frames.values()
    loaded = {load.case for frame in frames for load in frame.loads if _acts(load)}
    loaded |= {strain.case for frame in frames for strain in frame.strains}
    return tuple(name for name, case in project.cases.items() if name in loaded or case.self_weight)


def _acts(load: Load) -> bool:
    return any((*load.line, *load.line_end) if isinstance(load, LineLoad) else (*load.force, *load.moment))
