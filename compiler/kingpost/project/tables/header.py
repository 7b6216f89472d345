"""Matches a table's header to the keys of a schema model."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache, lru_cache
from typing import Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from kingpost.project import units
from kingpost.project.quantities import Measure
from kingpost.project.schema.base import Spec, keys_of, parts_of, table_model
from kingpost.project.schema.names import DECIMAL_CELL, LIST_CELL
from kingpost.project.tables.grid import Row
from kingpost.project.units import unit_factor
from kingpost.project.wording import closest, listed, quoted, suggestion
from kingpost.records import record

HEADER_WITHIN = 30  # rows with content
_LONGEST_TITLE = 100
_MOST_TITLES = 200
_NOTE = re.compile(
    r"(?:notes?|nota|comments?|commenti?o?|remarks?|(?:be|an)merkung(?:en)?|kommentar(?:e|er)?|anmärkning(?:ar)?"
    r"|megjegyzés(?:ek)?)(?:[\W\d_].*)?",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"([^\[(]*)(?:\[(.*)\]|\((.*)\))")
_BEFORE_UNIT = re.compile(r"([^/,]*?) ?(?:/|,| in ) ?(.+)")
_NAMES_OF_ID = ("no", "nr", "number", "node", "nodeno", "member", "memberno")


@record
class Column:
    key: str
    path: tuple[str, ...]  # where its value goes in the item
    unit: str | None
    measure: Measure | None
    is_list: bool
    is_flag: bool
    is_number: bool  # a plain one
    takes_decimals: bool
    is_required: bool
    is_force: bool  # a force or moment that is zero when absent
    options: Mapping[str, str]  # the words that it takes, by their squeezed spelling

    def option(self, word: str) -> str:
        return self.options.get(_squeezed(word), word) if self.options else word


@record
class Header:
    columns: dict[int, Column]  # by position
    ignored: frozenset[int]
    faults: list[str]


@cache
def _column_fields(model: type[Spec]) -> Mapping[str, tuple[tuple[str, ...], FieldInfo]]:
    """A key that takes a table has a column for each key of that table, such as spring_start_My."""
    fields: dict[str, tuple[tuple[str, ...], FieldInfo]] = {}
    for key, field in keys_of(model).items():
        if inner := table_model(field):
            fields |= {f"{key}_{name}": ((key, name), part) for name, part in keys_of(inner).items()}
        else:
            fields[key] = ((key,), field)
    return fields


def count_keys(row: Row, model: type[Spec]) -> int:
    return len(_keys_in(row, model))


def is_complete_header(row: Row, model: type[Spec]) -> bool:
    return (keys := _keys_in(row, model)) >= set(_required(model)) and bool(keys)


def resembles_header(row: Row, model: type[Spec]) -> bool:
    """It has all required columns, or no more than one that is not known."""
    count, titles = count_keys(row, model), [title for title in _titles(row).values() if not _NOTE.fullmatch(title)]
    return count > 1 and (count >= len(titles) - 1 or is_complete_header(row, model))


def _keys_in(row: Row, model: type[Spec]) -> set[str]:
    titles = _titles(replace(row, cells=row.cells[:_MOST_TITLES])).values()
    return {_split_title(title, model)[0] for title in titles} & _column_fields(model).keys()


def _required(model: type[Spec]) -> list[str]:
    return [key for key, field in keys_of(model).items() if field.is_required()]


def _titles(row: Row) -> dict[int, str]:
    return {index: " ".join(str(cell).split()) for index, cell in enumerate(row.cells) if cell != ""}


def with_units(header: Header, row: Mapping[int, str]) -> Header:
    """Adds those of a row under the header."""
    columns, faults = dict(header.columns), list(header.faults)
    for index, unit in row.items():
        column = columns[index]
        assert column.measure
        try:
            factor = unit_factor(unit, column.measure.dimension)
            if column.unit and unit_factor(column.unit, column.measure.dimension) != factor:
                raise ValueError(f"its header says {quoted(column.unit)}, but the row of units {quoted(unit)}")
        except ValueError as fault:
            faults.append(f"column {quoted(column.key)}: {fault}")
        columns[index] = replace(column, unit=unit)
    return Header(columns, header.ignored, faults)


def read_header(row: Row, model: type[Spec]) -> Header:
    keys, required, titles = _column_fields(model), _required(model), _titles(row)
    if len(titles) > _MOST_TITLES:
        return Header({}, frozenset(), [f"the header has {len(titles)} columns, and the limit is {_MOST_TITLES}"])
    ignored = frozenset(index for index, title in titles.items() if _NOTE.fullmatch(title))
    split = {index: _split_title(title, model) for index, title in titles.items() if index not in ignored}
    if not any(key in keys for key, _ in split.values()):
        found = listed(map(quoted, titles.values()))
        advice = "separated by commas, semicolons or tabs"
        return Header({}, ignored, [f"no row names the columns ({listed(required or keys)}), {advice}; found {found}"])
    columns: dict[int, Column] = {}
    faults: list[str] = []
    named: set[str | None] = set()
    for index, (key, unit) in split.items():
        title = quoted(titles[index])
        if key not in keys:
            meant = closest(key, keys) or closest(key.rpartition("_")[0], keys)
            advice = "" if meant else '; a column whose name begins with "note" is ignored'
            faults.append(f"unknown column {title}{suggestion(meant or key, keys)}{advice}")
            named.add(meant)
        elif any(column.key == key for column in columns.values()):
            faults.append(f"the column {title} gives {quoted(key)} a second time")
        else:
            named.add(key)
            try:
                columns[index] = _column(model, key, unit)
            except ValueError as fault:
                faults.append(f"column {title}: {fault}")
    faults += [f"missing column {quoted(key)}" for key in required if key not in named]
    forces = [key for key in keys if _column(model, key, None).is_force]
    if forces and not faults and not any(column.measure for column in columns.values()):
        faults.append(f"no column gives a force; add one of {listed(forces)}")
    return Header(columns, ignored, faults)


def _squeezed(name: str) -> str:
    return re.sub(r"[ _.-]", "", name).casefold()


@cache
def _keys_by_spelling(model: type[Spec]) -> Mapping[str, str]:
    others = dict.fromkeys(_NAMES_OF_ID, "id") if "id" in _required(model) else {}
    return others | {_squeezed(key): key for key in _column_fields(model)}


@lru_cache(maxsize=4096)
def _split_title(title: str, model: type[Spec]) -> tuple[str, str | None]:
    """The key and unit in x [m], x (m), x_m, x/m or x in m."""
    keys = _keys_by_spelling(model)
    if len(title) > _LONGEST_TITLE:
        return title, None
    if match := _BRACKETED.fullmatch(title):
        name, unit = match[1].strip(" _"), (match[2] or match[3] or "").strip(" -–")
        return keys.get(_squeezed(name), name.replace(" ", "_").casefold()), unit or None
    match = _BEFORE_UNIT.fullmatch(title)
    if match and (key := keys.get(_squeezed(match[1]))) and units.is_unit(match[2]):
        return key, match[2]
    words = re.split(r"[ _]", title.lstrip("# "))
    # The longest key first, so that line_end_kN_per_m is not taken for a unit of line.
    for count in range(min(len(words), 4), 0, -1):
        key = keys.get(_squeezed("".join(words[:count])))
        if key and count == len(words):
            return key, None
        if key and _column(model, key, None).measure:
            return key, " ".join("/" if word.casefold() == "per" else word for word in words[count:])
    return "_".join(words).casefold(), None


@lru_cache(maxsize=1024)
def _column(model: type[Spec], key: str, unit: str | None) -> Column:
    path, field = _column_fields(model)[key]
    parts = list(parts_of(field))
    measure = next((part for part in parts if isinstance(part, Measure)), None)
    if unit and not measure:
        raise ValueError("it takes no unit")
    if unit and measure:
        unit_factor(unit, measure.dimension)
    words = [word for part in parts if get_origin(part) is Literal for word in get_args(part)]
    words += ["fixed", "pinned"] if key == "hold" else []
    takes_decimals = DECIMAL_CELL in parts
    return Column(
        key,
        path,
        unit,
        measure,
        is_list=LIST_CELL in parts,
        is_flag=bool in parts,
        is_number=float in parts and not measure and not takes_decimals and str not in parts,
        takes_decimals=takes_decimals,
        is_required=field.is_required(),
        is_force=measure is not None and measure.dimension in (units.FORCE, units.MOMENT) and field.default == 0,
        options={_squeezed(word): word for word in words},
    )
