"""Reads [joints]."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from kingpost.codes.profile import Profile
from kingpost.project.entry import Entry
from kingpost.project.frames.model import Frame
from kingpost.project.frames.reader import Definitions
from kingpost.project.joints.ends import Ends, selection_faults
from kingpost.project.joints.fasteners import member_fixing
from kingpost.project.joints.forms import Fault, form_faults, make_form, timber_named, unstated_distances
from kingpost.project.joints.model import End, Host, Joint, Setup, TypedForces
from kingpost.project.joints.springs import with_springs
from kingpost.project.prose import read_prose
from kingpost.project.reading import Named, Reading
from kingpost.project.schema.base import keys_of
from kingpost.project.schema.joint import SPECS, BracketSpec, ForcesSpec, JointKind, JointSpec, LapSpec, SidePlatesSpec
from kingpost.project.tables.rows import read_items
from kingpost.project.wording import listed, quoted, suggestion

_OF_THE_MODEL = ("position", "group", "member", "node", "on", "springs")
_OF_TYPED_FORCES = ("section", "material", "host")


@dataclass
class JointReader:
    reading: Reading
    code: Profile
    definitions: Definitions
    frames: dict[str, Frame]  # they gain the joints' springs
    positions: Mapping[str, Entry]  # all that are declared

    def read_all(self, named: Named, sheeting: Named) -> dict[str, Joint]:
        joints: dict[str, Joint] = {}
        taken: dict[tuple[str | None, str, str], str] = {}
        names = {name.casefold(): name for name in (*self.positions, *sheeting.entries)}
        for name, entry in named.entries.items():
            clash, names[name.casefold()] = names.get(name.casefold()), name
            if clash:
                self._refuse(
                    entry, [((), f"{quoted(clash)} is already the name of a position; give this joint another")]
                )
            elif joint := self._read(name, entry):
                owners = {taken.setdefault((joint.position, end.member, end.node), name) for end in joint.ends}
                if joint.position and (others := sorted(owners - {name})):
                    self._refuse(entry, [((), f"some of these member ends already have the joint {quoted(others[0])}")])
                joints[name] = joint
        return joints

    def _read(self, name: str, entry: Entry) -> Joint | None:
        if self.code.allowable_stresses:
            self._refuse(entry, [((), f"{self.code.name} has no rules for joints here")])
            return None
        kind = self.reading.peek(JointKind, entry)
        if kind is None:
            self.reading.validate(JointKind, entry.without(set(entry.given_keys) - set(keys_of(JointKind))))
            return None
        spec, typed = self.reading.validate(SPECS[kind.kind], entry), "forces" in entry.given_keys
        forces = self._typed_forces(entry) if typed else ()
        if spec is None or not self._is_defined(spec):
            return None
        if self._refuse(entry, [*self._key_faults(spec, typed), *form_faults(spec, typed, self.definitions)]):
            return None
        frame = None if typed else self._frame(spec, entry)
        ends = self._typed_end(spec, entry) if typed else self._ends(spec, entry, frame) if frame else ()
        if not ends:
            return None
        joint = self._joint(name, spec, entry, frame, ends, forces)
        if frame and joint.springs:
            self.frames[frame.id] = with_springs(frame, joint, spec.springs is not True, self.code)
        return joint

    def _joint(
        self,
        name: str,
        spec: JointSpec,
        entry: Entry,
        frame: Frame | None,
        ends: tuple[End, ...],
        forces: tuple[TypedForces, ...],
    ) -> Joint:
        setups, bracket = [end.setup for end in ends if end.setup], isinstance(spec, BracketSpec)
        hosts = [] if bracket else [setup.host for setup in setups if setup.host]
        timbers = [one.material for one in (*(setup.member for setup in setups), *hosts) if one]
        timbers += (
            [self.definitions.materials[spec.boards.material]] if isinstance(spec, LapSpec) and spec.boards else []
        )
        timbers = timbers or [self.definitions.materials["C24"]]  # no end is covered, so no distance matters
        fixing = member_fixing(spec.fasteners, timbers, not isinstance(spec, LapSpec), bool(hosts), self.code)
        return Joint(
            id=name,
            title=spec.title,
            prose=read_prose(self.reading, spec.prose, entry.child("prose")) if spec.prose else None,
            excluded=spec.excluded,
            location=entry.location,
            fixing=fixing,
            form=make_form(spec, fixing, frame is None, self.definitions),
            position=frame.id if frame else None,
            ends=ends,
            typed=forces,
            springs=("N", "Vz", "My") if spec.springs is True else tuple(spec.springs or ()),
            defaults=unstated_distances(spec),
        )

    def _refuse(self, entry: Entry, faults: Iterable[Fault]) -> bool:
        found = list(faults)
        for keys, cause in found:
            subject = ".".join(filter(None, keys))
            self.reading.error(entry.at(*keys), f"{subject}: {cause}" if subject else cause)
        return bool(found)

    def _is_defined(self, spec: JointSpec) -> bool:
        """What is declared but not defined has its own error."""
        timbers = [one for one in (spec.host, spec.boards if isinstance(spec, LapSpec) else None) if one]
        plate = spec.plate.material if isinstance(spec, BracketSpec | SidePlatesSpec) else None
        materials = {spec.material, plate, *(one.material for one in timbers)} - {None}
        sections = {spec.section, *(one.section for one in timbers)} - {None}
        return materials <= self.definitions.materials.keys() and sections <= self.definitions.sections.keys()

    def _key_faults(self, spec: JointSpec, typed: bool) -> Iterator[Fault]:
        for key in _OF_THE_MODEL if typed else _OF_TYPED_FORCES:
            if key in spec.model_fields_set:
                yield (
                    (key,),
                    'a joint with typed "forces" stands alone' if typed else "the joint takes it from the model",
                )
        yield from (
            ((), f"missing key {quoted(key)}") for key in _OF_TYPED_FORCES[:2] if typed and not getattr(spec, key)
        )

    def _frame(self, spec: JointSpec, entry: Entry) -> Frame | None:
        name = spec.position or (next(iter(self.positions)) if len(self.positions) == 1 else None)
        if name is None:
            choice = f', one of {listed(self.positions)}; or type its "forces"' if self.positions else ', or "forces"'
            self._refuse(entry, [((), f'missing key "position"{choice}')])
        elif name not in self.positions:
            self._refuse(entry, [(("position",), f"unknown position {quoted(name)}{suggestion(name, self.positions)}")])
        return self.frames.get(name or "")

    def _ends(self, spec: JointSpec, entry: Entry, frame: Frame) -> tuple[End, ...]:
        # A frame with faulty members is incomplete, and every name may seem unknown.
        if any(node not in frame.nodes for one in frame.members.values() for node in (one.start, one.end)):
            return ()
        ends = Ends(spec, frame)
        faults: list[Fault] = [((key,), cause) for key, cause in selection_faults(spec, frame)]
        return () if self._refuse(entry, faults or [((), cause) for cause in ends.faults()]) else ends.ends()

    def _typed_end(self, spec: JointSpec, entry: Entry) -> tuple[End, ...]:
        member = timber_named(spec.section or "", spec.material or "", self.definitions)
        timber = timber_named(spec.host.section, spec.host.material, self.definitions) if spec.host else None
        unfit = [key for key, found in (("section", member), ("host", timber or not spec.host)) if not found]
        if self._refuse(entry, [((key,), "expected a rectangle of timber") for key in unfit]):
            return ()
        host = None
        if spec.host and timber:
            usual = 0.0 if isinstance(spec, BracketSpec) else math.pi / 2
            angle = usual if spec.host.angle is None else spec.host.angle
            host = Host(timber.material, timber.b, timber.h, angle, spec.host_end or math.inf)
        return (End("", "", True, Setup(member, host)),)

    def _typed_forces(self, entry: Entry) -> tuple[TypedForces, ...]:
        items, found = read_items(self.reading, entry.child("forces"), ForcesSpec), dict[str, TypedForces]()
        if items.complete and not items.entries:
            self._refuse(entry, [(("forces",), "there are none")])
        for number, item in enumerate(items.entries, 1):
            if row := self.reading.validate(ForcesSpec, item):
                if (name := row.id or str(number)) in found:
                    self._refuse(item, [(("id",), f"{quoted(name)} is there twice")])
                found[name] = TypedForces(name, row.duration, (row.N, row.Vy, row.Vz, row.T, row.My, row.Mz))
        return tuple(found.values())
