"""The whole load on a frame beside what its supports take."""

from collections.abc import Iterator

import numpy as np

from kingpost.calc.terms import Constant, Quantity, step
from kingpost.calc.units import KN, G
from kingpost.positions.estimates.loading import NO_LOAD, loading_of, wind_row
from kingpost.positions.estimates.model import Estimate, of_loads
from kingpost.positions.estimates.state import State


def totals(state: State) -> list[Estimate]:
    return [_weight(state), *_wind(state), *_earthquake(state)]


def _weight(state: State) -> Estimate:
    analysis = state.result.analysis
    cases = analysis.schedule.cases
    lasting = {name: factor for name, factor in state.combination.factors.items() if cases[name].case.permanent}
    whole, permanent = float(state.loading.weight.sum()), float(loading_of(analysis, lasting).weight.sum())
    computed = analysis.solution.reacted[state.row, 2]
    if min(abs(permanent), abs(whole - permanent)) <= NO_LOAD:
        return state.beside(of_loads("F_v", whole, KN), computed, "equilibrium")
    hand = step("F_v", of_loads("G", permanent, KN) + of_loads("Q", whole - permanent, KN), unit=KN)
    return state.beside(hand, computed, "equilibrium")


def _wind(state: State) -> Iterator[Estimate]:
    for axis in (0, 1):
        if (row := wind_row(state.result.analysis, axis)) is not None:
            windy = State(state.result, state.code, row)
            push = float(windy.loading.force[:, axis].sum())
            computed = -np.sign(push) * state.result.analysis.solution.reacted[row, axis]
            yield windy.beside(of_loads("F_w", abs(push), KN), computed, "equilibrium", "XY"[axis])


def _earthquake(state: State) -> Iterator[Estimate]:
    """All the mass at the peak of the spectrum, so that the estimate owes nothing to the computed periods."""
    response = state.result.analysis.response
    if response is None or state.masses is None:
        return
    peak = Quantity("S_d,max", response.action.design(np.linspace(0, 1, 201)).max(), G, "design_spectrum")
    hand = step("F_b", of_loads("W", float(state.masses.weight.sum()), KN) * peak / Constant(1, G), unit=KN)
    shears = np.max([model.base_shear(response.action.design) for model in response.models], axis=0)
    for axis in (0, 1):
        if axis != state.result.structure.normal:
            yield Estimate(hand, float(shears[axis]), "plateau", axis="XY"[axis])
