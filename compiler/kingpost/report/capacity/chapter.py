"""What the chapter of a capacity table says: its inputs, the values behind it, and one case in full."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from markupsafe import Markup

from kingpost.calc.terms import Quantity, Step
from kingpost.codes.capacity.kind import MATERIAL, Choice, Figure, Kind, Number
from kingpost.positions.capacity.calculation import Factor, TableResult
from kingpost.records import record
from kingpost.report.capacity.cells import Cells
from kingpost.report.capacity.chart import Chart
from kingpost.report.capacity.grid import Grid
from kingpost.report.capacity.matrices import Sheet, sheets
from kingpost.report.formulas import Formulas, Worked
from kingpost.report.parameters import UNCONFIRMED
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html

_MOST_VALUES_NAMED = 14


@record
class TableChapter:
    result: TableResult
    formulas: Formulas

    @property
    def words(self) -> Wording:
        return self.formulas.words

    @property
    def id(self) -> str:
        return self.result.table.id

    @property
    def kind(self) -> Kind:
        return self.result.table.kind

    @property
    def title(self) -> str:
        return (
            self.words.user(self.result.table.title) or f"{self.words.plain(f'capacity.{self.kind.name}')}: {self.id}"
        )

    @cached_property
    def cells(self) -> Cells:
        return Cells(self.result, self.words)

    @cached_property
    def grid(self) -> Grid:
        return Grid.of(self.result.table.columns, len(self.result.table))

    @cached_property
    def sheets(self) -> list[Sheet]:
        return list(sheets(self.cells, self.grid))

    @cached_property
    def chart(self) -> Chart | None:
        return Chart(self.cells, self.grid) if self.result.usable.sum() > 1 else None

    @property
    def files(self) -> str:
        """Where the cases are written."""
        table = self.result.table
        files = dict.fromkeys(place.file for place in table.places if place.file != table.location.file)
        return ", ".join([str(table.location), *files])

    def meaning(self, key: str) -> Markup:
        """Of a column: in the words of its kind if it has any, else that of its symbol or its head."""
        if (own := f"capacity.{self.kind.name}.{key}") in self.words:
            return self.words(own)
        for column in (*self.kind.inputs, *self.kind.figures):
            if column.key == key and isinstance(column, Number | Figure):
                return self.formulas.meaning(column.symbol, self.kind.scope)
        return self.words(f"capacity.column.{key}")

    def usable_range(self) -> str:
        figure = self.kind.main_figure
        values = self.result.figures[figure.key][self.result.usable]
        if not len(values):
            return "–"
        ends = dict.fromkeys(
            self.words.fixed(one, figure.decimals, figure.unit) for one in (values.min(), values.max())
        )
        return Markup("{} = {} {}").format(symbol_html(figure.symbol), " … ".join(ends), figure.unit.label)

    def input_table(self) -> Table:
        t, rows = self.words, []
        for column in self.kind.inputs:
            cases = dict(zip(self.grid.columns[column.key], self.grid.cases, strict=True))
            texts = [self.cells.input(column.key, cases[value]) for value in self.grid.values(column.key)]
            values: str = "; ".join(texts)
            if len(texts) > _MOST_VALUES_NAMED and not isinstance(column, Choice):
                values = t("capacity.values", count=len(texts), first=texts[0], last=texts[-1])
            symbol, unit = ("", "") if isinstance(column, Choice) else (symbol_html(column.symbol), column.unit.label)
            rows.append([self.meaning(column.key), symbol, unit, values])
        return Table([Column(t(key), numeric=False) for key in ("capacity.input", "symbol", "unit", "value")], rows)

    @property
    def has_unconfirmed(self) -> bool:
        return any(factor.quantity.unconfirmed for factor in self.result.factors)

    def factor_table(self) -> Table:
        """Every value from the code or a catalogue, so that any case can be redone like the worked one."""
        t = self.words
        by_symbol = defaultdict(list)
        for factor in self.result.factors:
            by_symbol[factor.quantity.symbol].append(factor)
        rows = []
        for symbol, factors in by_symbol.items():
            sources = dict.fromkeys(self._source(factor.quantity) for factor in factors)
            values = Markup("; ").join(self._values_by_choice(factors))
            rows.append(
                [self.formulas.meaning(symbol, self.kind.scope), symbol_html(symbol), values, ", ".join(sources)]
            )
        return Table([Column(t(key), numeric=False) for key in ("meaning", "symbol", "value", "source")], rows)

    def worked_choices(self) -> str:
        assert self.result.worked is not None
        choices = [column.key for column in self.kind.inputs if isinstance(column, Choice)]
        stated = (
            Markup("{}: {}").format(self.meaning(key), self.cells.input(key, self.result.worked)) for key in choices
        )
        return Markup(". ").join(stated)

    def worked(self) -> Worked:
        assert self.result.worked_outcome is not None
        terms = self.result.worked_outcome.terms
        roots = [side for condition in self.kind.conditions for side in terms[condition.key].operands]
        return self.formulas.derive(
            [*roots, *(terms[one.key] for one in self.kind.figures)], self.id, self.id, scope=self.kind.scope
        )

    def worked_conditions(self) -> Iterator[tuple[str, bool, Markup]]:
        """Each with whether it holds, and the comparison that is true."""
        assert self.result.worked_outcome is not None
        for condition in self.kind.conditions:
            term = self.result.worked_outcome.terms[condition.key]
            left, right = (
                Markup("{} = {}").format(symbol_html(side.symbol), self.formulas.value(side))
                for side in term.operands
                if isinstance(side, Quantity | Step)
            )
            holds = bool(self.result.conditions[condition.key][self.result.worked])
            yield condition.key, holds, Markup("{} {} {}").format(left, "≤" if holds else ">", right)

    def _source(self, quantity: Quantity) -> str:
        key = f"source.{quantity.source}"
        return self.words.plain(key) if key in self.words else self.words.cite(quantity.source)

    def _values_by_choice(self, factors: Sequence[Factor]) -> list[Markup]:
        """Each with the choices that decide it."""
        values = [self.formulas.value(one.quantity) + UNCONFIRMED * one.quantity.unconfirmed for one in factors]

        def named(keys: Sequence[str]) -> dict[tuple[str, Markup], None]:
            names = (", ".join(self.cells.word(key, one.choices[key]) for key in keys) for one in factors)
            return dict.fromkeys(zip(names, values, strict=True))

        quantity, choices = factors[0].quantity, [one for one in self.kind.inputs if isinstance(one, Choice)]
        # Asking the cases alone could credit a density to a grade that merely comes with the same material.
        deciding = [one.key for one in choices if quantity.symbol in one.decides]
        of_material = [one.key for one in choices if one is MATERIAL or one.key in deciding]
        for keys in (of_material if quantity.source == "material" else deciding, of_material, list(factors[0].choices)):
            pairs = named(keys)
            if len(pairs) == len({name for name, _ in pairs}):
                break
        return [Markup("{} ({})").format(value, name) if name else value for name, value in pairs]
