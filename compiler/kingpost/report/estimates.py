"""Hand estimates beside the computed values."""

from itertools import pairwise

from markupsafe import Markup

from kingpost.calc.terms import Step
from kingpost.calc.units import M
from kingpost.positions.estimates.model import Estimate, Scheme
from kingpost.positions.estimates.recognition import FrameEstimates, estimate_frame
from kingpost.positions.results import Results
from kingpost.records import record
from kingpost.report.formulas import Formulas, Worked
from kingpost.report.frame.drawings import Drawings
from kingpost.report.frame.reaction_figure import ReactionFigure
from kingpost.report.tables import Column, Table
from kingpost.report.wording import symbol_html

_SCOPE = "estimate"
_UNBROKEN = Markup('<span style="white-space:nowrap">{} {}</span>')


@record
class EstimatesSection:
    """Nothing is worked out before a template asks for it, which the outline never does."""

    results: Results
    formulas: Formulas

    def of(self, position: str) -> "PositionEstimates | None":
        found = estimate_frame(self.results.frames[position], self.results.project.profile)
        return PositionEstimates(position, found, self.formulas) if found else None

    def reactions(self, drawings: Drawings) -> ReactionFigure:
        return ReactionFigure(drawings)


@record
class PositionEstimates:
    position: str
    found: FrameEstimates
    formulas: Formulas

    def blocks(self) -> list[tuple[Markup, Worked | None]]:
        """The description and the formulas of each scheme. The first also takes those of the totals."""
        t, found = self.formulas.words, self.found
        parts = [([self._description(one)], list(one.estimates)) for one in found.schemes]
        parts = parts or [([t("estimate.no_scheme")], [])]
        texts, estimates = parts[0]
        texts.insert(0, t("estimate.combination", name=found.combination.id, factors=t.combination(found.combination)))
        texts += [t(f"estimate.unmatched.{name}") for name in found.unmatched]
        estimates += found.totals
        return [(Markup(" ").join(texts), self._worked(number, own)) for number, (texts, own) in enumerate(parts)]

    def table(self) -> Table:
        t = self.formulas.words
        columns = [Column(t("estimate.quantity"), numeric=False), Column(t("combination_short"), numeric=False)]
        columns += [Column(t(f"estimate.{key}")) for key in ("hand", "computed", "ratio")]
        columns.append(Column(t("estimate.omitted"), numeric=False))
        estimates = self.found.estimates
        repeats = [False, *(one.omits == before.omits for before, one in pairwise(estimates))]
        rows = [
            [*self._cells(one), t("estimate.as_above" if repeated else f"estimate.omits.{one.omits}")]
            for one, repeated in zip(estimates, repeats, strict=True)
        ]
        return Table(columns, rows)

    def _cells(self, one: Estimate) -> list[str]:
        t, hand, unit = self.formulas.words, float(one.hand.value), one.hand.unit
        symbol = symbol_html(f"{one.hand.symbol},{one.axis}" if one.axis else one.hand.symbol)
        name = _UNBROKEN.format(self.formulas.meaning(one.hand.symbol, _SCOPE), symbol)
        hand, computed = (round(value / unit.factor, 6) * unit.factor for value in (hand, one.computed))
        ratio = t.fixed(computed / hand, 2) if hand else "–"
        return [name, one.combination or "–", t.quantity(hand, unit), t.quantity(computed, unit), ratio]

    def _description(self, scheme: Scheme) -> Markup:
        t = self.formulas.words
        texts = [t(f"estimate.scheme.{scheme.kind}", start=scheme.nodes[0], end=scheme.nodes[1])]
        texts += [t("estimate.strip", width=t.quantity(scheme.strip, M))] if scheme.strip else []
        return Markup(" ").join([*texts, *(t(f"estimate.remark.{name}") for name in scheme.remarks)])

    def _worked(self, number: int, estimates: list[Estimate]) -> Worked | None:
        steps, name = [one.hand for one in estimates if isinstance(one.hand, Step)], f"{self.position}/estimates"
        return self.formulas.derive(steps, f"{name}/{number + 1}", name, scope=_SCOPE) if steps else None
