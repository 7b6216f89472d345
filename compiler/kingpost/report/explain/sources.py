"""Where a quantity comes from, as far as that is the same for every kind of part."""

from collections.abc import Iterable, Iterator

from kingpost.calc.clause import Clause
from kingpost.calc.terms import Quantity
from kingpost.codes.materials import Material
from kingpost.codes.profile import OVERRIDDEN
from kingpost.codes.sections import Section
from kingpost.codes.sheeting.sheet import Sheet
from kingpost.project.schema.properties import PROPERTY_ALIASES
from kingpost.project.toml_lines import KeyPath
from kingpost.report.explain.citations import same
from kingpost.report.explain.desk import Desk
from kingpost.report.explain.model import Citation, Source

_OF_RECTANGLES = {"b": "b", "h": "h", "A": "A", "I_y": "Iy", "I_z": "Iz", "I_tor": "J", "A_net": "A_net"}
_SECTION_VALUES = _OF_RECTANGLES | {"W_y": "Wy", "W_z": "Wz", "W_tor": "Wt", "i_y": "iy", "i_z": "iz"}
_OF_OWN_SHEETS = {
    "M_Rd,sag": "M_Rd_sagging",
    "M_Rd,hog": "M_Rd_hogging",
    "I_eff,sag": "I_eff_sagging",
    "I_eff,hog": "I_eff_hogging",
    "V_Rd": "V_Rd",
    "R_end,Rd": "R_Rd_end",
    "R_int,Rd": "R_Rd_inner",
}


def general_source(desk: Desk, quantity: Quantity, duration: str | None = None, *chosen_at: KeyPath) -> Source:
    """`chosen_at` are keys that may name the material."""
    t, source = desk.words, quantity.source
    if quantity.key[:1] == ("materials",):
        return material_source(desk, desk.project.materials[quantity.key[1]], quantity.key[2], *chosen_at)
    key = quantity.key[1] if quantity.key else _parameter_by_combination(desk, quantity, duration)
    if key and key in desk.project.profile.replaced:
        return Source(t.plain(f"source.{OVERRIDDEN}"), desk.written.cite(*_parameter_paths(desk, ("parameters",), key)))
    if isinstance(source, Clause):
        author = t.plain("source.code" if source.is_code else "source.maker")
        return Source(f"{author}: {t.cite(source)}", is_published=True)
    return Source(t.plain(f"source.{source}") if f"source.{source}" in t else source or t.plain("source.model"))


def stated(desk: Desk, quantity: Quantity, *paths: KeyPath) -> Source | None:
    citations = desk.written.holding(quantity, *paths)
    return Source(desk.words.plain("source.stated"), citations) if citations else None


def material_source(desk: Desk, material: Material, key: str, *chosen_at: KeyPath) -> Source:
    t, written, own = desk.words, desk.written, ("materials", material.name)
    name = f"{t.plain('source.material')} {material.name}"
    spellings = [key, *(alias for alias, meant in PROPERTY_ALIASES.items() if meant == key)]
    if citations := written.cite(*((*own, one) for one in spellings)):
        return Source(name, citations)
    catalogue = ", ".join(filter(None, [t.plain("explain.catalogue"), material.base, material.standard]))
    choice = [path for path in chosen_at if str(written.get(path)).casefold() == material.name.casefold()]
    return Source(f"{name} ({catalogue})", written.cite(*choice[:1], (*own, "base")))


def section_source(desk: Desk, quantity: Quantity, sections: Iterable[Section]) -> Source | None:
    """The first of these whose size, as the project states it, gives the value."""
    if (name := _SECTION_VALUES.get(quantity.symbol)) is None:
        return None
    for section in (desk.project.sections[one.stated_name] for one in sections):
        if same(section.value(name), float(quantity.value)):
            path = ("sections", section.name)
            keys = ("A_net",) if name == "A_net" else ("size", "diameter", name)
            label = f"{desk.words.plain('source.section')} {section.name}"
            return Source(label, desk.written.cite(*((*path, key) for key in keys)))
    return None


def sheet_source(desk: Desk, quantity: Quantity, sheet: Sheet, position: str, chosen: list[Citation]) -> Source | None:
    """Of a resistance or a stiffness. `chosen` are the lines that name the sheet."""
    own = ("sheets", sheet.profile)
    if quantity.source == "sheet_section":
        return Source(desk.words.plain("source.sheet_section"), [*chosen, *desk.written.cite(own)])
    if quantity.symbol not in (*_OF_OWN_SHEETS, "M_Rd", "I_eff"):
        return None
    if sheet.origin == "catalogue":
        catalogue = f"{desk.words.plain('explain.catalogue')}, {desk.words.cite(quantity.source)}"
        return Source(f"{sheet.profile} ({catalogue})", chosen)
    return stated(desk, quantity, (*own, position, _OF_OWN_SHEETS.get(quantity.symbol, "")))


def code_lines(desk: Desk) -> list[Citation]:
    return desk.written.cite(*(("project", key) for key in ("code", "service_class", "safety_class")))


def _parameter_by_combination(desk: Desk, quantity: Quantity, duration: str | None) -> str | None:
    """These are gathered into arrays over the combinations, and so know no key of their own."""
    keys = {"k_mod": f"k_mod.{desk.project.service_class}.{duration}", "k_e": "exceptional_increase"}
    key, parameters = keys.get(quantity.symbol), desk.project.profile.parameters.unnoted
    return key if key and key in parameters and same(parameters[key], float(quantity.value)) else None


def _parameter_paths(desk: Desk, table: KeyPath, key: str) -> Iterator[KeyPath]:
    """A dotted name may be one quoted key, or tables within tables."""
    for name in desk.written.get(table):
        if name == key:
            yield (*table, name)
        elif key.startswith(f"{name}."):
            yield from _parameter_paths(desk, (*table, name), key.removeprefix(f"{name}."))
