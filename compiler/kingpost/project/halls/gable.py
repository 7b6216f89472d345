"""Writes out a gable's posts and rails, and shares its area out among them and the arch above.

Between two posts with rails the cladding spans upright, from rail to rail. Elsewhere it spans across, to the posts and
the arch. Without posts it spans from the ground to the arch.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from kingpost.codes.building import Range
from kingpost.project.halls.draft import HINGE, LOOSE_END, braced_over
from kingpost.project.halls.roof import Roof
from kingpost.project.load_path.model import GABLES
from kingpost.records import record

_DEPTH_ALONG_Y = "90 deg"
_SHORTEST_POST = 500.0  # mm
_HEADROOM = 0.25  # between a rail and the head of a post, over the rails' spacing


@record
class Gable:
    roof: Roof
    number: int  # of its arch
    arch_members: Sequence[str]

    def write(self) -> None:
        posts = [self._post(index) for index in range(len(self._stations))]
        if not posts:
            ends = pairwise(self.roof.arch.points)
            for member, (start, end), across in zip(self.arch_members, ends, self._reaches, strict=True):
                half_way = (self._base + (start[1] + end[1]) / 2) / 2
                self.roof.draft.carry(GABLES, [member], across, (half_way, math.inf))
            return
        whole, width = (self._base, math.inf), self.roof.arch.cladding.building.width
        first, last = self._x(0), self._x(-1)
        self._on_arch((0, first / 2), whole)
        self._on_arch(((last + width) / 2, width), whole)
        self.roof.draft.carry(GABLES, posts[0], (first / 2, first), whole)
        self.roof.draft.carry(GABLES, posts[-1], (last, (last + width) / 2), whole)
        for index in range(len(posts) - 1):
            if self._levels(index):
                self._rails(index)
            else:
                middle = (self._x(index) + self._x(index + 1)) / 2
                self.roof.draft.carry(GABLES, posts[index], (self._x(index), middle), whole)
                self.roof.draft.carry(GABLES, posts[index + 1], (middle, self._x(index + 1)), whole)

    @property
    def _base(self) -> float:
        return self.roof.arch.outline.building.eaves_height

    @cached_property
    def _reaches(self) -> list[Range]:
        """Of the arch's members along X; those at the feet reach out to the cladding."""
        left, right = self.roof.arch.cladding.edges
        return list(pairwise([left, *(x for x, _ in self.roof.arch.points[1:-1]), right]))

    @cached_property
    def _stations(self) -> list[int]:
        """Of the posts: from the crown outwards, each time the farthest purlin that the spacing allows."""
        arch, spec = self.roof.arch, self.roof.spec.posts
        if spec is None:
            return []
        stations = [arch.crown]
        for foot in (0, len(arch.arcs) - 1):
            last = arch.crown
            while abs(arch.points[foot][0] - arch.points[last][0]) > spec.spacing:
                beyond = [one for one in arch.purlins if min(last, foot) < one < max(last, foot)]
                beyond = [one for one in beyond if arch.points[one][1] - self._base >= _SHORTEST_POST]
                if not beyond:
                    break
                beyond.sort(key=lambda one: abs(one - last))
                near = [one for one in beyond if abs(arch.points[one][0] - arch.points[last][0]) <= spec.spacing]
                stations.append(last := (near or beyond[:1])[-1])
        return sorted(stations)

    def _x(self, post: int) -> float:
        return self.roof.arch.points[self._stations[post]][0]

    def _head(self, post: int) -> float:
        return self.roof.arch.points[self._stations[post]][1]

    def _levels(self, post: int) -> list[float]:
        """Of the rails between this post and the next."""
        rails = self.roof.spec.rails
        if rails is None or not 0 <= post < len(self._stations) - 1:
            return []
        count = math.floor((min(self._head(post), self._head(post + 1)) - self._base) / rails.spacing - _HEADROOM)
        return [self._base + level * rails.spacing for level in range(1, count + 1)]

    def _name(self, post: int, level: int = 0) -> str:
        return f"{'C' if self.number == 1 else 'D'}{post + 1}{f'.{level}' if level else ''}"

    def _post(self, post: int) -> list[str]:
        draft, spec, y = self.roof.draft, self.roof.spec.posts, (self.number - 1) * self.roof.bay
        assert spec is not None
        heights = [self._base, *max(self._levels(post - 1), self._levels(post), key=len)]
        nodes = [draft.node(self._name(post, level), self._x(post), y, z, not level) for level, z in enumerate(heights)]
        nodes.append(self.roof.node(self.number, self._stations[post]))
        chain = f"post{self._name(post)}"
        # The rails tie the posts to one another but to nothing that stands, so they shorten no length.
        draft.design_members[chain] = "posts", braced_over(self._head(post) - self._base)
        members = []
        for start, end in pairwise(nodes):
            releases = {"release_start": HINGE * (start == nodes[0]), "release_end": LOOSE_END * (end == nodes[-1])}
            members.append(
                draft.member(start, end, spec, "posts", rotation=_DEPTH_ALONG_Y, design_member=chain, **releases)
            )
        return members

    def _rails(self, post: int) -> None:
        draft, spec, levels = self.roof.draft, self.roof.spec.rails, self._levels(post)
        assert spec is not None
        across, top = (self._x(post), self._x(post + 1)), (self._head(post) + self._head(post + 1)) / 2
        bounds = [self._base, *((low + high) / 2 for low, high in pairwise([*levels, top]))]
        for level, heights in enumerate(pairwise(bounds), 1):
            ends, chain = (self._name(post, level), self._name(post + 1, level)), f"rail{self._name(post, level)}"
            keys = {"rotation": _DEPTH_ALONG_Y, "release_start": HINGE, "release_end": LOOSE_END}
            draft.carry(GABLES, [draft.member(*ends, spec, "rails", design_member=chain, **keys)], across, heights)
            draft.design_members[chain] = "rails", braced_over(across[1] - across[0])
        self._on_arch(across, (bounds[-1], math.inf))

    def _on_arch(self, across: Range, heights: Range) -> None:
        for member, (start, end) in zip(self.arch_members, self._reaches, strict=True):
            low, high = max(start, across[0]), min(end, across[1])
            if high - low > 1e-6:
                self.roof.draft.carry(GABLES, [member], (low, high), heights)
