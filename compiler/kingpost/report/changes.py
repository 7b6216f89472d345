"""The chapter of changes since an issued revision, and the marks that point to them."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from markupsafe import Markup

from kingpost.calc.verification import Status
from kingpost.history.changes import Changes, Governing
from kingpost.history.revisions import Edition
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html

MOST_ROWS = 60  # of one table; the rest is counted, and `kingpost diff` lists it
_NOTHING = "–"


class ChangesChapter:
    def __init__(self, edition: Edition, changes: Changes, words: Wording) -> None:
        assert edition.base is not None
        self.base, self.changes, self.words = edition.base, changes, words
        self._numbers = {name: number for one in edition.revisions for name, number in one.numbers.items()}

    def mark(self, position: str | None) -> str:
        """Nothing for a position that is as it was."""
        presence = self.changes.positions.get(position or "")
        return self.words.plain(f"changes.mark.{presence}", revision=self.base.name) if presence else ""

    @property
    def removed_positions(self) -> list[str]:
        names = [name for name, presence in self.changes.positions.items() if presence == "removed"]
        return [f"{self._former_mark(name)} {name}".lstrip() for name in names]

    def _former_mark(self, name: str) -> str:
        return self.words.plain("position.mark", number=self._numbers[name]) if name in self._numbers else ""

    @property
    def has_no_cause(self) -> bool:
        return not (self.changes.inputs or self.changes.texts)

    @cached_property
    def tables(self) -> Mapping[str, Table]:
        """By the name of their message, in the order of their importance."""
        found = {
            "verdicts": self._verdicts(),
            "inputs": self._inputs(),
            "utilisations": self._utilisations(),
            "combinations": self._combinations(),
            "foundations": self._foundations(),
        }
        return {name: table for name, table in found.items() if table.rows}

    def _table(self, subjects: Sequence[str], rows: Sequence[Sequence[str]], numeric: bool = False) -> Table:
        t = self.words
        states = [
            Column(t("changes.before", revision=self.base.name), numeric=numeric),
            Column(t("changes.now"), numeric=numeric),
        ]
        return Table([*(Column(t(key), numeric=False) for key in subjects), *states], rows)

    def _verdicts(self) -> Table:
        """With the verifications that came or went, unless they came as passes or went with their position."""
        changes, verdict = self.changes, self._verdict
        rows: list[tuple[str, str, str]] = [
            (one.id, verdict(one.old_status, one.old_utilisation), verdict(one.new_status, one.new_utilisation))
            for one in changes.verdicts
        ]
        added = [one for one in changes.added if one.status is not Status.PASS]
        rows += [(one.id, _NOTHING, verdict(one.status, one.utilisation)) for one in added]
        removed = [one for one in changes.removed if changes.positions.get(_position(one.id)) != "removed"]
        rows += [(one.id, verdict(one.status, one.utilisation), _NOTHING) for one in removed]
        return self._table(["check"], rows)

    def _verdict(self, status: Status, utilisation: float | None) -> Markup:
        html = Markup('<span class="status {}">{}</span>').format(status, self.words(f"status.{status}"))
        if utilisation is None:
            return html
        return html + Markup(", {}&nbsp;=&nbsp;{}").format(symbol_html("η"), self.words.utilisation(utilisation))

    def _inputs(self) -> Table:
        rows = [(one.path, one.old or _NOTHING, one.new or _NOTHING) for one in self.changes.inputs]
        return self._table(["changes.input"], rows)

    @cached_property
    def _most_utilised(self) -> list[str]:
        """Of the verifications that moved, one for each position and kind of check."""
        found: dict[tuple[str, str], str] = {}
        for one in sorted(self.changes.utilisations, key=lambda one: -(one.new or 0)):
            found.setdefault((_position(one.id), one.id.rpartition("/")[2]), one.id)
        return list(found.values())

    def _utilisations(self) -> Table:
        by_id = {one.id: one for one in self.changes.utilisations}
        rows = [
            (name, *(_NOTHING if value is None else self.words.utilisation(value, 3) for value in by_id[name][1:]))
            for name in self._most_utilised
        ]
        return self._table(["check"], [row for row in rows if row[1] != row[2]], numeric=True)

    def _combinations(self) -> Table:
        listed = {*self._most_utilised, *(one.id for one in self.changes.verdicts)}
        moved = [one for one in self.changes.combinations if one.id in listed]
        return self._table(["check"], [(one.id, self._governing(one.old), self._governing(one.new)) for one in moved])

    def _governing(self, one: Governing) -> str:
        return f"{one.id}: {self.words.sum(one.factors.items())}" if one.factors else one.id

    def _foundations(self) -> Table:
        rows = [
            (one.support, _component(one.component), self._range(one.old), self._range(one.new))
            for one in self.changes.foundations
        ]
        return self._table(["support", "changes.component"], rows, numeric=True)

    def _range(self, values: tuple[float, float] | None) -> str:
        return " … ".join(self.words.fixed(value, 2) for value in values) if values else _NOTHING


def _position(verification: str) -> str:
    return verification.partition("/")[0]


def _component(key: str) -> Markup:
    """Fz_kN_per_m as the tables of the foundations head it."""
    name, _, unit = key.partition("_")
    return Markup("{} [{}]").format(symbol_html(f"{name[0]}_{name[1].upper()},d"), unit.replace("_per_", "/"))
