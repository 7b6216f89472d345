"""Puts the chapters together into HTML documents."""

from collections.abc import Sequence
from functools import cached_property

import jinja2

from kingpost.calc import units
from kingpost.history.fingerprint import Stamp, stamp_of
from kingpost.history.revisions import Edition, edition_of
from kingpost.positions.quantities import timber_of
from kingpost.positions.results import Results
from kingpost.project.diagnostics import ProjectError
from kingpost.project.presentation.draft import draft_reasons, has_prose
from kingpost.project.presentation.model import Presentation
from kingpost.report.actions import Actions
from kingpost.report.basis.assumptions import assumptions
from kingpost.report.basis.chapter import Basis
from kingpost.report.basis.materials import material_marks, material_tables
from kingpost.report.basis.sections import section_size, section_table
from kingpost.report.basis.unconfirmed import unconfirmed_table
from kingpost.report.calculations.chapter import calculation_chapters
from kingpost.report.capacity.chapter import TableChapter
from kingpost.report.cases import case_title
from kingpost.report.changes import MOST_ROWS, ChangesChapter
from kingpost.report.climate import ClimateSection
from kingpost.report.combinations import CombinationsSection
from kingpost.report.doubts import doubt_rows
from kingpost.report.earthquake import EarthquakeSection
from kingpost.report.environment import environment
from kingpost.report.estimates import EstimatesSection
from kingpost.report.findings import findings
from kingpost.report.formulas import Formulas
from kingpost.report.foundations import FoundationsChapter
from kingpost.report.frame.chapter import FrameChapter
from kingpost.report.joints.chapter import joint_chapters
from kingpost.report.numbering import Numbering
from kingpost.report.office.facts import Facts
from kingpost.report.office.look import Look
from kingpost.report.plan import Plan, has_plan
from kingpost.report.products import Products
from kingpost.report.prose import ProseWriter
from kingpost.report.quantities import timber_table
from kingpost.report.quotes import Quotes
from kingpost.report.rafter_feet.chapter import FootChapter
from kingpost.report.register import PositionChapter, position_marks, register
from kingpost.report.relazione import Relazione
from kingpost.report.selection import Selection
from kingpost.report.sheets import SheetsChapter
from kingpost.report.supplement import supplement_chapters
from kingpost.report.surfaces import SurfacesSection
from kingpost.report.tables import id_ranges
from kingpost.report.volumes import Chapter, chapters_of, without_foreign_links
from kingpost.report.wording import Wording, symbol_html
from kingpost.version import __version__


def render_html(results: Results, language: str) -> str:
    """The report as the project asks for it, with its annex."""
    report = Document(results, language, results.project.presentation)
    return report.bind("report", report.chapters)


def render_files(
    results: Results, language: str, presentation: Presentation, edition: Edition | None = None
) -> dict[str, str]:
    """The report, and those of its annex, supplement and materials report that are files of their own."""
    report = Document(results, language, presentation, edition=edition)
    apart = [one for one in report.chapters if one.is_annex and presentation.annex == "separate"]
    files = {"report": report.bind("report", [one for one in report.chapters if one not in apart], apart)}
    if apart:
        files["annex"] = report.bind("report.annex", apart)
    if presentation.supplement and (changes := report.edition.changes):
        chosen = list(supplement_chapters(report.chapters, changes, results.project))
        files["supplement"] = report.bind("report.supplement", chosen)
    if presentation.materials_report and Products(results, report.words).uses:
        materials = Document(results, language, presentation, "materials", edition=report.edition)
        files["materials"] = materials.bind("report.materials", materials.chapters)
    return files


