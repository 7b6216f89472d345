"""The options of each group in order of mass, and the runs that try them."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial

from kingpost.pipeline import Progress
from kingpost.positions.results import Results
from kingpost.project.diagnostics import ProjectError
from kingpost.project.document import load_document
from kingpost.project.reader import read_project
from kingpost.project.reading import Reading
from kingpost.project.wording import quoted
from kingpost.records import record
from kingpost.sizing import SizingError
from kingpost.sizing.candidates import Candidate, deeper_and_shallower
from kingpost.sizing.edit import Choice, Editor
from kingpost.sizing.targets import Target
from kingpost.sizing.trial import Trial, calculate, copy_of, judge


@record
class Option:
    candidate: Candidate | None  # None leaves the group as it is
    mass: float  # kg
    volume: float  # decides between options of a weightless material

    @property
    def rank(self) -> tuple[float, float]:
        return round(self.mass, 6), 0 if self.mass else round(self.volume)


class Bench:
    def __init__(self, results: Results, targets: Sequence[Target], progress: Progress) -> None:
        self.results, self.targets, self.progress = results, targets, progress
        with copy_of(results.sources) as folder:
            document = load_document(Reading(folder))
        assert document is not None
        self.editor = Editor(results.project, document, results.sources)
        self._trials: dict[frozenset[tuple[Target, Candidate]], Trial] = {frozenset(): judge(results, results, targets)}

    @property
    def runs(self) -> int:
        return len(self._trials)

    def present_sections(self, target: Target) -> list[Candidate]:
        members = target.members(self.results.project.frames[target.position])
        names = dict.fromkeys(member.section.stated_name for member in members)
        return [Candidate(self.results.project.sections[name], named=True) for name in names]

    def options(self, target: Target, listed: Sequence[Candidate] | None) -> list[Option]:
        """Lightest first, with the present sections among them."""
        present = [one.section for one in self.present_sections(target)]
        if listed is None and (len(present) > 1 or present[0].shape != "rectangle" or present[0].A_net):
            raise SizingError(f"{target.name} is not one plain rectangle; list the sections to try with --sections")
        candidates = deeper_and_shallower(present[0]) if listed is None else listed
        if threaded := next((one for one in present if one.A_net), None):
            candidates = [one for one in candidates if one.section.A_net]
            if not candidates:
                raise SizingError(
                    f"the section {quoted(threaded.name)} of {target.name} has a net area, which a size does not give; "
                    'add the rods to [sections], each with its "A_net", and name them in --sections'
                )
        others = [one for one in candidates if not all(self.editor.is_same(own.name, one) for own in present)]
        return sorted(map(partial(self._option, target), [None, *others]), key=lambda option: option.rank)

    def run(self, choice: Choice, doing: str) -> Trial:
        key = frozenset(choice.items())
        if key not in self._trials:
            self.progress(f"Run {self.runs + 1}: {doing}")
            with copy_of(self._files(choice)) as folder:
                try:
                    self._trials[key] = judge(self.results, calculate(folder), self.targets)
                except ProjectError as error:
                    self._trials[key] = Trial(refusal=error.diagnostics[0])
        return self._trials[key]

    def _files(self, choice: Choice) -> Mapping[str, bytes]:
        return {**self.results.sources, **self.editor.files_after(self.editor.edit_for(choice))}

    def _option(self, target: Target, candidate: Candidate | None) -> Option:
        frame, area = self.results.project.frames[target.position], candidate.section.A if candidate else None
        if candidate and any(member.shaping for member in target.members(frame)):
            # Stated depths and curves decide the mass as much as the section does.
            self.progress(f"Weighing {target.name} as {candidate.label}")
            with copy_of(self._files({target: candidate})) as folder, suppress(ProjectError):
                frame, area = read_project(folder).frames[target.position], None
        return Option(candidate, target.mass(frame, area), target.volume(frame, area))
