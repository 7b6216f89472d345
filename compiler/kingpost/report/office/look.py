"""What the report's templates take from an office."""

import posixpath
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from markupsafe import Markup

from kingpost.calc.verification import Status
from kingpost.project.diagnostics import Diagnostic, Location
from kingpost.project.files import FileRefused
from kingpost.project.model import Project
from kingpost.project.presentation.model import Office, SourceFile
from kingpost.report.images import image_uri
from kingpost.report.office import sandbox
from kingpost.report.office.stylesheet import closed_stylesheet, recoloured

# No headings, ids or styles: numbers, links and the look are the report's and the stylesheet's.
_TAGS = "b br div em hr i img li ol p section small span strong sub sup table tbody td th thead tr ul"
_ATTRIBUTES = {"*": {"class"}, "img": {"src", "alt"}, "td": {"colspan", "rowspan"}, "th": {"colspan", "rowspan"}}


@dataclass
class Look:
    project: Project
    diagnostics: list[Diagnostic] = field(default_factory=list)

    @property
    def office(self) -> Office:
        return self.project.presentation.office

    @cached_property
    def logo(self) -> str:
        return self._image(*self.office.logo) if self.office.logo else ""

    def styles(self, own: str) -> Markup:
        """The report's own CSS in the office's colour, followed by the office's."""
        return Markup(recoloured(str(own), self.office.colour) + self._stylesheet)

    def rendered(self, slot: str, contexts: Sequence[Mapping[str, Any]]) -> list[Markup]:
        """The office's template of this slot, once for each context."""
        file = self.office.templates[slot]
        try:
            blocks = [self._cleaned(html, file) for html in sandbox.render(file.text, contexts)]
        except sandbox.TemplateFault as fault:
            self.diagnostics.append(Diagnostic(Location(file.name, fault.line), str(fault)))
            return [Markup()] * len(contexts)
        return list(map(_with_verdict, blocks, contexts)) if slot == "closing" else blocks

    @cached_property
    def _stylesheet(self) -> str:
        if self.office.stylesheet is None:
            return ""
        css, found = closed_stylesheet(self.project.folder, self.office.stylesheet)
        self.diagnostics += found
        return css

    def _cleaned(self, html: str, file: SourceFile) -> Markup:
        import nh3

        def value(_tag: str, attribute: str, written: str) -> str:
            if attribute != "src":
                return written
            line = file.text.count("\n", 0, max(file.text.find(written), 0)) + 1
            return self._image(posixpath.normpath(written), Location(file.name, line))

        html = nh3.clean(html, tags=set(_TAGS.split()), attributes=_ATTRIBUTES, attribute_filter=value)
        return Markup(html.replace(f'src="{self.logo}"', f'src="{self.logo}" data-logo') if self.logo else html)

    def _image(self, name: str, named_at: Location) -> str:
        try:
            return image_uri(self.project.folder, name)
        except FileRefused as refusal:
            self.diagnostics.append(Diagnostic(named_at, str(refusal)))
            return ""


def _with_verdict(block: Markup, facts: Mapping[str, Any]) -> Markup:
    """Nobody should sign a closing page that is silent about a failure."""
    if facts["status"] == Status.PASS or facts["verdict"] in block.unescape():
        return block
    return Markup('<div class="verdict {}"><p>{}</p></div>').format(facts["status"], facts["verdict"]) + block
