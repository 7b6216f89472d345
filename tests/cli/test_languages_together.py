"""Several languages, written side by side, against the same ones written in turn."""

import os
import signal

import pytest

from kingpost import compile_project, workers
from kingpost.cli.build import Choices, build_one
from kingpost.project.diagnostics import Diagnostic, ProjectError
from kingpost.report import files
from tests.models import downward, simple_beam, write_project

pytestmark = pytest.mark.skipif(not workers.CAN_COPY, reason="languages are written in turn here")
LANGUAGES = ["en", "de", "it+sv"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_project(tmp_path_factory.mktemp("beam"), simple_beam(6, [downward(5)]), project={"title": "屋"})


@pytest.fixture(scope="module")
def results(folder):
    return compile_project(folder)


def written(results, cores, languages=LANGUAGES):
    warnings = []
    return list(files.report_files(results, languages, print, warnings.extend, None, "html", cores)), warnings


@pytest.fixture
def drawn_by(monkeypatch):
    """Puts a function of the language in the place of the whole report."""
    monkeypatch.setattr(files, "for_screen", str)
    return lambda draw: monkeypatch.setattr(files, "render_files", lambda _, language, *__: {"report": draw(language)})


def test_the_files_and_warnings_are_the_same(results):
    in_turn = written(results, 1, LANGUAGES[:2])
    assert written(results, 2, LANGUAGES[:2]) == in_turn
    assert len(in_turn[0]) == len(in_turn[1]) == 2


@pytest.mark.parametrize(("can_copy", "cores", "elsewhere"), [(True, 2, True), (True, 1, False), (False, 2, False)])
def test_other_processes_are_used_where_there_are_cores_and_copies(
    results, drawn_by, monkeypatch, can_copy, cores, elsewhere
):
    drawn_by(lambda _: str(os.getpid()))
    monkeypatch.setattr(files, "CAN_COPY", can_copy)
    processes = [int(content) for _, content in written(results, cores)[0]]
    assert [one != os.getpid() for one in processes] == [elsewhere] * 3
    assert len(set(processes)) <= cores


def test_a_fault_in_one_language_is_raised_as_it_is(results, drawn_by):
    fault = Diagnostic(results.project.locations["project"], "only in German")

    def draw(language):
        if language == "de":
            raise ProjectError([fault])
        return language

    drawn_by(draw)
    with pytest.raises(ProjectError) as caught:
        written(results, 2)
    assert list(caught.value.diagnostics) == [fault]


def test_the_work_of_a_killed_copy_is_done_again(results, drawn_by):
    parent = os.getpid()
    drawn_by(lambda language: language if os.getpid() == parent else os.kill(os.getpid(), signal.SIGKILL))
    assert [content.decode() for _, content in written(results, 2)[0]] == LANGUAGES


@pytest.mark.parametrize(("folders", "share"), [(1, 4), (2, 2), (3, 1), (9, 1)])
def test_folders_share_the_cores(folder, tmp_path, monkeypatch, folders, share):
    given = []
    monkeypatch.setattr(workers, "cores", lambda: 4)
    monkeypatch.setattr(files, "report_files", lambda *arguments: given.append(arguments[-1]) or [])
    build_one(folder, tmp_path, Choices(format="html", folders=folders))
    assert given == [share]
