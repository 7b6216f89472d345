"""Reads the cases of a capacity table: listed in rows, or all combinations of some values."""

import itertools
import math
from collections.abc import Mapping, Sequence

from kingpost import limits
from kingpost.codes.capacity.kind import Kind
from kingpost.project.capacity.columns import row_model
from kingpost.project.capacity.model import Value
from kingpost.project.diagnostics import Location
from kingpost.project.entry import Entry
from kingpost.project.reading import Reading
from kingpost.project.schema.base import Spec
from kingpost.project.schema.messages import is_misspelt
from kingpost.project.tables.rows import read_items
from kingpost.project.wording import listed, quoted, shown
from kingpost.records import record


@record
class CaseColumns:
    columns: Mapping[str, Sequence[Value]]
    places: Sequence[Location]


def read_cases(reading: Reading, table: Entry, kind: Kind) -> CaseColumns | None:
    fixed, model = table.child("fixed"), row_model(kind)
    constants = model() if fixed.value is None else reading.validate(model, fixed)
    if fixed.value is not None and not isinstance(fixed.value, dict):
        return None
    stated = [one.key for one in kind.inputs if one.key in fixed.given_keys or is_misspelt(one.key, fixed, model)]
    free = [column.key for column in kind.inputs if column.key not in stated]
    if "rows" in table.given_keys:
        cases = _listed(reading, table.child("rows"), row_model(kind, free, stated), free)
    else:
        cases = _combined(reading, table.child("vary"), row_model(kind, (), fixed.given_keys), free)
    if cases is None or constants is None:
        return None
    count = len(cases.places)
    return CaseColumns({**cases.columns, **{key: [getattr(constants, key)] * count for key in stated}}, cases.places)


def _listed(reading: Reading, rows: Entry, model: type[Spec], keys: Sequence[str]) -> CaseColumns | None:
    items = read_items(reading, rows, model)
    if (items.complete or items.entries) and not _count_is_sound(reading, rows, len(items.entries)):
        return None
    specs = [reading.validate(model, entry) for entry in items.entries]
    if not items.complete or not all(specs):
        return None
    columns = {key: [getattr(spec, key) for spec in specs] for key in keys}
    return CaseColumns(columns, [entry.location for entry in items.entries])


def _combined(reading: Reading, vary: Entry, model: type[Spec], keys: Sequence[str]) -> CaseColumns | None:
    """In the order of the keys as written, the last changing fastest."""
    if not isinstance(vary.value, dict):
        reading.error(vary.location, f"vary: expected a table of lists, found {shown(vary.value)}")
        return None
    absent = [key for key in keys if key not in vary.given_keys]
    if missing := [key for key in absent if not is_misspelt(key, vary, model)]:
        reading.error(vary.location, f"no value for {listed(map(quoted, missing))}; add each to vary or to fixed")
    values = {key: found for key in vary.given_keys if (found := _values(reading, vary.child(key), key, model))}
    count = math.prod(map(len, values.values()))
    if absent or len(values) < len(vary.given_keys) or not _count_is_sound(reading, vary, count):
        return None
    columns = zip(*itertools.product(*values.values()), strict=True)
    return CaseColumns(dict(zip(values, columns, strict=True)), [vary.location] * count)


def _values(reading: Reading, entry: Entry, key: str, model: type[Spec]) -> list[Value] | None:
    items = [entry.child(index) for index in range(len(entry.value))] if isinstance(entry.value, list) else [entry]
    if not items:
        reading.error(entry.location, f"{quoted(key)} has an empty list")
    values: dict[Value, None] = {}
    for item in items:
        if spec := reading.validate(model, Entry({key: item.value}, {(): item.location})):
            if getattr(spec, key) in values:
                reading.error(item.location, f"{key}: {shown(item.value)} is listed twice")
            values[getattr(spec, key)] = None
    return list(values) if len(values) == len(items) else None


def _count_is_sound(reading: Reading, source: Entry, count: int) -> bool:
    if count > limits.TABLE_CASES:
        reading.error(
            source.location, f"the table has {count} cases and may have {limits.TABLE_CASES}; divide it into several"
        )
    elif not count:
        reading.error(source.location, "the table has no cases")
    return 0 < count <= limits.TABLE_CASES
