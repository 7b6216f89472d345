"""Folders of every released format still open, and give the results that were committed with them."""

import json

import pytest

from kingpost import compile_project
from kingpost.history.results_file import results_json
from tests.models import ROOT


@pytest.mark.parametrize("folder", sorted((ROOT / "tests" / "released").iterdir()), ids=lambda folder: folder.name)
def test_a_released_folder_keeps_its_results(folder):
    """The expected values are the release's own: change one only to correct a wrong result."""
    released = json.loads((folder / "results.json").read_text("utf-8"))
    results = compile_project(folder)
    found = {one.id: one for one in results.verifications}
    assert released["verifications"] or released["tables"]
    for entry in released["verifications"]:
        assert found[entry["id"]].status == entry["status"]
        assert found[entry["id"]].utilisation == pytest.approx(entry["utilisation"], abs=1e-4)

    written = json.loads(results_json(results))
    for part, tolerance in (("tables", 0), ("foundations", 0.015)):  # forces are written to 0.01 kN
        entries = {entry["id"]: entry for entry in written.get(part, [])}
        for entry in released.get(part, []):
            for key in entry.keys() - {"digest"}:  # a new column changes the digest, but no result
                assert entries[entry["id"]][key] == pytest.approx(entry[key], abs=tolerance), (entry["id"], key)
