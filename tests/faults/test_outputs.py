"""Whatever stops a command, the earlier outputs stay as they were, and the message and the exit status say why."""

import errno
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import pytest

from kingpost import pipeline
from kingpost.cli import output
from kingpost.cli.output import OutputError, write_all
from kingpost.workers import in_processes
from tests.history.issued import issue, run, write_beams

NEW = {"a.pdf": b"new a", "sub/b.csv": b"new b", "c.json": b"new c"}


def tree(folder):
    return {path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def failing(monkeypatch, name, number, call):
    """That call of os.<name> fails, counted from 1."""
    real, calls = getattr(os, name), []

    def function(*arguments, **options):
        calls.append(arguments)
        if len(calls) == call:
            raise OSError(number, os.strerror(number))
        return real(*arguments, **options)

    monkeypatch.setattr(os, name, function)


@pytest.fixture
def earlier(tmp_path):
    write_all(tmp_path, {"a.pdf": b"old a", "c.json": b"old c"})
    return tree(tmp_path)


@pytest.mark.parametrize(
    ("on_windows", "name", "call"),
    [(False, name, call) for name in ("fsync", "replace") for call in (1, 2, 3)]
    + [(True, "replace", call) for call in range(1, 6)],
)
def test_a_failure_at_any_step_undoes_the_others(tmp_path, earlier, monkeypatch, on_windows, name, call):
    monkeypatch.setattr(output, "_ON_WINDOWS", on_windows)
    failing(monkeypatch, name, errno.ENOSPC, call)
    with pytest.raises(OutputError, match=r"cannot write .*: No space left on device; nothing was written"):
        write_all(tmp_path, NEW)
    assert tree(tmp_path) == earlier


def test_a_file_that_a_viewer_holds(tmp_path, earlier, monkeypatch):
    """As on Windows, where it can be neither renamed nor replaced."""
    real = os.replace

    def replace(source, target):
        if "c.json" in (Path(source).name, Path(target).name):
            raise PermissionError(errno.EACCES, "Access is denied")
        real(source, target)

    monkeypatch.setattr(os, "replace", replace)
    for on_windows in (False, True):
        monkeypatch.setattr(output, "_ON_WINDOWS", on_windows)
        with pytest.raises(OutputError, match=r"c\.json: Access is denied \(if a viewer .* close it"):
            write_all(tmp_path, NEW)
        assert tree(tmp_path) == earlier


def test_a_file_that_cannot_be_put_back_is_kept_and_named(tmp_path, earlier, monkeypatch):
    for call in (2, 2):  # the second file, and then the way back of the first
        failing(monkeypatch, "replace", errno.EIO, call)
    with pytest.raises(OutputError, match="the earlier file is now") as raised:
        write_all(tmp_path, NEW)
    assert Path(str(raised.value).rpartition(" is now ")[2]).read_bytes() == b"old a"


def test_ctrl_c_waits_until_all_files_are_in_place(tmp_path, earlier, monkeypatch):
    real = os.replace
    monkeypatch.setattr(os, "replace", lambda *paths: (real(*paths), signal.raise_signal(signal.SIGINT)))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        write_all(tmp_path, NEW)
    signal.signal(signal.SIGINT, before)
    assert tree(tmp_path) == NEW | {"sub": False}


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("folder", "it is a folder"),
        ("c.json/d.csv", "is not a folder"),
        ("link/d.csv", "is a symbolic link"),
        ("A.pdf", "differ only in case"),
        ("屋" * 100, "too long"),
    ],
    ids=lambda text: text[:12],
)
def test_names_that_cannot_be_written(tmp_path, earlier, name, words):
    (tmp_path / "folder").mkdir()
    (tmp_path / "link").symlink_to("folder")
    before = tree(tmp_path)
    with pytest.raises(OutputError, match=words):
        write_all(tmp_path, NEW | {name: b""})
    assert tree(tmp_path) == before


