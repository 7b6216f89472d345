"""TOML and Markdown as Notepad saves them, and as people type them."""

import pytest

from kingpost.project.reader import read_project
from tests.project.folders import PORTAL


def saved(folder, title, encoding, language="en"):
    text = PORTAL.replace('"Portal"', f'"{title}"\nlanguages = ["{language}"]').replace("\n", "\r\n")
    return read_project(folder.file("project.toml", text.encode(encoding)).path)


def warnings(project):
    return [str(one) for one in project.warnings]


@pytest.mark.parametrize(
    ("title", "encoding", "language"),
    [
        ("Tető, 5 m²", "utf-8-sig", "en"),
        ("Tető, 5 m²", "utf-16", "en"),
        ("Tető, 5 m²", "utf-16-le", "en"),
        ("Tető, 5 m²", "utf-32", "en"),
        ("Tetőfödém, műhely", "cp1250", "hu"),
        ("Città, 5 m², Ø 20", "cp1252", "it+de"),
        ("„Maß“ für Träger", "cp1252", "en"),
        ("Åsa på taket", "cp1252", "sv"),
    ],
)
def test_every_encoding_keeps_the_letters(folder, title, encoding, language):
    project = saved(folder, title, encoding, language)
    assert (project.title.as_written, warnings(project)) == (title, [])


@pytest.mark.parametrize(
    ("title", "encoding", "words"),
    [
        ("Tető", "cp1250", '"ő", read as in Windows-1250 and not as "õ" of Windows-1252'),
        ("Střecha čp. 5", "cp1250", '"è", read as in Windows-1252 and not as "č"'),
        ("Träger", "cp850", '"„"'),
        ("Träger", "mac-roman", '"Š"'),
    ],
)
def test_a_letter_that_the_languages_do_not_confirm_is_named(folder, title, encoding, words):
    (warning,) = warnings(saved(folder, title, encoding, "de"))
    assert warning.startswith("project.toml:3: warning: ") and words in warning


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("title = “Hall”", 'use straight quotes (") in place of “'),
        ('title = "Hall”', "straight quotes"),
        ('a = { title = "„Hall“", k = 1,35 }', "write 1.35"),
        ("k = 1,250", "write 1.250, or 1250 if"),
        ("span = 4,5 m", 'as in "4,5 m"'),
        ("k = −1", "minus sign"),
        ("k\u00a0= 1", "no-break space"),
        ("modal = True", "write true"),
        ("title = Hall A", 'as in "Hall A"'),
        ('panels = "data\\panels.csv"', "separate folders with /"),
    ],
)
def test_invalid_toml_gets_its_fix(folder, line, advice):
    folder.add(line).refuses(30, advice)


def test_a_point_without_evidence_is_read_and_reported(folder):
    project = folder.change('"0 0 -4 kN/m"', '"0 0 -1.250 kN/m"').read()
    assert project.frames["portal"].loads[0].line == (0, 0, -1.25)
    (warning,) = warnings(project)
    assert warning.startswith('project.toml:28: warning: "-1.250" is ambiguous') and '"-1250" or "-1.25"' in warning
    assert project.warnings[0].doubt.kind == "presumed_point"  # so it reaches the report
    assert warnings(folder.change("160 x 300", "160.5 x 300").read()) == []
    assert warnings(folder.change('"20 mm"', '"20,5 mm"').read()) == [warning]


def test_a_decimal_comma_in_a_list_is_reported(folder):
    fixed = 'material = "LVL-S", orientation = "edgewise", width = "75 mm", depth = "400 mm", h_ef = "300 mm"'
    folder.add(f'[tables.t]\nof = "notch" # [1, 2,5]\nfixed = {{ {fixed}, x = "80 mm" }}\nvary.inclination = [0, 1,5]')
    assert warnings(folder.read()) == [
        "project.toml:33: warning: 1,5 is read as two numbers; write 1.5 for one, or 1, 5 for two"
    ]


def test_a_spaced_material_is_not_taken_from_the_catalogue_beside_an_own_one(folder):
    folder.change('"GL24h"', '"GL 24 h"')
    assert folder.frame().members["1"].material.name == "GL24h"
    folder.add('[materials."GL 24h"]\nbase = "GL 20 h"').refuses(22, 'unknown material "GL 24 h"')


@pytest.mark.parametrize(
    ("source", "read"),
    [
        ("---\ntitle: Hall\ntags:\n  - roof\n---\nText", "\n\n\n\n\nText"),
        ('+++\ntitle = "Hall"\n+++\nText', "\n\n\nText"),
        ("---\nNote: a rule,\nand a paragraph.\n\n---\nText", None),
    ],
)
def test_front_matter_is_left_out_with_a_warning(folder, source, read):
    project = folder.add('[prose]\ndescription = "a.md"').file("a.md", source).read()
    assert project.prose["description"].in_language("en").source == (read or source)
    assert len(project.warnings) == bool(read)
