"""Writes out a hall's arches, purlins, braces and diaphragm."""

from functools import cached_property
from itertools import pairwise

from kingpost.project.halls.arch import Arch
from kingpost.project.halls.draft import HINGE, LOOSE_END, Draft, braced_over
from kingpost.project.load_path.model import ROOF
from kingpost.project.load_path.writing import exactly
from kingpost.project.schema.hall import HallSpec
from kingpost.records import record

# The buckling length in the arch's plane over half its length, and the rises over the span for which that holds. The
# tests compare it with the buckling analysis of circular and parabolic arches with two and three hinges.
IN_PLANE_FACTOR, _RISES = 1.25, (0.15, 0.5)


@record
class Roof:
    spec: HallSpec
    arch: Arch
    draft: Draft

    @property
    def bay(self) -> float:
        return self.arch.outline.building.length / self.spec.bays

    @property
    def braced_bays(self) -> list[int]:
        return sorted(self.spec.braces.bays or {1, self.spec.bays}) if self.spec.braces else []

    @property
    def has_tabled_length(self) -> bool:
        building = self.arch.outline.building
        return building.curve != "points" and _RISES[0] <= building.rise / building.width <= _RISES[1] + 1e-9

    def node(self, number: int, station: int) -> str:
        """Arches count from 1 at Y = 0."""
        return {0: f"A{number}", len(self.arch.arcs) - 1: f"B{number}"}.get(station, f"{number}.{station}")

    def write(self) -> list[list[str]]:
        """Returns the members of each arch."""
        arches = [self._arch(number) for number in range(1, self.spec.bays + 2)]
        self._purlins()
        self._braces()
        self._diaphragm()
        return arches

    @cached_property
    def _panel_points(self) -> list[int]:
        return self.arch.panel_points(self.spec.brace_panel or max(1, round(self.bay / self.arch.spacing)))

    def _arch(self, number: int) -> list[str]:
        arch, spec, last = self.arch, self.spec.arches, len(self.arch.arcs) - 1
        group = "gable-arches" if number in (1, self.spec.bays + 1) else "arches"
        for station, (x, z) in enumerate(arch.points):
            self.draft.node(self.node(number, station), x, (number - 1) * self.bay, z, station in (0, last))
        members = []
        for station in range(last):
            keys = self._shaping(station) | ({"release_start": HINGE} if station == 0 else {})
            if station + 1 == last or (station + 1 == arch.crown and spec.hinges == 3):
                keys["release_end"] = HINGE if station + 1 == last else ["My"]
            ends = self.node(number, station), self.node(number, station + 1)
            members.append(self.draft.member(*ends, spec, group, design_member=f"arch{number}", **keys))
        self._restrain(number, group)
        return members

    def _shaping(self, station: int) -> dict[str, object]:
        arch, spec, keys = self.arch, self.spec.arches, dict[str, object]()
        if radius := arch.radius_of(station):
            keys |= {"radius": exactly(radius), "lamella": exactly(spec.lamella)}
        if spec.depths:
            start, end = (exactly(round(arch.depth_at(arc), 3)) for arc in arch.arcs[station : station + 2])
            keys |= {"depth_start": start, "depth_end": end}
            keys |= {"sawn_edge": spec.sawn_edge} if spec.sawn_edge and start != end else {}
        return keys

    def _restrain(self, number: int, group: str) -> None:
        """A purlin holds an arch only where the braces or the diaphragm hold that purlin."""
        rules = self.draft.groups[group]
        if self.has_tabled_length:
            rules["buckling_length_y"] = exactly(IN_PLANE_FACTOR * self.arch.outline.length / 2)
        top = self.arch.purlins if self.spec.diaphragm else self._panel_points
        edges = {"top": top} | ({"bottom": self._panel_points} if self.spec.knee_braces else {})
        restraints = rules.setdefault("restraints", {edge: [] for edge in edges})
        assert isinstance(restraints, dict)
        for edge, stations in edges.items():
            restraints[edge] += [self.node(number, station) for station in stations]

    def _purlins(self) -> None:
        for index, station in enumerate(self.arch.purlins):
            rotation = exactly(round(-self.arch.slope_at(self.arch.arcs[station]), 9), "rad")
            keys = {"rotation": rotation, "release_start": HINGE, "release_end": LOOSE_END}
            line = [
                self.draft.member(
                    self.node(bay, station), self.node(bay + 1, station), self.spec.purlins, "purlins", **keys
                )
                for bay in range(1, self.spec.bays + 1)
            ]
            self.draft.carry(ROOF, line, self.arch.strip_of(index))
        self.draft.groups["purlins"] |= braced_over(self.bay)

    def _braces(self) -> None:
        for bay in self.braced_bays:
            assert self.spec.braces is not None
            for low, high in pairwise(self._panel_points):
                for start, end in ((low, high), (high, low)):
                    ends = self.node(bay, start), self.node(bay + 1, end)
                    self.draft.member(*ends, self.spec.braces, "braces", kind="tension_only")

    def _diaphragm(self) -> None:
        if not (spec := self.spec.diaphragm):
            return
        self.draft.groups["diaphragm"] = {"excluded": spec.excluded.as_written} if spec.excluded else {}
        # With braces it ends at the lowest purlins; without them it must reach the feet itself.
        stations = self.arch.purlins if self.spec.braces else [0, *self.arch.purlins, len(self.arch.arcs) - 1]
        for low, high in pairwise(stations):
            for bay in range(1, self.spec.bays + 1):
                corners = [self.node(*corner) for corner in ((bay, low), (bay, high), (bay + 1, high), (bay + 1, low))]
                keys = {"material": spec.material, "thickness": exactly(spec.thickness), "group": "diaphragm"}
                self.draft.panels.append({"id": f"P{len(self.draft.panels) + 1}", "nodes": corners, **keys})
