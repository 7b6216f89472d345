"""A folder from someone else reads and writes nothing outside itself, and starts no program."""

import os
import subprocess
from io import BytesIO

import pytest
from pypdf import PdfReader

from kingpost.project.files import FileRefused, read_bytes
from kingpost.report.pdf import write_pdf
from tests.history.issued import issue, run, write_beams

BY_NAME = {
    "include": ("a.toml", "format = 1", 'format = 1\ninclude = ["NAME"]'),
    "table": ("a.csv", '{ A = "0 0 0 m", B = "4 0 0 m" }', '"NAME"'),
    "workbook": ("a.xlsx", '{ A = "0 0 0 m", B = "4 0 0 m" }', '"NAME"'),
    "prose": ("a.md", "[cases]", '[prose]\ndescription = "NAME"\n[cases]'),
    "chapter": ("a.md", "[cases]", '[chapters.own]\nfile = "NAME"\n[cases]'),
    "logo": ("a.png", "[cases]", '[office]\nlogo = "NAME"\n[cases]'),
    "stylesheet": ("a.css", "[cases]", '[office]\nstylesheet = "NAME"\n[cases]'),
    "template": ("a.j2", "[cases]", '[office]\ntemplates = { cover = "NAME" }\n[cases]'),
    "picture": ("a.png", "[cases]", '[prose]\ndescription = "own.md"\n[cases]'),
    "background": ("a.png", "[cases]", '[office]\nstylesheet = "own.css"\n[cases]'),
}


@pytest.mark.parametrize("kind", BY_NAME)
def test_no_key_reads_a_file_outside(tmp_path, kind):
    file, old, new = BY_NAME[kind]
    (tmp_path / file).write_text("private")
    folder = write_beams(tmp_path / "project", a=1)
    (folder / file).symlink_to(tmp_path / file)
    (folder / "up").symlink_to("..")
    text = (folder / "project.toml").read_text()
    for name in (file, f"up/{file}", f"../{file}", str(tmp_path / file)):
        (folder / "own.md").write_text(f"![]({name})")
        (folder / "own.css").write_text(f'p {{ background: url("{name}") }}')
        (folder / "project.toml").write_text(text.replace(old, new.replace("NAME", name)))
        outcome = run("check", folder)
        assert outcome.exit_code == 2 and "private" not in outcome.stderr
        assert "outside the project folder" in outcome.stderr or "absolute path" in outcome.stderr


def test_an_svg_is_no_picture_under_any_name(tmp_path):
    text = (write_beams(tmp_path, a=1) / "project.toml").read_text()
    (tmp_path / "project.toml").write_text(text + '[office]\nlogo = "a.png"\n')
    (tmp_path / "a.png").write_text('<svg xmlns="http://www.w3.org/2000/svg"><image href="../a.png"/></svg>')
    assert "is not a readable PNG or JPEG" in run("check", tmp_path).stderr


def test_a_file_cannot_pass_under_the_name_of_another(tmp_path):
    (tmp_path / "a/b").mkdir(parents=True)
    (tmp_path / "link").symlink_to("a/b")
    (tmp_path / "a/x.md").write_text("")
    with pytest.raises(FileRefused, match="after a symbolic link"):
        read_bytes(tmp_path, "link/../x.md")
    assert read_bytes(tmp_path, "a/b/../x.md") == b""


def test_no_attachment_unpacks_above_its_folder():
    pdf = write_pdf("<title>a</title><body>a", "A-3b", {"../../project/a.md": b"a"})
    assert list(PdfReader(BytesIO(pdf)).attachments) == ["project/a.md"]


@pytest.mark.parametrize("link", ["build", "revisions"])
def test_no_link_leads_a_revision_elsewhere(tmp_path, link):
    folder = write_beams(tmp_path / "project", a=1)
    (tmp_path / "other").mkdir()
    (folder / link).symlink_to(tmp_path / "other")
    assert issue(folder).exit_code == 2
    assert {path.name for path in tmp_path.rglob("*")} == {"project", "project.toml", "other", link}


@pytest.mark.parametrize("make", [os.mkfifo, lambda path: path.symlink_to("../../other/results.json")])
def test_stored_results_are_read_only_from_the_folder(tmp_path, make):
    folder = write_beams(tmp_path / "project", a=1)
    run("check", folder, "--out", tmp_path / "other")
    for name in ("build/results.json", "revisions/A.json"):
        (folder / name).parent.mkdir()
        make(folder / name)
    for outcome in (run("check", folder, "--frozen"), run("diff", "A", "--project", folder)):
        assert (outcome.exit_code, "no regular file inside the project folder" in outcome.stderr) == (2, True)


def test_the_configuration_of_a_repository_starts_nothing(tmp_path, monkeypatch):
    """It claims to be a partial clone and lacks a file, which git would fetch with the command that it names."""
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.delenv("GIT_NO_LAZY_FETCH", raising=False)
    folder = write_beams(tmp_path / "project", a=1)

    def git(*arguments):
        return subprocess.run(["git", *arguments], cwd=folder, check=True, capture_output=True, text=True).stdout

    git("init")
    git("add", "--all")
    git("-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "--message", "First")
    blob = git("rev-parse", "HEAD:project.toml").strip()
    (folder / ".git/objects" / blob[:2] / blob[2:]).unlink()
    mark = f"touch {tmp_path / 'ran'} #"
    with (folder / ".git/config").open("a") as config:
        config.write(f'[core]\nfsmonitor = "{mark}"\npager = "{mark}"\n[protocol "file"]\nallow = always\n')
        config.write(f'[remote "origin"]\nurl = {tmp_path}\npromisor = true\nuploadpack = "{mark}"\n')
    assert run("diff", "--project", folder).exit_code == 2
    assert not (tmp_path / "ran").exists()
