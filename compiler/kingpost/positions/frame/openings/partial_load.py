"""The shear at a hole when a distributed imposed load covers only the span to one side of it (EN 1991-1-1 6.2.1).

Patterns load whole spans, which leaves next to no shear at midspan, where holes are put for that very reason.
"""

import numpy as np

from kingpost.calc.terms import Quantity, Term, either, step
from kingpost.calc.units import KN, KN_PER_M, MM
from kingpost.fem.model import Bools, Floats
from kingpost.positions.frame.openings.forces import Cuts
from kingpost.positions.frame.openings.layout import Layout

# Fixing the end beyond the section raises the influence line of a simple span by at most half; the other end lowers it.
_CONTINUOUS = 1.5


def shear_under_partial_load(cuts: Cuts) -> Term:
    """The magnitude of V_z with the load taken off whichever side makes it greater."""
    layout, V = cuts.layout, cuts.force("V_z,d")
    structure = layout.analysis.structure
    peaks = np.array([_imposed_peaks(layout, member) for member in cuts.members]).T
    q = layout.analysis.schedule.factors[cuts.rows] @ peaks
    if not q.any():
        return abs(V)
    x, span = layout.locate(cuts.places)[1], structure.lengths[cuts.members]
    supports = [structure.node_index[name] for name in structure.frame.supports]
    runs_on, comes_from = cuts.members + 1 < max(supports), cuts.members > min(supports)
    load, length = Quantity("q_Q,d", q, KN_PER_M, "analysis"), Quantity("l_span", span, MM, "model")

    def lost(unloaded: Floats, continuous: Bools) -> Term:
        simple = load * Quantity("l_free", unloaded, MM, "model") ** 2 / (2 * length)
        return step("ΔV_q,d", either(continuous, _CONTINUOUS * simple, simple), unit=KN)

    before, after = abs(V + lost(x, runs_on)), abs(V - lost(span - x, comes_from))
    return either(q != 0, step("V_q,d", either(before.value >= after.value, before, after), unit=KN), abs(V))


def _imposed_peaks(layout: Layout, member: int) -> Floats:
    """By load case, the greatest imposed line load against local z. On an overhang the whole load is the worst."""
    analysis = layout.analysis
    structure, lines, cases = analysis.structure, analysis.loads.line, list(analysis.schedule.cases)
    peaks = np.zeros(len(cases))
    is_span = all(structure.node_ids[node] in structure.frame.supports for node in structure.ends[member])
    if not (is_span and structure.frame.patterned):
        return peaks
    for case in np.unique(lines.case[lines.member == member]):
        if layout.project.cases[cases[case]].action == "imposed":
            own = (lines.case == case) & (lines.member == member)
            extents, ends = lines.extent[own], -lines.values[own] @ structure.axes[member, 2]
            edges = np.unique(extents)
            middles = (edges[:-1, None] + edges[1:, None]) / 2
            sums = ((extents[:, 0] < middles) & (middles < extents[:, 1])) @ _largest(ends)
            peaks[case] = _largest(sums)
    return peaks


def _largest(values: Floats) -> Floats:
    """In size along the last axis, with its sign."""
    most, least = values.max(axis=-1, initial=0), values.min(axis=-1, initial=0)
    return np.asarray(np.where(most >= -least, most, least))
