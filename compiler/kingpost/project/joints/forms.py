"""Reads the plates and boards of a joint."""

from collections.abc import Iterator

from kingpost.project.frames.reader import Definitions
from kingpost.project.joints.ends import SUPPORTS
from kingpost.project.joints.fasteners import fastener_faults, flange_fixing
from kingpost.project.joints.layout import usual_edge
from kingpost.project.joints.model import Bracket, Fixing, Lap, Plate, Timber
from kingpost.project.schema.joint import BracketSpec, JointSpec, LapSpec, PlateSpec, SidePlatesSpec
from kingpost.project.wording import quoted

Fault = tuple[tuple[str, ...], str]  # the keys that lead to it, and the cause

_USUAL_GAP = 10.0  # mm


def timber_named(section: str, material: str, definitions: Definitions) -> Timber | None:
    """None for anything but a rectangle of timber."""
    shape, stuff = definitions.sections[section], definitions.materials[material]
    return Timber(stuff, shape.b, shape.h) if shape.shape == "rectangle" and stuff.is_timber else None


def form_faults(spec: JointSpec, typed: bool, definitions: Definitions) -> Iterator[Fault]:
    for key, cause in fastener_faults(spec.fasteners, spec.fasteners.kind, isinstance(spec, LapSpec)):
        yield ("fasteners", key), cause
    if isinstance(spec, BracketSpec | SidePlatesSpec) and definitions.materials[spec.plate.material].family != "steel":
        yield ("plate", "material"), f"{quoted(spec.plate.material)} is no steel"
    hosted = spec.host is not None if typed else spec.on not in (None, [SUPPORTS])
    name_it = 'give it as "host"' if typed else 'name its group in "on"'
    if spec.host_end and not hosted:
        yield ("host_end",), f"the joint has no host; {name_it}"
    if isinstance(spec, BracketSpec):
        yield from _bracket_faults(spec, typed, hosted, name_it)
    elif isinstance(spec, SidePlatesSpec) and spec.fasteners.kind == "dowel":
        yield ("fasteners", "kind"), 'nothing holds a side plate on dowels; choose "bolt", "screw" or "nail"'
    elif isinstance(spec, LapSpec):
        yield from _lap_faults(spec, hosted, name_it, definitions)


def _bracket_faults(spec: BracketSpec, typed: bool, hosted: bool, name_it: str) -> Iterator[Fault]:
    if spec.fasteners.kind not in ("dowel", "bolt"):
        yield ("fasteners", "kind"), 'a slotted-in web takes "dowel" or "bolt"'
    if spec.fasteners.rows * spec.fasteners.per_row < 2:
        yield ("fasteners",), "one fastener cannot take the moment of the bracket's eccentricity"
    if (spec.anchors is None) == (spec.screws is None):
        yield (), 'give the flange either "anchors" or "screws"'
    elif spec.screws and not hosted:
        yield ("screws",), f"they go into a host; {name_it}"
    elif spec.anchors and (hosted or not (typed or spec.on)):
        yield ("anchors",), "they go into concrete, and the joint has a host" if hosted else 'they need on = "supports"'
    if spec.anchors:
        yield from ((("anchors", key), cause) for key, cause in fastener_faults(spec.anchors, "bolt", False))
    if spec.screws:
        yield from ((("screws", key), cause) for key, cause in fastener_faults(spec.screws, "screw", False))
    if spec.screws and not typed and spec.forces_at not in (None, "node"):
        yield ("forces_at",), "a hinge beside the host's axis would twist it, and the model has no such torque"
    if spec.apart and (typed or not spec.anchors):
        yield ("apart",), "it concerns an anchored bracket in a model"
    if spec.contact and spec.gap:
        yield ("gap",), "an end in contact has none"
    if spec.plate.slot and spec.plate.slot < spec.plate.thickness:
        yield ("plate", "slot"), "it is narrower than the web"


def _lap_faults(spec: LapSpec, hosted: bool, name_it: str, definitions: Definitions) -> Iterator[Fault]:
    if spec.boards:
        if spec.doubled:
            yield ("doubled",), "boards lie on whole timbers"
        if not timber_named(spec.boards.section, spec.boards.material, definitions):
            yield ("boards",), "a board is a rectangle of timber"
        return
    if not hosted:
        yield (), f'without "boards" the member laps a host; {name_it}'
    for key in ("sides", "gap"):
        if getattr(spec, key) is not None:
            yield (key,), 'it goes with "boards"; a member in two halves is doubled = "member"'


def unstated_distances(spec: JointSpec) -> tuple[str, ...]:
    group = spec.fasteners
    keys = [key for key, matters in (("a1", group.per_row > 1), ("a2", group.rows > 1), ("end", True)) if matters]
    edge = ["edge"] if isinstance(spec, BracketSpec | SidePlatesSpec) and spec.plate.edge is None else []
    return (*(key for key in keys if getattr(group, key) is None), *edge)


def make_form(spec: JointSpec, fixing: Fixing, typed: bool, definitions: Definitions) -> Bracket | Lap:
    def plate(own: PlateSpec) -> Plate:
        edge = own.edge or usual_edge(fixing.fastener.hole)
        return Plate(definitions.materials[own.material], own.thickness, own.depth, edge)

    if isinstance(spec, SidePlatesSpec):
        return Lap(plate(spec.plate), None, spec.sides, spec.gap)
    if isinstance(spec, LapSpec):
        boards = timber_named(spec.boards.section, spec.boards.material, definitions) if spec.boards else None
        sides = (spec.sides or 2) if boards else 2 if spec.doubled else 1
        return Lap(None, boards, sides, spec.gap, spec.doubled == "host")
    assert isinstance(spec, BracketSpec)
    flange = spec.anchors or spec.screws
    assert flange is not None
    return Bracket(
        web=plate(spec.plate),
        slot=spec.plate.slot or spec.plate.thickness,
        flange_thickness=spec.plate.flange_thickness or spec.plate.thickness,
        flange_width=spec.plate.flange_width,
        flange=flange_fixing(flange),
        concrete=spec.anchors.concrete if spec.anchors else None,
        ribbed=spec.anchors is not None and spec.anchors.bond == "ribbed",
        gap=_USUAL_GAP * (not spec.contact) if spec.gap is None else spec.gap,
        contact=spec.contact,
        apart=tuple(spec.apart or ()),
        forces_at=spec.forces_at or ("flange" if typed else "node"),
    )
