"""Chooses what a supplement holds: the changed positions, and what is needed to read them."""

from collections.abc import Iterator, Sequence

from kingpost.history.changes import Changes
from kingpost.project.model import Project
from kingpost.report.volumes import Chapter

_OF_THE_WHOLE = ("quantities", "closing", "requirements")
_BY_POSITION = ("foundations", "annex")
_EVIDENCE = ("equilibrium", "estimates")  # they list every position


def supplement_chapters(chapters: Sequence[Chapter], changes: Changes, project: Project) -> Iterator[Chapter]:
    changed = {name for name, presence in changes.positions.items() if presence != "removed"}
    unchanged = {*project.frames, *project.joints} - changed
    left_out = {
        *_EVIDENCE,
        *(f"foundations/{name}" for name in unchanged),
        *(f"{name}/annex{part}" for name in unchanged for part in ("", "/forces", "/utilisations", "/loads")),
    }
    for chapter in chapters:
        name = chapter.headings[0].name or ""
        if chapter.position is not None:
            kept = chapter.position in changed
        elif name in project.presentation.chapters:
            kept = _has_news(name, changes, project)
        elif name == "plan":
            kept = any(presence != "changed" for presence in changes.positions.values())
        else:
            kept = name not in _OF_THE_WHOLE and (name not in _BY_POSITION or bool(changed - {*project.tables}))
        if kept:
            yield chapter.without(left_out)


def _has_news(name: str, changes: Changes, project: Project) -> bool:
    """An engineer's chapter that quotes results may read differently although its file is the same."""
    edited = any(f"{one.path}.".startswith(f"chapters.{name}.") for one in (*changes.texts, *changes.inputs))
    return edited or any("{{" in file.source for file in project.presentation.chapters[name].prose.files.values())
