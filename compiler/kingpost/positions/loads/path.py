"""Follows the load path from the top down."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from kingpost.codes.actions import LoadCase
from kingpost.positions.frame.kinks import kink_warnings
from kingpost.positions.loads.contacts import contacts, with_bearings
from kingpost.positions.loads.patterns import Patterns
from kingpost.positions.loads.reactions import CaseReactions, case_reactions
from kingpost.positions.loads.row_wind import with_row_wind
from kingpost.positions.loads.surfaces import surface_loads
from kingpost.positions.loads.transfer import transfers
from kingpost.positions.sheeting.purlins import UnderSheeting
from kingpost.positions.sheeting.wind import with_local_wind
from kingpost.project.diagnostics import Diagnostic
from kingpost.project.frames.geometry import NORMAL_AXIS
from kingpost.project.frames.model import Beam, Frame, LineLoad, NodeLoad, Plane
from kingpost.project.load_path.model import ROOF, Take
from kingpost.project.model import Project
from kingpost.project.plausibility.doubts import doubt
from kingpost.records import record

_SHORT_OF_A_ROW = 0.99


@record
class LoadPath:
    project: Project  # with every load and load case
    reactions: Mapping[str, CaseReactions]  # of the positions that others take from

    @property
    def mirrors(self) -> Mapping[str, str]:
        return _mirrors(self.project)

    def takers(self, position: str, support: str) -> list[tuple[Frame, Take]]:
        frames = self.project.frames.values()
        return [
            (one, take) for one in frames for take in one.takes if (take.position, take.support) == (position, support)
        ]

    def sides_left(self, position: str, support: str) -> list[bool]:
        """Those on which no position takes all of the support; True is its mirror image."""
        source = self.project.frames[position]
        if source.lies_on:
            return []
        sides = (False, True) if source.mirrored else (False,)
        return [side for side in sides if self.share_taken(source, support, side) < _SHORT_OF_A_ROW]

    def warnings(self) -> Iterator[Diagnostic]:
        yield from kink_warnings(self.project)
        # With any frame at all, the balance reports these.
        for name, surface in () if self.project.frames else self.project.surfaces.items():
            yield doubt(surface.location, "uncarried_surface", surface=name)

    def share_taken(self, source: Frame, support: str, mirror_image: bool) -> float:
        row, share = source.row, 0.0
        for frame, take in self.takers(source.id, support):
            if take.mirror_image == mirror_image or frame.mirrored:
                length = sum(math.dist(*frame.ends(name)) for name in take.members)
                if take.node is not None or take.at is not None:
                    length = (frame.row.length or math.inf) if frame.row else frame.width or 0.0
                share += length / row.length if row and row.length else 1.0
        return share


def follow_load_path(project: Project) -> LoadPath:
    """The project's frames are in the order of the load path."""
    project = with_row_wind(project)
    cases, mirrors = dict(project.cases), _mirrors(project)
    patterns = Patterns(cases, project.surfaces)
    sources = {take.position for frame in project.frames.values() for take in frame.takes}
    frames: dict[str, Frame] = {}
    reactions: dict[str, CaseReactions] = {}
    for name, frame in project.frames.items():
        above = transfers(frame, frames, reactions)
        taken = [load for transfer in above for case in project.cases for load in transfer.loads(case)]
        carried, greatest = _carried(project, frame)
        frame = replace(frame, loads=(*frame.loads, *carried, *taken))
        frame = replace(frame, loads=(*frame.loads, *patterns.loads(frame, above, greatest)))
        frames[name] = _in_its_plane(with_bearings(frame, project.frames.values()))
        if name in sources or frame.sheeting:
            reactions[name] = case_reactions(frames[name], cases, mirrors)
        frames[name] = with_local_wind(project, frames[name])
    for name, frame in frames.items():
        frames[name] = replace(frame, contacts=tuple(contacts(transfers(frame, frames, reactions), cases)))
    added = {
        f"cases.{case.id}": project.locations[f"cases.{case.pattern_of}"] for case in cases.values() if case.pattern_of
    }
    loaded = replace(project, cases=_by_family(cases), frames=frames, locations={**project.locations, **added})
    return LoadPath(loaded, reactions)


def _carried(project: Project, frame: Frame) -> tuple[list[LineLoad], Mapping[str, list[LineLoad]]]:
    """The loads of its surfaces; and under sheeting, the greatest that the patterns of each imposed case give."""
    sheet = next((one for one in project.frames.values() if one.lies_on == frame.id), None)
    if sheet is None:
        return surface_loads(project, frame), {}
    under = UnderSheeting(project, sheet, frame)
    rest = replace(frame, strips=tuple(strip for strip in frame.strips if strip.surface != ROOF))
    return [*under.loads(), *surface_loads(project, rest)], under.greatest()


def _mirrors(project: Project) -> dict[str, str]:
    climate = project.site.climate
    return {load.case.id: load.mirror for load in climate.loads if load.mirror} if climate else {}


def _by_family(cases: Mapping[str, LoadCase]) -> dict[str, LoadCase]:
    """Each pattern after its whole load."""
    order = list(cases)
    return dict(sorted(cases.items(), key=lambda item: order.index(item[1].pattern_of or item[0])))


def _in_its_plane(frame: Frame) -> Frame:
    """A beam that stands upright and gets no load from the side is a plane frame, which reads more easily."""
    if not isinstance(frame.written_out, Beam) or frame.strains or any(one.rotation for one in frame.members.values()):
        return frame
    start, end = frame.ends("1")
    plane: Plane = "XZ" if abs(end[0] - start[0]) > abs(end[1] - start[1]) else "YZ"
    for load in frame.loads:
        local = not isinstance(load, NodeLoad) and load.local
        normal = 1 if local else NORMAL_AXIS[plane]
        forces = (load.line, load.line_end) if isinstance(load, LineLoad) else (load.force,)
        turning = () if isinstance(load, LineLoad) else (*load.moment[:normal], *load.moment[normal + 1 :])
        if any(force[normal] for force in forces) or any(turning):
            return frame
    return replace(frame, plane=plane)
