"""Chooses what a supplement holds: the changed positions, and what is needed to read them."""

from collections.abc import Iterator, Sequence, Set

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
    news = {name for name in project.presentation.chapters if _has_news(name, changes, project)}
    for chapter in chapters:
        name = chapter.headings[0].name or ""
        if holding := _sections_holding(news, chapter):
            kept = True
        elif chapter.position is not None:
            kept = chapter.position in changed
        elif name in project.presentation.chapters:
            kept = False
        elif name == "plan":  # it lists the section and material of each position
            kept = bool(changes.positions.keys() - project.tables.keys())
        else:
            kept = name not in _OF_THE_WHOLE and (name not in _BY_POSITION or bool(changed - {*project.tables}))
        if kept:
            yield chapter.without(left_out - holding)


def _sections_holding(own_chapters: Set[str], chapter: Chapter) -> set[str | None]:
    """An engineer's chapter may stand at any depth, also within a part that would be left out."""
    found, section = set(), None
    for heading in chapter.headings:
        section = heading.name if heading.level <= 2 else section
        if heading.name in own_chapters:
            found.add(section)
    return found


def _has_news(name: str, changes: Changes, project: Project) -> bool:
    """An engineer's chapter that quotes results may read differently although its file is the same."""
    edited = any(f"{one.path}.".startswith(f"chapters.{name}.") for one in (*changes.texts, *changes.inputs))
    return edited or any("{{" in file.source for file in project.presentation.chapters[name].prose.files.values())
