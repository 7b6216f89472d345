"""The chapters on joints: every formula redone from its printed numbers, and what they must say. Values are statics."""

import html as entities
import json
import re
from typing import get_args

import pytest

from kingpost import pipeline
from kingpost.calc.terms import Quantity, Step, walk
from kingpost.cli.summary import summary_lines
from kingpost.codes.fasteners.fastener import Shank
from kingpost.history.results_file import results_json
from kingpost.positions.joints.checks import CHECK_ORDER, PART_ORDER
from kingpost.project.diagnostics import ProjectError
from kingpost.project.languages import LANGUAGES
from kingpost.report.document import render_html
from kingpost.report.formulas import Formulas
from kingpost.report.wording import Wording, catalogue
from tests.joints.joints import (
    ANCHORS,
    BOLTS,
    DOWELS,
    NAILS,
    STEEL,
    foot,
    forces,
    hanger,
    rectangle,
    typed,
    verified,
)
from tests.joints.test_in_a_model import BRACKET, HANGERS, floor, tables, truss
from tests.load_path.buildings import built
from tests.models import column, member
from tests.report.test_printed_formulas import redo

HOST = {"section": "host", "material": "C24", "angle": "60 deg"}
WOOD_SCREWS = {"kind": "screw", "d": "6 mm", "core": "4 mm", "f_u": "800 MPa", "f_headk": "10 MPa", "length": "150 mm"}
RINGED = NAILS | {"shank": "ringed", "f_axk": "5 MPa", "d": "4 mm", "length": "60 mm"}
SPATIAL = {"N": 8, "Vz": 5, "Vy": 1, "T": 0.1, "My": 0.5, "Mz": 0.1}
SAMPLES = {
    "foot": foot(forces(N=30, Vz=15, Vy=1) + forces("permanent", N=-60, Vz=4)),
    "contact": foot(forces(**SPATIAL) + forces(N=-90, Vz=9), contact=True, forces_at="fasteners"),
    "hanger": hanger(forces(**SPATIAL) + forces(N=-9, Vz=3)),
    "splice": typed("side_plates", forces(N=60) + forces(N=-400), plate=STEEL, fasteners=BOLTS),
    "strap": typed("side_plates", forces(**SPATIAL), plate=STEEL | {"thickness": "3 mm"}, fasteners=RINGED, sides=1),
    "boards": typed("lap", forces(N=8), host=HOST, boards={"section": "board", "material": "C24"}, fasteners=NAILS),
    "collar": typed("lap", forces(**SPATIAL), host=HOST, doubled="member", fasteners=BOLTS),
    "screwed": typed(
        "lap", forces(**SPATIAL), "LVL-S", section="board", host=HOST, fasteners=WOOD_SCREWS | {"rows": 2, "per_row": 2}
    ),
    "pegged": typed("lap", forces(**SPATIAL), host=HOST, doubled="host", fasteners=DOWELS),
    "cramped": foot(forces(N=5), fasteners=DOWELS | {"rows": 6}),
    "left-out": foot(forces(N=5), excluded="<b>by the supplier", title="<i>Shoe"),
}
# They mean in a joint what they mean in a member.
SHARED = """
A A_net b h h_t s E N_d V_y,d V_z,d T_d M_y,d M_z,d W_y f_u f_y k_cr k_m k_mod k_l l_ref k_c,90
k_h,t k_h,y k_h,z γ_M0 γ_M2 η η_1 η_2 σ_c,0,d σ_c,90,d σ_m,y,d σ_m,z,d τ_y,d τ_z,d
"""
STRENGTH = re.compile(r"f_[ctmv],.*")


def text_of(html):
    return " ".join(entities.unescape(re.sub(r"<[^>]+>", "", re.sub(r"</t[dh]>", " ", html))).split())


def with_a_tie():
    frame = floor()
    frame["nodes"]["O"], frame["supports"]["O"] = "3 2 -0.5 m", "fixed"
    frame["members"].append(member("tie", "L1", "O", "S235", "rod", kind="truss", group="ties"))
    frame["loads"] = [{"case": "G", "node": "L1", "force": "-20 0 0 kN"}]
    joint = {"kind": "side_plates", "group": "ties", "on": "girders", "sides": 1, "plate": STEEL, "fasteners": BOLTS}
    return tables(frame, joint)


