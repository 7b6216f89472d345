"""A small sound project, and ways to change it and see what the reader says."""

from pathlib import Path

import pytest

from kingpost.project.diagnostics import ProjectError
from kingpost.project.frames.model import Frame
from kingpost.project.model import Project
from kingpost.project.reader import read_project

NODES = 'nodes = { A = "0 0 0 m", B = "0 0 4 m", C = "6 0 4 m", D = "6 0 0 m" }'
SUPPORTS = 'supports = { A = "fixed", D = ["ux", "uz"] }'
LOAD = '{ case = "S", member = "2", line = "0 0 -4 kN/m" }'
MEMBERS = """members = [
  { id = 1, start = "A", end = "B", section = "post", material = "GL24h", group = "posts" },
  { id = 2, start = "B", end = "C", section = "post", material = "gl24H", release_end = ["My", "Mz"] },
  { id = 3, start = "D", end = "C", section = "post", material = "model", group = "posts" },
  { id = 4, start = "A", end = "C", section = "rod", material = "S275", kind = "tension_only" },
]"""
# Tests name lines of this text by number: cases begin at 14, the frame at 17, members at 21 and the load is on 28.
PORTAL = f"""format = 1
[project]
title = "Portal"
code = "EN"
service_class = 1
[materials.model]
kind = "elastic"
E = "10000 MPa"
G = "650 MPa"
density = "420 kg/m3"
[sections]
post = {{ shape = "rectangle", size = "160 x 300 mm" }}
rod = {{ shape = "round", diameter = "20 mm" }}
[cases]
G = {{ action = "permanent", self_weight = true }}
S = {{ action = "snow" }}
[frames.portal]
plane = "XZ"
{NODES}
{SUPPORTS}
{MEMBERS}
loads = [
  {LOAD},
]
"""


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.text = PORTAL

    def change(self, old: str, new: str) -> "Folder":
        assert old in self.text
        self.text = self.text.replace(old, new, 1)
        return self

    def add(self, text: str) -> "Folder":
        """Appends from line 30 on, still inside [frames.portal]."""
        self.text += text + "\n"
        return self

    def file(self, name: str, content: str | bytes) -> "Folder":
        (self.path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self

    def read(self) -> Project:
        return read_project(self.file("project.toml", self.text).path)

    def frame(self) -> Frame:
        return self.read().frames["portal"]

    def errors(self) -> list[str]:
        with pytest.raises(ProjectError) as raised:
            self.read()
        return [str(diagnostic) for diagnostic in raised.value.diagnostics]

    def refuses(self, place: str | int, words: str) -> None:
        """There is exactly one error, at this place or line of project.toml, and it has these words."""
        errors = self.errors()
        assert len(errors) == 1, errors
        assert errors[0].startswith(f"project.toml:{place}: error: " if isinstance(place, int) else f"{place}: error: ")
        assert words in errors[0]
