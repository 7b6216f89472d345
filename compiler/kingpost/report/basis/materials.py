"""The tables of materials."""

from collections.abc import Iterable, Iterator, Sequence

from kingpost.calc.units import KN_PER_M3, MPA
from kingpost.codes.materials import DENSITIES, EXPANSION, KG_PER_M3, PLAIN_NUMBERS, SYMBOLS, Material
from kingpost.report.basis.chapter import Basis
from kingpost.report.parameters import REPLACED, UNCONFIRMED
from kingpost.report.tables import Column, Table
from kingpost.report.wording import symbol_html

_MATERIALS_PER_TABLE = 4


def material_tables(basis: Basis) -> Iterator[Table]:
    for start in range(0, len(basis.materials), _MATERIALS_PER_TABLE):
        yield _material_table(basis, basis.materials[start : start + _MATERIALS_PER_TABLE])


def material_marks(basis: Basis) -> tuple[bool, bool]:
    """Whether the tables of materials have unconfirmed values, and replaced ones."""
    cells = "".join(cell for table in material_tables(basis) for row in table.rows for cell in row[3:])
    return UNCONFIRMED in cells, REPLACED in cells


def _factor(basis: Basis, key: str) -> str:
    code = basis.results.project.profile
    return UNCONFIRMED * (key in code.unconfirmed) + REPLACED * (key in code.replaced) + basis.words.factor(code[key])


def _material_table(basis: Basis, materials: Sequence[Material]) -> Table:
    t = basis.words

    def row(symbol: str, unit: str, cells: Iterable[str]) -> list[str]:
        return [basis.formulas.meaning(symbol), symbol_html(symbol), unit, *cells]

    def cell(material: Material, key: str) -> str:
        if key not in material.properties:
            return ""
        marks = UNCONFIRMED * (key in material.unconfirmed) + REPLACED * (key in material.replaced)
        return marks + t.number(material[key] / property_unit(key)[0])

    rows: list[Sequence[str]] = [
        [t("kind"), "", "", *(t(f"family.{one.family}") for one in materials)],
        [t("standard"), "", "", *(", ".join(filter(None, (one.base, one.standard))) for one in materials)],
    ]
    for key, symbol in SYMBOLS.items():
        if key != EXPANSION or key in basis.analysis_properties:
            rows.append(row(symbol, property_unit(key)[1], (cell(one, key) for one in materials)))
    rows.append(row("γ", KN_PER_M3.label, (t.number(one.unit_weight, KN_PER_M3) for one in materials)))
    if basis.has_timber:
        k_def = _factor(basis, f"k_def.{basis.results.project.service_class}")
        rows.append(
            row("γ_M", "", (_factor(basis, f"gamma_M.{one.family}") if one.is_timber else "" for one in materials))
        )
        rows.append(row("k_def", "", (k_def if one.is_timber else "" for one in materials)))
    columns = [Column(t("property"), numeric=False), Column("", numeric=False), Column("", numeric=False)]
    return Table([*columns, *(Column(one.name) for one in materials)], [one for one in rows if any(one[3:])])


def property_unit(key: str) -> tuple[float, str]:
    """In which a material's property is printed."""
    if key == EXPANSION:
        return 1e-6, "10⁻⁶/K"
    return (KG_PER_M3, "kg/m³") if key in DENSITIES else (1, "" if key in PLAIN_NUMBERS else MPA.label)