def post(**keys):
    """3 m high, with 4 kN/m across it: 6 kN of shear at the foot."""
    frame = column(3, 40, material="GL24h")
    frame["loads"].append({"case": "G", "member": "1", "line": "4 0 0 kN/m"})
    return tables(frame, BRACKET | {"group": "g", "node": "0", "on": "supports", "anchors": ANCHORS, **keys})


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    sections = {"host": rectangle("200 x 600"), "board": rectangle("45 x 200")}
    documents = {
        "typed": {"size": "160 x 300 mm", "sections": sections, "joints": SAMPLES},
        "floor": tables(floor(), HANGERS | {"springs": True}),
        "askew": tables(floor(rise=1.5), HANGERS),
        "truss": truss(group="webs", on="chord"),
        "tie": with_a_tie(),
        "post": post(forces_at="fasteners"),
    }
    return {name: built(tmp_path_factory.mktemp(name), **document) for name, document in documents.items()}


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", ["typed", "floor", "askew", "truss", "tie", "post"])
def test_every_printed_formula_can_be_redone(samples, name, language):
    html = render_html(samples[name], language)
    assert redo(html) == html.count('class="equation"')


def test_every_formula_of_a_joint_can_be_redone_and_has_one_meaning_for_each_symbol(samples):
    """Also those that these reports leave unprinted."""
    words, unscoped = Wording("en"), set()
    joints = [joint for results in samples.values() for joint in results.joints.values()]
    for one in (one for joint in joints for one in joint.verifications if one.trace):
        formulas, values = Formulas(words), {}
        for line in formulas.work(one, "", True, "joint").lines:
            sides = "".join(f'<span class="side">{side}</span>' for side in line.sides)
            redo(f'<td class="formula">{sides}</td>')
        for term in (term for term in walk(one.trace.step()) if isinstance(term, Quantity | Step)):
            assert values.setdefault(term.symbol, float(term.value)) == float(term.value), (one.id, term.symbol)
            if not formulas._key(term.symbol, "joint").startswith("symbol.joint."):
                assert formulas.knows(term.symbol), term.symbol
                unscoped.add(term.symbol)
    assert {symbol for symbol in unscoped if not STRENGTH.fullmatch(symbol)} <= set(SHARED.split())


def test_every_check_part_and_reason_has_its_words():
    reasons = [
        "host_not_timber",
        "host_ends",
        "host_askew",
        "lvl_edge",
        "dowels_pulled",
        "nails_pulled",
        "no_lever",
        "packing",
    ]
    keys = {f"check.{name}" for name in CHECK_ORDER} | {f"joint.part.{name}" for name in PART_ORDER}
    keys |= {f"reason.{name}" for name in reasons} | {f"joint.fastener.{name}" for name in get_args(Shank)}
    assert keys <= catalogue("en").keys()


def test_what_governs_every_failure_and_each_kind_of_check_are_worked(samples):
    results = samples["typed"]
    worked = set(re.findall(r'<span class="place">([^<]+)', render_html(results, "en")))
    rated = [one for one in results.verifications if one.trace]
    assert {name.rpartition("/")[2] for name in worked} == {one.check for one in rated}
    assert {one.id for one in rated if one.status == "fail"} <= worked
    assert {part.worst.id for joint in results.joints.values() for part in joint.parts if part.worst} <= worked


def test_a_user_s_text_stays_text(samples):
    html = render_html(samples["typed"], "en")
    assert "&lt;b&gt;by the supplier" in html
    assert "<b>by the" not in html
    assert "<i>Shoe" not in html


def test_a_distance_governs_only_where_it_fails(tmp_path):
    roomy = verified(tmp_path / "a", foot(forces(N=5)))
    assert "spacing" not in "".join(summary_lines(roomy))
    assert text_of(render_html(roomy, "en")).count("(1.00) passes") == 1
    tight = verified(tmp_path / "b", foot(forces(N=5), fasteners=DOWELS | {"a1": "48 mm"}))
    assert "FAIL  1.25  j/member/spacing" in "".join(summary_lines(tight))
    assert "a1 = 48 < 60" in text_of(render_html(tight, "en"))


