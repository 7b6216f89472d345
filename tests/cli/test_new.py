"""kingpost new and kingpost schema, as a user runs them."""

import re
import subprocess
import tomllib
from pathlib import Path

import pytest
from typer.testing import CliRunner

from kingpost import compile_project
from kingpost.cli import app
from kingpost.pipeline import results_output
from kingpost.project.editing import examples
from kingpost.project.reader import read_project
from tests.models import EXAMPLES

NAMES = sorted(path.parent.name for path in EXAMPLES.glob("*/project.toml"))


def new(folder, *options):
    return CliRunner().invoke(app, ["new", str(folder), *options])


def tree(folder):
    return {path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize("name", NAMES)
def test_a_new_project_holds_the_example_s_data_with_comments_and_the_schema(tmp_path, name):
    assert new(tmp_path, "--from", name).exit_code == 0
    own = {file: data for file, data in tree(EXAMPLES / name).items() if not file.startswith(("build", "revisions"))}
    copy = tree(tmp_path)
    assert copy.keys() == own.keys() | {".gitignore", "kingpost.schema.json"}
    for file, data in own.items():
        if file.endswith(".toml"):
            text = copy[file].decode()
            assert tomllib.loads(text) == tomllib.loads(data.decode())
            assert set(data.decode().splitlines()) <= set(text.splitlines())
            assert ((tmp_path / file).parent / re.match(r"#:schema (\S+)\n", text)[1]).is_file()
        else:
            assert copy[file] == data
    assert copy["project.toml"].decode().count("#   service_class ") == 1


def test_the_default_compiles_to_the_results_of_its_example(tmp_path, example):
    done = new(tmp_path / "my roof" / "a")
    assert f"kingpost check '{tmp_path}/my roof/a'" in done.stdout
    assert dict(results_output(compile_project(tmp_path / "my roof" / "a"))) == dict(
        results_output(example("portal-frame"))
    )


@pytest.mark.parametrize("name", ["portal-frame", "own-calculations"])
def test_the_lines_that_are_commented_out_can_be_used(tmp_path, name):
    new(tmp_path, "--from", name)
    file = tmp_path / "project.toml"
    file.write_text(re.sub(r"(?m)^# (\w+ = |\[\w+\]$)", r"\1", file.read_text("utf-8")), "utf-8")
    (tmp_path / "judgement.md").write_text("Plausible.")
    project = read_project(tmp_path)
    assert project.author and project.client and project.date and "judgement" in project.prose
    assert project.presentation.detail == "brief"


def test_an_unknown_example_gets_a_suggestion_and_the_list(tmp_path):
    done = new(tmp_path / "a", "--from", "portal-fram")
    assert done.exit_code == 2 and not tree(tmp_path)
    assert 'did you mean "portal-frame"?' in done.stderr
    assert re.search(r"house-roof +Purlin roof of a house", done.stderr)
    assert all(name in done.stderr for name in NAMES)


@pytest.mark.parametrize(
    ("name", "make", "cause"),
    [
        ("project.toml", lambda path: path.write_text("mine"), "exists"),
        ("kingpost.schema.json", Path.mkdir, "exists"),
        ("project.toml", lambda path: path.symlink_to("../outside/absent"), "exists"),
        ("text", lambda path: path.symlink_to("../outside"), "is a symbolic link"),
        ("text", Path.touch, "is not a folder"),
    ],
)
def test_with_anything_in_the_way_nothing_is_written(tmp_path, name, make, cause):
    for folder in ("a", "outside"):
        (tmp_path / folder).mkdir()
    make(tmp_path / "a" / name)
    before = tree(tmp_path)
    done = new(tmp_path / "a", "--from", "sheeting-tables")
    assert done.exit_code == 2 and tree(tmp_path) == before
    assert f"{name} {cause}" in done.stderr


def test_the_folder_itself_may_be_no_link_and_no_file(tmp_path):
    (tmp_path / "outside").mkdir()
    (tmp_path / "link").symlink_to("outside")
    (tmp_path / "file").touch()
    assert [new(tmp_path / name).exit_code for name in ("link", "file", "file/a", "x" * 300)] == [2] * 4
    assert tree(tmp_path).keys() == {"outside", "link", "file"}


def test_a_failure_half_way_takes_back_what_was_written(tmp_path, monkeypatch):
    def open_until_full(path, *arguments, opened=Path.open, **options):
        if path.name == "kingpost.schema.json":
            raise OSError(28, "No space left on device")
        return opened(path, *arguments, **options)

    monkeypatch.setattr(Path, "open", open_until_full)
    done = new(tmp_path / "a" / "b", "--from", "sheeting-tables")
    assert done.exit_code == 2 and "No space left" in done.stderr
    assert not tree(tmp_path)


@pytest.mark.parametrize("own_rules", [None, "build/\n"])
def test_git_takes_the_results_and_the_revisions_but_no_report(tmp_path, monkeypatch, own_rules):
    monkeypatch.chdir(tmp_path)
    subprocess.run(["git", "init", "-q"], check=True)
    rules = Path(".gitignore")
    if own_rules:
        rules.write_text(own_rules)
    done = new(".")
    assert done.exit_code == 0
    if own_rules:
        assert rules.read_text() == own_rules
        rules.write_text(own_rules + "\n".join(re.findall(r"(?m)^  (!?/.*)", done.stdout)))
    for name in ("build/results.json", "build/report.en.pdf", "revisions/A/report.en.pdf"):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).touch()
    ignored = subprocess.check_output(["git", "ls-files", "--others", "--ignored", "--exclude-standard"], text=True)
    assert ignored.split() == ["build/report.en.pdf"]


def test_an_example_s_outputs_stay_behind_and_a_file_in_a_subfolder_finds_the_schema(tmp_path, monkeypatch):
    monkeypatch.setattr(examples, "EXAMPLES", tmp_path)
    for name in ("own/build/results.json", "own/parts/site.toml"):
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text('[report]\npdf = "A-2b"')
    (tmp_path / "own/project.toml").write_text('format = 1\n[project]\ntitle = "Own"\nauthor = "Office"')
    assert new(tmp_path / "a", "--from", "own").exit_code == 0
    copy = tree(tmp_path / "a")
    assert "build" not in copy and copy["parts/site.toml"].startswith(b"#:schema ../kingpost.schema.json\n")
    assert b"# author" not in copy["project.toml"] and b"# [report]" not in copy["project.toml"]
