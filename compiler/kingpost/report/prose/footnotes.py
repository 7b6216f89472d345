"""The footnotes of one file. Each floats to the foot of the page that first calls it."""

from typing import TYPE_CHECKING

from markdown_it.token import Token
from markupsafe import Markup, escape

if TYPE_CHECKING:
    from kingpost.report.prose.voice import Voice

_LINE = 140  # characters
_MOST_LINES = 20


class Footnotes:
    def __init__(self, voice: "Voice") -> None:
        self._voice = voice
        self._texts = {opening.meta["label"]: (opening, blocks) for opening, blocks in reversed(voice.outline.notes)}
        self._numbers: dict[str, int] = {}
        self._long: list[Markup] = []

    def call(self, token: Token, allowed: bool) -> Markup:
        voice, label = self._voice, token.meta["label"]
        if label not in self._texts or not allowed:
            cause = f"no line begins with '[^{label}]:'" if allowed else "a heading or a footnote cannot carry one"
            voice.warn(token, f"the footnote '[^{label}]' prints as typed: {cause}")
            return escape(f"[^{label}]")
        if label in self._numbers:
            return Markup('<sup class="call">{}</sup>').format(self._numbers[label])
        voice.desk.footnotes += 1
        number = self._numbers[label] = voice.desk.footnotes
        text = self._text(self._texts[label][1])
        if len(text.striptags()) // _LINE + text.count("<br") + text.count("\n") > _MOST_LINES:
            self._long.append(Markup('<p class="endnote"><sup class="call">{}</sup> {}</p>').format(number, text))
            return self.call(token, allowed)
        return Markup('<small class="footnote" data-number="{}" lang="{}">{}</small>').format(
            number, voice.language, text
        )

    def too_long_for_a_page(self) -> Markup:
        """WeasyPrint cannot break a footnote, so these follow the text."""
        return self._voice.wrapped(Markup().join(self._long), "div") if self._long else Markup()

    def warn_of_unused(self) -> None:
        for opening, _ in self._voice.outline.notes:
            label = opening.meta["label"]
            if opening is not self._texts[label][0]:
                self._voice.warn(opening, f"the footnote '[^{label}]' is written twice; only the first is printed")
            elif label not in self._numbers:
                self._voice.warn(opening, f"the footnote '[^{label}]' is not printed: the text never calls it")

    def _text(self, blocks: list[Token]) -> Markup:
        """A note stands inside a paragraph of the HTML, so its own blocks become lines."""
        lines, marker = [], ""
        for block in blocks:
            if block.type == "list_item_open":
                marker = f"{block.info}. " if block.info else "• "
            elif block.type == "inline":
                lines.append(marker + self._voice.inline(block, notes=False))
                marker = ""
            elif block.type in ("fence", "code_block"):
                lines.append(Markup("<code>{}</code>").format(block.content.rstrip()))
        return Markup("<br>").join(lines)
