"""Where everything in a joint lies. The calculation and the drawing both read it."""

import math
from functools import cached_property
from typing import Literal

from kingpost.codes.materials import Material
from kingpost.project.joints.model import Bracket, Fixing, Host, Joint, Lap, Plate, Setup, Timber
from kingpost.records import record

Part = Literal["member", "host", "boards"]
_FLAT = math.sin(math.radians(5))
_FLUSH = 1.0  # mm


@record
class Layer:
    """One timber, as a group of fasteners meets it."""

    part: Part
    material: Material
    thickness: float  # of one piece
    pieces: int
    depth: float  # across the grain
    angle: float  # of the grain from u; a force along it loads the end
    end: float  # from the group's centroid
    opposed: bool = False  # it takes the forces from the member's side, so its end lies the other way


@record
class Stack:
    """A group of fasteners with all that it passes through."""

    part: str
    fixing: Fixing
    x: float  # of its centroid, or of the flange's back
    outer: Layer | Plate
    inner: Layer | Plate
    sides: int  # shear planes at each place of the grid; nails and screws come from each side
    opposite: bool = False  # another joint's fasteners come from the other side

    @property
    def timbers(self) -> list[Layer]:
        return [one for one in (self.outer, self.inner) if isinstance(one, Layer)]

    @property
    def plate(self) -> Plate | None:
        return next((one for one in (self.outer, self.inner) if isinstance(one, Plate)), None)

    @property
    def penetration(self) -> float:
        """Of the inner timber."""
        fastener, whole = self.fixing.fastener, self.inner.thickness
        return whole if fastener.passes_through else min(fastener.length - self.outer.thickness, whole)


@record
class BracketLayout:
    fixing: Fixing
    form: Bracket
    setup: Setup

    @property
    def member(self) -> Timber:
        assert self.setup.member is not None
        return self.setup.member

    def has_the_web_of(self, other: "BracketLayout") -> bool:
        """In the same joint."""
        return self.member == other.member and self.flange_back == other.flange_back

    @property
    def flange_back(self) -> float:
        return self.setup.host.thickness / 2 if self.setup.host else 0.0

    @property
    def flange_front(self) -> float:
        return self.flange_back + self.form.flange_thickness

    @property
    def timber_end(self) -> float:
        return self.flange_front + self.form.gap

    @property
    def centre(self) -> float:
        return self.timber_end + self.fixing.end + self.fixing.length / 2

    @property
    def plate_end(self) -> float:
        return self.centre + self.fixing.length / 2 + self.form.web.edge

    @property
    def origin(self) -> float:
        """Where the forces act."""
        return {"node": 0.0, "flange": self.flange_back, "fasteners": self.centre}[self.form.forces_at]

    @property
    def plate_depth(self) -> float:
        return self.form.web.depth or self.member.h

    @property
    def flange_width(self) -> float:
        holes = self.form.flange
        return self.form.flange_width or max(self.member.b, holes.length + 2 * usual_edge(holes.fastener.hole))

    @cached_property
    def flange_plate(self) -> Plate:
        edge = (self.flange_width - self.form.flange.length) / 2
        return Plate(self.form.web.material, self.form.flange_thickness, self.plate_depth, edge)

    @cached_property
    def stacks(self) -> tuple[Stack, ...]:
        """The one in the member, then any in a host."""
        member, form = self.member, self.form
        leaves = Layer(
            "member", member.material, (member.b - form.slot) / 2, 2, member.h, 0, self.centre - self.timber_end
        )
        dowels = Stack("fasteners", self.fixing, self.centre, leaves, form.web, 2)
        if host := self.setup.host:
            layers = self.flange_plate, _layer(host, 1)
            return dowels, Stack("screws", form.flange, self.flange_back, *layers, 1, self.setup.shared)
        return (dowels,)


@record
class LapLayout:
    fixing: Fixing
    form: Lap
    setup: Setup
    origin: float = 0.0

    @property
    def is_direct(self) -> bool:
        return not (self.form.plate or self.form.boards)

    @property
    def timber_end(self) -> float:
        """A member that laps its host passes the node. Any other is cut square, and stops clear of the host."""
        if self.is_direct:
            return -self._to_the_end
        return self.least_gap if self.form.gap is None else self.form.gap

    @property
    def least_gap(self) -> float:
        host, member = self.setup.host, self.setup.member
        if host is None or member is None or self.is_direct:
            return 0.0
        sine, cosine = abs(math.sin(host.angle)), abs(math.cos(host.angle))
        if sine < _FLAT and math.isfinite(host.end):
            return host.end
        return math.ceil((host.face + member.h * cosine) / 2 / max(sine, _FLAT) - 1e-6)

    @property
    def needs_packing(self) -> bool:
        """Plates or boards on both sides lie flat only on timbers of one thickness."""
        host, member = self.setup.host, self.setup.member
        return bool(
            host and member and self.form.sides == 2 and not self.is_direct and abs(host.thickness - member.b) > _FLUSH
        )

    @property
    def centre(self) -> float:
        return self.timber_end + self._to_the_end

    @property
    def plate_depth(self) -> float:
        plate, member = self.form.plate, self.setup.member
        assert plate is not None
        return plate.depth or (member.h if member else self.fixing.height + 2 * plate.edge)

    @property
    def cover_reach(self) -> float:
        """Of a plate or board, beyond the centroid of each group."""
        return self.fixing.length / 2 + (self.form.plate.edge if self.form.plate else self.fixing.end)

    @cached_property
    def stacks(self) -> tuple[Stack, ...]:
        """The one in the member, then any that holds the plates or boards on a host."""
        member, host, form = self.setup.member, self.setup.host, self.form
        if self.is_direct:
            assert member and host
            pieces = (1, form.sides) if form.host_outside else (form.sides, 1)
            layers = self._of_member(member, pieces[0]), _layer(host, pieces[1])
            outer, inner = layers[::-1] if form.host_outside else layers
            return (Stack("fasteners", self.fixing, 0.0, outer, inner, form.sides),)
        stacks = []
        if member:
            inner = self._of_member(member, 1)
            stacks.append(Stack("fasteners", self.fixing, self.centre, self._cover(opposed=True), inner, form.sides))
        if host:
            stacks.append(
                Stack("host-fasteners", self.fixing, 0.0, self._cover(opposed=False), _layer(host, 1), form.sides)
            )
        return tuple(stacks)

    @property
    def _to_the_end(self) -> float:
        return self.fixing.end + self.fixing.length / 2

    def _of_member(self, member: Timber, pieces: int) -> Layer:
        return Layer("member", member.material, member.b / pieces, pieces, member.h, 0, self._to_the_end)

    def _cover(self, opposed: bool) -> Layer | Plate:
        if boards := self.form.boards:
            return Layer("boards", boards.material, boards.b, self.form.sides, boards.h, 0, self._to_the_end, opposed)
        assert self.form.plate is not None
        return self.form.plate


Layout = BracketLayout | LapLayout


def lay_out(joint: Joint, setup: Setup) -> Layout:
    if isinstance(joint.form, Bracket):
        return BracketLayout(joint.fixing, joint.form, setup)
    return LapLayout(joint.fixing, joint.form, setup)


def usual_edge(hole: float) -> float:
    return rounded_up(2 * hole)


def rounded_up(length: float) -> float:
    return 5.0 * math.ceil(length / 5 - 1e-9)


def _layer(host: Host, pieces: int) -> Layer:
    return Layer("host", host.material, host.thickness / pieces, pieces, host.face, host.angle, host.end, opposed=True)
