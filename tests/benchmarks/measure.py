"""One program on one problem, in a process of its own, because OpenSeesPy needs its own libraries."""

import importlib
import importlib.util
import os
import pickle
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from kingpost import fem
from tests.benchmarks.hall import Problem


@dataclass(frozen=True)
class Measurement:
    forces: fem.Floats  # (combinations, members, 2 ends, FORCES)
    seconds: float  # of processor time, in the quickest run
    megabytes: float  # by which the first run raises the resident memory at its peak


def measure(program: str, problem: Problem, runs: int, options: tuple[str, ...] = ()) -> Measurement:
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    if program == "opensees":
        package = importlib.util.find_spec("openseespylinux")
        if package is None:
            sys.exit("The benchmark needs OpenSeesPy for Linux: pip install --editable '.[benchmark]'")
        environment["LD_LIBRARY_PATH"] = str(Path(package.origin).parent / "lib")
    with tempfile.TemporaryDirectory() as folder:
        exchange = Path(folder) / "exchange"
        exchange.write_bytes(pickle.dumps((program, problem, runs, options)))
        command = [sys.executable, "-m", __name__, str(exchange)]
        done = subprocess.run(command, env=environment, cwd=Path(__file__).parents[2], capture_output=True, text=True)
        if done.returncode:
            sys.exit(f"{program} failed:\n{done.stdout}{done.stderr}")
        return Measurement(*pickle.loads(exchange.read_bytes()))


def _run(program: str, problem: Problem, runs: int, options: tuple[str, ...]) -> tuple[fem.Floats, float, float]:
    script = importlib.import_module(f"tests.benchmarks.run_{program}")
    seconds, megabytes = [], []
    for _ in range(runs):
        analyse = script.prepare(problem, *options)
        resident, start = _megabytes("VmRSS"), time.process_time()
        forces = analyse()
        seconds.append(time.process_time() - start)
        megabytes.append(_megabytes("VmHWM") - resident)
    return forces, min(seconds), megabytes[0]


def _megabytes(name: str) -> float:
    status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return int(status[name].split()[0]) * 1024 / 1e6


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_bytes(pickle.dumps(_run(*pickle.loads(path.read_bytes()))))
