"""The table of sections, and their sizes in words."""

import math
from collections.abc import Sequence

from kingpost.calc.units import CM2, CM3, CM4, MM
from kingpost.codes.sections import Section
from kingpost.positions.results import natural_key
from kingpost.project.frames.model import Member
from kingpost.report.basis.chapter import Basis
from kingpost.report.tables import Column, Table
from kingpost.report.wording import NO_BREAK_SPACE, Wording, symbol_html

_SECTION_COLUMNS = (  # symbol, property, unit, decimals
    ("A", "A", CM2, 2),
    ("A_net", "A_net", CM2, 2),
    ("I_y", "Iy", CM4, 1),
    ("I_z", "Iz", CM4, 1),
    ("I_tor", "J", CM4, 1),
    ("W_y", "Wy", CM3, 1),
    ("W_z", "Wz", CM3, 1),
    ("W_tor", "Wt", CM3, 1),
    ("i_y", "iy", MM, 2),
    ("i_z", "iz", MM, 2),
)


def section_table(basis: Basis) -> Table:
    t = basis.words
    columns = [Column(t("section"), numeric=False), Column(t("size"), MM.label, numeric=False)]
    columns += [Column(symbol_html(symbol), unit.label) for symbol, _, unit, _ in _SECTION_COLUMNS]
    sections = {member.section.listed_name: member.section for member in basis.members}
    rows = []
    for name, section in sorted(sections.items(), key=lambda item: natural_key(item[0])):
        if name != section.name:
            alike = [member for member in basis.members if member.section.listed_name == name]
            rows.append([name, sizes(alike, t), *[""] * len(_SECTION_COLUMNS)])
            continue
        values = [(section.value(key), unit, decimals) for _, key, unit, decimals in _SECTION_COLUMNS]
        cells = ["" if math.isnan(value) else t.fixed(value, decimals, unit) for value, unit, decimals in values]
        rows.append([name, section_size(section, t), *cells])
    return Table(columns, rows).without_empty_columns()


def section_size(section: Section, words: Wording) -> str:
    if section.shape == "general":
        return ""
    b, h = words.number(section.b), words.number(section.h)
    return f"Ø\u00a0{b}" if section.shape == "round" else f"{b}\u00a0×\u00a0{h}"


def sizes(members: Sequence[Member], t: Wording) -> str:
    """Of members with one section, whose depth may vary."""
    depths = [depth for one in members for depth in (one.shaping.depths if one.shaping else [one.section.h])]
    if min(depths) == max(depths):
        return section_size(members[0].section, t) or members[0].section.name
    return f"{t.number(members[0].section.b)} × {t.fixed(min(depths), 0)}…{t.fixed(max(depths), 0)}".replace(
        " ", NO_BREAK_SPACE
    )
