"""`kingpost watch` in a process of its own, as a user starts it."""

import re
import signal
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def watching(folder, *options):
    """Yields the process and its address."""
    command = [sys.executable, "-m", "kingpost", "watch", str(folder), *options]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits it ignored
    ) as process:
        try:
            address = re.search(r"http://\S+", process.stdout.readline())
            assert address, process.stderr.read()
            yield process, address[0]
        finally:
            process.kill()


def edit(path, old, new):
    """Saved as careful editors do: under another name, which then takes the file's place."""
    text = path.read_text(encoding="utf-8")
    assert old in text
    temporary = path.with_suffix(".tmp")
    temporary.write_text(text.replace(old, new), encoding="utf-8")
    temporary.replace(path)
