"""What a case can set beside a printed table. Each reading gives rows of cells, in the units of their headers."""

from collections.abc import Callable, Iterator, Mapping

from kingpost.calc.terms import Quantity
from kingpost.calc.units import MM
from kingpost.codes.openings.hole import HoleSection
from kingpost.codes.openings.limits import Clearances, Neighbour, hole_limits
from kingpost.codes.profile import load_profile
from kingpost.validation.trial import Record, Trial, records


def _capped_loads(trial: Trial, file: str, *filters: str) -> Iterator[Record]:
    """The Metal-Sheet guide caps its deflection columns at 2 R_end / L."""
    for row in trial.exported(file, *filters):
        sheet = trial.results.project.sheets.find(row["profile"], row["grade"], float(row["t_nom_mm"]))
        assert sheet
        cap = 2 * float(sheet.strips["positive"].R_end.value) / float(row["span_m"])
        yield {**row, **{column: str(min(float(row[column]), cap)) for column in row if column.startswith("q_L")}}


def _hole_limits(trial: Trial, file: str) -> Iterator[Record]:
    """Straight from the clauses, for each hole of this file: a project gives these limits only beam by beam."""

    def mm(symbol: str, value: str | float) -> Quantity:
        return Quantity(symbol, float(value), MM)

    for row in records((trial.folder / file).read_text("utf-8")):
        a = mm("a", row["a_max_mm"]) if row["shape"] == "rectangular" else None
        e = mm("e", 1) if row["position"] == "eccentric" else None
        section = HoleSection(mm("b", 45), mm("h", row["depth_mm"]), mm("h_d", row["h_d_max_mm"]), a, e)
        # The table spaces circular holes for the largest centred one, wherever they lie.
        largest = mm("d", 0.7 * float(row["depth_mm"])) if a is None else None
        clear = Clearances(mm("l_v", 0), mm("l_A", 0), None, None, (Neighbour(mm("l_z", 0), largest, a is not None),))
        for lay_up in row["grade"].split(" and "):
            limits = hole_limits(section, mm("r_c", 15), clear, lay_up, load_profile("EN"))
            yield {**row, **{f"{one.name}_mm": str(float(one.bound.value)) for one in limits}}


TABLE_READINGS: Mapping[str, Callable[..., Iterator[Record] | list[Record]]] = {
    "export": Trial.exported,
    "capped_loads": _capped_loads,
    "hole_limits": _hole_limits,
}
