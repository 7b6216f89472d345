"""Reads a truss by writing it out as a frame, which then passes the checks of any other."""

from dataclasses import replace

from kingpost.codes.building import Building
from kingpost.project.entry import Entry
from kingpost.project.frames.model import Frame, Truss, Vector
from kingpost.project.frames.parts import read_structure
from kingpost.project.frames.reader import assemble_frame
from kingpost.project.load_path.connect import connect
from kingpost.project.load_path.model import ROOF
from kingpost.project.load_path.setting import Setting
from kingpost.project.load_path.writing import exactly, stated, with_group_titles
from kingpost.project.reading import Reading
from kingpost.project.schema.base import keys_of
from kingpost.project.schema.frame import SharedFrameSpec
from kingpost.project.schema.load_path import Place
from kingpost.project.schema.messages import is_misspelt
from kingpost.project.schema.truss import TrussShape, TrussSpec, TrussTimbers, TrussType
from kingpost.project.trusses.checks import Faults, dimension_faults, key_faults, length_faults, part_faults
from kingpost.project.trusses.layout import LEFT_FOOT, MIDDLE, PARTS, RIGHT_FOOT, Element, Layout, Shape, lay_out

_ROLLER = ["uz"]


def read_truss(reading: Reading, name: str, entry: Entry, setting: Setting) -> Frame | None:
    entry = _fitted(entry, setting.building)
    spec = reading.validate(TrussSpec, entry)
    typed = reading.peek(TrussType, entry)
    shape = _shape(reading, entry) if typed and _passes(reading, key_faults(entry, typed.kind)) else None
    timbers = reading.peek(TrussTimbers, entry) if typed and _passes(reading, part_faults(entry, typed.kind)) else None
    written = stated(entry, SharedFrameSpec) | {"plane": "XZ"}
    if shape and _passes(reading, length_faults(entry, layout := lay_out(shape))):
        written |= _structure(shape, layout, timbers, _foot(reading.peek(Place, entry), setting.building))
    # Nothing generated has a line of its own, so it takes that of the truss.
    frame_entry = entry.with_value(written)
    # A faulty section or material has its error already, which every member would repeat.
    structure = read_structure(reading if timbers else reading.muted(), frame_entry)
    frame = assemble_frame(reading, name, frame_entry, spec, structure, setting.definitions)
    if frame is None or shape is None:
        return None
    frame = with_group_titles(frame, {part: f"part.truss.{part}" for part in PARTS[shape.kind]})
    return connect(reading, replace(frame, truss=_origin(shape)), frame_entry, setting)


def _fitted(entry: Entry, building: Building | None) -> Entry:
    """Under a duopitch roof a truss takes from it what it does not state."""
    if building is None or building.roof != "duopitch" or not isinstance(entry.value, dict):
        return entry
    defaults: dict[str, object] = {"span": exactly(building.width), "pitch": exactly(building.pitch, "rad")}
    if not defaults.keys() & entry.value.keys():
        defaults["overhang"] = exactly(building.overhang)
    fitted, carries = defaults | entry.value, entry.value.get("carries", {})
    if {"spacing", "width"} & entry.value.keys() and isinstance(carries, dict):
        fitted["carries"] = {"rafters": ROOF} | carries
    return entry.with_value(fitted)


def _foot(place: Place | None, building: Building | None) -> Vector:
    eaves = building.eaves_height if building else 0.0
    return (place.x or 0.0, place.y or 0.0, eaves if place.z is None else place.z) if place else (0.0, 0.0, eaves)


def _passes(reading: Reading, faults: Faults) -> bool:
    found = list(faults)
    for location, message in found:
        reading.error(location, message)
    return not found


def _shape(reading: Reading, entry: Entry) -> Shape | None:
    spec = reading.peek(TrussShape, entry)
    # With a default in place of a misspelt key, the loads would be judged against another truss.
    if spec is None or any(is_misspelt(key, entry, TrussSpec) for key in keys_of(TrussShape)):
        return None
    shape = Shape(**{key: value for key, value in spec if value is not None})
    return shape if _passes(reading, dimension_faults(entry, shape)) else None


def _structure(shape: Shape, layout: Layout, timbers: TrussTimbers | None, foot: Vector) -> dict[str, object]:
    # Without a chord the supports take the thrust.
    supports = {LEFT_FOOT: "pinned", RIGHT_FOOT: _ROLLER if "chord" in PARTS[shape.kind] else "pinned"}
    return {
        "nodes": {name: exactly([foot[0] + x, foot[1], foot[2] + z]) for name, (x, z) in layout.nodes.items()},
        "supports": supports | ({MIDDLE: _ROLLER} if shape.middle_support else {}),
        "members": [_member(element, timbers) for element in layout.elements],
    }


def _member(element: Element, timbers: TrussTimbers | None) -> dict[str, object]:
    part = element.timber.part
    return {
        "id": element.number,
        "start": element.start,
        "end": element.end,
        "section": getattr(timbers.sections, part) if timbers else None,
        "material": getattr(timbers.materials, part) if timbers else None,
        "release_start": ["My"] if element.hinged_start else [],
        "release_end": ["My"] if element.hinged_end else [],
        "group": part,
        # Webs and collar too, so that each is verified as one piece however it is divided.
        "design_member": element.timber.name,
    }


def _origin(shape: Shape) -> Truss:
    stated = {"collar_height": shape.collar_height, "strut_distance": shape.strut_distance}
    dimensions = {"overhang": shape.overhang} | {key: length for key, length in stated.items() if length}
    return Truss(shape.kind, shape.span, shape.pitch, dimensions)
