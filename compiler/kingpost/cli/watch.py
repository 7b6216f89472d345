"""kingpost watch"""

import errno
import threading
import time
import webbrowser
from contextlib import suppress
from functools import partial
from typing import Annotated

import typer

from kingpost.cli.run import CommandError, Folder, Run, running
from kingpost.cli.terminal import printable
from kingpost.preview.state import Board, State
from kingpost.project.languages import LANGUAGES
from kingpost.project.presentation.language import report_language

_LANG_HELP = f"The report's language: {', '.join(LANGUAGES)}, or two joined by +. Default: the project's first."
_PORT_HELP = "The port on 127.0.0.1; 0 for any free one. Default: 8642, or a free one if that is taken."


def watch(
    folder: Folder,
    lang: Annotated[str | None, typer.Option(help=_LANG_HELP)] = None,
    port: Annotated[int | None, typer.Option(min=0, max=65535, metavar="N", help=_PORT_HELP)] = None,
    open_page: Annotated[bool, typer.Option("--open", help="Open the page in the default browser.")] = False,
) -> None:
    """Show the report in a browser, and refresh it on every save."""
    with suppress(KeyboardInterrupt), running(folder, None) as run:
        from kingpost.preview.loop import serve
        from kingpost.preview.server import DEFAULT_PORT, bound

        try:
            language = None if lang is None else report_language(lang.lower())
        except ValueError as fault:
            raise CommandError(f"--lang: {fault}") from None
        if not folder.is_dir():
            raise CommandError(f"{folder} is not a folder; name the folder that holds project.toml")
        try:
            server = bound(port, Board())
        except OSError as error:
            cause = (
                "is taken by another program"
                if error.errno == errno.EADDRINUSE
                else f"cannot be used: {error.strerror}"
            )
            raise CommandError(f"port {port or 0} {cause}; name another with --port, or 0 for any free one") from None
        with server:
            run.say(f"Watching {folder} at {server.url}")
            if port is None and server.server_address[1] != DEFAULT_PORT:
                print(f"The usual port, {DEFAULT_PORT}, is taken: a page that is open there does not show this run.")
            print("Press Ctrl-C to stop.", flush=True)
            if open_page:  # some browsers do not return until they are closed
                threading.Thread(target=webbrowser.open, args=(server.url,), daemon=True).start()
            serve(server, folder, language, partial(_tell, run))


def _tell(run: Run, state: State) -> None:
    with suppress(OSError):  # the page must go on when nobody reads the output any more
        run.tell(one.diagnostic for one in state.notices)
        print(time.strftime("%H:%M:%S"), printable(state.message), flush=True)
