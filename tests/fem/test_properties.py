"""Random space frames against themselves: the same structure described differently must give the same results."""

from copy import deepcopy

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

from kingpost import fem
from tests.fem.frames import FACTORS, assert_close, divided, grid, halved, random_frame

seeds = st.integers(0, 2**32 - 1)
quick = settings(max_examples=20)
SHARES = np.linspace(0, 1, 7)


def along(solution, shares=SHARES):
    """Forces and deflections (combinations, members, shares, components)."""
    shape = (len(FACTORS), len(solution.lengths), len(shares), -1)
    points = grid(solution, shares)
    return solution.forces(*points).reshape(shape), solution.deflections(*points).reshape(shape)


def point_y_axes(frame, wanted):
    """Set each member's rotation so that its y axis is the wanted one."""
    model = frame.model()
    plain = fem.local_axes(*model.coordinates[model.members.nodes.T], np.zeros(len(wanted)))
    for member, axes, y in zip(frame.members, plain, wanted, strict=True):
        member["rotation"] = np.arctan2(y @ axes[2], y @ axes[1])


@quick
@given(seeds)
def test_equilibrium_and_released_ends(seed):
    frame = random_frame(seed)
    solution = frame.solve(FACTORS)
    assert solution.imbalance.max() < 1e-12
    assert_close(solution.reacted, -solution.applied)
    ends, _ = along(solution, [0, 1])
    assert np.abs(ends[:, frame.model().members.releases]).max(initial=0) < 1e-12 * np.abs(ends).max()


@quick
@given(seeds)
def test_rotating_and_moving_the_model(seed):
    frame = random_frame(seed)
    solution = frame.solve(FACTORS)
    matrix = Rotation.from_rotvec(np.random.default_rng(seed).normal(size=3)).as_matrix()

    def turned(values):
        return (values.reshape(-1, 3) @ matrix.T).reshape(values.shape)

    frame.coordinates = [turned(position) + 100 for position in frame.coordinates]
    for loads in (frame.nodal, frame.point, frame.line):
        loads[:] = [(*load[:-1], turned(load[-1])) for load in loads]
    point_y_axes(frame, turned(solution.axes[:, 1]))
    other = frame.solve(FACTORS)
    assert_close(other.displacements, turned(solution.displacements))
    assert_close(other.reactions, turned(solution.reactions))
    assert_close(along(other)[0], along(solution)[0])
    assert_close(along(other)[1], turned(along(solution)[1]))


@quick
@given(seeds)
def test_reversing_the_members(seed):
    frame = random_frame(seed)
    solution = frame.solve(FACTORS)
    for member in frame.members:
        member |= {"nodes": member["nodes"][::-1], "releases": member["releases"][::-1]}
    frame.point = [(case, i, frame.length(i) - at, values) for case, i, at, values in frame.point]
    frame.line = [(case, i, frame.length(i) - extent[::-1], values[::-1]) for case, i, extent, values in frame.line]
    point_y_axes(frame, -solution.axes[:, 1])
    forces, deflections = along(frame.solve(FACTORS), SHARES[::-1])
    assert_close(forces * [1, 1, -1, 1, 1, -1], along(solution)[0])
    assert_close(deflections, along(solution)[1])


@quick
@given(seeds)
def test_subdividing_the_members(seed):
    frame = random_frame(seed)
    whole, parts = frame.solve(FACTORS), halved(frame, 0.3).solve(FACTORS)
    assert_close(parts.displacements[:, :6], whole.displacements)
    assert_close(parts.displacements[:, 6:, :3], along(whole, [0.3])[1][:, :, 0])
    shares = np.r_[0.3 * SHARES, 0.3 + 0.7 * SHARES]
    for actual, expected in zip(along(parts), along(whole, shares), strict=True):
        assert_close(actual.reshape(expected.shape), expected)


