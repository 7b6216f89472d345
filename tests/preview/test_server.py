"""Whom the preview answers and with what, and how the command refuses to start."""

import json
import socket
import threading
from contextlib import closing
from http.client import HTTPConnection

import pytest
from typer.testing import CliRunner

from kingpost.cli import app
from kingpost.preview import loop, server
from kingpost.preview.state import Board, State


@pytest.fixture
def served():
    with server.bound(0, Board()) as started:
        threading.Thread(target=started.serve_forever, args=(0.01,), daemon=True).start()
        yield started
        started.shutdown()


@pytest.fixture
def taken_port():
    with socket.create_server(("127.0.0.1", 0)) as holder:
        yield holder.getsockname()[1]


def get(served, path, **headers):
    with closing(HTTPConnection(*served.server_address, timeout=30)) as connection:
        connection.request("GET", path, headers=headers)
        return closing(connection.getresponse())


def status(served, path, **headers):
    with get(served, path, **headers) as response:
        return response.status


def watch(*arguments):
    return CliRunner().invoke(app, ["watch", *map(str, arguments)])


def test_it_listens_on_loopback_only(served):
    assert served.socket.getsockname()[0] == "127.0.0.1"


@pytest.mark.parametrize("path", ["/", "/events"])
def test_it_answers_only_to_the_names_of_this_machine(served, path):
    assert {status(served, path, Host=host) for host in ("127.0.0.1:1234", "localhost", "LocalHost:80")} == {200}
    others = ("site.example", "localhost.site.example", "127.0.0.1.site.example:80", "")
    assert {status(served, path, Host=host) for host in others} == {403}


def test_it_serves_no_file(served, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "project.toml").write_text("format = 1")
    paths = ("/project.toml", f"/../{tmp_path.name}/project.toml", f"{tmp_path}/project.toml", "/page.js")
    assert {status(served, path) for path in paths} == {404}


def test_a_late_visitor_gets_the_last_report_with_the_news_that_it_is_outdated_and_gets_it_once(served):
    served.board.post(State("current", "Satisfied", report="<p>Report"))
    served.board.post(State("wrong", "Errors"))
    with get(served, "/events") as stream:
        updates = (json.loads(line[6:]) for line in stream if line.startswith(b"data: "))
        first = next(updates)
        served.board.post(State("compiling", "Reading"))
        second = next(updates)
    assert (first["phase"], first["report"]) == ("wrong", "<p>Report")
    assert second["phase"] == "compiling" and "report" not in second


def test_a_named_port_that_is_taken_is_an_error(tmp_path, taken_port):
    done = watch(tmp_path, "--port", taken_port)
    assert done.exit_code == 2 and f"port {taken_port} is taken by another program" in done.stderr


def test_when_the_usual_port_is_taken_it_says_so_and_takes_another(tmp_path, taken_port, monkeypatch):
    monkeypatch.setattr(server, "DEFAULT_PORT", taken_port)
    monkeypatch.setattr(loop, "serve", lambda *_: None)
    done = watch(tmp_path)
    assert done.exit_code == 0 and f"The usual port, {taken_port}, is taken" in done.stdout
    assert "http://127.0.0.1:" in done.stdout and f":{taken_port}/" not in done.stdout


def test_a_wrong_folder_or_language_is_refused(tmp_path):
    for arguments, cause in (([tmp_path / "absent"], "is not a folder"), ([tmp_path, "--lang", "xx"], "--lang")):
        done = watch(*arguments, "--port", 0)
        assert done.exit_code == 2 and cause in done.stderr
