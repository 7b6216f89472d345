"""PDF/A: metadata and attachments, read back with pypdf. The requirements are those of ISO 19005, parts 1 to 3."""

import hashlib
import io
from datetime import UTC, datetime
from functools import cache

import pytest
from pypdf import PdfReader

from kingpost.report.pdf import write_pdf

TITLE = "Relazione di calcolo / Statische Berechnung: Tető & <Söhne> “σ”"
DOCUMENT = """<html lang="it"><title>Relazione di calcolo / Statische Berechnung:
 Tető &amp; &lt;Söhne&gt; “σ”</title>
<meta name="author" content="Büro (A)"><meta name="author" content="B \x08">
<meta name="description" content="Città, Malmö"><meta name="keywords" content="sha256:00ff, legno">
<meta name="generator" content="Kingpost"><meta name="dcterms.created" content="2024-02-29">
<body style="font-family: 'Kingpost Sans'"><h1 id="a">Größe</h1><a href="#a">up</a>
<a href="https://example.org/ä?a=(1)">web</a>"""
SOURCES = {"project.toml": b"format = 1\n", "text/ő (1).md": "ő".encode(), "a/b.CSV": b"", "a/b.bin": b"\0\r\n"}
VARIANTS = ["A-1b", "A-2b", "A-3b"]


@cache
def written(variant):
    return write_pdf(DOCUMENT, variant, SOURCES)


def read(variant):
    return PdfReader(io.BytesIO(written(variant)), strict=True)


@pytest.mark.parametrize("variant", VARIANTS)
def test_info_and_xmp_say_the_same(variant):
    reader = read(variant)
    info, xmp = reader.metadata, reader.xmp_metadata
    assert info.title == xmp.dc_title["x-default"] == TITLE
    assert [info.author] == xmp.dc_creator == ["Büro (A), B"]
    assert info.subject == xmp.dc_description["x-default"] == "Città, Malmö"
    assert info.keywords == xmp.pdf_keywords == "sha256:00ff, legno"
    assert (info.creator, info.producer) == (xmp.xmp_creator_tool, xmp.pdf_producer)
    assert info.creation_date == xmp.xmp_create_date.replace(tzinfo=UTC) == datetime(2024, 2, 29, tzinfo=UTC)
    assert [reader.root_object["/Lang"]] == xmp.dc_language == ["it"]


@pytest.mark.parametrize(("variant", "version"), [("A-1b", "1.4"), ("A-2b", "1.7"), ("A-3b", "1.7")])
def test_each_variant_has_the_structure_of_its_part(variant, version):
    reader = read(variant)
    assert reader.pdf_header == f"%PDF-{version}"
    assert len(reader.trailer["/ID"]) == 2 and not reader.is_encrypted
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == (variant[2], "B")
    (intent,) = reader.root_object["/OutputIntents"]
    assert (intent["/S"], intent["/DestOutputProfile"]["/N"]) == ("/GTS_PDFA1", 3)
    (page,) = reader.pages
    assert [link.get_object()["/F"] for link in page["/Annots"]] == [4, 4]  # printed, not hidden
    for font in page["/Resources"]["/Font"].values():
        glyphs = font.get_object()["/DescendantFonts"][0]
        assert glyphs["/CIDToGIDMap"] == "/Identity" and "/FontFile2" in glyphs["/FontDescriptor"]
    assert ("/AF" in reader.root_object) == bool(reader.attachments) == (variant == "A-3b")


def test_a_3b_holds_the_sources_under_their_names():
    reader = read("A-3b")
    assert dict(reader.attachments) == {name: [content] for name, content in SOURCES.items()}
    tree = reader.root_object["/Names"]["/EmbeddedFiles"]["/Names"]
    assert tree[::2] == sorted(SOURCES) and tree[1::2] == reader.root_object["/AF"]
    kinds = []
    for specification in (one.get_object() for one in tree[1::2]):
        file, content = specification["/EF"]["/F"], SOURCES[specification["/UF"]]
        assert specification["/AFRelationship"] == "/Source" and "/F" in specification
        assert (file["/Params"]["/ModDate"], file["/Params"]["/Size"]) == ("D:20240229000000Z", len(content))
        assert file["/Params"]["/CheckSum"].original_bytes == hashlib.md5(content).digest()
        kinds.append(file["/Subtype"])
    assert kinds == ["/text/csv", "/application/octet-stream", "/application/toml", "/text/markdown"]


def test_the_order_of_the_sources_does_not_change_the_bytes():
    assert write_pdf(DOCUMENT, "A-3b", dict(reversed(SOURCES.items()))) == written("A-3b")
