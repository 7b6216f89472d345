"""The passes in order: read, load, combine, analyse and verify, then the outputs."""

import csv
import io
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from kingpost.history.results_file import results_json
from kingpost.positions.calculations.calculation import with_calculations
from kingpost.positions.capacity.calculation import calculate_table
from kingpost.positions.capacity.export import table_rows
from kingpost.positions.doubts import result_doubts
from kingpost.positions.foundations import foundation_rows
from kingpost.positions.frame.calculation import FrameResult, calculate_frame
from kingpost.positions.frame.export import export_tables
from kingpost.positions.joints.calculation import calculate_joint
from kingpost.positions.joints.export import end_rows
from kingpost.positions.loads.path import follow_load_path
from kingpost.positions.loads.superposition import with_transfer_check
from kingpost.positions.rafter_feet.calculation import calculate_foot
from kingpost.positions.results import Results
from kingpost.positions.schedule import make_schedule
from kingpost.positions.schedule_warnings import schedule_warnings
from kingpost.project.diagnostics import Diagnostic, ProjectError
from kingpost.project.files import recording
from kingpost.project.model import Project
from kingpost.project.parameters import idle_overrides
from kingpost.project.reader import read_project

Progress = Callable[[str], None]
Outputs = Iterator[tuple[str, bytes]]  # file names and contents


def _silent(_: str) -> None:
    pass


def calculate(folder: Path, progress: Progress = _silent) -> Results:
    with recording() as sources:
        results = _calculate(folder, progress)
        if results.project.all_prose() or results.project.presentation.office.has_files:
            from kingpost.report.prose_check import check_prose

            results = replace(results, warnings=(*results.warnings, *check_prose(results)))
    return replace(results, sources=sources)


def _calculate(folder: Path, progress: Progress) -> Results:
    progress("Reading the project")
    project = read_project(folder)
    try:
        results = _calculate_project(project, progress)
    except ProjectError as error:
        error.doubts = tuple(one for one in project.warnings if one.doubt)
        raise
    return replace(results, warnings=(*results.warnings, *result_doubts(results)))


def _calculate_project(project: Project, progress: Progress) -> Results:
    load_path = follow_load_path(project)
    project = load_path.project
    schedule = make_schedule(project)
    frames: dict[str, FrameResult] = {}
    errors: list[Diagnostic] = []
    for name, frame in project.frames.items():
        progress(f"Analysing and verifying {name}")
        try:
            frames[name] = calculate_frame(project, frame, schedule)
        except ProjectError as error:
            errors += error.diagnostics
    if errors:
        raise ProjectError(errors)
    frames = {name: with_transfer_check(result, frames, load_path) for name, result in frames.items()}
    warnings = (*project.warnings, *load_path.warnings(), *schedule_warnings(project, schedule))
    joints = {}
    for name, joint in project.joints.items():
        progress(f"Verifying the joint {name}")
        joints[name] = calculate_joint(project, joint, frames)
    feet = {name: calculate_foot(project, foot, frames) for name, foot in project.rafter_feet.items()}
    tables = {name: calculate_table(project, table) for name, table in project.tables.items()}
    used = project.profile.used()  # taken now, so that writing one report cannot change the next
    warnings = (*warnings, *idle_overrides(project, used))
    return with_calculations(Results(load_path, schedule, frames, warnings, used, tables, joints, feet))


def results_output(results: Results) -> Outputs:
    yield "results.json", results_json(results).encode()


def csv_outputs(results: Results, progress: Progress = _silent) -> Outputs:
    tables = export_tables(results.frames.values())
    if results.frames:
        tables["foundations.csv"] = foundation_rows(results.foundations.values())
    tables |= {f"{name}-ends.csv": end_rows(joint) for name, joint in results.joints.items()}
    tables |= {f"{name}.csv": table_rows(table) for name, table in results.tables.items()}
    for name, rows in tables.items():
        progress(f"Listing {name}")
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(rows)
        yield name, text.getvalue().encode()
