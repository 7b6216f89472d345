"""The loads of purlins under sheeting: its reactions, in each band of the roof along Y."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from kingpost.codes.actions import LoadCase
from kingpost.codes.building import Range
from kingpost.codes.outline import Outline
from kingpost.fem.model import Floats
from kingpost.positions.loads.pressures import Pressures
from kingpost.positions.loads.reactions import case_reactions
from kingpost.positions.loads.surfaces import as_vector, pressures_on, strip_loads
from kingpost.project.frames.model import Frame, LineLoad
from kingpost.project.load_path.model import ROOF, FromSurface, Share, Strip
from kingpost.project.model import Project
from kingpost.project.sheeting.model import WIDTH
from kingpost.records import record

_AT_THE_END = 1e-3  # mm

Loading = tuple[LoadCase, Sequence[LineLoad]]


@record
class UnderSheeting:
    project: Project
    sheet: Frame
    carrier: Frame

    def loads(self) -> list[LineLoad]:
        """In place of those that the purlins would take straight from the roof."""
        bands = [(case, band) for case in self.project.cases.values() for band in self._bands(case.id)]
        reactions = self._reactions([(case, self._on_the_sheet(case.id, band)) for case, band in bands])
        by_case: dict[str, list[tuple[Range, Floats]]] = {}
        for (case, band), forces in zip(bands, reactions, strict=True):
            by_case.setdefault(case.id, []).append((band, forces))
        return [load for case, found in by_case.items() for load in self._on_purlins(case, found)]

    def greatest(self) -> dict[str, list[LineLoad]]:
        """For each imposed case, with the spans loaded that press on that purlin."""
        found = {}
        for case in self.project.cases.values() if self.sheet.patterned else ():
            if case.action == "imposed" and (whole := self._on_the_sheet(case.id, self._length)):
                by_span = self._reactions(
                    [
                        (case, [replace(load, members=(name,)) for load in whole if name in load.members])
                        for name in self.sheet.members
                    ]
                )
                pressing = (by_span * (by_span[:, :, 2:] > 0)).sum(axis=0)
                found[case.id] = list(self._on_purlins(case.id, [(self._length, pressing)]))
        return found

    @cached_property
    def _outline(self) -> Outline:
        assert self.project.building is not None
        return Outline(self.project.building)

    @property
    def _length(self) -> Range:
        building = self._outline.building
        return -building.verge, building.length + building.verge

    @cached_property
    def _pressures(self) -> Mapping[str, Pressures]:
        return {one.case: one.on("roof") for one in pressures_on(self.project, ROOF)}

    def _bands(self, case: str) -> list[Range]:
        return self._pressures[case].cut(1, self._length) if case in self._pressures else [self._length]

    def _on_the_sheet(self, case: str, band: Range) -> list[LineLoad]:
        assert self.sheet.row is not None
        within = replace(self.sheet, row=replace(self.sheet.row, extent=band))
        pressures = [self._pressures[case]] if case in self._pressures else []
        stated = [load for load in self.sheet.loads if load.case == case and isinstance(load, LineLoad)]
        return [*stated, *strip_loads(within, within.strips[0], self._outline, pressures)]

    def _reactions(self, loadings: Sequence[Loading]) -> Floats:
        """(loadings, supports, 3), per width."""
        cases = {str(number): case for number, (case, _) in enumerate(loadings)}
        loads = tuple(replace(load, case=str(number)) for number, (_, own) in enumerate(loadings) for load in own)
        solved = case_reactions(replace(self.sheet, loads=loads), cases, {})
        return np.array([solved.by_case[name][:, :3] for name in cases]) / WIDTH

    def _on_purlins(self, case: str, bands: Sequence[tuple[Range, Floats]]) -> Iterator[LineLoad]:
        for number, strip in enumerate(one for one in self.carrier.strips if one.surface == ROOF):
            runs: list[tuple[Range, str, Floats]] = []
            for band, forces in bands:
                name, force = (
                    self._of_a_row(case, forces) if self.carrier.row else (self._names[number], forces[number])
                )
                if runs and runs[-1][1] == name and np.allclose(runs[-1][2], force, rtol=1e-9, atol=0):
                    band = (runs.pop()[0][0], band[1])
                runs.append((band, name, force))
            for band, name, force in (run for run in runs if run[2].any()):
                yield from self._line_loads(case, strip, band, name, force)

    @cached_property
    def _names(self) -> list[str]:
        return [f"{self.sheet.id}.{support}" for support in self.sheet.supports]

    @cached_property
    def _lightness(self) -> Floats:
        """By how much the permanent load on each support falls short of that which a row takes."""
        permanent = [case for case in self.project.cases.values() if case.permanent]
        if not permanent:
            return np.zeros(len(self._names))
        weights = self._reactions([(case, self._on_the_sheet(case.id, self._length)) for case in permanent])[:, :, 2]
        return np.asarray((weights.max(axis=1, keepdims=True) - weights).sum(axis=0).round(9))

    def _of_a_row(self, case: str, forces: Floats) -> tuple[str, Floats]:
        """A row stands for the purlins under all supports, and takes the extreme that its zones would give it."""
        assert self.carrier.row and self.carrier.row.extent
        vertical, own = forces[:, 2].round(9), self.project.cases[case]
        index = int(np.abs(vertical).argmax())
        if case in self._pressures:
            shares = [Share(name, (value, value), WIDTH) for name, value in zip(self._names, vertical, strict=True)]
            index = self._names.index(self._pressures[case].worst(shares, self.carrier.row.extent).zone)
        if own.action == "wind" and not own.goes_with and vertical[index] == vertical.min() < 0:
            # The weight of the heaviest purlin does not hold down a lighter one.
            index = int(np.where(vertical < 0, vertical - self._lightness, 0).argmin())
            if lacking := self._lightness[index]:
                return f"{self._names[index]} − ΔG", forces[index] - [0, 0, lacking]
        return self._names[index], forces[index]

    def _line_loads(self, case: str, strip: Strip, band: Range, support: str, force: Floats) -> Iterator[LineLoad]:
        reaches: dict[tuple[float, float | None], list[str]] = {}
        for name in strip.members:
            first, last = self.carrier.ends(name)
            start, end = max(band[0], first[1]) - first[1], min(band[1], last[1]) - first[1]
            if end - start > _AT_THE_END:
                to_the_end = end > math.dist(first, last) - _AT_THE_END
                reaches.setdefault((start, None if to_the_end else end), []).append(name)
        line, origin = as_vector(-force), FromSurface(ROOF, "normal", (), through=support)
        for reach, names in reaches.items():
            yield LineLoad(
                case, tuple(names), None, line, line, None, None, *reach, False, False, None, strip.location, origin
            )
