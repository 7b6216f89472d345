"""Verifies that the load of every surface arrives at the supports."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from kingpost.calc.verification import Status, Verification
from kingpost.codes.outline import Outline
from kingpost.positions.foundations import Foundations
from kingpost.positions.frame.batches import WHOLE_FRAME
from kingpost.positions.frame.loading import case_totals, make_loads
from kingpost.positions.frame.structure import Structure
from kingpost.positions.loads.cover import Cover
from kingpost.positions.loads.handover import handover_fault
from kingpost.positions.loads.path import LoadPath
from kingpost.positions.loads.repeats import Repeats
from kingpost.positions.loads.totals import downward_forces
from kingpost.positions.sheeting.supports import support_fault
from kingpost.project.frames.model import Load
from kingpost.project.load_path.model import ENVELOPE, ROOF, FromSupport, FromSurface, Surface
from kingpost.project.text import Text
from kingpost.records import record

CHECKS = SURFACE_LOAD, SUPPORT_LOAD = ("surface_load", "support_load")
TOLERANCE = 0.01


@record
class Line:
    """The vertical force of one case on one surface, positive downwards."""

    surface: str
    case: str
    whole: float
    carried: float  # on the part that positions carry
    gross: float  # the whole with every patch counted positive, since those of the wind may cancel
    on_supports: float | None = None

    @property
    def is_carried(self) -> bool:
        return abs(self.whole - self.carried) <= TOLERANCE * self.gross

    @property
    def arrives(self) -> bool:
        arrived = self.carried if self.on_supports is None else self.on_supports
        return bool(np.sign(self.carried) * (self.carried - arrived) <= TOLERANCE * self.gross)


@record
class Balance:
    path: LoadPath
    foundations: Mapping[str, Foundations]

    @cached_property
    def covers(self) -> Mapping[str, Cover]:
        """Of the surfaces whose size is known."""
        project = self.path.project
        if project.building is None:
            return {}
        return {name: Cover(project, name, Outline(project.building)) for name in ENVELOPE if name in project.surfaces}

    @cached_property
    def lines(self) -> list[Line]:
        return [line for cover in self.covers.values() for line in self._lines(cover)]

    @cached_property
    def repeated(self) -> list[str]:
        """The positions that stand for others like them, so that the model holds only some of the roof's supports."""
        frames, repeats = self.path.project.frames, Repeats(self.path.project)
        slices = [
            frame.id
            for frame in frames.values()
            for take in frame.takes
            if (row := frames[take.position].row)
            and (repeats.is_typical(frame, row.axis) or repeats.ends_meet(frame, row.axis))
        ]
        return list(dict.fromkeys([*(self.covers[ROOF].repeated if ROOF in self.covers else ()), *slices]))

    @cached_property
    def compares_wind(self) -> bool:
        """Zones that count twice, or for more than their own area, may shift the sum of the wind either way."""
        has_rows = any(frame.row and not frame.lies_on for frame in self.path.project.frames.values())
        return ROOF in self.covers and not (has_rows or self.repeated or self.covers[ROOF].overlaps)

    @cached_property
    def sums_supports(self) -> bool:
        frames = self.path.project.frames.values()
        bedded = any(one.bedding_y or one.bedding_z for frame in frames for one in frame.members.values())
        return not (self.repeated or bedded) and all(one.reactions for one in self.foundations.values())

    def verifications(self) -> Iterator[Verification]:
        """Only what does not pass. A surface is listed with the first position that carries it, else with the first."""
        frames = self.path.project.frames
        for name, surface in self.path.project.surfaces.items() if frames else ():
            carriers = [one.id for one in frames.values() if any(strip.surface == name for strip in one.strips)]
            position = (carriers or list(frames))[0]
            if reason := self._not_all_carried(surface) if carriers else "not_carried":
                yield _gap(position, name, SURFACE_LOAD, reason, surface.carried_elsewhere)
        found = {name: handover_fault(self.path, one) or support_fault(self.path, one) for name, one in frames.items()}
        faults = {name: fault for name, fault in found.items() if fault}
        for name, fault in faults.items():
            yield _gap(name, WHOLE_FRAME, SUPPORT_LOAD, fault, frames[name].carried_elsewhere)
        if not faults and not all(line.arrives for line in self.lines):
            yield _gap(list(frames)[-1], WHOLE_FRAME, SUPPORT_LOAD, "load_lost", None)

    def exclusion(self, verification: Verification) -> Text | None:
        project = self.path.project
        if verification.check == SURFACE_LOAD:
            return project.surfaces[verification.part].carried_elsewhere
        return project.frames[verification.position].carried_elsewhere

    def _not_all_carried(self, surface: Surface) -> str | None:
        if not (cover := self.covers.get(surface.id)):
            return None
        # The area counts by itself, for a surface without weight still has its imposed load or its wind.
        short = cover.area(cover.left) > TOLERANCE * cover.area([*cover.carried, *cover.left]) or cover.has_hole
        light = not all(line.is_carried for line in self.lines if line.surface == surface.id)
        return "carried_in_part" if short or light else None

    def _lines(self, cover: Cover) -> Iterator[Line]:
        project, cells = self.path.project, [*cover.carried, *cover.left]
        sums = cover.surface == ROOF and bool(cover.carried) and self.sums_supports
        for case, weight in project.surfaces[cover.surface].dead.items():
            whole, carried = (float(weight.value) * cover.area(part) for part in (cells, cover.carried))
            yield Line(cover.surface, case, whole, carried, whole, self._on_supports(case) if sums else None)
        for load in project.site.climate.loads if project.site.climate and cover.surface == ROOF else ():
            if load.case.action == "snow" or self.compares_wind:
                forces, carried = list(downward_forces(load, cells)), sum(downward_forces(load, cover.carried))
                arrived = self._on_supports(load.case.id) if sums else None
                yield Line(ROOF, load.case.id, sum(forces), carried, sum(map(abs, forces)), arrived)

    def _on_supports(self, case: str) -> float:
        """Less all that does not come from the roof: the members' weight, other surfaces and stated loads."""
        cases = self.path.project.cases
        total = 0.0
        for name, one in self.foundations.items():
            others, mirrored = self._other_loads[name], one.result.frame.mirrored
            sides = [case, *[self.path.mirrors.get(case, case)] * mirrored]
            total += one.total(case)[2] + one.times * sum(others[list(cases).index(side)] for side in sides)
        return float(total)

    @cached_property
    def _other_loads(self) -> Mapping[str, list[float]]:
        """By position and case, positive upwards."""
        found = {}
        for name, frame in self.path.project.frames.items():
            bare = Structure(replace(frame, loads=tuple(load for load in frame.loads if not _is_of_the_path(load))))
            found[name] = case_totals(make_loads(bare, self.path.project.cases))[:, 2].tolist()
        return found


def _is_of_the_path(load: Load) -> bool:
    return isinstance(load.origin, FromSupport) or (
        isinstance(load.origin, FromSurface) and load.origin.surface == ROOF
    )


def _gap(position: str, part: str, check: str, reason: str, excuse: Text | None) -> Verification:
    if excuse:
        return Verification(position, part, check, Status.EXCLUDED)
    return Verification(position, part, check, Status.NOT_VERIFIED, reason=reason)
