"""The lines behind each case of a combination, followed up the load path."""

from collections.abc import Collection, Iterator, Sequence

from kingpost.codes.actions import Combination, LoadCase
from kingpost.project.frames.model import Columns, Frame, Load, NodeLoad, Settlement, Strain
from kingpost.project.load_path.model import FromCategory, FromSupport, FromSurface
from kingpost.project.toml_lines import KeyPath
from kingpost.records import record
from kingpost.report.explain.desk import Desk
from kingpost.report.explain.model import Citation, Source

_OF_USE = ("category", "q_k", "Q_k", "partitions")
_OF_STRIPS = ("carries", "spacing", "width")


def load_sources(desk: Desk, frame: Frame, combination: Combination, member: str | None) -> list[Source]:
    """The loads on `member` come first."""
    t, written, found = desk.words, desk.written, []
    name = combination.variant_of or combination.id
    if stated := written.cite(("combinations", combination.pattern_of or name)) if not combination.rule else []:
        found.append(Source(f"{t.plain('combination')} {name}", stated))
    for case in (desk.project.cases[one] for one, factor in combination.factors.items() if factor):
        tracing = _Tracing(desk, frame, case, [member] if member else [])
        own, behind = tracing.stated(), list(tracing.derived({frame.id}))
        notes = [t.plain(f"action.{case.action}"), t.user(desk.project.case_titles.get(case.id))]
        notes += [t.plain("with_self_weight")] * case.self_weight
        notes += [t.plain("explain.unloaded")] * (not (case.self_weight or tracing.loads))
        label = f"{t.sum([(case.id, combination.factors[case.id])])}: {', '.join(filter(None, notes))}"
        found.append(Source(label, [*written.cite(("cases", case.pattern_of or case.id)), *own], behind))
    if combination.earthquake:
        found.append(Source(t.plain("seismic"), written.cite(("seismic",))))
    return found


@record
class _Tracing:
    desk: Desk
    frame: Frame
    case: LoadCase
    members: Collection[str] = ()  # those of interest

    @property
    def loads(self) -> list[Load | Strain]:
        every: Sequence[Load | Strain] = (*self.frame.loads, *self.frame.strains)
        return [load for load in every if load.case == self.case.id and self._concerns(load)]

    def _concerns(self, load: Load | Strain) -> bool:
        """The columns of one position stand apart; in any other, every load reaches every member."""
        return not (isinstance(self.frame.written_out, Columns) and self.members) or self._acts_on_members(load)

    def _acts_on_members(self, load: Load | Strain) -> bool:
        members = [self.frame.members[name] for name in self.members]
        if isinstance(load, NodeLoad | Settlement):
            return any(one.start in load.nodes or one.end in load.nodes for one in members)
        return any(one.id in load.members for one in members)

    def stated(self) -> list[Citation]:
        written, typed = self.desk.written, [load for load in self.loads if getattr(load, "origin", None) is None]
        lines = {load.location for load in typed}
        on_member = {load.location for load in typed if self._acts_on_members(load)}
        rows = [
            row
            for row in written.items((*written.position(self.frame.id), "loads"))
            if written.location(row) in lines
            and any(written.names((*row, "case"), name) for name in (self.case.id, self.case.pattern_of) if name)
        ]
        return written.cite(*sorted(rows, key=lambda row: written.location(row) not in on_member))

    def derived(self, below: Collection[str]) -> Iterator[Source]:
        """`below` are the positions by way of which this one was reached."""
        t, written, project = self.desk.words, self.desk.written, self.desk.project
        origins = [getattr(load, "origin", None) for load in self.loads]
        here = written.position(self.frame.id)
        for name in dict.fromkeys(one.surface for one in origins if isinstance(one, FromSurface | FromCategory)):
            citations = written.cite(*self._of_surface(name), *((*here, key) for key in _OF_STRIPS))
            shape = Source(t.plain("source.building"), written.cite(("building",)))
            yield Source(t.plain("explain.surface", name=name), citations, [shape] * self._is_climate)
        if any(isinstance(one, FromSurface) and one.through for one in origins):
            for sheeting in (one for one in project.frames.values() if one.lies_on == self.frame.id):
                on = written.cite((*written.position(sheeting.id), "on"))
                above = _Tracing(self.desk, sheeting, self.case).stated()
                yield Source(t.plain("explain.reaction", support=sheeting.id, case=self.case.id), [*on, *above])
        taken = [one for one in origins if isinstance(one, FromSupport) and one.take.position not in below]
        for position, case in dict.fromkeys((one.take.position, one.case) for one in taken):
            takes = [one.take for one in taken if (one.take.position, one.case) == (position, case)]
            supports = dict.fromkeys(take.support for take in takes)
            names = [f"{position}.{support}" for support in supports]
            keys = [key for row in written.items((*here, "takes")) for key in (row, (*row, "from"))]
            rows = [key for key in keys if any(written.names(key, name) for name in names)]
            frame = project.frames[position]
            resting = [one.id for one in frame.members.values() if one.start in supports or one.end in supports]
            upper = _Tracing(self.desk, frame, project.cases[case], resting)
            yield Source(
                t.plain("explain.reaction", support=", ".join(names), case=case),
                [*written.cite(*(row[:-1] if row[-1] == "from" else row for row in rows)), *upper.stated()],
                list(upper.derived({*below, position})),
            )

    @property
    def _is_climate(self) -> bool:
        return self.case.action in ("snow", "wind")

    def _of_surface(self, name: str) -> list[KeyPath]:
        written, surface, action = self.desk.written, ("surfaces", name), self.case.action
        if self._is_climate:
            return [("site", action), ("site", "altitude")]
        if action == "imposed":
            return [(*surface, key) for key in _OF_USE]
        layers = self.desk.project.surfaces[name].layers if name in self.desk.project.surfaces else ()
        rows = written.items((*surface, "layers"))
        return [row for row, layer in zip(rows, layers, strict=False) if layer.case == self.case.id]
