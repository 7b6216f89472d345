"""A verification worked in full, as HTML: its inputs, then each step."""

import re
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace

from markupsafe import Markup, escape

from kingpost.calc.clause import Clause
from kingpost.calc.printing import Notation, print_step, print_symbols, print_value
from kingpost.calc.terms import Quantity, Step, Term, walk
from kingpost.calc.units import DEGREE
from kingpost.calc.verification import Verification
from kingpost.records import record
from kingpost.report.tables import Column, Table
from kingpost.report.wording import NO_BREAK_SPACE, Wording, symbol_html

_NUMBERED = re.compile(r",[12](?=,|$)|(?:(?<=F_v,Rk)|(?<=F_J)),[a-m]$")  # the timber, or the mode of failure
_AXIS = re.compile(r"(?<=[_,])[yz](?=,|$)")


def _family(symbol: str) -> str:
    """The pressure coefficients of all zones are one entry in the list of symbols."""
    return next((name for name in ("c_pe", "c_pe1", "c_loc", "w_loc") if symbol.startswith(f"{name},")), symbol)


class HtmlNotation(Notation):
    """HTML and CSS rather than pictures: it lays out faster, wraps, and can be selected."""

    stacks_fractions = True

    def __init__(self, words: Wording) -> None:
        self._words = words

    def symbol(self, symbol: str) -> str:
        return str(symbol_html(symbol))

    def number(self, digits: str, exponent: int, unit: str) -> str:
        scale = f"·10<sup>{self._words.digits(str(exponent))}</sup>" if exponent else ""
        gap = "" if unit in ("", DEGREE.label) else NO_BREAK_SPACE
        return f"{self._words.digits(digits)}{scale}{gap}{escape(unit)}"

    def infix(self, left: str, operator: str, right: str) -> str:
        if operator == ";":
            return f"{left}; {right}"
        return f"{left} {escape(operator)}{NO_BREAK_SPACE}{right}"

    def fraction(self, numerator: str, denominator: str) -> str:
        return (
            f'<span class="frac"><span class="over">{numerator}</span><span class="under">{denominator}</span></span>'
        )

    def power(self, base: str, exponent: str, tall: bool) -> str:
        return f'{base}<sup class="high">{exponent}</sup>' if tall else f"{base}<sup>{exponent}</sup>"

    def root(self, radicand: str) -> str:
        return f'√<span class="radicand">{radicand}</span>'

    def fence(self, left: str, inner: str, right: str, tall: bool) -> str:
        if tall:
            return f'<span class="tall">{left}</span>{inner}<span class="tall">{right}</span>'
        return left + inner + right


@record
class Line:
    label: str  # of the equation
    symbol: str
    meaning: Markup
    sides: tuple[Markup, ...]  # of the equals signs
    conditions: tuple[tuple[Markup, Markup], ...]
    clause: Clause | None


@record
class Input:
    text: Markup
    unconfirmed: bool = False
    equation: str | None = None  # the label of the earlier line that derives it


@record
class Worked:
    inputs: dict[Clause | str, list[Input]]  # by source
    lines: list[Line]


