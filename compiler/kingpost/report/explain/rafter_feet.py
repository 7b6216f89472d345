"""Explains a verification of a rafter foot."""

from dataclasses import replace

from kingpost.calc.terms import Quantity
from kingpost.calc.verification import Status, Verification
from kingpost.codes.rafter_foot import SCOPE
from kingpost.report.explain.desk import Desk, as_text
from kingpost.report.explain.forces import Connected
from kingpost.report.explain.model import Explanation, Source
from kingpost.report.explain.sources import code_lines, general_source, section_source, stated
from kingpost.report.rafter_feet.chapter import FootChapter
from kingpost.report.selection import Selection

_KEYS = {"L_x": "bearing", "n_h": "nails", "n_v": "side_nails", "F_a,v,Rd": "anchor_resistance", "α_DN": "pitch"}
_FORCES = {"H_d": "H", "V_d": "V"}


def explain_foot(desk: Desk, one: Verification) -> Explanation:
    result, table = desk.results.rafter_feet[one.position], ("rafter_feet", one.position)
    foot, design = result.foot, result.designs.get(one.part)
    seat = next((seat for seat in foot.seats if seat.support == one.part), None)
    typed = [row.id for row in foot.typed]
    connected = Connected(desk, table, foot.position, seat.member if seat else None, one.combination, typed)
    chapter = FootChapter(desk.results, result, desk.formulas, Selection(desk.results, False), None)

    def source(quantity: Quantity) -> Source:
        assert design is not None
        symbol, loading = quantity.symbol, design.loading
        paths = [(*table, _KEYS.get(symbol, "")), (*connected.typed_row, _FORCES.get(symbol, ""))]
        found = stated(desk, quantity, *paths) if quantity.source == "stated" else None
        duration = dict(zip(loading.combinations, loading.durations, strict=True)).get(one.combination or "")
        return (
            found
            or section_source(desk, quantity, [design.seat.section])
            or general_source(desk, quantity, duration, *connected.material_keys)
        )

    remarks = [f"{chapter.title} ({desk.place(foot.location)}).", *map(as_text, chapter.place(one) if design else ())]
    excuses = [(*table, "excluded"), (*table, "elsewhere", one.check)] if one.status is Status.EXCLUDED else []
    lines = [*desk.written.excuses(*excuses), *connected.lines(), *code_lines(desk)]
    found = desk.heading(one, desk.words.plain(f"check.{one.check}"), remarks)
    return desk.worked(replace(found, inputs=lines, loads=connected.loads()), one, source, SCOPE)
