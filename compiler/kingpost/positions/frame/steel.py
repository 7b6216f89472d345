"""Feeds the steel clauses with a frame's forces. Only tension has a rule."""

from collections.abc import Iterator, Sequence

import numpy as np

from kingpost.calc.terms import Quantity
from kingpost.calc.units import KN, MM2
from kingpost.calc.verification import Check, Status, Verification
from kingpost.codes import en1993
from kingpost.codes.profile import Profile
from kingpost.fem.model import Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.batches import force_batches
from kingpost.positions.frame.station_forces import StationForces


def steel_verifications(
    code: Profile, analysis: Analysis, rows: Ints, stations: StationForces, chosen: Sequence[int]
) -> Iterator[Verification]:
    structure = analysis.structure

    def alike(index: int) -> tuple[str, str]:
        return structure.members[index].material.name, structure.members[index].section.name

    for batch in force_batches(analysis, rows, stations, chosen, alike):
        compressed, bent = batch.forces[0].min(axis=0) < 0, np.abs(batch.forces[1:]).max(axis=(0, 1)) > 0
        for check, arises in (("compression", compressed), ("bending", bent)):
            for index in np.unique(batch.member[arises]):
                part = structure.members[index].id
                yield Verification(structure.frame.id, part, check, Status.NOT_VERIFIED, reason="steel_not_a_tie")
        member = batch.first
        section, thick = member.section, en1993.thickness(member.section) > en1993.THIN_UP_TO
        N_t = Quantity("N_t,d", np.maximum(batch.forces[0], 0), KN, "analysis")
        f_y, f_u = (en1993.strength(member.material, key, thick) for key in ("f_y", "f_u"))
        checks = [Check("tension", en1993.gross_tension(N_t, Quantity("A", section.A, MM2, "section"), f_y, code))]
        if section.A_net is not None:
            A_net = Quantity("A_net", section.A_net, MM2, "section")
            checks.append(Check("net_section", en1993.net_tension(N_t, A_net, f_u, code)))
        yield from batch.verify(checks)
