"""Sheeting with "on" is read after its purlins, which give its spans, and calculated before them."""

from collections.abc import Mapping, Sequence

from kingpost.project.entry import Entry
from kingpost.project.frames.model import Frame
from kingpost.project.load_path.model import ROOF
from kingpost.project.load_path.order import take_entries
from kingpost.project.reading import Reading
from kingpost.project.schema.load_path import TakeSource
from kingpost.project.wording import quoted, suggestion

Declared = Mapping[str, tuple[str, Entry]]  # by name, each position's kind and entry


def reading_order(reading: Reading, order: Sequence[str], declared: Declared) -> list[str]:
    carriers = {name: entry.child("on").value for name, (kind, entry) in declared.items() if kind == "sheeting"}
    lying = {name: on for name, on in carriers.items() if isinstance(on, str)}
    for name, on in lying.items():
        if on not in declared or on in lying:
            cause = f"{quoted(on)} is sheeting" if on in lying else f"unknown position {quoted(on)}"
            reading.error(declared[name][1].at("on"), f"on: {cause}{'' if on in lying else suggestion(on, declared)}")
    for item in (item for _, entry in declared.values() for item in take_entries(entry)):
        if (take := reading.peek(TakeSource, item)) and (source := take.source[0]) in lying:
            reading.error(item.location, f"takes: all of {quoted(source)} already lies on {quoted(lying[source])}")
    return sorted(order, key=lambda name: name in lying)


def calculation_order(reading: Reading, frames: Mapping[str, Frame]) -> dict[str, Frame]:
    for frame in frames.values():
        _check_taker(reading, frame, frames)
    return dict(sorted(frames.items(), key=lambda item: not item[1].lies_on))


def _check_taker(reading: Reading, frame: Frame, frames: Mapping[str, Frame]) -> None:
    for take in frame.takes:
        source = frames[take.position]
        if source.sheeting and frame.row and frame.row.axis == 0 and any(one.surface == ROOF for one in source.strips):
            advice = f"remove it, and give {quoted(source.id)} on = {quoted(frame.id)}"
            reading.error(take.location, f"takes: no one support of the sheeting stands for a row of purlins; {advice}")
