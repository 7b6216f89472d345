"""Runs the command lines of the docs. `kingpost` runs in this process, which saves its start."""

import os
import re
import shlex
import subprocess
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from typer.testing import CliRunner

from kingpost.cli import app

BLOCK = re.compile(r"(?ms)^```(\w+)\n(.*?)^```")
_GIT = {f"GIT_{who}_{what}": "test" for who in ("AUTHOR", "COMMITTER") for what in ("NAME", "EMAIL")}
_GIT |= {"GIT_CONFIG_GLOBAL": os.devnull}


@dataclass
class Ran:
    status: int
    stdout: str
    stderr: str = ""


def command_lines(language, block):
    """Each with the output that the block shows for it."""
    if language == "console":
        sessions = [part.splitlines() for part in re.split(r"(?m)^\$ ", block)[1:]]
        return [(line, shown) for line, *shown in sessions]
    return [(line, []) for line in block.splitlines() if words(line)] if language == "sh" else []


def words(line):
    return shlex.split(line, comments=True)


def split(tokens, *operators):
    return [list(run) for is_operator, run in groupby(tokens, operators.__contains__) if not is_operator]


def run_line(line):
    """Knows `&&`, `|`, `>` and `cd`. The caller restores the working folder."""
    for pipeline in split(words(line), "&&"):
        pipeline, *target = split(pipeline, ">")
        ran = Ran(0, "")
        for command in split(pipeline, "|"):
            ran = _run(command, ran.stdout)
        if target:
            Path(*target[0]).write_text(ran.stdout, "utf-8")
        if ran.status:
            break
    return ran


def _run(command, given):
    program, *arguments = command
    if program == "cd":
        os.chdir(*arguments)
        return Ran(0, "")
    if Path(program).name == "kingpost":
        result = CliRunner().invoke(app, arguments, catch_exceptions=False)
        return Ran(result.exit_code, result.stdout, result.stderr)
    done = subprocess.run(command, input=given, text=True, capture_output=True, env=os.environ | _GIT, check=False)
    return Ran(done.returncode, done.stdout, done.stderr)


def missing_from(ran, shown):
    """The lines that the docs show and the command did not print. `...` stands for any text."""
    printed = [" ".join(line.split()) for line in (ran.stderr + ran.stdout).splitlines()]
    patterns = {line: ".*".join(map(re.escape, re.split(r" ?\.\.\.+ ?", " ".join(line.split())))) for line in shown}
    return [line for line in shown if line.strip() and not any(re.fullmatch(patterns[line], one) for one in printed)]
