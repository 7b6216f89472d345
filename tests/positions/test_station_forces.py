"""Forces taken a few stations at a time, against those of the whole array; and the two searches for crossing braces."""

import numpy as np

from kingpost.positions.frame import braces, station_forces
from kingpost.positions.frame.station_forces import without_noise


def test_portions_of_the_pavilion_s_forces_are_those_of_the_solver(example, monkeypatch):
    frame = example("arch-pavilion").frames["hall"]
    monkeypatch.setattr(station_forces, "_VALUES_AT_A_TIME", 5_000)
    analysis = frame.analysis
    rows = analysis.schedule.rows("ultimate")[::-9]  # out of order, and with the earthquake
    stations = analysis.station_forces(rows)
    whole = stations.all().forces
    # The frame has no point load inside a member, so each place has one value.
    np.testing.assert_allclose(whole, analysis.solution.forces(stations.member, stations.x, rows), rtol=1e-9, atol=1e-3)

    chosen, quiet = np.arange(3, len(stations.member), 7), without_noise(whole)
    assert np.array_equal(stations.at(chosen, [4, 0]), [quiet[:, chosen, 4], quiet[:, chosen, 0]])
    least, acting = stations.least(2), stations.ever_act([4])
    assert acting.any() and not acting.all()
    for member in range(len(frame.structure.members)):
        own = quiet[:, stations.member == member]
        assert np.array_equal(least[:, member], own[..., 2].min(axis=1))
        assert acting[member] == own[..., 4].any()


def test_the_pavilion_s_braces_pair_alike_in_both_searches(example, monkeypatch):
    frame = example("arch-pavilion").frames["hall"]
    by_all_pairs = braces.crossing_pairs(frame.structure)
    monkeypatch.setattr(braces, "_FEW_TIES", 0)
    assert len(by_all_pairs) == 24
    assert np.array_equal(braces.crossing_pairs(frame.structure), by_all_pairs)
