"""Finds the order in a table's cases: which inputs vary, which matter to a result, and which can head columns."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from kingpost.project.capacity.model import Value
from kingpost.records import record


@record
class Grid:
    columns: Mapping[str, Sequence[Value]]
    keys: tuple[str, ...]  # of the inputs that tell its cases apart
    cases: Sequence[int]

    @classmethod
    def of(cls, columns: Mapping[str, Sequence[Value]], count: int) -> "Grid":
        return cls(columns, tuple(key for key, values in columns.items() if len(set(values)) > 1), range(count))

    def values(self, key: str) -> list[Value]:
        """Numbers rise; words keep the order given."""
        found = list(dict.fromkeys(self.columns[key][case] for case in self.cases))
        return found if isinstance(found[0], str) else sorted(found)

    def lines(self, key: str) -> list[list[int]]:
        """The cases that differ in this input alone, in the order of its values."""
        rank = {value: index for index, value in enumerate(self.values(key))}
        others = [self.columns[other] for other in self.keys if other != key]
        lines = defaultdict(list)
        for case in self.cases:
            lines[tuple([column[case] for column in others])].append(case)
        return [sorted(line, key=lambda case: rank[self.columns[key][case]]) for line in lines.values()]

    def spans(self, key: str) -> bool:
        """Whether every line has each value of this input once."""
        values, column = self.values(key), self.columns[key]
        return all([column[case] for case in line] == values for line in self.lines(key))

    def across(self, preferred: Sequence[str | None]) -> str | None:
        """The input that heads the columns; None where the cases form no matrix."""
        ranked = sorted(self.keys, key=lambda key: (isinstance(self.columns[key][0], str), -len(self.values(key))))
        candidates = [key for key in (*preferred, *ranked) if key in self.keys and len(self.keys) > 1]
        return next((key for key in candidates if key and self.spans(key)), None)

    def reduced(self, results: Sequence[str]) -> "Grid":
        """Without the inputs that change none of these results, one for each case."""
        grid = self
        for key in self.keys:
            lines = grid.lines(key)
            if all(results[case] == results[line[0]] for line in lines for case in line) and grid.spans(key):
                kept = tuple(other for other in grid.keys if other != key)
                grid = Grid(self.columns, kept, [line[0] for line in lines])
        return grid
