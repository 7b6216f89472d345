"""Generates the combinations for the whole project or, where those would be too many, position by position."""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache

from kingpost import limits
from kingpost.codes.actions import LIMIT_STATES, Combination, LoadCase
from kingpost.codes.concurrence import TooManyCombinations
from kingpost.codes.en1990 import ClassifiedCase
from kingpost.positions.selection import distinct, loaded_cases
from kingpost.project.diagnostics import Diagnostic, Location, ProjectError
from kingpost.project.frames.model import Frame
from kingpost.project.model import Project
from kingpost.project.wording import listed
from kingpost.records import record

Cases = Sequence[ClassifiedCase]


@record
class Generator:
    """A code's way to combine any of the project's cases."""

    static: Callable[[Cases], Iterable[Combination]]
    fewest: Callable[[Cases], int]  # a lower bound on the ultimate ones, for which none is made
    seismic: Callable[[Cases], Iterable[Combination]] = lambda _: ()


@record
class Generated:
    combinations: tuple[Combination, ...]
    of_frames: Mapping[str, frozenset[str]] | None = None  # the ids of each, if they were generated one by one


def generate(project: Project, cases: Cases, generator: Generator) -> Generated:
    @cache
    def fewest(loaded: tuple[str, ...]) -> int:
        return generator.fewest([case for case in cases if case.id in loaded])

    loaded = {name: loaded_cases([frame], project.cases.values()) for name, frame in project.frames.items()}
    for name, frame in project.frames.items():
        refuse_too_many(frame, fewest(loaded[name]), (project.cases[case] for case in loaded[name]))
    try:
        return Generated((*generator.static(cases), *generator.seismic(cases)))
    except TooManyCombinations:
        if sum(map(fewest, set(loaded.values()))) > limits.COMBINATIONS:
            raise
    return _by_frame(cases, loaded, generator)


def _by_frame(cases: Cases, loaded: Mapping[str, tuple[str, ...]], generator: Generator) -> Generated:
    """Cases that never meet on a position need not be combined, and each position loses none of its combinations."""
    found: dict[Hashable, Combination] = {}
    numbers: Counter[str] = Counter()

    def named(one: Combination) -> str:
        key = (one.limit_state, one.exceptional, one.earthquake, frozenset(one.factors.items()))
        if key not in found:
            prefix = one.id.rstrip("0123456789")
            numbers[prefix] += 1
            if numbers[prefix] > limits.COMBINATIONS:
                raise TooManyCombinations
            found[key] = replace(one, id=f"{prefix}{numbers[prefix]}")
        return found[key].id

    @cache
    def ids(names: tuple[str, ...]) -> frozenset[str]:
        own = _with_companions(cases, set(names))
        # An earthquake takes the fullest sets, among which are those with a rival in place of a case.
        sets = {one.case.exclusive for one in own} - {None}
        with_rivals = [one for one in cases if one in own or one.case.exclusive in sets]
        return frozenset(map(named, distinct((*generator.static(own), *generator.seismic(with_rivals)), names)))

    of_frames = {frame: ids(names) for frame, names in loaded.items()}
    ordered = sorted(found.values(), key=lambda one: (bool(one.earthquake), LIMIT_STATES.index(one.limit_state)))
    return Generated(tuple(ordered), of_frames)


def _with_companions(cases: Cases, loaded: Collection[str]) -> Cases:
    """Those that act only together stay together, and a permanent case keeps the combination without variable ones."""
    tied = {one.case.goes_with for one in cases if one.id in loaded} - {None}
    kept = {one.id for one in cases if one.id in loaded or {one.case.exclusive, one.case.goes_with} & tied}
    permanent = [one.id for one in cases if one.case.permanent]
    if kept.isdisjoint(permanent):
        kept.update(permanent[:1])
    return [one for one in cases if one.id in kept] or cases[:1]


def refuse_too_many(frame: Frame, count: int, loaded: Iterable[LoadCase]) -> None:
    by_size = limits.MEMBER_COMBINATIONS // max(len(frame.members), 1)
    most = min(max(limits.POSITION_COMBINATIONS, by_size), limits.COMBINATIONS)
    if count > most:
        number = f"at least {count}" if count < 10**9 else "over a billion"
        fault = f"'{frame.id}' has {number} ultimate combinations, and at its size may have {most}"
        raise refusal(frame.location, fault, loaded)


def refusal(location: Location, fault: str, cases: Iterable[LoadCase]) -> ProjectError:
    """Says which cases multiply the combinations, and how to group them."""
    every = list(cases)
    whole = [case for case in every if not case.pattern_of]
    sharing = Counter(case.exclusive for case in whole if case.exclusive)
    free = [case.id for case in whole if not case.permanent and sharing[case.exclusive or ""] < 2]
    sources = [case.id for case in whole if case.permanent and not case.source]
    advice = []
    if len(sources) > 2:
        advice.append(
            f"each of the permanent cases {listed(sources)} is favourable or unfavourable on its own: "
            'give those of one origin the same source = "name"'
        )
    subject = f"each of the variable cases {listed(free)} is absent or present on its own: " if len(free) > 2 else ""
    advice.append(
        f'{subject}give cases that never act together the same exclusive = "name", '
        "and put loads that always act together in one case"
    )
    if len({case.pattern_of for case in every} - {None}) > 1:
        advice.append("the patterns of imposed cases multiply, unless a position has patterns = false")
    advice.append("or write ultimate and characteristic [combinations] yourself")
    return ProjectError([Diagnostic(location, "; ".join([fault, *advice]))])
