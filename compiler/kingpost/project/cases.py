"""Reads the load cases and the engineer's own combinations."""

from collections.abc import Iterable, Iterator, Mapping

from kingpost.codes.actions import Combination, LoadCase
from kingpost.project.model import Frame, Text
from kingpost.project.reading import Named, Reading
from kingpost.project.schema.actions import CaseSpec, CombinationSpec
from kingpost.project.wording import quoted


def read_cases(reading: Reading, named: Named) -> tuple[dict[str, LoadCase], dict[str, Text]]:
    """The cases and their titles."""
    reading.names.declare("case", named.names if named.entries else None)
    cases: dict[str, LoadCase] = {}
    titles: dict[str, Text] = {}
    for name, entry in named.entries.items():
        if not (spec := reading.validate(CaseSpec, entry)):
            continue
        psi = (spec.psi[0], spec.psi[1], spec.psi[2]) if spec.psi else None
        case = LoadCase(name, spec.action, spec.self_weight, spec.category, spec.duration, psi, spec.exclusive)
        for key, fault in _misplaced_keys(case, cases.values()):
            reading.error(entry.at(key), f"{key}: {fault}")
        cases[name] = case
        if spec.title:
            titles[name] = spec.title
    return cases, titles


def _misplaced_keys(case: LoadCase, earlier: Iterable[LoadCase]) -> Iterator[tuple[str, str]]:
    if case.category and case.action != "imposed":
        yield "category", "only an imposed action has a category"
    if not case.permanent:
        if case.self_weight:
            yield "self_weight", "only a permanent action can carry the self-weight"
        return
    if case.self_weight and (other := next((one for one in earlier if one.self_weight and one.permanent), None)):
        yield "self_weight", f"the case {quoted(other.id)} already carries the self-weight, which would count twice"
    if case.psi:
        yield "psi", "only a variable action has combination factors"
    if case.exclusive:
        yield "exclusive", "only a variable action can exclude others"
    if case.duration not in (None, "permanent", "long"):
        yield "duration", 'a permanent action is either "permanent" or "long"'


def read_combinations(reading: Reading, named: Named) -> tuple[Combination, ...]:
    specs = {name: reading.validate(CombinationSpec, entry) for name, entry in named.entries.items()}
    return tuple(Combination(name, spec.limit_state, spec.factors) for name, spec in specs.items() if spec)


def warn_of_unused_cases(
    reading: Reading,
    named: Named,
    cases: Mapping[str, LoadCase],
    combinations: tuple[Combination, ...],
    frames: Iterable[Frame],
) -> None:
    loaded = {load.case for frame in frames for load in frame.loads}
    combined = {name for combination in combinations for name, factor in combination.factors.items() if factor}
    for name, case in cases.items():
        location = named.entries[name].location
        if name not in loaded and not case.self_weight:
            reading.warn(location, f"the load case {quoted(name)} has no loads")
        elif combinations and name not in combined:
            reading.warn(location, f"the load case {quoted(name)} is in no combination, so its loads never act")
