"""Further wind cases for rows, whose members lie in several zones.

Where a roof face has two sets of coefficients, a row takes its most suction under the one and its most pressure under
the other. Where it has one set, the case needs a twin for the other extreme.
"""

from dataclasses import replace

import numpy as np

from kingpost.codes.building import SurfaceLoad
from kingpost.positions.loads.surfaces import surface_loads
from kingpost.project.frames.model import LineLoad
from kingpost.project.model import Project

OTHER_EXTREME = "wind_other_extreme"


def with_row_wind(project: Project) -> Project:
    climate = project.site.climate
    if not (climate and climate.wind and any(frame.row for frame in project.frames.values())):
        return project
    twins = [_twin(project, load) for load in climate.wind.loads if load.pressed_otherwise is not None]
    differing = _differing(_with_loads(project, twins), twins)
    # The twin of a support needs the mirrored case, even where that one changes nothing on this side.
    twins = [one for one in twins if {one.case.id, one.mirror} & differing]
    names = {one.case.pattern_of: one.case.id for one in twins}
    frames = {
        name: replace(
            frame,
            loads=(*frame.loads, *(replace(one, case=names[one.case]) for one in frame.loads if one.case in names)),
            strains=(
                *frame.strains,
                *(replace(one, case=names[one.case]) for one in frame.strains if one.case in names),
            ),
        )
        for name, frame in project.frames.items()
    }
    cases = {**project.cases, **{one.case.id: one.case for one in twins}}
    return replace(_with_loads(project, twins), cases=cases, frames=frames)


def _twin(project: Project, load: SurfaceLoad) -> SurfaceLoad:
    def name(parent: str) -> str:
        free = f"{parent}.1"
        while free in project.cases:
            free += "'"
        return free

    case = replace(project.cases[load.case.id], id=name(load.case.id), derived=OTHER_EXTREME, pattern_of=load.case.id)
    return replace(load, case=case, pressed=load.pressed_otherwise or (), mirror=load.mirror and name(load.mirror))


def _with_loads(project: Project, twins: list[SurfaceLoad]) -> Project:
    assert project.site.climate is not None
    return replace(project, site=replace(project.site, climate=replace(project.site.climate, for_rows=tuple(twins))))


def _differing(project: Project, twins: list[SurfaceLoad]) -> set[str]:
    """The twins that load some row otherwise than their own case does."""
    found = set()
    for frame in (frame for frame in project.frames.values() if frame.row):
        loads = surface_loads(project, frame)
        found |= {one.case.id for one in twins if _acting(loads, one.case.id) != _acting(loads, one.case.pattern_of)}
    return found


def _acting(loads: list[LineLoad], case: str | None) -> list[object]:
    own = (one for one in loads if one.case == case)
    return [(one.members, one.start, one.end, *np.round([*one.line, *one.line_end], 9)) for one in own]
