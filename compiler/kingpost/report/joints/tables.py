"""The tables of a joint: its forces, fasteners, distances and ends."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from markupsafe import Markup

from kingpost.calc.terms import Either, Operation, Quantity, Step, Term, pick, step, walk
from kingpost.calc.units import DEGREE, KN, KNM, MM, ONE, Unit
from kingpost.calc.verification import LIMIT, Verification
from kingpost.fem.model import Floats
from kingpost.positions.joints.calculation import JointResult
from kingpost.positions.joints.forces import SYMBOLS
from kingpost.positions.results import natural_key
from kingpost.project.joints.model import Bracket
from kingpost.records import record
from kingpost.report.joints.description import part_title
from kingpost.report.tables import MOST_ROWS_IN_BODY, Column, Table, id_ranges
from kingpost.report.wording import Wording, symbol_html

_ENOUGH = Markup('<span class="input">{} = {} ≥ {}</span>')
_TOO_SHORT = Markup('<b class="input fail">{} = {} &lt; {}</b>')
_OF_EACH_FASTENER = (  # symbol, unit, decimals
    *((symbol, KN, 3) for symbol in ("F_u,i", "F_y,i", "F_z,i", "F_0,i", "F_v,Ed", "F_My,i", "F_Mz,i", "F_t,Ed")),
    *((symbol, DEGREE, 1) for symbol in ("α", "α_1", "α_2")),
    ("k_row", ONE, 3),
    *((symbol, KN, 3) for symbol in ("F_v,Rd", "F_ax,Rd")),
)


@record
class JointTables:
    result: JointResult
    words: Wording

    def forces(self) -> Table:
        """All that are typed, unless they are many; else those of the governing cases."""
        t, joint, loading = self.words, self.result.joint, self.result.loading
        assert loading is not None
        cases = {(one.end, one.combination) for one in self.result.outcomes.values() if one.combination is not None}
        if len(joint.typed) <= MOST_ROWS_IN_BODY:
            cases |= {(0, row) for row in range(len(joint.typed))}
        units = [KN] * 3 + [KNM] * 3
        columns = [Column(t(key), numeric=False) for key in ("member", "node", "combination_short", "duration")]
        columns.append(Column(symbol_html("k_mod")))
        columns += [Column(symbol_html(symbol), unit.label) for symbol, unit in zip(SYMBOLS, units, strict=True)]
        rows = [
            [
                joint.ends[end].member,
                joint.ends[end].place,
                loading.combinations[row],
                t.plain(f"duration.{loading.durations[row]}"),
                t.factor(loading.k_mod[row]),
                *(t.fixed(value, 2, unit) for value, unit in zip(loading.forces[row, end], units, strict=True)),
            ]
            for end, row in sorted(cases)
        ]
        return Table(columns, rows).without_empty_columns()

    def fasteners(self, verification: Verification) -> Table:
        """All of a group in the governing case. Those that differ only in their place or in signs share a row."""
        t, joint, outcome = self.words, self.result.joint, self.result.outcomes[verification.id]
        assert outcome.of_all_fasteners is not None
        on_flange = outcome.stack in ("anchors", "screws")
        fixing = joint.form.flange if on_flange and isinstance(joint.form, Bracket) else joint.fixing
        found = _values_by_symbol(outcome.of_all_fasteners)
        places = [("y_i" if on_flange else "u_i", MM, 1, fixing.u), ("z_i", MM, 1, fixing.z)]
        forces = [
            (symbol, unit, decimals, np.broadcast_to(found[symbol], fixing.count))
            for symbol, unit, decimals in _OF_EACH_FASTENER
            if symbol in found
        ]
        utilisations = np.broadcast_to(outcome.of_all_fasteners.value, fixing.count)
        alike: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for index, utilisation in enumerate(utilisations.tolist()):
            sizes = (t.fixed(abs(values[index]), decimals, unit) for _, unit, decimals, values in forces)
            alike[*sizes, t.utilisation(utilisation, 3)].append(index)
        rows = [
            [
                id_ranges(str(index + 1) for index in same),
                *(self._spread(values[same], decimals, unit) for _, unit, decimals, values in (*places, *forces)),
                key[-1],
            ]
            for key, same in alike.items()
        ]
        columns = [Column(symbol_html(symbol), unit.label) for symbol, unit, _, _ in (*places, *forces)]
        return Table([Column(t("joint.number"), numeric=False), *columns, Column(symbol_html("η"))], rows)

    def distances(self) -> Table:
        """A row for each part, with the least and the given value of each distance."""
        t, rows = self.words, []
        for one in self.result.verifications:
            if one.check in ("spacing", "hole_spacing") and one.trace:
                of_all = self.result.outcomes[one.id].of_all_fasteners
                ratios = _ratios(one.trace.step() if of_all is None else of_all)
                cells = Markup(" ").join(self._distance(least, given) for least, given in ratios)
                rows.append([part_title(self.result.joint, one.part, t), cells, t.cite(one.clause)])
        return Table([Column(t(key), numeric=False) for key in ("joint.part", "joint.given_and_least", "clause")], rows)

    def ends(self) -> Table:
        t, pairs = self.words, zip(self.result.joint.ends, self.result.by_end.tolist(), strict=True)
        rows = [
            [f"{end.member} ({end.place})", t.utilisation(value) if np.isfinite(value) else "–"]
            for end, value in sorted(pairs, key=lambda pair: natural_key(pair[0].member))
        ]
        columns = [Column(t("joint.end")), Column(symbol_html("η"))]
        return Table(columns, rows).side_by_side(4, least_rows=1)

    def uncovered_ends(self) -> Iterator[tuple[str, str]]:
        """Each reason, with the members and nodes that it holds for."""
        by_reason: dict[str, list[str]] = defaultdict(list)
        for end in self.result.joint.ends:
            if end.reason:
                by_reason[end.reason].append(f"{end.member} ({end.place})")
        return ((reason, ", ".join(ends)) for reason, ends in by_reason.items())

    def _distance(self, least: Term, given: Quantity) -> Markup:
        needed, there = float(least.value), float(given.value)
        text = _ENOUGH if needed / there <= LIMIT else _TOO_SHORT
        return text.format(symbol_html(given.symbol), self.words.number(there), self.words.number(needed))

    def _spread(self, values: Floats, decimals: int, unit: Unit) -> str:
        low, high, largest = (self.words.fixed(one, decimals, unit) for one in (min(values), max(values), max(-values)))
        if low == high:
            return high
        is_mirrored = high == largest and np.allclose(np.abs(values), max(values), atol=unit.factor * 10.0**-decimals)
        return f"±{high}" if is_mirrored else f"{low}…{high}"


def _values_by_symbol(root: Step) -> dict[str, Floats]:
    found = {}
    for term in walk(root):
        named = term.parts[0] if isinstance(term, Either) else term
        if isinstance(named, Quantity | Step):
            found[named.symbol] = term.value
    return found


def _ratios(utilisation: Step) -> Iterator[tuple[Term, Quantity]]:
    """The least and the given length of each ratio in a check of distances, at the fastener where it is largest."""
    whole = utilisation.expression
    for ratio in whole.parts if isinstance(whole, Operation) and whole.operator == "max" else (whole,):
        values = np.broadcast_to(ratio.value, utilisation.value.shape)
        worst = pick(step("η", ratio), values.shape, int(values.argmax())).expression if values.ndim else ratio
        least, given = worst.operands
        assert isinstance(given, Quantity)
        yield least, given
