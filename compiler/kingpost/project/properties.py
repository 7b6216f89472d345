"""Reads the materials and sections."""

from kingpost.codes.materials import Material, catalogue, elastic
from kingpost.codes.profile import Profile
from kingpost.codes.sections import Section, general, rectangle, round_bar
from kingpost.project.entry import Entry
from kingpost.project.plausibility.properties import around_base, section_doubts
from kingpost.project.reading import Named, Reading
from kingpost.project.schema.base import keys_of
from kingpost.project.schema.names import catalogue_name
from kingpost.project.schema.properties import (
    PROPERTY_ALIASES,
    DerivedSpec,
    ElasticSpec,
    GeneralSpec,
    MaterialBase,
    RectangleSpec,
    RoundSpec,
    SectionShape,
)
from kingpost.project.wording import listed, quoted

_SECTION_SPECS: dict[str, type[RectangleSpec | RoundSpec | GeneralSpec]] = {
    "rectangle": RectangleSpec,
    "round": RoundSpec,
    "general": GeneralSpec,
}


def read_materials(reading: Reading, named: Named, profile: Profile | None) -> dict[str, Material]:
    """The catalogue together with the project's own materials."""
    usable = dict(catalogue())
    own = {}
    for name, entry in named.entries.items():
        known = catalogue_name(name)
        if known and _is_reserved(catalogue()[known], profile):
            advice = f"choose another name and write base = {quoted(known)}"
            reading.error(entry.location, f"{quoted(name)} is a catalogue material and cannot be redefined; {advice}")
            continue
        if known:
            usable.pop(known, None)
        if material := _material(reading, name, entry):
            own[name] = material
    reading.names.declare("material", {**usable, **named.entries} if named.complete else None)
    return {**usable, **own}


def _is_reserved(material: Material, profile: Profile | None) -> bool:
    """Under other codes a project may have its own T18, which is also a class of EN 338."""
    return material.family != "allowable" or (profile is not None and profile.allowable_stresses)


def _material(reading: Reading, name: str, entry: Entry) -> Material | None:
    if ("base" in entry.given_keys) == ("kind" in entry.given_keys):
        choice = 'either kind = "elastic" or a catalogue material as "base"'
        reading.error(entry.location, f"the material {quoted(name)} must be a table with {choice}")
        return None
    if "base" in entry.given_keys:
        return _derived_material(reading, name, entry)
    spec = reading.validate(ElasticSpec, entry)
    return elastic(name, spec.E, spec.G, spec.density, spec.alpha_T) if spec else None


def _derived_material(reading: Reading, name: str, entry: Entry) -> Material | None:
    spec = reading.validate(DerivedSpec, entry)
    if not (named_base := reading.peek(MaterialBase, entry)):
        return None
    base = catalogue()[named_base.base]
    keys: dict[str, str] = {}
    for key in entry.given_keys:
        if key == "base" or key not in keys_of(DerivedSpec):
            continue
        own_key = PROPERTY_ALIASES.get(key, key)
        if own_key not in base.properties:
            reading.error(entry.at(key), f"{base.name} has no {quoted(key)}; it has {listed(base.properties)}")
        elif own_key in keys:
            reading.error(entry.at(key), f"{quoted(key)} and {quoted(keys[own_key])} are the same property; give one")
        else:
            keys[own_key] = key
    if spec is None:
        return None
    for own_key, key in keys.items():
        if usual := around_base(base, own_key):
            reading.magnitudes.compare(entry, key, getattr(spec, key), usual)
    return base.derive(name, {own_key: getattr(spec, key) for own_key, key in keys.items()})


def read_sections(reading: Reading, named: Named) -> dict[str, Section]:
    reading.names.declare("section", named.names)
    return {name: section for name, entry in named.entries.items() if (section := _section(reading, name, entry))}


def _section(reading: Reading, name: str, entry: Entry) -> Section | None:
    if not (chosen := reading.peek(SectionShape, entry)):
        _report_shape(reading, entry)
        return None
    match reading.validate(_SECTION_SPECS[chosen.shape], entry):
        case RectangleSpec() as spec:
            section = rectangle(name, *spec.size, A_net=spec.A_net)
        case RoundSpec() as bar:
            section = round_bar(name, bar.diameter, bar.A_net)
        case GeneralSpec() as given:
            section = general(name, given.A, given.Iy, given.Iz, given.J, given.Ay, given.Az, given.A_net)
        case _:
            return None
    if section.A_net is not None and section.A_net > section.A * (1 + 1e-9):
        reading.error(entry.at("A_net"), f"A_net: {section.A_net:g} mm2 exceeds the gross area of {section.A:g} mm2")
    reading.add(section_doubts(section, entry))
    return section


def _report_shape(reading: Reading, entry: Entry) -> None:
    """Without a shape the other keys cannot be judged, unless no shape has them."""
    of_some_shape = {key for spec in _SECTION_SPECS.values() for key in keys_of(spec)} - {"shape"}
    reading.validate(SectionShape, entry.without(of_some_shape))
