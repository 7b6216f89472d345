"""The state of one reading: the messages so far, and the names that references may use."""

from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Literal, TypeVar

from pydantic import ValidationError

from kingpost.project.diagnostics import Diagnostic, Location, folded
from kingpost.project.encoding import CODE_PAGES, doubtful_letter, encoding_of
from kingpost.project.entry import Entry
from kingpost.project.files import plain_name, read_bytes, text_of
from kingpost.project.languages import LANGUAGES
from kingpost.project.plausibility.doubts import doubt
from kingpost.project.plausibility.magnitudes import Magnitudes
from kingpost.project.schema.base import Spec, keys_of
from kingpost.project.schema.messages import explain
from kingpost.project.schema.names import Names, read_name
from kingpost.project.text import LanguageTable
from kingpost.project.toml_lines import KeyPath
from kingpost.project.wording import quoted, shown
from kingpost.records import record

S = TypeVar("S", bound=Spec)


@record
class Items:
    """The items of a collection. Where some could not be read, nothing may be reported as absent from it."""

    entries: list[Entry]
    complete: bool = True


@record
class Named:
    """Items by id, and whether every item's id could be read."""

    entries: dict[str, Entry]
    complete: bool = True

    @property
    def names(self) -> Collection[str] | None:
        return self.entries.keys() if self.complete else None


class Reading:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.names = Names()
        self.magnitudes = Magnitudes()
        self._found: list[Diagnostic] = []
        self._tables: dict[tuple[KeyPath, str], Location] = {}
        self.table_rows: dict[tuple[KeyPath, str], Items] = {}  # what was read, by the key and the file it names
        self._in_code_pages: dict[str, tuple[str, str]] = {}  # the text and its page, by file

    def error(self, location: Location, message: str) -> None:
        self._found.append(Diagnostic(location, message))

    def warn(self, location: Location, message: str) -> None:
        self._found.append(Diagnostic(location, message, "warning"))

    def doubt(self, location: Location, kind: str, **values: str | float) -> None:
        """A warning that also reaches the report."""
        self._found.append(doubt(location, kind, **values))

    def add(self, diagnostics: Iterable[Diagnostic]) -> None:
        self._found += diagnostics

    def text(self, name: str) -> str:
        """A text file of the project. Raises FileRefused and Unreadable."""
        content = read_bytes(self.folder, name)
        text = text_of(name, content)
        if (encoding := encoding_of(content)) in CODE_PAGES:
            self._in_code_pages[plain_name(name)] = text, encoding
        return text

    def warn_of_doubtful_letters(self, languages: Collection[str]) -> None:
        """Comes last, since the languages stand in one of these files."""
        for file, (text, page) in self._in_code_pages.items():
            if found := doubtful_letter(text, page, languages):
                self.warn(Location(file, found[0]), found[1])

    def muted(self) -> "Reading":
        """Declares and resolves the same names, but its messages are dropped."""
        twin = Reading(self.folder)
        twin.names = self.names
        return twin

    def diagnostics(self, severity: Literal["error", "warning"]) -> tuple[Diagnostic, ...]:
        found = [*self._found, *self.magnitudes.doubts()] if severity == "warning" else self._found
        return tuple(folded(diagnostic for diagnostic in found if diagnostic.severity == severity))

    def validate(self, model: type[S], entry: Entry) -> S | None:
        """The entry as this model, or None after reporting every fault of its keys and references."""
        try:
            spec = model.model_validate(_located(entry), context=self.names)
        except ValidationError as failure:
            for location, message in explain(failure, model, entry):
                self.error(location, message)
            return None
        self.magnitudes.note(spec, entry)
        return spec

    def peek(self, model: type[S], entry: Entry) -> S | None:
        """Just the keys of this model, reporting nothing, so that a fault elsewhere in the entry stops no check."""
        wanted = {key: entry.value[key] for key in entry.given_keys if key in keys_of(model)}
        try:
            return model.model_validate(_located(entry.with_value(wanted)), context=self.names)
        except ValidationError:
            return None

    def named(self, table: Entry, read_id: Callable[[object], str] = read_name) -> Named:
        """The entries of a TOML table whose keys are ids."""
        if table.value is not None and not isinstance(table.value, dict):
            self.error(table.location, f"{table.path[-1]}: expected a table, found {shown(table.value)}")
            return Named({}, complete=False)
        ids, complete = [], True
        for key in table.given_keys:
            try:
                ids.append((read_id(key), table.child(key)))
            except ValueError as fault:
                self.error(table.at(key), str(fault))
                complete = False
        return Named(self._unique(ids, "id"), complete)

    def by_id(self, items: Items, key: str, what: str, read_id: Callable[[object], str]) -> Named:
        """The items that carry their id under a key. A faulty id is left for validation to report."""
        ids = []
        for entry in items.entries:
            with suppress(ValueError):
                ids.append((read_id(entry.child(key).value), entry))
        return Named(self._unique(ids, what), items.complete and len(ids) == len(items.entries))

    def at_most(self, items: Items, most: int, what: str) -> Items:
        """Beyond the limit none is read any further, and the error stands at the first one too many."""
        if len(items.entries) <= most:
            return items
        self.error(items.entries[most].location, f"there are {len(items.entries)} {what}, and the limit is {most}")
        return Items([], complete=False)

    def claim_table(self, file: str, name: Entry) -> bool:
        """Refuses a file that one list names twice, which would double its loads."""
        claim = (tuple(key for key in name.path if isinstance(key, str)), file)
        if claim in self._tables:
            self.error(name.location, f"{quoted(file)} is already listed at {self._tables[claim]}")
            return False
        self._tables[claim] = name.location
        return True

    @property
    def keys_with_tables(self) -> Collection[KeyPath]:
        return {path for path, _ in self._tables}

    def _unique(self, ids: Iterable[tuple[str, Entry]], what: str) -> dict[str, Entry]:
        entries: dict[str, Entry] = {}
        for name, entry in ids:
            if name in entries:
                self.error(entry.location, f"duplicate {what} {quoted(name)}, first at {entries[name].location}")
            else:
                entries[name] = entry
        return entries


def _located(entry: Entry) -> object:
    """The entry's value, in which each text by language knows its place."""

    def visit(value: object, keys: KeyPath) -> object:
        if type(value) is list:
            return [visit(item, (*keys, index)) for index, item in enumerate(value)]
        if type(value) is not dict:
            return value
        if value and all(key in LANGUAGES and isinstance(words, str) for key, words in value.items()):
            table = LanguageTable(value)
            table.location = entry.at(*keys)
            return table
        return {key: visit(item, (*keys, key)) for key, item in value.items()}

    return visit(entry.value, ())
