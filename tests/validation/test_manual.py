"""The command and its manual, on a few small cases: above all, that a wrong result shows."""

import re
import shutil
from html import unescape

import numpy as np
import pdfplumber
import pytest
from typer.testing import CliRunner

from kingpost import compile_project
from kingpost.cli import app
from kingpost.positions.frame import export
from kingpost.report.fonts import missing_characters
from kingpost.validation import case as case_module
from kingpost.validation.case import CASES, load_case, load_cases
from kingpost.validation.listing import input_files
from kingpost.validation.manual import render_manual
from kingpost.validation.outcome import run_case
from kingpost.validation.trial import Trial

TRUSS, HOLES = "solver/truss", "members/lvl-holes"


@pytest.fixture
def cases(tmp_path, monkeypatch):
    for path in (TRUSS, HOLES):
        shutil.copytree(CASES / path, tmp_path / "installed" / path)
    monkeypatch.setattr(case_module, "CASES", tmp_path / "installed")
    monkeypatch.chdir(tmp_path)
    return tmp_path / "installed"


def validate(*options):
    return CliRunner().invoke(app, ["validate", *map(str, options)], catch_exceptions=False)


def edit(file, old, new):
    assert old in file.read_text("utf-8")
    file.write_text(file.read_text("utf-8").replace(old, new, 1), "utf-8")


def text_of(folder):
    html = render_manual([run_case(load_case(folder))], "en")
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", html)).split())


def test_without_a_pdf_nothing_is_written(cases, tmp_path):
    done = validate("--no-pdf")
    assert (done.exit_code, done.stdout.splitlines()[-1]) == (0, "All 2 cases agree (307 values compared)")
    assert list(tmp_path.iterdir()) == [cases]


def test_a_wrong_result_shows_in_the_status_the_terminal_and_the_pdf(cases, tmp_path, monkeypatch):
    monkeypatch.setattr(export, "FORCE_UNITS", export.FORCE_UNITS / 1.001)
    done = validate("--lang", "it")
    assert done.exit_code == 1
    assert re.search(r"DIFFERS +3  solver/truss.*\n.*N: computed 49\.456\d+, expected 49\.4071 kN", done.stdout)
    assert re.search(r"agrees +304  members/lvl-holes", done.stdout)
    with pdfplumber.open(tmp_path / "validation/validation.it.pdf") as document:
        cover, *_, case, _ = (page.extract_text_simple() for page in (document.pages[0], *document.pages[-2:]))
    assert "CASI CHE NON CONCORDANO: 1 SU 2" in cover
    assert "Manuale di validazione" in case
    assert re.search(r"49,4071 +49,456\d+ .* DISCORDA", case)
    written = tmp_path / "validation/cases"
    assert all(load_case(written / path).files() == load_case(cases / path).files() for path in (TRUSS, HOLES))
    assert compile_project(written / TRUSS).frames


def test_nan_disagrees(cases, monkeypatch):
    monkeypatch.setattr(export, "FORCE_UNITS", export.FORCE_UNITS * np.nan)
    assert validate("--no-pdf").exit_code == 1
    assert "49.4071 no value 0.0001 (a) differs" in text_of(cases / TRUSS)


def test_a_crash_is_a_case_that_differs(cases, monkeypatch):
    monkeypatch.setattr(export, "as_cells", lambda *_, **__: 1 / 0)
    done = validate("--no-pdf")
    assert (done.exit_code, "ZeroDivisionError" in done.stdout) == (1, True)
    text = text_of(cases / TRUSS)
    assert "Cases that do not agree: 1 of 1" in text
    assert "could not be completed: ZeroDivisionError" in text


def test_one_wrong_cell_of_a_long_table_is_shown(cases):
    edit(cases / HOLES / "printed.csv", "eccentric,240,240,120,", "eccentric,240,240,121,")
    text = text_of(cases / HOLES)
    assert "outside the tolerance: 2" in text
    assert re.search(r"eccentric · 240 mm 121 120\.0 −0\.826\d* % .{1,20} differs", text)


def test_a_lost_row_of_a_long_table_disagrees(cases):
    edit(cases / HOLES / "printed.csv", "circular,S and X,centred,200,200,100,280,,140,30\n", "")
    assert not run_case(load_case(cases / HOLES)).agrees


def test_a_slip_in_the_input_is_not_the_refusal_that_a_case_expects(tmp_path):
    folder = shutil.copytree(CASES / "solver/mechanism", tmp_path / "mechanism")
    edit(folder / "project.toml", 'section = "s"', 'section = "t"')
    assert "project.toml:" in run_case(load_case(folder)).errors[0]


@pytest.mark.parametrize(
    ("options", "cause"),
    [(["--lang", "xx"], "'xx'"), (["--lang", "it+de"], "no manual"), (["--out", "file/in"], "cannot write")],
)
def test_bad_options(cases, tmp_path, options, cause):
    (tmp_path / "file").touch()
    done = validate(*options)
    assert (done.exit_code, cause in done.stderr) == (2, True)


def test_no_cases_are_no_agreement(cases):
    shutil.rmtree(cases)
    assert validate("--no-pdf").exit_code == 2


def test_every_case_has_its_wording_and_its_characters(tmp_path):
    """On an empty folder, so that nothing is calculated again. Another test compares the catalogues."""
    outcomes = [run_case(case, lambda _: Trial(tmp_path)) for case in load_cases()]
    assert not any(one.agrees for one in outcomes)
    html = render_manual(outcomes, "hu")
    assert missing_characters(html) == []
    assert "0,8 s<sub>k</sub>" in html


def test_a_variant_of_a_project_is_printed_by_what_differs():
    _, *others = input_files(load_case(CASES / "actions/wind-italy"))
    assert [line.partition(" = ")[0] for line in others[0].lines] == ["wind"]
