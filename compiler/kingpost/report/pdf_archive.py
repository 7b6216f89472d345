"""What PDF/A asks beyond the pages: the same metadata in two places, short arrays, and in part 3 the attachments."""

import re
from collections.abc import Mapping
from datetime import UTC, datetime
from hashlib import md5
from pathlib import PurePosixPath
from typing import Any

import pydyf
from markupsafe import Markup

# Not the mimetypes module, whose answers depend on the machine.
_MEDIA_TYPES = {
    ".toml": "application/toml",
    ".md": "text/markdown",
    ".csv": "text/csv",
    ".tsv": "text/tab-separated-values",
    ".txt": "text/plain",
    ".po": "text/plain",
    ".json": "application/json",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.12",
    ".xls": "application/vnd.ms-excel",
    ".ods": "application/vnd.oasis.opendocument.spreadsheet",
}
_UNDATED = "2000-01-01T00:00:00Z"  # an attachment must have a date, even where the report has none
_LONGEST_ARRAY = 8190  # PDF/A-1 allows 8191 entries, and an anchor takes two
_NAMESPACES = {
    "pdfaid": "http://www.aiim.org/pdfa/ns/id/",
    "pdf": "http://ns.adobe.com/pdf/1.3/",
    "dc": "http://purl.org/dc/elements/1.1/",
    "xmp": "http://ns.adobe.com/xap/1.0/",
}
_ALTERNATIVES = Markup('<rdf:Alt><rdf:li xml:lang="x-default">{}</rdf:li></rdf:Alt>')
_SEQUENCE = Markup("<rdf:Seq><rdf:li>{}</rdf:li></rdf:Seq>")
_BAG = Markup("<rdf:Bag><rdf:li>{}</rdf:li></rdf:Bag>")
_NOT_TEXT = re.compile(r"[\x00-\x20\x7f-\x9f\ufffe\uffff]+")  # XML cannot hold most of these, and changes the rest


def tidy_metadata(metadata: Any) -> None:
    """Bring the document's metadata into a form that reads the same in the Info dictionary and in XMP."""
    metadata.title, metadata.description = _line(metadata.title), _line(metadata.description)
    metadata.authors = list(filter(None, [_line(", ".join(metadata.authors))]))
    metadata.keywords = list(filter(None, map(_line, metadata.keywords)))
    metadata.created = metadata.created and _instant(metadata.created)
    metadata.modified = _instant(metadata.modified) if metadata.modified else metadata.created
    metadata.attachments = []
    metadata.generate_rdf_metadata = lambda _standard, part, level: _xmp(metadata, part, level)


def attach(pdf: Any, files: Mapping[str, bytes], date: str | None) -> None:
    """Embed the files as the sources of the whole document (ISO 19005-3, annex E)."""
    stamp = pydyf.String("D:" + re.sub("[-:T]", "", date or _UNDATED))
    files = {re.sub(r"^(\.\./)+", "", name): content for name, content in files.items()}  # none may unpack elsewhere
    # A name tree is sorted by the bytes of its keys, so they all take one encoding.
    encoding = "ascii" if all(name.isascii() for name in files) else "utf-16-be"
    names, specifications = pydyf.Array(), pydyf.Array()
    for name in sorted(files, key=lambda name: name.encode(encoding)):
        content = files[name]
        media_type = _MEDIA_TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")
        checksum = f"<{md5(content, usedforsecurity=False).hexdigest()}>"
        facts = _dictionary(Size=len(content), CheckSum=checksum, CreationDate=stamp, ModDate=stamp)
        entries = {"Type": "/EmbeddedFile", "Subtype": "/" + media_type.replace("/", "#2F"), "Params": facts}
        stream = pydyf.Stream([content], entries, compress=True)
        pdf.add_object(stream)
        specification = _dictionary(
            Type="/Filespec",
            F=pydyf.String(name.encode()),
            UF=pydyf.String(name),
            EF=_dictionary(F=stream.reference, UF=stream.reference),
            AFRelationship="/Source",
        )
        pdf.add_object(specification)
        key = pydyf.String(name) if encoding == "ascii" else f"<feff{name.encode(encoding).hex()}>"
        names.extend([key, specification.reference])
        specifications.append(specification.reference)
    pdf.catalog.setdefault("Names", pydyf.Dictionary())["EmbeddedFiles"] = _dictionary(Names=names)
    pdf.catalog["AF"] = specifications


def forbid_smoothing(pdf: Any) -> None:
    """No part of PDF/A lets an image ask the viewer to interpolate."""
    for stream in pdf.objects:
        if isinstance(stream, pydyf.Stream):
            stream.extra.pop("Interpolate", None)


def split_destinations(pdf: Any) -> None:
    """Spread the anchors of a long report over several arrays."""
    tree = pdf.catalog.get("Names", {}).get("Dests", {})
    if len(tree.get("Names", ())) > _LONGEST_ARRAY:
        entries, tree["Kids"] = tree.pop("Names"), pydyf.Array()
        for start in range(0, len(entries), _LONGEST_ARRAY):
            names = entries[start : start + _LONGEST_ARRAY]
            leaf = _dictionary(Limits=pydyf.Array([names[0], names[-2]]), Names=pydyf.Array(names))
            pdf.add_object(leaf)
            tree["Kids"].append(leaf.reference)


def _xmp(metadata: Any, part: int, level: str) -> bytes:
    """Each description declares its own namespace, which is where PDFBox Preflight looks for it."""
    from weasyprint import __version__

    properties: dict[str, dict[str, Any]] = {
        "pdfaid": {"part": part, "conformance": level},
        "pdf": {"Producer": f"WeasyPrint {__version__}", "Keywords": ", ".join(metadata.keywords)},
        "dc": {
            "title": metadata.title and _ALTERNATIVES.format(metadata.title),
            "creator": metadata.authors and _SEQUENCE.format(*metadata.authors),
            "description": metadata.description and _ALTERNATIVES.format(metadata.description),
            "language": metadata.lang and _BAG.format(metadata.lang),
        },
        "xmp": {"CreatorTool": metadata.generator, "CreateDate": metadata.created, "ModifyDate": metadata.modified},
    }
    lines = ['<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">']
    for prefix, values in properties.items():
        lines.append(f'<rdf:Description rdf:about="" xmlns:{prefix}="{_NAMESPACES[prefix]}">')
        lines += [Markup("<{0}>{1}</{0}>").format(f"{prefix}:{name}", value) for name, value in values.items() if value]
        lines.append("</rdf:Description>")
    return "\n".join([*lines, "</rdf:RDF>"]).encode()


def _dictionary(**entries: Any) -> Any:
    return pydyf.Dictionary(entries)


def _line(text: str | None) -> str:
    return _NOT_TEXT.sub(" ", text or "").strip()


def _instant(date: str) -> str:
    """With time and zone: a validator would otherwise read the two copies in different zones."""
    date = date.strip()
    moment = datetime.fromisoformat(date + "-01-01"[len(date) - 4 :])
    return (moment.astimezone(UTC) if moment.tzinfo else moment).isoformat(timespec="seconds")[:19] + "Z"
