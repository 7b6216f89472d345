"""Which variable load cases act together."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, product

from kingpost import limits
from kingpost.codes.actions import CONCENTRATED, Combination, LoadCase


class TooManyCombinations(Exception):
    pass


def may_meet(one: LoadCase, other: LoadCase) -> bool:
    return one.action not in other.never_with and other.action not in one.never_with


def concurrent_sets(cases: Iterable[LoadCase]) -> list[list[LoadCase]]:
    """Every set of variable cases that can act together, the smallest first."""
    alternatives = _alternatives(cases)
    if count_sets(case for rivals in alternatives for case in rivals) > limits.COMBINATIONS:
        raise TooManyCombinations
    sets: list[list[LoadCase]] = [[]]
    for rivals in alternatives:
        sets = list(_extended(sets, rivals))
    return sorted(sets, key=len)


def count_sets(cases: Iterable[LoadCase]) -> int:
    """How many `concurrent_sets` there are. Sets that allow the same further cases are counted as one kind."""
    alternatives = _alternatives(cases)
    followed = {rivals[0].goes_with for rivals in alternatives}
    kinds: Counter[frozenset[LoadCase]] = Counter({frozenset(): 1})
    for rivals in alternatives:
        name = rivals[0].exclusive if rivals[0].exclusive in followed else None
        likes = Counter(
            LoadCase("", one.action, exclusive=name, goes_with=one.goes_with, never_with=one.never_with)
            for one in rivals
        )
        before, kinds = kinds, Counter()
        for kind, count in before.items():
            for present in _extended([list(kind)], list(likes)):
                kinds[frozenset(present)] += count * (likes[present[-1]] if len(present) > len(kind) else 1)
    return kinds.total()


def independent(cases: Sequence[LoadCase]) -> set[str]:
    """The variable cases that may be absent or present whatever the others do."""
    followed = {case.goes_with for case in cases} - {None}
    alone = [rivals[0] for rivals in _alternatives(cases) if len(rivals) == 1]
    unbound = [case for case in alone if not case.goes_with and case.exclusive not in followed]
    return {case.id for case in unbound if all(may_meet(case, other) for other in cases)}


def _alternatives(cases: Iterable[LoadCase]) -> list[list[LoadCase]]:
    """The variable cases by exclusive set, with those last that go with others."""
    alternatives: dict[tuple[bool, str], list[LoadCase]] = {}
    for case in (case for case in cases if not case.permanent):
        alternatives.setdefault((case.exclusive is None, case.exclusive or case.id), []).append(case)
    return sorted(alternatives.values(), key=lambda rivals: rivals[0].goes_with is not None)


def _extended(sets: Sequence[list[LoadCase]], rivals: Sequence[LoadCase]) -> Iterator[list[LoadCase]]:
    """Each set without any of the rivals and with each of them, as far as the rules allow."""
    for case in (None, *rivals):
        for present in sets:
            if rivals[0].goes_with and (partner(rivals[0], present) is None) != (case is None):
                continue
            if case is None:
                yield present
            elif all(may_meet(case, other) for other in present):
                yield [*present, case]


def partner(case: LoadCase, present: Iterable[LoadCase]) -> LoadCase | None:
    """The case that this one goes with, if that is present."""
    return next((other for other in present if case.goes_with and other.exclusive == case.goes_with), None)


def with_patterns(stated: Iterable[Combination], cases: Mapping[str, LoadCase]) -> tuple[Combination, ...]:
    """Each combination, then the same with patterns in place of its imposed cases: C1, C1[QA.1], C1[QA.2] ..."""
    found: list[Combination] = []
    for one in stated:
        found.append(one)
        places = [_stand_ins(name, cases) if factor else [name] for name, factor in one.factors.items()]
        spread = [[name for name in names if cases[name].derived != CONCENTRATED] for names in places]
        if math.prod(map(len, spread)) > limits.COMBINATIONS:
            raise TooManyCombinations
        for names in islice(product(*places), 1, None):
            factors = dict(zip(names, one.factors.values(), strict=True))
            acting = [cases[name] for name, factor in factors.items() if factor]
            if all(may_meet(case, other) for case in acting if case.derived == CONCENTRATED for other in acting):
                suffix = ",".join(name for name in names if name not in one.factors)
                found.append(replace(one, id=f"{one.id}[{suffix}]", factors=factors, pattern_of=one.id))
            if len(found) > limits.COMBINATIONS:
                raise TooManyCombinations
    return tuple(found)


def _stand_ins(name: str, cases: Mapping[str, LoadCase]) -> list[str]:
    return [name, *(case.id for case in cases.values() if case.pattern_of == name)]
