"""Explains a verification of a joint."""

from dataclasses import replace
from functools import cached_property

from kingpost.calc.terms import Quantity
from kingpost.calc.verification import Verification
from kingpost.positions.joints.calculation import WHOLE_JOINT, JointResult
from kingpost.project.joints.model import Bracket
from kingpost.project.toml_lines import KeyPath
from kingpost.records import record
from kingpost.report.explain.desk import Desk, as_text
from kingpost.report.explain.forces import Connected
from kingpost.report.explain.model import Explanation, Source
from kingpost.report.explain.sources import code_lines, general_source, section_source, stated
from kingpost.report.joints.chapter import JointChapter

_FORCES = {"N_d": "N", "V_y,d": "Vy", "V_z,d": "Vz", "T_d": "T", "M_y,d": "My", "M_z,d": "Mz"}
_OF_ANY_FASTENER = {
    "d": "d",
    "d_1": "core",
    "d_0": "hole",
    "d_h": "head",
    "d_w": "head",
    "l_b": "length",
    "f_u,k": "f_u",
    "M_y,Rk": "M_yk",
    "f_ax,k": "f_axk",
    "f_head,k": "f_headk",
    "f_tens,k": "f_tensk",
    "n_2": "rows",
}
_IN_THE_MEMBER = {"n_1": "per_row", "a_1": "a1", "p_1": "a1", "a_2": "a2", "p_2": "a2", "a_3": "end"}
_IN_THE_FLANGE = dict.fromkeys(("a_1", "a_2", "p_1", "p_2"), "spacing")
_OF_THE_PLATE = {"t_w": "thickness", "t_slot": "slot", "b_f": "flange_width", "h_s": "depth", "e_1": "edge"}
_LOOKED_UP_BY = {"f_u,k": "grade", "f_y,k": "grade", "A_s": "d", "f_ck": "concrete"}
_WITH_A_DEFAULT = ("a1", "a2", "hole", "slot", "edge", *_FORCES.values())


def explain_joint(desk: Desk, one: Verification) -> Explanation:
    return _OfJoint(desk, desk.results.joints[one.position], one).explanation()


@record
class _OfJoint:
    desk: Desk
    result: JointResult
    one: Verification

    def explanation(self) -> Explanation:
        desk, one, t = self.desk, self.one, self.desk.words
        chapter = JointChapter(desk.results, self.result, desk.formulas, set(), set(), set(), None)
        title, remarks = t.plain(f"check.{one.check}"), [f"{chapter.title} ({desk.place(chapter.joint.location)})."]
        if one.part != WHOLE_JOINT:
            title = f"{as_text(chapter.part_title(one.part))}: {title}"
        if one.trace:
            remarks += map(as_text, chapter.place(one))
        elif self.result.loading and (end := self.result.end_of(one)).member:
            remarks.append(t.plain("joint.where.end", member=end.member, node=end.place))
        lines = [*desk.written.excuses((*self._table, "excluded")), *self._connected.lines(), *code_lines(desk)]
        found = replace(desk.heading(one, title, remarks), inputs=lines, loads=self._connected.loads())
        return desk.worked(found, one, self._source, "joint")

    @property
    def _table(self) -> KeyPath:
        return "joints", self.one.position

    @cached_property
    def _connected(self) -> Connected:
        joint, one = self.result.joint, self.one
        member = self.result.end_of(one).member if joint.ends else None
        return Connected(
            self.desk, self._table, joint.position, member, one.combination, [row.id for row in joint.typed]
        )

    @cached_property
    def _group(self) -> str:
        """The key of the fasteners that this check is about."""
        form = self.result.joint.form
        if isinstance(form, Bracket) and self.one.part in ("flange", "screws", "anchors", "host"):
            return "anchors" if form.concrete else "screws"
        return "fasteners"

    def _source(self, quantity: Quantity) -> Source:
        desk, t, symbol, loading = self.desk, self.desk.words, quantity.symbol, self.result.loading
        if quantity.source in ("joint", "fastener", "stated"):
            path = self._key(symbol)
            if found := (stated(desk, quantity, path) if path else None) or self._of_timber(quantity):
                return found
            looked_up = desk.written.cite((*self._table, self._group, _LOOKED_UP_BY.get(symbol, "")))
            if looked_up and quantity.source != "joint":
                return Source(t.plain("explain.catalogue").capitalize(), looked_up)
            if path and path[-1] in _WITH_A_DEFAULT and desk.written.get(path) is None:
                return Source(t.plain("source.sheet_default"))
            if quantity.source == "joint":
                return Source(t.plain("explain.geometry"))
        row = self.result.outcomes[self.one.id].combination
        duration = loading.durations[row] if loading and row is not None else None
        of_member = self._connected.material_keys if self.one.part == "member" else []
        return general_source(desk, quantity, duration, (*self._table, "plate", "material"), *of_member)

    def _key(self, symbol: str) -> KeyPath | None:
        in_member = self._group == "fasteners"
        if symbol in _FORCES:
            return (*self._connected.typed_row, _FORCES[symbol])
        if symbol == "t_s":
            flange = (*self._table, "plate", "flange_thickness")
            return (*self._table, "plate", "thickness") if in_member or not self.desk.written.get(flange) else flange
        if symbol in _OF_THE_PLATE:
            return (*self._table, "plate", _OF_THE_PLATE[symbol])
        # In a host the grain may run along the columns, so that rows and columns change places.
        grid = _IN_THE_FLANGE if not in_member else _IN_THE_MEMBER if self.one.part != "host" else {}
        key = (_OF_ANY_FASTENER | grid).get(symbol)
        return (*self._table, self._group, key) if key else None

    def _of_timber(self, quantity: Quantity) -> Source | None:
        """The size of the member itself."""
        if self.one.part != "member" or quantity.symbol not in ("b", "h"):
            return None
        if member := self._connected.member:
            return member.section(quantity)
        section = self.desk.project.sections.get(str(self.desk.written.get((*self._table, "section"))))
        return section_source(self.desk, quantity, [section] if section else [])
