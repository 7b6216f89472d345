"""The expected lines are found by reading the project's files as text."""

import json
import re
import shutil
from pathlib import Path

import pytest
import xlsxwriter
from typer.testing import CliRunner

from kingpost import compile_project, pipeline
from kingpost.cli import app
from kingpost.project.languages import LANGUAGES
from kingpost.report.explain import index
from kingpost.report.explain.desk import Desk
from kingpost.report.explain.terminal import Terminal
from kingpost.report.formulas import Formulas
from kingpost.report.wording import Wording
from tests.history.issued import write_beams
from tests.models import EXAMPLES, ROOT

SCATTERED = Path(__file__).parent / "scattered"


@pytest.fixture(scope="module")
def scattered():
    return compile_project(SCATTERED)


@pytest.fixture
def run(scattered, monkeypatch):
    """The command, without calculating anew."""
    monkeypatch.setattr(pipeline, "calculate", lambda *_: scattered)

    def run(*arguments, charset="utf-8"):
        return CliRunner(charset).invoke(app, ["explain", str(SCATTERED), *arguments], catch_exceptions=False)

    return run


def explained(results, wanted, language="en"):
    (subject,) = index.matching(results, wanted)
    return index.explain(Desk(results, Wording(language)), subject)


def line_at(results, location):
    return (results.project.folder / location.file).read_text("utf-8").splitlines()[location.line - 1]


def cited(results, source):
    return [line_at(results, one.location).strip() for one in source.citations]


def citations_of(source):
    return [*source.citations, *(one for behind in source.behind for one in citations_of(behind))]


def assert_lines_hold_what_is_quoted(results, explanation):
    sources = [*(leaf.source for leaf in explanation.leaves), *explanation.loads]
    citations = [*explanation.inputs, *(one for source in sources for one in citations_of(source))]
    citations += [one for step in explanation.steps for one in step.citations]
    assert citations
    for citation in citations:
        line = line_at(results, citation.location)
        for text, number in re.findall(r'("(?:[^"\\]|\\.)*")|(?<== )(-?[0-9.]+)', citation.text):
            assert (json.loads(text) if text else number.removesuffix(".0")) in line, (explanation.id, citation)


@pytest.mark.parametrize("name", sorted(path.parent.name for path in EXAMPLES.glob("*/project.toml")))
def test_every_kind_in_an_example_has_the_reports_steps_and_true_lines(example, name):
    results, words = example(name), Wording("en")
    desk = Desk(results, words)
    kinds = {(one.check, one.status, one.position in results.frames): one for one in results.verifications}
    cases = [index.Cases(one, row) for one in results.tables.values() for row in (0, len(one.table) - 1)]
    for subject in (*kinds.values(), *cases):
        explanation = index.explain(desk, subject)
        assert_lines_hold_what_is_quoted(results, explanation)
        assert Terminal(desk).explanation(explanation)[0].startswith(subject.id)
        # What the engineer is said to have stated is shown where it stands.
        assert [one for one in explanation.leaves if "Stated" in one.source.text and not one.source.citations] == []
        if subject in cases:
            assert bool(explanation.steps) == subject.result.inside[subject.row]
        elif subject.trace is None:
            assert explanation.remarks[0].startswith("Reason: ")
        else:
            assert explanation.steps[-1].sides[-1] == f"{words.utilisation(subject.utilisation, 3)} ≤ 1"
            if subject.position not in results.calculations:
                formulas = Formulas(words)
                formulas.meaning = lambda *_: ""
                printed = {line.symbol for line in formulas.work(subject, "", whole=True).lines}
                assert {step.sides[0] for step in explanation.steps} <= printed


def test_every_line_of_an_awkward_layout_is_true(scattered):
    for subject in index.subjects(scattered):
        assert_lines_hold_what_is_quoted(scattered, explained(scattered, subject.id))


