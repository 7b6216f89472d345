"""The design forces on a joint: one set for each combination and member end, in the joint's axes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Step, Term, step
from kingpost.calc.units import KN, KNM, MM
from kingpost.codes.actions import DurationClass
from kingpost.codes.en1995.strength import Strengths, modification_factor
from kingpost.codes.fasteners.fastener import size
from kingpost.codes.materials import Material
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.calculation import FrameResult
from kingpost.project.joints.model import End, Joint
from kingpost.project.model import Project
from kingpost.records import record

SYMBOLS = ("N_d", "V_y,d", "V_z,d", "T_d", "M_y,d", "M_z,d")

_REVERSED = np.array([1, 1, -1, 1, 1, -1])  # with x and y turned round
_ON_A_START = np.array([-1, 1, 1, -1, 1, -1])  # from the forces in a member to what acts on its start
_NOISE = np.repeat([1.0, 1000.0], 3)  # N and Nmm
_NEGLIGIBLE = 0.01  # out of the plane, over the largest force in it
_LEVER = 100.0  # mm, to compare moments with forces
_TYPED_LENGTH = 6000.0  # mm, for the tensile strength of LVL


@record
class Loading:
    combinations: Sequence[str]
    durations: Sequence[DurationClass]
    k_mod: Floats
    forces: Floats  # (combinations, ends, 6)
    beside: Floats  # (combinations, ends): what the joint's other ends at the node put across the host's grain
    longest: float  # of the members
    buckling: Floats | None = None  # by end, the utilisation of its member as a column

    @cached_property
    def leaves_the_plane(self) -> bool:
        largest = np.abs(self.forces).max(axis=(0, 1), initial=0) / [1, 1, 1, _LEVER, _LEVER, _LEVER]
        return bool(largest[[1, 3, 5]].max() > _NEGLIGIBLE * largest[[0, 2, 4]].max())


def typed_loading(project: Project, joint: Joint) -> Loading:
    durations = [one.duration for one in joint.typed]
    k_mod = np.array([modification_factor(project.profile, project.service_class, one) for one in durations])
    forces = np.array([[one.forces] for one in joint.typed])
    return Loading([one.id for one in joint.typed], durations, k_mod, forces, np.zeros(forces.shape[:2]), _TYPED_LENGTH)


def _of_others(analysis: Analysis, ends: Sequence[End], rows: Ints) -> Floats:
    """What the other members at each end's support add, as forces in its own member."""
    structure, added = analysis.structure, np.zeros((len(rows), len(ends), 6))
    pairs = [(place, end, structure.member_index[name]) for place, end in enumerate(ends) for name in end.others]
    if not pairs:
        return added
    members = np.array([member for *_, member in pairs])
    starts = np.array([structure.members[member].start == end.node for _, end, member in pairs])
    forces = analysis.solution.forces(members, structure.lengths[members] * ~starts, rows)
    for column, (place, end, member) in enumerate(pairs):
        turn = structure.axes[member] @ structure.axes[structure.member_index[end.member]].T
        acting = ((forces[:, column] * _ON_A_START).reshape(-1, 2, 3) @ turn).reshape(-1, 6)
        added[:, place] += acting * _ON_A_START * (1 if starts[column] == end.at_start else -1)
    return added


def _buckling(result: FrameResult, members: Ints) -> Floats:
    """The highest utilisation in the design member of each."""
    highest = result.column_utilisations
    return np.array([highest[list(result.chains.members_with(member))].max() for member in members])


