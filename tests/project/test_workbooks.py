"""XLSX as XlsxWriter writes it, and ODS in the markup that LibreOffice 7.4 was seen to write."""

import datetime
import io
import math
import zipfile
from contextlib import suppress

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from kingpost.project.files import Unreadable
from kingpost.project.tables.workbook import open_sheets
from tests.project.folders import LOAD, MEMBERS, NODES

HEAD = ["id", "start", "end", "section", "material", "rotation [deg]"]


def with_workbook(folder, change=lambda book, sheet: None, name="m.xlsx"):
    with xlsxwriter.Workbook(folder.path / "m.xlsx", {"default_date_format": "d.m.yy"}) as book:
        sheet = book.add_worksheet("Bars")
        sheet.write_row("B2", HEAD)
        sheet.write_row("B3", [12, "A", "B", "post", "C24", 1.125])
        sheet.write_row("B5", [2, "C", "D", "post", "C24"])
        change(book, sheet)
    return folder.change(MEMBERS, f'members = "{name}"').change(f"{LOAD},", "")


def test_reads_a_workbook(folder):
    members = with_workbook(folder).frame().members
    assert members["12"].rotation == pytest.approx(math.radians(1.125))
    assert str(members["2"].location) == "m.xlsx:5"


def test_a_title_notes_and_merged_names_do_no_harm(folder):
    def dress(book, sheet):
        sheet.merge_range("B1:E1", "Members of the hall")
        sheet.write("F1", datetime.date(2025, 5, 1))
        sheet.write_column("H2", ["Remarks", datetime.date(2025, 5, 1)])
        sheet.write_formula("H5", "=1/0", None, "#DIV/0!")
        sheet.merge_range("F3:F5", "GL28h", book.add_format())
        sheet.set_row(4, options={"hidden": True})

    project = with_workbook(folder, dress).read()
    assert [member.material.name for member in project.frames["portal"].members.values()] == ["GL28h", "GL28h"]
    assert "m.xlsx:5: warning: this row is hidden" in "\n".join(map(str, project.warnings))


def nodes_sheet(book, sheet):
    nodes = book.add_worksheet("Nodes")
    for column, cells in enumerate([["id", *"ABCD"], ["x_m", 0, 0, 6, 6], ["y_m", 0, 0, 0, 0], ["z_m", 0, 4, 4, 0]]):
        nodes.write_column(0, column, cells)


@pytest.mark.parametrize("name", ["m.xlsx", "m.xlsx#bars"])
def test_one_workbook_holds_several_tables(folder, name):
    frame = with_workbook(folder, nodes_sheet, name).change(NODES, 'nodes = "m.xlsx"').frame()
    assert [str(one.location) for one in (frame.nodes["C"], frame.members["2"])] == ["m.xlsx#Nodes:4", "m.xlsx#Bars:5"]


def test_a_sheet_is_read_once_and_must_exist(folder):
    with_workbook(folder).change('"m.xlsx"', '["m.xlsx", "m.xlsx#Bars"]').refuses(21, "already listed")
    folder.change("#Bars", "#Bar").refuses(21, 'no sheet "Bar"; did you mean "Bars"?')


@pytest.mark.parametrize(
    ("change", "line", "words"),
    [
        (lambda book, sheet: sheet.write_formula("G5", "=1/0", None, "#DIV/0!"), 5, "#DIV/0!"),
        (lambda book, sheet: sheet.write_formula("G5", "=45*2"), 5, "never calculated"),
        (lambda book, sheet: sheet.write("G5", datetime.date(2025, 5, 1)), 5, "date"),
        (lambda book, sheet: sheet.write("G5", "1,250"), 5, "ambiguous"),
        (lambda book, sheet: sheet.write("B5", 1.1), 5, "format it as text"),
        (lambda book, sheet: sheet.write("J5", 1), 5, "has no name"),
        (lambda book, sheet: sheet.write("XFD9", 1), 9, "limit"),
        (lambda book, sheet: sheet.merge_range("G3:G5", 90), 3, "merged"),
        (lambda book, sheet: sheet.merge_range("E5:F5", "post"), 5, "merged"),
        (lambda book, sheet: book.add_worksheet().write_row("A1", ["id", "strat", *HEAD[2:]]), 1, '"m.xlsx#Bars"'),
    ],
)
def test_refuses_cells_that_would_be_misread(folder, change, line, words):
    with_workbook(folder, change).refuses(f"m.xlsx:{line}", words)