def test_a_link_in_place_of_an_output_is_replaced_and_not_followed(tmp_path):
    write_all(tmp_path, {"precious": b"kept", "build/x": b""})
    (tmp_path / "build/a.pdf").symlink_to("../precious")
    write_all(tmp_path / "build", {"a.pdf": b"new"})
    assert tree(tmp_path) == {"precious": b"kept", "build": False, "build/x": b"", "build/a.pdf": b"new"}


def test_windows_gets_no_name_of_a_device(tmp_path, monkeypatch):
    monkeypatch.setattr(output, "_ON_WINDOWS", True)
    written = write_all(tmp_path, dict.fromkeys(["AUX.csv", "com1.csv", "aux-forces.csv"], b""))
    assert [path.name for path in written] == ["AUX_.csv", "com1_.csv", "aux-forces.csv"]


@pytest.mark.parametrize("call", [1, 2, 3])
def test_a_revision_is_recorded_with_its_results_or_not_at_all(tmp_path, monkeypatch, call):
    before = tree(write_beams(tmp_path, a=1))
    failing(monkeypatch, "replace", errno.ENOSPC, call)
    outcome = issue(tmp_path)
    assert (outcome.exit_code, outcome.stdout, tree(tmp_path)) == (2, "", before)


def test_an_input_is_never_overwritten(tmp_path):
    text = (write_beams(tmp_path, a=1) / "project.toml").read_text()
    (tmp_path / "project.toml").write_text(text.replace('{ A = "0 0 0 m", B = "4 0 0 m" }', '"a-forces.csv"'))
    (tmp_path / "a-forces.csv").write_text("id,x [m],y [m],z [m]\nA,0,0,0\nB,4,0,0\n")
    before, outcome = tree(tmp_path), run("export", tmp_path, "--out", tmp_path)
    assert (outcome.exit_code, "is an input of the project" in outcome.stderr, tree(tmp_path)) == (2, True, before)


@pytest.mark.parametrize(
    ("fault", "status", "message"),
    [
        (KeyboardInterrupt(), 130, "kingpost: interrupted\n"),
        (MemoryError(), 2, "kingpost: error: there is not enough memory"),
        (OSError(errno.ENOSPC, "No space"), 2, "kingpost: error: cannot write a temporary file: No space\n"),
        (OSError(errno.EIO, "Input/output error", "a"), 2, "kingpost: error: a: Input/output error\n"),
        (KeyError("k"), 3, "kingpost: internal error: KeyError: 'k' (cli/run.py:"),
        (SystemExit(0), 3, "kingpost: internal error: SystemExit"),
    ],
)
def test_the_unexpected_is_never_taken_for_a_verdict(tmp_path, monkeypatch, fault, status, message):
    def outputs(*_):
        yield "first.csv", b""
        raise fault

    monkeypatch.setattr(pipeline, "csv_outputs", outputs)
    outcome = run("export", write_beams(tmp_path, a=1))
    assert (outcome.exit_code, outcome.stderr[: len(message)]) == (status, message)
    assert "Traceback" not in outcome.stderr and not (tmp_path / "build").exists()


def test_a_reader_that_has_left_changes_no_status_but_a_full_disk_does():
    command = [sys.executable, "-m", "kingpost", "wording", "en", "signature"]
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "w") as pipe:
        done = subprocess.run(command, stdout=pipe, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    with Path(os.devnull).open() as unwritable:
        done = subprocess.run([*command[:3], "--version"], stdout=unwritable, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr[:48]) == (2, "kingpost: error: cannot write to standard output")


def test_workers_import_nothing_from_the_working_directory_and_end_with_an_interruption(tmp_path, monkeypatch):
    (tmp_path / "multiprocessing.py").write_text("open('ran', 'w')")
    monkeypatch.chdir(tmp_path)
    others = multiprocessing.active_children()
    with pytest.raises(KeyboardInterrupt), in_processes([os.getpid, partial(time.sleep, 600)]) as futures:
        assert futures[0].result() != os.getpid()
        raise KeyboardInterrupt
    assert (multiprocessing.active_children(), list(tree(tmp_path))) == (others, ["multiprocessing.py"])
