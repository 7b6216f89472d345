"""Adds to project.toml, commented out, the keys that its user is likely to fill in next."""

import datetime
import json
from collections.abc import Iterable

from kingpost.project.editing.json_schema import Json, forms
from kingpost.project.toml_lines import key_lines


def with_next_keys(text: str, all_files: Iterable[str], schema: Json, today: datetime.date) -> str:
    wanted: dict[str, Json] = {
        "project": {"number": "Project number", "client": "Client's name", "author": "Your name", "date": today},
        "prose": {"judgement": "judgement.md"},
        "report": {"detail": "brief", "annex": "separate"},
    }
    stated = {path for file in all_files for path in key_lines(file)}
    for name, values in wanted.items():
        node = schema["properties"][name]
        keys = forms(schema, node)[0]["properties"]
        pairs = {key: f"{key} = {_toml(value)}" for key, value in values.items() if (name, key) not in stated}
        width = max(map(len, pairs.values()), default=0)
        added = [f"# {pair:{width}}    # {keys[key]['description']}" for key, pair in pairs.items()]
        lines = text.rstrip("\n").split("\n")
        if f"[{name}]" in lines:
            end = _end_of_table(lines, lines.index(f"[{name}]"))
            lines[end:end] = added
        elif (name,) not in stated:
            lines += ["", f"# {node['description']}", f"# [{name}]", *added]
        text = "\n".join(lines) + "\n"
    return text


def _toml(value: object) -> str:
    return json.dumps(value) if isinstance(value, str) else str(value)


def _end_of_table(lines: list[str], header: int) -> int:
    """After its last value, and so before the comments of the next table."""
    starts = sorted(line - 1 for line in key_lines("\n".join(lines)).values())
    end = next((index for index in starts if index > header and lines[index].startswith("[")), len(lines))
    while not lines[end - 1].strip() or lines[end - 1].startswith("#"):
        end -= 1
    return end
