"""The cases of `kingpost validate`. Each names the source of its expected values in its case.toml."""

import pytest

from kingpost.project.reader import read_project
from kingpost.validation.case import CASES, load_case, load_cases
from kingpost.validation.outcome import run_case
from kingpost.validation.table_readings import TABLE_READINGS
from kingpost.validation.terminal import summary_lines
from kingpost.validation.trial import Trial
from tests.models import EXAMPLES


@pytest.mark.parametrize("case", load_cases(), ids=lambda case: case.path)
def test_the_case_agrees(case):
    outcome = run_case(case)
    assert outcome.agrees, "\n".join(summary_lines([outcome]))


def test_no_case_lies_where_it_is_not_found():
    assert {case.folder for case in load_cases()} == {folder for folder in CASES.glob("*/*") if folder.is_dir()}
    assert len({case.name for case in load_cases()}) == len(load_cases())


def test_the_example_of_the_attic_trusses_meets_the_thesis_too(example):
    trial = Trial(EXAMPLES / "attic-trusses")
    trial.results = example("attic-trusses")
    outcome = run_case(load_case(CASES / "structures/attic-trusses"), lambda _: trial)
    assert outcome.agrees, "\n".join(summary_lines([outcome]))
    assert ",".join(trial.exported("methods.csv")[0]) == first_line("structures/attic-trusses")


def test_the_example_of_the_pavilion_has_the_published_earthquake():
    ours, published = (
        read_project(folder).earthquake for folder in (EXAMPLES / "arch-pavilion", CASES / "actions/spectra-pavilion")
    )
    assert ours == published


def test_notches_are_exported_with_the_columns_of_the_printed_table():
    rows = Trial(CASES / "members/lvl-notches/EN").exported("notches.csv")
    assert (",".join(rows[0]), len(rows)) == (first_line("members/lvl-notches"), 400)


def test_a_hole_has_no_limit_beyond_the_printed_ones():
    (table, _) = load_case(CASES / "members/lvl-holes").tables
    for row in TABLE_READINGS["hole_limits"](Trial(CASES / "members/lvl-holes"), "printed.csv"):
        limits = set(row) - set(first_line("members/lvl-holes").split(",")) - {"corner_radius_mm", "timber_below_mm"}
        assert limits == {own for printed, own in table.columns.items() if row[printed]}


def first_line(case):
    return (CASES / case / "printed.csv").read_text("utf-8").splitlines()[0]
