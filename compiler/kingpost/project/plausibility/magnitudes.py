"""Compares every quantity that is read with its usual range."""

from collections.abc import Hashable, Iterator, Mapping
from functools import cache

from kingpost.project.diagnostics import Diagnostic
from kingpost.project.entry import Entry, Generated
from kingpost.project.plausibility.doubts import doubt, unusual
from kingpost.project.plausibility.ranges import Usual, usual_range
from kingpost.project.quantities import Cell, Measure
from kingpost.project.schema.base import Spec, parts_of, table_model
from kingpost.project.schema.properties import MaterialBase
from kingpost.records import record

_ROUNDING = 1e-9


@record
class Stated:
    owner: Entry
    key: str
    value: float  # in the unit of its range
    usual: Usual

    @property
    def share_of_least(self) -> float:
        return abs(self.value) / self.usual.least

    def doubt(self) -> Diagnostic:
        name = ".".join(key for key in (*self.owner.path, self.key) if isinstance(key, str))
        return unusual(self.owner.at(self.key), name, self.value, self.usual)


class Magnitudes:
    def __init__(self) -> None:
        self._outside: list[Stated] = []
        self._greatest_loads: dict[Hashable, Stated] = {}

    def note(self, spec: Spec, entry: Entry) -> None:
        if isinstance(spec, MaterialBase):  # compared with its base instead
            return
        for name, (key, usual, is_vector) in _ranges(type(spec)).items():
            if name not in spec.model_fields_set:
                continue
            value = getattr(spec, name)
            if isinstance(value, Spec):
                self.note(value, entry.child(key))
            elif usual:
                numbers = [one for one in (value if isinstance(value, tuple | list) else [value]) if type(one) is float]
                for number in [max(numbers, key=abs)] if is_vector else numbers:
                    self._compare(Stated(entry, key, number / usual.factor, usual), getattr(spec, "case", None))

    def compare(self, owner: Entry, key: str, value: float, usual: Usual) -> None:
        """For a value in internal units that no schema model holds."""
        self._compare(Stated(owner, key, value / usual.factor, usual), None)

    def doubts(self) -> Iterator[Diagnostic]:
        yield from (one.doubt() for one in self._outside)
        for one in self._greatest_loads.values():
            if not one.value:
                yield doubt(one.owner.location, "zero_load")
            elif one.share_of_least < 1 - _ROUNDING:
                yield one.doubt()

    def _compare(self, stated: Stated, case: str | None) -> None:
        usual, size, owner = stated.usual, abs(stated.value), stated.owner
        typed = owner.value.get(stated.key) if isinstance(owner.value, dict) else None
        if usual.is_load:
            # A table has its unit in the header, and a load that is shared out among members keeps its line.
            within = None if isinstance(typed, Generated) else owner.path
            together = (owner.location.file, case) if isinstance(typed, Cell) else (owner.location, within)
            greatest = self._greatest_loads.setdefault(together, stated)
            if stated.share_of_least > greatest.share_of_least:
                self._greatest_loads[together] = stated
        elif isinstance(typed, Generated):  # what it was made from has been compared
            return
        if size > usual.most * (1 + _ROUNDING) or (not usual.is_load and 0 < size < usual.least * (1 - _ROUNDING)):
            self._outside.append(stated)


@cache
def _ranges(model: type[Spec]) -> Mapping[str, tuple[str, Usual | None, bool]]:
    """For each field with a range or a table in it: its key, that range, and whether it is a vector."""
    ranges = {}
    for name, field in model.model_fields.items():
        key, measure = field.alias or name, next((one for one in parts_of(field) if isinstance(one, Measure)), None)
        if (usual := usual_range(key, measure)) or table_model(field):
            ranges[name] = key, usual, measure is not None and measure.count == 3
    return ranges
