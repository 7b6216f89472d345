"""Runs a command on several project folders, each in a process of its own."""

import io
import os
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import typer

from kingpost.cli.run import REFUSED, CommandError, running

Command = Callable[[Path, Path | None], None]  # on a folder, and where to write


def run_each(command: Command, folders: Sequence[Path], out: Path | None) -> None:
    """Each folder's messages stay together, in the order given. The exit status is the worst."""
    folders = list({os.path.realpath(folder): folder for folder in folders}.values())
    if len(folders) == 1:
        command(folders[0], out)
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import get_context

    with running(Path(), out) as run:
        names = [Path(os.path.realpath(folder)).name for folder in folders]
        if out and (twice := [name for name, count in Counter(map(str.casefold, names)).items() if count > 1]):
            raise CommandError(f"--out: several folders are called {twice[0]!r}, and would write to the same place")
        run.progress(f"Building {len(folders)} projects")
        worst = 0
        with ProcessPoolExecutor(min(len(folders), _cores()), get_context("spawn")) as pool:
            jobs = [
                pool.submit(_captured, command, one, out and out / name)
                for one, name in zip(folders, names, strict=True)
            ]
            try:
                for folder, job in zip(folders, jobs, strict=True):
                    try:
                        status, said, told = job.result()
                    except BrokenExecutor:
                        status, said, told = REFUSED, "", f"kingpost: error: the work on {folder} was killed\n"
                    run.say(f"== {folder}")
                    print(told, end="", file=sys.stderr, flush=True)
                    print(said, end="", flush=True)
                    worst = max(worst, status)
            finally:
                pool.shutdown(cancel_futures=True)
    raise typer.Exit(worst)


def _captured(command: Command, folder: Path, out: Path | None) -> tuple[int, str, str]:
    status = 0
    with redirect_stdout(io.StringIO()) as said, redirect_stderr(io.StringIO()) as told:
        try:
            command(folder, out)
        except typer.Exit as ended:
            status = ended.exit_code
    return status, said.getvalue(), told.getvalue()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
