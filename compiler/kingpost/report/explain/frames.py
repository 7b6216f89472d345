"""Explains a verification of a frame, truss, beam, column, hall or sheeting."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from kingpost.calc.terms import Quantity
from kingpost.calc.units import M
from kingpost.calc.verification import Status, Verification
from kingpost.codes.actions import Combination
from kingpost.positions.balance import CHECKS as BALANCE_CHECKS
from kingpost.positions.balance import SURFACE_LOAD
from kingpost.positions.frame.batches import WHOLE_FRAME
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.deflection import CHECKS as DEFLECTION_CHECKS
from kingpost.positions.frame.groups import CHECK_ORDER
from kingpost.positions.frame.openings.design import CHECKS as OPENING_CHECKS
from kingpost.project.frames.model import Hall
from kingpost.project.toml_lines import KeyPath
from kingpost.records import record
from kingpost.report.explain.desk import Desk, as_text
from kingpost.report.explain.loads import load_sources
from kingpost.report.explain.members import MemberInput
from kingpost.report.explain.model import Citation, Explanation, Source
from kingpost.report.explain.sources import code_lines, general_source, sheet_source, stated
from kingpost.report.frame.chapter import FrameChapter
from kingpost.report.selection import Selection

_OF_THE_EARTHQUAKE = {"δ_lim": "drift_limit", "q": "q"}
_OF_OPENINGS = {
    "h_ef": ("h_ef",),
    "x_v": ("x",),
    "i": ("inclination",),
    "h_d": ("diameter", "size"),
    "a": ("size",),
    "e": ("offset",),
}


def explain_frame(desk: Desk, one: Verification) -> Explanation:
    result = desk.results.frames[one.position]
    if one.check in CHECK_ORDER and one.check != "membrane":
        return _OfMember(desk, result, one).explanation()
    written, title = desk.written, desk.words.plain(f"check.{one.check}")
    position = written.position(one.position)
    if one.check == "membrane":
        row, group = written.row((*position, "panels"), "id", one.part), result.frame.panels[one.part].group
        owners = [row, (*position, "diaphragm"), (*position, "groups", group or ""), position]
        lines = written.excuses(*((*owner, "excluded") for owner in owners)) + written.cite(*owners[:2])
    elif one.check in BALANCE_CHECKS:
        owner = ("surfaces", one.part) if one.check == SURFACE_LOAD else position
        lines = written.excuses((*owner, "carried_elsewhere")) + written.cite(
            (*position, "takes"), (*position, "carries")
        )
    else:
        lines = written.cite(position, without=("nodes", "members", "panels", "loads", "groups", "design_members"))
    part = "" if one.part == WHOLE_FRAME else f", {one.part}"
    place = f"{desk.words.plain('position')} {one.position} ({desk.place(result.frame.location)}){part}."
    return replace(desk.heading(one, title, [place]), inputs=lines)


@record
class _OfMember:
    desk: Desk
    result: FrameResult
    one: Verification

    def explanation(self) -> Explanation:
        desk, one, frame = self.desk, self.one, self.result.frame
        found = desk.heading(one, desk.words.plain(f"check.{one.check}"), [*self._place(), *self._case()])
        lines = [*self._excuse(), *desk.written.cite(*self._own_keys()), *self._input.lines(), *code_lines(desk)]
        lines += self._lines_of_what_stands_on_it()
        loads = load_sources(desk, frame, self._combination, one.member) if self._combination else []
        scope = "sheet" if frame.sheeting else "opening" if self._opening else ""
        return desk.worked(replace(found, inputs=lines, loads=loads), one, self._source, scope)

    @cached_property
    def _input(self) -> MemberInput:
        return MemberInput(self.desk, self.result, self.result.frame.members[self.one.member])

    @cached_property
    def _chapter(self) -> FrameChapter:
        return FrameChapter(self.desk.results, self.result, self.desk.words, Selection(self.desk.results, False), None)

    @cached_property
    def _combination(self) -> Combination | None:
        schedule = self.result.analysis.schedule
        return schedule.named(self.one.combination) if self.one.combination else None

    @cached_property
    def _duration(self) -> str | None:
        combination, timber = self._combination, self._input.member.material.is_timber
        if combination and combination.limit_state == "ultimate" and timber and self.one.check != "drift":
            return self.result.analysis.schedule.duration_of(combination)
        return None

    @cached_property
    def _opening(self) -> KeyPath | None:
        if self.one.check not in OPENING_CHECKS:
            return None
        kind, _, mark = self.one.part.partition("-")
        position = self._input.position
        if kind == "hole":
            return (*position, "holes", int(mark) - 1)
        return self.desk.written.row((*position, "notches"), "support", mark)

    def _bearing_keys(self, key: str) -> list[KeyPath]:
        """A face is written as its length or as a table, for one support or for all."""
        if not self.one.borne_by or self._opening:
            return []
        position, node = self._input.position, self.one.part
        faces = [(*position, "bearings", node), (*position, "bearing", node), (*position, "bearing")]
        bare = [face for face in faces if key == "length" and not isinstance(self.desk.written.get(face), dict)]
        return [*bare, *((*face, key) for face in faces)]

    def _own_keys(self) -> list[KeyPath]:
        faces = [path for key in ("length", "width", "seat") for path in self._bearing_keys(key)]
        return [self._opening] if self._opening else faces

    def _lines_of_what_stands_on_it(self) -> list[Citation]:
        """The face under a load is that of the position above."""
        if "contact" not in self.one.details:
            return []
        above = self.desk.project.frames[self.result.frame.contacts[self.one.details["contact"]].source]
        supported = (one for one in above.members.values() if {one.start, one.end} & above.supports.keys())
        written = self.desk.written
        faces = written.cite(*((*written.position(above.id), key) for key in ("bearing", "bearings")))
        sections = written.cite(*(("sections", one.section.stated_name) for one in supported))
        return [*(replace(one, text=f"{above.id}: {one.text}") for one in faces), *sections]

    def _excuse(self) -> list[Citation]:
        if self.one.status is not Status.EXCLUDED:
            return []
        member = self._input
        if self.one.check in DEFLECTION_CHECKS:
            return self.desk.written.excuses(*((*table, "deflection", "excluded") for table in member.rule_tables))
        own = self._bearing_keys("excluded") if self.one.check == "bearing" else []
        owners = (member.row, *member.rule_tables, member.position)
        return self.desk.written.excuses(*own, *((*owner, "excluded") for owner in owners))

    def _place(self) -> Iterator[str]:
        t, one, member, chapter = self.desk.words, self.one, self._input.member, self._chapter
        said = []
        if self._opening and chapter.openings:
            said.append(f"{chapter.openings.name(one.part)}.")
        elif one.borne_by:
            said.append(t.plain("where.support", node=one.part))
        x = None if one.x is None or one.check == "drift" else t.fixed(one.x, 2, M)
        place = self.desk.place(member.location)
        said.append(t.plain("where.member" if x else "where.whole", member=member.id, x=x, place=place))
        if sheeting := self.result.frame.sheeting:
            said.append(f"{sheeting.sheet.profile}, {sheeting.sheet.grade}.")
        else:
            said.append(f"{t.plain('section')}: {member.section.listed_name}, {member.material.name}.")
        if len(chain := chapter.chain_of(one)) > 1:
            said.append(as_text(t("where.chain", chain=chapter.chain_text(chain))))
        yield " ".join(said)

    def _case(self) -> Iterator[str]:
        t, one, schedule = self.desk.words, self.one, self.result.analysis.schedule
        if (combination := self._combination) is None:
            return
        said = [f"{t.plain('combination')} {combination.id} = {t.combination(combination)}"]
        if self._duration:
            said.append(t.plain("where.duration", duration=t.plain(f"duration.{self._duration}")))
        shares = {
            "deflection_final": ("where.creeping", schedule.creeping),
            "deflection_net_final": ("where.creeping", schedule.creeping),
            "deflection_instantaneous": ("where.permanent", schedule.permanent),
        }
        key, companions = shares.get(one.check, ("", {}))
        if combination.id in companions:
            other = schedule.named(companions[combination.id])
            said.append(t.plain(key, combination=other.id, factors=t.combination(other)))
        yield "; ".join(said) + "."
        if one.trace:
            yield from map(as_text, self._chapter.remarks(one))
            if (about := f"about.{one.check}") in t:
                yield t.plain(about)

    def _source(self, quantity: Quantity) -> Source:
        general = general_source(self.desk, quantity, self._duration, *self._input.material_keys)
        if quantity.source in ("span", "model") and quantity.symbol[0] in "lL":
            return replace(general, citations=self._input.length(quantity, self._measured_between(quantity)))
        return self._of_sheet(quantity) or self._of_input(quantity) or general

    def _of_sheet(self, quantity: Quantity) -> Source | None:
        if (sheeting := self.result.frame.sheeting) is None:
            return None
        chosen = self.desk.written.cite(*((*self._input.position, key) for key in ("profile", "grade", "t_nom")))
        return sheet_source(self.desk, quantity, sheeting.sheet, sheeting.position, chosen)

    def _of_input(self, quantity: Quantity) -> Source | None:
        desk, member, symbol = self.desk, self._input, quantity.symbol
        match quantity.source:
            case "section":
                return member.section(quantity)
            case "stated" if symbol in _OF_THE_EARTHQUAKE:
                path = ("seismic", _OF_THE_EARTHQUAKE[symbol])
                unstated = desk.written.get(path) is None
                return Source(desk.words.plain("source.sheet_default")) if unstated else stated(desk, quantity, path)
            case "stated":
                generated = isinstance(self.result.frame.written_out, Hall)
                rule = member.rule(quantity, self.one.check.partition("_")[2])
                return rule or (Source(desk.words.plain("source.set")) if generated else None)
            case "opening" if self._opening and symbol in _OF_OPENINGS:
                return stated(desk, quantity, *((*self._opening, key) for key in _OF_OPENINGS[symbol]))
            case "face" if symbol in ("l_c", "b_c"):
                return stated(desk, quantity, *self._bearing_keys("length" if symbol == "l_c" else "width"))
            case "shape" if symbol == "t_lam":
                return stated(desk, quantity, (*member.part_table, "lamella"), (*member.position, "shape", "lamella"))
            case "opening" | "face" | "shape":
                tapered = member.member.shaping and member.member.shaping.is_tapered
                return member.section(quantity) if symbol == "b" or (symbol == "h" and not tapered) else None
        return None

    def _measured_between(self, quantity: Quantity) -> tuple[str, str] | None:
        """The ends of the span of a deflection."""
        details, ids, axis = self.one.details, self.result.structure.node_ids, quantity.symbol.removeprefix("L_")
        return (ids[details[f"start_{axis}"]], ids[details[f"end_{axis}"]]) if f"start_{axis}" in details else None
