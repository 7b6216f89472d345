"""The command on folders, files and temporary git repositories. Reactions are those of a simple beam."""

import json
import os
import subprocess

import pytest
from markdown_it import MarkdownIt
from typer.testing import CliRunner

from kingpost.cli import app
from tests.history.snapshots import HEAVY_SNOW, LINTEL, SMALL, altered, snapshot, write

HEAVY = altered(SMALL, HEAVY_SNOW)


def diff(*arguments):
    return CliRunner().invoke(app, ["diff", *map(str, arguments)], catch_exceptions=False)


def git(*arguments):
    command = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org", *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()


def commit():
    git("add", "--all")
    git("commit", "--message", "Change")


@pytest.fixture
def roof(tmp_path, monkeypatch):
    """A project in a subfolder of a repository, which is the current directory. Its first state is tagged v1."""
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.chdir(tmp_path)
    git("init")
    folder = write(tmp_path / "jobs" / "röof 1")
    commit()
    git("tag", "v1")
    return folder


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """Snapshots before and after the snow load is raised."""
    folder = tmp_path_factory.mktemp("files")
    for name, document in (("old.json", SMALL), ("new.json", HEAVY)):
        (folder / name).write_text(snapshot(folder / "project", document).to_json(), "utf-8")
    return folder / "old.json", folder / "new.json"


def test_flipped_verdicts_come_first_then_the_cause_and_the_foundations(files):
    outcome = diff(*files)
    lines = [" ".join(line.split()) for line in outcome.stdout.splitlines()]
    titles = [line.partition(" (")[0] for line in lines if line.endswith(")") and "->" not in line]
    assert (outcome.exit_code, titles[:2], titles[-1]) == (1, ["Verdicts", "Inputs"], "Foundation loads")
    assert lines[0].endswith("status changes from pass to FAIL")
    assert "frames.lintel.loads.S on member [1, 2] line 0 0 -3 kN/m -> line 0 0 -30 kN/m" in lines
    greatest = [1.35 * 2 * 1.5 + 1.5 * snow * 1.5 + 0.9 * 0.5 for snow in (3, 30)]
    assert "lintel/A Fz 3.00 to {:.2f} kN -> 3.00 to {:.2f} kN".format(*greatest) in lines


def test_json_names_every_value(files):
    found, same = (json.loads(diff(files[0], other, "--format", "json").stdout) for other in reversed(files))
    assert (found["same"], found["status"], found["positions"]) == (False, ["pass", "fail"], {"lintel": "changed"})
    assert found["verdicts"][0].keys() == {"id", "old_status", "new_status", "old_utilisation", "new_utilisation"}
    assert (same["same"], same["verdicts"]) == (True, [])


def test_a_new_failing_position_is_a_verdict_and_long_lists_are_cut(files, tmp_path):
    twins = {f"frames.{name}": HEAVY["frames"]["lintel"] for name in ("a", "b")}
    (tmp_path / "more.json").write_text(snapshot(tmp_path, altered(SMALL, twins)).to_json(), "utf-8")
    cut, full = (diff(files[0], tmp_path / "more.json", *option).stdout for option in ((), ["--all"]))
    assert "(none) -> FAIL" in cut.splitlines()[3]
    assert ("more; --all prints them" in cut, "more; --all" in full, len(full) > len(cut)) == (True, False, True)
    assert "Positions added: a, b" in cut


def test_a_users_text_stays_text(files, tmp_path):
    title = "`a` | <b>x</b> \\| *y* [z](z.md) @name \x1b[2J\nend"
    content = json.loads(files[0].read_text("utf-8"))
    content["texts"]["project.title"] = title
    (tmp_path / "new.json").write_text(json.dumps(content))
    markdown, text = (diff(files[0], tmp_path / "new.json", "--format", one).stdout for one in ("markdown", "text"))
    cell = [token for token in MarkdownIt().enable("table").parse(markdown) if token.children][-1]
    shown = title.replace("\x1b", " ").replace("\n", " ")
    assert [(token.type, token.content) for token in cell.children] == [("code_inline", shown)]
    assert shown in text


def test_a_results_file_is_compared_by_its_results_alone(files, tmp_path):
    CliRunner().invoke(app, ["check", str(write(tmp_path))])
    same, other = (diff(tmp_path / "build" / "results.json", side) for side in (tmp_path, files[1]))
    assert (same.exit_code, other.exit_code, "Inputs" in other.stdout) == (0, 1, False)
    assert "Only results were compared" in same.stdout


def test_revisions_and_the_working_tree(roof, monkeypatch):
    write(roof, HEAVY)
    assert diff("--project", roof).exit_code == 1
    commit()
    assert "from pass to FAIL" in diff("v1", roof).stdout
    monkeypatch.chdir(roof)
    assert diff().exit_code == 0
    assert diff("HEAD", "v1").stdout.startswith("HEAD -> v1: the project's status changes from FAIL to pass")