class Document:
    """With `outline_only` it has every label and the prose of every language, but no drawings and no table rows."""

    def __init__(
        self,
        results: Results,
        language: str,
        presentation: Presentation,
        body: str = "",
        outline_only: bool = False,
        edition: Edition | None = None,
    ) -> None:
        self.results, self.presentation, self.outline_only = results, presentation, outline_only
        self.body = body or presentation.outline
        self.words = Wording(language, presentation.wording)
        self.numbering, self.formulas = Numbering(self.words), Formulas(self.words)
        quotes = Quotes(results, self.formulas)
        self.writer = ProseWriter(results.project, self.numbering, quotes, every_language=outline_only)
        self.edition = edition or edition_of(results)
        self.look = Look(results.project)
        self.basis = Basis(results, self.formulas)
        self.combinations = CombinationsSection(results, self.words, self.basis.has_timber)

    @cached_property
    def chapters(self) -> list[Chapter]:
        html = self._templates.get_template(f"outlines/{self.body}.html.jinja").render()
        if errors := [*self.writer.errors, *self.numbering.dangling()]:
            raise ProjectError(errors)
        if self.combinations.cited_mark in html:
            cited = self.combinations.cited_table(html)
            listing = self._templates.get_template("chapters/cited.html.jinja").render(cited=cited)
            html = html.replace(self.combinations.cited_mark, listing)
        return chapters_of(html, self.numbering.headings)

    def bind(self, kind: str, chapters: Sequence[Chapter], apart: Sequence[Chapter] = ()) -> str:
        """These chapters behind a cover and their contents. `kind` is the message that names the document."""
        template = self._templates.get_template("report.html.jinja")
        html = template.render(kind=kind, bound=chapters, apart=apart, stamp=self._stamp(kind))
        if errors := sorted({one for one in self.look.diagnostics if one.severity == "error"}):
            raise ProjectError(errors)
        return self.words.finish(without_foreign_links(self.numbering.resolve(html)))

    def _stamp(self, kind: str) -> Stamp:
        chosen = self.presentation
        options = {"document": kind.rpartition(".")[2], "language": "+".join(self.words.languages)}
        options |= {"outline": chosen.outline, "detail": chosen.detail, "annex": chosen.annex, "pdf": chosen.pdf}
        issued = self.edition.issued
        return stamp_of(self.results.sources, options | ({"revision": issued.name} if issued else {}))

    @cached_property
    def _templates(self) -> jinja2.Environment:
        results, words, formulas, project = self.results, self.words, self.formulas, self.results.project
        edition, shown = self.edition, Selection(results, self.presentation.brief)
        marks = position_marks(results, words, self.presentation.outline, edition)
        frames = {
            name: FrameChapter(results, one, words, shown, marks.get(name)) for name, one in results.frames.items()
        }
        joints = joint_chapters(results, formulas, shown, marks)
        feet = {
            name: FootChapter(results, one, formulas, shown, marks.get(name))
            for name, one in results.rafter_feet.items()
        }
        calculations = calculation_chapters(results, formulas, marks)
        unsorted: dict[str, PositionChapter] = {**frames, **joints, **feet, **calculations}
        every = {name: unsorted[name] for name in edition.numbers}
        frames = {name: frames[name] for name in every if name in frames}
        listed = register(results, every)
        return environment(
            t=words,
            doc=self.numbering,
            formulas=formulas,
            prose=self.writer,
            has_prose=lambda name: has_prose(project, name),
            presentation=self.presentation,
            shown=shown,
            look=self.look,
            facts=Facts(results, words, listed, edition),
            edition=edition,
            changed=edition.changes and ChangesChapter(edition, edition.changes, words),
            most_changes=MOST_ROWS,
            draft=draft_reasons(project),
            results=results,
            project=project,
            schedule=results.schedule,
            basis=self.basis,
            assumptions_of=assumptions,
            material_marks=material_marks,
            material_tables=material_tables,
            section_table=section_table,
            unconfirmed_table=unconfirmed_table,
            relazione=Relazione(results, words),
            products=Products(results, words),
            actions=Actions(results, words),
            combinations=self.combinations,
            quake=project.earthquake and EarthquakeSection(results, words),
            climate=ClimateSection(project, words),
            surfaces=SurfacesSection(project, words),
            plan=Plan(results, words, marks),
            has_plan=has_plan(project),
            register=listed,
            used_sheets=SheetsChapter(project.sheets, formulas),
            foundations=FoundationsChapter(results, words),
            estimates=EstimatesSection(results, formulas),
            has_timber_list=any(map(timber_of, results.frames.values())),
            timber_table=lambda: timber_table(results, {name: one.title for name, one in frames.items()}, words),
            case_title=lambda name: case_title(project, name, words),
            doubt_rows=lambda: doubt_rows(results, words),
            findings=findings(results),
            chapters=frames,
            joint_chapters=joints,
            foot_chapters=feet,
            calculation_chapters=calculations,
            all_chapters=every,
            capacity_chapters=[TableChapter(table, formulas) for table in results.tables.values()],
            outline_only=self.outline_only,
            version=__version__,
            zip=zip,
            units=units,
            symbol=symbol_html,
            id_ranges=id_ranges,
            section_size=section_size,
        )
