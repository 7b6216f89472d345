"""A state of a project, complete enough to tell later what has changed since. docs/diff.md gives the format."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from kingpost.history.input_values import Path, dotted
from kingpost.history.inputs import InputListing
from kingpost.history.position_facts import position_signatures
from kingpost.history.results_file import entry_lines, results_json
from kingpost.history.signature import Signature
from kingpost.history.snapshot_schema import SnapshotError, checked
from kingpost.history.texts import file_digests
from kingpost.positions.results import Results, natural_key
from kingpost.records import record

__all__ = ["Snapshot", "SnapshotError", "take_snapshot"]

_LISTS = ("combinations", "verifications", "tables", "foundations")


@record
class Snapshot:
    results: Mapping[str, Any]  # the content of results.json
    inputs: Mapping[str, str] | None = None  # these three are None for a plain results file
    texts: Mapping[str, str] | None = None
    positions: Mapping[str, Signature] | None = None

    def to_json(self) -> str:
        parts = [f'"{key}": {json.dumps(self.results[key])}' for key in ("format", "status")]
        for key, entries in (("inputs", self.inputs), ("texts", self.texts)):
            if entries is not None:
                lines = (f"\n  {_string(path)}: {_string(entries[path])}" for path in sorted(entries, key=natural_key))
                parts.append(f'"{key}": {{{",".join(lines)}\n}}')
        if self.positions is not None:
            signed = [{"id": name, **vars(self.positions[name])} for name in sorted(self.positions)]
            parts.append(f'"positions": {entry_lines(signed)}')
        parts += [f'"{key}": {entry_lines(self.results[key])}' for key in _LISTS if key in self.results]
        return "{\n" + ",\n".join(parts) + "\n}\n"

    @classmethod
    def from_json(cls, text: str) -> Snapshot:
        """Also reads a results.json. Raises SnapshotError."""
        content = checked(text)
        if "inputs" not in content:
            return cls(content)
        inputs, texts, signed = (content.pop(key) for key in ("inputs", "texts", "positions"))
        return cls(content, inputs, texts, {one["id"]: Signature(one["digest"], tuple(one["sums"])) for one in signed})


def take_snapshot(results: Results) -> Snapshot:
    listing = InputListing(results.project)
    texts = listing.texts | file_digests(results, listing.prose)
    positions = position_signatures(results, listing.inputs | texts)
    return Snapshot(json.loads(results_json(results)), _by_name(listing.inputs), _by_name(texts), positions)


def _by_name(entries: Mapping[Path, str]) -> dict[str, str]:
    return {dotted(path): value for path, value in entries.items()}


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
