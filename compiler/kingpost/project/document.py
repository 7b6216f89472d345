"""Loads project.toml and the files that it includes as one document."""

import re
import tomllib
from typing import Any

from kingpost import limits
from kingpost.project.diagnostics import Location
from kingpost.project.entry import Entry
from kingpost.project.files import FileRefused, Unreadable, plain_name
from kingpost.project.reading import Reading
from kingpost.project.toml_lines import KeyPath, key_lines, line_too_deep
from kingpost.project.toml_slips import doubts, syntax_advice
from kingpost.project.wording import quoted, shown

MAIN_FILE = "project.toml"
FORMAT = 1


def load_document(reading: Reading) -> Entry | None:
    """None if a file could not be loaded, since any check would then report what that file defines as missing."""
    loader = _Loader(reading)
    loader.load(MAIN_FILE, Location(MAIN_FILE), ())
    return Entry(loader.data, loader.places) if loader.complete else None


class _Loader:
    def __init__(self, reading: Reading) -> None:
        self.data: dict[str, Any] = {}
        self.places: dict[KeyPath, Location] = {(): Location(MAIN_FILE)}
        self.complete = True
        self._reading = reading
        self._named_at: dict[str, Location] = {}

    def load(self, name: str, named_at: Location, including: tuple[str, ...]) -> None:
        file = plain_name(name)
        if file in including:
            self._reading.error(named_at, f"the includes form a cycle: {' -> '.join((*including, file))}")
        elif file in self._named_at:
            self._reading.error(named_at, f"{quoted(file)} is already included at {self._named_at[file]}")
        elif len(self._named_at) >= limits.INCLUDED_FILES:
            self._fail(named_at, f"a project may include at most {limits.INCLUDED_FILES} files")
        else:
            self._named_at[file] = named_at
            try:
                text = self._reading.text(name)
                content = parse_toml(file, text)
                self._reading.add(doubts(content, text))
                self._add(content, (*including, file))
            except FileRefused as refusal:
                self._fail(named_at, str(refusal))
            except Unreadable as fault:
                self._fail(fault.location, str(fault))

    def _fail(self, location: Location, message: str) -> None:
        self._reading.error(location, message)
        self.complete = False

    def _add(self, file: Entry, chain: tuple[str, ...]) -> None:
        if len(chain) == 1:
            self._check_format(file.child("format"))
        includes = file.child("include")
        file.value.pop("include", None)
        self._merge(self.data, file)
        for path, location in file.places.items():
            self.places.setdefault(path, location)
        if includes.value is None:
            return
        if not isinstance(includes.value, list) or not all(isinstance(name, str) for name in includes.value):
            raise Unreadable(includes.location, 'include: expected a list of file names, such as ["loads.toml"]')
        for index, name in enumerate(includes.value):
            self.load(name, includes.at(index), chain)

    def _check_format(self, entry: Entry) -> None:
        if entry.value is None:
            self._reading.error(entry.location, f'missing key "format"; begin the file with format = {FORMAT}')
        elif type(entry.value) is not int or entry.value < FORMAT:
            self._reading.error(entry.location, f"format: expected {FORMAT}, found {shown(entry.value)}")
        elif entry.value > FORMAT:
            raise Unreadable(
                entry.location,
                f"format {shown(entry.value)} is newer than this version reads (format {FORMAT}); update Kingpost",
            )

    def _merge(self, target: dict[str, Any], table: Entry) -> None:
        for key in table.given_keys:
            child = table.child(key)
            if key not in target:
                target[key] = child.value
            elif isinstance(target[key], dict) and isinstance(child.value, dict):
                self._merge(target[key], child)
            else:
                dotted = quoted(".".join(map(str, child.path)))
                self._reading.error(child.location, f"{dotted} is already defined at {self.places[child.path]}")


def parse_toml(file: str, text: str) -> Entry:
    if line := line_too_deep(text, limits.TOML_DEPTH):
        raise _too_deep(file, line)
    try:
        data = tomllib.loads(text)
        lines = key_lines(text)
    except ValueError as error:
        raise _syntax_error(file, text, str(error)) from None
    except RecursionError:
        raise _too_deep(file, 1) from None
    for path, line in lines.items():
        if len(path) > limits.TOML_DEPTH:
            raise _too_deep(file, line)
    return Entry(data, {(): Location(file), **{path: Location(file, line) for path, line in lines.items()}})


def _too_deep(file: str, line: int) -> Unreadable:
    message = f"invalid TOML: values are nested too deeply, beyond {limits.TOML_DEPTH} levels"
    return Unreadable(Location(file, line), message)


def _syntax_error(file: str, text: str, message: str) -> Unreadable:
    lines = text.rstrip("\n").split("\n")
    place = re.search(r" \(at (?:line (\d+), column (\d+)|end of document)\)$", message)
    if not place:
        return Unreadable(Location(file), "invalid TOML: a number is too long")
    number = min(int(place[1] or len(lines)), len(lines))
    cause = message[0].lower() + message[1 : place.start()] + (f" (column {place[2]})" if place[2] else "")
    return Unreadable(Location(file, number), f"invalid TOML: {cause}{syntax_advice(lines[number - 1], message)}")