def test_fasteners_with_equal_forces_share_a_row(tmp_path):
    text = text_of(render_html(verified(tmp_path, foot(forces(N=30))), "en"))
    assert "1–6 ±30.0 −80.0…80.0 5.000" in text
    assert "1–4 ±50.0 ±100.0" in text


def test_the_foundation_is_told_of_the_moment_that_the_model_lacks(samples, tmp_path):
    text = text_of(render_html(samples["post"], "en"))
    assert "6 kN · 137 mm = 0.822 kNm (node 0" in text
    assert "comes on top of these loads: j" in text
    assert "comes on top" not in render_html(built(tmp_path, **post()), "en")


def test_the_lever_of_a_cover_is_that_of_the_member_s_group(tmp_path):
    host = {"section": "s", "material": "C24"}
    results = verified(tmp_path, typed("side_plates", forces(Vz=3), plate=STEEL, fasteners=BOLTS, host=host))
    # Half the host's depth, the end distance, and half the spacing.
    assert f"ec = {150 + 85 + 30} mm to the centroid" in text_of(render_html(results, "en"))


def test_each_chapter_says_what_applies_to_it(samples):
    anchored, tied, screwed = (text_of(render_html(samples[name], "en")) for name in ("post", "tie", "floor"))
    for words, where in (("pry-out", anchored), ("tie’s own connection", tied), ("It enters the analysis", screwed)):
        assert [words in text for text in (anchored, tied, screwed)] == [
            text is where for text in (anchored, tied, screwed)
        ]
    assert "Only these joints are verified: j." in screwed
    assert "joist (L1), joist (R1): no face of the host" in text_of(render_html(samples["askew"], "en"))


def test_prose_quotes_a_joint_and_refers_to_it(tmp_path):
    document = tables(floor(), HANGERS | {"prose": "joint.md"})
    (tmp_path / "joint.md").write_text(
        "Ends {{ j:ends }}, node {{ j/screws:node }}, {{ j/host/splitting:F_90,Ed }}, {{ j/plate/hole_spacing }}: "
        "[@verification:j/flange/punching], [@figure:j/drawing], [@table:j/ends], [@equation:j/slip:K_x]."
    )
    assert "Ends 2, node L1, 6.75 kN, 0.52: Verification" in text_of(render_html(built(tmp_path, **document), "en"))
    (tmp_path / "joint.md").write_text("{{ j/screw }}")
    with pytest.raises(ProjectError, match="did you mean 'j/screws'"):
        built(tmp_path, **document)


def test_the_files_name_the_ends(samples):
    entries = {one["id"]: one for one in json.loads(results_json(samples["floor"]))["verifications"]}
    assert (entries["j/screws/axial"]["member"], entries["j/screws/axial"]["node"]) == ("joist", "L1")
    header, left, right = dict(pipeline.csv_outputs(samples["floor"]))["j-ends.csv"].decode().splitlines()
    assert (header, left[:11], right[:11]) == ("position,member,node,utilisation", "f,joist,L1,", "f,joist,R1,")
    assert float(left[11:]) == pytest.approx(samples["floor"].joints["j"].worst.utilisation, abs=1e-6)
    assert dict(pipeline.csv_outputs(samples["askew"]))["j-ends.csv"].endswith(b"f,joist,R1,\n")


def test_typed_forces_do_not_pick_up_a_combination_of_their_name(tmp_path):
    document = tables(floor(), foot([{"id": "idle", "duration": "short", "N": "5 kN"}]))
    document["combinations"] = {**document["combinations"], "idle": {"limit_state": "ultimate", "factors": {"G": 0.1}}}
    assert "idle" not in [one["id"] for one in json.loads(results_json(built(tmp_path, **document)))["combinations"]]


def test_a_capacity_table_cannot_take_the_name_of_a_joint_s_file(tmp_path):
    with pytest.raises(ProjectError, match=r"the exported file j-ends\.csv"):
        verified(tmp_path, foot(forces(N=5)), tables={"J-ends": {"of": "dowel-group", "rows": "cases.csv"}})
