"""Reads the Markdown files that a project names."""

from kingpost import limits
from kingpost.project.entry import Entry
from kingpost.project.files import FileRefused, Unreadable, plain_name, read_text
from kingpost.project.reading import Reading
from kingpost.project.text import Markdown, Prose, Text
from kingpost.project.wording import quoted


def read_prose(reading: Reading, names: Text, entry: Entry) -> Prose:
    """`names` holds the file names by language, as written at `entry`."""
    files = {}
    for language, name in names.wordings.items():
        try:
            if not name.casefold().endswith(".md"):
                raise FileRefused(f'{quoted(name)} is not the name of a Markdown file, such as "description.md"')
            if len(source := read_text(reading.folder, name)) > limits.MARKDOWN_CHARACTERS:
                most = f"{limits.MARKDOWN_CHARACTERS} characters"
                raise FileRefused(f"{quoted(name)} is longer than the limit of {most}; divide it into chapters")
            files[language] = Markdown(plain_name(name), source)
        except FileRefused as refusal:
            reading.error(entry.at(language), str(refusal))
        except Unreadable as fault:
            reading.error(fault.location, str(fault))
    return Prose(files, entry.location)
