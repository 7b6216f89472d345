"""The list of clauses against the clauses that the code cites, and against its page in the docs."""

import re

from kingpost.codes import rafter_foot
from kingpost.codes.profile import load_profile, profile_names
from kingpost.validation.clauses import clause_list
from tests.models import ROOT
from tests.validation.clauses_page import PAGE, page


def cited():
    """Standard and section, from the profiles, the Clause objects in the source, and the rafter feet's own helpers."""
    found = {(one.standard, one.section) for name in profile_names() for one in load_profile(name).clauses.values()}
    for path in ROOT.glob("compiler/**/*.py"):
        source = path.read_text("utf-8")
        found |= set(re.findall(r'\bClause\(\s*"([^"]+)",\s*"([^"]*)"', source))
        if "rafter_f" in path.as_posix():
            sections = re.findall(r'\b(?:clause|given)\([^()]*"(\d[\d.]*)"', source)
            found |= {(rafter_foot.SOURCE, section) for section in sections}
    return {(standard, one) for standard, sections in found for one in apart(sections)}


def apart(sections):
    """Without paragraph numbers. "Tab. 8.2, 8.4" names two tables."""
    first, *others = re.sub(r" ?\(\d+\)", "", sections).split(", ")
    return [first, *(f"Tab. {one}" if first.startswith("Tab. ") else one for one in others)]


def listed(side):
    return {
        (name, one)
        for name, topics in clause_list(side).items()
        for sections in topics.values()
        for one in sections or [""]
    }


def holds(entry, citation):
    """A section holds its subsections."""
    return entry[0] == citation[0] and f"{citation[1]}.".startswith(f"{entry[1]}.")


def test_every_clause_that_the_code_cites_is_listed_as_covered():
    entries = listed("covered")
    missing = {one for one in cited() if not any(holds(entry, one) for entry in entries)}
    assert missing == set(), "add them to compiler/kingpost/validation/clauses.toml"


def test_nothing_is_listed_as_covered_that_the_code_does_not_cite():
    citations = cited()
    assert {entry for entry in listed("covered") if not any(holds(entry, one) for one in citations)} == set()


def test_no_clause_is_on_both_lists():
    assert listed("covered") & listed("not_covered") == set()


def test_the_page_is_up_to_date():
    assert PAGE.read_text("utf-8") == page(), "run python -m tests.validation.clauses_page"
