"""Columns, and how a single straight bar buckles and vibrates."""

import numpy as np

from kingpost.calc.terms import Quantity, step, total
from kingpost.calc.units import KN, MM, M
from kingpost.fem.model import Floats
from kingpost.positions.estimates.beams import Beam, deflection
from kingpost.positions.estimates.criteria import critical_factor, period
from kingpost.positions.estimates.loading import NO_LOAD
from kingpost.positions.estimates.model import Estimate, Scheme, of_loads, of_model
from kingpost.positions.estimates.runs import UP, Run, holds
from kingpost.positions.estimates.state import State

_EULER_BY_CLAMPS = (1.0, 0.7, 0.5)


def single_column(state: State, run: Run) -> Scheme | None:
    """An upright run that stands alone, on its foot."""
    run = run if run.direction[2] > 0 else run.reversed()
    if [holds(run.structure, node, UP) for node in run.nodes] != [True] + [False] * len(run.members):
        return None
    estimates = [*_axial_force(state, run), *_euler(state, run)]
    return Scheme("column", run.end_ids, estimates) if estimates else None


def heaviest_post(state: State) -> Scheme | None:
    """Of the posts that stand alone on a support, the one to which most load is nearer than to any other support."""
    structure, loading = state.result.structure, state.loading
    feet = [node for node in np.flatnonzero(structure.supported).tolist() if holds(structure, node, UP)]
    if not feet or not len(loading.point):
        return None
    apart = np.linalg.norm(loading.point[:, None, :2] - structure.coordinates[feet, :2], axis=2)
    nearest = apart <= apart.min(axis=1, keepdims=True) + 1
    weights = np.where(np.isin(loading.node, feet), 0, loading.weight) @ (nearest / nearest.sum(axis=1, keepdims=True))
    for index in np.argsort(-weights.round(3), kind="stable"):
        members, ends = np.nonzero(structure.ends == feet[index])
        posts = [
            Run(structure, np.array([member]), structure.ends[member, [end, 1 - end]])
            for member, end in zip(members, ends, strict=True)
            if structure.members[member].kind != "tension_only"
        ]
        if len(posts) == 1 and posts[0].is_upright and posts[0].direction[2] > 0 and weights[index] > NO_LOAD:
            load = of_loads("N", float(weights[index]), KN)
            return Scheme("post", posts[0].end_ids, [state.beside(load, -state.tension(posts[0].at(0)), "nearest")])
    return None


def bar_period(state: State, run: Run) -> Scheme | None:
    """Of a straight bar that stands alone, about its weakest axis."""
    vibration = state.result.vibration
    if vibration is None or state.masses is None or not run.is_straight:
        return None
    found = []
    for side in _sides(run):
        beam = Beam(run, state.masses.turned(-side), side)
        if arm := beam.cantilever:
            found.append((arm, arm.tip_deflection(*arm.run.section(arm.about))))
        elif beam.chosen is not None and not beam.has_hinged_span:
            # Neighbouring spans swing opposite ways and do not restrain one another.
            span = beam.spans[beam.chosen]
            clamped = [beam.end_moment(beam.chosen, end) for end in (0, 1) if span.run.clamps(span.about)[end]]
            found.append((span, deflection(span, clamped)))
    if not found:
        return None
    span, sag = max(found, key=lambda one: float(one[1].value))
    if not sag.value > 0:
        return None
    estimate = Estimate(period(step("δ", sag, unit=MM)), float(vibration.periods[0]), "lumped_mass")
    return Scheme("vibrating", span.run.end_ids, [estimate])


def _axial_force(state: State, run: Run) -> list[Estimate]:
    loading = state.loading.on(run.members, run.nodes[1:])
    parts = (("F", loading.weight[~loading.spread].sum()), ("G_c", loading.weight[loading.spread].sum()))
    loads = [of_loads(symbol, value, KN) for symbol, value in parts if abs(value) > NO_LOAD]
    if not loads:
        return []
    hand = step("N", total(*loads), unit=KN) if len(loads) > 1 else of_loads("N", float(loads[0].value), KN)
    return [state.beside(hand, -state.tension(run.at(0)), "statics")]


def _euler(state: State, run: Run) -> list[Estimate]:
    if state.buckling is None:
        return []
    buckling, factor = state.buckling
    load = of_loads("N_b", float(buckling.loading.on(run.members, run.nodes[1:]).weight.sum()), KN)
    found = []
    for side in _sides(run):
        beam = Beam(run, buckling.loading, side)
        if beam.cantilever:
            lengths = [(beam.cantilever, 2.0)]
        elif beam.spans and not any(beam.overhangs) and not beam.has_hinged_span:
            lengths = [(span, _EULER_BY_CLAMPS[sum(span.run.clamps(span.about))]) for span in beam.spans]
        else:
            return []
        for span, beta in lengths:
            length = Quantity("β", beta, source="euler") * of_model("h", span.run.chord, M)
            found.append(critical_factor(*span.run.section(span.about), length, load))
    if not found or not load.value > NO_LOAD:
        return []
    return [buckling.beside(min(found, key=lambda one: float(one.value)), factor, "euler")]


def _sides(run: Run) -> list[Floats]:
    """The local axes along which the model lets it move."""
    structure, member = run.structure, run.members[0]
    if structure.normal is not None:
        return [np.asarray(np.cross(np.eye(3)[structure.normal], run.direction), dtype=float)]
    return list(structure.axes[member, 1:])
