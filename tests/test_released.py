"""Folders of every released format still open, and give the results that were committed with them."""

import json

import pytest

from kingpost import compile_project
from tests.models import ROOT


@pytest.mark.parametrize("folder", sorted((ROOT / "tests" / "released").iterdir()), ids=lambda folder: folder.name)
def test_a_released_folder_keeps_its_verifications(folder):
    """The expected values are the release's own: change one only to correct a wrong result."""
    released = json.loads((folder / "results.json").read_text("utf-8"))["verifications"]
    found = {one.id: one for one in compile_project(folder).verifications}
    assert released
    for entry in released:
        assert found[entry["id"]].status == entry["status"]
        assert found[entry["id"]].utilisation == pytest.approx(entry["utilisation"], abs=1e-4)
