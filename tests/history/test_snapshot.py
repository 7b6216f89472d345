"""Which positions a change reaches follows from the load path; that a rewriting is no change needs no source."""

import json
import re
from dataclasses import field, fields, make_dataclass, replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kingpost import compile_project
from kingpost.history import signed_fields
from kingpost.history.changes import InputChange, compare
from kingpost.history.inputs import InputListing
from kingpost.history.signature import Signer, of_numbers
from kingpost.history.snapshot import Snapshot, SnapshotError, take_snapshot
from kingpost.project.load_path.model import Row
from kingpost.project.reader import read_project
from tests.history.snapshots import FLOOR, LINTEL, SMALL, altered, snapshot
from tests.models import ROOT

STORED = sorted(Path(__file__).with_name("stored").glob("*.json"))
TYPED = [{"id": name, "duration": "short", "H": force, "V": "5 kN"} for name, force in (("a", "3 kN"), ("b", "4 kN"))]
WITH_FOOT = altered(
    FLOOR,
    {
        "rafter_feet.foot": {"type": "B", "section": "joist", "material": "C24", "pitch": "35 deg", "forces": TYPED}
        | {"bearing": "40 mm", "side_nails": 6, "anchor_resistance": "8 kN"}
    },
)


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return snapshot(tmp_path_factory.mktemp("small"))


@pytest.fixture(scope="module")
def floor(tmp_path_factory):
    return snapshot(tmp_path_factory.mktemp("floor"), WITH_FOOT)


def shuffled(value, random):
    if isinstance(value, dict):
        return {key: shuffled(value[key], random) for key in random.sample(list(value), len(value))}
    if isinstance(value, list) and value != FLOOR["beams"]["girder"]["takes"]:  # the first one places the girder
        return [shuffled(item, random) for item in random.sample(value, len(value))]
    return value


@settings(max_examples=4)
@given(random=st.randoms(use_true_random=True))
def test_no_order_of_keys_and_lists_is_a_change(floor, tmp_path_factory, random):
    assert not compare(floor, snapshot(tmp_path_factory.mktemp("shuffled"), shuffled(WITH_FOOT, random)))


MEMBERS_CSV = "id,start,end,section,material\r\n2,B,C,lintel,GL30c\r\n1,A,B,lintel,GL30c\r\n"


@pytest.mark.parametrize(
    ("changes", "files"),
    [
        ({"sections.lintel.size": "10 x 24 cm", "frames.lintel.loads.0.line": "0 0 -2000 N/m"}, {}),
        ({"frames.lintel.order": 1, "frames.lintel.supports.A": ["uz", "uy", "ux"]}, {}),
        (
            {"frames.lintel.nodes": "nodes.csv", "frames.lintel.members": "members.csv"},
            {"nodes.csv": "id,x_mm,y_mm,z_mm\nC,3000,0,0\nA,0,0,0\nB,1500,0,0\n", "members.csv": MEMBERS_CSV},
        ),
        ({"site": None, "include": ["site.toml"]}, {"site.toml": '# Surveyed\r\n[site]\r\naltitude = "300 m"\r\n'}),
    ],
    ids=["units", "defaults", "tables", "include"],
)
def test_another_way_to_write_it_is_no_change(small, tmp_path, changes, files):
    assert not compare(small, snapshot(tmp_path, altered(SMALL, changes), files))


@pytest.mark.parametrize("folder", sorted((ROOT / "tests" / "released").iterdir()), ids=lambda folder: folder.name)
def test_no_quantity_is_listed_as_typed(folder):
    def padded(value):
        if isinstance(value, dict):
            return {key: padded(item) for key, item in value.items()}
        if isinstance(value, list):
            return list(map(padded, value))
        return re.sub(r"(?<=\d) (?=(m|mm|kN|kN/m2?|deg)$)", "  ", value) if isinstance(value, str) else value

    project = read_project(folder)
    assert InputListing(replace(project, written=padded(project.written))).inputs == InputListing(project).inputs


