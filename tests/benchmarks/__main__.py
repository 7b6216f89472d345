"""All benchmarks, or those that are named: python -m tests.benchmarks [PART...]"""

import compileall
import subprocess
import sys
import time

from tests.benchmarks import commands


def _module(name: str) -> None:
    """In a process of its own: a command started later would count this one's memory as its own."""
    if status := subprocess.run([sys.executable, "-m", f"tests.benchmarks.{name}"], cwd=commands.CHECKOUT).returncode:
        sys.exit(status)


PARTS = {
    "report": commands.report,
    "check": commands.check,
    "help": commands.help_text,
    "languages": commands.languages,
    "hall": lambda: commands.hall(4),
    "capacity": lambda: _module("capacity"),
    "solver": lambda: _module("solver"),
}
ON_REQUEST = {"long-hall": lambda: commands.hall(8)}


def main() -> None:
    known = PARTS | ON_REQUEST
    if unknown := [name for name in sys.argv[1:] if name not in known]:
        sys.exit(f"There is no benchmark {unknown[0]!r}. The parts are: {', '.join(known)}")
    sys.stdout.reconfigure(line_buffering=True)
    compileall.compile_dir(commands.CHECKOUT / "compiler", quiet=1)  # as pip does when it installs
    started = time.monotonic()
    for name in sys.argv[1:] or PARTS:
        known[name]()
    print(f"The benchmarks took {time.monotonic() - started:.0f} s.")


if __name__ == "__main__":
    main()