class Formulas:
    """Prints formulas, and remembers their symbols for the list of symbols."""

    def __init__(self, words: Wording) -> None:
        self.words = words
        self._notation = HtmlNotation(words)
        self._units: dict[tuple[str, str], str] = {}  # by symbol and the key of its meaning
        self._own: dict[str, Markup] = {}  # the engineer's meanings, by their keys
        self._printed: dict[Hashable, str] = {}

    def work(self, verification: Verification, section: str, whole: bool = False, scope: str = "") -> Worked:
        assert verification.trace is not None and verification.utilisation is not None
        root = verification.trace.step()
        worked = self.derive([root], verification.id, section, whole, scope)
        *steps, last = sorted(worked.lines, key=lambda line: line.symbol.startswith(root.symbol))
        result = Markup(self.words.utilisation(verification.utilisation, 3))
        return Worked(worked.inputs, [*steps, replace(last, sides=(*last.sides[:-1], result))])

    def derive(self, roots: Sequence[Term], name: str, section: str, whole: bool = True, scope: str = "") -> Worked:
        """Unless `whole`, a step that this section has already printed is quoted with its number.

        In a `scope`, such as "joint", a symbol has the meaning symbol.<scope>.<symbol> if there is one.
        """
        lines: dict[Term, Line] = {}
        keys: dict[Term, Hashable] = {}
        for term in (term for root in roots for term in walk(root)):
            keys[term] = tuple(keys[operand] for operand in term.operands)
            if isinstance(term, Step):
                lines[term] = self.line(f"{name}:{term.symbol}", term, scope)
                keys[term] = (section, lines[term].sides, lines[term].conditions, keys[term])
        earlier = set() if whole else {term for term in lines if keys[term] in self._printed} - set(roots)
        inputs: dict[Clause | str, dict[str, Input]] = defaultdict(dict)
        shown: dict[str, Line] = {}
        for term in (term for root in roots for term in walk(root, not_into=earlier)):
            if isinstance(term, Quantity):
                inputs[term.source][term.symbol] = Input(self.equals(term), term.unconfirmed)
            elif isinstance(term, Step) and term in earlier:
                inputs["above"][term.symbol] = Input(self.equals(term), equation=self._printed[keys[term]])
            elif isinstance(term, Step):
                self._printed.setdefault(keys[term], shown.setdefault(term.symbol, lines[term]).label)
            if isinstance(term, Quantity | Step):
                self._units.setdefault((_family(term.symbol), self._key(term.symbol, scope)), term.unit.label)
        sources = sorted(inputs, key=lambda source: (isinstance(source, Clause), source == "above", str(source)))
        return Worked({source: list(inputs[source].values()) for source in sources}, list(shown.values()))

    def value(self, term: Quantity | Step) -> Markup:
        return Markup(print_value(term, self._notation))

    def meaning(self, symbol: str, scope: str = "") -> Markup:
        return self._meaning(self._key(symbol, scope))

    def define(self, term: Quantity | Step, meaning: str, scope: str) -> None:
        """Gives a symbol the engineer's meaning within a scope, and enters it in the list of symbols."""
        key = f"symbol.{scope}.{term.symbol}"
        self._own[key] = escape(meaning)
        self._units[term.symbol, key] = term.unit.label

    def in_symbols(self, term: Term) -> Markup:
        return Markup(print_symbols(term, self._notation))

    def equals(self, term: Quantity | Step) -> Markup:
        return Markup("{0}{1}={1}{2}").format(symbol_html(term.symbol), NO_BREAK_SPACE, self.value(term))

    def line(self, label: str, step: Step, scope: str) -> Line:
        printed = print_step(step, self._notation)
        sides = dict.fromkeys([printed.symbol, printed.formula, printed.numbers, printed.result])
        conditions = tuple((Markup(symbols), Markup(numbers)) for symbols, numbers in printed.conditions)
        meaning = self.meaning(step.symbol, scope)
        return Line(label, step.symbol, meaning, tuple(map(Markup, sides)), conditions, step.clause)

    def knows(self, symbol: str, scope: str = "") -> bool:
        return self._key(symbol, scope) in self.words

    def symbol_table(self) -> Table:
        """Those printed so far: Latin letters first, and both axes on one line."""
        by_meaning: dict[str, list[str]] = defaultdict(list)
        for symbol, key in sorted(self._units, key=lambda entry: (entry[0].casefold(), entry)):
            by_meaning[key].append(symbol)
        rows = dict.fromkeys(
            (Markup(", ").join(map(symbol_html, symbols)), self._meaning(key), self._units[symbols[0], key] or "–")
            for key, symbols in by_meaning.items()
        )
        return Table(
            [Column(self.words(key), numeric=False) for key in ("symbol", "meaning", "unit")], list(rows)
        ).side_by_side(2, down=True)

    def _meaning(self, key: str) -> Markup:
        return self._own[key] if key in self._own else self.words(key)

    def _key(self, symbol: str, scope: str = "") -> str:
        """Symbols that differ only in their axis or their running number share one meaning."""
        if f"symbol.{scope}.{symbol}" in self._own:
            return f"symbol.{scope}.{symbol}"
        for name in (symbol, _NUMBERED.sub("", symbol), _AXIS.sub("*", symbol)) if scope else ():
            if f"symbol.{scope}.{name}" in self.words:
                return f"symbol.{scope}.{name}"
        exact = f"symbol.{_family(symbol)}"
        return exact if exact in self.words else re.sub(r"_\d$", "_*", _AXIS.sub("*", exact))
