"""Writes out a generated position as the frame that a user could have typed, and reads that."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from kingpost.project.entry import Entry, Generated
from kingpost.project.frames.model import DesignRules, Frame
from kingpost.project.load_path.connect import read_written_frame
from kingpost.project.load_path.setting import Setting
from kingpost.project.reading import Reading
from kingpost.project.schema.base import Spec, keys_of
from kingpost.project.text import Text


def exactly(values: float | Iterable[float], unit: str = "mm") -> str:
    """17 digits give back the same float, and an exponent is never taken for grouped thousands."""
    numbers = values if isinstance(values, Iterable) else [values]
    return Generated(" ".join([*(f"{value:.16e}" for value in numbers), unit]))


def stated(entry: Entry, model: type[Spec]) -> dict[str, object]:
    """The keys of this model, as they were written."""
    return {key: entry.value[key] for key in entry.given_keys if key in keys_of(model)}


def with_items(entry: Entry, key: str, items: Sequence[Entry]) -> Entry:
    """The entry with another list under a key, whose items keep the lines that they come from."""
    path = (*entry.path, key)
    places = {known: place for known, place in entry.places.items() if known[: len(path)] != path or known == path}
    places |= {(*path, index): item.location for index, item in enumerate(items)}
    return Entry(entry.value | {key: [item.value for item in items]}, places, entry.path)


def read_written_out(
    reading: Reading, name: str, entry: Entry, setting: Setting, titles: Mapping[str, str]
) -> Frame | None:
    frame = read_written_frame(reading, name, entry, setting)
    return frame and with_group_titles(frame, titles)


def with_group_titles(frame: Frame, titles: Mapping[str, str]) -> Frame:
    """`titles` holds the report's message for each group, which applies unless the user gave a title."""
    groups = {}
    for group, message in titles.items():
        rules = frame.groups.get(group) or DesignRules(frame.location)
        groups[group] = replace(rules, title=rules.title or Text({"": group}, message))
    return replace(frame, groups=groups)
