"""An edit line by line, as a unified diff, and in words where a file is not one that a diff can change."""

import difflib
import io
import re
from collections import defaultdict
from collections.abc import Iterator

from kingpost.project.encoding import encoding_of
from kingpost.project.tables.source import file_and_sheet, is_workbook
from kingpost.project.wording import quoted
from kingpost.records import record
from kingpost.report.tables import id_ranges
from kingpost.sizing.edit import Edit, Editor
from kingpost.sizing.source_text import decoded
from kingpost.sizing.toml_edit import inline_table


@record
class Patch:
    diff: bytes
    by_hand: tuple[str, ...]


def patch_for(editor: Editor, edit: Edit) -> Patch:
    diff, by_hand, root = b"", list[str](), editor.project.folder.resolve()
    for file, content in editor.files_after(edit).items():
        if is_workbook(file) or encoding_of(content) != "utf-8":
            by_hand += (f"{file}: {words}" for words in _in_words(editor, edit, file))
        else:
            # git and patch refuse to write through a symbolic link.
            diff += _diff((root / file).resolve().relative_to(root).as_posix(), editor.sources[file], content)
    return Patch(diff, tuple(by_hand))


def edit_lines(editor: Editor, edit: Edit) -> Iterator[str]:
    """Lines are counted in the files as they are."""
    for file, content in editor.files_after(edit).items():
        path = editor.project.folder / file
        if is_workbook(file):
            yield from (f"{path}: {words}" for words in _in_words(editor, edit, file))
            continue
        old, new = (re.split(r"\r\n|\r|\n", decoded(one).lstrip("\ufeff")) for one in (editor.sources[file], content))
        for kind, start, end, first, last in difflib.SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
            if kind != "equal":
                yield f"{path}:{start}: add after this line" if kind == "insert" else f"{path}:{start + 1}:"
                yield from (f"  - {line}" for line in old[start:end])
                yield from (f"  + {line}" for line in new[first:last])


def _diff(file: str, old: bytes, new: bytes) -> bytes:
    """Without a "diff --git" line, which would make git count the path from the root of the repository."""
    a, b = (f"{side}/{file}".encode() + b"\t" * (" " in file) for side in "ab")
    lines = difflib.diff_bytes(difflib.unified_diff, io.BytesIO(old).readlines(), io.BytesIO(new).readlines(), a, b)
    return b"".join(line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n" for line in lines)


def _in_words(editor: Editor, edit: Edit, file: str) -> Iterator[str]:
    rows: dict[tuple[str | None, str], list[str]] = defaultdict(list)
    for row, name in sorted(edit.rows.items()):
        own, sheet = file_and_sheet(row.file)
        if own == file:
            rows[sheet, name].append(str(row.line))
    for (sheet, name), lines in rows.items():
        where = f"row{'s' * (len(lines) > 1)} {id_ranges(lines, len(lines))}"
        where += f" of the sheet {quoted(sheet)}" if sheet else ""
        yield f'in the column "section", write {quoted(name)} in {where}'
    for path, value in edit.values.items():
        if (place := editor.document.at(*path)).file == file:
            yield f"in line {place.line}, set {'.'.join(map(str, path))} to {quoted(value)}"
    for name, (candidate, old) in edit.added.items():
        if editor.document.at("sections", old).file == file:
            yield f"add the section {quoted(name)} = {inline_table(candidate.definition)}"
