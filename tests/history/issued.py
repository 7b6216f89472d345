"""A project of two beams that carry nothing of each other, and the commands on it."""

import re

from typer.testing import CliRunner

from kingpost import compile_project
from kingpost.cli import app

HEAD = """format = 1
[project]
title = "Two beams"
code = "EN"
service_class = 1
[cases]
G = { action = "permanent" }
[sections]
joist = { shape = "rectangle", size = "100 x 240 mm" }
"""
BEAM = """
[frames.{name}]
plane = "XZ"
nodes = {{ A = "0 0 0 m", B = "4 0 0 m" }}
supports = {{ A = "pinned", B = ["uy", "uz"] }}
members = [{{ id = "1", start = "A", end = "B", section = "joist", material = "C24" }}]
loads = [{{ case = "G", member = "1", line = "0 0 -{load} kN/m" }}]
"""


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def write_beams(folder, **loads):
    folder.mkdir(exist_ok=True)
    beams = "".join(BEAM.format(name=name, load=load) for name, load in loads.items())
    (folder / "project.toml").write_text(HEAD + beams, encoding="utf-8")
    return folder


def issue(folder, reason="Permit", *options):
    return run("issue", folder, "--reason", reason, "--date", "2025-03-31", *options)


def outlines(folder):
    """The HTML of the report and the supplement, without drawings and tables."""
    from kingpost.report.document import Document
    from kingpost.report.supplement import supplement_chapters

    results = compile_project(folder)
    report = Document(results, "en", results.project.presentation, outline_only=True)
    chosen = list(supplement_chapters(report.chapters, report.edition.changes, results.project))
    return report.bind("report", report.chapters), report.bind("report.supplement", chosen)


def chapters(html):
    return [re.sub("<.*?>", "", one) for one in re.findall("<h1 .*?</h1>", html)]
