"""Reads a frame's nodes and supports, each either a table by node or a table file."""

from collections.abc import Collection, Mapping

from kingpost import limits
from kingpost.project import units
from kingpost.project.entry import Entry
from kingpost.project.frames.geometry import NORMAL_AXIS
from kingpost.project.frames.model import Node, Plane, Support
from kingpost.project.frames.skeleton import Skeleton
from kingpost.project.quantities import Measure
from kingpost.project.reading import Items, Named, Reading
from kingpost.project.schema.frame import DIRECTIONS, FrameSpec, NodeRow, SupportRow, SupportSpec
from kingpost.project.schema.messages import is_misspelt
from kingpost.project.schema.names import read_word
from kingpost.project.tables.rows import read_table
from kingpost.project.wording import quoted
from kingpost.records import record

_NODES = "nodes in a frame"
_POINT = Measure(units.LENGTH, 3)


@record
class Supports:
    sound: dict[str, Support]
    declared: Collection[str] | None  # the nodes of faulty supports too; None if they are not all known


def read_nodes(reading: Reading, source: Entry) -> dict[str, Node]:
    nodes: dict[str, Node] = {}
    if isinstance(source.value, str):
        rows = reading.at_most(read_table(reading, source, NodeRow), limits.NODES, _NODES)
        named = reading.by_id(rows, "id", "node", read_word)
        for entry in rows.entries:
            if row := reading.validate(NodeRow, entry):
                nodes.setdefault(row.id, Node(row.id, (row.x, row.y, row.z), entry.location))
    else:
        named = reading.named(source, read_word)
        if not reading.at_most(Items(list(named.entries.values())), limits.NODES, _NODES).complete:
            named = Named({}, complete=False)
        for name, entry in named.entries.items():
            try:
                x, y, z = _POINT.read(entry.value)
                nodes[name] = Node(name, (x, y, z), entry.location)
            except ValueError as fault:
                reading.error(entry.location, f"node {quoted(name)}: {fault}")
    if source.value is not None and named.complete and not named.entries:
        reading.error(source.location, "the frame has no nodes")
    reading.names.declare("node", named.names if named.entries else None)
    return nodes


def read_supports(reading: Reading, frame: Entry, skeleton: Skeleton) -> Supports:
    source, supports = frame.child("supports"), {}
    if isinstance(source.value, str):
        rows = read_table(reading, source, SupportRow)
        named = reading.by_id(rows, "node", "support at node", read_word)
        for entry in rows.entries:
            if row := reading.validate(SupportRow, entry):
                springs = {direction: getattr(row, f"k_{direction}") for direction in DIRECTIONS}
                supports[row.node] = _support(reading, entry, row.node, row, springs, skeleton.plane)
    else:
        named = reading.named(source, read_word)
        for name, entry in named.entries.items():
            in_full = entry if isinstance(entry.value, dict) else _as_hold(entry)
            if spec := reading.validate(SupportSpec, in_full):
                supports[name] = _support(reading, entry, name, spec, dict(spec.springs or {}), skeleton.plane)
    # Without members there is no frame to have supports: a truss whose shape is at fault comes so.
    all_known = "members" in frame.given_keys and not is_misspelt("supports", frame, FrameSpec)
    for name, entry in named.entries.items():
        try:
            if skeleton.is_unused(reading.names.resolve("node", name)):
                raise ValueError(f"no member or panel uses the node {quoted(name)}")
        except ValueError as fault:
            reading.error(entry.location, f"support: {fault}")
            all_known = False
    return Supports(supports, named.names if all_known else None)


def _as_hold(entry: Entry) -> Entry:
    """The short form of a support, as if it were written { hold = ... }."""
    count = len(entry.value) if isinstance(entry.value, list) else 0
    return Entry({"hold": entry.value}, {(): entry.location, **{("hold", i): entry.at(i) for i in range(count)}})


def _support(
    reading: Reading,
    entry: Entry,
    node: str,
    spec: SupportSpec | SupportRow,
    stiffness: Mapping[str, float | None],
    plane: Plane | None,
) -> Support:
    held = frozenset(spec.hold)
    springs = {direction: value for direction, value in stiffness.items() if value is not None}
    if not held and not springs:
        reading.error(entry.location, f"the support at {quoted(node)} holds nothing")
    for direction in springs:
        if direction in held:
            message = f"the support at {quoted(node)} has {direction} both held and on a spring; choose one"
            reading.error(entry.at("springs", direction), message)
    if plane and any(angle for axis, angle in enumerate(spec.rotation) if axis != NORMAL_AXIS[plane]):
        message = f"rotation: a support of a frame in the {plane} plane turns about {'XYZ'[NORMAL_AXIS[plane]]} only"
        reading.error(entry.at("rotation"), message)
    return Support(node, held, springs, entry.location, spec.rotation)
