"""Reads the Markdown files that a project names."""

import re

from kingpost import limits
from kingpost.project.diagnostics import Location
from kingpost.project.entry import Entry
from kingpost.project.files import FileRefused, Unreadable, plain_name
from kingpost.project.reading import Reading
from kingpost.project.text import Markdown, Prose, Text
from kingpost.project.wording import quoted

# Keys in YAML between ---, or in TOML between +++, as other tools put at the head of a file.
_FRONT_MATTER = re.compile(
    r"(---|\+\+\+) *\n[\w-]+ *[:=].*\n(?:(?:[\w-]+ *[:=].*|[ \t#].*|- .*|)\n)*+(?:\1|\.\.\.) *(?:\n|\Z)"
)


def read_prose(reading: Reading, names: Text, entry: Entry) -> Prose:
    """`names` holds the file names by language, as written at `entry`."""
    files = {}
    for language, name in names.wordings.items():
        try:
            if not name.casefold().endswith(".md"):
                raise FileRefused(f'{quoted(name)} is not the name of a Markdown file, such as "description.md"')
            if len(source := reading.text(name)) > limits.MARKDOWN_CHARACTERS:
                most = f"{limits.MARKDOWN_CHARACTERS} characters"
                raise FileRefused(f"{quoted(name)} is longer than the limit of {most}; divide it into chapters")
            files[language] = Markdown(plain_name(name), _without_front_matter(reading, plain_name(name), source))
        except FileRefused as refusal:
            reading.error(entry.at(language), str(refusal))
        except Unreadable as fault:
            reading.error(fault.location, str(fault))
    return Prose(files, entry.location)


def _without_front_matter(reading: Reading, file: str, source: str) -> str:
    """Markdown would print it as a rule and a heading. Blank lines take its place, so that line numbers hold."""
    if not (front := _FRONT_MATTER.match(source)):
        return source
    lines = front[0].count("\n")
    reading.warn(Location(file), "the front matter is left out of the report; write a title as a # heading")
    return "\n" * lines + source[front.end() :]
