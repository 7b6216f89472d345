"""Whether a PDF was made from a project: by its fingerprint, and by making it again."""

import io
import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import get_args

from pypdf import PageObject, PdfReader

from kingpost.history.fingerprint import Stamp, stamp_of
from kingpost.positions.results import Results
from kingpost.project.presentation.language import report_language
from kingpost.project.schema.report import Annex, Detail, Outline, PdfVariant
from kingpost.report.document import render_files
from kingpost.report.files import pdf_of
from kingpost.report.tables import id_ranges

_CHOICES = {"outline": Outline, "detail": Detail, "annex": Annex, "pdf": PdfVariant}


class UnreadablePdf(Exception):
    pass


@dataclass(frozen=True)
class GivenPdf:
    content: bytes
    stamp: Stamp | None


@dataclass(frozen=True)
class Comparison:
    differences: Sequence[str] = ()
    notes: Sequence[str] = ()
    same_bytes: bool = False


def read_pdf(path: Path) -> GivenPdf:
    try:
        if not path.is_file():
            raise UnreadablePdf("there is no such file")
        content = path.read_bytes()
    except OSError as error:
        raise UnreadablePdf(error.strerror) from None
    with _reading():
        metadata = PdfReader(io.BytesIO(content)).metadata
        return GivenPdf(content, Stamp.from_keywords(str(metadata and metadata.keywords)))


def compare_inputs(given: GivenPdf, results: Results) -> Comparison:
    theirs, ours = given.stamp, stamp_of(results.sources, {})
    if theirs is None:
        return Comparison(["it carries no fingerprint of Kingpost's"])
    if theirs.fingerprint == ours.fingerprint:
        return Comparison(notes=[f"fingerprint {ours.short}, Kingpost {ours.version}"])
    found = [f"it was made by Kingpost {theirs.version}; this is {ours.version}"] * (theirs.version != ours.version)
    for name in sorted({*theirs.files, *ours.files}) if theirs.files else ():
        if name not in ours.files:
            found.append(f"{name} is no longer read")
        elif theirs.files.get(name) != ours.files[name]:
            found.append(f"{name} has changed" if name in theirs.files else f"{name} is new")
    issued = (one for one in results.project.presentation.revisions if one.name == theirs.options.get("revision"))
    folder = results.project.folder
    notes = [f"It is revision {one.name}; see kingpost diff {folder / one.snapshot.name} {folder}" for one in issued]
    return Comparison(found or [f"its fingerprint is {theirs.short}, the folder's {ours.short}"], notes)


def compare_pages(given: GivenPdf, results: Results) -> Comparison:
    """Of a PDF with the right fingerprint, which anybody could have copied into another."""
    assert given.stamp is not None
    made = _made_again(given.stamp, results)
    if made is None:
        return Comparison(["its metadata name a document that this folder does not give"])
    note = f"fingerprint {given.stamp.short}, Kingpost {given.stamp.version}"
    if made == given.content:
        return Comparison(notes=[f"{note}; the same bytes"], same_bytes=True)
    with _reading():
        theirs, ours = (PdfReader(io.BytesIO(content)).pages for content in (given.content, made))
        if len(theirs) != len(ours):
            return Comparison([f"it has {len(theirs)} pages, and the folder gives {len(ours)}"], [f"It has the {note}"])
        pairs = {str(number): pair for number, pair in enumerate(zip(theirs, ours, strict=True), 1)}
        redrawn = [number for number, (one, other) in pairs.items() if _drawing(one) != _drawing(other)]
        reworded = [number for number in redrawn if _text(pairs[number][0]) != _text(pairs[number][1])]
        marked = [number for number, (page, _) in pairs.items() if _has_additions(page)]
    if reworded:
        return Comparison([f"the text differs on page {id_ranges(reworded, 12)}"], [f"It has the {note}"])
    notes = [f"{note}; the same text on every page, but not the same bytes"]
    if redrawn:
        notes.append(
            f"Page {id_ranges(redrawn, 12)} is drawn differently, as by other libraries or an edit: look at it"
        )
    if marked:
        notes.append(f"Signatures, stamps or comments were added on page {id_ranges(marked, 12)}, and are not compared")
    return Comparison(notes=notes)


def _made_again(stamp: Stamp, results: Results) -> bytes | None:
    options = stamp.options
    try:
        language = report_language(options.get("language", ""))
    except ValueError:
        return None
    if any(options.get(key) not in get_args(kind) for key, kind in _CHOICES.items()):
        return None
    outline, detail, annex, pdf = (options[key] for key in _CHOICES)
    presentation = replace(results.project.presentation, outline=outline, detail=detail, annex=annex, pdf=pdf)
    files = render_files(results, language, replace(presentation, supplement=True))
    html = files.get(options.get("document", ""))
    return None if html is None else pdf_of(html, results, presentation)


def _drawing(page: PageObject) -> bytes:
    contents = page.get_contents()
    return b"" if contents is None else contents.get_data()


def _text(page: PageObject) -> str:
    return "".join(page.extract_text().split())


def _has_additions(page: PageObject) -> bool:
    return any(one.get_object().get("/Subtype") != "/Link" for one in page.annotations or ())


@contextmanager
def _reading() -> Iterator[None]:
    """A damaged file makes pypdf raise almost anything, and log what it mends."""
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        yield
    except Exception:
        raise UnreadablePdf("it is no PDF, or is damaged or encrypted") from None
