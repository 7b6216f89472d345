"""Reads [rafter_feet]."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from kingpost.codes.profile import Profile
from kingpost.codes.rafter_foot import ON_CONCRETE, ON_TIMBER, method_data
from kingpost.project.entry import Entry
from kingpost.project.frames.model import Frame
from kingpost.project.frames.reader import Definitions
from kingpost.project.positions import READERS
from kingpost.project.prose import read_prose
from kingpost.project.rafter_feet.model import TYPED, FootForces, RafterFoot, Seat
from kingpost.project.rafter_feet.seats import find_seat
from kingpost.project.reading import Named, Reading
from kingpost.project.schema.rafter_foot import FootForcesSpec, RafterFootSpec
from kingpost.project.tables.rows import read_items
from kingpost.project.wording import listed, quoted, suggestion

_Fault = tuple[str | None, str]  # the key and the cause

_OF_THE_MODEL = ("position", "support")
_OF_TYPED_FORCES = ("section", "material", "pitch")


@dataclass
class FootReader:
    reading: Reading
    code: Profile
    definitions: Definitions
    frames: dict[str, Frame]  # they lose the bearings that feet replace
    named: Mapping[str, Named]  # every collection of the project

    def read_all(self) -> dict[str, RafterFoot]:
        feet: dict[str, RafterFoot] = {}
        names = {name.casefold(): name for key in (*READERS, "joints") for name in self.named[key].entries}
        owners: dict[tuple[str | None, str], str] = {}
        for name, entry in self.named["rafter_feet"].entries.items():
            if clash := names.get(name.casefold()):
                self._refuse(entry, [(None, f"{quoted(clash)} is already the name of a position; give this another")])
            elif foot := self._read(name, entry):
                for seat in foot.seats if foot.position else ():
                    if (owner := owners.setdefault((foot.position, seat.support), name)) != name:
                        self._refuse(
                            entry, [("support", f"{quoted(seat.support)} already has the foot {quoted(owner)}")]
                        )
                feet[name] = foot
        return feet

    def _read(self, name: str, entry: Entry) -> RafterFoot | None:
        if self.code.allowable_stresses:
            self._refuse(entry, [(None, f"a rafter foot needs partial factors, and {self.code.name} has none")])
            return None
        spec, typed = self.reading.validate(RafterFootSpec, entry), "forces" in entry.given_keys
        forces = self._typed_forces(entry) if typed else ()
        if spec is None or self._refuse(entry, _key_faults(spec, typed)):
            return None
        frame = None if typed else self._frame(spec, entry)
        seats = self._typed_seat(spec) if typed else self._seats(spec, entry, frame) if frame else ()
        if not seats:
            return None
        if frame:
            self.frames[frame.id] = _without_unstated_bearings(frame, seats)
        return RafterFoot(
            id=name,
            type=spec.type,
            title=spec.title,
            prose=read_prose(self.reading, spec.prose, entry.child("prose")) if spec.prose else None,
            excluded=spec.excluded,
            elsewhere={check: reason for check, reason in spec.elsewhere or () if reason},
            bearing=spec.bearing,
            nails=spec.nails,
            side_nails=spec.side_nails,
            anchor_resistance=spec.anchor_resistance,
            position=frame.id if frame else None,
            seats=seats,
            typed=forces,
            location=entry.location,
        )

    def _refuse(self, entry: Entry, faults: Iterable[_Fault]) -> bool:
        found = list(faults)
        for key, cause in found:
            self.reading.error(entry.at(key) if key else entry.location, f"{key}: {cause}" if key else cause)
        return bool(found)

    def _frame(self, spec: RafterFootSpec, entry: Entry) -> Frame | None:
        declared = [name for key in READERS if key != "sheeting" for name in self.named[key].entries]
        name = spec.position or (declared[0] if len(declared) == 1 else None)
        if name is None:
            choice = f', one of {listed(declared)}; or type its "forces"' if declared else ', or "forces"'
            self._refuse(entry, [(None, f'missing key "position"{choice}')])
        elif name not in declared:
            self._refuse(entry, [("position", f"unknown position {quoted(name)}{suggestion(name, declared)}")])
        frame = self.frames.get(name or "")
        # A frame with faulty members is incomplete, and has its own errors.
        if frame and any(node not in frame.nodes for one in frame.members.values() for node in (one.start, one.end)):
            return None
        return frame

    def _seats(self, spec: RafterFootSpec, entry: Entry, frame: Frame) -> tuple[Seat, ...]:
        seats = []
        for node in spec.support or ():
            if node not in frame.supports:
                cause = f"{quoted(frame.id)} has no support {quoted(node)}; it has {listed(frame.supports)}"
                self._refuse(entry, [("support", cause)])
            elif seat := find_seat(spec.type, frame, node, self.frames.values()):
                seats.append(seat)
            else:
                self._refuse(entry, [("support", f"no member ends at {quoted(node)}")])
        return tuple(seats)

    def _typed_seat(self, spec: RafterFootSpec) -> tuple[Seat, ...]:
        """What is declared but not defined has its own error."""
        section = self.definitions.sections.get(spec.section or "")
        material = self.definitions.materials.get(spec.material or "")
        if section is None or material is None or spec.pitch is None:
            return ()
        reason = None if section.shape == "rectangle" else "foot_section"
        return (Seat(TYPED, section, material, spec.pitch, reason=reason),)

    def _typed_forces(self, entry: Entry) -> tuple[FootForces, ...]:
        items, found = read_items(self.reading, entry.child("forces"), FootForcesSpec), dict[str, FootForces]()
        if items.complete and not items.entries:
            self._refuse(entry, [("forces", "there are none")])
        for number, item in enumerate(items.entries, 1):
            if row := self.reading.validate(FootForcesSpec, item):
                if (name := row.id or str(number)) in found:
                    self._refuse(item, [("id", f"{quoted(name)} is there twice")])
                found[name] = FootForces(name, row.duration, row.H, row.V, row.sideways)
        return tuple(found.values())


def _key_faults(spec: RafterFootSpec, typed: bool) -> Iterator[_Fault]:
    stated = spec.model_fields_set
    cause = 'a foot with typed "forces" stands alone' if typed else "the foot takes it from the model"
    yield from ((key, cause) for key in (_OF_THE_MODEL if typed else _OF_TYPED_FORCES) if key in stated)
    needed = [*(_OF_TYPED_FORCES if typed else ["support"]), *["nails"] * (spec.type == ON_TIMBER)]
    yield from ((None, f"missing key {quoted(key)}") for key in needed if key not in stated)
    if spec.type == ON_CONCRETE and "nails" in stated:
        yield "nails", 'type B is anchored; the nails in its tabs are "side_nails"'
    if spec.type == ON_TIMBER and "anchor_resistance" in stated:
        yield "anchor_resistance", "type H is nailed, and has no anchors"
    if spec.side_nails > (most := method_data()["side_nails"]):
        yield "side_nails", f"the method counts on {most} at most"


def _without_unstated_bearings(frame: Frame, seats: Iterable[Seat]) -> Frame:
    """A chord under the foot still bears on the support itself."""
    replaced = {seat.support for seat in seats if not seat.chord}
    kept = {node: one for node, one in frame.bearings.items() if node not in replaced or one.length or one.excluded}
    return replace(frame, bearings=kept)
