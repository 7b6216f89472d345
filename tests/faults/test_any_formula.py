"""Whatever is typed as a formula or a reference gives a result or a located error, all the way to the outputs."""

import json
import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kingpost import ProjectError
from kingpost.cli.summary import summary_lines
from kingpost.history.results_file import results_json
from kingpost.project.text import Markdown
from kingpost.report.formulas import Formulas
from kingpost.report.numbering import Numbering
from kingpost.report.prose.voice import Desk, Voice
from kingpost.report.prose.writer import _interleaved
from kingpost.report.quotes import Quotes
from kingpost.report.wording import Wording
from tests.calculations.folders import calculation, compiled
from tests.faults.texts import Page

FORMS = ["({} + {})", "({} - {})", "({} * {})", "({} / {})", "({})^({})", "exp({})", "ln({})", "sqrt({})", "ceil({})"]
EXTREMES = st.recursive(
    st.sampled_from(["0", "1", "-1", "0.5", "20", "710", "1e24", "-1e24", "1e-24"]),
    lambda inner: st.builds(str.format, st.sampled_from(FORMS), inner, inner),
    max_leaves=5,
)
PROSE = [*"$[]{}:\\\n", "$$", "[@", "section:a", "{{", " c:a ", "}}", "{{ c:a }}", "[^", "[^a]", "\n[^a]: ", "\n# "]
PROSE += ["{#a}", "<zz>", "\\text", "\\frac", "^"]


@settings(max_examples=60)
@given(EXTREMES)
def test_no_extreme_value_passes_without_being_a_number(tmp_path_factory, formula):
    with suppress(ProjectError):
        results = compiled(tmp_path_factory.mktemp("any"), calculation({"a": formula}, {"k": "a <= 2"}))
        json.loads(results_json(results), parse_constant=pytest.fail)
        assert list(summary_lines(results))
        value = results.calculations["c"].values["a"]
        assert results.status != "pass" or -math.inf < float(value.term.value) <= 2


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return compiled(tmp_path_factory.mktemp("prose"), calculation({"a": "1 m"}, {"k": "a <= 2 m"}))


@settings(max_examples=100)
@given(st.lists(st.sampled_from(PROSE), max_size=12).map("".join))
def test_any_references_and_quotes_are_set_or_refused_at_a_line(results, source):
    words = Wording("en")
    numbering = Numbering(words)
    numbering.heading(1, "Chapter")
    desk = Desk(results.project.folder, numbering, Quotes(results, Formulas(words)))
    html = _interleaved([Voice(desk, Markdown("a.md", source), "en", words)])
    errors = [*desk.errors, *numbering.dangling()]
    assert all(1 <= one.location.line <= source.count("\n") + 1 for one in errors)
    assert errors or "zz" not in Page(numbering.resolve(html)).tags