@pytest.mark.parametrize(
    ("wanted", "symbol", "lines"),
    [
        ("f/1/buckling", "A", ['size = "140 x 200 mm"']),
        ("f/1/buckling", "l_y", ['buckling_length_y = "3.3 m"']),
        ("f/1/buckling", "l_z", ['buckling_length_z = "330 cm"']),  # the design member's, not the group's
        ("f/1/buckling", "f_m,k", ['f_mk = "22 MPa"']),
        ("f/1/buckling", "f_c,0,k", ["1,A,B,post,own,posts,left", 'base = "GL24h"']),
        ("f/1/buckling", "γ_M", ["glulam = 1.35"]),
        ("f/2/shear", "γ_M", ['"gamma_M.solid" = 1.35']),
        ("f/2/shear", "k_mod", ["k_mod.1.medium = 0.75"]),
        ("f/2/shear", "k_cr", []),
        ("f/2/shear", "V_z,d", []),
        ("f/2/buckling", "i_z", ['rod = { shape = "round", diameter = "20 mm", A_net = "245 mm2" }']),
        ("f/1/lateral_buckling", "l_r", ['A = "0 0 0 m"', 'B = "0 0 3 m"']),
        ("b/2/deflection_final", "n", ['deflection.final = "L/250"']),
        ("b/2/deflection_instantaneous", "n", ["deflection.instantaneous = 250"]),
        ("b/B/bearing", "l_c", ['bearing.B = "100 mm"']),
        ("splice/lateral", "N_d", ['{ id = "large", duration = "medium", N = "30 kN" },']),
        ("splice/lateral", "d", ['d = "12 mm"']),
        ("splice/lateral", "n_1", ["per_row = 2"]),
        ("splice/lateral", "a_1", []),
        ("splice/block_tearing", "n_2", ["rows = 2"]),
        ("wall/thick", "t", ['t = "200 mm"']),
        ("cuts/2", "h_ef", ["160,80"]),
    ],
)
def test_a_value_is_traced_to_its_own_line_among_others_that_hold_the_same(scattered, wanted, symbol, lines):
    leaf = next(one for one in explained(scattered, wanted).leaves if one.symbol == symbol)
    assert cited(scattered, leaf.source) == lines


def test_each_of_two_equal_spans_has_its_own_line(scattered):
    first = (SCATTERED / "parts.toml").read_text().splitlines().index("spans = [") + 2
    for member, line in (("2", first), ("3", first + 1)):
        span = next(one for one in explained(scattered, f"b/{member}/deflection_final").leaves if one.symbol == "L_z")
        assert [str(one.location) for one in span.source.citations] == [f"parts.toml:{line}"]


def test_only_the_loads_of_the_governing_combination_are_quoted_and_those_on_the_member_first(scattered):
    combination, permanent, imposed = explained(scattered, "f/1/bending").loads
    assert cited(scattered, combination)[0].startswith("D = ")
    assert cited(scattered, permanent)[1:] == ["G,1,0.1 0 0", "G,2,0 0 -0.5"]
    # A load of snow shares the line.
    assert [one.text for one in imposed.citations[1:]] == ['loads: case = "Q", node = "D", force = "0 0 -9 kN"']


def test_loads_are_followed_up_the_load_path_of_the_house_roof(example):
    results = example("house-roof")
    source, path = explained(results, "trimmer/1/bending").loads[0], []
    while source.behind:
        (source,) = source.behind
        path.append(source.text.removeprefix("Reaction of ").partition(" in ")[0])
    assert path == ["ridge-posts.F1", "ridge.B", "rafters.C", "From the surface roof"]
    assert len(source.citations) == len(results.project.surfaces["roof"].layers) + 1  # and the rafters' spacing


def test_windows_line_ends_and_a_byte_order_mark_move_no_line(scattered, tmp_path):
    for path in shutil.copytree(SCATTERED, tmp_path / "copy").iterdir():
        path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n"))
    copy, original = (explained(one, "f/1/buckling") for one in (compile_project(tmp_path / "copy"), scattered))
    assert (copy.leaves, copy.inputs, copy.loads) == (original.leaves, original.inputs, original.loads)


@pytest.mark.parametrize(
    ("wanted", "status", "said"),
    [
        ("f/1/bending", 0, "Combination D = 1.35 G + 1.50 Q; load duration: medium-term."),
        ("b/2/bending", 1, "> 1"),
        ("b/C", 1, "Reason: the length of the bearing is not stated"),
        ("prop", 0, "Reason: by the supplier"),
        ("void", 1, "r = no number"),
        ("TIE/net", 0, "γ_M2 = 1.25 †"),
        ("cuts", 0, "cuts/1: "),
        ("cuts/3", 0, "Reason: the depth at the notch exceeds that of the beam"),
    ],
)
def test_one_match_is_explained_and_nothing_is_written(run, wanted, status, said):
    outcome = run(wanted)
    assert (outcome.exit_code, said in outcome.stdout, (SCATTERED / "build").exists()) == (status, True, False)


