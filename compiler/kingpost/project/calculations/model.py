"""An own calculation as it was read: its names resolve, and nothing in it depends on itself."""

from collections.abc import Mapping

from kingpost.calc.units import Unit
from kingpost.project.calculations.parser import Applied, Node, symbols_in
from kingpost.project.diagnostics import Location
from kingpost.project.text import Prose, Text
from kingpost.records import record


@record
class Taken:
    """A value from elsewhere in the project, written subject:value."""

    subject: str
    value: str


@record
class Value:
    name: str  # as typed
    symbol: str
    text: str
    definition: Node | Taken
    unit: Unit | None
    meaning: Text | None
    cited: tuple[Text, ...]  # source and clause
    location: Location

    @property
    def uses(self) -> list[str]:
        return [] if isinstance(self.definition, Taken) else symbols_in(self.definition)


@record
class Inequality:
    name: str
    text: str
    comparison: Applied
    title: Text | None
    cited: tuple[Text, ...]  # its own, else the calculation's
    location: Location


@record
class Calculation:
    id: str
    title: Text | None
    prose: Prose | None
    cited: tuple[Text, ...]
    excluded: Text | None
    values: Mapping[str, Value]  # by symbol, each after those that it uses
    checks: tuple[Inequality, ...]
    location: Location

    @property
    def subjects(self) -> list[str]:
        """Of the values that it takes."""
        return [one.definition.subject for one in self.values.values() if isinstance(one.definition, Taken)]
