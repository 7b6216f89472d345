"""Reads a frame's members and panels, and keeps what is sound of each for the checks that follow."""

from collections.abc import Callable, Collection
from typing import Any, Generic, NamedTuple, TypeVar

from kingpost import limits
from kingpost.project.entry import Entry
from kingpost.project.frames.connections import check_connections
from kingpost.project.frames.nodes import read_nodes
from kingpost.project.frames.skeleton import Skeleton, check_skeleton
from kingpost.project.reading import Named, Reading
from kingpost.project.schema.base import keys_of
from kingpost.project.schema.frame import FramePlane, FrameSpec, MemberOutline, MemberSpec, PanelOutline, PanelSpec
from kingpost.project.schema.messages import is_misspelt
from kingpost.project.schema.names import read_name, read_word
from kingpost.project.tables.rows import read_items
from kingpost.records import record

Outline = TypeVar("Outline", MemberOutline, PanelOutline)
Full = TypeVar("Full", MemberSpec, PanelSpec)


@record
class Parts(Generic[Outline, Full]):
    entries: list[Entry]
    named: Named
    outlines: dict[str, Outline]
    sound: list[tuple[Full, Entry]]
    all_found: bool  # no file, row or key went unread

    @property
    def all_outlined(self) -> bool:
        return self.all_found and len(self.outlines) == len(self.entries)


class Structure(NamedTuple):
    skeleton: Skeleton
    members: Parts[MemberOutline, MemberSpec]
    panels: Parts[PanelOutline, PanelSpec]


def read_structure(reading: Reading, frame: Entry) -> Structure:
    nodes = read_nodes(reading, frame.child("nodes"))
    members = _read_parts(reading, frame, "member", read_word, MemberOutline, MemberSpec)
    panels = _read_parts(reading, frame, "panel", read_name, PanelOutline, PanelSpec)
    if "members" in frame.given_keys and members.named.complete and not members.entries:
        reading.error(frame.at("members"), "the frame has no members")
    with_plane = reading.peek(FramePlane, frame)
    complete = members.all_outlined and panels.all_outlined
    skeleton = Skeleton(with_plane.plane if with_plane else None, nodes, members.outlines, panels.outlines, complete)
    check_skeleton(reading, skeleton, members.named, panels.named)
    for member, entry in members.sound:
        check_connections(reading, member, entry, skeleton)
    reading.names.declare("member", members.named.names if members.entries else None)
    return Structure(skeleton, members, panels)


def names_in_use(key: str, *collections: Parts[Any, Any]) -> Collection[str] | None:
    """The names that the parts give under a key, or None if they are not all known."""
    if not all(parts.all_found for parts in collections):
        return None
    entries = [entry for parts in collections for entry in parts.entries if key in entry.given_keys]
    try:
        return dict.fromkeys(read_name(entry.value[key]) for entry in entries)
    except ValueError:
        return None


def _read_parts(
    reading: Reading,
    frame: Entry,
    what: str,
    read_id: Callable[[object], str],
    outline: type[Outline],
    full: type[Full],
) -> Parts[Outline, Full]:
    key = f"{what}s"
    items = read_items(reading, frame.child(key), full)
    items = reading.at_most(items, limits.MEMBERS, f"{key} in a frame")
    named = reading.by_id(items, "id", what, read_id)
    sound = [(spec, entry) for entry in items.entries if (spec := reading.validate(full, entry))]
    whole = {id(entry): spec for spec, entry in sound if isinstance(spec, outline)}
    found = ((name, whole.get(id(entry)) or reading.peek(outline, entry)) for name, entry in named.entries.items())
    outlines = {name: part for name, part in found if part}
    lacking = is_misspelt(key, frame, FrameSpec) or (keys_of(FrameSpec)[key].is_required() and not items.entries)
    garbled = any(is_misspelt(name, entry, full) for entry in items.entries for name in keys_of(outline))
    return Parts(items.entries, named, outlines, sound, named.complete and not lacking and not garbled)
