"""The content of the chapter on actions: the load cases."""

from functools import cached_property

from markupsafe import Markup

from kingpost.codes.en1990 import ClassifiedCase
from kingpost.positions.results import Results
from kingpost.records import record
from kingpost.report.cases import case_families, case_title
from kingpost.report.parameters import REPLACED, UNCONFIRMED
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html


@record
class Actions:
    results: Results
    words: Wording

    def case_table(self) -> Table:
        t, project = self.words, self.results.project
        columns = [Column(t(key), numeric=False) for key in ("case", "description", "action", "exclusive")]
        if project.profile.allowable_stresses:
            columns += [Column(t("kind"), numeric=False)]
        else:
            columns += [Column(t("duration"), numeric=False)]
            columns += [Column(symbol_html(symbol)) for symbol in ("γ_sup", "γ_inf", "ψ_0", "ψ_1", "ψ_2")]
        rows = []
        for name, label in case_families(project).items():
            case = self.results.schedule.cases[name]
            description = [
                case_title(project, name, t),
                t("with_self_weight") if case.case.self_weight else "",
            ]
            action = Markup(", ").join(
                filter(None, [t(f"action.{case.case.action}"), case.category and t("category", name=case.category)])
            )
            rows.append(
                [
                    label,
                    Markup(", ").join(filter(None, description)),
                    action,
                    case.case.exclusive or "",
                    *self._factors(case),
                ]
            )
        return Table(columns, rows).without_empty_columns()

    @cached_property
    def marks(self) -> tuple[bool, bool]:
        """Whether the table has unconfirmed values, and replaced ones."""
        cells = "".join(cell for case in self.results.schedule.cases.values() for cell in self._factors(case))
        return UNCONFIRMED in cells, REPLACED in cells

    def _factors(self, case: ClassifiedCase) -> list[str]:
        t = self.words
        if self.results.project.profile.allowable_stresses:
            return [t("limit_state.exceptional" if case.case.exceptional else "limit_state.ordinary")]
        gamma_G = f"gamma_G.{case.case.action}"
        gammas = (
            t.factor(case.gamma_unfavourable) + self._mark("gamma_Q" if case.psi else f"{gamma_G}.unfavourable"),
            t.factor(case.gamma_favourable) + ("" if case.psi else self._mark(f"{gamma_G}.favourable")),
        )
        duration = t(f"duration.{case.duration}") + (REPLACED if case.case.duration else self._mark(case.duration_key))
        psi = [t.factor(value) + (REPLACED if case.case.psi else self._mark(case.psi_key)) for value in case.psi or ()]
        return [duration, *gammas, *(psi or [""] * 3)]

    def _mark(self, key: str | None) -> str:
        code = self.results.project.profile
        return UNCONFIRMED * (key in code.unconfirmed) + REPLACED * (key in code.replaced)
