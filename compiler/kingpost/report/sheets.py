"""The chapter on the trapezoidal sheets that a project uses: their values, and how a geometry leads to them."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from markupsafe import Markup

from kingpost.calc.printing import print_value
from kingpost.calc.terms import Constant, Quantity, Step, Term
from kingpost.calc.units import CM4_PER_M, KN_PER_M, KNM_PER_M
from kingpost.codes.sheeting.derivation import Derivation
from kingpost.codes.sheeting.library import Library
from kingpost.codes.sheeting.sheet import Sheet, Strip
from kingpost.records import record
from kingpost.report.figures.profile import EffectiveParts, Rib, draw_profile
from kingpost.report.formulas import Formulas, HtmlNotation, Worked
from kingpost.report.images import svg_uri
from kingpost.report.parameters import UNCONFIRMED
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html

SCOPE = "sheet"
_VALUES = (
    ("M_sagging", "M_Rd,sag", KNM_PER_M),
    ("M_hogging", "M_Rd,hog", KNM_PER_M),
    ("I_sagging", "I_eff,sag", CM4_PER_M),
    ("I_hogging", "I_eff,hog", CM4_PER_M),
    ("V_Rd", "V_Rd", KN_PER_M),
    ("R_end", "R_end,Rd", KN_PER_M),
    ("R_inner", "R_int,Rd", KN_PER_M),
    ("R_inner_balanced", "R_int,s", KN_PER_M),
)


@record
class SheetsChapter:
    library: Library
    formulas: Formulas

    @property
    def words(self) -> Wording:
        return self.formulas.words

    @cached_property
    def sheets(self) -> list[Sheet]:
        profiles = list(dict.fromkeys(profile for profile, *_ in self.library.used))
        keys = sorted(self.library.used, key=lambda key: (profiles.index(key[0]), key))
        return [self.library.used[key] for key in keys]

    def name(self, sheet: Sheet) -> str:
        return f"{sheet.name} {self.words.factor(float(sheet.t_nom.value))}"

    def standards(self) -> list[str]:
        shaped = ["EN 1993-1-5"] * any(sheet.derivation for sheet in self.sheets)
        guide = ["Metal-Sheet"]  # also for the interaction of moment and shear
        return ["EN 1993-1-3", *shaped, *guide] if self.sheets else []

    def of_origin(self, origin: str) -> list[Sheet]:
        return [sheet for sheet in self.sheets if sheet.origin == origin and sheet.strips]

    def value_table(self, sheets: Sequence[Sheet]) -> Table:
        t, rows = self.words, []
        for sheet in sheets:
            alike = len(sheet.strips) > 1 and len(set(sheet.strips.values())) == 1
            for position, strip in list(sheet.strips.items())[: 1 if alike else None]:
                rows.append([self.name(sheet), "±" if alike else "+" if position == "positive" else "−"])
                rows[-1] += self._values(strip)
        heads = [Column(t(f"sheet.column.{key}"), numeric=False) for key in ("sheet", "position")]
        values = [Column(symbol_html(symbol), unit.label) for _, symbol, unit in _VALUES]
        return Table([*heads, *values], rows).without_empty_columns()

    def cautions(self, sheets: Sequence[Sheet]) -> Iterator[tuple[str, str]]:
        """Each with the sheets that it concerns, unless it concerns all."""
        for caution in dict.fromkeys(name for sheet in sheets for name in sheet.cautions):
            names = [self.name(sheet) for sheet in sheets if caution in sheet.cautions]
            yield caution, "; ".join(names) if len(names) < len(sheets) else ""

    @cached_property
    def derived(self) -> list[Sheet]:
        """Those of positions and worked cases, and at least one of each profile."""
        shaped = [sheet for sheet in self.sheets if sheet.derivation]
        chosen = [sheet for sheet in shaped if sheet in self.library.singled_out]
        for sheet in sorted(shaped, key=lambda one: not one.strips):
            if all(one.profile != sheet.profile for one in chosen):
                chosen.append(sheet)
        return [sheet for sheet in shaped if sheet in chosen]

    @staticmethod
    def label(sheet: Sheet) -> str:
        return f"sheets/{sheet.profile}/{sheet.grade}/{float(sheet.t_nom.value):g}"

    def parts(self, sheet: Sheet) -> Iterator[tuple[str, Worked]]:
        """The derivation in pieces, each under the message sheet.part.<key>."""
        assert sheet.derivation
        for key, roots in _parts(sheet.derivation):
            label = self.label(sheet)
            yield key, self.formulas.derive(roots, f"{label}/{key}", label, whole=False, scope=SCOPE)

    def limit_rows(self, sheet: Sheet) -> Iterator[tuple[Markup, Markup, bool]]:
        assert sheet.derivation
        for limit in sheet.derivation.limits:
            sides = self._side(limit.value), "≤" if limit.holds else ">", self._side(limit.bound)
            yield self.words(f"sheet.limit.{limit.reason}"), Markup("{} {} {}").format(*sides), limit.holds

    def drawing(self, sheet: Sheet) -> str:
        assert sheet.derivation
        t, shape = self.words, sheet.derivation.gross.shape
        rib = Rib(*(float(one.value) for one in (shape.height, shape.pitch, shape.top, shape.bottom)))
        sections = [
            EffectiveParts(
                t.plain(f"sheet.figure.{sign}"),
                sign == "sagging",
                *(float(part.value) for part in (one.flange, one.web_start, one.web_gap, one.axis)),
            )
            for sign, one in sheet.derivation.ultimate.items()
            if sheet.strips
        ]
        return svg_uri(draw_profile(rib, t.plain("sheet.part.gross"), sections, lambda length: t.fixed(length, 1)))

    def _values(self, strip: Strip) -> list[str]:
        terms = [(getattr(strip, key), unit) for key, _, unit in _VALUES]
        return [
            "" if term is None else self.words.number(float(term.value), unit) + UNCONFIRMED * term.unconfirmed
            for term, unit in terms
        ]

    def _side(self, term: Term) -> Markup:
        if isinstance(term, Constant):
            return Markup(print_value(Quantity("", term.value, term.unit), HtmlNotation(self.words)))
        assert isinstance(term, Quantity | Step)
        return Markup("{} = {}").format(symbol_html(term.symbol), self.formulas.value(term))


def _parts(derivation: Derivation) -> Iterator[tuple[str, Sequence[Term]]]:
    gross = derivation.gross
    yield "gross", [gross.area, gross.inertia, gross.weight]
    curlings = [limit.value for limit in derivation.limits if limit.reason == "sheet_curling"]
    for (sign, section), curling in zip(derivation.ultimate.items(), curlings, strict=True):
        yield f"ultimate.{sign}", [derivation.moments.get(sign, section.inertia), curling]
    for sign, section in derivation.service.items():
        yield f"service.{sign}", [section.inertia]
    if derivation.webs:
        yield "webs", derivation.webs
    printed = (gross.t_cor, gross.angle, *curlings)
    sides = (side for limit in derivation.limits for side in (limit.value, limit.bound))
    yield "limits", [side for side in sides if isinstance(side, Step) and side not in printed]
