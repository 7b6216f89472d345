"""The shipped examples, and the files of a project that starts from one."""

import datetime
import tomllib
from collections.abc import Iterator
from pathlib import Path

from kingpost.project.editing.comments import Commenter
from kingpost.project.editing.generation import project_schema
from kingpost.project.editing.json_schema import SCHEMA_FILE, schema_text
from kingpost.project.editing.next_keys import with_next_keys

_PACKAGE = Path(__file__).resolve().parents[2]
# The wheel holds them inside the package, a checkout at its top.
EXAMPLES = _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parents[1] / "projects"
_MAIN_FILE = "project.toml"
_NOT_INPUT = ("build", "revisions", SCHEMA_FILE)


def example_titles() -> dict[str, str]:
    titles = {}
    for file in sorted(EXAMPLES.glob(f"*/{_MAIN_FILE}")):
        title = tomllib.loads(file.read_text("utf-8"))["project"]["title"]
        titles[file.parent.name] = title if isinstance(title, str) else title.get("en", next(iter(title.values())))
    return titles


def starting_files(example: str, today: datetime.date) -> dict[str, bytes]:
    """By their path in the project."""
    folder, schema = EXAMPLES / example, project_schema()
    files = {path.relative_to(folder).as_posix(): path.read_bytes() for path in _inputs(folder)}
    names = sorted((name for name in files if name.endswith(".toml")), key=lambda name: name != _MAIN_FILE)
    texts = {name: files[name].decode("utf-8-sig").replace("\r\n", "\n") for name in names}
    commenter = Commenter(schema)
    for name, text in texts.items():
        commented = commenter.commented(text)
        if name == _MAIN_FILE:
            commented = with_next_keys(commented, texts.values(), schema, today)
        way_up = "../" * name.count("/") or "./"
        files[name] = f"#:schema {way_up}{SCHEMA_FILE}\n\n{commented}".encode()
    return files | {SCHEMA_FILE: schema_text(schema).encode()}


def _inputs(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if not (path.is_symlink() or path.name.startswith(".") or path.name in _NOT_INPUT):
            yield from _inputs(path) if path.is_dir() else [path]
