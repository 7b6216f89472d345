"""Writes the engineer's prose and chapters, in the language of the report or in both of its languages."""

from collections.abc import Sequence
from functools import partial

from markdown_it.token import Token
from markupsafe import Markup, escape

from kingpost.project.diagnostics import Diagnostic, Location
from kingpost.project.model import Project
from kingpost.project.text import OwnChapter, Prose
from kingpost.report.numbering import Numbering
from kingpost.report.prose.numbered import numbered, title
from kingpost.report.prose.outline import NUMBERED
from kingpost.report.prose.voice import Desk, Voice
from kingpost.report.quotes import Quotes
from kingpost.report.untranslated import written_in
from kingpost.report.wording import Wording


class ProseWriter:
    def __init__(self, project: Project, numbering: Numbering, quotes: Quotes, every_language: bool = False) -> None:
        """With `every_language` it writes each file, to find all their faults."""
        self._project, self._numbering, self._every_language = project, numbering, every_language
        self._desk = Desk(project.folder, numbering, quotes, only_checks=every_language)
        self._wordings = [Wording(language, project.presentation.wording) for language in numbering.words.languages]
        for name, chapter in project.presentation.chapters.items():
            numbering.placement.add(name, chapter.place, partial(self._chapter, name, chapter))

    def __call__(self, text: Prose | None, level: int) -> Markup:
        """The files' own headings are numbered below a heading of this level."""
        return self._write(self._voices(text), level) if text else Markup()

    def end_of_body(self) -> Markup:
        return self._numbering.placement.end_of_body()

    def end_of_annex(self) -> Markup:
        return self._numbering.placement.end_of_annex()

    @property
    def errors(self) -> list[Diagnostic]:
        """Complete once the whole report is written."""
        labels = self._desk.labels.errors(self._project, self._numbering) if self._every_language else ()
        return [*self._desk.errors, *self._numbering.placement.errors(), *labels]

    @property
    def gives_labels(self) -> bool:
        return bool(self._desk.labels.given)

    @property
    def warnings(self) -> list[Diagnostic]:
        return sorted(set(self._desk.warnings))

    def _voices(self, prose: Prose) -> list[Voice]:
        if self._every_language:
            return [Voice(self._desk, file, language, self._wordings[0]) for language, file in prose.files.items()]
        voices: dict[str, Voice] = {}
        for words in self._wordings:
            file = prose.in_language(words.language)
            written = written_in(self._project, prose, words.language, alone=len(self._wordings) == 1)
            if file.file not in voices or voices[file.file].language != voices[file.file].words.language:
                voices[file.file] = Voice(self._desk, file, written, words)
        for voice in list(voices.values())[1:]:
            voice.second = True
        return list(voices.values())

    def _chapter(self, name: str, chapter: OwnChapter, level: int) -> Markup:
        voices, numbering = self._voices(chapter.prose), self._numbering
        headings = []
        for voice in () if chapter.title else voices:
            if heading := voice.outline.take_title():
                headings.append((voice, heading))
            else:
                fault = f"the chapter '{name}' has no title; begin this file with a # heading, or give it a title"
                self._desk.errors.append(Diagnostic(Location(voice.file), fault))
        if self._every_language and headings:
            text = Markup().join(title([version]) for version in headings)
        else:
            text = title(headings) if headings else escape(numbering.words.user(chapter.title))
        html, target = numbering.own_heading(level, text, name, annex=chapter.place.relation == "annex")
        self._desk.labels.given[chapter.location].append(f"section:{name}")
        numbering.claim(f"section:{name}", target, numbering.words)
        for voice, heading in headings:
            if heading.meta.get("label") != name:
                voice.label(heading, target)
        return html + self._write(voices, numbering.level)

    def _write(self, voices: Sequence[Voice], level: int) -> Markup:
        for voice in voices:
            voice.level = level + 1 - voice.outline.top
        if (
            not self._every_language
            and len(voices) > 1
            and voices[0].outline.skeleton() == voices[1].outline.skeleton()
        ):
            voices[1].follows = voices[0]
            html = _interleaved(voices)
        else:
            html = Markup().join(_interleaved([voice]) for voice in voices)
        for voice in voices:
            voice.footnotes.warn_of_unused()
            html += voice.footnotes.too_long_for_a_page()
        return html


def _interleaved(voices: Sequence[Voice]) -> Markup:
    html = Markup()
    for parts in zip(*(voice.outline.parts for voice in voices), strict=True):
        versions = [(voice, part) for voice, part in zip(voices, parts, strict=True) if isinstance(part, Token)]
        if versions and versions[0][1].type in NUMBERED:
            html += numbered(versions)[0]
        written = {Markup()}  # what reads the same in both languages, such as a table of figures, is given once
        for voice, part in zip(voices, parts, strict=True):
            if isinstance(part, list) and (text := voice.blocks(part)) not in written:
                written.add(text)
                html += voice.wrapped(text, "div")
    return html