@pytest.mark.parametrize(
    ("changes", "reached"),
    [
        ({"surfaces.floor.layers.0.weight": "0.601 kN/m2"}, {"joists", "girder"}),
        ({"sections.girder.size": "140 x 440 mm"}, {"girder"}),
        ({"beams.girder.takes": ["joists.B", "joists.A"]}, {"girder"}),
        ({"beams.joists.title": "Joists"}, {"joists", "girder"}),  # the girder's chapter names what it takes
        ({"cases.S.title": "Snow"}, {"lintel"}),
        ({"frames.lintel.loads.2.force": "0 0 -1.001 kN"}, {"lintel"}),  # governs nothing
        ({"parameters.simplified_critical_stress": False}, {"lintel", "joists", "girder"}),  # all frames
        ({"rafter_feet.foot.forces.0.H": "2 kN"}, {"foot"}),
        ({"project.title": "Other", "sections.spare": {"shape": "round", "diameter": "20 mm"}}, set()),
    ],
)
def test_a_change_reaches_just_the_positions_that_show_it(floor, tmp_path, changes, reached):
    found = compare(floor, snapshot(tmp_path, altered(WITH_FOOT, changes)))
    assert (bool(found.inputs or found.texts), found.positions) == (True, dict.fromkeys(reached, "changed"))


def test_a_new_position_leaves_the_others_alone(small, tmp_path):
    more = snapshot(tmp_path, altered(SMALL, {"frames.twin": LINTEL}))
    assert (compare(small, more).positions, compare(more, small).positions) == ({"twin": "added"}, {"twin": "removed"})


def test_a_verification_that_prose_begins_to_cite_changes_its_chapter(tmp_path):
    document = altered(SMALL, {"prose.description": "about.md"})
    plain, windows, citing = (
        snapshot(tmp_path, document, {"about.md": text})
        for text in ("A\nlintel.\n", "A\r\nlintel.\r\n", "See [@verification:lintel/2/shear].\n")
    )
    assert not compare(plain, windows)
    assert compare(plain, citing).positions == {"lintel": "changed"}


def test_an_input_is_named_by_its_path_and_in_its_usual_unit(small, tmp_path):
    changes = compare(small, snapshot(tmp_path, altered(SMALL, {"sections.lintel.size": "0.1 x 0.28 m"})))
    assert changes.inputs == (InputChange("sections.lintel.size", "100 × 240 mm", "100 × 280 mm"),)


def test_a_snapshot_survives_its_file_and_keys_of_a_later_release(floor):
    assert Snapshot.from_json(floor.to_json()) == floor
    later = json.loads(floor.to_json()) | {"remarks": []}
    for entry in (*later["positions"], *later["foundations"]):
        entry["remark"] = "new"
    assert not compare(Snapshot.from_json(json.dumps(later)), floor)


@pytest.mark.parametrize("file", STORED, ids=lambda file: file.stem)
def test_a_stored_snapshot_still_matches_its_project(file):
    """Never write these again: issued revisions are like them. See history/signed_fields.py."""
    now = take_snapshot(compile_project(ROOT / "tests" / "released" / file.stem))
    changes = compare(Snapshot.from_json(file.read_text("utf-8")), now)
    results = (*changes.verdicts, *changes.added, *changes.removed, *changes.utilisations, *changes.details)
    corrected = {one.id.partition("/")[0] for one in (*results, *changes.tables)}
    assert (changes.inputs, changes.texts, changes.positions.keys() - corrected) == ((), (), set())


def test_a_field_that_is_added_or_renamed_keeps_the_signature(monkeypatch):
    later = make_dataclass("Row", ["axis", "centres", "extent", "count", ("slope", float, field(default=0.0))])
    monkeypatch.setitem(signed_fields.SIGNED, later, signed_fields.SIGNED[Row].replace("spacing", "spacing=centres"))
    row, signer = later(0, 600.0, None, 12), Signer()
    assert signer.sign(row) == signer.sign(Row(0, 600.0, None)) != signer.sign(replace(row, centres=601.0))


def test_every_signed_field_exists():
    for kind, entries in signed_fields.SIGNED.items():
        assert {entry.rpartition("=")[2] for entry in entries.split()} <= {one.name for one in fields(kind)}


def test_noise_does_not_change_a_signature_but_a_swap_does():
    own = of_numbers([1234.5, 0.0, 7.0], 1)
    assert own.rounded().matches(of_numbers([1234.5 - 1e-9, 1e-12, 7.0], 1).rounded())
    assert not own.matches(of_numbers([7.0, 0.0, 1234.5], 1))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"format": 1', '"format": 2', "newer than this version"),
        ('"status": "pass",\n', "<<<<<<< HEAD\n", "merge conflict"),
        ('"texts"', '"words"', '"texts" is missing'),
        ('"utilisation": 0', '"utilisation": "high", "was": 0', "damaged at verifications.0.utilisation"),
        ("lintel/2/", "lintel/1/", "listed twice"),
    ],
)
def test_a_damaged_snapshot_is_refused_with_its_cause(small, old, new, cause):
    with pytest.raises(SnapshotError, match=cause):
        Snapshot.from_json(small.to_json().replace(old, new))