def test_several_matches_are_listed(run, scattered):
    ratios = {one.id: f"{one.utilisation or 0:.2f}" for one in scattered.verifications}
    outcome = run("b/shear")
    expected = [("b/1/shear", "passes"), ("b/2/shear", "fails"), ("b/3/shear", "fails")]
    assert [line.split() for line in outcome.stdout.splitlines()] == [[*one, ratios[one[0]], "D"] for one in expected]
    assert outcome.exit_code == 1
    assert [line.split()[0] for line in run().stdout.splitlines()] == [*ratios, "cuts/1..3"]


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["f/1/bendng"], "did you mean f/1/bending"),
        (["bukling"], "did you mean buckling"),
        (["cuts/4"], "did you mean cuts/1..3"),
        (["zzz"], "leave out the id"),
        (["f/1/bending", "--lang", "fr"], "choose from"),
    ],
)
def test_an_unknown_id_or_language_is_refused_with_advice(run, arguments, advice):
    outcome = run(*arguments)
    assert (outcome.exit_code, outcome.stdout, advice in outcome.stderr) == (2, "", True)


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_wording_and_the_decimal_mark_follow_the_language(run, language):
    words, printed = Wording(language), run("f/2/shear", "--lang", language).stdout
    assert printed.startswith(f"f/2/shear: {words.plain('check.shear')}\n")
    assert f"k_mod = 0{words.decimal_mark}75" in printed


@pytest.mark.parametrize("charset", ["ascii", "cp1252"])
def test_a_terminal_without_greek_gets_the_letters_names(run, charset):
    printed = run("f/1/buckling", charset=charset).stdout
    assert ("sigma_c,0,d = N_c,d / A" in printed, "sqrt(" in printed, "?" in printed) == (True, True, False)


def test_the_manual_shows_what_is_printed_for_the_portal_frame(example):
    results = example("portal-frame")
    lines = Terminal(Desk(results, Wording("en"))).explanation(explained(results, "portal/2/bending"))
    with_numbers = [line.replace("\u00a0", " ") for line in lines if " = " in line and ".toml" not in line]
    manual = (ROOT / "docs" / "explain.md").read_text("utf-8").splitlines()
    assert len(with_numbers) > 15
    assert [line for line in with_numbers if line not in manual] == []


def test_the_face_under_a_load_is_that_of_the_position_above_in_the_house_roof(example):
    results = example("house-roof")
    lines = [line_at(results, one.location) for one in explained(results, "purlins/2/load_bearing").inputs]
    assert 'bearing = "50 mm"' in lines


def test_a_makers_value_is_not_called_the_codes(example):
    leaves = explained(example("lvl-beams"), "joist/notch-A/notch_shear").leaves
    sources = {leaf.symbol: leaf.source.text for leaf in leaves}
    assert sources["k_n"].startswith("From the maker: Stora Enso") and sources["k_mod"].startswith("From the code: ")


def test_a_table_of_a_standard_is_cited_in_the_language(example):
    leaves = explained(example("portal-frame"), "portal/2/bending", "hu").leaves
    cited = next(leaf.source.text for leaf in leaves if leaf.symbol == "k_mod")
    assert "3.1. táblázat" in cited and "Tab." not in cited


def test_in_a_workbook_the_line_is_the_row(tmp_path):
    source = write_beams(tmp_path, beam=1) / "project.toml"
    source.write_text(re.sub(r"(?m)^(members|loads) = .*", r'\1 = "model.xlsx#\1"', source.read_text("utf-8")), "utf-8")
    with xlsxwriter.Workbook(tmp_path / "model.xlsx") as book:
        members, loads = book.add_worksheet("members"), book.add_worksheet("loads")
        members.write("B2", "A title")
        members.write_row("B4", ["id", "start", "end", "section", "material"])
        members.write_row("B6", [1, "A", "B", "joist", "C24"])
        loads.write_row("A3", ["case", "member", "line [kN/m]"])
        loads.write_row("A9", ["G", 1, "0 0 -1"])
    text = CliRunner().invoke(app, ["explain", str(tmp_path), "beam/1/bending"], catch_exceptions=False).stdout
    assert re.search(r"model.xlsx\S*:6  .*material = .C24", text), text
    assert re.search(r"model.xlsx\S*:9  .*case = .G", text), text
    assert set(re.findall(r"model.xlsx\S*:(\d+)", text)) == {"6", "9"}
