"""What a command costs from a cold start, with every process that it starts. Linux only."""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).parents[2]


@dataclass(frozen=True)
class Cost:
    seconds: float  # of processor time, user and system
    wall: float
    megabytes: float  # the peak resident size of the largest process

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s of processor time, {self.wall:.2f} s by the clock, {self.megabytes:.0f} MB"


def python(*arguments: object, accepted: tuple[int, ...] = (0,)) -> Cost:
    with tempfile.TemporaryFile("w+") as log:
        command, started = [sys.executable, *map(str, arguments)], time.monotonic()
        process = subprocess.Popen(command, cwd=CHECKOUT, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        wall, process.returncode = time.monotonic() - started, os.waitstatus_to_exitcode(status)
        if process.returncode not in accepted:
            log.seek(0)
            sys.exit(f"{' '.join(command)} failed:\n{log.read()}")
    return Cost(usage.ru_utime + usage.ru_stime, wall, usage.ru_maxrss * 1024 / 1e6)


def kingpost(*arguments: object) -> Cost:
    """A structure that fails its verifications has cost the same work, so that exit status is accepted."""
    with tempfile.TemporaryDirectory() as out:
        return python(
            "-c", "from kingpost.cli import run_and_end; run_and_end()", *arguments, "--out", out, accepted=(0, 1)
        )
