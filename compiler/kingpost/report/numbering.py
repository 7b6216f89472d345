"""Numbers for headings, tables, figures, equations and verifications, and the links to them.

A label reads kind:name. References may point forward, so they are left as marks and resolved at the end.
"""

import difflib
import re
from collections import Counter

from markupsafe import Markup

from kingpost.project.diagnostics import Diagnostic, Location
from kingpost.project.wording import letters
from kingpost.records import record
from kingpost.report.placement import Placement, outline_hint
from kingpost.report.wording import NO_BREAK_SPACE, Wording

KINDS = ("section", "table", "figure", "equation", "verification")
_MARK = re.compile(r"<ref-(\d+)>")


@record
class Target:
    kind: str
    number: str

    @property
    def anchor(self) -> str:
        return f"{self.kind}-{self.number}"


@record
class Heading:
    level: int
    target: Target
    title: str
    name: str | None


@record
class _Reference:
    label: str
    text: str | None
    location: Location | None
    words: Wording


def _hint(label: str, labels: set[str]) -> str:
    kind, _, name = label.partition(":")
    if kind == "section" and (hint := outline_hint(name)):
        return f"{hint}: choose that in [report], or refer to a section that all have, such as [@section:judgement]"
    if close := difflib.get_close_matches(label, labels, n=1, cutoff=0.7):
        return f"; did you mean [@{close[0]}]?"
    return f"; a reference starts with {':, '.join(KINDS)}:"


class Numbering:
    def __init__(self, words: Wording) -> None:
        self.words = words
        self.headings: list[Heading] = []
        self._targets: dict[str, Target] = {}
        self.placement = Placement()
        self._claimed: dict[str, dict[str, Target]] = {}  # by label and language
        self._references: list[_Reference] = []
        self._section: list[int] = []
        self._in_annex = False
        self._suffix = ""
        self._step = 1  # from the number of the last chapter to that of the next
        self._counts: Counter[str] = Counter()

    def heading(self, level: int, title: str, name: str | None = None, annex: bool = False) -> Markup:
        """With the engineer's chapters that are due ahead of it."""
        html, target = self.own_heading(level, title, name, annex)
        self._add(target, name)
        return html

    def own_heading(self, level: int, title: str, name: str | None, annex: bool = False) -> tuple[Markup, Target]:
        """A heading whose label is left to `claim`."""
        level = min(level, len(self._section) + 1)
        step, self._step = self._step, 1
        due = self.placement.ahead_of(level, name)
        if annex and not self._in_annex:
            self._in_annex, self._section, level = True, [], 1
        self._section = [*self._section, 0][:level]
        self._section[-1] += step
        if level == 1:
            self._suffix = "" if step else "a"
            self._counts.clear()
        target = Target("section", ".".join([self._chapter, *map(str, self._section[1:])]))
        self.headings.append(Heading(level, target, title, name))
        self.placement.open(level, name)
        tag = Markup('<h{0} id="{1}"><span class="number">{2}</span> {3}</h{0}>')
        return due + tag.format(min(level, 6), target.anchor, target.number, title), target

    def step(self, count: int) -> str:
        """Keeps the numbers of an issued report: the next chapter is this many on, or with 0 is inserted, as 1a."""
        self._step = count
        return ""

    @property
    def level(self) -> int:
        """Of the latest heading."""
        return len(self._section)

    def next(self, kind: str, name: str | None = None) -> Target:
        self._counts[kind] += 1
        return self._add(Target(kind, f"{self._chapter}.{self._counts[kind]}"), name)

    def name(self, target: Target, words: Wording | None = None) -> Markup:
        return (words or self.words)(f"label.{target.kind}", number=target.number).replace(" ", NO_BREAK_SPACE)

    def alias(self, label: str, existing: str) -> str:
        self._targets[label] = self._targets[existing]
        return ""

    def claim(self, label: str, target: Target, words: Wording) -> None:
        """A label of the engineer's. In a bilingual report each language may have its own target."""
        self._claimed.setdefault(label, {}).setdefault(words.language, target)

    def is_built_in(self, label: str) -> bool:
        return label in self._targets

    def ref(
        self, label: str, text: str | None = None, location: Location | None = None, words: Wording | None = None
    ) -> Markup:
        """A link that reads like "Table 3.1", or as `text`."""
        self._references.append(_Reference(label, text, location, words or self.words))
        return Markup(f"<ref-{len(self._references) - 1}>")

    def unknown_labels(self) -> set[str]:
        """Those referred to that nothing has been given so far."""
        return {one.label for one in self._references} - {*self._targets, *self._claimed}

    def dangling(self) -> list[Diagnostic]:
        """The references in the engineer's prose that lead nowhere."""
        errors, labels = [], {*self._targets, *self._claimed}
        for reference in self._references:
            if reference.location and reference.label not in labels:
                message = f"nothing in the report is '{reference.label}'{_hint(reference.label, labels)}"
                errors.append(Diagnostic(reference.location, message))
        return errors

    def resolve(self, html: str) -> str:
        def link(mark: re.Match[str]) -> str:
            reference = self._references[int(mark[1])]
            target = self._target(reference)
            text = reference.text or self.name(target, reference.words)
            return Markup('<a href="#{}">{}</a>').format(target.anchor, text)

        return _MARK.sub(link, html)

    def _target(self, reference: _Reference) -> Target:
        if claimed := self._claimed.get(reference.label):
            return claimed.get(reference.words.language) or next(iter(claimed.values()))
        return self._targets[reference.label]

    @property
    def _chapter(self) -> str:
        return letters(self._section[0]) if self._in_annex else f"{self._section[0]}{self._suffix}"

    def _add(self, target: Target, name: str | None) -> Target:
        if name is not None:
            self._targets.setdefault(f"{target.kind}:{name}", target)
        return target
