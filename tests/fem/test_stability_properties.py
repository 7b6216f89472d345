"""Random frames with every feature, against themselves in another description and across the analyses."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.spatial.transform import Rotation

from kingpost import fem
from tests.fem.frames import FACTORS, MY, MZ, VY, VZ, assert_close, divided, enriched_frame, grid, halved
from tests.fem.test_properties import SHARES, along, point_y_axes

seeds = st.integers(0, 2**32 - 1)
quick = settings(max_examples=5)
both_orders = pytest.mark.parametrize("order", [1, 2])
DISCRETISATION = 1e-4


def analysis(frame, order):
    """One that can be repeated on other descriptions of the frame, in second order well below the critical loads."""
    if order == 1:
        return lambda other, _=None: other.solve(FACTORS)
    factors = FACTORS * frame.modes(1, FACTORS).factors / 5
    while True:
        try:
            frame.second_order(factors)
        except fem.BucklingError as error:
            factors[error.combination] *= error.factor / 2
        else:
            return lambda other, imperfections=None: other.second_order(factors, imperfections)


def imperfect(frame, seed):
    rng = np.random.default_rng(seed)
    nodes, bow = rng.normal(size=(3, len(frame.held), 3)), rng.normal(size=(3, len(frame.members), 3, 2))
    return fem.Imperfections(nodes / 1000, bow / 1000)


@both_orders
@quick
@given(seeds)
def test_subdividing(order, seed):
    frame = enriched_frame(seed)
    analyse = analysis(frame, order)
    whole, cut = analyse(frame), analyse(halved(frame))
    assert_close(cut.displacements[:, :6], whole.displacements, DISCRETISATION)
    assert_close(cut.reactions[:, :6], whole.reactions, DISCRETISATION)
    for in_halves, in_whole in zip(along(cut), along(whole, SHARES / 2), strict=True):
        assert_close(in_halves[:, ::2], in_whole, 10 * DISCRETISATION)


@both_orders
@quick
@given(seeds)
def test_reversing(order, seed):
    frame = enriched_frame(seed)
    analyse, offsets = analysis(frame, order), imperfect(frame, seed)
    solution = analyse(frame, offsets)
    for member in frame.members:
        member |= {name: member[name][::-1] for name in ("nodes", "releases", "end_springs")}
    frame.point = [(case, i, frame.length(i) - at, values) for case, i, at, values in frame.point]
    frame.line = [(case, i, frame.length(i) - extent[::-1], values[::-1]) for case, i, extent, values in frame.line]
    frame.strains = [(case, i, values * [1, 1, -1]) for case, i, values in frame.strains]
    point_y_axes(frame, -solution.axes[:, 1])
    other = analyse(frame, fem.Imperfections(offsets.nodes, offsets.bow[:, :, ::-1] * [-1, 1]))
    forces, deflections = along(other, SHARES[::-1])
    assert_close(forces * [1, 1, -1, 1, 1, -1], along(solution)[0], 1e-5)
    assert_close(deflections, along(solution)[1], 1e-5)


@both_orders
@quick
@given(seeds)
def test_rotating(order, seed):
    frame = enriched_frame(seed)
    analyse, offsets = analysis(frame, order), imperfect(frame, seed)
    solution = analyse(frame, offsets)
    matrix = Rotation.from_rotvec(np.random.default_rng(seed).normal(size=3)).as_matrix()

    def turned(values):
        return (values.reshape(-1, 3) @ matrix.T).reshape(values.shape)

    frame.coordinates = [turned(position) + 100 for position in frame.coordinates]
    frame.support_axes = {node: turned(frame.support_axes.get(node, np.eye(3))) for node in range(6)}
    for loads in (frame.nodal, frame.point, frame.line):
        loads[:] = [(*load[:-1], turned(load[-1])) for load in loads]
    point_y_axes(frame, turned(solution.axes[:, 1]))
    other = analyse(frame, fem.Imperfections(turned(offsets.nodes), offsets.bow))
    assert_close(other.displacements, turned(solution.displacements), 1e-6)
    assert_close(other.reactions, turned(solution.reactions), 1e-6)
    assert_close(other.bedding_forces, turned(solution.bedding_forces), 1e-6)
    assert_close(along(other)[0], along(solution)[0], 1e-6)


@quick
@given(seeds)
def test_second_order_tends_to_first(seed):
    frame = enriched_frame(seed)
    first, second = frame.solve(1e-8 * FACTORS), frame.second_order(1e-8 * FACTORS)
    assert_close(second.displacements, first.displacements, 1e-6)
    assert_close(second.reactions, first.reactions, 1e-6)
    for found, expected in zip(along(second), along(first), strict=True):
        assert_close(found, expected, 1e-6)


@quick
@given(seeds)
def test_hinges_shears_and_extremes_in_second_order(seed):
    frame = enriched_frame(seed)
    solution = analysis(frame, 2)(frame, imperfect(frame, seed))
    ends, _ = along(solution, [0, 1])
    hinges = frame.model().members.releases & (np.arange(6) >= MY)
    assert np.abs(ends[:, hinges]).max(initial=0) < 1e-9 * np.abs(ends).max()

    member, x = grid(solution, np.linspace(0.013, 0.987, 101))
    forces, stations = solution.forces(member, x), divided(solution, 1)
    rate = (solution.forces(member, x + 1e-7) - solution.forces(member, x - 1e-7)) / 2e-7
    assert_close(rate[..., [MZ, MY]], forces[..., [VY, VZ]], 1e-6)
    for index in range(len(frame.members)):
        peaks = np.abs(stations.forces[:, stations.member == index]).max(axis=1)
        assert np.all(np.abs(forces[:, member == index]).max(axis=1) <= peaks + 1e-7 * np.abs(forces).max())


@quick
@given(seeds)
def test_buckling_factors_survive_subdividing_and_bound_the_second_order(seed):
    frame = enriched_frame(seed)
    factors = frame.modes(3, FACTORS[:1]).factors[0]
    assert halved(frame).modes(3, FACTORS[:1]).factors[0] == approx(factors, rel=1e-3)
    with pytest.raises(fem.BucklingError) as refusal:
        frame.second_order(1.25 * factors[0] * FACTORS[:1])
    assert refusal.value.factor == approx(0.8, rel=1e-3)
