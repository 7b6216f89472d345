"""Prose is checked without the templates where it can be. The rendered outline is the reference."""

from dataclasses import replace
from typing import get_args

import pytest

from kingpost import ProjectError, compile_project
from kingpost.project.diagnostics import Location
from kingpost.project.schema.report import Outline
from kingpost.project.text import Markdown, Prose
from kingpost.report.document import Document
from kingpost.report.prose_check import check_alone, check_in_outline, check_prose
from kingpost.report.sure_labels import sure_labels
from tests.models import EXAMPLES, ROOT

NAMES = sorted(path.parent.name for path in EXAMPLES.glob("*/project.toml"))
RELEASED = sorted((ROOT / "tests/released").iterdir())


def describing(results, text):
    prose = {
        **results.project.prose,
        "description": Prose({"en": Markdown("about.md", text)}, Location("project.toml")),
    }
    return replace(results, load_path=replace(results.load_path, project=replace(results.project, prose=prose)))


def assert_the_report_has_its_sure_labels(results):
    labels = sorted(sure_labels(results))
    # Each verification that is referred to is worked in full, so one of each kind stands for the rest.
    kinds = {(one.position, one.check, one.status): f"verification:{one.id}" for one in results.verifications}
    wanted = [one for one in labels if not one.startswith("verification:") or one in kinds.values()]
    results = describing(results, "\n\n".join(f"[@{label}]" for label in wanted))
    for outline, detail in [*((one, "brief") for one in get_args(Outline)), ("neutral", "full")]:
        presentation = replace(results.project.presentation, outline=outline, detail=detail)
        report = Document(results, "en", presentation, outline_only=True)
        assert report.chapters
        assert [label for label in wanted if not report.numbering.is_built_in(label)] == []


@pytest.mark.parametrize("name", NAMES)
def test_an_example_s_report_has_its_sure_labels(example, name):
    assert_the_report_has_its_sure_labels(example(name))


@pytest.mark.parametrize("folder", RELEASED, ids=lambda folder: folder.name)
def test_a_released_project_s_report_has_its_sure_labels(folder):
    assert_the_report_has_its_sure_labels(compile_project(folder))


@pytest.mark.parametrize("name", NAMES)
def test_an_example_s_prose_needs_no_outline(example, name):
    assert check_alone(example(name)) == check_in_outline(example(name))


@pytest.mark.parametrize(
    "text",
    [
        "See [@figure:portal/model] and {{ portal/2/bending }}.\n\n# A heading\n\n$$ a = b $$",
        "A call without a note[^lost], and $\\unknown{x}$.",
        "|" + "Antidisestablishmentarianism|" * 6 + "\n|" + "-|" * 6,
    ],
)
def test_both_ways_give_the_same_warnings(example, text):
    results = describing(example("portal-frame"), text)
    assert check_alone(results) == check_in_outline(results)
    assert bool(check_alone(results)) != text.startswith("See")


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("[@equation:portal/2/bending:f_m,y,d]", None),
        ("# Soil {#soil}\n\n[@section:soil]", None),
        ("[@table:portal/shapes]", "nothing in the report is 'table:portal/shapes'"),
        ("# Summary {#summary}", "the report has a 'section:summary' of its own"),
        ("{{ portal:height }}", "has no value 'height'"),
    ],
)
def test_the_outline_decides_what_is_not_sure(example, text, fault):
    results = describing(example("portal-frame"), text)
    assert check_alone(results) is None
    if fault is None:
        assert check_prose(results) == []
    else:
        with pytest.raises(ProjectError, match=fault):
            check_prose(results)
