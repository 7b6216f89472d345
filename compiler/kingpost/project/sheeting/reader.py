"""Reads [sheeting.NAME]."""

from kingpost.codes.outline import Outline
from kingpost.codes.sheeting.sheet import Sheet
from kingpost.project.entry import Entry
from kingpost.project.frames.model import Beam, DesignRules, Frame, Hall, Node, Support
from kingpost.project.load_path.connect import connect
from kingpost.project.load_path.model import ROOF
from kingpost.project.load_path.setting import Setting
from kingpost.project.load_path.strips import is_usable
from kingpost.project.load_path.writing import exactly
from kingpost.project.prose import read_prose
from kingpost.project.reading import Reading
from kingpost.project.schema.sheeting import SheetingSpec
from kingpost.project.sheeting.layout import Fault, lay_out, sheets_of
from kingpost.project.sheeting.loads import read_area_loads
from kingpost.project.sheeting.model import WIDTH, Sheeting
from kingpost.project.sheeting.strip import GROUP, centre_line, members_of, own_weight, places_in_sheets
from kingpost.project.sheets import resolve_sheet
from kingpost.project.text import Text
from kingpost.project.wording import quoted

_PINNED = frozenset({"ux", "uz"})  # every support, so that a curved sheet does not act as an arch
_PAST_THE_RIDGE = 50.0  # mm


def read_sheeting(reading: Reading, name: str, entry: Entry, setting: Setting) -> Frame | None:
    spec = reading.validate(SheetingSpec, entry)
    sheet = resolve_sheet(reading, setting.sheets, spec, entry) if spec else None
    if not (spec and sheet) or (spec.on and spec.on not in setting.positions):
        return None
    if setting.declares_building and not is_usable(reading, ROOF, entry, setting):
        return None
    try:
        _check_loading(spec, setting)
        carrier = _carrier(spec.on, setting) if spec.on else None
        frame = _strip(reading, name, entry, spec, sheet, setting, carrier)
    except Fault as fault:
        key, cause = fault.args
        reading.error(entry.at(key), f"{key}: {cause}")
        return None
    standing = {"spacing": exactly(WIDTH), "patterns": spec.patterns}
    standing |= {"carried_elsewhere": spec.carried_elsewhere.as_written} if spec.carried_elsewhere else {}
    if building := setting.building:
        on_the_left = max(node.position[0] for node in frame.nodes.values()) <= building.width / 2 + _PAST_THE_RIDGE
        by_default = carrier.mirrored if carrier else building.roof == "duopitch" and on_the_left
        standing |= {"carries": {GROUP: ROOF}, "mirrored": by_default if spec.mirrored is None else spec.mirrored}
    return connect(reading, frame, entry.with_value(standing), setting)


def _check_loading(spec: SheetingSpec, setting: Setting) -> None:
    if not (setting.declares_building or spec.loads or spec.on):
        raise Fault("loads", "without [building] nothing else loads the sheeting; give its area loads")
    imposed = setting.surfaces[ROOF].imposed if setting.building else None
    if imposed and imposed.Q_k.value and not (spec.point_load_width or spec.excluded):
        force = f"{float(imposed.Q_k.value) / 1000:g} kN"
        raise Fault("point_load_width", f"give the width of sheet that shares the roof's Q_k of {force}, up to 1 m")


def _carrier(name: str, setting: Setting) -> Frame:
    carrier = setting.positions[name]
    is_row = isinstance(carrier.written_out, Beam) and carrier.row is not None and carrier.row.axis == 0
    if not (is_row or isinstance(carrier.written_out, Hall)) or not any(one.surface == ROOF for one in carrier.strips):
        advice = 'a single purlin takes one of its supports with "takes"'
        raise Fault("on", f"{quoted(name)} is neither an arch hall nor a row of purlins under the roof; {advice}")
    for other in setting.positions.values():
        if other.sheeting and other.sheeting.on == name:
            raise Fault("on", f"{quoted(other.id)} already lies on {quoted(name)}")
    return carrier


def _strip(
    reading: Reading, name: str, entry: Entry, spec: SheetingSpec, sheet: Sheet, setting: Setting, carrier: Frame | None
) -> Frame:
    outline, location = Outline(setting.building) if setting.building else None, entry.location
    layout = lay_out(spec, outline, carrier)
    line, spans_per_sheet = centre_line(layout, outline, spec.pitch), sheets_of(spec, len(layout.spans))
    weighs = any(case.self_weight for case in setting.definitions.cases.values())
    if spec.coil_width and not weighs:
        raise Fault("coil_width", "no case has self_weight = true, so the sheet's weight would be lost")
    if weighs and not (setting.building or spec.coil_width) and sheet.weight is None:
        reading.doubt(location, "weightless_sheet")
    sheeting = Sheeting(
        sheet=sheet,
        position=spec.position,
        spans=layout.spans,
        overhangs=layout.overhangs,
        spans_per_sheet=spans_per_sheet,
        place_in_sheet=places_in_sheets(layout, spans_per_sheet),
        on=spec.on,
        deflection=spec.deflection,
        point_load_width=spec.point_load_width,
        bearing=min(filter(None, (spec.bearing, _purlin_width(carrier) if carrier else None)), default=None),
        weight=own_weight(sheet, spec.coil_width) if weighs else None,
    )
    return Frame(
        id=name,
        title=spec.title,
        prose=read_prose(reading, spec.prose, entry.child("prose")) if spec.prose else None,
        plane="XZ",
        shear_deformation=False,
        nodes={node: Node(node, (x, 0.0, z), location) for node, (x, z) in line.nodes.items()},
        supports={node: Support(node, _PINNED, {}, location) for node in line.supports},
        members=members_of(line, sheeting, spec.excluded, location),
        panels={},
        groups={GROUP: DesignRules(location, Text({"": GROUP}, "part.sheet"))},
        design_members={},
        loads=tuple(read_area_loads(reading, entry.child("loads"), line, setting.definitions.cases)),
        location=location,
        sheeting=sheeting,
    )


def _purlin_width(carrier: Frame) -> float:
    return min(carrier.members[one.members[0]].section.b for one in carrier.strips if one.surface == ROOF)
