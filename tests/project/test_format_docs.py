"""The reference pages of the format against the JSON Schema, in both directions."""

import re
from fnmatch import fnmatchcase
from functools import cache

import pytest

from kingpost.project.editing.generation import project_schema
from tests.models import ROOT
from tests.project.schema_keys import faults, keys_under, nodes_at

POSITION = "format load-path glulam"
# Each key at the top of a project, and the pages that between them name every key under it.
PAGES_OF = {
    **dict.fromkeys(("format", "include", "project", "prose", "materials", "sections", "seismic"), "format"),
    **dict.fromkeys(("site", "building"), "climate format"),
    **dict.fromkeys(("cases", "combinations", "parameters"), "codes"),
    **dict.fromkeys(("frames", "trusses", "columns", "arch_halls"), POSITION),
    "beams": f"{POSITION} openings",
    "surfaces": "load-path",
    "sheeting": "sheeting",
    "sheets": "sheets",
    "joints": "joints",
    "rafter_feet": "rafter-feet",
    "calculations": "calculations",
    "tables": "capacity-tables",
    "report": "report",
    "chapters": "prose",
    "office": "office",
    "wording": "languages",
}
PAGES = sorted({page for pages in PAGES_OF.values() for page in pages.split()})
OPEN_TABLES = ("parameters", "wording")  # their keys come from data files; `kingpost wording` lists the messages
SAMPLE = re.compile(r"(?ms)^```toml\n(.*?)^```")
TABLE = re.compile(r"(?m)^\|([^|\n]*)\|.*\n\|---.*\n((?:\|.*\n)+)")
KEY_COLUMN = re.compile(r"Key|Member key|Input|Key of `\w+`|`fasteners`|`\[(?P<path>[\w.]+)\]`")


@cache
def text_of(page):
    text = (ROOT / "docs" / f"{page}.md").read_text("utf-8")
    return re.sub(r"(?ms)^## Adding .*?(?=^## |\Z)", "", text)  # these sections are about Kingpost's own files


def spans(text):
    return re.findall(r"`([^`]+)`", re.sub(r"(?ms)^```.*?^```", "", text))


def first_cells(rows):
    return [span for row in rows.splitlines() for span in spans(row.split("|")[1])]


def keys_for(page):
    tops = [top for top, pages in PAGES_OF.items() if page in pages.split() and top not in OPEN_TABLES]
    return {key for top in tops for key in (top, *keys_under(*nodes_at(top)))}


def test_every_top_level_key_has_its_pages():
    assert PAGES_OF.keys() == project_schema()["properties"].keys()


@pytest.mark.parametrize("top", [top for top in PAGES_OF if top not in OPEN_TABLES])
def test_every_key_of_the_schema_is_documented(top):
    texts = map(text_of, PAGES_OF[top].split())
    code = [piece for text in texts for piece in (*spans(text), *SAMPLE.findall(text))]
    named = set(re.findall(r"\w+", re.sub(r'"[^"\n]*"|#.*', "", "\n".join(code))))
    languages = project_schema()["definitions"]["Languages"]["properties"].keys()
    assert sorted({top, *keys_under(*nodes_at(top))} - named - languages) == []


@pytest.mark.parametrize("page", PAGES)
def test_every_documented_key_is_in_the_schema(page):
    text, known = text_of(page), keys_for(page)
    unknown = [key for key in re.findall(r"\*\*`(\w+)`\*\*", text) if key not in known]
    unknown += [
        path for path in re.findall(r"`\[([a-z_]+(?:\.\w+)*)\]`", text.replace(".LANG", ".en")) if not nodes_at(path)
    ]
    for head, rows in TABLE.findall(text):
        if column := KEY_COLUMN.fullmatch(head.strip()):
            path = column["path"]
            unknown += [key for key in first_cells(rows) if not (nodes_at(f"{path}.{key}") if path else key in known)]
    assert unknown == []


@pytest.mark.parametrize("page", PAGES)
def test_every_sample_is_valid(page):
    samples = SAMPLE.findall(text_of(page))
    assert samples and [fault for sample in samples for fault in faults(sample)] == []


def test_the_table_of_parameters_and_the_schema_agree():
    rows = next(rows for head, rows in TABLE.findall(text_of("codes")) if head.strip() == "Keys")
    patterns = []
    for key in first_cells(rows):
        whole = patterns[-1].rpartition(".")[0] + key if key.startswith(".") else key  # `.b` after `x.a` is x.b
        patterns.append(re.sub(r"(?<=\.)[A-Z]+\b(?!_)", "*", whole))
    keys = [
        key for key, node in project_schema()["definitions"]["parameters"]["properties"].items() if "$ref" not in node
    ]
    assert [key for key in keys if not any(fnmatchcase(key, pattern) for pattern in patterns)] == []
    assert [pattern for pattern in patterns if not any(fnmatchcase(key, pattern) for key in keys)] == []
