import os

import pytest

from kingpost import limits
from kingpost.project.files import FileRefused, read_bytes


def test_reads_inside_the_folder(folder):
    folder.file("a.md", "text")
    (folder.path / "link.md").symlink_to("a.md")
    assert read_bytes(folder.path, "./a.md") == read_bytes(folder.path, "link.md") == b"text"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("../outside.md", "outside the project folder"),
        ("link.md", "outside the project folder"),
        ("up/outside.md", "outside the project folder"),
        ("{absolute}", "absolute"),
        ("C:/a.md", "absolute"),
        ("sub\\a.md", "backslash"),
        (".", "not a regular file"),
        ("pipe", "not a regular file"),
        ("loop", '"loop"'),
        ("a\0b", "not a file name"),
        ("x" * 5000, "cannot be read"),
        ("large.md", "larger than"),
        ("larg.md", 'does not exist; did you mean "large.md"?'),
    ],
    ids=lambda text: repr(text[:20]),
)
def test_refuses(folder, monkeypatch, name, words):
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    outside = folder.path.parent / "outside.md"
    outside.write_text("text")
    for link, target in {"link.md": outside, "up": "..", "loop": "loop"}.items():
        (folder.path / link).symlink_to(target)
    os.mkfifo(folder.path / "pipe")
    folder.file("large.md", "x" * 11)
    with pytest.raises(FileRefused) as raised:
        read_bytes(folder.path, name.format(absolute=outside))
    assert words in str(raised.value)
