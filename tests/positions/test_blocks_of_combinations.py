"""A frame worked through one combination at a time, against the same frame with all at once."""

from kingpost import compile_project
from kingpost.history.results_file import results_json
from kingpost.positions.frame import stack
from tests.models import EXAMPLES


def test_the_results_do_not_depend_on_the_size_of_a_block(example, monkeypatch):
    whole = results_json(example("portal-frame"))
    monkeypatch.setattr(stack, "_MEMBER_ROWS_AT_A_TIME", 1)
    monkeypatch.setattr(stack, "_LEAST_ROWS", 1)
    assert results_json(compile_project(EXAMPLES / "portal-frame")) == whole
