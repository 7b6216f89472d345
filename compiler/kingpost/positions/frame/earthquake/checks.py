"""What an earthquake asks beyond strength: a limit on drift, and the conditions of the method."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from kingpost import fem
from kingpost.calc.terms import Quantity
from kingpost.calc.units import MM
from kingpost.calc.verification import Check, Status, Verification
from kingpost.codes.spectra import LOW_DISSIPATION_Q
from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.batches import WHOLE_FRAME, Batch, largest_compression
from kingpost.positions.frame.braces import crossing_pairs
from kingpost.positions.frame.chains import largest_in_piece
from kingpost.positions.frame.critical import CriticalFactors
from kingpost.positions.frame.earthquake.envelope import forces_at
from kingpost.positions.frame.earthquake.response import Response
from kingpost.positions.frame.masses import misses_mass
from kingpost.positions.frame.pieces import Pieces
from kingpost.project.model import Project

_RISING = 0.3  # the vertical share of its length from which a storey has a drift
_CORNER = math.cos(math.radians(20))
_NEGLIGIBLE_THETA = 0.1  # EN 1998-1 4.4.2.2 and NTC 2018 7.3.1
_NEGLIGIBLE_FORCE = 10.0  # N


def seismic_verifications(
    project: Project, analysis: Analysis, pieces: Pieces, response: Response
) -> Iterator[Verification]:
    assert project.earthquake is not None
    structure, combinations = analysis.structure, analysis.schedule.analysed
    if all(member.excluded for member in structure.members):
        return
    rows = _seismic_rows(analysis)
    shares = np.array([combinations[row].earthquake for row in rows])
    yield from _drift(analysis, pieces, response, rows, shares)
    static, critical = _under_static_loads(analysis, pieces, rows)
    least_factor = np.full(len(rows), response.displacement_factor / _NEGLIGIBLE_THETA)
    least_mass = project.profile["seismic.least_mass"]
    conditions = {
        "modal_mass": all(model.vibration.reached[:2].min() > least_mass for model in response.models),
        "seismic_mass": not misses_mass(analysis.schedule, analysis.loads, response.models[0].vibration.mass_factors),
        "seismic_sway": critical.joints_hold(least_factor, np.ones(len(structure.members), dtype=bool)),
        "ductility": project.earthquake.q <= LOW_DISSIPATION_Q,
    }
    for name in (name for name, met in conditions.items() if not met):
        yield Verification(structure.frame.id, WHOLE_FRAME, name, Status.NOT_VERIFIED, reason=name)
    for index in _lone_members_that_drop_out(analysis, response, static, shares):
        yield Verification(
            structure.frame.id, structure.members[index].id, "seismic_reversal", Status.NOT_VERIFIED, reason="drops_out"
        )


def sway_factor(analysis: Analysis, pieces: Pieces) -> tuple[int, float]:
    """The seismic combination whose static loads have the least critical factor of the joints, and that factor."""
    rows = _seismic_rows(analysis)
    factors = _under_static_loads(analysis, pieces, rows)[1].of_joints()
    least = factors.round(6).argmin()
    return int(rows[least]), float(factors[least])


def _seismic_rows(analysis: Analysis) -> Ints:
    return np.flatnonzero([one.earthquake is not None and not one.variant_of for one in analysis.schedule.analysed])


def _under_static_loads(analysis: Analysis, pieces: Pieces, rows: Ints) -> tuple[fem.Solution, CriticalFactors]:
    model = analysis.structure.model
    static = analysis.beside_earthquake or fem.solve(model, analysis.loads, analysis.schedule.factors[rows])
    return static, CriticalFactors(analysis, model, pieces, rows, largest_compression(static.stations(1)))


def _drift(
    analysis: Analysis, pieces: Pieces, response: Response, rows: Ints, shares: Floats
) -> Iterator[Verification]:
    structure = analysis.structure
    counted = np.array([member.kind != "tension_only" and not member.excluded for member in structure.members])
    start, end = _storeys(pieces)
    chord = structure.coordinates[end] - structure.coordinates[start]
    members = np.flatnonzero(counted & (np.abs(chord[:, 2]) > _RISING * np.linalg.norm(chord, axis=1)))
    if not len(members):
        return
    start, end = start[members], end[members]

    def between_ends(solution: fem.Solution) -> Floats:
        return solution.displacements[:, end, :2] - solution.displacements[:, start, :2]

    drift = Quantity("d_e", response.peak(between_ends, shares, response.action.damage).max(axis=2), MM, "analysis")
    height = Quantity("h_r", np.abs(structure.coordinates[end, 2] - structure.coordinates[start, 2]), MM, "model")
    ends = {name: np.tile(nodes, (len(rows), 1)) for name, nodes in (("start", start), ("end", end))}
    batch = Batch(analysis, rows, members, members, np.zeros((len(rows), len(members))))
    yield from batch.verify([Check("drift", response.action.drift_utilisation(drift, height), details=ends)])


def _storeys(pieces: Pieces) -> tuple[Ints, Ints]:
    """For each member, the nearest nodes of its chain that are ends, supports, joints that hold, corners or its top."""
    chains = pieces.chains
    height = chains.structure.coordinates[chains.slot_node, 2].round()
    top = height == largest_in_piece(height, chains.slot_chain)
    levels = (
        chains.is_end
        | chains.is_anchored
        | chains.structure.supported[chains.slot_node]
        | top
        | (pieces.turns < _CORNER)
    )
    before, after = chains.between(levels)
    return chains.slot_node[before], chains.slot_node[after]


def _lone_members_that_drop_out(
    analysis: Analysis, response: Response, static: fem.Solution, shares: Floats
) -> list[int]:
    """One-way members without a crossing partner, whose static force the earthquake would reverse."""
    structure = analysis.structure
    lone = np.array(
        [member.kind in ("tension_only", "compression_only") and not member.excluded for member in structure.members]
    )
    lone[crossing_pairs(structure)] = False
    members = np.flatnonzero(lone)
    if not len(members):
        return []
    forces = partial(forces_at, members, np.zeros(len(members)))
    reversed_by = response.peak(forces, shares)[:, :, 0] - np.abs(forces(static)[:, :, 0])
    return list(members[(reversed_by > _NEGLIGIBLE_FORCE).any(axis=0)].tolist())
