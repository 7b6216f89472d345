"""Finds the member ends that have a joint, and what each of them meets."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from kingpost.project.frames.geometry import cross_axes
from kingpost.project.frames.model import Frame, Member
from kingpost.project.joints.model import End, Host, Setup, Timber
from kingpost.project.schema.joint import BracketSpec, JointSpec
from kingpost.project.wording import listed, quoted, suggestion
from kingpost.records import record

SUPPORTS = "supports"
_SQUARE = math.cos(math.radians(10))
_IN_LINE = math.cos(math.radians(30))
_STEEPEST_TIE = math.radians(20)

Axes = NDArray[np.float64]  # rows x, y and z


def selection_faults(spec: JointSpec, frame: Frame) -> Iterator[tuple[str, str]]:
    groups = {one.group for one in frame.members.values() if one.group}
    if (spec.group is None) == (spec.member is None):
        yield "group", 'say whose ends have the joint, with one of "group" and "member"; or type its "forces"'
    known = {"group": groups, "on": {*groups, SUPPORTS}, "member": frame.members.keys(), "node": frame.nodes.keys()}
    known |= {"apart": groups} if isinstance(spec, BracketSpec) else {}
    for key, names in known.items():
        for name in (name for name in getattr(spec, key) or () if name not in names):
            kind = "group" if key in ("on", "apart") else key
            yield key, f"{quoted(frame.id)} has no {kind} {quoted(name)}{suggestion(name, names)}"
    if spec.on and SUPPORTS in spec.on and len(spec.on) > 1:
        yield "on", "the ends on supports and those on other members need a joint each"


@record
class Ends:
    spec: JointSpec
    frame: Frame

    @cached_property
    def chosen(self) -> list[tuple[Member, str]]:
        """A place where a member only runs on is no end, unless its node is named."""
        spec, found = self.spec, []
        for member in self.frame.members.values():
            if member.group in (spec.group or ()) or member.id in (spec.member or ()):
                nodes = [node for node in (member.start, member.end) if spec.node is None or node in spec.node]
                found += [(member, node) for node in nodes if (spec.node or not self._runs_on(member, node))]
        if spec.on == [SUPPORTS]:
            return [(member, node) for member, node in found if node in self.frame.supports]
        return [(member, node) for member, node in found if spec.on is None or self._hosts(member, node)]

    def faults(self) -> Iterator[str]:
        if not self.chosen:
            yield "no member end is chosen; a member that runs on through a node has no end there"
        ties_allowed = self.spec.kind == "side_plates" and self.spec.on not in (None, [SUPPORTS])
        unfit = [one.id for one, _ in self.chosen if not (_is_timber(one) or (ties_allowed and _is_tie(one)))]
        if unfit:
            kinds = 'rectangular timber, or with "side_plates" a pin-ended steel bar on timber'
            yield f"a joint takes {kinds}, which the members {listed(dict.fromkeys(unfit))} are not"

    def ends(self) -> tuple[End, ...]:
        ends = [self._end(member, node) for member, node in self.chosen]
        if not isinstance(self.spec, BracketSpec):
            return tuple(ends)
        if self.spec.anchors is None:
            return tuple(map(self._shared, ends))
        # A brace may be fixed to the bracket or to the timber, so the end is verified without it and with it.
        sums = [replace(end, others=self._others(end.node, self.spec.apart or [])) for end in ends]
        return (*ends, *(end for end in sums if end.others))

    def _others(self, node: str, apart: Sequence[str]) -> tuple[str, ...]:
        own = {member.id for member, at in self.chosen if at == node}
        return tuple(one.id for one in self._at_node[node] if one.id not in own and one.group not in apart)

    @cached_property
    def _at_node(self) -> dict[str, list[Member]]:
        at_node = defaultdict(list)
        for member in self.frame.members.values():
            at_node[member.start].append(member)
            at_node[member.end].append(member)
        return at_node

    @cached_property
    def _known_axes(self) -> dict[tuple[str, str], Axes]:
        return {}

    def _axes(self, member: Member, node: str) -> Axes:
        if (member.id, node) not in self._known_axes:
            self._known_axes[member.id, node] = self._find_axes(member, node)
        return self._known_axes[member.id, node]

    def _find_axes(self, member: Member, node: str) -> Axes:
        start, end = self.frame.ends(member.id)
        across, turn = cross_axes(start, end, member.rotation), 1 if node == member.start else -1
        return np.array(
            [turn * np.subtract(end, start) / math.dist(start, end), turn * np.array(across["y"]), across["z"]]
        )

    def _in_line(self, member: Member, other: Member, node: str) -> bool:
        return bool(self._axes(member, node)[0] @ self._axes(other, node)[0] < -_IN_LINE)

    def _continues(self, member: Member, other: Member, node: str) -> bool:
        if other is member or _is_hinged(member, node) or _is_hinged(other, node):
            return False
        if member.design_member or other.design_member:
            return member.design_member == other.design_member
        return member.group == other.group and self._in_line(member, other, node)

    def _runs_on(self, member: Member, node: str) -> bool:
        return any(self._continues(member, other, node) for other in self._at_node[node])

    def _hosts(self, member: Member, node: str) -> list[Member]:
        others = [one for one in self._at_node[node] if one is not member and not self._continues(member, one, node)]
        return [one for one in others if one.group in (self.spec.on or ())]

    def _end(self, member: Member, node: str) -> End:
        timber = Timber(member.material, member.section.b, _least_depth(member)) if _is_timber(member) else None
        end = End(member.id, node, node == member.start, Setup(timber))
        if not (hosts := self._hosts(member, node)):
            return end
        # A host that runs on is taken before one that ends here.
        pairs = [
            (one, other) for one in hosts for other in hosts if other is not one and self._is_one_host(one, other, node)
        ]
        pieces = pairs[0] if pairs else hosts[:1]
        if reason := self._host_fault(pieces):
            return replace(end, setup=None, reason=reason)
        return self._on_host(end, timber, self._axes(member, node), pieces)

    def _is_one_host(self, one: Member, other: Member, node: str) -> bool:
        """At a hinge the two halves of an arch still give one face."""
        return self._continues(one, other, node) or (one.group == other.group and self._in_line(one, other, node))

    def _host_fault(self, pieces: Sequence[Member]) -> str | None:
        if not all(map(_is_timber, pieces)):
            return "host_not_timber"
        return "host_ends" if len(pieces) == 1 and self.spec.host_end is None else None

    def _on_host(self, end: End, timber: Timber | None, own: Axes, pieces: Sequence[Member]) -> End:
        frames = [self._axes(one, end.node) for one in pieces]
        grain = _unit(frames[0][0] - frames[-1][0]) if len(pieces) > 1 else frames[0][0]
        faces = np.array([frames[0][1], np.cross(grain, frames[0][1])])
        bracket, tilt = isinstance(self.spec, BracketSpec), 0.0
        if timber is None:
            normal = faces[np.abs(faces @ own[0]).argmin()]
            tilt, along = math.asin(abs(normal @ own[0])), _unit(own[0] - (normal @ own[0]) * normal)
            own = np.array([along, normal, np.cross(along, normal)])
        normal, u = (own[0], own[1]) if bracket else (own[1], -own[0])
        squareness = np.abs(faces @ normal)
        if squareness.max() < _SQUARE or tilt > _STEEPEST_TIE:
            return replace(end, setup=None, reason="host_askew")
        weakest = min(pieces, key=lambda one: one.material["rho_k"]).material
        if weakest.family == "lvl" and squareness.argmax():
            return replace(end, setup=None, reason="lvl_edge")
        size = min(one.section.b for one in pieces), min(map(_least_depth, pieces))
        thickness, face = size[::-1] if squareness.argmax() else size
        angle = _whole_degrees(math.atan2(grain @ own[2], grain @ u))
        if len(pieces) > 1:
            host = Host(weakest, thickness, face, _whole_degrees(angle % math.pi) % math.pi)
        else:
            host = Host(weakest, thickness, face, angle, self.spec.host_end or 0.0)
        x, y, z = (-math.sin(host.angle) * u + math.cos(host.angle) * own[2]).tolist()
        return replace(end, setup=Setup(timber, host, tilt=_whole_degrees(tilt)), across_host=(x, y, z))

    def _shared(self, end: End) -> End:
        """Whichever joint the member opposite has, its screws may meet these."""
        member = self.frame.members[end.member]
        facing = any(self._in_line(member, other, end.node) for other in self._at_node[end.node])
        return replace(end, setup=replace(end.setup, shared=True)) if end.setup and end.setup.host and facing else end


def _is_timber(member: Member) -> bool:
    return member.material.is_timber and member.section.shape == "rectangle"


def _is_tie(member: Member) -> bool:
    return member.material.family == "steel" and member.kind != "beam"


def _is_hinged(member: Member, node: str) -> bool:
    starts = node == member.start
    loose = (member.release_start, member.spring_start) if starts else (member.release_end, member.spring_end)
    return member.kind != "beam" or any("My" in forces for forces in loose)


def _least_depth(member: Member) -> float:
    return round(min(member.shaping.depths) if member.shaping else member.section.h, 3)


def _whole_degrees(angle: float) -> float:
    return math.radians(round(math.degrees(angle)))


def _unit(vector: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.asarray(vector / np.linalg.norm(vector))
