"""A frame's nodes and what connects them, known even where a section or material is at fault."""

import math
from collections import Counter, defaultdict
from functools import cached_property

from kingpost.project.frames.geometry import NEGLIGIBLE, NORMAL_AXIS, axes_out_of_plane, coincident_pairs, panel_fault
from kingpost.project.frames.model import Node, Plane, Vector
from kingpost.project.reading import Named, Reading
from kingpost.project.schema.frame import MemberOutline, PanelOutline
from kingpost.project.wording import listed, quoted
from kingpost.records import record


@record
class Skeleton:
    plane: Plane | None
    nodes: dict[str, Node]
    members: dict[str, MemberOutline]
    panels: dict[str, PanelOutline]
    complete: bool  # every member and panel is here, so what none of them uses is truly unused

    @cached_property
    def used_nodes(self) -> frozenset[str]:
        ends = [node for member in self.members.values() for node in (member.start, member.end)]
        return frozenset(ends).union(*(panel.nodes for panel in self.panels.values()))

    @cached_property
    def groups(self) -> dict[str, list[MemberOutline]]:
        """The members of each group; a group of panels alone has none."""
        groups: dict[str, list[MemberOutline]] = {panel.group: [] for panel in self.panels.values() if panel.group}
        for member in self.members.values():
            if member.group:
                groups.setdefault(member.group, []).append(member)
        return groups

    @cached_property
    def design_members(self) -> dict[str, list[MemberOutline]]:
        chains = defaultdict(list)
        for member in self.members.values():
            if member.design_member:
                chains[member.design_member].append(member)
        return dict(chains)

    @cached_property
    def middles(self) -> dict[str, list[float]]:
        placed = ((one.id, self.ends(one)) for one in self.members.values())
        return {name: [(start + end) / 2 for start, end in zip(*ends, strict=True)] for name, ends in placed if ends}

    def is_unused(self, node: str) -> bool:
        return self.complete and node not in self.used_nodes

    def ends(self, member: MemberOutline) -> tuple[Vector, Vector] | None:
        """None where a node is at fault."""
        if member.start in self.nodes and member.end in self.nodes:
            return self.nodes[member.start].position, self.nodes[member.end].position
        return None

    def axes_out_of_plane(self, member: MemberOutline, rotation: float) -> set[str]:
        """Of local y and z. Empty in a space frame, and where the member's place has its own error."""
        if not self.plane or not (ends := self.ends(member)) or math.dist(*ends) < NEGLIGIBLE:
            return set()
        normal = NORMAL_AXIS[self.plane]
        if abs(ends[0][normal] - ends[1][normal]) > 2 * NEGLIGIBLE:
            return set()
        return axes_out_of_plane(*ends, rotation, self.plane)


def check_skeleton(reading: Reading, skeleton: Skeleton, members: Named, panels: Named) -> None:
    for name, member in skeleton.members.items():
        if member.start == member.end or ((ends := skeleton.ends(member)) and math.dist(*ends) < NEGLIGIBLE):
            span = f"from {quoted(member.start)} to {quoted(member.end)}"
            reading.error(members.entries[name].location, f"the member {quoted(name)} {span} has zero length")
    for name, panel in skeleton.panels.items():
        corners = [skeleton.nodes[node].position for node in panel.nodes if node in skeleton.nodes]
        if len(corners) == len(panel.nodes) and (fault := panel_fault(corners)):
            reading.error(panels.entries[name].at("nodes"), f"the panel {quoted(name)} {fault}")
    if skeleton.complete:
        for name, chain in skeleton.design_members.items():
            if broken := _chain_fault(chain):
                location = members.entries[broken[0].id].at("design_member")
                reading.error(location, f"the design member {quoted(name)} must be one open chain, but {broken[1]}")
    _check_plane(reading, skeleton)
    _warn_of_stray_nodes(reading, skeleton)


def _chain_fault(chain: list[MemberOutline]) -> tuple[MemberOutline, str] | None:
    """A member that breaks the chain, and how."""
    if any(member.start == member.end for member in chain):
        return None
    at_node: dict[str, list[MemberOutline]] = defaultdict(list)
    for member in chain:
        for node in (member.start, member.end):
            at_node[node].append(member)
            if len(at_node[node]) > 2:
                return member, f"it branches at node {quoted(node)} (members {listed(m.id for m in at_node[node])})"
    reached, pending = {chain[0].id}, [chain[0]]
    while pending:
        member = pending.pop()
        neighbours = [other for other in at_node[member.start] + at_node[member.end] if other.id not in reached]
        reached.update(other.id for other in neighbours)
        pending += neighbours
    if apart := next((member for member in chain if member.id not in reached), None):
        return apart, f"its member {quoted(apart.id)} is not joined to {quoted(chain[0].id)}"
    return (chain[-1], "it closes on itself") if len(at_node) == len(chain) else None


def _check_plane(reading: Reading, skeleton: Skeleton) -> None:
    nodes = [node for node in skeleton.nodes.values() if node.id in skeleton.used_nodes]
    if not skeleton.plane or not nodes:
        return
    axis = NORMAL_AXIS[skeleton.plane]
    level = Counter(node.position[axis] for node in nodes).most_common(1)[0][0]
    if strays := [node for node in nodes if abs(node.position[axis] - level) > NEGLIGIBLE]:
        first, letter = strays[0], "xyz"[axis]
        others = f" (so are {listed(node.id for node in strays[1:])})" if strays[1:] else ""
        reading.error(
            first.location,
            f"the node {quoted(first.id)} at {letter} = {first.position[axis] / 1000:g} m is outside "
            f"the frame's {skeleton.plane} plane at {letter} = {level / 1000:g} m{others}",
        )


def _warn_of_stray_nodes(reading: Reading, skeleton: Skeleton) -> None:
    for node in skeleton.nodes.values():
        if skeleton.is_unused(node.id):
            reading.doubt(node.location, "unused_node", node=node.id)
    joined = {frozenset((member.start, member.end)) for member in skeleton.members.values()}
    used = {name: node.position for name, node in skeleton.nodes.items() if name in skeleton.used_nodes}
    for name, other in coincident_pairs(used):
        if frozenset((name, other)) not in joined:
            reading.doubt(skeleton.nodes[name].location, "coincident_nodes", first=other, second=name)
