"""A slotted-in T-bracket: its elevation, its flange seen from the member, and its plan."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from kingpost.project.joints.layout import BracketLayout
from kingpost.records import record
from kingpost.report.figures.geometry import DOWN, LEFT, RIGHT, UP, Floats, rectangles
from kingpost.report.figures.joint import bodies
from kingpost.report.figures.joint.bodies import about_zero, draw_body, draw_centre_line
from kingpost.report.figures.joint.chains import draw_chain, edges_around
from kingpost.report.figures.joint.detail import Detail, Scale
from kingpost.report.figures.joint.fasteners import (
    draw_node,
    draw_nuts,
    draw_pattern,
    draw_shanks,
    mark_points,
    on_steel,
)
from kingpost.report.figures.joint.host import HostFace, cut_through
from kingpost.report.figures.joint.parts import Parts

_RUN_ON = 8.0  # on paper, of the member beyond the web
_CONCRETE_AROUND = 2.5  # on paper
_ANCHOR_IN_PLAN = 5.0  # on paper; the elevation shows its length


@record
class BracketViews:
    layout: BracketLayout
    parts: Parts
    governing: Mapping[str, int]

    def draw(self, scale: Scale) -> Iterator[tuple[str, Detail]]:
        yield "elevation", self._elevation(Detail(scale)).finish("joint_drawing.elevation", "xz")
        yield "flange", self._flange(Detail(scale)).finish("joint_drawing.flange_view", "yz")
        yield "plan", self._plan(Detail(scale)).finish("joint_drawing.plan", "xy")

    @property
    def _columns(self) -> Floats:
        return self.layout.centre - self.layout.fixing.u

    def _cut(self, view: Detail) -> float:
        return self.layout.plate_end + view.real(_RUN_ON)

    def _elevation(self, view: Detail) -> Detail:
        layout, fixing, letter = self.layout, self.layout.fixing, self.parts.letter
        h, depth, cut = layout.member.h, layout.plate_depth, self._cut(view)
        back = self._draw_base(view, layout.form.flange.z, depth, in_plan=False)
        draw_body(view, bodies.MEMBER, (layout.timber_end, cut), about_zero(h), "r")
        draw_body(view, bodies.HIDDEN_PLATE, (layout.timber_end, layout.plate_end), about_zero(depth))
        if layout.form.gap:
            draw_body(view, bodies.PLATE, (layout.flange_front, layout.timber_end), about_zero(depth))
        draw_centre_line(view, (back, 0), (cut, 0))
        mark_points(view, layout.origin)
        points = np.column_stack([self._columns, fixing.z])
        draw_pattern(view, fixing, points, self.governing.get("fasteners"), fixing.fastener.head)
        view.letter(letter("member"), [cut - view.real(_RUN_ON / 2), -h / 3], LEFT, leader=False)
        view.letter(letter("host"), [back + view.real(2), depth / 8], RIGHT, leader=False)

        marks = [layout.flange_back, layout.flange_front, layout.timber_end, *self._columns, layout.plate_end]
        base = [-layout.flange_back, 0] if layout.setup.host else [-layout.form.flange.fastener.length]
        draw_chain(view, [*base, *marks], DOWN, fixing.height / 2)
        lever = layout.flange_back if layout.form.forces_at == "fasteners" else layout.origin
        draw_chain(view, [lever, layout.centre], UP, 0, prefix="e = ")
        draw_chain(view, edges_around(h, fixing.z), RIGHT, self._columns.max())
        if depth != h:
            draw_chain(view, [*about_zero(depth), *about_zero(fixing.height)], RIGHT, cut)
        draw_chain(view, about_zero(h), RIGHT, cut)
        return view

    def _flange(self, view: Detail) -> Detail:
        layout, holes, host = self.layout, self.layout.form.flange, self.layout.setup.host
        width, depth, member = layout.flange_width, layout.plate_depth, layout.member
        points = np.column_stack([holes.u, holes.z])
        outer = np.maximum([width, depth], [member.b, member.h]) / 2
        face = HostFace(view, host, RIGHT, points, rectangles(np.array([*-outer, *outer]))[0]) if host else None
        if face:
            face.draw(self.parts.letter("host"))
        draw_body(view, bodies.PLATE, about_zero(width), about_zero(depth))
        draw_body(view, bodies.PLATE_EDGE, about_zero(layout.form.web.thickness), about_zero(depth))
        draw_body(view, bodies.HIDDEN, about_zero(member.b), about_zero(member.h))
        draw_pattern(view, holes, points, self.governing.get("screws" if host else "anchors"), on_steel(holes.fastener))
        rims = points[holes.per_row - 1 :: holes.per_row][::-1] + LEFT * on_steel(holes.fastener) / 2
        view.letter(self.parts.letter("flange-fasteners"), rims, LEFT)
        if face:
            face.dimension()
        draw_chain(view, edges_around(width, holes.u), DOWN, holes.height / 2)
        draw_chain(view, edges_around(depth, holes.z), RIGHT, holes.length / 2)
        draw_chain(view, about_zero(width), DOWN, depth / 2)
        draw_chain(view, about_zero(depth), RIGHT, width / 2)
        return view

    def _plan(self, view: Detail) -> Detail:
        layout, form, fastener, letter = self.layout, self.layout.form, self.layout.fixing.fastener, self.parts.letter
        b, cut, columns = layout.member.b, self._cut(view), np.unique(self._columns)
        back = self._draw_base(view, form.flange.u, layout.flange_width, in_plan=True)
        draw_body(view, bodies.MEMBER, (layout.timber_end, cut), about_zero(b), "r")
        draw_body(view, bodies.SLOT, (layout.timber_end, layout.plate_end), about_zero(form.slot))
        draw_body(view, bodies.PLATE_EDGE, (layout.flange_front, layout.plate_end), about_zero(form.web.thickness))
        faces = [np.column_stack([columns, np.full(len(columns), y)]) for y in about_zero(b)]
        draw_shanks(view, fastener, faces[0], UP, b)
        if fastener.kind == "bolt":
            for seats, outward in zip(faces, (DOWN, UP), strict=True):
                draw_nuts(view, fastener, seats, outward, fastener.head)
        draw_node(view.sheet, np.zeros(2))
        view.letter(letter("web"), [layout.plate_end - form.web.edge / 3, 0], UP + RIGHT)
        view.letter(letter("fasteners"), [columns[-1], -0.3 * b], RIGHT)
        middle = (layout.flange_back + layout.flange_front) / 2
        view.letter(letter("flange"), [[middle, side * 0.47 * layout.flange_width] for side in (1, -1)], UP + RIGHT)
        if layout.setup.shared:
            view.letter(letter("opposite"), [back - form.flange_thickness, 0], LEFT, leader=False)
        if layout.setup.host:
            point = layout.flange_front - form.flange.fastener.length
            draw_chain(view, [point, layout.flange_back], DOWN, form.flange.length / 2)
        draw_chain(view, [*about_zero(b), *about_zero(form.slot)], RIGHT, layout.plate_end)
        draw_chain(view, about_zero(b), RIGHT, cut)
        return view

    def _draw_base(self, view: Detail, places: Floats, size: float, in_plan: bool) -> float:
        """The flange from its edge, with its fasteners and what they go into. Returns the x of the back of that."""
        layout, host, fastener = self.layout, self.layout.setup.host, self.layout.form.flange.fastener
        places, thickness = np.unique(places), layout.form.flange_thickness
        heads, needed = np.column_stack([np.full(len(places), layout.flange_front), places]), max(size / 2, places[-1])
        draw_body(view, bodies.PLATE_EDGE, (layout.flange_back, layout.flange_front), about_zero(size))
        if host is None:
            around = view.real(_CONCRETE_AROUND)
            embedded = min(fastener.length, view.real(_ANCHOR_IN_PLAN)) if in_plan else fastener.length
            back = -embedded - around * (embedded == fastener.length)
            draw_body(view, bodies.CONCRETE, (back, 0), about_zero(2 * (needed + around)), "btl")
            draw_shanks(view, fastener, heads, LEFT, thickness + embedded)
            draw_nuts(view, fastener, heads, RIGHT, on_steel(fastener))
            return back
        cosine, sine, back = math.cos(host.angle), math.sin(host.angle), -layout.flange_back
        grain = (cosine, sine) if in_plan else (sine, cosine)
        span, (below, above) = cut_through(view, host, grain, needed - view.real(3) * in_plan)
        look = bodies.CUT_HOST if abs(grain[0]) < abs(grain[1]) else bodies.HOST
        draw_body(view, look, about_zero(host.thickness), span, "b" * below + "t" * above)
        draw_shanks(view, fastener, heads, LEFT, fastener.length)
        if layout.setup.shared:
            draw_body(view, bodies.HIDDEN, (back - thickness, back), about_zero(size))
        return back
