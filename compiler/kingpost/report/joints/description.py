"""What a joint is made of, in words."""

from collections.abc import Iterable, Iterator
from math import isfinite

from markupsafe import Markup

from kingpost.calc.units import DEGREE, KN, MM, MPA, NMM, Unit
from kingpost.codes.fasteners.fastener import Fastener
from kingpost.project.joints.layout import BracketLayout, LapLayout, Layout
from kingpost.project.joints.model import Bracket, Fixing, Host, Joint, Setup, Timber
from kingpost.records import record
from kingpost.report.tables import Column, Table
from kingpost.report.wording import NO_BREAK_SPACE, Wording, symbol_html

_MOST_HOSTS = 3
_DEFAULTS = {"a1": "a_1", "a2": "a_2", "end": "a_3", "edge": "e_1"}


def part_title(joint: Joint, part: str, words: Wording) -> Markup:
    return words(f"joint.part.{'web' if part == 'plate' and isinstance(joint.form, Bracket) else part}")


@record
class Description:
    joint: Joint
    layout: Layout | None  # of the governing end
    words: Wording

    def kind(self) -> Markup:
        form = self.joint.form
        if isinstance(form, Bracket):
            return self.words("joint.kind.anchored" if form.concrete else "joint.kind.screwed")
        if form.plate or form.boards:
            return self.words(f"joint.kind.{'plates' if form.plate else 'boards'}.{form.sides}")
        return self.words(
            f"joint.kind.lap.{'single' if form.sides == 1 else 'host' if form.host_outside else 'member'}"
        )

    def table(self) -> Table:
        setups = [end.setup for end in self.joint.ends if end.setup]
        rows = [
            (self.words("member"), _joined(map(self._member, setups))),
            (self.words("joint.host"), self._hosts([one.host for one in setups if one.host])),
        ]
        if self.layout:
            own = self._of_bracket(self.layout) if isinstance(self.layout, BracketLayout) else self._of_lap(self.layout)
            rows += [(part_title(self.joint, part, self.words), text) for part, text in own]
        columns = [Column(self.words(key), numeric=False) for key in ("joint.part", "description")]
        return Table(columns, [row for row in rows if row[1]])

    def defaults(self) -> Markup:
        return Markup(", ").join(symbol_html(_DEFAULTS[key]) for key in self.joint.defaults)

    def setup(self, setup: Setup) -> Iterator[Markup]:
        yield Markup("{}: {}.").format(self.words("section"), self._member(setup))
        if setup.host:
            yield Markup("{}: {}.").format(self.words("joint.host"), self._host(setup.host))

    def _of_bracket(self, layout: BracketLayout) -> Iterator[tuple[str, Markup]]:
        t, form, web = self.words, layout.form, layout.form.web
        size = self._size(web.thickness, layout.plate_depth, layout.plate_end - layout.flange_front)
        slot = t("joint.web", size=size, material=web.material.name, edge=self._mm(web.edge), slot=self._mm(form.slot))
        yield "plate", slot
        size = self._size(form.flange_thickness, layout.plate_depth, layout.flange_width)
        gap = t("joint.contact") if form.contact else t("joint.gap", gap=self._mm(form.gap))
        yield "flange", _joined([t("joint.flange", size=size, material=web.material.name), gap])
        yield "fasteners", self._group(layout.fixing)
        flange = form.flange
        spacings = self._values(("p_1", flange.along, MM), ("p_2", flange.across, MM))
        pattern = t("joint.flange_pattern", rows=flange.rows, columns=flange.per_row, count=flange.count)
        parts = [self._fastener(flange.fastener, anchor=form.concrete is not None), pattern, spacings]
        if form.concrete:
            parts.append(t("joint.ribbed" if form.ribbed else "joint.plain", concrete=form.concrete.name))
        yield "anchors" if form.concrete else "screws", _joined(parts)

    def _of_lap(self, layout: LapLayout) -> Iterator[tuple[str, Markup]]:
        t, form = self.words, layout.form
        gap = [] if layout.is_direct or not layout.setup.member else [t("joint.short", gap=self._mm(layout.timber_end))]
        if plate := form.plate:
            size, edge = self._size(plate.thickness, layout.plate_depth), self._mm(plate.edge)
            text = t("joint.plates", count=form.sides, size=size, material=plate.material.name, edge=edge)
            yield "plate", _joined([text, *gap])
        if form.boards:
            yield "boards", _joined([t("joint.boards", count=form.sides, timber=self._timber(form.boards)), *gap])
        for index, stack in enumerate(layout.stacks):
            from_both_sides = [t("joint.both_sides")] * (stack.sides == 2 and not stack.fixing.fastener.passes_through)
            yield stack.part, t("joint.same_group") if index else _joined([self._group(stack.fixing), *from_both_sides])

    def _group(self, fixing: Fixing) -> Markup:
        pattern = self.words("joint.pattern", rows=fixing.rows, columns=fixing.per_row, count=fixing.count)
        distances = self._values(
            ("a_1", fixing.along if fixing.per_row > 1 else None, MM),
            ("a_2", fixing.across if fixing.rows > 1 else None, MM),
            ("a_3", fixing.end, MM),
        )
        return _joined([self._fastener(fixing.fastener), pattern, distances])

    def _fastener(self, one: Fastener, anchor: bool = False) -> Markup:
        t, form, pointed = self.words, self.joint.form, not one.passes_through
        name = t(f"joint.fastener.{'anchor' if anchor else one.shank if one.kind == 'nail' else one.kind}")
        values = self._values(
            ("d", one.d, MM),
            ("l_b" if anchor else "l", one.length, MM),
            ("l_g", one.thread, MM),
            ("d_1", one.core, MM),
            ("d_h" if pointed else "d_w", None if anchor else one.head, MM),
            ("d_0", one.hole if isinstance(form, Bracket) or form.plate else None, MM),
            ("f_u,k", one.grade.f_u, MPA),
            ("M_y,Rk", one.M_yk, NMM),
            ("f_ax,k", one.f_axk, MPA),
            ("f_head,k", one.f_headk, MPA),
            ("f_tens,k", one.f_tensk, KN),
        )
        remarks = [t("joint.predrilled" if one.predrilled else "joint.driven")] * pointed
        remarks += [t("joint.no_rope")] * (not one.rope and one.kind != "dowel" and not anchor)
        return Markup(", ").join([Markup(" ").join(filter(None, (name, one.grade.name))), values, *remarks])

    def _member(self, setup: Setup) -> Markup:
        return self._timber(setup.member) if setup.member else self.words("joint.tie")

    def _timber(self, timber: Timber) -> Markup:
        return Markup("{}, {}").format(self._size(timber.b, timber.h), timber.material.name)

    def _hosts(self, hosts: list[Host]) -> Markup:
        texts = list(dict.fromkeys(self._host(one) for one in sorted(hosts, key=lambda one: (one.face, one.angle))))
        if len(texts) <= _MOST_HOSTS:
            return _joined(texts)
        return self.words("joint.host_range", count=len(texts), least=texts[0], most=texts[-1])

    def _host(self, host: Host) -> Markup:
        t = self.words
        text = t(
            "joint.host_size",
            material=host.material.name,
            thickness=self._mm(host.thickness),
            face=self._mm(host.face),
            angle=t.number(host.angle, DEGREE),
        )
        return Markup(", ").join([text, t("joint.host_end", end=self._mm(host.end))]) if isfinite(host.end) else text

    def _values(self, *values: tuple[str, float | None, Unit]) -> Markup:
        equals = Markup("{0}{1}={1}{2}")
        return Markup(", ").join(
            equals.format(symbol_html(symbol), NO_BREAK_SPACE, self.words.quantity(value, unit))
            for symbol, value, unit in values
            if value
        )

    def _size(self, *lengths: float) -> str:
        return f"{' × '.join(map(self.words.number, lengths))} {MM.label}".replace(" ", NO_BREAK_SPACE)

    def _mm(self, length: float) -> str:
        return self.words.quantity(length, MM)


def _joined(texts: Iterable[Markup]) -> Markup:
    return Markup("; ").join(dict.fromkeys(texts))
