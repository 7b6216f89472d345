"""Arches and pairs of rafters between two abutments."""

import math
from collections.abc import Iterator

import numpy as np

from kingpost.calc.terms import Quantity, cos, sin, step
from kingpost.calc.units import DEGREE, KN, KN_PER_M, MM, M
from kingpost.positions.estimates.criteria import critical_factor, period
from kingpost.positions.estimates.loading import NO_LOAD
from kingpost.positions.estimates.model import Estimate, Scheme, of_loads, of_model
from kingpost.positions.estimates.planes import NEAR, Plane
from kingpost.positions.estimates.runs import Run
from kingpost.positions.estimates.state import State

_FLATTEST = 0.02  # rise over span
_STEEPEST_KINK = math.radians(25)  # of a polygon that stands for a curve
_BUCKLING_LENGTH = 1.25  # times half the length of an arch with hinged feet


def arch(state: State, plane: Plane) -> Scheme | None:
    run, load = plane.run, plane.load(state.loading)
    if run is None or not plane.is_abutted or not load.is_loaded:
        return None
    u, height = plane.local(run.points)
    rise = float(np.interp(plane.span / 2, np.maximum.accumulate(u), height))
    hinges = int(run.hinges(plane.about)[1:-1].sum())
    if rise < _FLATTEST * plane.span or hinges > 1 or (run.tangents[[0, -1]] @ plane.along).min() < 0.01:
        return None
    q, L, f = plane.uniform(load), plane.L, of_model("f", rise, M)
    H = step("H", q * L**2 / (8 * f), unit=KN)
    clamped = any(run.clamps(plane.about))
    omits = "space" if plane.neighbours else "three_hinges" if hinges and not clamped else "arch_bending"
    estimates = [state.beside(H, thrust(state, plane), omits)]
    if abs(run.points[-1, 2] - run.points[0, 2]) <= NEAR:
        alpha = of_model("α", math.asin(float(np.clip(run.tangents[0, 2], -1, 1))), DEGREE)
        foot = step("N", q * L * sin(alpha) / 2 + H * cos(alpha), unit=KN)
        estimates.append(state.beside(foot, -state.tension(run.at(0)), "foot"))
    if not clamped and _is_curved(run):
        estimates += _sidesway(state, plane, run, rise)
    return Scheme("arch", run.end_ids, estimates, load.unevenness(q * L**2 / 8), plane.strip)


def thrust(state: State, plane: Plane) -> float:
    """The mean of both supports, in which a sideways load cancels."""
    return float((state.reaction(plane.feet[0]) - state.reaction(plane.feet[-1])) @ plane.along / 2)


def sway_period(state: State, plane: Plane) -> float:
    """Of the mode that moves most mass along the span."""
    vibration = state.result.vibration
    assert vibration is not None
    return float(vibration.periods[np.abs(vibration.modes.participation @ plane.along).round(9).argmax()])


def _is_curved(run: Run) -> bool:
    """Apart from a point at the crown."""
    kinks = np.sort(np.arccos(np.clip((run.tangents[1:] * run.tangents[:-1]).sum(axis=1), -1, 1)))[:-1]
    return len(kinks) > 1 and kinks.max() <= _STEEPEST_KINK and kinks.sum() > 0.05


def _sidesway(state: State, plane: Plane, run: Run, rise: float) -> Iterator[Estimate]:
    """One half goes up and the other down, each like a simple beam."""
    (E, inertia), s = run.section(plane.about), of_model("s", run.arcs[-1] / 2, M)
    if state.buckling:
        buckling, factor = state.buckling
        weight = float(plane.load(buckling.loading).force.sum())
        if weight > NO_LOAD:
            at_quarter = of_loads("N_b", weight * math.hypot(plane.span / (8 * rise), 1 / 4), KN)
            length = Quantity("β", _BUCKLING_LENGTH, source="euler") * s
            yield buckling.beside(critical_factor(E, inertia, length, at_quarter), factor, "arch_euler")
    if state.masses and (weight := float(plane.load(state.masses).force.sum())) > NO_LOAD:
        g = of_loads("g_m", weight / run.arcs[-1], KN_PER_M)
        sag = step("δ", 5 * g * s**4 / (384 * E * inertia), unit=MM)
        yield Estimate(period(sag), sway_period(state, plane), "arch_period")
