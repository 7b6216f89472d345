"""Tables of what a frame is made of and what loads it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import combinations

import numpy as np
from markupsafe import Markup

from kingpost.calc.units import KN, KN_PER_M, KN_PER_M2, KNM, MM, ONE, RADIAN, M, Unit
from kingpost.fem.model import DIRECTIONS, FORCES
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.groups import Group
from kingpost.positions.frame.loading import case_totals, loaded_members
from kingpost.positions.results import natural_key
from kingpost.project.frames.model import (
    LineLoad,
    Load,
    NodeLoad,
    PointLoad,
    Settlement,
    Strain,
    TemperatureLoad,
    Vector,
)
from kingpost.records import record
from kingpost.report.tables import Column, Table, id_ranges
from kingpost.report.wording import NO_BREAK_SPACE, Wording, symbol_html

_KELVIN = ONE.multiple("K", 1)


@record
class InputTables:
    result: FrameResult
    words: Wording

    def groups(self) -> Table:
        t, structure, chains = self.words, self.result.structure, self.result.chains
        columns = [Column(t(key), numeric=False) for key in ("group", "section", "material")]
        columns += [Column(t("members")), Column(t("design_members")), Column(t("longest"), M.label)]
        rows = []
        for group in (group for group in self.result.groups if len(group.members)):
            members = [structure.members[index] for index in group.members]
            rows.append(
                [
                    t.user(group.title),
                    ", ".join(sorted({member.section.listed_name for member in members}, key=natural_key)),
                    ", ".join(dict.fromkeys(member.material.name for member in members)),
                    str(len(members)),
                    str(len(np.unique(chains.chain[group.members]))),
                    t.fixed(chains.slot_distance[chains.last[group.members]].max(), 2, M),
                ]
            )
        return Table(columns, rows)

    def supports(self) -> Table:
        t = self.words
        nodes: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for support in self.result.frame.supports.values():
            springs = [self._spring(name, support.springs[name]) for name in DIRECTIONS if name in support.springs]
            turns = [
                f"{axis}: {t.number(np.degrees(angle))}°"
                for axis, angle in zip("XYZ", support.rotation, strict=True)
                if angle
            ]
            nodes[_in_order(support.held, DIRECTIONS), "; ".join(springs), "; ".join(turns)].append(support.node)
        columns = [Column(t(key), numeric=False) for key in ("nodes", "held", "springs", "axes_turned")]
        return Table(columns, [[id_ranges(ids), *kind] for kind, ids in nodes.items()]).without_empty_columns()

    def elastic_ends(self) -> Table:
        """Semi-rigid ends and bedding, with alike members on one line."""
        t = self.words
        members: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for member in self.result.structure.members:
            ends = [
                "; ".join(self._spring(force, end[force]) for force in FORCES if force in end)
                for end in (member.spring_start, member.spring_end)
            ]
            beds = [
                f"{axis}: {t.quantity(value, KN_PER_M2)}"
                for axis, value in (("y", member.bedding_y), ("z", member.bedding_z))
                if value
            ]
            if any(ends) or beds:
                members[*ends, "; ".join(beds)].append(member.id)
        columns = [Column(t(key), numeric=False) for key in ("members", "spring_start", "spring_end", "bedding")]
        return Table(columns, [[id_ranges(ids), *kind] for kind, ids in members.items()]).without_empty_columns()

    @cached_property
    def own_loads(self) -> list[Load | Strain]:
        """Those that the engineer wrote, and their patterns."""
        return [*(load for load in self.result.frame.loads if load.origin is None), *self.result.frame.strains]

    def loads(self) -> Table:
        t, loads = self.words, self.own_loads
        order = list(self.result.analysis.schedule.cases)
        columns = [Column(t(key), numeric=False) for key in ("case", "description", "acts_on", "load", "input_line")]
        rows = [
            [
                load.case,
                t.user(load.title),
                self._target(load),
                self._intensity(load),
                Markup('<span class="place">{}</span>').format(load.location),
            ]
            for load in sorted(loads, key=lambda load: order.index(load.case))
        ]
        return Table(columns, rows).without_empty_columns()

    def load_totals(self) -> Table:
        t, analysis = self.words, self.result.analysis
        columns = [
            Column(t("case"), numeric=False),
            *(Column("Σ" + symbol_html(f"F_{axis}"), KN.label) for axis in "XYZ"),
        ]
        rows = [
            [name, *(t.fixed(value, 2, KN) for value in total)]
            for (name, case), total in zip(analysis.schedule.cases.items(), case_totals(analysis.loads), strict=True)
            if total.any() or not case.case.derived
        ]
        return Table(columns, rows).side_by_side(2, down=True, least_rows=4)

    def nodes(self) -> Table:
        t = self.words
        columns = [Column(t("node")), *(Column(axis, M.label) for axis in "XYZ")]
        rows = [
            [node.id, *(t.fixed(value, 3, M) for value in node.position)] for node in self.result.frame.nodes.values()
        ]
        return Table(columns, rows).side_by_side(3)

    def members(self) -> Table:
        t, structure, chains = self.words, self.result.structure, self.result.chains
        columns = [Column(t(key)) for key in ("member", "start", "end")]
        columns += [Column(t("length"), M.label), Column(t("rotation"), "°")]
        columns += [
            Column(t(key), numeric=False)
            for key in ("section", "material", "kind", "release_start", "release_end", "chain_nodes")
        ]
        sizes = Counter(chains.chain.tolist())
        rows = []
        for index, member in enumerate(structure.members):
            rows.append(
                [
                    member.id,
                    member.start,
                    member.end,
                    t.fixed(structure.lengths[index], 3, M),
                    t.number(np.degrees(member.rotation)) if member.rotation else "",
                    member.section.name,
                    member.material.name,
                    t.plain(f"kind.{member.kind}"),
                    _in_order(member.release_start, FORCES),
                    _in_order(member.release_end, FORCES),
                    "–".join(chains.end_ids(index)) if sizes[chains.chain[index]] > 1 else "",
                ]
            )
        return Table(columns, rows).without_empty_columns()

    def panels(self) -> Table:
        t = self.words
        columns = [
            Column(t("panel")),
            Column(t("nodes"), numeric=False),
            Column(t("material"), numeric=False),
            Column(symbol_html("t"), MM.label),
        ]
        rows = [
            [one.id, " ".join(one.nodes), one.material.name, t.number(one.thickness)]
            for one in self.result.structure.panels
        ]
        return Table(columns, rows).side_by_side(2)

    def _spring(self, direction: str, stiffness: float) -> str:
        turning = direction[0] in "rTM"
        return f"{direction}: {self.words.quantity(stiffness, KNM if turning else KN_PER_M)}{'/rad' * turning}"

    def _target(self, load: Load | Strain) -> Markup:
        t = self.words
        if isinstance(load, NodeLoad | Settlement):
            return t("on_nodes" if len(load.nodes) > 1 else "on_node", ids=id_ranges(load.nodes))
        group = next((one for one in self.result.groups if isinstance(load, LineLoad) and one.name == load.group), None)
        if group and isinstance(load, LineLoad):
            return Markup(", ").join([t.user(group.title), *self._bounds(load, group)])
        ids = id_ranges(sorted(load.members, key=natural_key))
        return t("on_members" if len(load.members) > 1 else "on_member", ids=ids)

    def _bounds(self, load: LineLoad, group: Group) -> Iterator[str]:
        """How far the loaded members reach, along the fewest axes that tell them from the rest of their group."""
        structure = self.result.structure
        middles = structure.coordinates[structure.ends].mean(axis=1)
        loaded, candidates = middles[loaded_members(structure, load)], middles[group.members]
        low, high = loaded.min(axis=0), loaded.max(axis=0)
        reach = structure.coordinates[structure.ends[loaded_members(structure, load)].ravel()]
        inside = (candidates >= low) & (candidates <= high)
        choices = (list(axes) for count in range(4) for axes in combinations(range(3), count))
        for axis in next((axes for axes in choices if inside[:, axes].all(axis=1).sum() == len(loaded)), [0, 1, 2]):
            limits = dict.fromkeys(self.words.fixed(pick(reach[:, axis]), 2, M) for pick in (min, max))
            yield f"{'XYZ'[axis]} = {' … '.join(limits)} m".replace(" ", NO_BREAK_SPACE)

    def _intensity(self, load: Load | Strain) -> Markup:
        t = self.words
        if isinstance(load, Settlement):
            return Markup("; ").join(
                [
                    *self._components("u", "XYZ", load.displacement, MM),
                    *self._components("φ", "XYZ", load.rotation, RADIAN),
                ]
            )
        if isinstance(load, TemperatureLoad):
            return Markup("; ").join(
                self._components("ΔT", "uyz", (load.uniform, load.difference_y, load.difference_z), _KELVIN)
            )
        axes = "xyz" if not isinstance(load, NodeLoad) and load.local else "XYZ"
        if not isinstance(load, LineLoad):
            parts = [*self._components("F", axes, load.force, KN), *self._components("M", axes, load.moment, KNM)]
            if isinstance(load, PointLoad):
                parts.append(t("at", x=t.quantity(load.at, M)))
            return Markup("; ").join(parts)
        parts = []
        for index, axis in enumerate(axes):
            if load.line[index] or load.line_end[index]:
                value = " … ".join(
                    dict.fromkeys(t.quantity(end[index], KN_PER_M) for end in (load.line, load.line_end))
                )
                if load.area and load.width:
                    value = f"{t.quantity(load.area[index], KN_PER_M2)} · {t.quantity(load.width, M)} = {value}"
                parts.append(symbol_html(f"q_{axis}") + " = " + value)
        if load.projected:
            parts.append(t("projected"))
        if load.start or load.end is not None:
            parts.append(
                t(
                    "from_to",
                    start=t.quantity(load.start, M),
                    end=t("member_end") if load.end is None else t.quantity(load.end, M),
                )
            )
        return Markup("; ").join(parts)

    def _components(self, letter: str, axes: str, vector: Vector, unit: Unit) -> list[Markup]:
        named = zip(axes, vector, strict=True)
        return [
            symbol_html(f"{letter}_{axis}") + " = " + self.words.quantity(value, unit) for axis, value in named if value
        ]


def _in_order(names: Iterable[str], order: tuple[str, ...]) -> str:
    return " ".join(sorted(names, key=order.index))
