"""Reads a project folder, and reports all that is wrong with it in one run."""

from dataclasses import replace
from pathlib import Path

from kingpost import limits
from kingpost.codes.profile import Profile
from kingpost.project.calculations.reader import read_calculations
from kingpost.project.capacity.reader import read_tables
from kingpost.project.cases import DerivedCases, read_cases, read_combinations
from kingpost.project.diagnostics import Location, ProjectError
from kingpost.project.document import MAIN_FILE, load_document
from kingpost.project.entry import Entry
from kingpost.project.frames.reader import Definitions
from kingpost.project.joints.reader import JointReader
from kingpost.project.languages import LANGUAGE_OF_CODE
from kingpost.project.load_path.model import Surface
from kingpost.project.load_path.setting import Setting
from kingpost.project.load_path.surfaces import read_surfaces, surface_cases
from kingpost.project.model import Project, Site
from kingpost.project.parameters import parameter_locations, read_profile
from kingpost.project.plausibility.actions import lifting_weights, odd_factors, unused_cases
from kingpost.project.plausibility.geometry import geometry_doubts
from kingpost.project.plausibility.properties import surface_doubts
from kingpost.project.positions import READERS, STANDALONE, needs_no_frame, read_positions
from kingpost.project.presentation.reader import read_presentation
from kingpost.project.properties import read_materials, read_sections
from kingpost.project.prose import read_prose
from kingpost.project.rafter_feet.reader import FootReader
from kingpost.project.reading import Items, Named, Reading
from kingpost.project.schema.base import keys_of
from kingpost.project.schema.head import HeadSpec
from kingpost.project.schema.messages import is_misspelt
from kingpost.project.schema.names import read_file_stem, read_name
from kingpost.project.schema.project import DocumentSpec, ProseSpec
from kingpost.project.seismic import read_seismic
from kingpost.project.sheets import read_sheets
from kingpost.project.site import read_site
from kingpost.project.text import Prose
from kingpost.project.wording import quoted
from kingpost.project.written import with_table_rows

_COLLECTIONS = ("materials", "sections", "sheets", "surfaces", "cases", "combinations", *STANDALONE, *READERS)


def read_project(folder: Path) -> Project:
    """Raises ProjectError with every error found."""
    reading = Reading(folder)
    document = load_document(reading) if _is_folder(reading) else None
    project = _project(reading, document) if document else None
    errors = reading.diagnostics("error")
    if errors or project is None or document is None:
        raise ProjectError(errors)
    written = with_table_rows(reading, document)
    return replace(project, written=written.value, places=written.places)


def _is_folder(reading: Reading) -> bool:
    try:
        if reading.folder.is_dir():
            return True
        fault = "is a file; name the folder that holds project.toml" if reading.folder.exists() else "does not exist"
    except OSError as error:
        fault = f"cannot be read: {error.strerror}"
    reading.error(Location(MAIN_FILE), f"the project folder {quoted(str(reading.folder))} {fault}")
    return False


