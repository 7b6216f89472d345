"""The validation manual as one HTML document."""

import platform
from collections.abc import Sequence
from importlib.metadata import version

from kingpost.report.environment import environment
from kingpost.report.numbering import Numbering
from kingpost.report.wording import Wording
from kingpost.validation.case import BASES, SUBJECTS, PrintedTable
from kingpost.validation.clauses import clause_list
from kingpost.validation.listing import Listing, basis_letter, input_files, samples
from kingpost.validation.outcome import Outcome
from kingpost.version import __version__

INPUTS = "cases"  # the folder beside the manual


def render_manual(outcomes: Sequence[Outcome], language: str) -> str:
    words = Wording(language)
    numbering = Numbering(words)
    templates = environment(
        t=words,
        doc=numbering,
        outline_only=False,
        show=Listing(words),
        outcomes=outcomes,
        failed=[one for one in outcomes if not one.agrees],
        verdict=verdict(outcomes, words),
        subjects={name: of for name in SUBJECTS if (of := [one for one in outcomes if one.case.subject == name])},
        version=__version__,
        libraries={"Python": platform.python_version(), "NumPy": version("numpy"), "SciPy": version("scipy")},
        system=f"{platform.system()} {platform.machine()}",
        inputs_folder=INPUTS,
        bases=BASES,
        basis_letter=basis_letter,
        clause_list=clause_list,
        input_files=input_files,
        samples=samples,
    )
    templates.tests["printed_table"] = lambda comparison: isinstance(comparison, PrintedTable)
    return numbering.resolve(templates.get_template("validation/manual.html.jinja").render())


def verdict(outcomes: Sequence[Outcome], words: Wording) -> str:
    failed = sum(not one.agrees for one in outcomes)
    return words.plain(
        "validation.verdict.fail" if failed else "validation.verdict.pass", failed=failed, count=len(outcomes)
    )
