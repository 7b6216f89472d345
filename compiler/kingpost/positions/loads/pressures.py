"""A load case on one face of the building, read along a member or over a strip."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from kingpost.codes.building import Face, Patch, Range
from kingpost.project.load_path.model import Acts, Share
from kingpost.records import record

EVERYWHERE: Range = (-1e12, 1e12)
_SLIVER = 1e-3  # mm


@record
class Pressures:
    case: str
    acts: Acts
    patches: Sequence[Patch]
    pressed: tuple[Range, ...] = ()

    def on(self, face: Face) -> "Pressures":
        return Pressures(self.case, self.acts, [patch for patch in self.patches if patch.face == face], self.pressed)

    def cut(self, axis: int, reach: Range) -> list[Range]:
        """The reach along X or Y, divided wherever a patch begins or ends."""
        cuts = [reach[0]]
        for edge in sorted({edge for patch in self.patches for edge in (patch.x, patch.y)[axis]}):
            if cuts[-1] + _SLIVER < edge < reach[1] - _SLIVER:
                cuts.append(edge)
        return list(pairwise([*cuts, reach[1]]))

    def share(self, x: Range | None, y: Range | None, width: float) -> Share:
        """Of a cell that no patch divides, with the pressures at both ends of `x`. None stands for anywhere."""
        covering = [patch for patch in self.patches if _covers(patch.x, x) and _covers(patch.y, y)]
        first, last = (sum(_value(patch, place) for patch in covering) for place in x or (None, None))
        zones = [patch.zone for patch in covering if patch.zone]
        adds_up = len(zones) == len(covering) > 1 and all(patch.values[0] == patch.values[1] for patch in covering)
        terms = tuple(patch.values[0] for patch in covering) if adds_up else ()
        return Share("+".join(zones), (first, last), width, terms)

    def worst(self, shares: Sequence[Share], x: Range | None) -> Share:
        """What stands for all of them: the most suction where the case lifts this part, else the most pressure."""
        if self.acts != "normal" or (x is not None and any(_covers(part, x) for part in self.pressed)):
            return max(shares, key=lambda share: sum(share.pressures))
        if x is None:
            return max(shares, key=lambda share: abs(sum(share.pressures)))
        return min(shares, key=lambda share: sum(share.pressures))


def uniform(case: str, acts: Acts, value: float, faces: Sequence[Face]) -> Pressures:
    return Pressures(case, acts, [Patch(face, "", EVERYWHERE, EVERYWHERE, (value, value)) for face in faces])


def mean(share: Share) -> Share:
    value = sum(share.pressures) / 2
    return replace(share, pressures=(value, value))


def _covers(extent: Range, cell: Range | None) -> bool:
    return cell is None or extent[0] <= (cell[0] + cell[1]) / 2 < extent[1]


def _value(patch: Patch, x: float | None) -> float:
    (start, end), (first, last) = patch.x, patch.values
    return first if first == last or x is None else first + (last - first) * (x - start) / (end - start)
