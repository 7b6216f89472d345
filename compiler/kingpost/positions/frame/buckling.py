"""The linear buckling analysis that a frame asks for."""

import numpy as np

from kingpost import fem
from kingpost.codes.profile import Profile
from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.batches import largest_compression
from kingpost.positions.frame.braces import stiffness_share
from kingpost.positions.frame.refusals import worded
from kingpost.positions.frame.stiffness import Stiffness
from kingpost.records import record


@record
class Buckling:
    rows: Ints
    modes: fem.BucklingModes
    compression: Floats  # the largest in each member, by row

    @property
    def lowest(self) -> int:
        """The place in `rows` of the combination that buckles first."""
        return int(self.modes.factors[:, 0].round(6).argmin())


def find_buckling(code: Profile, analysis: Analysis) -> Buckling:
    """Of the stated combinations, or the generated ultimate ones, with mean moduli and the joints' ultimate slip."""
    structure, schedule = analysis.structure, analysis.schedule
    stated = np.flatnonzero([not (one.earthquake or one.variant_of) for one in schedule.combinations])
    rows = stated if schedule.stated else schedule.plain_rows()
    model = Stiffness(ultimate_slip=not code.allowable_stresses).model(structure, code)
    with worded(structure, [schedule.analysed[row] for row in rows]):
        solution = fem.solve(model, analysis.loads, schedule.factors[rows])
        share = stiffness_share(structure, solution.active)
        count = structure.frame.buckling_modes
        modes = fem.buckling_modes(model, solution, count, stiffness_share=share, plane_normal=structure.normal)
    return Buckling(rows, modes, largest_compression(solution.stations(1)))
