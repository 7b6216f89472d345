import datetime
import re
from collections import Counter
from typing import get_args

import pytest
from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from kingpost.calc.clause import Clause
from kingpost.codes.actions import DURATIONS, LIMIT_STATES, Action
from kingpost.codes.materials import SYMBOLS
from kingpost.codes.profile import load_profile, profile_names
from kingpost.positions.frame.groups import CHECK_ORDER
from kingpost.project.frames.model import Imperfection, TrussKind
from kingpost.project.languages import LANGUAGES
from kingpost.project.presentation import messages as message_files
from kingpost.project.presentation.messages import TEMPLATES
from kingpost.report.fonts import missing_characters
from kingpost.report.tables import id_ranges
from kingpost.report.wording import Wording, catalogue
from tests.models import ROOT


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_catalogue_reads_as_in_babel(language):
    expected = {}
    for path in (TEMPLATES / "messages" / language).glob("*.po"):
        with path.open("rb") as file:
            expected |= {message.id: message.string for message in read_po(file) if message.id}
    assert catalogue(language) == expected


def test_a_catalogue_that_a_translator_s_tool_has_rewritten_reads_whole(tmp_path, monkeypatch):
    written, texts = Catalog("fr"), {"long": "Une phrase assez longue. " * 9, "signs": 'a "b" \\n\tc\nd', "empty": ""}
    for key, text in texts.items():
        written.add(key, text, locations=[("some.py", 1)], user_comments=['msgid "no"'], flags=["fuzzy"])
    (folder := tmp_path / "messages/fr").mkdir(parents=True)
    with (folder / "all.po").open("wb") as file:
        write_po(file, written)
    monkeypatch.setattr(message_files, "TEMPLATES", tmp_path)
    assert catalogue.__wrapped__("fr") == texts


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_catalogue_has_every_message_with_the_same_values_and_symbols(language):
    def marks(messages):
        return {key: sorted(re.findall(r"\{\w+\}|\$[^$]+\$", text)) for key, text in messages.items() if text}

    assert marks(catalogue(language)) == marks(catalogue("en"))
    assert missing_characters("".join(catalogue(language).values())) == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_message_is_defined_twice(language):
    """Read as text, since a reader of .po files keeps one of the two in silence."""
    source = "".join(path.read_text("utf-8") for path in (TEMPLATES / "messages" / language).glob("*.po"))
    counts = Counter(re.findall(r'^msgid "(.+)"$', source, re.MULTILINE))
    assert counts == Counter(catalogue(language).keys())


@pytest.mark.parametrize("language", [language for language in LANGUAGES if language != "en"])
def test_no_long_message_is_left_in_english(language):
    def words(text):
        return re.findall(r"[A-Za-z]{2,}", re.sub(r"\{\w+\}|\$[^$]+\$", "", text))

    long = {key: text for key, text in catalogue("en").items() if len(words(text)) >= 3}
    assert len(long) > 1000
    assert [key for key, text in long.items() if catalogue(language).get(key) == text] == []


@pytest.mark.parametrize("english", sorted(ROOT.glob("projects/**/*.en.md")), ids=lambda path: path.parent.name)
def test_the_prose_of_an_example_quotes_the_same_results_in_every_language(english):
    def references(language):
        text = english.with_name(english.name.replace(".en.", f".{language}.")).read_text("utf-8")
        return sorted(re.findall(r"\{\{.+?\}\}|\[@.+?\]", text))

    assert {language: references(language) for language in LANGUAGES} == dict.fromkeys(LANGUAGES, references("en"))


def test_every_message_that_is_named_in_the_source_exists():
    files = [*ROOT.glob("compiler/**/*.py"), *ROOT.glob("templates/**/*.jinja")]
    source = "".join(path.read_text("utf-8") for path in files)
    keys = set(re.findall(r'\b(?:t|words|t\.plain)\(\s*"([\w.]+)"\s*[,)]', source))
    keys |= {f"check.{name}" for name in CHECK_ORDER} | {f"symbol.{symbol}" for symbol in SYMBOLS.values()}
    keys |= {f"duration.{name}" for name in DURATIONS} | {f"limit_state.{name}" for name in LIMIT_STATES}
    keys |= {f"truss.{name}" for name in get_args(TrussKind)} | {
        f"imperfection.{name}" for name in get_args(Imperfection)
    }
    keys |= {f"action.{name}" for name in get_args(Action)}
    for name in profile_names():
        keys |= {f"code.{name}", f"codes.{name}", *(f"standard.{one}" for one in load_profile(name).standards)}
    assert len(keys) > 200
    assert keys - set(catalogue("en")) == set()


def test_numbers_and_dates_follow_the_language():
    day = datetime.date(2025, 3, 31)
    assert [(words.fixed(-1234.567, 2), words.date(day)) for words in map(Wording, ("en", "it", "de", "sv", "hu"))] == [
        ("−1234.57", "31 March 2025"),
        ("−1234,57", "31 marzo 2025"),
        ("−1234,57", "31. März 2025"),
        ("−1234,57", "31 mars 2025"),
        ("−1234,57", "2025. március 31."),
    ]
    assert (Wording("de").utilisation(1.0004), Wording("de").fixed(-0.001, 2)) == ("1,01", "0,00")


def test_runs_of_ids_are_shortened():
    assert id_ranges(["1", "2", "3", "5", "6", "A", "08", "9", "10"]) == "1–3, 5, 6, A, 08, 9, 10"


def test_tables_and_annexes_of_a_standard_are_cited_in_the_language():
    table, annex = Clause("EN 1995-1-1", "Tab. 8.2, 8.4"), Clause("EN 1995-1-1", "Annex A", "(A.1)")
    assert Wording("hu").cite(table) == "EN 1995-1-1 8.2, 8.4. táblázat"
    assert Wording("de").cite(annex) == "EN 1995-1-1 Anhang A (A.1)"
    assert "tabell 8.2" in Wording("sv")("uplift.text", clause=table)
    assert Wording("hu").cite(Clause("Own notes, Tab. 2", "")) == "Own notes, Tab. 2"
