"""Ends whose hosts differ but whose webs are alike are evaluated together. The reference is each setup on its own."""

import numpy as np

from kingpost.positions.joints.calculation import calculate_joint
from kingpost.positions.joints.forces import Cases, Loading
from kingpost.project.joints.layout import BracketLayout


def test_evaluating_webs_together_changes_no_outcome(example, monkeypatch):
    results = example("arch-pavilion")
    together = results.joints["purlin-ends"]
    assert len({end.setup for end in together.joint.ends}) > 1
    monkeypatch.setattr(BracketLayout, "has_the_web_of", lambda *_: False)
    apart = calculate_joint(results.project, together.joint, results.frames)

    def places(result):
        return {name: (one.verification, one.end, one.fastener) for name, one in result.outcomes.items()}

    assert places(together) == places(apart)
    np.testing.assert_array_equal(together.by_end, apart.by_end)


def test_a_loaded_end_counts_within_its_own_set():
    loading = Loading(["A", "B"], ["short"] * 2, np.ones(2), np.zeros((2, 3, 6)), np.zeros((2, 3)), 1.0)
    cases = Cases(None, loading, [np.array([2, 0]), np.array([1])], typed=False)
    loaded = np.zeros((6, 2), dtype=bool)
    loaded[4, 0] = loaded[2, 1] = True  # the first set's second end in B, and the second set's end in A
    assert cases.in_any_of_the_set(loaded).tolist() == [[True, False], [True, False], [False, True]] * 2
