"""Whether a PDF was made from a project: by its fingerprint, and by making it again."""

import io
import logging
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import get_args

from pypdf import PdfReader

from kingpost.history.fingerprint import Stamp, stamp_of
from kingpost.positions.results import Results
from kingpost.project.presentation.language import report_language
from kingpost.project.schema.report import Annex, Detail, Outline, PdfVariant
from kingpost.project.wording import quoted
from kingpost.records import record
from kingpost.report.document import render_files
from kingpost.report.files import pdf_of
from kingpost.report.page_comparison import attachments_of, page_differences
from kingpost.report.tables import id_ranges

_CHOICES = {"outline": Outline, "detail": Detail, "annex": Annex, "pdf": PdfVariant}


class UnreadablePdf(Exception):
    pass


@record
class GivenPdf:
    content: bytes
    stamp: Stamp | None
    title: str


@record
class Comparison:
    differences: Sequence[str] = ()
    notes: Sequence[str] = ()
    same_bytes: bool = False
    in_doubt: bool = False  # the differences may be harmless


def read_pdf(path: Path) -> GivenPdf:
    try:
        if not path.is_file():
            raise UnreadablePdf("there is no such file")
        content = path.read_bytes()
    except OSError as error:
        raise UnreadablePdf(error.strerror) from None
    with _reading():
        metadata = PdfReader(io.BytesIO(content)).metadata
        stamp = Stamp.from_keywords(str(metadata and metadata.keywords))
        return GivenPdf(content, stamp, str((metadata and metadata.title) or ""))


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
    titles = (" ".join(one.split()) for one in results.project.title.wordings.values())
    if given.title and not any(title in given.title for title in titles):
        found.insert(0, f"it has another title: {quoted(given.title)}")
        notes = []  # a revision of the same name may be another project's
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
        theirs, ours = (PdfReader(io.BytesIO(content)) for content in (given.content, made))
        if len(theirs.pages) != len(ours.pages):
            count = f"it has {len(theirs.pages)} pages, and the folder gives {len(ours.pages)}"
            return Comparison([count], [f"It has the {note}"])
        pages = page_differences(theirs, ours)
        attached = _attachment_differences(attachments_of(theirs), attachments_of(ours))
    found = [f"the text differs on page {id_ranges(pages.reworded, 12)}"] * bool(pages.reworded) + attached
    redrawn = [f"page {id_ranges(pages.redrawn, 12)} has the same text, but is drawn differently"] * bool(pages.redrawn)
    if found:
        return Comparison(found + redrawn, [f"It has the {note}"])
    if redrawn:
        causes = "A covered value or another picture does that, but so can other libraries or saving it anew"
        return Comparison(redrawn, [f"It has the {note}", f"{causes}: compare it with a new build"], in_doubt=True)
    added = f"Signatures, stamps or comments were added on page {id_ranges(pages.marked, 12)}; they may cover text"
    return Comparison(notes=[f"{note}; the same pages, but not the same bytes", *[added] * bool(pages.marked)])


def _attachment_differences(given: Mapping[str, bytes], made: Mapping[str, bytes]) -> list[str]:
    """As in the fingerprint, line endings do not count."""
    theirs, ours = (stamp_of(files, {}).files for files in (given, made))
    differing = (name for name in sorted({*theirs, *ours}) if theirs.get(name) != ours.get(name))
    return [
        f"the attachment {name} {'is missing' if name not in theirs else 'differs' if name in ours else 'was added'}"
        for name in differing
    ]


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


@contextmanager
def _reading() -> Iterator[None]:
    """A damaged file makes pypdf raise almost anything, and log what it mends."""
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        yield
    except Exception:
        raise UnreadablePdf("it is no PDF, or is damaged or encrypted") from None
