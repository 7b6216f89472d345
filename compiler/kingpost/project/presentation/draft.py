"""What only the engineer can write, and whether it is there."""

from kingpost.project.model import Project


def has_prose(project: Project, name: str) -> bool:
    """An empty file is none."""
    return name in project.prose and all(file.source.strip() for file in project.prose[name].files.values())


def draft_reasons(project: Project) -> list[str]:
    """A report is a draft while either of these is missing."""
    return ["author"] * (project.author is None) + ["judgement"] * (not has_prose(project, "judgement"))
