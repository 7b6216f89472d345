"""The utilisations printed by H. Carlsson and M. Persson (thesis, Lund Institute of Technology, 1982).

They have two decimals, and part of the model is inferred. Their second-order values also leave out the stiffening by
tension, which a correct theory has; that is why the later columns get more room.
"""

from pathlib import Path

import pytest

from kingpost.pipeline import csv_outputs
from tests.models import read_csv

TOLERANCES = {
    "first_order": 0.012,
    "first_order_buckling": 0.012,
    "second_order_straight": 0.025,
    "second_order_imperfect": 0.025,
    "second_order_imperfect_factored": 0.05,
}
KEY = ("truss", "load_case", "element", "end")


@pytest.fixture(scope="module")
def exported(example, tmp_path_factory):
    file = tmp_path_factory.mktemp("export") / "methods.csv"
    file.write_bytes(dict(csv_outputs(example("attic-trusses")))["methods.csv"])
    return read_csv(file)


def test_every_element_end_of_every_load_case_is_exported(exported):
    assert list(exported[0]) == [*KEY, *TOLERANCES]
    assert len(exported) == (4 + 5) * 60 * 2


@pytest.mark.parametrize(("column", "tolerance"), TOLERANCES.items())
def test_printed_utilisations(exported, column, tolerance):
    found = {tuple(row[key] for key in KEY): float(row[column]) for row in exported}
    printed = [row for row in read_csv(Path(__file__).with_name("attic_utilisations.csv")) if row[column]]
    assert len(printed) > 650
    assert [found[tuple(row[key] for key in KEY)] for row in printed] == pytest.approx(
        [float(row[column]) for row in printed], abs=tolerance
    )


def test_both_trusses_pass_as_their_authors_found(example):
    assert example("attic-trusses").status == "pass"
