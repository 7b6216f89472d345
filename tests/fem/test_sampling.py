"""Some members sampled alone, against the same solution sampled in all its members."""

import numpy as np
import pytest
from pytest import approx

from tests.fem.frames import enriched_frame


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("analysis", ["solve", "second_order"])
@pytest.mark.parametrize("result", ["forces", "deflections"])
def test_a_result_does_not_depend_on_what_else_is_asked_for(seed, analysis, result):
    solution = getattr(enriched_frame(seed), analysis)([[1.0, 0.5], [-0.3, 1.0]])
    sample, rows = getattr(solution, result), np.array([1, 0, 1])
    member = np.repeat(np.arange(len(solution.lengths)), 4)
    x = np.outer(solution.lengths, [0, 0.3, 0.8, 1]).ravel()
    whole = sample(member, x, rows)
    for some in ([5], [35, 2, 17, 16, 2], np.flatnonzero(member % 2)):
        assert sample(member[some], x[some], rows) == approx(whole[:, some], rel=1e-12, abs=1e-14)
