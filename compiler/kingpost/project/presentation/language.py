"""The language of one report: a single one, or two joined by +."""

from kingpost.project.languages import LANGUAGES


def report_language(text: str) -> str:
    parts = [part.strip() for part in text.split("+")]
    for part in parts:
        if part not in LANGUAGES:
            raise ValueError(f"there is no report in {part!r}; choose from {', '.join(LANGUAGES)}")
    if len(parts) > 2 or len(set(parts)) < len(parts):
        raise ValueError(f"a bilingual report has two different languages, such as it+de, not {text!r}")
    return "+".join(parts)