@pytest.mark.parametrize(
    ("name", "content", "place", "words"),
    [
        ("n.xlsx", b"id,x", "n.xlsx:1", "not a readable XLSX"),
        ("n.ods", b"id,x", "n.ods:1", "not a readable ODS"),
        ("n.xlsx", b"\xd0\xcf\x11\xe0", "n.xlsx:1", "password"),
        ("n.xls", b"\xd0\xcf\x11\xe0", 19, "save it as .xlsx"),
    ],
)
def test_refuses_what_is_no_workbook(folder, name, content, place, words):
    folder.change(NODES, f'nodes = "{name}"').file(name, content).refuses(place, words)


def text(words, more=""):
    return f'<table:table-cell office:value-type="string" {more}><text:p>{words}</text:p></table:table-cell>'


def content_with(last):
    spaces = [
        f'xmlns:{part}="urn:oasis:names:tc:opendocument:xmlns:{part}:1.0"' for part in ("office", "table", "text")
    ]
    rest = '<table:table-cell table:number-columns-repeated="1000"/>'
    return f"""<office:document-content {" ".join(spaces)}
      xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0">
    <office:body><office:spreadsheet><table:table table:name="Bars">
    <table:table-header-rows><table:table-row>{"".join(map(text, HEAD))}{rest}</table:table-row>
    </table:table-header-rows>
    <table:table-row table:number-rows-repeated="2">{rest}</table:table-row>
    <table:table-row>
      <table:table-cell office:value-type="float" office:value="2"><text:p>2,00</text:p></table:table-cell>
      {text("A")}{text("D")}{text("post")}
      <table:table-cell office:value-type="string">
        <office:annotation><text:p>Ask</text:p></office:annotation>
        <text:p>GL<text:s/><text:span>24</text:span>h</text:p>
      </table:table-cell>{last}{rest}
    </table:table-row>
    <table:table-row table:number-rows-repeated="1048000">{rest}</table:table-row>
    </table:table></office:spreadsheet></office:body></office:document-content>"""


def packed(content):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", content)
    return file.getvalue()


def with_ods(folder, last):
    return folder.change(MEMBERS, 'members = "m.ods"').change(f"{LOAD},", "").file("m.ods", packed(content_with(last)))


def test_reads_an_open_document(folder):
    angle = '<table:table-cell office:value-type="float" office:value="1.125"><text:p>1,13</text:p></table:table-cell>'
    member = with_ods(folder, angle).frame().members["2"]
    assert (str(member.location), member.material.name) == ("m.ods:4", "GL24h")
    assert member.rotation == pytest.approx(math.radians(1.125))


@pytest.mark.parametrize(
    ("last", "words"),
    [
        (text("#DIV/0!", 'office:string-value="" calcext:value-type="error"'), 'F4 holds the error "#DIV/0!"'),
        ('<table:table-cell table:formula="of:=45*2"/>', "never calculated"),
        ('<table:table-cell office:value-type="date" office:date-value="2025-05-01"/>', "date"),
        (text("90", 'table:number-rows-spanned="2"'), "merged cells F4:F5"),
        (text("90", 'table:number-columns-repeated="999999999"'), "limit"),
    ],
    ids=lambda text: text[-20:],
)
def test_refuses_such_cells_in_an_open_document(folder, last, words):
    with_ods(folder, last).refuses("m.ods:4", words)


@settings(max_examples=30)
@given(st.integers(0, 2000), st.integers(0, 3), st.text('<>/"=0123456789-e. ', max_size=12))
def test_damaged_markup_gives_cells_or_a_message(place, cut, noise):
    content = content_with(text("90"))
    with suppress(Unreadable):
        for read in open_sheets("m.ods", packed(content[:place] + noise + content[place + cut :])).values():
            assert all(row.cells for row in read().rows)