@quick
@given(seeds)
def test_renumbering(seed):
    frame = random_frame(seed)
    rng = np.random.default_rng(seed)
    nodes, members = rng.permutation(len(frame.coordinates)), rng.permutation(len(frame.members))
    new_node, new_member = np.argsort(nodes), np.argsort(members)
    other = deepcopy(frame)
    other.coordinates, other.held = [frame.coordinates[i] for i in nodes], [frame.held[i] for i in nodes]
    other.members = [frame.members[i] | {"nodes": new_node[list(frame.members[i]["nodes"])]} for i in members]
    for loads, numbers in ((other.nodal, new_node), (other.point, new_member), (other.line, new_member)):
        loads[:] = [(case, numbers[target], *rest) for case, target, *rest in reversed(loads)]
    solution, renumbered = frame.solve(FACTORS), other.solve(FACTORS)
    assert_close(renumbered.displacements, solution.displacements[:, nodes])
    assert_close(along(renumbered)[0], along(solution)[0][:, members])


@quick
@given(seeds, st.sampled_from([(1e3, 1e3), (1e-6, 1e5), (1e9, 1e-4)]))
def test_changing_the_units(seed, units):
    force, length = units
    frame = random_frame(seed)
    forces, deflections = along(frame.solve(FACTORS))
    action = force * np.repeat([1, length], 3)
    frame.coordinates = [position * length for position in frame.coordinates]
    for member in frame.members:
        for names, scale in (("E G", force / length**2), ("A Ay Az", length**2), ("Iy Iz J", length**4)):
            member |= {name: member[name] * scale for name in names.split()}
    frame.nodal = [(case, node, values * action) for case, node, values in frame.nodal]
    frame.point = [(case, i, at * length, values * action) for case, i, at, values in frame.point]
    frame.line = [(case, i, extent * length, values * force / length) for case, i, extent, values in frame.line]
    scaled_forces, scaled_deflections = along(frame.solve(FACTORS))
    assert_close(scaled_forces / action, forces)
    assert_close(scaled_deflections / length, deflections)


@quick
@given(seeds)
def test_dense_sampling_never_exceeds_the_stations(seed):
    solution = random_frame(seed).solve(FACTORS)
    stations = divided(solution, 1 + seed % 4)
    dense, _ = along(solution, np.linspace(0, 1, 801))
    assert np.all(np.diff(stations.member) >= 0)
    for member, length in enumerate(solution.lengths):
        x, forces = stations.x[:, stations.member == member], stations.forces[:, stations.member == member]
        assert np.all(np.diff(x) >= 0) and np.all(x[:, 0] == 0) and np.all(x[:, -1] == length)
        for sign in (1, -1):
            assert np.all((sign * dense[:, member]).max(axis=1) <= (sign * forces).max(axis=1) + 1e-10)


@quick
@given(seeds)
def test_dense_sampling_never_exceeds_the_deflection_extremes(seed):
    solution = random_frame(seed).solve(FACTORS)
    _, ends = along(solution, [0, 1])

    def from_chord(member, x):
        share = (x / solution.lengths[member])[..., None]
        offset = solution.deflections(member, x) - (1 - share) * ends[:, member, 0] - share * ends[:, member, 1]
        return np.einsum("sij,csj->csi", solution.axes[member, 1:], offset)

    members, x = solution.deflection_extremes()
    peaks = from_chord(members, x)
    dense = from_chord(*grid(solution, np.linspace(0, 1, 801))).reshape(len(FACTORS), -1, 801, 2)
    for member in range(len(solution.lengths)):
        for sign in (1, -1):
            largest = (sign * peaks[:, members == member]).max(axis=1, initial=0)
            assert np.all((sign * dense[:, member]).max(axis=1) <= largest + 1e-12)


def test_chosen_combinations_may_repeat():
    solution = random_frame(1).solve(FACTORS)
    chosen, stations = np.array([2, 0, 2, 1]), divided(solution)
    for method in (solution.forces, solution.deflections):
        assert_close(method(stations.member, stations.x[chosen], chosen), method(stations.member, stations.x)[chosen])
    assert solution.stations(np.full(9, 2), chosen[:0]).forces.shape[0] == 0


def test_results_repeat_bit_for_bit():
    first, second = (random_frame(2).solve(FACTORS) for _ in range(2))
    assert first.displacements.tobytes() == second.displacements.tobytes()
    assert divided(first).forces.tobytes() == divided(second).forces.tobytes()
