"""HTML to PDF/A with WeasyPrint: the same bytes anywhere, our font only, and nothing read from outside."""

import gc
import importlib
import io
import logging
import os
import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory
from types import MappingProxyType
from typing import Any
from xml.sax.saxutils import escape

from kingpost.report.fonts import FONT_URLS, font_bytes, font_face_rules, with_boxes
from kingpost.report.system_libraries import install_command

_VARIANTS = {"A-1b": "pdf/a-1b", "A-2b": "pdf/a-2b", "A-3b": "pdf/a-3b"}
_FONT_TIMESTAMP = "946684800"  # fontTools stamps each embedded font with the time, unless it is told one
_uncollected = 0  # characters of the documents whose boxes may still wait for the garbage collector


class MissingLibraries(Exception):
    """Pango is not installed. The message is the command that installs it on this system."""


def require_libraries() -> None:
    """Raise MissingLibraries if no PDF can be written here."""
    try:
        # WeasyPrint prints its own advice, and warns about optional libraries and system fonts.
        with redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"), _quiet("weasyprint"):
            importlib.import_module("weasyprint")
    except OSError as error:
        raise MissingLibraries(install_command()) from error


def write_pdf(html: str, variant: str = "A-1b", attachments: Mapping[str, bytes] = MappingProxyType({})) -> bytes:
    """Lay out a self-contained document. Whatever it refers to other than by a data URI is left out.

    The variant is "A-1b", "A-2b" or "A-3b". Only A-3b may hold attachments, so the others leave them out.
    PDF/A-1b forbids transparency, so the document must use no opacity and no image with an alpha channel.
    The environment is changed for the duration of the call: run several in processes, not in threads.
    """
    require_libraries()
    from kingpost.report.pdf_shortcuts import shortcuts

    quiet, stamped = _quiet("weasyprint"), _variable("SOURCE_DATE_EPOCH", _FONT_TIMESTAMP)
    _make_room_for(len(html))
    embedded: dict[Any, Any] = {}
    with quiet, _quiet("fontTools"), _collector_off(), stamped, shortcuts(embedded):
        return _write(html, _VARIANTS[variant], attachments if variant == "A-3b" else {}, embedded)


def _write(html: str, standard: str, attachments: Mapping[str, bytes], embedded: dict[Any, Any]) -> bytes:
    from weasyprint import CSS, HTML

    from kingpost.report.pdf_archive import attach, forbid_smoothing, split_destinations, tidy_metadata

    def finish(document: Any, pdf: Any) -> None:
        forbid_smoothing(pdf)
        split_destinations(pdf)
        if attachments:
            attach(pdf, attachments, document.metadata.created)

    html, figures = _without_figures(html)
    fetcher, fonts = _closed_fetcher(figures), _without_system_fonts()
    sheet = CSS(string=font_face_rules(), font_config=fonts, url_fetcher=fetcher)
    document = HTML(string=_with_spaces_inside_tags(_printable(html)), url_fetcher=fetcher).render(
        font_config=fonts, stylesheets=[sheet], pdf_variant=standard, output_intent="srgb"
    )
    document.fonts = embedded
    tidy_metadata(document.metadata)
    return bytes(document.write_pdf(pdf_variant=standard, finisher=finish))


def _without_figures(html: str) -> tuple[str, dict[str, str]]:
    """The HTML parser reads letter by letter, so the figures, which are half of a report, go around it."""
    addresses: dict[str, str] = {}

    def short(found: re.Match[str]) -> str:
        return found[1] + addresses.setdefault(found[2], f"figure:{len(addresses)}")

    html = re.sub(r'(<img [^<>]*?src=")(data:image/svg\+xml;base64,[\w+/=]*)(?=")', short, html)
    return html, {short: long for long, short in addresses.items()}


def _printable(html: str) -> str:
    """Metadata and addresses need no glyphs. Other attributes may be printed, as in the running heads."""
    head, tag, body = html.rpartition("<body")
    pieces = re.split(r'( (?:href|id|src)="[^"]*")', body)
    pieces[::2] = map(with_boxes, pieces[::2])
    return head + tag + "".join(pieces)


def _with_spaces_inside_tags(html: str) -> str:
    """Where only the space before an inline tag overflows a line, WeasyPrint leaves that line's first word alone."""
    return re.sub(r"(?<=[^>\s])[ \n]+(<(?:i|a|b|em|strong)\b[^>]*>)", r"\1 ", html)


def _closed_fetcher(figures: Mapping[str, str]) -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class ClosedFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: dict[str, str] | None = None) -> Any:
            if url in FONT_URLS:
                return URLFetcherResponse(url, font_bytes(FONT_URLS[url]))
            response = super().fetch(figures.get(url, url), headers)
            if response.content_type == "image/svg+xml":
                return URLFetcherResponse(url, with_boxes(response.read().decode()), {"Content-Type": "image/svg+xml"})
            return response

    return ClosedFetcher(allowed_protocols={"data"})


def _without_system_fonts() -> Any:
    """A font configuration that knows neither this machine's fonts nor its rules for choosing them."""
    from weasyprint.text.fonts import FontConfiguration

    with TemporaryDirectory() as folder:
        settings = Path(folder, "fonts.conf")
        # Fontconfig complains on standard error unless it is given a cache folder.
        settings.write_text(f"<fontconfig><cachedir>{escape(folder)}</cachedir></fontconfig>", encoding="utf-8")
        with _variable("FONTCONFIG_FILE", str(settings)):
            return FontConfiguration()


@contextmanager
def _variable(name: str, value: str) -> Iterator[None]:
    before = os.environ.get(name)
    os.environ[name] = value
    try:
        yield
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before


def _make_room_for(size: int) -> None:
    """Where the collector is off. A document that is small beside the earlier ones is not worth the time."""
    global _uncollected
    if not gc.isenabled() and 0 < _uncollected < 4 * size:
        gc.collect()
        _uncollected = 0
    _uncollected += size


@contextmanager
def _collector_off() -> Iterator[None]:
    """Layout frees almost nothing until it ends, so collecting meanwhile only costs a third of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@contextmanager
def _quiet(name: str) -> Iterator[None]:
    """Keep a library's log off standard error. A handler attached to that logger itself still receives it."""
    logger, sink = logging.getLogger(name), logging.NullHandler()
    propagated, logger.propagate = logger.propagate, False
    logger.addHandler(sink)
    try:
        yield
    finally:
        logger.removeHandler(sink)
        logger.propagate = propagated
