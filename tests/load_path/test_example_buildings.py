"""The examples that are described by site, shape and layers."""

import csv
import io
import json
import math
import re
import shutil

import pytest
from pytest import approx

from kingpost import compile_project
from kingpost.pipeline import csv_outputs, results_output
from kingpost.positions.quantities import timber_of
from tests.load_path.buildings import on_foundations
from tests.models import EXAMPLES, ROOT


@pytest.mark.parametrize("name", ["house-roof", "arch-hall"])
def test_an_example_is_a_page_without_nodes(name):
    text = "".join(path.read_text("utf-8") for path in (EXAMPLES / name).glob("*.toml"))
    assert len(text.splitlines()) <= 150
    assert "nodes" not in text


def test_the_arch_hall_passes_and_brings_its_snow_to_the_foundations(example):
    """NTC 2018 zone III: 0.51 (1 + (533 / 481)²), times 0.8 where the circle is no steeper than 60 degrees."""
    results = example("arch-hall")
    assert (results.status, results.warnings) == ("pass", ())
    assert set(results.joints) == {"arch-feet", "post-feet", "purlin-ends", "rail-ends"}
    assert any(one.combination.startswith("EQ") for one in results.verifications if one.combination)
    loaded_width = 2 * (10**2 + 8**2) / 16 * math.sin(math.radians(60))
    assert on_foundations(results, "S1")[2] == approx(0.8 * 0.51 * (1 + (533 / 481) ** 2) * loaded_width * 33, rel=2e-3)


def snow_on_the_house(altitude):
    """DIN EN 1991-1-3/NA zone 2, on the roof's plan with its verges."""
    return 0.8 * (0.25 + 1.91 * ((altitude + 140) / 760) ** 2) * 9.6 * 14.6


def test_the_house_roof_passes_and_brings_its_snow_to_the_foundations(example):
    results = example("house-roof")
    assert (results.status, results.warnings) == ("pass", ())
    assert results.rafter_feet["feet"].status == "pass"
    assert on_foundations(results, "S1")[2] == approx(snow_on_the_house(380))
    assert on_foundations(results, "S2")[2] == approx(0.75 * snow_on_the_house(380))


def test_the_altitude_alone_changes_every_position_and_foundation_load(example, tmp_path):
    file = shutil.copytree(EXAMPLES / "house-roof", tmp_path / "copy") / "project.toml"
    file.write_text(file.read_text("utf-8").replace('altitude = "380 m"', 'altitude = "620 m"'), "utf-8")
    low, high = example("house-roof"), compile_project(file.parent)
    assert on_foundations(high, "S1")[2] == approx(snow_on_the_house(620))
    for name, position in low.frames.items():
        assert high.frames[name].groups[0].worst.utilisation > position.groups[0].worst.utilisation
    before, after = (json.loads(dict(results_output(one))["results.json"])["foundations"] for one in (low, high))
    pressed = [(one["Fz_kN"][1], other["Fz_kN"][1]) for one, other in zip(before, after, strict=True) if "Fz_kN" in one]
    assert len(pressed) == 12
    assert all(later > earlier for earlier, later in pressed)


def test_the_export_lists_the_foundation_loads(example):
    results = example("house-roof")
    rows = list(csv.DictReader(io.StringIO(dict(csv_outputs(results))["foundations.csv"].decode())))
    post = {row["case"]: float(row["Fz_kN"]) for row in rows if (row["position"], row["node"]) == ("posts", "F1")}
    assert post["(design min)"] < post["G"] < 1.35 * post["G"] + 1.5 * post["S1"] <= post["(design max)"]
    assert {row["position"] for row in rows if row["per_metre"] == "true"} == {"rafters", "collar-roof"}


@pytest.mark.parametrize("language", ["de", "en", "it"])
def test_the_report_links_the_positions_both_ways(rendered, language):
    html = rendered("house-roof", language)
    chapters = {re.search(r"Pos\. (\d)", part)[1]: part for part in html.split("<h1")[1:] if "Pos. " in part[:120]}
    for upper, lower in ("23", "24", "37", "45", "56"):
        assert re.search(rf"<a [^>]*>Pos\. {lower}:", chapters[upper])
        assert re.search(rf"<a [^>]*>Pos\. {upper}:", chapters[lower])


def test_the_timber_is_counted_with_rows_and_mirror_images(example):
    (rafters,) = timber_of(example("house-roof").frames["rafters"])
    assert rafters.pieces == 2 * 17
    assert rafters.volume / 1e9 == approx(34 * 0.08 * 0.16 * 4.8 / math.cos(math.radians(35)))


def test_the_building_shown_in_the_docs_passes(tmp_path):
    text = (ROOT / "docs" / "load-path.md").read_text("utf-8")
    (tmp_path / "project.toml").write_text(re.search(r"```toml\n(format = 1.*?)```", text, re.DOTALL)[1])
    assert compile_project(tmp_path).status == "pass"
