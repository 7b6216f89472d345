"""Writes cells as the least workbook that the reader takes, which tells the format by content and not by name."""

import io
import zipfile
from collections.abc import Iterator, Mapping
from xml.sax.saxutils import escape, quoteattr

from kingpost.project.tables.grid import Grid, Merge, Value

_NAMESPACES = " ".join(
    f'xmlns:{part}="urn:oasis:names:tc:opendocument:xmlns:{part}:1.0"' for part in ("office", "table", "text")
)


def ods_of(sheets: Mapping[str, Grid]) -> bytes:
    tables = "".join(
        f"<table:table table:name={quoteattr(name)}>{''.join(_rows(grid))}</table:table>"
        for name, grid in sheets.items()
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        xml = f"<office:document-content {_NAMESPACES}>{body}</office:document-content>"
        archive.writestr(zipfile.ZipInfo("content.xml"), xml, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _rows(grid: Grid) -> Iterator[str]:
    merges, line = {(merge.lines.start, merge.columns.start): merge for merge in grid.merges}, 1
    for row in grid.rows:
        if row.line > line:
            yield f'<table:table-row table:number-rows-repeated="{row.line - line}"/>'
        cells = "".join(_cell(cell, merges.get((row.line, index))) for index, cell in enumerate(row.cells))
        visibility = "collapse" if row.line in grid.hidden_lines else "visible"
        yield f'<table:table-row table:visibility="{visibility}">{cells}</table:table-row>'
        line = row.line + 1


def _cell(value: Value, merge: Merge | None) -> str:
    if isinstance(value, bool):
        attributes = f'office:value-type="boolean" office:boolean-value="{str(value).lower()}"'
    elif isinstance(value, float):
        attributes = f'office:value-type="float" office:value="{value!r}"'
    else:
        attributes = f'office:value-type="{"string" if isinstance(value, str) else "error"}"'
    if merge:
        attributes += f' table:number-rows-spanned="{len(merge.lines)}"'
        attributes += f' table:number-columns-spanned="{len(merge.columns)}"'
    text = "".join(one if one >= " " or one == "\n" else " " for one in value) if isinstance(value, str) else ""
    return f"<table:table-cell {attributes}><text:p>{escape(text)}</text:p></table:table-cell>"
