"""[wording] and `kingpost wording`. Expected texts are those of the catalogues."""

import tomllib

import pytest
import typer
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from kingpost.cli.wording import wording
from kingpost.project.diagnostics import Location
from kingpost.project.entry import Entry
from kingpost.project.languages import LANGUAGES
from kingpost.project.presentation.messages import catalogue
from kingpost.project.presentation.overrides import read_overrides
from kingpost.project.reading import Reading
from kingpost.report.wording import Wording


def read(table):
    reading = Reading(None)
    return read_overrides(reading, Entry(table, {(): Location("project.toml")}, ("wording",))), reading


def command(*arguments):
    app = typer.Typer()
    app.command()(wording)
    return CliRunner().invoke(app, arguments)


def test_keys_may_be_quoted_or_nested_and_the_text_is_no_html(folder):
    folder.add('[wording.de]\n"label.figure" = "Abb. {number}"\nlabel.table = """<b>Tafel</b>\n $k_mod$ {number}"""')
    words = Wording("de", folder.read().presentation.wording)
    assert words("label.figure", number=1) == "Abb. 1"
    assert words("label.table", number=2) == "&lt;b&gt;Tafel&lt;/b&gt; <i>k</i><sub>mod</sub> 2"
    assert words.overridden == ("label.figure", "label.table")


def test_an_override_holds_in_its_language_only():
    overrides = {"de": {"page": "Blatt"}}
    assert Wording("it+de", overrides).inline("page") == "Pagina / Blatt"
    assert (Wording("it+de", overrides).overridden, Wording("it", overrides).overridden) == (("page",), ())


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('label.tabel = "x"', 'did you mean "label.table"?'),
        ('"Nicht erfüllt" = "x"', 'it is the text of "status.fail"'),
        ('"Alle Nachweise sind erfüllt" = "x"', 'resembles the text of "verdict.pass"'),
        ('"qqq" = "x"', "`kingpost wording de WORD` finds keys"),
        ('"label.table" = "{nummer}"', 'no value "{nummer}"; it has {number}'),
        ('"label.table" = "{}"', 'no value "{}"'),
        ('"label.table" = "{number.real}"', "only the name of a value"),
        ('"label.table" = "{number[0]}"', "only the name of a value"),
        ('"label.table" = "{number:>9}"', "only the name of a value"),
        ('"label.table" = "{number!r}"', "only the name of a value"),
        ('"label.table" = "{number"', "a { has no partner"),
        ('"label.table" = "number}"', "a } has no partner"),
        ('"label.table" = "$k {number}"', "a $ has no partner"),
        ('"label.table" = "$k_{number}$"', "a symbol cannot hold braces"),
        ('"status.fail" = " \\u200b"', "the text is empty"),
        ('page = "a\\u001bb"', "control character"),
        ("page = 3", "expected a text, found 3"),
    ],
)
def test_faults_are_named_at_their_line(folder, line, words):
    folder.add(f'[wording.de]\ncontents = "Übersicht"\n{line}').refuses(32, words)


def test_faults_of_the_tables(folder):
    folder.add('[wording]\nit = "x"\nfr.page = "Page"\nde.label.table = "a {number}"\nde."label.table" = "b {number}"')
    assert [error.partition(";")[0] for error in folder.errors()] == [
        'project.toml:31: error: wording.it: expected a table, found "x"',
        'project.toml:32: error: wording: there is no report in "fr"',
        'project.toml:34: error: wording.de: "label.table" is given twice',
    ]


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("status.fail", '"nicht erfüllt" now reads "erfüllt"'),
        ("verdict.fail", "changes how the report states a result"),
        ("label.table", "leaves out {number}"),
    ],
)
def test_what_could_hide_a_result_is_warned_of(folder, key, words):
    (warning,) = folder.add(f'[wording.de]\n{key} = "erfüllt"').read().warnings
    assert warning.location.line == 31 and words in warning.message


@given(st.lists(st.sampled_from(["{", "}", "$", "_", "{number}", "number", ".", ":", "<", " "])).map("".join))
def test_a_text_is_refused_or_prints(text):
    overrides, reading = read({"de": {"label.table": text}})
    words = Wording("de", overrides)
    assert bool(reading.diagnostics("error")) != bool(words.overridden)
    assert words("label.table", number=1) and words.plain("label.table", number=1)


@pytest.mark.parametrize("language", LANGUAGES)
def test_all_that_the_command_prints_can_be_pasted_and_changes_nothing(language):
    table = tomllib.loads(command(language).stdout)["wording"]
    overrides, reading = read(table)
    assert table == {language: catalogue(language)}
    assert (overrides, reading.diagnostics("error"), reading.diagnostics("warning")) == ({language: {}}, (), ())


def test_the_command_searches_keys_and_texts():
    assert command("de", "status.fail").stdout == '[wording.de]\n"status.fail" = "nicht erfüllt"\n'
    assert '"label.figure" = "Bild {number}"' in command("de", "BILD").stdout
    assert (command("de", "qqq").exit_code, command("fr").exit_code) == (1, 2)
