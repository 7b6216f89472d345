"""The lines that describe a member of any kind of position, and the source of each quantity in its checks."""

import math
from functools import cached_property

from kingpost.calc.terms import Quantity
from kingpost.positions.frame.calculation import FrameResult
from kingpost.project.frames.model import Beam, DesignRules, Frame, Hall, Member
from kingpost.project.toml_lines import KeyPath
from kingpost.records import record
from kingpost.report.explain.citations import same
from kingpost.report.explain.desk import Desk
from kingpost.report.explain.model import Citation, Source
from kingpost.report.explain.sources import section_source, stated

_EDGES = ("top", "bottom")
_RULES: dict[str, list[KeyPath]] = {
    "l_y": [("buckling_length_y",)],
    "l_z": [("buckling_length_z",)],
    "l_ef": [("lateral_length",), *(("lateral_length", edge) for edge in _EDGES)],
    "l_r": [("restraints", edge) for edge in _EDGES],
    "k_sys": [("k_sys",)],
}
# These concern other parts too; what concerns this member is picked out of them.
_LISTS = ("nodes", "members", "panels", "groups", "design_members", "supports")
_OF_FACES = ("bearings", "bearing", "notches", "holes")
_LOADS = ("loads", "takes")
_MOST_SUPPORTS = 6  # of a larger frame only those of the member are quoted
_HALL_PARTS = {"arches": "arches", "purlins": "purlins", "ridge": "purlins", "posts": "posts", "rails": "rails"}


@record
class MemberInput:
    desk: Desk
    result: FrameResult
    member: Member

    @property
    def frame(self) -> Frame:
        return self.result.frame

    @cached_property
    def position(self) -> KeyPath:
        return self.desk.written.position(self.frame.id)

    @cached_property
    def row(self) -> KeyPath:
        """Not written if the position generates its members."""
        return self.desk.written.row((*self.position, "members"), "id", self.member.id)

    @cached_property
    def rule_tables(self) -> list[KeyPath]:
        """The first that states a rule counts."""
        member, position = self.member, self.position
        if position[0] in ("beams", "columns", "sheeting"):
            return [position]
        return [(*position, "design_members", member.design_member or ""), (*position, "groups", member.group or "")]

    @property
    def _rules(self) -> DesignRules:
        return self.result.structure.rules[self.result.structure.member_index[self.member.id]]

    @property
    def part_table(self) -> KeyPath:
        """Where its section and material are chosen, except in a truss."""
        if isinstance(self.frame.written_out, Hall):
            kind = (self.member.group or "").rpartition("-")[2]
            return (*self.position, _HALL_PARTS.get(kind, kind))
        return self.row if self.position[0] == "frames" else self.position

    @property
    def material_keys(self) -> list[KeyPath]:
        by_part = (*self.position, "materials")
        return [(*self.part_table, "material"), (*by_part, self.member.group or ""), by_part]

    def lines(self, whole_position: bool = True) -> list[Citation]:
        written, member = self.desk.written, self.member
        own = written.cite(self.row, ("sections", member.section.stated_name), ("materials", member.material.name))
        if self.frame.sheeting:
            own = written.cite((*self.position, "bearing"))
        if not whole_position:
            return [*own, *(written.cite(*self.material_keys[:2]) if self.position[0] != "frames" else ())]
        rules = [table for table in self.rule_tables if table != self.position]
        own += written.cite(*self._nodes(member.start, member.end), *rules)
        near = self.frame.supports if len(self.frame.supports) <= _MOST_SUPPORTS else (member.start, member.end)
        own += written.cite(*(written.row((*self.position, "supports"), "node", node) for node in near))
        return own + written.cite(self.position, without=(*_LISTS, *_OF_FACES, *_LOADS))

    def rule(self, quantity: Quantity, deflection: str) -> Source | None:
        keys = _RULES.get(quantity.symbol, [])
        if quantity.symbol == "n":
            keys = [("deflection", deflection) if deflection else ("deflection",)]
        elif quantity.symbol == "l_z" and self._rules.buckling_length_z is None:
            keys = _RULES["l_r"]
        written, paths = self.desk.written, []
        for key in keys:
            paths += [(*table, *key) for table in self.rule_tables if written.get((*table, *key)) is not None][:1]
        found = stated(self.desk, quantity, *paths)
        if found is None and paths and keys == _RULES["l_r"]:
            # Restraints at nodes or joints give the length without stating it.
            return Source(self.desk.words.plain("source.span"), written.cite(*paths))
        return found

    def section(self, quantity: Quantity) -> Source | None:
        """A radius of gyration may be that of another member of the design member."""
        structure = self.result.structure
        chain = self.result.chains.members_with(structure.member_index[self.member.id])
        others = [structure.members[index].section for index in chain] if quantity.symbol in ("i_y", "i_z") else []
        return section_source(self.desk, quantity, [self.member.section, *others])

    def length(self, quantity: Quantity, between: tuple[str, str] | None) -> list[Citation]:
        """The span or the two nodes that are this far apart. By default the ends of the member or its chain."""
        frame, member, written = self.frame, self.member, self.desk.written
        chain = self.result.chains.end_ids(self.result.structure.member_index[member.id])
        for start, end in [between] if between else [(member.start, member.end), chain]:
            if same(math.dist(frame.nodes[start].position, frame.nodes[end].position), float(quantity.value)):
                if self.position[0] == "frames":
                    return written.cite(*self._nodes(start, end))
                if {start, end} == {member.start, member.end}:
                    return written.holding(quantity, *self._span_keys())
        return []

    def _span_keys(self) -> list[KeyPath]:
        position, shape = self.position, self.frame.written_out
        if not isinstance(shape, Beam):
            return [(*position, "height")]
        spans = self.desk.written.items((*position, "spans"))
        keys = [*[(*position, "overhang_start")] * bool(shape.overhangs[0]), *spans, (*position, "overhang_end")]
        index = self.result.structure.member_index[self.member.id]
        return [(*position, "cantilever"), *keys[index : index + 1]]

    def _nodes(self, *names: str) -> list[KeyPath]:
        return [self.desk.written.row((*self.position, "nodes"), "id", name) for name in names]
