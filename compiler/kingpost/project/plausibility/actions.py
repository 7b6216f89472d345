"""Load cases that never act, weights that point upwards, and factors that no code has."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping

from kingpost.codes.actions import Combination, LoadCase
from kingpost.project.diagnostics import Diagnostic, Location
from kingpost.project.frames.model import Frame, LineLoad, Load, NodeLoad
from kingpost.project.plausibility.doubts import doubt
from kingpost.project.reading import Named

LEAST_FACTOR, GREATEST_FACTOR = 0.05, 3.0
_REVERSIBLE = ("wind", "temperature")
_WEIGHTS = ("permanent", "permanent_non_structural", "snow")


def unused_cases(
    named: Named,
    cases: Mapping[str, LoadCase],
    combinations: tuple[Combination, ...],
    frames: Collection[Frame],
    of_combinations: Location,
) -> Iterator[Diagnostic]:
    loaded = {name for frame in frames for name in _loaded_cases(frame)}
    combined = _combined_cases(combinations)
    for name, case in cases.items():
        location = named.entries[name].location if name in named.entries else of_combinations
        if name not in loaded and not case.self_weight and not case.derived:
            yield doubt(location, "empty_case", case=name)
        elif combinations and name not in combined:
            yield doubt(location, "uncombined_case", case=name)
    weights = {name for name, case in cases.items() if case.self_weight}
    for frame in frames:
        if frame.combinations:
            chosen = _combined_cases(one for one in combinations if one.id in frame.combinations)
            for name in ((_loaded_cases(frame) | weights) & combined) - chosen:
                yield doubt(frame.location, "uncombined_at", case=name, position=frame.id)


def _loaded_cases(frame: Frame) -> set[str]:
    return {load.case for load in frame.loads} | {strain.case for strain in frame.strains}


def _combined_cases(combinations: Iterable[Combination]) -> set[str]:
    return {name for combination in combinations for name, factor in combination.factors.items() if factor}


def odd_factors(
    named: Named, cases: Mapping[str, LoadCase], combinations: Iterable[Combination]
) -> Iterator[Diagnostic]:
    for one in combinations:
        for name, factor in one.factors.items():
            reversible = name not in cases or cases[name].action in _REVERSIBLE
            if factor and not LEAST_FACTOR <= (abs(factor) if reversible else factor) <= GREATEST_FACTOR:
                location = named.entries[one.id].at("factors", name)
                bounds = {"least": LEAST_FACTOR, "most": GREATEST_FACTOR}
                yield doubt(location, "factor", combination=one.id, case=name, value=factor, **bounds)


def lifting_weights(frame: Frame, cases: Mapping[str, LoadCase]) -> Iterator[Diagnostic]:
    """Imposed loads count only if they all lift, as a hoist or a railing may pull any way."""
    by_case: dict[str, list[tuple[float, Location]]] = defaultdict(list)
    for load in frame.loads:
        if load.case in cases and cases[load.case].action not in _REVERSIBLE and (force := _upward(frame, load)):
            by_case[load.case].append((force, load.location))
    for name, forces in by_case.items():
        share = sum(force for force, _ in forces) / sum(abs(force) for force, _ in forces)
        if share > (0.5 if cases[name].action in _WEIGHTS else 0.99):
            yield doubt(max(forces)[1], "upward", case=name, position=frame.id)


def _upward(frame: Frame, load: Load) -> float:
    """Roughly. A load in local axes has no sign that is easily mistaken."""
    if isinstance(load, NodeLoad):
        return load.force[2] * len(load.nodes)
    if load.local:
        return 0.0
    if not isinstance(load, LineLoad):
        return load.force[2] * len(load.members)
    length = sum((load.end or math.dist(*frame.ends(name))) - load.start for name in load.members)
    return (load.line[2] + load.line_end[2]) / 2 * length
