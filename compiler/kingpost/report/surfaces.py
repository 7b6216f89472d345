"""The content of the section on dead and imposed loads."""

from collections.abc import Iterator

from markupsafe import Markup

from kingpost.calc.clause import Clause
from kingpost.calc.printing import print_step
from kingpost.calc.terms import Step
from kingpost.calc.units import KN, KN_PER_M2
from kingpost.codes.surfaces import ROOF_CATEGORY
from kingpost.project.load_path.model import ENVELOPE, GABLES, WALLS, Surface
from kingpost.project.model import Project
from kingpost.records import record
from kingpost.report.formulas import HtmlNotation
from kingpost.report.parameters import REPLACED, UNCONFIRMED
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html


class _OneLine(HtmlNotation):
    stacks_fractions = False


def surface_title(surface: Surface, words: Wording) -> str:
    return words.user(surface.title) or (words.plain(f"surface.{surface.id}") if surface.id in ENVELOPE else surface.id)


@record
class SurfacesSection:
    project: Project
    words: Wording

    def title(self, surface: Surface) -> str:
        return surface_title(surface, self.words)

    def layer_table(self, surface: Surface) -> Table:
        t = self.words
        columns = [Column(t(key), numeric=False) for key in ("layer", "calculation", "input_line", "case")]
        rows: list[list[str]] = []
        for layer in surface.layers:
            worked = print_step(layer.weight, _OneLine(t)).numbers if isinstance(layer.weight, Step) else ""
            place = Markup('<span class="place">{}</span>').format(layer.location)
            rows.append([t.user(layer.name), Markup(worked), place, layer.case, self._load(layer.weight.value.item())])
        for case, total in surface.dead.items():
            cells = (t("dead_load"), "", "", case, self._load(total.value.item()))
            rows.append([Markup("<b>{}</b>").format(cell) if cell else "" for cell in cells])
        return Table([*columns, Column(symbol_html("g_k"), KN_PER_M2.label)], rows).without_empty_columns()

    @property
    def used(self) -> list[Surface]:
        return [surface for surface in self.project.surfaces.values() if surface.imposed]

    def imposed_table(self) -> Table:
        t = self.words
        columns = [Column(t(key), numeric=False) for key in ("surface", "category_of_use", "case")]
        columns += [Column(symbol_html(symbol), KN_PER_M2.label) for symbol in ("q_k", "Δq_k", "q_k,tot")]
        rows = []
        for surface in self.used:
            use = surface.imposed
            assert use is not None
            added = (
                [self._load(one.value.item()) for one in (use.partitions, use.distributed)]
                if use.partitions is not None
                else ["", ""]
            )
            q_k, Q_k = (
                UNCONFIRMED * one.unconfirmed
                + REPLACED * (not isinstance(one.source, Clause))
                + t.fixed(one.value.item(), 2, unit)
                for one, unit in ((use.q_k, KN_PER_M2), (use.Q_k, KN))
            )
            rows.append([self.title(surface), use.category, use.case.id, q_k, *added, Q_k])
        return Table([*columns, Column(symbol_html("Q_k"), KN.label)], rows).without_empty_columns()

    @property
    def marks(self) -> tuple[bool, bool]:
        """Whether the table has unconfirmed values, and replaced ones."""
        values = [one for surface in self.used if (use := surface.imposed) for one in (use.q_k, use.Q_k)]
        return any(one.unconfirmed for one in values), any(not isinstance(one.source, Clause) for one in values)

    def remarks(self) -> Iterator[Markup]:
        t, cases = self.words, self.project.cases.values()
        for surface in self.project.surfaces.values():
            if not surface.imposed and surface.id not in (WALLS, GABLES):
                yield t("imposed.none", surface=self.title(surface))
        if any(one.imposed and one.imposed.partitions is not None for one in self.used):
            yield t("imposed.partitions_added")
        for case in cases:
            if case.derived and not case.pattern_of and case.category == ROOF_CATEGORY and case.never_with:
                yield t("imposed.apart", actions=", ".join(t.plain(f"action.{action}") for action in case.never_with))
        for kind in dict.fromkeys(case.derived for case in cases if case.pattern_of and case.action == "imposed"):
            yield t(f"imposed.{kind}")

    def _load(self, value: float) -> str:
        return self.words.fixed(value, 3, KN_PER_M2)