def _project(reading: Reading, document: Entry) -> Project | None:
    """Each step reads what it can and passes on the sound items; the result counts only if none found an error."""
    reading.validate(DocumentSpec, document)
    head = reading.validate(HeadSpec, document.child("project")) if "project" in document.given_keys else None
    prose = _chapter_prose(reading, document.child("prose"))
    named = {key: _collection(reading, document, key) for key in _COLLECTIONS}
    declared = [entry for key in (*READERS, *STANDALONE) for entry in named[key].entries.values()]
    if not reading.at_most(Items(declared), limits.POSITIONS, "positions in the project").complete:
        return None
    profile, seismic = read_profile(reading, document), "seismic" in document.given_keys
    site, building = read_site(reading, document, profile)
    earthquake = read_seismic(reading, document.child("seismic"), profile)
    surfaces = read_surfaces(reading, named["surfaces"], profile)
    derived = _derived_cases(reading, document, site, surfaces, profile)
    cases, case_titles = read_cases(reading, named["cases"], profile, derived)
    combinations = read_combinations(reading, named["combinations"], profile, seismic)
    materials = read_materials(reading, named["materials"], profile)
    sections = read_sections(reading, named["sections"])
    sheets = read_sheets(reading, named["sheets"], profile)
    generated_combinations = named["combinations"].complete and not named["combinations"].entries
    definitions = Definitions(materials, sections, cases, generated_combinations, seismic)
    setting = Setting(definitions, building, "building" in document.given_keys, surfaces, named["surfaces"], {}, sheets)
    frames = read_positions(reading, document, named, setting)
    positions = {name: entry for key in READERS if key != "sheeting" for name, entry in named[key].entries.items()}
    of_joints = profile and JointReader(reading, profile, definitions, frames, positions)
    joints = of_joints.read_all(named["joints"], named["sheeting"]) if of_joints else {}
    feet = FootReader(reading, profile, definitions, frames, named).read_all() if profile else {}
    tables = read_tables(reading, named, materials, profile)
    calculations = read_calculations(reading, named)
    presentation = read_presentation(reading, document, profile)
    if head is None or profile is None or reading.diagnostics("error"):
        return None
    reading.add(unused_cases(named["cases"], cases, combinations, frames.values(), document.at("combinations")))
    reading.add(odd_factors(named["combinations"], cases, combinations))
    reading.add(one for surface in surfaces.values() for one in surface_doubts(surface))
    reading.add(one for frame in frames.values() for one in lifting_weights(frame, cases))
    reading.add(one for name in named["frames"].entries for one in geometry_doubts(frames[name]))
    written_in = {language for report in head.languages for language in report.split("+")}
    reading.warn_of_doubtful_letters({*written_in, LANGUAGE_OF_CODE.get(head.code, "en")})
    return Project(
        folder=reading.folder,
        title=head.title,
        number=head.number,
        client=head.client,
        author=head.author,
        date=head.date,
        site=site,
        profile=profile,
        languages=tuple(head.languages),
        service_class=head.service_class,
        safety_class=head.safety_class,
        cases=cases,
        case_titles=case_titles,
        combinations=combinations,
        frames=frames,
        prose=prose,
        locations={
            **{key: document.at(key) for key in ("project", "site", "building", "seismic", *_COLLECTIONS)},
            **{
                f"cases.{name}": document.at("site" if case.action in ("snow", "wind") else "surfaces")
                for name, case in cases.items()
            },
            **parameter_locations(document),
            **{f"frames.{name}": frame.location for name, frame in frames.items()},
            **{f"{key}.{name}": entry.location for key in named for name, entry in named[key].entries.items()},
        },
        warnings=reading.diagnostics("warning"),
        earthquake=earthquake,
        building=building,
        sheets=sheets,
        surfaces=surfaces,
        tables=tables,
        joints=joints,
        rafter_feet=feet,
        calculations=calculations,
        materials=materials,
        sections=sections,
        presentation=presentation,
    )


def _derived_cases(
    reading: Reading, document: Entry, site: Site, surfaces: dict[str, Surface], profile: Profile | None
) -> DerivedCases:
    sources = [key for key in ("surfaces", "building") if document.child(key).value]
    has_cases = sources or document.child("cases").value or is_misspelt("cases", document, DocumentSpec)
    if not has_cases and not needs_no_frame(document):
        reading.error(document.at("cases"), "the project has no cases; add [cases], or [surfaces] to derive them")
    cases = surface_cases(surfaces, profile) if surfaces and profile else []
    cases += [load.case for load in site.climate.loads] if site.climate else []
    return DerivedCases(tuple(cases), complete=not (sources and reading.diagnostics("error")))


def _collection(reading: Reading, document: Entry, key: str) -> Named:
    table = document.child(key)
    named = reading.named(table, read_file_stem if key in (*READERS, *STANDALONE) else read_name)
    return Named(named.entries, named.complete and not is_misspelt(key, document, DocumentSpec))


def _chapter_prose(reading: Reading, table: Entry) -> dict[str, Prose]:
    if table.value is not None:
        reading.validate(ProseSpec, table)
    prose = {}
    for key in keys_of(ProseSpec):
        spec = reading.peek(ProseSpec, table.with_value({key: table.child(key).value}))
        if names := getattr(spec, key, None):
            prose[key] = read_prose(reading, names, table.child(key))
    return prose
