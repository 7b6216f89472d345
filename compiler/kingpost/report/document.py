"""Puts the chapters together into one HTML document."""

from functools import cache

import jinja2

from kingpost.calc import units
from kingpost.positions.quantities import timber_of
from kingpost.positions.results import Results
from kingpost.project.diagnostics import Diagnostic, ProjectError
from kingpost.report.actions import Actions
from kingpost.report.basis import Basis, section_size
from kingpost.report.calculations import calculation_chapters
from kingpost.report.capacity.chapter import TableChapter
from kingpost.report.cases import case_title
from kingpost.report.climate import ClimateSection
from kingpost.report.combinations import CombinationsSection
from kingpost.report.earthquake import EarthquakeSection
from kingpost.report.estimates import EstimatesSection
from kingpost.report.findings import findings
from kingpost.report.formulas import Formulas
from kingpost.report.foundations import FoundationsChapter
from kingpost.report.frame.chapter import FrameChapter
from kingpost.report.joints.chapter import joint_chapters
from kingpost.report.numbering import Numbering
from kingpost.report.plan import Plan, has_plan
from kingpost.report.prose import ProseWriter, referenced_verifications
from kingpost.report.quantities import timber_table
from kingpost.report.quotes import Quotes
from kingpost.report.rafter_feet.chapter import FootChapter
from kingpost.report.sheets import SheetsChapter
from kingpost.report.surfaces import SurfacesSection
from kingpost.report.tables import id_ranges
from kingpost.report.templates import TEMPLATES
from kingpost.report.wording import Wording, symbol_html
from kingpost.version import __version__


def render_html(results: Results, language: str) -> str:
    return _render(results, language, outline_only=False)[0]


def check_prose(results: Results) -> list[Diagnostic]:
    """Raise ProjectError if prose in any language refers to or quotes something that the report does not have.

    Returns the warnings.
    """
    return _render(results, "en", outline_only=True)[1]


def _render(results: Results, language: str, outline_only: bool) -> tuple[str, list[Diagnostic]]:
    """The outline has every label and the prose of every language, but no drawings and no table rows."""
    project = results.project
    words = Wording(language, project.presentation.wording)
    numbering, formulas = Numbering(words), Formulas(words)
    writer = ProseWriter(project, numbering, Quotes(results, formulas), every_language=outline_only)
    basis = Basis(results, formulas)
    combinations = CombinationsSection(results, words, basis.has_timber)
    referenced = referenced_verifications(project.all_prose())
    plan = Plan(results, words) if has_plan(project) else None
    marks = plan.marks if plan else {}
    chapters = {
        name: FrameChapter(results, frame, words, referenced, marks.get(name)) for name, frame in results.frames.items()
    }
    joints = joint_chapters(results, formulas, referenced)
    feet = {name: FootChapter(results, one, formulas, referenced) for name, one in results.rafter_feet.items()}

    calculations = calculation_chapters(results, formulas)
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        bytecode_cache=_compiled_templates(),
    )
    environment.globals.update(
        t=words,
        doc=numbering,
        formulas=formulas,
        prose=writer,
        estimates=EstimatesSection(results, formulas),
        calculation_chapters=calculations,
        results=results,
        project=project,
        schedule=results.schedule,
        basis=basis,
        actions=Actions(results, words),
        combinations=combinations,
        quake=project.earthquake and EarthquakeSection(results, words),
        climate=ClimateSection(project, words),
        surfaces=SurfacesSection(project, words),
        plan=plan,
        used_sheets=SheetsChapter(project.sheets, formulas),
        foundations=FoundationsChapter(results, words),
        has_timber_list=any(map(timber_of, results.frames.values())),
        timber_table=lambda: timber_table(results, {name: one.title for name, one in chapters.items()}, words),
        case_title=lambda name: case_title(project, name, words),
        findings=findings(results),
        chapters=chapters,
        joint_chapters=joints,
        foot_chapters=feet,
        all_chapters=chapters | joints | feet | calculations,
        capacity_chapters=[TableChapter(table, formulas) for table in results.tables.values()],
        outline_only=outline_only,
        version=__version__,
        units=units,
        symbol=symbol_html,
        id_ranges=id_ranges,
        section_size=section_size,
    )
    html = environment.get_template("report.html.jinja").render()
    if errors := [*writer.errors, *numbering.dangling()]:
        raise ProjectError(errors)
    if combinations.cited_mark in html:
        listing = environment.get_template("chapters/cited.html.jinja").render(cited=combinations.cited_table(html))
        html = html.replace(combinations.cited_mark, listing)
    return words.finish(numbering.resolve(html)), writer.warnings


class _MemoryCache(jinja2.BytecodeCache):
    def __init__(self) -> None:
        self._compiled: dict[str, bytes] = {}

    def load_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        bucket.bytecode_from_string(self._compiled.get(bucket.key, b""))

    def dump_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        self._compiled[bucket.key] = bucket.bytecode_to_string()


@cache
def _compiled_templates() -> jinja2.BytecodeCache:
    """Each rendering has globals of its own, but the templates need compiling only once."""
    return _MemoryCache()
