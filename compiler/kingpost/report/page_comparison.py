"""Compares two PDFs by what they show and carry, however each was saved."""

import hashlib
import re
from collections.abc import Sequence
from typing import Any

from pypdf import PageObject, PdfReader
from pypdf.generic import FloatObject, NumberObject, StreamObject

from kingpost.records import record

_NAME = re.compile(rb"/[^\s/\[\]<>(){}%]+")
# Fonts are left out: their subsets depend on the libraries of the machine.
_RESOURCES = ("/XObject", "/ExtGState", "/Pattern", "/Shading", "/ColorSpace", "/Properties")
_OF_SAVING = ("/Length", "/Filter", "/DecodeParms", "/Resources")


@record
class PageDifferences:
    """Page numbers, from 1."""

    reworded: Sequence[str]
    redrawn: Sequence[str]  # with the same text
    marked: Sequence[str]  # by signatures, stamps or comments, which lie over the page


def page_differences(given: PdfReader, made: PdfReader) -> PageDifferences:
    """Of documents with equally many pages."""
    pairs = {str(number): pair for number, pair in enumerate(zip(given.pages, made.pages, strict=True), 1)}
    differing = [number for number, (one, other) in pairs.items() if _appearance(one) != _appearance(other)]
    reworded = [number for number in differing if _text(pairs[number][0]) != _text(pairs[number][1])]
    marked = [number for number, (page, _) in pairs.items() if _has_additions(page)]
    return PageDifferences(reworded, [number for number in differing if number not in reworded], marked)


def attachments_of(document: PdfReader) -> dict[str, bytes]:
    """A name that stands twice gets both contents, and so agrees with neither."""
    return {name: b"".join(contents) for name, contents in document.attachments.items()}


def _appearance(page: PageObject) -> object:
    contents = page.get_contents()
    frame = [_value(list(box)) for box in (page.mediabox, page.cropbox)], page.rotation % 360, float(page.user_unit)
    return frame, _drawing(b"" if contents is None else contents.get_data(), page.get("/Resources"))


def _drawing(operators: bytes, resources: Any) -> object:
    """With the pictures and figures that it names. All pages share one dictionary of them."""
    names = {name.decode("latin-1") for name in set(_NAME.findall(operators))}
    resources = {} if resources is None else resources.get_object()
    kinds = {kind: resources[kind] for kind in _RESOURCES if kind in resources}
    used = {(kind, name): _value(own[name], resources) for kind, own in kinds.items() for name in names & own.keys()}
    return hashlib.sha256(operators.strip()).digest(), used


def _value(item: Any, resources: Any = None) -> object:
    item = item.get_object() if hasattr(item, "get_object") else item
    if isinstance(item, dict):
        entries = {key: _value(one, resources) for key, one in item.items() if key not in _OF_SAVING}
        if not isinstance(item, StreamObject):
            return entries
        if item.get("/Subtype") == "/Form" or "/PatternType" in item:
            return entries, _drawing(item.get_data(), item.get("/Resources", resources))
        return entries, hashlib.sha256(item.get_data()).digest()
    if isinstance(item, list):
        return [_value(one, resources) for one in item]
    return round(float(item), 3) if isinstance(item, FloatObject | NumberObject) else repr(item)


def _text(page: PageObject) -> str:
    return "".join(page.extract_text().split())


def _has_additions(page: PageObject) -> bool:
    annotations = (one.get_object() for one in page.annotations or ())
    return any(one.get("/Subtype") != "/Link" or "/AP" in one for one in annotations)
