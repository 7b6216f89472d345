"""Results that cast doubt on the model: deformations beyond the theory, and positions with next to nothing to carry."""

from collections.abc import Iterator

import numpy as np

from kingpost.calc.units import M
from kingpost.positions.calculations.result import CalculationResult
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.results import Results
from kingpost.project.diagnostics import Diagnostic, folded
from kingpost.project.plausibility.doubts import doubt

GREATEST_ROTATION = 0.1  # rad, at which 1 - cos reaches 0.5 %
GREATEST_DISPLACEMENT = 0.1  # of the frame's extent
LEAST_UTILISATION = 0.002  # what a slip by a thousand leaves of up to 2


def result_doubts(results: Results) -> list[Diagnostic]:
    found = [one for frame in results.frames.values() for one in (*_large_deformation(frame), *_unloaded(frame))]
    found += [one for own in results.calculations.values() for one in _idle_checks(own)]
    return folded(found)


def _large_deformation(result: FrameResult) -> Iterator[Diagnostic]:
    """An earthquake is left to the checks of its drift."""
    analysis, structure = result.analysis, result.structure
    rows = np.array([row for row in result.envelopes.rows if not analysis.schedule.analysed[row].earthquake], np.intp)
    if not len(rows):
        return
    moved = analysis.solution.displacements[rows][..., :3]
    start, end, axes = moved[:, structure.ends[:, 0]], moved[:, structure.ends[:, 1]], structure.axes[:, 0]
    middle = analysis.solution.deflections(np.arange(len(axes)), structure.lengths / 2, rows)
    # A tie hangs in a curve that beam theory is not asked for, and a slack member takes no part.
    bends = np.array([one.kind != "tension_only" for one in structure.members])
    turn, sag = (np.linalg.norm(np.cross(one, axes), axis=2) for one in (end - start, middle - (start + end) / 2))
    rotation = np.nan_to_num(analysis.solution.active[rows] * (turn + 4 * sag * bends) / structure.lengths)
    distance = np.nan_to_num(np.linalg.norm(moved, axis=2))
    place = {"position": structure.frame.id}
    if rotation.max() > GREATEST_ROTATION:
        row, index = np.unravel_index(rotation.argmax(), rotation.shape)
        member, place["combination"] = structure.members[index], analysis.schedule.analysed[rows[row]].id
        value = float(rotation.max())
        yield doubt(member.location, "rotation", member=member.id, value=value, most=GREATEST_ROTATION, **place)
    elif distance.max() > GREATEST_DISPLACEMENT * np.ptp(structure.coordinates, axis=0).max():
        row, index = np.unravel_index(distance.argmax(), distance.shape)
        node = structure.frame.nodes[structure.node_ids[index]]
        place["combination"] = analysis.schedule.analysed[rows[row]].id
        yield doubt(node.location, "displacement", node=node.id, value=float(distance.max()) / M.factor, **place)


def _unloaded(result: FrameResult) -> Iterator[Diagnostic]:
    frame = result.frame
    if not frame.loads and not frame.strains:
        yield doubt(frame.location, "unloaded", position=frame.id)


def _idle_checks(result: CalculationResult) -> Iterator[Diagnostic]:
    """The meaning of an own value is unknown, so a slip in its unit shows only in the result."""
    all_zero = all(one.verification.utilisation == 0 for one in result.checks)  # one may well never arise
    for one in result.checks:
        utilisation = one.verification.utilisation
        if one.inequality and utilisation is not None and (all_zero or 0 < utilisation < LEAST_UTILISATION):
            place = {"check": one.inequality.name, "position": result.calculation.id}
            yield doubt(one.inequality.location, "idle_check", value=utilisation, **place)
