"""The life of a report in a git repository. The commands are those of the README."""

import re
from pathlib import Path

from pypdf import PdfReader

from tests.history.issued import BEAM
from tests.models import ROOT
from tests.preflight import objections
from tests.shell import BLOCK, command_lines, run_line


def story():
    readme = (ROOT / "README.md").read_text("utf-8")
    block = next(block for block in BLOCK.findall(readme) if "kingpost issue" in block[1])
    return [line for line, _ in command_lines(*block)]


def positions(pdf):
    return [one.title for one in PdfReader(pdf).outline if not isinstance(one, list) and "Pos." in one.title]


def test_from_a_new_project_to_its_supplement(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    new, issue_a, commit, diff, size, issue_b, verify_new, verify_old = story()
    assert run_line(new).status == 0
    source = Path("project.toml")
    unaffected = BEAM.format(name="joist", load=1).replace('"joist"', '"floor"')
    unaffected += '[sections.floor]\nshape = "rectangle"\nsize = "100 x 240 mm"\n'
    source.write_text(source.read_text("utf-8") + unaffected + '[report]\ndetail = "brief"\n', "utf-8")
    for line in ("kingpost build . --format html", issue_a, commit, "kingpost diff", "kingpost check . --frozen"):
        assert run_line(line).status == 0, line

    source.write_text(source.read_text("utf-8").replace("-1.0 kN/m2", "-2.5 kN/m2"), "utf-8")
    heavier = run_line(diff)
    assert heavier.status == 1
    assert re.search(r"portal/2/bending.*pass.*fail", heavier.stdout, re.IGNORECASE)
    assert run_line("kingpost check . --frozen").status == 1

    assert (run_line(size).status, run_line(issue_b).status) == (0, 0)
    old, new, supplement = Path("../sent/report.en.pdf"), Path("build/report.en.pdf"), Path("build/supplement.en.pdf")
    assert positions(old) == positions(new) == ["4 Pos. 1: Frame", "5 Pos. 2: joist"]
    assert positions(supplement) == ["4 Pos. 1: Frame"]
    assert objections({"supplement": supplement.read_bytes()}) == {}

    accepted, rejected = run_line(verify_new), run_line(verify_old)
    assert (accepted.status, "the same bytes" in accepted.stdout) == (0, True)
    assert (rejected.status, "project.toml has changed" in rejected.stdout) == (1, True)
    assert "It is revision A" in rejected.stdout
