"""Side plates, cover boards and direct laps: the elevation, and a section through the thicknesses."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain

import numpy as np

from kingpost.project.joints.layout import LapLayout, Layer, Stack
from kingpost.project.joints.model import Plate
from kingpost.records import record
from kingpost.report.figures import style
from kingpost.report.figures.geometry import DOWN, LEFT, RIGHT, UP, Floats, rectangles
from kingpost.report.figures.joint import bodies
from kingpost.report.figures.joint.bodies import Span, about_zero, draw_body, draw_centre_line
from kingpost.report.figures.joint.chains import FIGURE, draw_chain, edges_around
from kingpost.report.figures.joint.detail import Detail, Scale
from kingpost.report.figures.joint.fasteners import (
    draw_nuts,
    draw_pattern,
    draw_shanks,
    mark_points,
    on_steel,
)
from kingpost.report.figures.joint.host import HostFace, cut_through
from kingpost.report.figures.joint.parts import Parts
from kingpost.report.figures.labels import Label, Need

_RUN_ON = 10.0  # on paper, of what is broken off
_TIE = style.Pen(style.Layer.SYMBOLS, style.INK, 0.7)
_HOST_IN_FRONT = replace(bodies.HOST, layer=style.Layer.STRUCTURE)


@record
class LapViews:
    layout: LapLayout
    parts: Parts
    governing: Mapping[str, int]

    def draw(self, scale: Scale) -> Iterator[tuple[str, Detail]]:
        yield "elevation", self._elevation(Detail(scale)).finish("joint_drawing.elevation", "xz")
        yield "plan", self._section(Detail(scale)).finish("joint_drawing.section", "xy")

    def _elevation(self, view: Detail) -> Detail:
        layout, fixing, member = self.layout, self.layout.fixing, self.layout.setup.member
        cut, face = self._cut(view), self._host_face(view)
        if face:
            face.draw(self.parts.letter("host"), _HOST_IN_FRONT if layout.form.host_outside else bodies.HOST)
        if member:
            draw_body(view, bodies.MEMBER, (layout.timber_end, cut), about_zero(member.h), "r", covered=True)
            view.letter(self.parts.letter("member"), [cut - view.real(_RUN_ON / 2), -member.h / 4], DOWN, leader=False)
        else:
            self._draw_tie(view, 0, 0)
        span, broken = self._cover(view)
        if not layout.is_direct:
            look = bodies.PLATE if layout.form.plate else bodies.BOARD
            draw_body(view, look, span, about_zero(self._depth), broken)
        draw_centre_line(view, (span[0], 0), (cut, 0))
        mark_points(view, layout.origin)
        head = on_steel(fixing.fastener) if layout.form.plate else fixing.fastener.head
        for stack in layout.stacks:
            draw_pattern(view, fixing, _points(stack), self.governing.get(stack.part), head)
        if face:
            face.dimension()
        self._dimension_elevation(view)
        return view

    def _dimension_elevation(self, view: Detail) -> None:
        layout, fixing, member = self.layout, self.layout.fixing, self.layout.setup.member
        columns = np.concatenate([stack.x - fixing.u for stack in layout.stacks])
        span, broken = self._cover(view)
        ends = [] if layout.is_direct else [end for end, side in zip(span, "lr", strict=True) if side not in broken]
        marks = [*columns, *ends, *([layout.timber_end] if member else []), *([] if layout.setup.host else [0])]
        draw_chain(view, marks, DOWN, fixing.height / 2)
        if member and not layout.is_direct:
            if layout.setup.host:
                draw_chain(view, [0, layout.timber_end], DOWN, 0)
            draw_chain(view, [layout.origin, layout.centre], DOWN, 0, prefix="e = ")
        depths = sorted({self._depth, member.h if member else self._depth})
        draw_chain(view, edges_around(depths[0], fixing.z), RIGHT, columns.max())
        for depth in depths[1:]:
            draw_chain(view, [*about_zero(depth), *about_zero(fixing.height)], RIGHT, self._cut(view))
        draw_chain(view, about_zero(depths[-1]), RIGHT, self._cut(view))

    def _section(self, view: Detail) -> Detail:
        layout, stacks = self.layout, self.layout.stacks
        for stack in stacks:
            for piece, across in self._pieces(stack):
                self._draw_piece(view, stack, piece, across)
            self._draw_fasteners(view, stack)
        if layout.setup.member is None:
            outer = [across for piece, across in self._pieces(stacks[0]) if piece is stacks[0].outer]
            self._draw_tie(view, float(np.mean(outer)), layout.setup.tilt)
            if len(outer) == 2:
                x = self._cover(view)[0][1]
                view.sheet.stroke(bodies.DASHED, view.paper([[x, outer[0][1]], [x, outer[1][0]]]))
        for stack, outward in zip(stacks, (RIGHT if layout.setup.member else LEFT, LEFT), strict=False):
            faces = [*chain.from_iterable(across for _, across in self._pieces(stack))]
            draw_chain(view, faces, outward, float((view.taken @ outward).max()) * view.reduction - view.real(_RUN_ON))
        fastener, stack = layout.fixing.fastener, stacks[0]
        if not fastener.passes_through:
            face, x = self._pieces(stack)[0][1][1], stack.x + layout.fixing.length / 2
            draw_chain(view, [face, face + fastener.length - stack.outer.thickness], RIGHT, x)
        return view

    def _pieces(self, stack: Stack) -> list[tuple[Layer | Plate, Span]]:
        """In the order of y, so that the first is the one in front in the elevation."""
        # A single plate or board lies flat on both timbers.
        face = -(stack if stack.sides == 2 else self.layout.stacks[0]).inner.thickness / 2
        far, outer = face + stack.inner.thickness, stack.outer.thickness
        pieces = [(stack.outer, (face - outer, face)), (stack.inner, (face, far)), (stack.outer, (far, far + outer))]
        return pieces[: stack.sides + 1]

    def _draw_piece(self, view: Detail, stack: Stack, piece: Layer | Plate, across: Span) -> None:
        layout, host = self.layout, self.layout.setup.host
        part, middle = piece.part if isinstance(piece, Layer) else "plate", sum(across) / 2
        if part == "member":
            draw_body(view, bodies.MEMBER, (layout.timber_end, self._cut(view)), across, "r")
            view.letter(self.parts.letter(part), [self._cut(view) - view.real(4), middle], LEFT, leader=False)
        elif part == "host" and host:
            grain = -math.cos(host.angle), math.sin(host.angle)
            needed = max(-self._cover(view)[0][0], layout.timber_end)
            span, (left, right) = cut_through(view, host, grain, needed)
            look = bodies.CUT_HOST if abs(grain[1]) > 0.2 else bodies.HOST
            draw_body(view, look, span, across, "l" * left + "r" * right)
        else:
            (start, end), broken = self._cover(view)
            if len({self._pieces(one)[-1][1] for one in layout.stacks}) > 1 and stack.sides == 2:
                # On timbers of unequal thickness, each half is shown where the calculation takes it to be.
                start, end = (layout.timber_end, end) if stack.part == "fasteners" else (start, layout.timber_end)
            elif stack is not layout.stacks[0]:
                return
            draw_body(view, bodies.BOARD if part == "boards" else bodies.PLATE_EDGE, (start, end), across, broken)
            if stack is layout.stacks[0] and middle < 0:
                view.letter(self.parts.letter("cover"), [end - view.real(1), middle], DOWN + RIGHT)

    def _draw_fasteners(self, view: Detail, stack: Stack) -> None:
        fastener, pieces = stack.fixing.fastener, self._pieces(stack)
        front, back, columns = pieces[0][1][0], pieces[-1][1][1], np.unique(stack.x - stack.fixing.u)
        near, far = (np.column_stack([columns, np.full(len(columns), y)]) for y in (front, back))
        if fastener.passes_through:
            draw_shanks(view, fastener, near, UP, back - front)
        else:
            # Points that pass one another are drawn side by side.
            passing = stack.sides == 2 and 2 * fastener.length > back - front
            aside = max(fastener.d / 2, view.real(0.25)) * passing * RIGHT
            draw_shanks(view, fastener, near - aside, UP, fastener.length)
            if stack.sides == 2:
                draw_shanks(view, fastener, far + aside, DOWN, fastener.length)
        if fastener.kind == "bolt":
            for seats, outward, (piece, _) in ((near, DOWN, pieces[0]), (far, UP, pieces[-1])):
                washer = on_steel(fastener) if isinstance(piece, Plate) else fastener.head
                draw_nuts(view, fastener, seats, outward, washer)
        view.letter(self.parts.letter(stack.part), near[0], DOWN + LEFT)
        view.take(view.paper(near[[0, -1]]) + 6 * DOWN)  # room for the letters

    def _draw_tie(self, view: Detail, y: float, tilt: float) -> None:
        """Only its axis: the joint does not know how the bar is fixed to the plates."""
        start = view.paper([self._cover(view)[0][1], y])
        line = np.array([start, start + _RUN_ON * np.array([math.cos(tilt), -math.sin(tilt)])])
        view.sheet.stroke(_TIE, line)
        view.take(line)
        view.letter(self.parts.letter("member"), line.mean(axis=0) * view.reduction, UP, leader=False)
        if tilt:
            draw_centre_line(view, start * view.reduction, (start + _RUN_ON * RIGHT) * view.reduction)
            text = view.words.digits(f"{round(math.degrees(tilt), 1):g}°")
            view.sheet.label(Label(text, line[1], RIGHT, FIGURE, Need.REQUIRED))
            view.take(line + 7 * RIGHT)

    def _host_face(self, view: Detail) -> HostFace | None:
        layout, host = self.layout, self.layout.setup.host
        if host is None:
            return None
        reach = -layout.timber_end if layout.is_direct else layout.cover_reach
        cover = rectangles(np.array([-reach, -self._depth / 2, reach, self._depth / 2]))[0]
        return HostFace(view, host, LEFT, _points(layout.stacks[-1]), cover, crossed=True)

    @property
    def _depth(self) -> float:
        """Of what lies on the host."""
        timber = self.layout.form.boards or self.layout.setup.member
        return timber.h if timber and not self.layout.form.plate else self.layout.plate_depth

    def _cover(self, view: Detail) -> tuple[Span, str]:
        """Its ends and those of them that are broken off. In a direct lap, the stretch around the fasteners."""
        layout = self.layout
        if layout.is_direct:
            return (layout.timber_end, -layout.timber_end), ""
        if layout.setup.member is None:
            return (-layout.cover_reach, max(layout.cover_reach, layout.timber_end) + view.real(_RUN_ON / 2)), "r"
        end = layout.centre + layout.cover_reach
        return ((-layout.cover_reach, end), "") if layout.setup.host else ((-view.real(_RUN_ON), end), "l")

    def _cut(self, view: Detail) -> float:
        """Where the member is broken off: clear of its cover, and of a host that it laps."""
        end, host = self._cover(view)[0][1], self.layout.setup.host
        if self.layout.is_direct and host and abs(math.sin(host.angle)) > 0.2:
            crossing = (host.face + self._depth * abs(math.cos(host.angle))) / 2 / abs(math.sin(host.angle))
            end = max(end, min(crossing, 2 * end))
        return end + view.real(_RUN_ON)


def _points(stack: Stack) -> Floats:
    return np.column_stack([stack.x - stack.fixing.u, stack.fixing.z])
