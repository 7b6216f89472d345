"""Pattern loading: an imposed load on some spans only, and as a single force.

The whole load keeps its case, which passes from position to position as any other. The patterns are further cases in
its exclusive set, and each position has its own meaning for them. One that takes a support puts on its loaded spans the
greatest reaction of any pattern above, and on the others the greatest uplift, so the cases never multiply.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from kingpost.codes.actions import CONCENTRATED, PATTERN, Action, LoadCase
from kingpost.codes.surfaces import ROOF_CATEGORY
from kingpost.positions.loads.spans import MOST_SPANS, Span, find_spans, patterns
from kingpost.positions.loads.transfer import Transfer
from kingpost.positions.sheeting.point_loads import point_load_places
from kingpost.project.frames.model import Beam, Frame, Load, NodeLoad, PointLoad
from kingpost.project.load_path.model import FromCategory, FromSupport, FromSurface, Surface
from kingpost.project.sheeting.model import WIDTH

_NOISE = 0.01  # N


@dataclass
class Patterns:
    cases: dict[str, LoadCase]  # gains the cases that are made here
    surfaces: Mapping[str, Surface]

    def loads(self, frame: Frame, transfers: Sequence[Transfer], greatest: Mapping[str, Sequence[Load]]) -> list[Load]:
        """To add to a frame that has all its other loads. `greatest` stands in for what it gets through sheeting."""
        added: list[Load] = []
        for case in [case for case in self.cases.values() if case.action == "imposed" and not case.pattern_of]:
            added += self._on_some_spans(frame, case, transfers, greatest.get(case.id, ()))
            added += self._on_sheeting(frame, case) if frame.sheeting else self._concentrated(frame, case, transfers)
        return added

    def _on_some_spans(
        self, frame: Frame, case: LoadCase, transfers: Sequence[Transfer], greatest: Sequence[Load]
    ) -> Iterator[Load]:
        own = [load for load in frame.loads if load.case == case.id and not isinstance(load.origin, FromSupport)]
        if greatest:
            own = [*greatest, *(one for one in own if not (isinstance(one.origin, FromSurface) and one.origin.through))]
        loaded, unloaded, differs = list(own), list[Load](), bool(greatest)
        family = [
            case.id,
            *(one.id for one in self.cases.values() if (one.pattern_of, one.derived) == (case.id, PATTERN)),
        ]
        for transfer in transfers:
            vertical = {name: round(float(transfer.reaction(name)[2]), 2) for name in family}
            most, least = max(family, key=vertical.__getitem__), min(family, key=vertical.__getitem__)
            lifts = vertical[least] < -_NOISE
            loaded += transfer.loads(most if vertical[most] > _NOISE else case.id)
            unloaded += transfer.loads(least) if lifts else ()
            differs |= most != case.id or (lifts and least != case.id)
        # A frame's own loads act as its author wrote them.
        is_beam = isinstance(frame.written_out, Beam) or frame.sheeting is not None
        varies = frame.patterned and (is_beam or any(load.origin for load in loaded))
        spans = find_spans(frame, {name for load in loaded for name in _members(frame, load)}) if varies else []
        whole = frozenset(range(len(spans)))
        sets = [one for one in patterns(frame, spans) if one and one != whole]
        arrangements = [self._arranged(frame, spans, one, loaded, unloaded) for one in sets]
        arrangements += [loaded, unloaded] if differs else []
        for number, loads in enumerate(filter(None, arrangements), 1):
            name = self._case(case, PATTERN, str(number))
            yield from (replace(load, case=name) for load in loads)

    def _arranged(
        self, frame: Frame, spans: Sequence[Span], covered: frozenset[int], loaded: list[Load], unloaded: list[Load]
    ) -> list[Load]:
        on = {name for number in covered for name in spans[number].members}
        return [*_restricted(frame, loaded, on, inside=True), *_restricted(frame, unloaded, on, inside=False)]

    def _concentrated(self, frame: Frame, case: LoadCase, transfers: Sequence[Transfer]) -> Iterator[Load]:
        """On each span in turn. Many spans take it all at once, or where they are continuous every other one."""
        carried: dict[str, tuple[float, Surface]] = {}
        # Sheeting spreads no single force, so a purlin under it takes that as if it carried the surface itself.
        sheeted = [
            replace(s, members=one.take.members) for one in transfers if one.source.sheeting for s in one.source.strips
        ]
        for strip in (*frame.strips, *sheeted):
            surface = self.surfaces[strip.surface]
            if surface.imposed and surface.imposed.case.id == case.id and (force := float(surface.imposed.Q_k.value)):
                carried |= {name: (force, surface) for name in strip.members if carried.get(name, (0,))[0] < force}
        spans = find_spans(frame, carried)
        hinged = all(frame.members[span.members[0]].release_start for span in spans)
        count = len(spans) if len(spans) <= MOST_SPANS else 1 if hinged else 2
        for number, span in enumerate(spans):
            member, at = span.worst_place
            (force, surface), name = carried[member], self._case(case, CONCENTRATED, f"P{number % count + 1}")
            origin, none = FromCategory(surface.id), (0.0, 0.0, 0.0)
            yield PointLoad(name, (member,), (0.0, 0.0, -force), none, at, False, None, surface.location, origin)

    def _on_sheeting(self, frame: Frame, case: LoadCase) -> Iterator[Load]:
        """As a force on the strip, raised where less than its width shares it."""
        assert frame.sheeting is not None
        width = frame.sheeting.point_load_width
        for surface in (self.surfaces[strip.surface] for strip in frame.strips):
            imposed = surface.imposed
            if imposed and imposed.case.id == case.id and imposed.Q_k.value and width:
                force, origin = (0.0, 0.0, -float(imposed.Q_k.value) * WIDTH / width), FromCategory(surface.id)
                for number, places in enumerate(point_load_places(frame, frame.sheeting), 1):
                    name = self._case(case, CONCENTRATED, f"P{number}")
                    for member, at in places:
                        yield PointLoad(name, (member,), force, (0, 0, 0), at, False, None, surface.location, origin)

    def _case(self, parent: LoadCase, kind: str, suffix: str) -> str:
        name = f"{parent.id}.{suffix}"
        while name in self.cases and self.cases[name].pattern_of != parent.id:
            name += "'"
        exclusive = parent.exclusive or parent.id
        self.cases[parent.id] = replace(parent, exclusive=exclusive)
        apart: list[Action] = ["snow"] if kind == CONCENTRATED else []
        apart += ["wind"] if kind == CONCENTRATED or parent.category == ROOF_CATEGORY else []
        never_with = tuple(dict.fromkeys((*parent.never_with, *apart)))
        self.cases[name] = replace(
            parent, id=name, derived=kind, exclusive=exclusive, never_with=never_with, pattern_of=parent.id
        )
        return name


def _members(frame: Frame, load: Load) -> Iterable[str]:
    if isinstance(load, NodeLoad):
        return [one.id for one in frame.members.values() if one.start in load.nodes or one.end in load.nodes]
    return load.members


def _restricted(frame: Frame, loads: Iterable[Load], members: set[str], inside: bool) -> Iterator[Load]:
    """The part of each load that lies on these members, or off them. A node belongs to them if any of them meets it."""
    touched = {node for name in members for node in (frame.members[name].start, frame.members[name].end)}
    for load in loads:
        if isinstance(load, NodeLoad):
            if nodes := tuple(node for node in load.nodes if (node in touched) == inside):
                yield replace(load, nodes=nodes)
        elif kept := tuple(name for name in load.members if (name in members) == inside):
            yield replace(load, members=kept)