def analysed_loading(result: FrameResult, ends: Sequence[End]) -> Loading:
    analysis = result.analysis
    structure, schedule = analysis.structure, analysis.schedule
    rows, members = schedule.rows("ultimate"), np.array([structure.member_index[end.member] for end in ends])
    at_start = np.array([end.at_start for end in ends])
    local = analysis.solution.forces(members, structure.lengths[members] * ~at_start, rows)
    local += _of_others(analysis, ends, rows)
    local = np.where(np.abs(local) < _NOISE, 0.0, local)
    on_member = np.einsum("cei,eij->cej", local[:, :, :3] * [-1, 1, 1], structure.axes[members])
    on_member *= np.where(at_start, 1, -1)[:, None]
    at_node: dict[str, list[int]] = defaultdict(list)
    for index, end in enumerate(ends):
        at_node[end.node].append(index)
    beside = [
        (on_member[:, at_node[end.node]].sum(axis=1) - on_member[:, index]) @ end.across_host
        for index, end in enumerate(ends)
    ]
    combinations = [schedule.analysed[row] for row in rows]
    return Loading(
        [one.id for one in combinations],
        [schedule.duration_of(one) for one in combinations],
        schedule.k_mod_of(rows),
        local * np.where(at_start[:, None], 1, _REVERSED) + 0.0,
        np.array(beside).T.round(2),
        float(structure.lengths[members].max()),
        _buckling(result, members),
    )


@record
class Cases:
    """Some ends under every combination, as one column; the fasteners run along the other axis."""

    project: Project
    loading: Loading
    sets: Sequence[Ints]  # of ends that have the same setup
    typed: bool

    @cached_property
    def ends(self) -> Ints:
        return np.concatenate(self.sets)

    @cached_property
    def starts(self) -> Ints:
        """Of each set among the ends."""
        return np.cumsum([0, *map(len, self.sets[:-1])])

    @cached_property
    def set_of_case(self) -> Ints:
        return np.tile(np.repeat(np.arange(len(self.sets)), list(map(len, self.sets))), len(self.loading.combinations))

    def in_any_of_the_set(self, holds: Bools) -> Bools:
        """By case and fastener, whether it holds for that fastener at any end of the set in any combination."""
        by_end = holds.reshape(-1, len(self.ends), holds.shape[1]).any(axis=0)
        return np.logical_or.reduceat(by_end, self.starts)[self.set_of_case]

    def __len__(self) -> int:
        return len(self.loading.combinations) * len(self.ends)

    @cached_property
    def components(self) -> tuple[Quantity, ...]:
        values = self.loading.forces[:, self.ends].reshape(-1, 6)
        return tuple(
            Quantity(symbol, values[:, [index]], KN if index < 3 else KNM, "stated" if self.typed else "analysis")
            for index, symbol in enumerate(SYMBOLS)
        )

    def __iter__(self) -> Iterator[Quantity]:
        """N, V_y, V_z, T, M_y and M_z."""
        return iter(self.components)

    @cached_property
    def k_mod(self) -> Quantity:
        values = np.repeat(self.loading.k_mod, len(self.ends))[:, None]
        return Quantity("k_mod", values, source=self.project.profile.clauses["k_mod"])

    @cached_property
    def lasting(self) -> Bools:
        return np.repeat([one in ("permanent", "long") for one in self.loading.durations], len(self.ends))[:, None]

    @cached_property
    def beside(self) -> Quantity:
        return Quantity("F_90,o", self.loading.beside[:, self.ends].reshape(-1, 1), KN, "analysis")

    @cached_property
    def buckling(self) -> Quantity | None:
        if self.loading.buckling is None:
            return None
        values = np.tile(self.loading.buckling[self.ends], len(self.loading.combinations))[:, None]
        return Quantity("η_c", values, source="analysis")

    def moment(self, axis: str, place: str, lever: float) -> Step:
        """At a distance from where the forces act. `place` is one letter for it."""
        M, V = (self.components[4], self.components[2]) if axis == "y" else (self.components[5], self.components[1])
        return step(f"M_{axis},{place}", M + V * size(f"e_{place}", lever), unit=KNM)

    def strengths(self, material: Material, b: Term | None = None, h: Term | None = None) -> Strengths:
        length = Quantity("l", self.loading.longest, MM, "model")
        return Strengths(material, self.project.profile, self.project.service_class, self.k_mod, b, h, length)
