"""Numbers for headings, tables, figures, equations and verifications, and the links to them.

A label reads kind:name. References may point forward, so they are left as marks and resolved at the end.
"""

import difflib
import re
from collections import Counter
from dataclasses import dataclass

from markupsafe import Markup

from kingpost.project.diagnostics import Diagnostic, Location
from kingpost.report.wording import NO_BREAK_SPACE, Wording

KINDS = ("section", "table", "figure", "equation", "verification")
_MARK = re.compile(r"<ref-(\d+)>")


@dataclass(frozen=True)
class Target:
    kind: str
    number: str

    @property
    def anchor(self) -> str:
        return f"{self.kind}-{self.number}"


@dataclass(frozen=True)
class Heading:
    level: int
    target: Target
    title: str


@dataclass(frozen=True)
class _Reference:
    label: str
    text: str | None
    location: Location | None


class Numbering:
    def __init__(self, words: Wording) -> None:
        self.words = words
        self.headings: list[Heading] = []
        self._targets: dict[str, Target] = {}
        self._references: list[_Reference] = []
        self._section: list[int] = []
        self._in_annex = False
        self._counts: Counter[str] = Counter()

    def heading(self, level: int, title: str, name: str | None = None, annex: bool = False) -> Markup:
        if annex and not self._in_annex:
            self._in_annex, self._section = True, []
        level = min(level, len(self._section) + 1)
        self._section = [*self._section, 0][:level]
        self._section[-1] += 1
        if level == 1:
            self._counts.clear()
        target = self._add("section", name, ".".join([self._chapter, *map(str, self._section[1:])]))
        self.headings.append(Heading(level, target, title))
        tag = Markup('<h{0} id="{1}"><span class="number">{2}</span> {3}</h{0}>')
        return tag.format(min(level, 6), target.anchor, target.number, title)

    def next(self, kind: str, name: str | None = None) -> Target:
        self._counts[kind] += 1
        return self._add(kind, name, f"{self._chapter}.{self._counts[kind]}")

    def name(self, target: Target) -> Markup:
        return self.words(f"label.{target.kind}", number=target.number).replace(" ", NO_BREAK_SPACE)

    def alias(self, label: str, existing: str) -> str:
        self._targets[label] = self._targets[existing]
        return ""

    def ref(self, label: str, text: str | None = None, location: Location | None = None) -> Markup:
        """A link that reads like "Table 3.1", or as `text`."""
        self._references.append(_Reference(label, text, location))
        return Markup(f"<ref-{len(self._references) - 1}>")

    def dangling(self) -> list[Diagnostic]:
        """The references in the engineer's prose that lead nowhere."""
        errors = []
        for reference in self._references:
            if reference.location and reference.label not in self._targets:
                close = difflib.get_close_matches(reference.label, self._targets, n=1, cutoff=0.7)
                hint = f"did you mean [@{close[0]}]?" if close else f"a reference starts with {':, '.join(KINDS)}:"
                errors.append(Diagnostic(reference.location, f"nothing in the report is '{reference.label}'; {hint}"))
        return errors

    def resolve(self, html: str) -> str:
        def link(mark: re.Match[str]) -> str:
            reference = self._references[int(mark[1])]
            target = self._targets[reference.label]
            text = reference.text or self.name(target)
            return Markup('<a href="#{}">{}</a>').format(target.anchor, text)

        return _MARK.sub(link, html)

    @property
    def _chapter(self) -> str:
        return chr(ord("A") + self._section[0] - 1) if self._in_annex else str(self._section[0])

    def _add(self, kind: str, name: str | None, number: str) -> Target:
        target = Target(kind, number)
        if name is not None:
            self._targets.setdefault(f"{kind}:{name}", target)
        return target
