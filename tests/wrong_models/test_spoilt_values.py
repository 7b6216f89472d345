"""A project of each kind with one value spoilt: it is refused at a line, or at least never passes in silence."""

import random
import re

import pytest

from kingpost import ProjectError, compile_project
from kingpost.project.plausibility.doubts import digits
from kingpost.project.plausibility.ranges import OF_KEYS, OF_SIGNED, OF_SIZES
from kingpost.report.document import render_html
from tests.models import ROOT
from tests.wrong_models.mutations import SOUND, Mutation, mutations, write

# Keys whose value may be anything from zero up, or has no known meaning.
MAY_BE_TINY = re.compile(
    r"\b(psi|from|at|x|offset|inclination|corner_radius|gap|radius|coating|tolerance|weight|verge|altitude|pitch|angle"
    r"|temperature|displacement|line|line_end|force|moment|forces|values)\b"
)


def outcome(mutation, folder):
    try:
        results = compile_project(mutation.write(folder))
    except ProjectError as error:
        assert all(one.location.line > 1 for one in error.diagnostics), str(mutation)
        return "refused"
    return "silent" if results.status == "pass" and not results.doubts else "told"


def sample(project, names, count):
    found = [one for one in mutations(project) if one.name in names]
    return random.Random(project).sample(found, min(count, len(found)))


@pytest.mark.parametrize("project", SOUND)
def test_the_sound_project_passes_without_a_warning(tmp_path, project):
    results = compile_project(write(tmp_path, SOUND[project]))
    assert (results.status, results.warnings) == ("pass", ())


@pytest.mark.parametrize("project", SOUND)
def test_what_is_no_number_or_of_the_wrong_type_is_refused(tmp_path, project):
    for one in sample(project, ("nan", "inf", "a table"), 4):
        assert outcome(one, tmp_path) == "refused", str(one)


@pytest.mark.parametrize("project", SOUND)
def test_an_absurd_magnitude_never_passes_in_silence(tmp_path, project):
    for one in sample(project, ("huge", "tiny", "1e300"), 3):
        assert outcome(one, tmp_path) != "silent" or (one.name == "tiny" and MAY_BE_TINY.search(str(one))), str(one)


@pytest.mark.parametrize(("first", "second"), [("sheeting", "deck"), ("joints", "LAP")])
def test_a_joint_cannot_have_the_name_of_sheeting_or_of_another_joint(tmp_path, first, second):
    document = SOUND["joints"] | SOUND[first]
    document["joints"] = document["joints"] | {second: document["joints"]["splice"]}
    with pytest.raises(ProjectError, match=f'"{second.lower()}" is already the name of a position'):
        compile_project(write(tmp_path, document))


@pytest.mark.parametrize(
    ("project", "path", "value"),
    [("joints", ("sections", "beam", "size"), "0.16 x 0.3 mm"), ("beams", ("beams", "joist", "width"), "1e-15 m")],
)
def test_the_report_of_an_absurd_model_is_written_with_its_warning(tmp_path, project, path, value):
    results = compile_project(Mutation(project, path, "absurd", value).write(tmp_path))
    assert f"{'.'.join(path)} is " in render_html(results, "en")


def test_a_size_that_could_not_be_drawn_is_refused(tmp_path):
    assert outcome(Mutation("joints", ("joints", "splice", "gap"), "absurd", "1e12 mm"), tmp_path) == "refused"


def test_the_page_states_every_range():
    page = (ROOT / "docs/model-checks.md").read_text("utf-8").partition("| Quantity |")[2]
    rows = [(set(re.findall(r"`(\w+)`", name)), text) for name, text in re.findall(r"^\| (.+) \| (.+) \|$", page, re.M)]

    def worded(usual):
        return f"{digits(usual.least)} to {digits(usual.most)} {usual.unit}"

    by_key = [(set(keys.split()), worded(usual)) for table in OF_KEYS.values() for keys, usual in table.items()]
    assert [one for one in by_key if one not in rows] == []
    by_kind = {worded(usual) for usual in (*OF_SIZES.values(), *OF_SIGNED.values())}
    assert {text for _, text in rows} == by_kind | {text for _, text in by_key}
