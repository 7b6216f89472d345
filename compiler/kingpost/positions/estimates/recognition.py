"""Finds the schemes that fit a frame. They are chosen by the model and its loads, never by a result."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from kingpost.codes.actions import Combination
from kingpost.codes.profile import Profile
from kingpost.fem.model import Ints
from kingpost.positions.estimates.arches import arch
from kingpost.positions.estimates.beams import Beam, piece
from kingpost.positions.estimates.columns import bar_period, heaviest_post, single_column
from kingpost.positions.estimates.loading import gravity_row, wind_row
from kingpost.positions.estimates.model import Estimate, Scheme
from kingpost.positions.estimates.planes import Plane, own_plane, parallel_planes
from kingpost.positions.estimates.portals import portal
from kingpost.positions.estimates.runs import UP, Run, as_run, connected
from kingpost.positions.estimates.spans import span_of
from kingpost.positions.estimates.state import State
from kingpost.positions.estimates.totals import totals
from kingpost.positions.estimates.trusses import truss
from kingpost.positions.frame.calculation import FrameResult
from kingpost.records import record

_KINK = 0.9999  # the cosine below which a piece ends


@record
class FrameEstimates:
    combination: Combination
    schemes: list[Scheme]
    totals: list[Estimate]
    unmatched: list[str]  # results of the analysis for which no scheme fits: "buckling", "period"

    @property
    def estimates(self) -> list[Estimate]:
        return [*(one for scheme in self.schemes for one in scheme.estimates), *self.totals]


def estimate_frame(result: FrameResult, code: Profile) -> FrameEstimates | None:
    """None if the frame has no static combination."""
    row = gravity_row(result.analysis)
    if row is None:
        return None
    state = State(result, code, row)
    schemes = [scheme for scheme in _schemes(state) if scheme]
    symbols = {one.hand.symbol for scheme in schemes for one in scheme.estimates}
    analysed = (("buckling", "α_cr", state.buckling), ("period", "T_1", result.vibration))
    unmatched = [name for name, symbol, found in analysed if found and symbol not in symbols]
    return FrameEstimates(state.combination, schemes, totals(state), unmatched)


def _schemes(state: State) -> Iterator[Scheme | None]:
    structure = state.result.structure
    members = _heaviest_part(state)
    if structure.bedding[members].any():
        return
    run = None if structure.panels else as_run(structure, members)
    if run and (single := _single_bar(state, run)):
        yield from single
        return
    plane = own_plane(structure, members)
    planes = [plane] if plane else [] if structure.frame.plane else parallel_planes(structure, members)
    # Panels in a frame's own plane make a wall of it.
    main = None if plane and structure.panels else next(filter(None, (_framework(state, one) for one in planes)), None)
    yield main
    if main is None or not plane or main.kind in ("truss", "collar"):
        yield _heaviest_piece(state)
    if main is None:
        yield heaviest_post(state)


def _heaviest_part(state: State) -> Ints:
    """A position may hold several structures that do not touch."""
    structure = state.result.structure
    parts = connected(structure, np.arange(len(structure.members)))
    return max(parts, key=lambda part: np.abs(state.loading.on(part, structure.ends[part]).force).sum().round(3))


def _single_bar(state: State, run: Run) -> list[Scheme]:
    if run.is_upright:
        found = [single_column(state, run), _column_in_bending(state, run)]
    else:
        found = [Beam(run, state.loading, UP).scheme(state)]
    return [scheme for scheme in (*found, bar_period(state, run)) if scheme]


def _column_in_bending(state: State, run: Run) -> Scheme | None:
    """Under the wind, else under what the heaviest combination has sideways."""
    rows = [(wind_row(state.result.analysis, axis), axis) for axis in (0, 1)] + [(state.row, 0), (state.row, 1)]
    for row, axis in rows:
        if row is not None:
            pushed = State(state.result, state.code, row)
            against = -np.sign(pushed.loading.force[:, axis].sum()) * np.eye(3)[axis]
            if against.any() and (scheme := Beam(run, pushed.loading, against).scheme(pushed)):
                return scheme
    return None


def _framework(state: State, plane: Plane) -> Scheme | None:
    return portal(state, plane) or arch(state, plane) or truss(state, plane)


def _heaviest_piece(state: State) -> Scheme | None:
    """Of the straight pieces between two joints or supports, the one with the largest free moment."""
    spans = [span_of(run, state.loading, UP) for run in _pieces(state.result) if run.is_straight]
    loaded = [span for span in spans if span.load.is_loaded]
    return piece(state, max(loaded, key=lambda span: round(abs(span.load.free_moment)))) if loaded else None


def _pieces(result: FrameResult) -> Iterator[Run]:
    chains, structure = result.chains, result.structure
    free = (np.bincount(structure.ends.ravel(), minlength=len(structure.node_ids)) == 1) & ~structure.supported
    for first in np.unique(chains.first):
        last = int(chains.last[chains.slot_member[first]])
        run = Run(structure, chains.slot_member[first:last], chains.slot_node[first : last + 1])
        cuts = (chains.is_end | chains.is_joint)[first : last + 1] | structure.supported[run.nodes]
        cuts[1:-1] |= (run.tangents[1:] * run.tangents[:-1]).sum(axis=1) < _KINK
        for ends in pairwise(np.flatnonzero(cuts).tolist()):
            part = run.part(*ends)
            if not free[part.nodes].any() and not structure.bedding[part.members].any():
                yield part
