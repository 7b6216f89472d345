"""Hands a frame and its results to the figures."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from kingpost import fem
from kingpost.calc.units import MM, M
from kingpost.calc.verification import Status
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.buckling import Buckling
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.chains import carries_moment
from kingpost.positions.frame.vibration import Vibration
from kingpost.records import record
from kingpost.report import figures
from kingpost.report.figures import Sketch
from kingpost.report.frame.arrows import Arrows
from kingpost.report.frame.result_tables import FORCE_UNITS
from kingpost.report.frame.slices import Slice
from kingpost.report.images import svg_uri
from kingpost.report.wording import Wording

FULL_WIDTH, HALF_WIDTH = 170, 83  # mm
_MOST_LABELLED_MEMBERS = 60
_ACROSS = {0: 2, 1: 1, 2: 2, 3: 2, 4: 2, 5: 1}  # the local axis along which each force is drawn


@record
class Drawings:
    """Each method returns the data URI of an SVG."""

    result: FrameResult
    words: Wording
    slice: Slice | None

    def model(self) -> str:
        structure = self.result.structure
        small = len(structure.members) <= _MOST_LABELLED_MEMBERS
        nodes = {index: name for index, name in enumerate(structure.node_ids) if small or structure.supported[index]}
        worst = {group.worst.member for group in self.result.groups if group.worst and len(group.members)}
        governing = {index for index, member in enumerate(structure.members) if member.id in worst}
        members = {index: member.id for index, member in enumerate(structure.members) if small or index in governing}
        depths = structure.section_values("h") if structure.frame.plane is None else self._depths_in_plane()
        return svg_uri(
            figures.draw_model(self.sketch, nodes, members, self._length, depths=depths, governing=governing)
        )

    def chain(self, members: Sequence[int]) -> str:
        structure, chosen = self.result.structure, np.array(members)
        labels = {index: structure.members[member].id for index, member in enumerate(members)}
        nodes = {int(node): structure.node_ids[node] for node in structure.ends[chosen[[0, -1]]].ravel()}
        depths = structure.section_values("h")[chosen]
        return svg_uri(figures.draw_model(self._part(chosen), nodes, labels, self._length, depths=depths))

    def elevation(self, members: Sequence[int]) -> str:
        """Of a tapered or curved design member."""
        t, shapes, chosen = self.words, self.result.faces.shapes, np.array(members)
        outline = figures.Timber(
            shapes.depths[chosen], shapes.sawn[chosen] & (shapes.taper[chosen, None] > 0), shapes.radius[chosen]
        )
        legend = t.plain("shape.legend.sawn"), t.plain("shape.legend.curved")
        texts = (lambda depth: f"h = {t.fixed(depth, 0)} mm"), (lambda radius: f"r = {t.quantity(radius, M)}")
        return svg_uri(figures.draw_elevation(self._part(chosen), outline, self._length, *texts, legend))

    def loads(self, case: str) -> str:
        return svg_uri(figures.draw_loads(self.sketch, *self._arrows.of_case(case), width_mm=self.load_width))

    def slice_loads(self, case: str) -> str:
        assert self.slice is not None
        arrows = self._arrows.in_slice(case, self.slice)
        return svg_uri(figures.draw_loads(self._part(self.slice.members), *arrows, width_mm=HALF_WIDTH))

    @cached_property
    def _arrows(self) -> Arrows:
        return Arrows(self.result.structure, self.sketch, self.words)

    @cached_property
    def deformed(self) -> tuple[str, float]:
        """With its magnification."""
        shape = self.result.envelopes.largest_deformation
        svg, scale = figures.draw_deformed(
            self.sketch, shape.member, shape.x, shape.displacement, lambda value: self.words.quantity(value, MM)
        )
        return svg_uri(svg), scale

    def vibration_mode(self, vibration: Vibration, mode: int) -> str:
        """The shape under the mode's own inertia, which also shows how the members bend."""
        member, x = self._mode_stations
        return self._mode(vibration.modes.static(vibration.inertia[[mode]]).deflections(member, x)[0])

    def buckling_mode(self, buckling: Buckling, mode: int) -> str:
        structure, (member, x) = self.result.structure, self._mode_stations
        start, end = buckling.modes.nodes[buckling.lowest, mode][structure.ends[member].T]
        share, quarters = x / structure.lengths[member], np.linspace(0, 1, 5)
        weights = np.vander(share, 5) @ np.linalg.inv(np.vander(quarters, 5))[:, 1:-1]
        bow = np.einsum(
            "sq,sqa,sai->si", weights, buckling.modes.bow[buckling.lowest, mode][member], structure.axes[member, 1:]
        )
        return self._mode(start + share[:, None] * (end - start) + bow)

    def _mode(self, displacement: Floats) -> str:
        return svg_uri(figures.draw_mode(self.sketch, *self._mode_stations, displacement, width_mm=HALF_WIDTH))

    @cached_property
    def _mode_stations(self) -> tuple[Ints, Floats]:
        lengths = self.result.structure.lengths
        shares = np.linspace(0, 1, 13 if len(lengths) <= _MOST_LABELLED_MEMBERS else 5)
        return np.repeat(np.arange(len(lengths)), len(shares)), np.outer(lengths, shares).ravel()

    def plane_envelope(self, column: int) -> str:
        """N, Vz or My of a plane frame; for a member that is turned by 90°, Vy and Mz stand in."""
        structure = self.result.structure
        diagram = self.result.envelopes.diagram(np.arange(len(structure.members)))
        turned = self._turned()
        columns = np.where(turned[diagram.member], {0: 0, 2: 1, 4: 5}[column], column)
        axes = np.where(turned[:, None, None], structure.axes[:, [0, 2, 1]], structure.axes)
        low, high = (side[np.arange(len(columns)), columns] for side in (diagram.low, diagram.high))
        return self._envelope(replace(self.sketch, axes=axes), diagram.member, diagram.x, low, high, column, FULL_WIDTH)

    def chain_envelope(self, members: Sequence[int], column: int, half: bool) -> str:
        chosen = np.sort(members)
        diagram = self.result.envelopes.diagram(chosen)
        member = np.searchsorted(chosen, diagram.member)
        return self._envelope(
            self._part(chosen),
            member,
            diagram.x,
            diagram.low[:, column],
            diagram.high[:, column],
            column,
            HALF_WIDTH if half else FULL_WIDTH,
        )

    def utilisation(self) -> str:
        t, structure = self.words, self.result.structure
        values = np.zeros(len(structure.members))
        unverified, excluded = np.zeros((2, len(values)), dtype=bool)
        for one in (one for group in self.result.groups for one in group.verifications if one.check != "membrane"):
            index = structure.member_index[one.member]
            values[index] = max(values[index], one.utilisation or 0)
            unverified[index] |= one.status is Status.NOT_VERIFIED
            excluded[index] |= one.status is Status.EXCLUDED and one.check == "resistance"
        values[unverified & (values <= 1)] = np.nan
        if len(values) <= _MOST_LABELLED_MEMBERS:
            labelled = np.flatnonzero(np.isfinite(values) & ~excluded).tolist()
        else:
            labelled = [structure.member_index[group.worst.member] for group in self.result.groups if group.worst]
        ranked = sorted(
            (index for index in labelled if np.isfinite(values[index])),
            key=lambda index: -round(float(values[index]), 6),
        )
        legend = [f"≤ {t.factor(limit)}" for limit in figures.UTILISATION_CLASSES]
        legend += [f"> {t.factor(1)}", t.plain("status.not_verified"), t.plain("status.excluded")]
        labels = {index: t.utilisation(values[index]) for index in ranked}
        return svg_uri(figures.draw_utilisation(self.sketch, values, excluded, labels, legend))

    @cached_property
    def load_width(self) -> int:
        """The load cases of a small, compact frame are shown two to a row, and those of a hall beside its slice."""
        structure = self.result.structure
        size = np.ptp(structure.coordinates, axis=0)
        compact = len(structure.members) <= 12 and size[2] > 0.25 * size[:2].max()
        return (
            HALF_WIDTH if compact or self.slice or structure.frame.written_out or structure.frame.strips else FULL_WIDTH
        )

    @cached_property
    def sketch(self) -> Sketch:
        structure = self.result.structure
        members = structure.model.members
        hinges = ~carries_moment(structure) if structure.frame.plane else members.releases[:, :, 4:].any(axis=2)
        hinges = hinges | (members.kind != fem.MemberKind.BEAM)[:, None]
        ties = members.kind == fem.MemberKind.TENSION_ONLY
        panels = structure.model.panels.nodes
        return Sketch(
            structure.coordinates,
            structure.ends,
            structure.axes,
            ties,
            hinges,
            structure.held,
            structure.springs > 0,
            panels,
            structure.support_axes,
            np.isfinite(structure.end_springs.min(axis=2)),
            structure.bedding > 0,
        )

    def _part(self, members: Ints) -> Sketch:
        whole = self.sketch
        return replace(
            whole,
            members=whole.members[members],
            axes=whole.axes[members],
            ties=whole.ties[members],
            hinges=whole.hinges[members],
            panels=whole.panels[:0],
            semi_rigid=None if whole.semi_rigid is None else whole.semi_rigid[members],
            bedded=None if whole.bedded is None else whole.bedded[members],
        )

    def _turned(self) -> Bools:
        """The members of a plane frame whose width lies in the plane."""
        structure = self.result.structure
        return np.asarray(np.abs(structure.axes[:, 2, structure.normal or 0]) > 0.7)

    def _depths_in_plane(self) -> Floats:
        structure = self.result.structure
        return np.where(self._turned(), structure.section_values("b"), structure.section_values("h"))

    def _envelope(
        self, sketch: Sketch, member: Ints, x: Floats, low: Floats, high: Floats, column: int, width: int
    ) -> str:
        unit = FORCE_UNITS[column]
        decimals = 1 if max(-low.min(), high.max()) >= 20 * unit.factor else 2

        def text(value: float) -> str:
            return self.words.fixed(value, decimals, unit)

        return svg_uri(
            figures.draw_envelope(sketch, member, x, low, high, _ACROSS[column], column > 3, text, width_mm=width)
        )

    def _length(self, value: float) -> str:
        return self.words.fixed(value, 2, M)
