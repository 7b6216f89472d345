"""The commands and links of the README and the docs."""

import re
import shutil
from pathlib import Path

import pytest
import typer.main

from kingpost.cli import app
from tests.models import EXAMPLES, ROOT
from tests.shell import BLOCK, command_lines, missing_from, run_line, split, words

PAGES = {path.stem: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}
COMMANDS = typer.main.get_command(app).commands
RUN_ELSEWHERE = {
    "README": "tests/history/test_story.py",
    "revisions": "tests/history/test_story.py",
    "tutorial": "tests/docs/test_tutorial.py",
    "validation": "tests/validation/test_manual.py",
    "watch": "tests/preview/test_page.py",
}


def kingpost_lines(page):
    blocks = BLOCK.findall(PAGES[page].read_text("utf-8"))
    lines = [(line, shown) for block in blocks for line, shown in command_lines(*block)]
    return [(line, shown) for line, shown in lines if "kingpost" in [Path(word).name for word in words(line)]]


def prose(path):
    return BLOCK.sub("", path.read_text("utf-8"))


@pytest.mark.parametrize("page", [page for page in PAGES if kingpost_lines(page) and page not in RUN_ELSEWHERE])
def test_the_commands_of_a_page_run_and_print_what_it_shows(page, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "projects", ignore=shutil.ignore_patterns("build"))
    for line, shown in kingpost_lines(page):
        monkeypatch.chdir(tmp_path)
        ran = run_line(line)
        assert (ran.status, missing_from(ran, shown)) == (0, []), (line, ran)


@pytest.mark.parametrize("page", RUN_ELSEWHERE)
def test_the_commands_that_other_tests_run_are_spelt_rightly(page):
    assert (ROOT / RUN_ELSEWHERE[page]).exists()
    for line, _ in kingpost_lines(page):
        for program, *arguments in split(words(line), "&&", "|", ">"):
            if Path(program).name == "kingpost":
                COMMANDS[arguments[0]].make_context(arguments[0], arguments[1:])  # raises for a wrong argument


@pytest.mark.parametrize("page", PAGES)
def test_the_options_that_a_page_names_exist(page):
    for name, rest in re.findall(r"`kingpost ([a-z]+)([^`]*)`", prose(PAGES[page])):
        known = {option for parameter in COMMANDS[name].params for option in parameter.opts}
        assert set(re.findall(r"--[\w-]+", rest)) <= known


def test_every_command_and_option_is_documented():
    overview, everything = (
        PAGES["commands"].read_text("utf-8"),
        "".join(path.read_text("utf-8") for path in PAGES.values()),
    )
    assert [name for name in COMMANDS if f"`kingpost {name}" not in overview] == []
    options = {option for command in COMMANDS.values() for one in command.params for option in one.opts}
    assert [one for one in options if one.startswith("--") and one not in everything] == []


def anchors(path):
    return {re.sub(r"[^\w\- ]", "", one).lower().replace(" ", "-") for one in re.findall(r"(?m)^#+ (.*)", prose(path))}


@pytest.mark.parametrize("page", PAGES)
def test_no_link_of_a_page_dangles(page):
    text = re.sub(r"`[^`]*`", "code", prose(PAGES[page]))
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        target = PAGES[page].parent / file if file else PAGES[page]
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_readme_lists_every_page():
    readme = PAGES["README"].read_text("utf-8")
    assert [page for page in PAGES if page != "README" and f"(docs/{page}.md)" not in readme] == []
