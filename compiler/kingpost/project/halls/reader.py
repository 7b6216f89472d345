"""Reads an arch hall, which fills the building."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from kingpost import limits
from kingpost.codes.outline import Outline
from kingpost.project.entry import Entry
from kingpost.project.frames.model import Frame, Hall
from kingpost.project.halls.arch import Arch
from kingpost.project.halls.draft import Draft, TooManyMembers
from kingpost.project.halls.gable import Gable
from kingpost.project.halls.roof import Roof
from kingpost.project.load_path.model import GABLES, ROOF
from kingpost.project.load_path.setting import Setting
from kingpost.project.load_path.strips import is_usable
from kingpost.project.load_path.writing import read_written_out, stated
from kingpost.project.reading import Reading
from kingpost.project.schema.hall import HallPassedOnSpec, HallSpec


def read_hall(reading: Reading, name: str, entry: Entry, setting: Setting) -> Frame | None:
    spec, building = reading.validate(HallSpec, entry), setting.building
    if not setting.declares_building or (building and building.roof != "cylindrical"):
        reading.error(entry.location, 'an arch hall takes its shape from [building], with roof = "cylindrical"')
        return None
    usable = [is_usable(reading, surface, entry, setting) for surface in (ROOF, GABLES)]
    sections = setting.definitions.sections
    if not (spec and building and all(usable) and spec.arches.section in sections):
        return None
    # A faulty section of the purlins has its error when the frame is read.
    purlin_depth = sections[spec.purlins.section].h if spec.purlins.section in sections else 0.0
    arch = Arch(Outline(building), spec.arches, sections[spec.arches.section].h, purlin_depth, spec.purlins.spacing)
    if faults := list(_faults(spec, arch)):
        for keys, fault in faults:
            reading.error(entry.at(*keys), fault)
        return None
    roof = Roof(spec, arch, draft := Draft(entry.location))
    try:
        arches = roof.write()
        for number in (1, len(arches)):
            Gable(roof, number, arches[number - 1]).write()
    except TooManyMembers:
        advice = "check the size of [building], the spacings and the bays"
        reading.error(entry.location, f"the hall has more members than the limit of {limits.MEMBERS}; {advice}")
        return None
    titles = {group: f"part.{group}" for group in draft.groups}
    frame = read_written_out(reading, name, entry.with_value(_written(entry, draft)), setting, titles)
    origin = Hall(
        hinges=spec.arches.hinges,
        bays=spec.bays,
        arch_length=arch.outline.length,
        purlin_spacing=arch.spacing,
        braced_bays=tuple(roof.braced_bays),
        diaphragm=spec.diaphragm is not None,
        knee_braces=spec.knee_braces,
        tabled_length=roof.has_tabled_length,
        inset=arch.inset,
        span=arch.outline.building.width,
        rise=arch.outline.building.rise,
    )
    return frame and replace(frame, strips=tuple(draft.strips), written_out=origin)


def _faults(spec: HallSpec, arch: Arch) -> Iterator[tuple[tuple[str, ...], str]]:
    building = arch.cladding.building
    if building.verge or building.overhang:
        yield (), "the roof of an arch hall ends at its arches; remove the overhang and verge of [building]"
    if not (spec.braces or spec.diaphragm):
        yield (), 'nothing holds the arches upright; give the hall "braces" or a "diaphragm"'
    if spec.braces and max(spec.braces.bays or [1]) > spec.bays:
        yield ("braces", "bays"), f"braces.bays: the hall has {spec.bays} bays"
    if spec.rails and not spec.posts:
        yield ("rails",), 'rails: they span between "posts", which are missing'
    if not arch.section_depth:
        yield ("arches", "section"), "arches.section: an arch is a rectangle of glulam"
    elif not arch.fits:
        yield ("arches",), "arches: with the purlins on them they are too deep for the rise of [building]"
    if arch.purlin_count > limits.HALL_PURLINS:
        yield ("purlins", "spacing"), f"purlins.spacing: this gives more than {limits.HALL_PURLINS} purlins on an arch"


def _written(entry: Entry, draft: Draft) -> dict[str, object]:
    """A rule of the user's replaces the generated one, also that of a design member in the group."""
    own = entry.child("groups").value
    groups = _merged(draft.groups, own) if own is not None else draft.groups

    def not_stated(group: str, rules: Mapping[str, object]) -> dict[str, object]:
        given = entry.child("groups").child(group).given_keys
        return {key: value for key, value in rules.items() if key not in given}

    return {
        **stated(entry, HallPassedOnSpec),
        "nodes": draft.nodes,
        "supports": draft.supports,
        "members": draft.members,
        "panels": draft.panels,
        "groups": groups,
        "design_members": {name: not_stated(*rules) for name, rules in draft.design_members.items()},
    }


def _merged(generated: object, own: object) -> object:
    if not (isinstance(generated, dict) and isinstance(own, dict)):
        return own
    return generated | {key: _merged(generated.get(key), value) for key, value in own.items()}
