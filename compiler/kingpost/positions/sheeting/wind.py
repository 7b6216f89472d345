"""The wind on sheeting itself, which is a small area."""

from dataclasses import replace

from kingpost.calc.terms import Quantity, step
from kingpost.calc.units import M2, M
from kingpost.codes.climate.local_wind import LocalWind, local_wind
from kingpost.codes.outline import Outline
from kingpost.positions.loads.pressures import Pressures
from kingpost.positions.loads.surfaces import strip_loads
from kingpost.project.frames.model import Frame
from kingpost.project.load_path.model import FromSurface
from kingpost.project.model import Project
from kingpost.project.sheeting.model import WIDTH


def wind_on_sheeting(project: Project, frame: Frame) -> LocalWind | None:
    """The loaded area is that of the shortest span or overhang of the strip."""
    climate, sheeting = project.site.climate, frame.sheeting
    if not (sheeting and frame.strips and climate and climate.wind):
        return None
    shortest = Quantity("L_min", min(filter(None, (*sheeting.spans, *sheeting.overhangs))), M, "model")
    area = step("A_w", shortest * Quantity("b_strip", WIDTH, M, "model"), unit=M2)
    return local_wind(climate.wind, area, project.profile)


def with_local_wind(project: Project, frame: Frame) -> Frame:
    """For its own verification, after its reactions are known."""
    if not (local := wind_on_sheeting(project, frame)):
        return frame
    assert project.site.climate and project.building
    raised = {
        load.case.id: Pressures(load.case.id, load.acts, patches, load.pressed)
        for load in project.site.climate.loads
        if (patches := local.patches.get(load.case.pattern_of or load.case.id))
    }
    kept = [load for load in frame.loads if not (load.case in raised and isinstance(load.origin, FromSurface))]
    outline = Outline(project.building)
    return replace(frame, loads=(*kept, *strip_loads(frame, frame.strips[0], outline, raised.values())))
