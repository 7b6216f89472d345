"""What a report shows beyond its tables: everything, or in brief what governs and what the prose points to."""

from functools import cached_property

from kingpost.positions.results import Results
from kingpost.records import record
from kingpost.report.prose import referenced_verifications


@record
class Selection:
    results: Results
    brief: bool

    @cached_property
    def referenced(self) -> set[str]:
        """The ids of the verifications that prose or a calculation points to, and the labels of such figures."""
        return referenced_verifications(self.results.project.all_prose()) | set(self.results.taken_verifications)

    def keeps(self, label: str) -> bool:
        """Whether to show a part that a brief report can do without. `label` may be the start of several."""
        return not self.brief or self.mentions(label)

    def mentions(self, label: str) -> bool:
        every = self.results.project.all_prose()
        return any(label in file.source for prose in every for file in prose.files.values())
