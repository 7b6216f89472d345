"""The geometry of each kind of truss, in mm, with the left support at the origin."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Literal

from kingpost.project.frames.model import TrussKind
from kingpost.records import record

Part = Literal["rafters", "chord", "collar", "webs"]
Point = tuple[float, float]  # x and z

PARTS: Mapping[TrussKind, tuple[Part, ...]] = {
    "attic": ("rafters", "chord", "collar", "webs"),
    "collar": ("rafters", "collar"),
    "king_post": ("rafters", "chord", "webs"),
    "fink": ("rafters", "chord", "webs"),
    "pratt": ("rafters", "chord", "webs"),
    "howe": ("rafters", "chord", "webs"),
}
LEFT_FOOT, RIGHT_FOOT, RIDGE, MIDDLE = "A", "B", "ridge", "M"


@record
class Shape:
    kind: TrussKind
    span: float
    pitch: float
    overhang: float = 0.0
    collar_height: float = 0.0
    strut_distance: float = 0.0
    bays: int = 6
    middle_support: bool = False
    divisions: int = 1

    @property
    def slope(self) -> float:
        return math.tan(self.pitch)


@record
class Timber:
    """One straight piece, continuous through its joints."""

    name: str
    part: Part
    joints: tuple[str, ...]
    hinged_start: bool = True
    hinged_end: bool = True


@record
class Element:
    number: int
    start: str
    end: str
    timber: Timber
    hinged_start: bool
    hinged_end: bool


@record
class Layout:
    nodes: dict[str, Point]
    elements: list[Element]


def lay_out(shape: Shape) -> Layout:
    left_half = _left_half(shape)
    joints = {_mirrored(name): (shape.span - x, z) for name, (x, z) in left_half.items()} | left_half
    layout = Layout({}, [])
    for timber in _timbers(shape, left_half, joints):
        for start, end in pairwise(timber.joints):
            _divide(layout, timber, start, end, joints, shape.divisions)
    return layout


def _mirrored(joint: str) -> str:
    return RIGHT_FOOT if joint == LEFT_FOOT else joint.replace("L", "R")


def _stations(shape: Shape) -> tuple[list[float], list[float]]:
    """The x of the joints between the left support and mid-span: on the rafter, and on the chord."""
    match shape.kind:
        case "attic":
            return [shape.strut_distance, shape.collar_height / shape.slope], [shape.strut_distance]
        case "collar":
            return [shape.collar_height / shape.slope], []
        case "king_post":
            return [shape.span / 4], []
        case "fink":
            return [shape.span / 4], [shape.span / 3]
        case "pratt" | "howe":
            posts = [shape.span * bay / shape.bays for bay in range(1, shape.bays // 2)]
            return posts, posts


def _left_half(shape: Shape) -> dict[str, Point]:
    """The rafter's joints from its tip to the ridge, then the chord's up to mid-span."""
    on_rafter, on_chord = _stations(shape)
    rafter = {"tipL": -shape.overhang} if shape.overhang else {}
    rafter |= {LEFT_FOOT: 0.0, **{f"L{n}": x for n, x in enumerate(on_rafter, 1)}, RIDGE: shape.span / 2}
    chord = {f"CL{n}": x for n, x in enumerate(on_chord, 1)}
    if shape.middle_support or shape.kind in ("king_post", "pratt", "howe"):
        chord[MIDDLE] = shape.span / 2
    return {name: (x, x * shape.slope) for name, x in rafter.items()} | {name: (x, 0.0) for name, x in chord.items()}


def _left_webs(shape: Shape) -> list[tuple[str, str]]:
    """Foot and head of each web, up to and including a post under the ridge."""
    match shape.kind:
        case "attic":
            return [("CL1", "L1")]
        case "collar":
            return []
        case "king_post":
            return [(MIDDLE, "L1"), (MIDDLE, RIDGE)]
        case "fink":
            return [("CL1", "L1"), ("CL1", RIDGE)]
        case "pratt" | "howe":
            feet = [*(f"CL{n}" for n in range(1, shape.bays // 2)), MIDDLE]
            heads = [*(f"L{n}" for n in range(1, shape.bays // 2)), RIDGE]
            # Under a pitched rafter a diagonal that rises towards the ridge is in tension, and one that falls in
            # compression: the reverse of a truss with parallel chords.
            diagonals = (feet[:-1], heads[1:]) if shape.kind == "pratt" else (feet[1:], heads[:-1])
            return [*zip(feet, heads, strict=True), *zip(*diagonals, strict=True)]


def _timbers(shape: Shape, left_half: Mapping[str, Point], joints: Mapping[str, Point]) -> Iterator[Timber]:
    """In the order in which their members are numbered."""
    names = list(left_half)
    rafter, inner_chord = names[: names.index(RIDGE) + 1], names[names.index(RIDGE) + 1 :]
    # One hinge frees the ridge. The right rafter stays joined to the node, whose rotation is then its own.
    yield Timber("rafter_left", "rafters", tuple(rafter), hinged_start=False)
    yield Timber("rafter_right", "rafters", tuple(map(_mirrored, rafter[::-1])), hinged_start=False, hinged_end=False)
    if "chord" in PARTS[shape.kind]:
        half = [LEFT_FOOT, *inner_chord]
        yield Timber("chord", "chord", tuple(dict.fromkeys([*half, *map(_mirrored, half[::-1])])))
    left_webs = _left_webs(shape)
    webs = {*left_webs, *((_mirrored(foot), _mirrored(head)) for foot, head in left_webs)}
    for number, web in enumerate(sorted(webs, key=lambda ends: joints[ends[0]][0] + joints[ends[1]][0]), 1):
        yield Timber(f"web{number}", "webs", web)
    if "collar" in PARTS[shape.kind]:
        yield Timber("collar", "collar", (rafter[-2], _mirrored(rafter[-2])))


def _divide(layout: Layout, timber: Timber, start: str, end: str, joints: Mapping[str, Point], count: int) -> None:
    """Adds the bar between two joints. A node inside it is named after the member that ends there."""
    first = len(layout.elements) + 1
    (x0, z0), (x1, z1) = joints[start], joints[end]
    inner = {f"n{first + n - 1}": (x0 + (x1 - x0) * n / count, z0 + (z1 - z0) * n / count) for n in range(1, count)}
    chain = {start: joints[start], **inner, end: joints[end]}
    layout.nodes.update(chain)
    for number, (a, b) in enumerate(pairwise(chain), first):
        hinges = timber.hinged_start and a == timber.joints[0], timber.hinged_end and b == timber.joints[-1]
        layout.elements.append(Element(number, a, b, timber, *hinges))
