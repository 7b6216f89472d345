"""The forces on a joint or a rafter foot: one typed row, or a combination of the position."""

from kingpost.project.toml_lines import KeyPath
from kingpost.records import record
from kingpost.report.explain.desk import Desk
from kingpost.report.explain.loads import load_sources
from kingpost.report.explain.members import MemberInput
from kingpost.report.explain.model import Citation, Source


@record
class Connected:
    """What a joint or a foot takes from the position that it is part of, or else from its own table."""

    desk: Desk
    table: KeyPath
    position: str | None
    member_id: str | None
    combination: str | None
    typed_ids: list[str]

    @property
    def member(self) -> MemberInput | None:
        if not (self.position and self.member_id):
            return None
        result = self.desk.results.frames[self.position]
        return MemberInput(self.desk, result, result.frame.members[self.member_id])

    @property
    def material_keys(self) -> list[KeyPath]:
        return self.member.material_keys if self.member else [(*self.table, "material")]

    @property
    def typed_row(self) -> KeyPath:
        index = self.typed_ids.index(self.combination) if self.combination in self.typed_ids else -1
        return (*self.table, "forces", index)

    def lines(self) -> list[Citation]:
        written = self.desk.written
        own = written.cite(self.table, without=("forces",))
        if self.member:
            return own + self.member.lines(whole_position=False)
        return own + written.cite(("sections", str(written.get((*self.table, "section")))))

    def loads(self) -> list[Source]:
        if self.combination is None:
            return []
        if self.position is None:
            label = f"{self.desk.words.plain('combination')} {self.combination}"
            return [Source(label, self.desk.written.cite(self.typed_row))]
        result = self.desk.results.frames[self.position]
        schedule = result.analysis.schedule
        return load_sources(self.desk, result.frame, schedule.named(self.combination), self.member_id)
