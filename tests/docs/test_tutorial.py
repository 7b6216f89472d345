"""The tutorial, followed as a reader would: it writes the files, makes the edits and compares what is printed."""

import re
from pathlib import Path

from pypdf import PdfReader

from tests.models import ROOT
from tests.shell import BLOCK, command_lines, missing_from, run_line


def edit(file, diff):
    old, new = ("".join(line[1:] for line in diff.splitlines(keepends=True) if line[0] == sign) for sign in "-+")
    text = file.read_text("utf-8")
    assert text.count(old) == 1
    file.write_text(text.replace(old, new), "utf-8")


def test_the_tutorial_leads_to_a_report_that_is_no_draft(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("shed").mkdir()
    page, statuses = (ROOT / "docs" / "tutorial.md").read_text("utf-8"), []
    for block in BLOCK.finditer(page):
        language, text = block.groups()
        file = Path(re.findall(r"`(shed/[\w.]+)`:", page[: block.start()])[-1])
        if language == "diff":
            edit(file, text)
        elif language != "console":
            file.write_text(f"{file.read_text('utf-8')}\n{text}" if file.exists() else text, "utf-8")
        for line, shown in command_lines(language, text):
            ran = run_line(line)
            assert missing_from(ran, shown) == [], ran
            statuses.append(ran.status)
    assert statuses == [2, 0, 1, 1, 0, 0]
    report = PdfReader("shed/build/report.en.pdf")
    assert "draft" not in report.metadata.title.lower()
    assert any("the rafters (0.93)" in " ".join(one.extract_text().split()) for one in reversed(report.pages))
