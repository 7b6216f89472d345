"""The sets of members that the report presents together."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from kingpost.calc.verdict import Verdict
from kingpost.calc.verification import Verification, most_utilised
from kingpost.fem.model import Ints
from kingpost.positions.frame.openings.design import CHECKS as OPENING_CHECKS
from kingpost.positions.frame.structure import Structure
from kingpost.project.text import Text
from kingpost.records import entity

CHECK_ORDER = (
    "resistance",
    "membrane",
    "tension",
    "net_section",
    "compression",
    "interaction",
    "bending",
    "tension_bending",
    "compression_bending",
    "apex_bending",
    "shear",
    "bending_shear",
    "crippling_end",
    "crippling_inner",
    "bending_reaction",
    "torsion",
    "shear_torsion",
    "tension_across",
    "shear_tension_across",
    "buckling",
    "lateral_buckling",
    "bearing",
    "seat_bending",
    "seat_shear",
    "load_bearing",
    *OPENING_CHECKS,
    "deflection",
    "deflection_instantaneous",
    "deflection_final",
    "deflection_net_final",
    "drift",
    "seismic_reversal",
)


@entity
class Group(Verdict):
    name: str
    title: Text
    members: Ints
    panels: tuple[int, ...]
    verifications: tuple[Verification, ...]

    @cached_property
    def governing(self) -> dict[tuple[str, str | None, bool], Verification]:
        """The worst of each kind of check, and one of each kind that has no number."""
        kinds: dict[tuple[str, str | None, bool], list[Verification]] = defaultdict(list)
        for one in sorted(self.verifications, key=lambda one: CHECK_ORDER.index(one.check)):
            kinds[one.check, one.reason or one.clause, one.utilisation is None].append(one)
        return {kind: most_utilised(alike) or alike[0] for kind, alike in kinds.items()}


def find_groups(structure: Structure, verifications: tuple[Verification, ...]) -> tuple[Group, ...]:
    """A member is shown with its group, else with its design member, else with those of its section and material."""
    frame = structure.frame
    members: dict[str, list[int]] = defaultdict(list, {name: [] for name in frame.groups})
    group_of = {}
    for index, member in enumerate(structure.members):
        group_of[member.id] = (
            member.group or member.design_member or f"{member.section.stated_name}, {member.material.name}"
        )
        members[group_of[member.id]].append(index)
    panel_group = {panel.id: panel.group or panel.material.name for panel in structure.panels}
    found: dict[str, list[Verification]] = defaultdict(list)
    for verification in verifications:
        if verification.check in CHECK_ORDER:
            found[(panel_group if verification.check == "membrane" else group_of)[verification.member]].append(
                verification
            )

    def panels(name: str) -> tuple[int, ...]:
        return tuple(index for index, group in enumerate(panel_group.values()) if group == name)

    def title(name: str) -> Text:
        rules = frame.groups.get(name) or frame.design_members.get(name)
        return (rules and rules.title) or Text({"": name})

    return tuple(
        Group(name, title(name), np.array(members[name], dtype=np.intp), panels(name), tuple(found[name]))
        for name in dict.fromkeys([*members, *found])
    )
