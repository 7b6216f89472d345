"""The life of a report in a git repository, as the README tells it."""

import re
import subprocess

from pypdf import PdfReader

from tests.history.issued import BEAM, issue, run
from tests.preflight import objections


def git(*arguments, given=None):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    subprocess.run(["git", *identity, *arguments], input=given, text=True, check=True, capture_output=True)


def bookmarks(pdf):
    return [one.title for one in PdfReader(pdf).outline if not isinstance(one, list)]


def test_from_a_new_project_to_its_supplement(tmp_path, monkeypatch):
    folder = tmp_path / "shed"
    assert run("new", folder, "--from", "portal-frame").exit_code == 0
    monkeypatch.chdir(folder)
    source = folder / "project.toml"
    unaffected = BEAM.format(name="joist", load=1).replace('"joist"', '"post"')
    source.write_text(source.read_text("utf-8") + unaffected + '[report]\ndetail = "brief"\n', "utf-8")
    assert run("build", ".", "--format", "html").exit_code == 0

    assert issue(".").exit_code == 0
    assert run("build", ".", "--out", tmp_path / "sent").exit_code == 0
    git("init")
    git("add", ".")
    git("commit", "--message", "Issue revision A")
    assert (run("diff").exit_code, run("check", ".", "--frozen").exit_code) == (0, 0)

    source.write_text(source.read_text("utf-8").replace("-1.0 kN/m2", "-2.5 kN/m2"), "utf-8")
    heavier = run("diff")
    assert heavier.exit_code == 1
    assert re.search(r"portal/2/bending.*pass.*fail", heavier.stdout, re.IGNORECASE)
    assert run("check", ".", "--frozen").exit_code == 1

    sized = run("size", ".", "--sections", "160x400..640/80 mm", "--patch")
    assert sized.exit_code == 0
    git("apply", given=sized.stdout)

    assert issue(".", "More snow", "--supplement").exit_code == 0
    old, new, supplement = tmp_path / "sent/report.en.pdf", "build/report.en.pdf", folder / "build/supplement.en.pdf"
    positions = [[one for one in bookmarks(pdf) if "Pos." in one] for pdf in (old, new, supplement)]
    assert positions == [["4 Pos. 1: Frame", "5 Pos. 2: joist"]] * 2 + [["4 Pos. 1: Frame"]]
    assert not any(objections({"supplement": supplement.read_bytes()}).values())

    accepted, rejected = run("verify", new, "."), run("verify", old, ".")
    assert (accepted.exit_code, "the same bytes" in accepted.stdout) == (0, True)
    assert (rejected.exit_code, "project.toml has changed" in rejected.stdout) == (1, True)
    assert "It is revision A" in rejected.stdout
