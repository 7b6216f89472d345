"""A frame as the solver's arrays, with the way back to its ids."""

from collections.abc import Iterable, Mapping
from dataclasses import fields, replace
from functools import cached_property

import numpy as np

from kingpost import fem
from kingpost.codes.materials import Material
from kingpost.codes.sections import Section
from kingpost.fem.model import DIRECTIONS, FORCES, Bools, Floats, Ints
from kingpost.project.frames.geometry import NORMAL_AXIS
from kingpost.project.frames.model import DesignRules, Frame, Member, Panel
from kingpost.records import record


@record
class Structure:
    frame: Frame

    @cached_property
    def members(self) -> tuple[Member, ...]:
        return tuple(self.frame.members.values())

    @cached_property
    def panels(self) -> tuple[Panel, ...]:
        return tuple(self.frame.panels.values())

    @cached_property
    def node_ids(self) -> tuple[str, ...]:
        return tuple(self.frame.nodes)

    @cached_property
    def node_index(self) -> Mapping[str, int]:
        return {name: index for index, name in enumerate(self.frame.nodes)}

    @cached_property
    def member_index(self) -> Mapping[str, int]:
        return {name: index for index, name in enumerate(self.frame.members)}

    @property
    def normal(self) -> int | None:
        """The global axis at right angles to a plane frame."""
        return NORMAL_AXIS[self.frame.plane] if self.frame.plane else None

    @cached_property
    def coordinates(self) -> Floats:
        return np.array([node.position for node in self.frame.nodes.values()], dtype=float)

    @cached_property
    def ends(self) -> Ints:
        return np.array([(self.node_index[one.start], self.node_index[one.end]) for one in self.members], dtype=np.intp)

    @cached_property
    def lengths(self) -> Floats:
        return np.asarray(np.linalg.norm(np.diff(self.coordinates[self.ends], axis=1)[:, 0], axis=1))

    @cached_property
    def axes(self) -> Floats:
        starts, ends = self.coordinates[self.ends.T]
        return fem.local_axes(starts, ends, _floats(member.rotation for member in self.members))

    @cached_property
    def out_of_plane(self) -> Bools:
        """The six directions, True where a plane frame has no freedom."""
        if self.normal is None:
            return np.zeros(6, dtype=bool)
        along_normal = np.arange(3) == self.normal
        return np.concatenate([along_normal, ~along_normal])

    @cached_property
    def modelled(self) -> Bools:
        """For each member, whether the frame can move along its local y and z."""
        return np.asarray(np.abs(self.axes[:, 1:]) @ ~self.out_of_plane[:3] > 1e-3)

    @cached_property
    def held(self) -> Bools:
        """By the supports alone."""
        held = np.zeros((len(self.node_ids), 6), dtype=bool)
        for support in self.frame.supports.values():
            held[self.node_index[support.node]] = [direction in support.held for direction in DIRECTIONS]
        return held

    @cached_property
    def springs(self) -> Floats:
        springs = np.zeros((len(self.node_ids), 6))
        for support in self.frame.supports.values():
            springs[self.node_index[support.node]] = [support.springs.get(direction, 0.0) for direction in DIRECTIONS]
        return springs

    @cached_property
    def support_axes(self) -> Floats:
        """For each node the axes that `held` and `springs` refer to, as rows."""
        axes = np.tile(np.eye(3), (len(self.node_ids), 1, 1))
        for support in self.frame.supports.values():
            if any(support.rotation):
                from scipy.spatial.transform import Rotation  # slow to import, and seldom needed

                axes[self.node_index[support.node]] = Rotation.from_euler("xyz", support.rotation).as_matrix().T
        return axes

    @cached_property
    def end_springs(self) -> Floats:
        """Infinite where the end is rigid."""
        ends = [(member.spring_start, member.spring_end) for member in self.members]
        return np.array([[[end.get(force, np.inf) for force in FORCES] for end in both] for both in ends])

    @cached_property
    def bedding(self) -> Floats:
        return np.array([(member.bedding_y, member.bedding_z) for member in self.members])

    @cached_property
    def supported(self) -> Bools:
        return np.asarray((self.held | (self.springs > 0)).any(axis=1))

    @cached_property
    def rules(self) -> tuple[DesignRules, ...]:
        """For each member, what its design member states, else what its group states."""
        merged = {key: self._merged_rules(*key) for key in {(one.group, one.design_member) for one in self.members}}
        return tuple(merged[member.group, member.design_member] for member in self.members)

    @cached_property
    def model(self) -> fem.Model:
        held = self.held | self.out_of_plane
        model = fem.Model(self.coordinates, self._members(), self._panels(), held, np.where(held, 0.0, self.springs))
        inclined = any(any(support.rotation) for support in self.frame.supports.values())
        return replace(model, support_axes=self.support_axes) if inclined else model

    def section_values(self, name: str) -> Floats:
        sections, of_member = self._sections
        return _floats(section.value(name) for section in sections)[of_member]

    @cached_property
    def _sections(self) -> tuple[list[Section], Ints]:
        """Each once, and the place of each member's among them."""
        _, first, of_member = np.unique(
            [id(one.section) for one in self.members], return_index=True, return_inverse=True
        )
        return [self.members[index].section for index in first], of_member

    def _merged_rules(self, group: str | None, design_member: str | None) -> DesignRules:
        rules = self.frame.groups.get(group or "") or DesignRules(self.frame.location)
        if own := self.frame.design_members.get(design_member or ""):
            stated = {field.name: value for field in fields(own) if (value := getattr(own, field.name)) is not None}
            return replace(rules, **stated)
        return rules

    def _members(self) -> fem.Members:
        members = self.members
        no_shear = np.full(len(members), np.inf)
        return fem.Members(
            nodes=self.ends,
            kind=np.array([fem.MemberKind[member.kind.upper()] for member in members], dtype=np.intp),
            E=_floats(member.material["E"] for member in members),
            G=_floats(member.material["G"] for member in members),
            A=self.section_values("A"),
            Iy=self.section_values("Iy"),
            Iz=self.section_values("Iz"),
            J=self.section_values("J"),
            Ay=self.section_values("Ay") if self.frame.shear_deformation else no_shear,
            Az=self.section_values("Az") if self.frame.shear_deformation else no_shear,
            rotation=_floats(member.rotation for member in members),
            end_springs=self.end_springs if np.isfinite(self.end_springs).any() else None,
            bedding=self.bedding if self.bedding.any() else None,
            releases=np.array(
                [
                    [[force in end for force in FORCES] for end in (one.release_start, one.release_end)]
                    for one in members
                ]
            ),
        )

    def _panels(self) -> fem.Panels:
        corners = [[*(self.node_index[node] for node in panel.nodes), -1][:4] for panel in self.panels]
        return fem.Panels(
            nodes=np.array(corners, dtype=np.intp).reshape(-1, 4),
            thickness=_floats(panel.thickness for panel in self.panels),
            E=_floats(panel.material["E"] for panel in self.panels),
            G=_floats(panel.material["G"] for panel in self.panels),
            poisson=_floats(poisson_ratio(panel.material) for panel in self.panels),
        )


def poisson_ratio(material: Material) -> float:
    """That of an isotropic material. Where E and G fit none, as for timber, the directions are not coupled."""
    ratio = material["E"] / (2 * material["G"]) - 1
    return ratio if 0 <= ratio <= 0.5 else 0.0


def _floats(values: Iterable[float]) -> Floats:
    return np.fromiter(values, dtype=float)
