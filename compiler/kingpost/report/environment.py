"""The Jinja environment of the report's own templates. A project's templates never run in it."""

from functools import cache

import jinja2

from kingpost.project.presentation.messages import TEMPLATES


def environment(**names: object) -> jinja2.Environment:
    """The names are global, so that imported macros see them too."""
    made = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # folding constants takes longer than it saves in one rendering
        bytecode_cache=_compiled_templates(),
    )
    made.globals.update(names)
    return made


class _MemoryCache(jinja2.BytecodeCache):
    def __init__(self) -> None:
        self._compiled: dict[str, bytes] = {}

    def load_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        bucket.bytecode_from_string(self._compiled.get(bucket.key, b""))

    def dump_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        self._compiled[bucket.key] = bucket.bytecode_to_string()


@cache
def _compiled_templates() -> jinja2.BytecodeCache:
    """Each rendering has globals of its own, but the templates need compiling only once."""
    return _MemoryCache()
