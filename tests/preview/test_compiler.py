"""What is passed on from the compiling process, tried with a stand-in that starts at once."""

import sys
from queue import SimpleQueue

import pytest

from kingpost import pipeline
from kingpost.preview import compiler
from kingpost.preview.compilation import compiled

STAND_IN = """
import pickle, sys, time
from kingpost.preview.state import State
def send(number, phase, message):
    pickle.dump((number, State(phase, message)), sys.stdout.buffer)
    sys.stdout.flush()
for number in map(int, sys.stdin):
    if number == 1:
        {first}
    send(number, "current", f"answer {{number}}")
"""


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Takes what the process does on the first request. Gives the compiler and the states that it posts."""
    states = SimpleQueue()
    made = []

    def started(first):
        monkeypatch.setattr(compiler, "WORKER", [sys.executable, "-c", STAND_IN.format(first=first)])
        made.append(compiler.Compiler(tmp_path, None, states.put))
        made[0].request()
        return made[0], iter(lambda: states.get(timeout=60), None)

    yield started
    made[0].stop()


def outcome(states):
    return next(state for state in states if state.phase != "compiling")


def test_the_answer_to_an_outdated_request_is_dropped(start):
    running, states = start('later = int(next(sys.stdin)); send(1, "current", "outdated"); number = later')
    running.request()
    assert outcome(states).message == "answer 2"


def test_a_long_outdated_step_is_abandoned(start, monkeypatch):
    monkeypatch.setattr(compiler, "PATIENCE", -1)
    running, states = start('send(1, "compiling", "long"); time.sleep(600)')
    next(state for state in states if state.message == "long")
    running.request()
    running.abandon_outdated_work()
    assert outcome(states).phase == "current"


def test_a_process_that_dies_is_reported_and_replaced(start):
    running, states = start("sys.exit(1)")
    assert outcome(states).phase == "broken"
    running.request()
    assert outcome(states).message == "answer 2"


def test_a_folder_without_a_project_is_an_input_error(tmp_path):
    state = compiled(tmp_path, None, lambda _: None)
    assert (state.phase, state.inputs) == ("wrong", ("project.toml",))


def test_a_fault_of_the_program_is_shown_with_its_details(tmp_path, monkeypatch):
    monkeypatch.setattr(pipeline, "calculate", lambda *_: 1 / 0)
    state = compiled(tmp_path, None, lambda _: None)
    assert state.phase == "broken" and "ZeroDivisionError" in state.message and "Traceback" in state.details
