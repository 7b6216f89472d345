"""A case's numbers and input as the manual prints them."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator

from markupsafe import Markup, escape

from kingpost.records import record
from kingpost.report.wording import Wording, symbol_html
from kingpost.validation.case import BASES, Basis, Case, Comparison
from kingpost.validation.expectation import Row
from kingpost.validation.outcome import OPERATOR, Compared

_MOST_FAILING_SAMPLES = 5
_MOST_INPUT_LINES = 8  # of a CSV file; a longer one is only named


@record
class InputFile:
    name: str
    lines: list[str]  # none of a long table
    rows: int = 0  # of a long table
    like: str = ""  # the earlier file from which only these lines differ


class Listing:
    def __init__(self, words: Wording) -> None:
        self.words = words

    def reading(self, comparison: Comparison) -> Markup:
        name, _, arguments = comparison.read.partition(" ")
        return Markup("{} {}").format(self.words(f"validation.read.{name}"), arguments)

    def quantity(self, row: Row) -> Markup:
        for key in (f"validation.word.{row.quantity}", f"method.{row.quantity}"):
            if key in self.words:
                return self.words(key)
        return Markup().join(map(self._operand, OPERATOR.split(row.quantity)))

    def _operand(self, text: str) -> Markup | str:
        if not re.search(r"[^\W\d]", text):
            return self.words.digits(text)
        found = re.fullmatch(r"(\||min |max |)(.+?)(\|?)", text)
        assert found
        return Markup("{}{}{}").format(found[1], symbol_html(self.words.digits(found[2])), found[3])

    def formula(self, row: Row) -> Markup:
        text = str(escape(self.words.digits(row.expected.formula)))
        return Markup(re.sub(r"\^([\d.,]+)", r"<sup>\1</sup>", re.sub(r"_(\w+)", r"<sub>\1</sub>", text)))

    def expected(self, row: Row) -> str:
        if row.expected.is_word:
            return self._word(row.expected.digits)
        return f"{row.expected.relation} {self.words.digits(row.expected.digits)}".lstrip()

    def computed(self, row: Row) -> str:
        if row.computed is not None:
            return self.words.fixed(row.computed, _decimals(row))
        return self._word(row.found) if isinstance(row.found, str) else self.words.plain("validation.no_value")

    def difference(self, row: Row) -> str:
        """In per cent where the tolerance is."""
        if row.difference is None or row.expected.relation in ("<", ">"):
            return ""
        expected, tolerance = float(row.expected.digits), row.tolerance
        if tolerance.relative and not tolerance.absolute and expected:
            decimals = max(2, -math.floor(math.log10(100 * tolerance.relative)))
            return f"{self.words.fixed(100 * row.difference / abs(expected), decimals)} %"
        return self.words.fixed(row.difference, _decimals(row))

    def tolerance(self, row: Row) -> str:
        return (
            "" if row.expected.is_word or row.expected.relation in ("<", ">") else self.words.digits(row.tolerance.text)
        )

    def _word(self, word: str) -> str:
        key = next((key for key in (f"validation.word.{word}", f"status.{word}") if key in self.words), None)
        return self.words.plain(key) if key else word


def basis_letter(basis: Basis) -> str:
    return chr(ord("a") + BASES.index(basis))


def _decimals(row: Row) -> int:
    """One more than the expected value has, three for a bound, and enough to show the tolerance."""
    own, allowed = (len(text.partition(".")[2]) for text in (row.expected.digits, row.tolerance.text.split()[0]))
    if row.tolerance.text == "0" and not row.expected.relation and row.agrees:
        return own
    return max(own + (3 if row.expected.relation in ("<", ">") else 1), allowed if row.tolerance.absolute else 0)


def samples(compared: Compared) -> Iterator[tuple[Row, bool]]:
    """Of a printed table: each column's largest difference, marked True, its first row, and some that disagree."""
    columns = defaultdict(list)
    for row in compared.rows:
        columns[row.quantity].append(row)
    for rows in columns.values():
        largest = max(rows, key=lambda row: row.excess)
        failing = [row for row in rows if not row.agrees][:_MOST_FAILING_SAMPLES]
        yield from ((row, row is largest) for row in dict.fromkeys([largest, rows[0], *failing]))


def input_files(case: Case) -> Iterator[InputFile]:
    """A project that adds or changes only a few lines of the first is shown by these."""
    files = {name: content.decode().splitlines() for name, content in case.files().items() if name != "case.toml"}
    projects = [name for name in files if name.endswith("project.toml")]
    for name in dict.fromkeys([*projects, *files]):
        lines = [line for line in files[name] if line and not line.startswith("#")]
        if name not in projects:
            yield InputFile(name, lines) if len(lines) <= _MOST_INPUT_LINES else InputFile(name, [], len(lines) - 1)
            continue
        first = [line for line in files[projects[0]] if line and not line.startswith("#")]
        if name != projects[0] and _keys(first) <= _keys(lines):
            yield InputFile(name, [line for line in lines if line not in first], like=projects[0])
        else:
            yield InputFile(name, lines)


def _keys(lines: list[str]) -> set[str]:
    return {line.partition(" = ")[0] for line in lines}
