"""Turns a choice of sections into changes of the project's files."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import count

from kingpost.project.diagnostics import Location
from kingpost.project.entry import Entry
from kingpost.project.frames.model import Member
from kingpost.project.model import Project
from kingpost.project.schema.names import read_name, read_word
from kingpost.project.tables.source import file_and_sheet, is_workbook
from kingpost.project.toml_lines import KeyPath
from kingpost.sizing.candidates import Candidate
from kingpost.sizing.source_text import decoded, encoded
from kingpost.sizing.table_edit import csv_with_sections, workbook_with_sections
from kingpost.sizing.targets import Target
from kingpost.sizing.toml_edit import leaves, with_section, with_values

Choice = Mapping[Target, Candidate]  # a group that is not in it stays as it is
Slot = KeyPath | Location  # where a section is named: a key, or a row of a table
_QUOTED_SECTION = re.compile(r"\s*sections\.(.+?)\s*:")


@dataclass
class Edit:
    values: dict[KeyPath, str] = field(default_factory=dict)
    rows: dict[Location, str] = field(default_factory=dict)
    added: dict[str, tuple[Candidate, str]] = field(default_factory=dict)  # each with the section that it follows
    left_behind: dict[KeyPath, str] = field(default_factory=dict)  # joints and calculations that keep an old section


class Editor:
    def __init__(self, project: Project, document: Entry, sources: Mapping[str, bytes]) -> None:
        self.project, self.document, self.sources = project, document, sources
        self._mentions: dict[str, set[Slot]] = defaultdict(set)
        self._quotes: dict[str, dict[KeyPath, str]] = defaultdict(dict)  # by own calculations
        self._inline: dict[tuple[str | int, str], KeyPath] = {}  # by frame and member
        for path, value in leaves(document.value):
            if path[-1] == "section" or (path[0] == "trusses" and path[2:3] == ("sections",)):
                self._mentions[_name(value)].add(path)
            elif path[0] == "calculations" and (quote := _QUOTED_SECTION.match(str(value))):
                self._quotes[quote[1]][path] = str(value)
            elif path[0] == "frames" and path[2] == "members" and path[4:] == ("id",):
                self._inline[_name(path[1]), read_word(value)] = (*path[:4], "section")
        for frame in project.frames.values():
            for member in frame.members.values() if not (frame.truss or frame.written_out or frame.sheeting) else ():
                self._mentions[member.section.stated_name].add(self._slot(frame.id, member))

    def edit_for(self, choice: Choice) -> Edit:
        edit, wanted = Edit(), defaultdict[str, dict[Slot, Candidate]](dict)
        for target, candidate in choice.items():
            for member in target.members(self.project.frames[target.position]):
                if not self.is_same(member.section.stated_name, candidate):
                    wanted[member.section.stated_name][target.key or self._slot(target.position, member)] = candidate
        kept = {one.section.name for one in choice.values() if one.named}
        for old, slots in wanted.items():
            first, *others = dict.fromkeys(slots.values())
            alone = not others and slots.keys() == self._mentions[old]
            if alone and old not in kept and self._can_resize(old, first):
                key, value = list(first.definition.items())[-1]
                edit.values["sections", old, key] = value
            else:
                self._repoint(edit, old, slots)
        return edit

    def is_same(self, name: str, candidate: Candidate) -> bool:
        """Whether the project's section of this name is the candidate."""
        own = self.project.sections[name]
        return own == candidate.section if candidate.named else own == replace(candidate.section, name=name)

    def files_after(self, edit: Edit) -> dict[str, bytes]:
        """The files that change."""
        return dict(sorted([*self._toml_files(edit), *self._tables(edit)]))

    def _slot(self, position: str, member: Member) -> Slot:
        return self._inline.get((position, member.id), member.location)

    def _can_resize(self, name: str, candidate: Candidate) -> bool:
        """A name that tells its size, as 45x170 or rod30 do, would then mislead."""
        old = self.project.sections[name]
        tells_size = {float(digits) for digits in re.findall("[0-9]+", name)} & {old.b, old.h, old.b / 10, old.h / 10}
        return not (candidate.named or tells_size or old.A_net) and old.shape == candidate.section.shape

    def _repoint(self, edit: Edit, old: str, slots: Mapping[Slot, Candidate]) -> None:
        names = {slot: self._name_for(edit, candidate, old) for slot, candidate in slots.items()}
        for slot, name in names.items():
            if isinstance(slot, Location):
                edit.rows[slot] = name
            else:
                edit.values[slot] = name
        staying = self._mentions[old] - slots.keys()
        typed = [slot for slot in staying if isinstance(slot, tuple) and slot[0] in ("joints", "rafter_feet")]
        edit.left_behind |= dict.fromkeys(typed, old)
        new, *others = set(names.values())
        for path, quote in self._quotes[old].items():
            if others or len(staying) > len(typed):
                edit.left_behind[path] = old
            else:  # no member has the old section any more, so the calculation follows them
                edit.values[path] = quote.replace(f"sections.{old}", f"sections.{new}", 1)

    def _name_for(self, edit: Edit, candidate: Candidate, old: str) -> str:
        if candidate.named:
            return candidate.section.name
        names = (candidate.section.name + f"-{number}" * (number > 1) for number in count(1))
        name = next(one for one in names if one not in self.project.sections or self._stays_as(one, candidate))
        if name not in self.project.sections:
            edit.added.setdefault(name, (candidate, old))
        return name

    def _stays_as(self, name: str, candidate: Candidate) -> bool:
        return self.is_same(name, candidate) and not self._can_resize(name, candidate)

    def _toml_files(self, edit: Edit) -> Iterator[tuple[str, bytes]]:
        values: dict[str, dict[KeyPath, str]] = defaultdict(dict)
        for path, value in edit.values.items():
            values[self.document.at(*path).file][path] = value
        texts = {file: with_values(decoded(self.sources[file]), changes) for file, changes in values.items()}
        for name, (candidate, old) in edit.added.items():
            file = self.document.at("sections", old).file
            texts[file] = with_section(texts.get(file) or decoded(self.sources[file]), name, candidate.definition, old)
        return ((file, encoded(file, text, self.sources[file])) for file, text in texts.items())

    def _tables(self, edit: Edit) -> Iterator[tuple[str, bytes]]:
        for file in {file_and_sheet(row.file)[0] for row in edit.rows}:
            content = self.sources[file]
            rows = {at: name for at, name in edit.rows.items() if file_and_sheet(at.file)[0] == file}
            if is_workbook(file):
                yield file, workbook_with_sections(file, content, rows)
            else:
                by_line = {at.line: name for at, name in rows.items()}
                yield file, encoded(file, csv_with_sections(file, decoded(content), by_line), content)


def _name(value: object) -> str:
    """Any key may be called "section", such as a node."""
    try:
        return read_name(value)
    except ValueError:
        return ""
