"""The load cases and combinations that all positions of a project share."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import field, replace
from functools import cached_property
from itertools import count

import numpy as np

from kingpost import limits
from kingpost.calc.units import M
from kingpost.codes import en1990, en1998, ntc2018, sbn80
from kingpost.codes.actions import DURATION_CLASSES, LIMIT_STATES, Combination, DurationClass, LimitState
from kingpost.codes.concurrence import TooManyCombinations, with_patterns
from kingpost.codes.earthquake import EuropeanEarthquake, ItalianEarthquake
from kingpost.codes.en1990 import ClassifiedCase
from kingpost.codes.en1995.strength import modification_factor
from kingpost.codes.spectra import SeismicAction
from kingpost.codes.ultimate_rules import UltimateRule, ultimate_rules
from kingpost.fem.model import Floats, Ints
from kingpost.positions.generation import Cases, Generated, Generator, generate, refusal, refuse_too_many
from kingpost.positions.selection import distinct, loaded_cases, stated_for
from kingpost.project.frames.model import Frame
from kingpost.project.model import Project
from kingpost.records import record


@record
class Schedule:
    cases: Mapping[str, ClassifiedCase]
    loaded: tuple[str, ...]  # the cases that have any load
    stated: bool  # the combinations are the engineer's own
    combinations: tuple[Combination, ...]
    auxiliary: tuple[Combination, ...] = ()  # analysed only because the checks of deflection or uplift need them
    # For each characteristic combination, the ones that hold its quasi-permanent share and its permanent loads.
    creeping: Mapping[str, str] = field(default_factory=dict)
    permanent: Mapping[str, str] = field(default_factory=dict)
    k_mod: Mapping[DurationClass, float] = field(default_factory=dict)  # empty where the code has none
    rules: tuple[UltimateRule, ...] = ()  # by which the ultimate combinations were generated
    buckling_creep_share: float | None = None  # of lasting load, above which a column creeps; None: never
    seismic_action: SeismicAction | None = None
    of_frames: Mapping[str, frozenset[str]] | None = None  # the ids of each, if they were generated one by one

    def for_frame(self, frame: Frame) -> "Schedule":
        """The combinations that differ for this frame, under their ids in the project."""
        cases = {name: case.case for name, case in self.cases.items()}
        loaded = loaded_cases([frame], cases.values())
        own = [one for one in self.combinations if not self.of_frames or one.id in self.of_frames[frame.id]]
        static = [one for one in own if not one.earthquake]
        shaken = [
            one
            for one in own
            if one.earthquake and "XYZ"[one.earthquake.index(1)] in (frame.plane or "XYZ") and not frame.sheeting
        ]
        if self.stated:
            static = stated_for(frame, static, cases, loaded)
        elif not self.of_frames:
            static = distinct(static, set(loaded))
        combinations = (*static, *distinct(shaken, loaded))
        refuse_too_many(
            frame, sum(one.limit_state == "ultimate" for one in combinations), map(cases.__getitem__, loaded)
        )
        auxiliary = distinct((one for one in self.auxiliary if one.limit_state != "quasi_permanent"), set(loaded))
        kept = {one.id for one in (*combinations, *auxiliary)}
        shares = {of[name] for of in (self.creeping, self.permanent) for name in kept if name in of} - kept
        auxiliary += [replace(one, limit_state="quasi_permanent") for one in self.analysed if one.id in shares]
        return replace(self, loaded=loaded, combinations=combinations, auxiliary=tuple(auxiliary))

    def with_variants(self, counts: Mapping[str, int]) -> "Schedule":
        """A combination that is analysed in several ways keeps its id for the first, and is followed by id/2 ..."""

        def varied(combinations: Iterable[Combination]) -> tuple[Combination, ...]:
            return tuple(
                one if number == 1 else replace(one, id=f"{one.id}/{number}", variant_of=one.id)
                for one in combinations
                for number in range(1, counts.get(one.id, 1) + 1)
            )

        return replace(self, combinations=varied(self.combinations), auxiliary=varied(self.auxiliary))

    def duration_of(self, one: Combination) -> DurationClass:
        """A case without load has no say, so a frame may get a longer duration than the project."""
        return "instantaneous" if one.earthquake else en1990.shortest_duration(one.factors, self._durations)

    def k_mod_of(self, rows: Ints) -> Floats:
        return self._k_mod_by_row[rows]

    @cached_property
    def _durations(self) -> Mapping[str, DurationClass]:
        return {name: self.cases[name].duration for name in self.loaded}

    @cached_property
    def _k_mod_by_row(self) -> Floats:
        return np.array([self.k_mod[self.duration_of(one)] for one in self.analysed])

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
        missing = [case for case in self.loaded if stated and not any(one.factors.get(case) for one in stated)]
        return [case for case in missing if self.cases[case].case.pattern_of not in missing]

    @cached_property
    def lacks_permanent_only(self) -> bool:
        """Whether the stated combinations miss the one that can govern timber through its low k_mod."""
        permanent = {case for case in self.loaded if self.cases[case].case.permanent}
        ultimate = [self.combinations[row].factors for row in self.plain_rows()]
        variable = [
            [case for case in self.loaded if factors.get(case) and case not in permanent] for factors in ultimate
        ]
        return bool(self.creeping and permanent and variable) and all(variable)

    def named(self, name: str) -> Combination:
        return self.analysed[self.row[name]]

    def rows(self, limit_state: LimitState) -> Ints:
        return np.flatnonzero([combination.limit_state == limit_state for combination in self.analysed])


def split_variant(name: str) -> tuple[str, int]:
    """The project's combination and the variant's number, from an id that `with_variants` made."""
    combination, _, number = name.partition("/")
    return combination, int(number or 1)


def make_schedule(project: Project) -> Schedule:
    if not project.frames:
        return Schedule({}, (), False, ())
    try:
        return _allowable_schedule(project) if project.profile.allowable_stresses else _limit_state_schedule(project)
    except TooManyCombinations:
        fault = f"these load cases give more than {limits.COMBINATIONS} combinations"
        raise refusal(project.locations["cases"], fault, project.cases.values()) from None


def _combinations(project: Project, cases: Cases, generator: Generator) -> Generated:
    if project.combinations:
        return Generated((*with_patterns(project.combinations, project.cases), *generator.seismic(cases)))
    return generate(project, cases, generator)


def _allowable_schedule(project: Project) -> Schedule:
    cases = {name: sbn80.classify(case) for name, case in project.cases.items()}
    made = _combinations(project, list(cases.values()), Generator(sbn80.generate, sbn80.fewest))
    names = _free_names("UP", made.combinations)
    uplift = tuple(replace(one, id=next(names)) for one in sbn80.uplift(list(cases.values()), project.profile))
    return Schedule(
        cases, _loaded(project), bool(project.combinations), made.combinations, uplift, of_frames=made.of_frames
    )


def _limit_state_schedule(project: Project) -> Schedule:
    code = project.profile
    altitude = None if project.site.altitude is None else project.site.altitude / M.factor
    ground_snow = project.site.climate.ground_snow if project.site.climate else None
    cases = {name: en1990.classify(case, code, altitude, ground_snow) for name, case in project.cases.items()}
    listed = list(cases.values())
    rules = () if project.combinations else ultimate_rules(code, project.safety_class)
    action = _seismic_action(project)
    frames = [frame for frame in project.frames.values() if not frame.sheeting]
    shaken = sorted({axis for frame in frames for axis in (0, 1) if "XY"[axis] in (frame.plane or "XY")})
    generator = Generator(
        lambda some: (one for state in LIMIT_STATES for one in en1990.generate(some, state, rules)),
        lambda some: en1990.fewest_ultimate(some, rules),
        lambda some: en1990.seismic(some, [*shaken, *[2] * bool(action.vertical)]) if action else (),
    )
    made, stated = _combinations(project, listed, generator), bool(project.combinations)
    schedule = Schedule(
        cases, _loaded(project), stated, made.combinations, rules=rules, seismic_action=action, of_frames=made.of_frames
    )
    if any(member.material.is_timber for frame in project.frames.values() for member in frame.members.values()):
        schedule = _with_deflection_combinations(schedule, code["deflection.variable_loads_only"])
    possible = {"permanent", "instantaneous" if action else "permanent", *(case.duration for case in listed)}
    k_mod = {one: modification_factor(code, project.service_class, one) for one in DURATION_CLASSES if one in possible}
    creeps = "buckling_creep.share" in code.parameters and project.service_class >= code["buckling_creep.from_class"]
    return replace(schedule, k_mod=k_mod, buckling_creep_share=code["buckling_creep.share"] if creeps else None)


def _with_deflection_combinations(schedule: Schedule, variable_loads_only: bool) -> Schedule:
    serviceability = [one for one in schedule.combinations if one.limit_state != "ultimate"]
    preferred = sorted(serviceability, key=lambda one: one.limit_state != "quasi_permanent")
    known = {frozenset(one.factors.items()): one.id for one in reversed(preferred)}
    names, added = _free_names("AUX", schedule.combinations), []

    def share(factors: Mapping[str, float]) -> str:
        key = frozenset(factors.items())
        if key not in known:
            added.append(Combination(next(names), "quasi_permanent", factors))
            known[key] = added[-1].id
        return known[key]

    if not len(schedule.rows("characteristic")):
        for one in en1990.generate(list(schedule.cases.values()), "characteristic"):
            added.append(replace(one, id=next(names)))
            known.setdefault(frozenset(one.factors.items()), added[-1].id)
    creeping, permanent = {}, {}
    for one in [one for one in (*schedule.combinations, *added) if one.limit_state == "characteristic"]:
        creeping[one.id] = share(en1990.creeping_part(one, schedule.cases))
        if variable_loads_only:
            permanent[one.id] = share(en1990.permanent_part(one, schedule.cases))
    return replace(schedule, auxiliary=tuple(added), creeping=creeping, permanent=permanent)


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
    return loaded_cases(project.frames.values(), project.cases.values())
