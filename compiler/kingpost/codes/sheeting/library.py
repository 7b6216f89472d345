"""The sheets that a project may name: the catalogue's and its own."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import field

from kingpost.codes.profile import Profile
from kingpost.codes.sheeting.catalogue import catalogue
from kingpost.codes.sheeting.derivation import Shape
from kingpost.codes.sheeting.shaped import shaped_sheet
from kingpost.codes.sheeting.sheet import Sheet
from kingpost.records import record


@record
class Library:
    """It notes which sheets are found, so that the report can describe them."""

    stated: Sequence[Sheet] = ()
    shapes: Mapping[str, Shape] = field(default_factory=dict)
    code: Profile | None = None
    used: dict[tuple[str, str, float], Sheet] = field(default_factory=dict)
    singled_out: set[Sheet] = field(default_factory=set)  # those of positions and worked cases

    def listed(self, profile: str) -> list[Sheet]:
        """The grades and thicknesses in which this profile has values."""
        return [sheet for sheet in (*self.stated, *catalogue()) if sheet.profile == profile]

    def find(self, profile: str, grade: str, t_nom: float, one_of_many: bool = False) -> Sheet | None:
        key = (profile, grade, round(t_nom, 9))
        if sheet := self.used.get(key) or self._look_up(profile, grade, t_nom):
            self.used[key] = sheet
            if not one_of_many:
                self.singled_out.add(sheet)
        return sheet

    def _look_up(self, profile: str, grade: str, t_nom: float) -> Sheet | None:
        if profile in self.shapes and self.code:
            return shaped_sheet(self.shapes[profile], grade, t_nom, self.code)
        fitting = (sheet for sheet in self.listed(profile) if sheet.grade == grade)
        return next((sheet for sheet in fitting if math.isclose(sheet.t_nom.value, t_nom)), None)
