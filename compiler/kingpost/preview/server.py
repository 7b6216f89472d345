"""Serves the page and its update channel to this machine. It never touches the project folder."""

import base64
import hashlib
import json
import os
import re
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from socketserver import ThreadingTCPServer
from typing import Any

from kingpost.preview.state import Board, State
from kingpost.project.presentation.messages import TEMPLATES
from kingpost.report.environment import environment
from kingpost.report.web import CONTENT_POLICY

DEFAULT_PORT = 8642
_LOOPBACK = "127.0.0.1"
# A site that points its own name at this machine must not get the report. Any port, for the sake of tunnels.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d+)?", re.IGNORECASE)
_HEARTBEAT = 2.0  # seconds; page.js takes a longer silence for the server's end


class PreviewServer(ThreadingTCPServer):
    daemon_threads = True
    allow_reuse_address = os.name == "posix"  # on Windows it would share a port that is in use

    def __init__(self, port: int, board: Board) -> None:
        self.board = board
        script = (TEMPLATES / "preview/page.js").read_text(encoding="utf-8")
        digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
        self.page = environment().get_template("preview/page.html.jinja").render(script=script).encode()
        self.policy = (
            f"{CONTENT_POLICY}; script-src 'sha256-{digest}'; connect-src 'self'; frame-src blob:; "
            "frame-ancestors 'self'"
        )
        super().__init__((_LOOPBACK, port), _Handler)

    @property
    def url(self) -> str:
        return f"http://{_LOOPBACK}:{self.server_address[1]}/"


def bound(port: int | None, board: Board) -> PreviewServer:
    """Raises OSError if a port is named and cannot be had."""
    if port is None:
        with suppress(OSError):
            return PreviewServer(DEFAULT_PORT, board)
    return PreviewServer(port or 0, board)


class _Handler(BaseHTTPRequestHandler):
    server: PreviewServer
    timeout = 60  # for a client that has stopped reading

    def handle(self) -> None:
        with suppress(OSError):  # the tab was closed
            super().handle()

    def do_GET(self) -> None:
        path, hosts = self.path.partition("?")[0], self.headers.get_all("Host", [])
        if len(hosts) != 1 or not _OWN_HOST.fullmatch(hosts[0]):
            self.send_error(HTTPStatus.FORBIDDEN, explain=f"Open {self.server.url}")
        elif path == "/":
            self._begin("text/html")
            self.wfile.write(self.server.page)
        elif path == "/events":
            self._begin("text/event-stream")
            self._stream()
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal is for the project's messages."""

    def _begin(self, media_type: str) -> None:
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", f"{media_type}; charset=utf-8")
        self.send_header("Content-Security-Policy", self.server.policy)
        self.send_header("Cache-Control", "no-store")
        self.send_header("Cross-Origin-Resource-Policy", "same-origin")
        self.send_header("X-Content-Type-Options", "nosniff")
        self.end_headers()

    def _stream(self) -> None:
        self.wfile.write(b"retry: 500\n\n")
        seen = None
        while True:
            state = self.server.board.after(seen, _HEARTBEAT)
            event = "event: alive\ndata:" if state is seen else f"data: {json.dumps(_update(state, seen))}"
            self.wfile.write(f"{event}\n\n".encode())
            seen = state


def _update(state: State, seen: State | None) -> dict[str, object]:
    """A report travels with the state that vouches for it, and only when it is new to this client."""
    notices = [
        {
            "severity": one.diagnostic.severity,
            "place": str(one.diagnostic.location),
            "message": one.diagnostic.message,
            "source": one.source,
        }
        for one in state.notices
    ]
    report = {} if seen and seen.report == state.report else {"report": state.report}
    texts = {"phase": state.phase, "status": state.status, "message": state.message, "details": state.details}
    return {**texts, "notices": notices, **report}
