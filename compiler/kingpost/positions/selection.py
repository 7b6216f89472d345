"""Picks the combinations that differ for one frame."""

from collections.abc import Collection, Hashable, Iterable, Mapping

from kingpost.codes.actions import Combination, LoadCase
from kingpost.project.frames.model import Frame, LineLoad, Load


def loaded_cases(frames: Collection[Frame], cases: Iterable[LoadCase]) -> tuple[str, ...]:
    loaded = {load.case for frame in frames for load in frame.loads if _acts(load)}
    loaded |= {strain.case for frame in frames for strain in frame.strains}
    return tuple(case.id for case in cases if case.id in loaded or case.self_weight)


def _acts(load: Load) -> bool:
    return any((*load.line, *load.line_end) if isinstance(load, LineLoad) else (*load.force, *load.moment))


def distinct(generated: Iterable[Combination], loaded: Collection[str]) -> list[Combination]:
    """Those that the code gives for the loaded cases alone, each under the first id that it has in the project."""
    found: dict[Hashable, Combination] = {}
    for one in generated:
        acting = frozenset(item for item in one.factors.items() if item[0] in loaded)
        # An action with no load here cannot lead. Each of the others leads in a combination of its own.
        if not (acting and one.leading) or any(name in loaded for name in one.leading):
            found.setdefault((one.limit_state, one.earthquake, acting), one)
    return list(found.values())


def stated_for(
    frame: Frame, stated: Iterable[Combination], cases: Mapping[str, LoadCase], loaded: Collection[str]
) -> list[Combination]:
    """Those that the frame takes, with the patterns that it has."""
    return [
        one
        for one in stated
        if frame.combinations is None or (one.pattern_of or one.id) in frame.combinations
        if all(name in loaded for name in one.factors if cases[name].pattern_of)
    ]
