"""The kingpost command."""

import os
import sys
from typing import Annotated

import typer

from kingpost.cli.build import build
from kingpost.cli.check import check
from kingpost.cli.diff import diff
from kingpost.cli.explain import explain
from kingpost.cli.export import export
from kingpost.cli.faults import guarded
from kingpost.cli.issue import issue
from kingpost.cli.new import new
from kingpost.cli.run import REFUSED
from kingpost.cli.schema import schema
from kingpost.cli.size import size
from kingpost.cli.terminal import guard_streams, output_failure, print_error
from kingpost.cli.tuning import tune_for_one_run
from kingpost.cli.validate import validate
from kingpost.cli.verify import verify
from kingpost.cli.watch import watch
from kingpost.cli.wording import wording
from kingpost.interrupts import unwind_on_signals
from kingpost.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
for command in (new, build, check, watch, explain, size, export, diff, issue, verify, validate, schema, wording):
    app.command()(guarded(command))


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"kingpost {__version__}")
        raise typer.Exit


@app.callback()
def kingpost(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Compile a project folder into a structural calculation report.

    Exit status: 0 all verified; 1 something fails or is not verified; 2 wrong input or an unstable structure;
    3 a fault in Kingpost.
    """


def main() -> None:
    # The sums in a matrix product follow the number of threads, and the same folder must give the same bytes.
    for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ[variable] = "1"
    # Windows would look for git in the working directory, which may be a project from someone else.
    os.environ["NoDefaultCurrentDirectoryInExePath"] = "1"  # noqa: SIM112
    # Pydantic would search all installed packages for plugins, and show them the project.
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "1"
    if sys.argv[1:2] in (["build"], ["check"]):
        tune_for_one_run()
    guard_streams()
    unwind_on_signals()
    try:
        app(prog_name="kingpost")
    finally:
        if failure := output_failure():
            print_error(f"cannot write to standard output: {failure.strerror}")
            sys.exit(REFUSED)


def run_and_end() -> None:
    """`main` as a whole process. `check` leaves nothing open, and so skips taking the interpreter apart."""
    try:
        main()
    except SystemExit as ending:
        if sys.argv[1:2] == ["check"] and isinstance(ending.code, int):
            sys.stderr.flush()  # main has flushed the output
            os._exit(ending.code)
        raise
