"""What a report shows beyond its tables: everything, or in brief what governs and what the prose points to."""

from dataclasses import dataclass
from functools import cached_property

from kingpost.project.model import Project
from kingpost.report.prose import referenced_verifications


@dataclass(frozen=True)
class Selection:
    project: Project
    brief: bool

    @cached_property
    def referenced(self) -> set[str]:
        """The ids of the verifications that prose points to, and the labels of such figures."""
        return referenced_verifications(self.project.all_prose())

    def keeps(self, label: str) -> bool:
        """Whether to show a part that a brief report can do without. `label` may be the start of several."""
        return not self.brief or self.mentions(label)

    def mentions(self, label: str) -> bool:
        return any(label in file.source for prose in self.project.all_prose() for file in prose.files.values())
