import math
import re
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from kingpost.project.diagnostics import ProjectError
from kingpost.project.frames.model import Truss
from tests.project.folders import PORTAL, Folder

# The truss begins on line 17, in place of the portal.
HEAD = PORTAL[: PORTAL.index("[frames.portal]")]
ATTIC = """[trusses.roof]
kind = "attic"
span = "7.2 m"
pitch = "45 deg"
overhang = "0.5 m"
collar_height = "2.6 m"
strut_distance = "1.4 m"
middle_support = true
divisions = 4
sections = { rafters = "post", chord = "post", collar = "post", webs = "rod" }
materials = "C24"
loads = [{ case = "S", group = "rafters", x_max = "3.6 m", line = "0 0 -1 kN/m", projected = true }]
"""
# The bars of the attic truss of Carlsson and Persson (Lund, 1982), four elements each, with x and z in metres.
BARS = [
    *pairwise(
        [(-0.5, -0.5), (0, 0), (1.4, 1.4), (2.6, 2.6), (3.6, 3.6), (4.6, 2.6), (5.8, 1.4), (7.2, 0), (7.7, -0.5)]
    ),
    *pairwise([(0, 0), (1.4, 0), (3.6, 0), (5.8, 0), (7.2, 0)]),
    ((1.4, 0), (1.4, 1.4)),
    ((5.8, 0), (5.8, 1.4)),
    ((2.6, 2.6), (4.6, 2.6)),
]


@pytest.fixture
def attic(folder):
    folder.text = HEAD + ATTIC
    return folder


def roof(folder):
    return folder.read().frames["roof"]


def test_the_attic_truss_is_numbered_as_published(attic):
    frame = roof(attic)
    assert (list(frame.members), len(frame.nodes)) == ([str(number) for number in range(1, 61)], 57)
    for index, member in enumerate(frame.members.values()):
        (x0, z0), (x1, z1) = BARS[index // 4]
        for node, share in ((member.start, index % 4 / 4), (member.end, (index % 4 + 1) / 4)):
            expected = (1000 * (x0 + (x1 - x0) * share), 0, 1000 * (z0 + (z1 - z0) * share))
            assert frame.nodes[node].position == pytest.approx(expected, abs=1e-9)
    assert [name for name, member in frame.members.items() if member.release_start] == ["33", "49", "53", "57"]
    assert [name for name, member in frame.members.items() if member.release_end] == ["16", "48", "52", "56", "60"]
    held = {name: support.held for name, support in frame.supports.items()}
    assert held == {"A": {"ux", "uy", "uz"}, "M": {"uz"}, "B": {"uz"}}
    joints = " ".join(name for name in frame.nodes if not name.startswith("n"))
    assert joints == "tipL A L1 L2 ridge R2 R1 B tipR CL1 M CR1"


def test_a_truss_is_a_frame(attic):
    attic.change('"C24"', '{ rafters = "C24", chord = "C30", collar = "C24", webs = "c14" }')
    attic.add('order = 2\nbuckling = true\nexcluded = "old"\ngroups.webs = { k_sys = 1.1, excluded = "new" }')
    frame = roof(attic)
    dimensions = {"overhang": 500, "collar_height": 2600, "strut_distance": 1400}
    assert frame.truss == Truss("attic", 7200, math.pi / 4, dimensions)
    assert (frame.plane, frame.order, frame.buckling_modes, frame.groups["webs"].k_sys) == ("XZ", 2, 3, 1.1)
    assert frame.loads[0].members == tuple(str(number) for number in range(1, 17))
    chosen = [frame.members[name] for name in ("16", "17", "33", "53", "57")]
    assert [(one.group, one.design_member, one.material.name, one.excluded.in_language("")) for one in chosen] == [
        ("rafters", "rafter_left", "C24", "old"),
        ("rafters", "rafter_right", "C24", "old"),
        ("chord", "chord", "C30", "old"),
        ("webs", "web2", "C14", "new"),
        ("collar", "collar", "C24", "old"),
    ]
    assert (chosen[3].section.name, chosen[3].location.line, frame.loads[0].location.line) == ("rod", 17, 28)
    assert attic.read().warnings == ()


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ('"attic"', '"atic"', 18, 'did you mean "attic"?'),
        ('span = "7.2 m"', "", 17, 'missing key "span"'),
        ('"45 deg"', '"45 rad"', 20, "from 5 to 75 deg"),
        ('"0.5 m"', '"-0.5 m"', 21, "negative"),
        ('"0.5 m"', '"0.5 mm"', 17, "check the units"),
        ('"2.6 m"', '"3.6 m"', 22, "below the ridge, which is at 3.6 m"),
        ('"2.6 m"', '"1.4 m"', 22, "above the heads of the struts, which are at 1.4 m"),
        ('"1.4 m"', '"3.6 m"', 23, "less than half the span"),
        ('collar_height = "2.6 m"', "", 17, 'missing key "collar_height"'),
        ("collar_height", "colar_height", 22, 'did you mean "collar_height"?'),
        ("divisions = 4", "divisions = 21", 25, "at most 20"),
        ("divisions = 4", "bays = 4", 25, "it is for pratt, howe"),
        ("divisions = 4", 'plane = "YZ"', 25, 'unknown key "plane"'),
        ("divisions = 4", 'members = "m.csv"', 25, 'unknown key "members"'),
        ("divisions = 4", 'imperfection = "none"', 25, "add order = 2"),
        ("divisions = 4", "groups.web = {}", 25, 'did you mean "webs"?'),
        (', webs = "rod"', "", 26, 'sections: missing key "webs"'),
        ("webs =", "web =", 26, 'did you mean "webs"?'),
        ('webs = "rod"', 'webs = "rods"', 26, 'sections.webs: unknown section "rods"'),
        ('"C24"', '"C25"', 27, 'materials: unknown material "C25"'),
        ('"C24"', '{ rafters = "C24", chord = "C24", webs = "C24" }', 27, 'materials: missing key "collar"'),
        ('group = "rafters"', 'group = "rafter"', 28, 'did you mean "rafters"?'),
        ("0 0 -1", "0 1 0", 28, "no load along Y"),
        ("[trusses.roof]", "[truss.roof]", 17, 'did you mean "trusses"?'),
        ("[trusses.roof]", '[trusses."a b"]', 17, "not a valid id"),
    ],
)
def test_one_mistake_gives_one_error(attic, old, new, line, words):
    attic.change(old, new).refuses(line, words)


