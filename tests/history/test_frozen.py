import json

import pytest
from typer.testing import CliRunner

from kingpost.cli import app
from tests.history.snapshots import HEAVY_SNOW, SMALL, altered, write


def check(*arguments):
    return CliRunner().invoke(app, ["check", *map(str, arguments)], catch_exceptions=False)


@pytest.fixture
def kept(tmp_path):
    check(write(tmp_path))
    return tmp_path / "build" / "results.json"


def test_a_missing_file_fails_and_is_not_written(tmp_path):
    outcome = check(write(tmp_path), "--frozen")
    assert (outcome.exit_code, "is missing" in outcome.stdout, (tmp_path / "build").exists()) == (1, True, False)


def test_a_stale_file_fails_with_what_differs_and_stays(kept, tmp_path):
    before = kept.read_bytes()
    outcome = check(write(tmp_path, altered(SMALL, {"sections.lintel.size": "100 x 280 mm"})), "--frozen")
    assert (outcome.exit_code, kept.read_bytes()) == (1, before)
    assert "lintel/1/bending" in outcome.stdout.partition("is stale")[2]


@pytest.mark.parametrize(("digits", "status"), [(0, 0), (1, 0), (-1, 0), (2, 1)])
def test_only_the_last_digit_may_be_rounded_the_other_way(kept, tmp_path, digits, status):
    content = json.loads(kept.read_text())
    content["verifications"][0]["utilisation"] += digits * 1e-4
    content["foundations"][0]["Fz_kN"][1] += digits * 0.01
    kept.write_bytes(json.dumps(content, indent=1).replace("\n", "\r\n").encode())
    assert check(tmp_path, "--frozen").exit_code == status


def test_combinations_under_other_names_are_stale(kept, tmp_path):
    kept.write_text(kept.read_text().replace('"ULS', '"ULS1'))
    outcome = check(tmp_path, "--frozen")
    assert (outcome.exit_code, "combinations differently" in outcome.stdout) == (1, True)


def test_a_failing_structure_fails_though_its_file_is_fresh(tmp_path):
    check(write(tmp_path, altered(SMALL, HEAVY_SNOW)), "--out", tmp_path / "out")
    outcome = check(tmp_path, "--frozen", "--out", tmp_path / "out")
    assert (outcome.exit_code, "is up to date" in outcome.stdout) == (1, True)


def test_a_damaged_file_is_an_error(kept, tmp_path):
    kept.write_text("<<<<<<< HEAD\n")
    outcome = check(tmp_path, "--frozen")
    assert (outcome.exit_code, "has a merge conflict (line 1)" in outcome.stderr) == (2, True)
