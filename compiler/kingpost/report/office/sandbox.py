"""Renders a project's template in Jinja's sandbox, in a process of its own.

The template sees plain data only, so no attribute leads to a file. The process bounds its time and memory, which the
sandbox does not. This file is that process's script, and so imports nothing of Kingpost as it loads.
"""

import json
import subprocess
import sys
import traceback
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any


class TemplateFault(Exception):
    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line


def render(source: str, contexts: Sequence[Mapping[str, Any]]) -> list[str]:
    """Once for each context, which must be fit for JSON."""
    from kingpost import limits

    request = json.dumps([source, contexts, limits.TEMPLATE_CHARACTERS]).encode()
    # -P keeps the folders of this file and of the project out of the path of imports.
    command = [sys.executable, "-P", __file__, str(limits.TEMPLATE_BYTES), str(int(limits.TEMPLATE_SECONDS) + 5)]
    try:
        done = subprocess.run(command, input=request, capture_output=True, timeout=limits.TEMPLATE_SECONDS)
    except subprocess.TimeoutExpired:
        raise TemplateFault(1, f"the template takes more than {limits.TEMPLATE_SECONDS} s") from None
    if done.returncode:
        raise TemplateFault(1, "the template is too large")
    answer = json.loads(done.stdout)
    if "fault" in answer:
        raise TemplateFault(answer["line"], answer["fault"])
    return list(answer["html"])


def _answer(source: str, contexts: Sequence[Mapping[str, Any]], longest: int) -> dict[str, Any]:
    import jinja2.sandbox

    sandbox = jinja2.sandbox.ImmutableSandboxedEnvironment(
        autoescape=True, undefined=jinja2.StrictUndefined, loader=jinja2.DictLoader({})
    )
    # The same folder must give the same bytes.
    del sandbox.filters["random"], sandbox.globals["lipsum"]
    try:
        template = sandbox.from_string(source)
        return {"html": ["".join(_bounded(template.generate(context), longest)) for context in contexts]}
    except jinja2.TemplateSyntaxError as fault:
        return {"line": fault.lineno, "fault": fault.message}
    except Exception as fault:
        lines = [one.lineno for one in traceback.extract_tb(fault.__traceback__) if one.filename == "<template>"]
        causes = {
            MemoryError: "the template needs too much memory",
            jinja2.TemplateNotFound: "a template cannot include another file",
        }
        return {"line": lines[-1] if lines else 1, "fault": causes.get(type(fault), str(fault)[:300])}


def _bounded(pieces: Iterator[str], longest: int) -> Iterator[str]:
    length = 0
    for piece in pieces:
        length += len(piece)
        if length > longest:
            raise ValueError(f"the template writes more than {longest} characters")
        yield piece


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        # The limit of time ends it even if the process that waits for it is killed.
        for kind, most in zip((resource.RLIMIT_AS, resource.RLIMIT_CPU), map(int, sys.argv[1:]), strict=True):
            with suppress(ValueError, OSError):
                resource.setrlimit(kind, (most, most))
    json.dump(_answer(*json.load(sys.stdin)), sys.stdout)