def test_each_kind_has_its_own_keys_and_parts(attic):
    places = [error.partition(";")[0] for error in attic.change('"attic"', '"collar"').errors()]
    assert places == [
        'project.toml:23: error: "strut_distance" does not go with kind = "collar"',
        'project.toml:24: error: "middle_support" does not go with kind = "collar"',
        'project.toml:26: error: sections: the truss has no "chord"',
        'project.toml:26: error: sections: the truss has no "webs"',
    ]
    attic.change('"collar"', '"howe"').change(' collar = "post",', "").change('collar_height = "2.6 m"', "bays = 5")
    attic.change('strut_distance = "1.4 m"', "").refuses(22, "an even number")


def test_a_faulty_section_or_shape_hides_no_fault_of_the_loads(attic):
    attic.change('webs = "rod"', 'webs = "x"').change('x_max = "3.6 m"', 'x_max = "-3 m"')
    assert [error.split(":")[1] for error in attic.errors()] == ["26", "28"]
    attic.change("45 deg", "85 deg").change("0 0 -1", "0 1 0")
    assert [error.split(":")[1] for error in attic.errors()] == ["20", "26", "28"]


def test_frames_and_trusses_share_their_names(folder):
    assert list(folder.add(ATTIC).read().frames) == ["portal", "roof"]
    folder.change("trusses.roof", "trusses.portal").refuses(30, "already the name of the position at project.toml:17")
    folder.change("trusses.portal", "trusses.Portal").refuses(30, "differ only in case")
    folder.text = HEAD
    folder.refuses(1, "no positions")


def test_reads_the_truss_of_the_format_reference(folder):
    reference = (Path(__file__).parents[2] / "docs" / "format.md").read_text("utf-8")
    example = re.search(r"```toml\n(\[trusses\..*?)```", reference, re.DOTALL)[1]
    folder.text = HEAD + re.sub(r'"45x[0-9]+"', '"post"', example)
    assert roof(folder).truss.kind == "attic"


VALUES = list(re.finditer(r'"[^"]*"|true|\b4\b|\{[^{}]*\}', ATTIC))
ODD = ["0", "nan", "true", "false", '""', "[]", "{}", "[{}]", "{ webs = [] }", '"1e20 m"', '"1e-20 m"', '"0 m"']


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=100)
@given(st.sampled_from(VALUES), st.sampled_from(ODD))
def test_any_value_gives_a_truss_or_errors(tmp_path, place, value):
    folder = Folder(tmp_path)
    folder.text = HEAD + ATTIC[: place.start()] + value + ATTIC[place.end() :]
    with suppress(ProjectError):
        folder.read()
