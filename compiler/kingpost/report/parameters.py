"""The tables of the code's parameters: those that the project replaces, and the unconfirmed ones that it used."""

import math
import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from markupsafe import Markup

from kingpost.codes.en1995.strength import crack_stress
from kingpost.codes.profile import Profile, by_key_or_table, load_profile, tables_of
from kingpost.positions.results import Results
from kingpost.records import record
from kingpost.report.formulas import Formulas
from kingpost.report.tables import Column, Table
from kingpost.report.wording import NO_BREAK_SPACE, symbol_html

UNCONFIRMED, REPLACED = "†", "*"
# The rules that state the parameters which no formula prints.
_RULES = {"gamma_G": "gamma_F", "gamma_Q": "gamma_F", "shear_with_torsion": "shear_torsion"}
_POWERS = str.maketrans("234", "²³⁴")


@record
class ParameterTables:
    results: Results
    formulas: Formulas

    @property
    def _code(self) -> Profile:
        return self.results.project.profile

    def override_table(self) -> Table:
        t, code, project = self.formulas.words, self._code, self.results.project
        rows = [
            [
                key,
                self._meaning(key),
                self._code_value(key),
                self._value(key, code.parameters.unnoted[key]),
                str(project.locations[f"parameters.{key}"]),
                "" if key in self.results.parameters_used else t("overrides.idle"),
            ]
            for key in code.replaced
        ]
        titles = ("parameter", "meaning", "overrides.code", "overrides.project", "overrides.place")
        columns = [*(Column(t(title), numeric=False) for title in titles), Column("", numeric=False)]
        return Table(columns, rows).without_empty_columns()

    def unconfirmed_rows(self) -> Iterator[tuple[str, ...]]:
        """Key, meaning, value and source, in the order of the data files."""
        code = self._code
        for key, value in code.parameters.unnoted.items():
            if key in code.unconfirmed and key in self.results.parameters_used:
                yield key, self._meaning(key), self._value(key, value), self._source(key)

    def _source(self, key: str) -> str:
        """Where a national code cites the Eurocode, what is in doubt is the national choice."""
        code, t, table = self._code, self.formulas.words, key.partition(".")[0]
        if table == "opening_limits":
            return t.plain("parameter.own_limit")
        printed, eurocode = self.results.parameters_used[key], load_profile("EN")
        national = key not in eurocode.unconfirmed
        if not (clause := printed[1] if printed else code.clauses.get(_RULES.get(table, table))):
            source = t.plain(f"code.{code.name}")
        elif clause.standard.startswith("EN ") and national:
            source = t.plain("parameter.national", clause=t.cite(clause))
        else:
            source = t.cite(clause)
        recommended = national and eurocode.parameters.unnoted.get(key) == code.parameters.unnoted[key]
        return f"{source}; {t.plain('parameter.recommended')}" if recommended else source

    def _meaning(self, key: str) -> Markup:
        """That of its symbol where a formula has it, else that of the key or its table; then what it holds for."""
        t = self.formulas.words
        named = next((name for name in tables_of(key) if f"parameter.{name}" in t), None)
        if (printed := self.results.parameters_used.get(key)) and self.formulas.knows(symbol := printed[0]):
            meaning = Markup("{} {}").format(self.formulas.meaning(symbol), symbol_html(symbol))
        elif named:
            meaning = t(f"parameter.{named}")
        else:
            return Markup()
        scope = Markup(", ").join(self._scope(key)) if named != key else ""
        return Markup("{}: {}").format(meaning, scope) if scope else meaning

    def _scope(self, key: str) -> Iterator[str]:
        """The parts of a key that name a material, an action, a category or a zone."""
        t, (table, *parts) = self.formulas.words, key.split(".")
        for part in parts:
            if word := next((f"{kind}.{part}" for kind in ("scope", "family", "action") if f"{kind}.{part}" in t), ""):
                yield t(word)
            elif part in ("q_k", "Q_k"):
                yield symbol_html(part)
            elif re.fullmatch(r"[A-Z]\d?|[IV]+|\d", part):
                yield t("scope.category", name=part) if table in ("psi", "imposed") else part

    def _code_value(self, key: str) -> Markup:
        code = load_profile(self._code.name)
        table, _, family = key.partition(".")
        if table == "k_cr" and (stress := crack_stress(code, family, self.results.project.service_class)):
            key = f"k_cr_stress.{family}"
            value = Markup("{} / {}").format(self._value(key, stress), symbol_html("f_v,k"))
        else:
            value = Markup.escape(self._value(key, self._code.replaced[key]))
        return value + UNCONFIRMED * (key in code.unconfirmed)

    def _value(self, key: str, value: Any) -> str:
        unit = (by_key_or_table(self._code.units, key) or "").translate(_POWERS).replace("deg", "°")
        return f"{self._plain(value)}{NO_BREAK_SPACE}{unit}" if unit else self._plain(value)

    def _plain(self, value: Any) -> str:
        t = self.formulas.words
        match value:
            case bool():
                return t.plain("parameter.yes" if value else "parameter.no")
            case str():
                return t.plain(f"duration.{value}") if f"duration.{value}" in t else value
            case list():
                return "; ".join(
                    f"({self._plain(item)})" if isinstance(item, list) else self._plain(item) for item in value
                )
            case float() if float(f"{value:.8g}") != value:
                if math.isclose(fraction := Fraction(value).limit_denominator(12), value, rel_tol=1e-9):
                    return str(fraction)
        return t.digits(f"{value:.10g}")