def test_one_argument_finds_its_project(roof, files):
    (roof / "revisions").mkdir()
    (roof / "revisions" / "A.json").write_bytes(files[0].read_bytes())
    write(roof, HEAVY)
    for given, old in ((roof, "HEAD"), (roof / "revisions" / "A.json",) * 2):
        assert diff(given).stdout.startswith(f"{old} -> working tree: the project's status changes from pass to FAIL")


def test_a_range_of_three_dots_starts_where_the_branches_parted(roof):
    write(roof, HEAVY)
    commit()
    git("tag", "heavy")
    git("checkout", "v1")
    (roof / "notes.txt").write_text("Not an input")
    commit()
    assert [diff(one, "-C", roof).exit_code for one in ("heavy..HEAD", "heavy...")] == [1, 0]


@pytest.mark.parametrize("cause", ["not a git repository", "the repository has no commit yet"])
def test_a_project_without_a_commit_has_no_head(tmp_path, monkeypatch, cause):
    monkeypatch.chdir(write(tmp_path))
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))
    monkeypatch.setenv("LC_ALL", "C")
    if "commit" in cause:
        git("init")
    outcome = diff()
    assert (outcome.exit_code, "no HEAD to compare with" in outcome.stderr, cause in outcome.stderr) == (2, True, True)


def test_a_folder_that_has_moved_and_a_committed_file(roof, files):
    (roof / "old.json").write_bytes(files[0].read_bytes())
    git("mv", "jobs", "done")
    commit()
    assert diff("v1", "HEAD:done/röof 1/old.json", "--project", roof).exit_code == 0
    assert diff(files[0], "HEAD:done/röof 1").exit_code == 0


def test_a_letter_is_an_issued_revision_unless_git_knows_it(roof, files):
    (roof / "revisions").mkdir()
    (roof / "revisions" / "A.json").write_bytes(files[1].read_bytes())
    assert diff("A", files[1], "-C", roof).exit_code == 0
    git("tag", "A")
    assert diff("A", files[1], "-C", roof).exit_code == 1


def test_the_repository_is_left_alone_and_runs_no_filter(roof, tmp_path):
    (tmp_path / ".gitattributes").write_text("*.toml filter=mark export-ignore\n")
    commit()
    for key in ("filter.mark.smudge", "filter.mark.clean", "core.fsmonitor"):
        git("config", key, "touch marked; cat")
    write(roof, HEAVY)

    def state():
        return {path: (path.stat().st_mtime_ns, path.read_bytes()) for path in tmp_path.rglob("*") if path.is_file()}

    before = state()
    assert (diff("-C", roof).exit_code, state()) == (1, before)


@pytest.mark.parametrize("inside", [True, False])
def test_a_committed_link_is_followed_only_inside_the_project(roof, tmp_path, files, inside):
    write(roof, altered(SMALL, {"site": None, "include": ["link.toml"]}))
    target = (roof if inside else tmp_path) / "site.toml"
    target.write_text('site.altitude = "300 m"\n')
    (roof / "link.toml").symlink_to("site.toml" if inside else target)
    commit()
    outcome = diff(files[0], "HEAD", "-C", roof)
    assert (outcome.exit_code, "leads outside the project" in outcome.stderr) == (0 if inside else 2, not inside)


def test_an_error_names_the_revision_or_the_folder_that_has_it(roof, files):
    write(roof, altered(SMALL, {"frames.lintel": LINTEL | {"plane": "XW"}}))
    commit()
    for side, place in (("HEAD", "HEAD:project.toml:6: error"), (roof, f"{roof / 'project.toml'}:6: error")):
        outcome = diff(files[0], side, "-C", roof)
        assert (outcome.exit_code, outcome.stdout, place in outcome.stderr) == (2, "", True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((), "the current directory has no project.toml; name the project's folder with --project"),
        (("v1", "HEAD"), "v1 has no project.toml"),
        (("v2", "HEAD"), 'git knows no revision "v2"'),
        (("v2...HEAD",), 'git knows no revision "v2"'),
        (("../gone", "HEAD"), '"../gone" is no folder'),
        (("--", "--all", "HEAD"), 'git knows no revision "--all"'),
        (("jobs", "HEAD"), "is a folder without project.toml"),
        ((".git/HEAD", "HEAD"), "is not valid JSON (line 1)"),
    ],
)
def test_a_side_that_is_none_exits_with_2(roof, arguments, cause):
    outcome = diff(*arguments)
    assert (outcome.exit_code, cause in outcome.stderr) == (2, True)


def test_without_git_files_are_still_compared(files, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert (diff(*files).exit_code, "git cannot be run" in diff("HEAD", files[0]).stderr) == (1, True)
