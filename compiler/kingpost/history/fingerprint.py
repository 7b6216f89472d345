"""What a document was made from and how, in a form that its metadata can carry."""

import codecs
import hashlib
from collections.abc import Mapping
from pathlib import PurePosixPath
from urllib.parse import quote, unquote

from kingpost.project.encoding import encoding_of
from kingpost.project.tables.source import WORKBOOK_SUFFIXES
from kingpost.records import record
from kingpost.version import __version__

_BINARY = {".png", ".jpg", ".jpeg", *WORKBOOK_SUFFIXES}
_PREFIX = "kingpost-"
_DIGITS = 16  # of the digest of each file, which only serves to name the one that differs
_LONGEST = 32000  # PDF/A limits a string


@record
class Stamp:
    fingerprint: str
    version: str
    files: Mapping[str, str]  # digests by name
    options: Mapping[str, str]  # what else is needed to make the same document again

    @property
    def short(self) -> str:
        return " ".join(self.fingerprint[start : start + 4] for start in (0, 4, 8))

    def keywords(self) -> str:
        facts = {"fingerprint": self.fingerprint, "version": self.version, **self.options}
        with_files = _listed(facts | {f"file:{name}": digest for name, digest in self.files.items()})
        return with_files if len(with_files) <= _LONGEST else _listed(facts)

    @classmethod
    def from_keywords(cls, keywords: str) -> "Stamp | None":
        own = (one.strip().removeprefix(_PREFIX) for one in keywords.split(",") if one.strip().startswith(_PREFIX))
        facts = {unquote(key): unquote(value) for key, _, value in (one.partition("=") for one in own)}
        files = {key.removeprefix("file:"): facts.pop(key) for key in list(facts) if key.startswith("file:")}
        if not {"fingerprint", "version"} <= facts.keys():
            return None
        return cls(facts.pop("fingerprint"), facts.pop("version"), files, facts)


def stamp_of(sources: Mapping[str, bytes], options: Mapping[str, str]) -> Stamp:
    """The fingerprint covers the files and the version, so all documents of one state share it."""
    digests = {name: hashlib.sha256(_content(name, sources[name])).hexdigest() for name in sorted(sources)}
    listing = "".join(f"{digest} {name}\n" for name, digest in digests.items())
    fingerprint = hashlib.sha256(f"Kingpost {__version__}\n{listing}".encode()).hexdigest()
    return Stamp(fingerprint, __version__, {name: digest[:_DIGITS] for name, digest in digests.items()}, options)


def _listed(facts: Mapping[str, str]) -> str:
    return ", ".join(f"{_PREFIX}{quote(key, '/:')}={quote(value, '+')}" for key, value in facts.items())


def _content(name: str, content: bytes) -> bytes:
    """Text with line feeds and without a byte-order mark, as a checkout on any system agrees on."""
    if PurePosixPath(name).suffix.lower() in _BINARY:
        return content
    if (encoding := encoding_of(content)).startswith(("utf-16", "utf-32")):
        content = content.decode(encoding, "replace").encode()
    return content.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
