"""Reads the load cases and the engineer's own combinations."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from kingpost.codes.actions import Combination, LoadCase
from kingpost.codes.profile import Profile
from kingpost.project.reading import Named, Reading
from kingpost.project.schema.actions import CaseSpec, CombinationKind, CombinationSpec, StatedLimitState
from kingpost.project.text import Text
from kingpost.project.wording import quoted
from kingpost.records import record

_SEISMIC_ID = re.compile(r"EQ[0-9]+")
_OF_PARTIAL_FACTORS = ("category", "duration", "psi")


@record
class DerivedCases:
    cases: tuple[LoadCase, ...]
    complete: bool  # False where an error may have kept some from being made


def read_cases(
    reading: Reading, named: Named, profile: Profile | None, derived: DerivedCases
) -> tuple[dict[str, LoadCase], dict[str, Text]]:
    """The cases and their titles. A stated case with the name of a derived one is that case."""
    cases = {case.id: case for case in derived.cases}
    known = [*cases, *named.entries]
    reading.names.declare("case", known if known and named.complete and derived.complete else None)
    titles: dict[str, Text] = {}
    for name, entry in named.entries.items():
        if not (spec := reading.validate(CaseSpec, entry)):
            continue
        psi = (spec.psi[0], spec.psi[1], spec.psi[2]) if spec.psi else None
        case = LoadCase(
            name, spec.action, spec.self_weight, spec.category, spec.duration, psi, spec.exclusive, spec.exceptional
        )
        case = replace(case, source=spec.source)
        # A key that the code does not have is one mistake, whatever the action.
        faults = dict(_misplaced_keys(case, cases.values())) | dict(_keys_of_other_codes(case, profile))
        if name in cases:
            faults |= dict(_clashes(case, cases[name]))
            case = replace(
                cases[name], self_weight=case.self_weight, duration=case.duration, psi=case.psi, source=case.source
            )
        for key, fault in faults.items():
            reading.error(entry.at(key), f"{key}: {fault}")
        cases[name] = case
        if spec.title:
            titles[name] = spec.title
    structure = next((case for case in cases.values() if case.derived and case.action == "permanent"), None)
    if structure and not any(case.self_weight for case in cases.values()):
        stated = named.entries.get(structure.id)
        cases[structure.id] = replace(structure, self_weight=not (stated and "self_weight" in stated.given_keys))
    return cases, titles


def _clashes(stated: LoadCase, derived: LoadCase) -> Iterator[tuple[str, str]]:
    for key in ("action", "category", "exclusive"):
        if getattr(stated, key) not in (None, getattr(derived, key)):
            kind = f"the {derived.action.replace('_', ' ')} case {quoted(derived.id)}"
            yield key, f"the program derives {kind} from the building; give this case another name"


def _keys_of_other_codes(case: LoadCase, profile: Profile | None) -> Iterator[tuple[str, str]]:
    if profile and profile.allowable_stresses:
        for key in _OF_PARTIAL_FACTORS:
            if getattr(case, key):
                yield key, f"{profile.name} does not use it; its variable loads are ordinary or exceptional = true"
    elif profile and case.exceptional:
        yield "exceptional", f"only the code SBN80 has exceptional loads, and this project follows {profile.name}"


def _misplaced_keys(case: LoadCase, earlier: Iterable[LoadCase]) -> Iterator[tuple[str, str]]:
    if case.category and case.action != "imposed":
        yield "category", "only an imposed action has a category"
    if not case.permanent:
        if case.self_weight:
            yield "self_weight", "only a permanent action can carry the self-weight"
        if case.source:
            yield "source", "only a permanent action has one; put variable loads that act together in one case"
        return
    if case.self_weight and (other := next((one for one in earlier if one.self_weight and one.permanent), None)):
        yield "self_weight", f"the case {quoted(other.id)} already carries the self-weight, which would count twice"
    if case.psi:
        yield "psi", "only a variable action has combination factors"
    if case.exceptional:
        yield "exceptional", "only a variable action can be exceptional"
    if case.exclusive:
        yield "exclusive", "only a variable action can exclude others"
    if case.duration not in (None, "permanent", "long"):
        yield "duration", 'a permanent action is either "permanent" or "long"'


def read_combinations(
    reading: Reading, named: Named, profile: Profile | None, seismic: bool
) -> tuple[Combination, ...]:
    reading.names.declare("combination", named.names if named.entries else None)
    combinations = []
    for name, entry in named.entries.items():
        if seismic and _SEISMIC_ID.fullmatch(name):
            message = f"the id {quoted(name)} is reserved for the combinations that [seismic] adds; choose another"
            reading.error(entry.location, message)
        kind = reading.peek(CombinationKind, entry)
        if kind and profile and (fault := _limit_state_fault(kind.limit_state, profile)):
            reading.error(entry.at("limit_state"), f"limit_state: {fault}")
        if spec := reading.validate(CombinationSpec, entry):
            combinations.append(_combination(name, spec.limit_state, spec.factors))
    return tuple(combinations)


def _limit_state_fault(state: StatedLimitState, profile: Profile) -> str | None:
    of_allowable_stresses = state in ("ordinary", "exceptional")
    if of_allowable_stresses and not profile.allowable_stresses:
        return f'{quoted(state)} is for the code SBN80; under {profile.name} write "ultimate"'
    if profile.allowable_stresses and not of_allowable_stresses and state != "ultimate":
        return f'{profile.name} has no {quoted(state)} combinations; choose "ordinary" or "exceptional"'
    return None


def _combination(name: str, state: StatedLimitState, factors: Mapping[str, float]) -> Combination:
    if state == "ordinary" or state == "exceptional":
        return Combination(name, "ultimate", factors, exceptional=state == "exceptional")
    return Combination(name, state, factors)
