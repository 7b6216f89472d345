"""The table of values that no published source confirms."""

from markupsafe import Markup

from kingpost.calc.terms import Quantity, walk
from kingpost.calc.verification import Verification
from kingpost.codes import rafter_foot
from kingpost.codes.capacity.kind import MATERIAL
from kingpost.codes.materials import SYMBOLS
from kingpost.report.basis.chapter import Basis
from kingpost.report.basis.materials import property_unit
from kingpost.report.tables import Column, Table
from kingpost.report.wording import symbol_html


def unconfirmed_table(basis: Basis) -> Table:
    """Every unconfirmed value that the calculation used, whether or not its formula is printed."""
    t = basis.words
    rows = dict.fromkeys(
        row for row in basis.parameters.unconfirmed_rows() if basis.has_timber or not row[0].startswith("duration.")
    )
    listed = set(basis.results.parameters_used.values())
    formulas = {one.trace.cases: one for one in basis.results.verifications if one.trace}
    for cases, verification in formulas.items():
        for term in walk(cases):
            if isinstance(term, Quantity) and term.unconfirmed and (term.symbol, term.source) not in listed:
                source = _source(basis, term, verification)
                scope = "joint" if verification.position in basis.results.joints else ""
                scope = rafter_foot.SCOPE if verification.position in basis.results.rafter_feet else scope
                frame = basis.results.project.frames.get(verification.position)
                scope = "sheet" if frame and frame.sheeting else scope
                meaning = basis.formulas.meaning(term.symbol, scope)
                rows[symbol_html(term.symbol), meaning, basis.formulas.value(term), source] = None
    for table in basis.results.tables.values():
        for used in table.factors:
            if (term := used.quantity).unconfirmed and (term.symbol, term.source) not in listed:
                source = used.choices[MATERIAL.key] if term.source == "material" else t.cite(term.source)
                meaning = basis.formulas.meaning(term.symbol, table.table.kind.scope)
                rows[symbol_html(term.symbol), meaning, basis.formulas.value(term), source] = None
    for material in basis.materials:
        for key in (key for key in basis.analysis_properties if key in material.unconfirmed):
            factor, unit = property_unit(key)
            value = Markup.escape(f"{t.number(material[key] / factor)} {unit}")
            rows[symbol_html(SYMBOLS[key]), basis.formulas.meaning(SYMBOLS[key]), value, material.name] = None
    # A key is only of use to whoever replaces the value. A symbol (Markup) is part of the meaning.
    cells = [
        [Markup("{} {}").format(meaning, name), value, source, ""]
        if isinstance(name, Markup)
        else [meaning, value, source, Markup("<small>{}</small>").format(name)]
        for name, meaning, value, source in rows
    ]
    titles = ("parameter", "value", "source", "parameter.key")
    return Table([Column(t(key), numeric=False) for key in titles], cells).without_empty_columns()


def _source(basis: Basis, term: Quantity, verification: Verification) -> str:
    if term.source == "material" and (position := basis.results.frames.get(verification.position)):
        return position.frame.members[verification.member].material.name
    key = f"source.{term.source}"
    return basis.words(key) if key in basis.words else basis.words.cite(term.source)
