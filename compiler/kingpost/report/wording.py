"""Messages, numbers and dates in the language of a report, or in its two languages."""

import datetime
import re
from collections.abc import Iterable, Mapping, Sequence

from markupsafe import Markup, escape

from kingpost.calc.clause import Clause
from kingpost.calc.numbers import fixed, rounded_utilisation, significant
from kingpost.calc.units import ONE, Unit
from kingpost.calc.verification import Verification
from kingpost.codes.actions import Combination
from kingpost.project.presentation.messages import catalogue
from kingpost.project.presentation.model import Overrides
from kingpost.project.text import Text
from kingpost.report.bilingual import print_pairs
from kingpost.report.pairs import on_one_line, paired

NO_BREAK_SPACE = "\u00a0"
_PART_OF_A_STANDARD = re.compile(r"\b(Tab\.|Annex) ([^\s,]+(?:, \d[^\s,]*)*)")


def symbol_html(symbol: str) -> Markup:
    """What follows the first underscore is the subscript."""
    letter, _, subscript = symbol.partition("_")
    return Markup("<i>{}</i><sub>{}</sub>" if subscript else "<i>{}</i>").format(letter, subscript)


def _message_html(message: str) -> Markup:
    return Markup().join(symbol_html(part) if odd % 2 else part for odd, part in enumerate(message.split("$")))


def _decimal_mark(language: str) -> str:
    if language == "en":  # as in the terminal, which then needs no locale data
        return "."
    from babel.numbers import get_decimal_symbol

    return get_decimal_symbol(language)


def _date(day: datetime.date, length: str, language: str) -> str:
    from babel.dates import format_date

    return format_date(day, length, locale="en_GB" if language == "en" else language)


class Wording:
    """With a language such as "it+de" every text is a pair (see pairs.py), which `finish` prints."""

    def __init__(self, language: str, overrides: Overrides | None = None) -> None:
        self.languages = tuple(language.split("+"))
        self.language = self.languages[0]
        self.decimal_mark = _decimal_mark(self.language)
        own = [(overrides or {}).get(one, {}) for one in self.languages]
        self._catalogues = [{**catalogue(one), **changed} for one, changed in zip(self.languages, own, strict=True)]
        self.overridden = tuple(sorted({key for changed in own for key in changed}))

    def side_by_side(self, wordings: Sequence[str]) -> str:
        """One inline text from its wording in each of `languages`; Markup stays Markup."""
        return paired(wordings)

    def finish(self, html: str) -> str:
        return print_pairs(html, self.languages) if len(self.languages) > 1 else html

    def __contains__(self, key: str) -> bool:
        return key in self._catalogues[0]

    def __call__(self, key: str, /, **values: object) -> Markup:
        """A message as HTML. In a catalogue, $k_mod$ is a symbol and {name} a value."""
        values = {name: self.printed(value) for name, value in values.items()}
        return Markup(paired([_message_html(messages[key]).format(**values) for messages in self._catalogues]))

    def plain(self, key: str, /, **values: object) -> str:
        return paired([messages[key].replace("$", "").format(**values) for messages in self._catalogues])

    def cite(self, clause: Clause | str | None) -> str:
        """With "Tab." and "Annex" in the report's language. A clause without a section is the engineer's own text."""
        if isinstance(clause, Clause) and not clause.section:
            return str(clause)

        def in_language(messages: Mapping[str, str]) -> str:
            def word(part: re.Match[str]) -> str:
                return messages["clause.annex" if part[1] == "Annex" else "clause.table"].format(number=part[2])

            return _PART_OF_A_STANDARD.sub(word, str(clause or ""))

        return paired([in_language(messages) for messages in self._catalogues])

    def printed(self, value: object) -> object:
        """Any value that a template or a message prints."""
        return self.cite(value) if isinstance(value, Clause) else value

    def inline(self, key: str, /, **values: object) -> str:
        """Ready to print on one line, where there is no HTML: "Pagina / Seite"."""
        return on_one_line(self.plain(key, **values))

    def user(self, text: Text | None) -> str:
        if text and text.message:
            return self.plain(text.message)
        return paired([text.in_language(one) for one in self.languages]) if text else ""

    def digits(self, digits: str) -> str:
        return digits.replace(".", self.decimal_mark).replace("-", "−")

    def fixed(self, value: float, decimals: int, unit: Unit = ONE) -> str:
        # Symmetric parts differ by rounding noise, which must not make them print differently.
        return self.digits(fixed(round(value / unit.factor, decimals + 6), decimals))

    def number(self, value: float, unit: Unit = ONE) -> str:
        """With the digits that formulas print."""
        digits, exponent = significant(value / unit.factor)
        if exponent:
            digits = fixed(float(f"{digits}e{exponent}"), max(0, len(digits.partition(".")[2]) - exponent))
        return self.digits(digits)

    def quantity(self, value: float, unit: Unit) -> str:
        return f"{self.number(value, unit)}{NO_BREAK_SPACE}{unit.label}".rstrip()

    def utilisation(self, value: float, decimals: int = 2) -> str:
        return self.digits(fixed(rounded_utilisation(value, decimals), decimals))

    def factor(self, value: float) -> str:
        """With two decimals, or all that it has."""
        return self.digits(re.sub(r"0{1,4}$", "", fixed(value, 6)))

    def combination(self, combination: Combination) -> str:
        shaking = zip(("EX", "EY", "EZ"), combination.earthquake or (), strict=False)
        return self.sum([*combination.factors.items(), *((name, share) for name, share in shaking if share)])

    def sum(self, factors: Iterable[tuple[str, float]]) -> str:
        terms = [f"{self.factor(factor)}{NO_BREAK_SPACE}{case}" for case, factor in factors]
        return " + ".join(terms).replace("+ −", "− ") or "0"

    def breaches(self, verification: Verification) -> str:
        """What follows its reason: each limit that is broken, with its value."""
        texts = [
            self.plain(
                "limit.below" if one.value < one.limit else "limit.above",
                measure=self.plain(f"limit.{one.name}"),
                value=self.quantity(one.value, one.unit),
                limit=self.quantity(one.limit, one.unit),
            )
            for one in verification.breaches
        ]
        return ": " + "; ".join(texts) if texts else ""

    def date(self, day: datetime.date) -> str:
        return paired([_date(day, "long", one) for one in self.languages])

    def short_date(self, day: datetime.date) -> str:
        return _date(day, "medium", self.language)

    def with_unit(self, heading: str, unit: Unit | str) -> Markup:
        label = unit if isinstance(unit, str) else unit.label
        return Markup('{}<span class="unit">{}</span>').format(heading, label) if label else escape(heading)
