"""The commands on the examples, against their targets. The method is in docs/benchmarks.md."""

import re
import shutil
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from statistics import fmean

from tests.benchmarks.cold import CHECKOUT, Cost, kingpost, python

PAVILION, HALL = CHECKOUT / "projects/arch-pavilion", CHECKOUT / "projects/arch-hall"
NUMERICAL = {"numpy", "scipy", "matplotlib"}
LANGUAGES = ("it", "de")
BAY = 4.125  # m


def report() -> None:
    plain, built = _report()
    _against("processor time over the table's", built.seconds / plain.seconds, 2)
    _against("memory in MB", built.megabytes, 600)


def check() -> None:
    plain, checked = _beside_the_table("check on the pavilion", lambda: kingpost("check", PAVILION), repeats=4)
    _against("processor time over the table's", checked.seconds / plain.seconds, 0.25)


def help_text() -> None:
    script = (
        "import sys; from kingpost.cli import app; app(['--help'], standalone_mode=False); "
        f"sys.exit(len({NUMERICAL} & set(sys.modules)) and 'a numerical library was imported')"
    )
    _mean("--help", [python("-c", script) for _ in range(3)])
    print("  no numerical library is imported: met")


def languages() -> None:
    _, one = _report()
    several = kingpost("build", PAVILION, "--lang", ",".join(LANGUAGES))
    print(f"The pavilion's report in {len(LANGUAGES)} languages: {several}")
    print(f"  over one language: {several.seconds / one.seconds:.2f} in processor time, ", end="")
    print(f"{several.wall / one.wall:.2f} by the clock; {several.seconds / several.wall:.2f} cores at work")


def hall(bays: int) -> None:
    short, long = _hall(bays), _hall(10 * bays)
    _against("processor time over the short hall's", long.seconds / short.seconds, 12)
    _against("memory over the short hall's", long.megabytes / short.megabytes, 12)


@cache
def _report() -> tuple[Cost, Cost]:
    return _beside_the_table("The pavilion's report", lambda: kingpost("build", PAVILION, "--lang", LANGUAGES[0]), 1)


def _beside_the_table(what: str, run: Callable[[], Cost], repeats: int) -> tuple[Cost, Cost]:
    """In turn, and each for about as long, since a shared machine changes its speed from minute to minute."""
    tables, costs = [], []
    for _ in range(3):
        tables.append(python("-m", "tests.benchmarks.plain_table"))
        costs += [run() for _ in range(repeats)]
    return _mean("WeasyPrint on a table of 1100 x 12", tables), _mean(what, costs)


def _hall(bays: int) -> Cost:
    with tempfile.TemporaryDirectory() as name:
        folder = shutil.copytree(HALL, Path(name, "hall"), ignore=shutil.ignore_patterns("build"))
        text = (folder / "project.toml").read_text()
        for key, value in (("bays", bays), ("length", f'"{bays * BAY:g} m"')):
            text, found = re.subn(f"(?m)^{key} = .*", f"{key} = {value}", text)
            assert found == 1, f"the example no longer has one line for {key}"
        (folder / "project.toml").write_text(text)
        cost = kingpost("check", folder)
    print(f"check on the arch hall with {bays} bays: {cost}")
    return cost


def _mean(what: str, costs: list[Cost]) -> Cost:
    cost = Cost(
        fmean(one.seconds for one in costs), fmean(one.wall for one in costs), max(one.megabytes for one in costs)
    )
    print(f"{what}: {cost}")
    return cost


def _against(what: str, found: float, most: float) -> None:
    print(f"  {what}: {found:.3g}; the target of {most:g} is {'met' if found <= most else 'MISSED'}")
