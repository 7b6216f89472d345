"""The stiffness that the code prescribes for each kind of analysis."""

from dataclasses import replace

import numpy as np

from kingpost import fem
from kingpost.codes.actions import Combination
from kingpost.codes.materials import Material
from kingpost.codes.profile import Profile
from kingpost.positions.frame.structure import Structure
from kingpost.records import record

_ULTIMATE_SLIP = 2 / 3  # K_u over K_ser, EN 1995-1-1 (2.1)


@record
class Stiffness:
    """All False is the mean stiffness, with joints as under service loads."""

    ultimate_slip: bool = False
    design_values: bool = False  # over γ_M, for a second-order analysis at the ultimate limit state
    exceptional: bool = False  # SBN 80

    def model(self, structure: Structure, code: Profile) -> fem.Model:
        model = structure.model
        if self == Stiffness():
            return model
        of_members = np.array([self._factor(member.material, code) for member in structure.members])
        of_panels = np.array([self._factor(panel.material, code) for panel in structure.panels])
        members = replace(model.members, E=model.members.E * of_members, G=model.members.G * of_members)
        if members.end_springs is not None and self.ultimate_slip:
            slip = _ULTIMATE_SLIP / (code["gamma_M.connection"] if self.design_values else 1)
            in_timber = np.array([member.material.is_timber for member in structure.members])
            members = replace(members, end_springs=members.end_springs * np.where(in_timber, slip, 1)[:, None, None])
        return replace(
            model,
            members=members,
            panels=replace(model.panels, E=model.panels.E * of_panels, G=model.panels.G * of_panels),
        )

    def _factor(self, material: Material, code: Profile) -> float:
        if self.design_values and material.is_timber:
            return float(1 / code[f"gamma_M.{material.family}"])
        return float(code["exceptional_stiffness"]) if self.exceptional and material.family == "allowable" else 1.0


def prescribed(structure: Structure, combination: Combination, code: Profile, order: int) -> Stiffness:
    if code.allowable_stresses:
        return Stiffness(exceptional=combination.exceptional)
    ultimate = combination.limit_state == "ultimate"
    return Stiffness(ultimate and structure.model.members.end_springs is not None, ultimate and order == 2)
