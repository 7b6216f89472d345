import json
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from kingpost.cli import app
from kingpost.report import pdf
from tests.models import DESIGN_LOAD, EXAMPLES, downward, read_csv, simple_beam, write_project


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def test_check_writes_a_sorted_results_file_with_a_line_per_verification(tmp_path):
    outcome = run("check", write_project(tmp_path, simple_beam(6, [downward(5)], parts=11)))
    text = (tmp_path / "build" / "results.json").read_text()
    results = json.loads(text)
    ids = [one["id"] for one in results["verifications"]]
    assert (outcome.exit_code, results["format"], results["status"], ids) == (0, 1, "pass", sorted(set(ids)))
    # 1.35 q l² / 8 over W, against 0.6 k_h 30 / 1.25.
    expected = round(1.35 * 5 * 6000**2 / 8 / (140 * 585**2 / 6) / (14.4 * (600 / 585) ** 0.1), 4)
    line = (
        f'"id": "f/6/bending", "status": "pass", "utilisation": {expected}, "combination": "ULS1", "clause": "EN 1995'
    )
    assert line in text
    assert "All verifications made are satisfied" in outcome.stdout


@pytest.mark.parametrize("command", ["check", "export"])
def test_a_failure_exits_with_1_and_still_writes(tmp_path, command):
    outcome = run(command, write_project(tmp_path, simple_beam(6, [downward(80)])), "--out", tmp_path / "out")
    assert (outcome.exit_code, "FAIL" in outcome.stdout, any((tmp_path / "out").iterdir())) == (1, True, True)


@pytest.mark.parametrize("command", ["build", "check", "export"])
@pytest.mark.parametrize("fault", [{"supports": {}}, {"plane": "XW"}])
def test_wrong_input_exits_with_2_and_leaves_earlier_outputs(tmp_path, command, fault):
    (tmp_path / "build").mkdir()
    (tmp_path / "build" / "results.json").write_text("earlier")
    outcome = run(command, write_project(tmp_path, {**simple_beam(6, [downward(5)]), **fault}))
    assert outcome.exit_code == 2
    assert outcome.stderr.startswith(f"{tmp_path / 'project.toml'}:")
    assert ": error: " in outcome.stderr
    assert [(path.name, path.read_text()) for path in (tmp_path / "build").iterdir()] == [("results.json", "earlier")]


def test_export_has_ends_quarter_points_and_the_extreme(tmp_path):
    """10 kN/m from 1 to 4 m of a 6 m span: R = 17.5 and 12.5 kN, and M = 32.81 kNm at 2.75 m."""
    loads = [{**downward(10), "from": "1 m", "to": "4 m"}]
    run("export", write_project(tmp_path, simple_beam(6, loads), combinations=DESIGN_LOAD))
    forces, reactions, moved = (
        read_csv(tmp_path / "build" / f"f-{name}.csv") for name in ("forces", "reactions", "displacements")
    )
    assert ",".join(forces[0]) == "combination,member,x_m,N_kN,Vy_kN,Vz_kN,T_kNm,My_kNm,Mz_kNm"
    assert ",".join(reactions[0]) == "combination,node,Fx_kN,Fy_kN,Fz_kN,Mx_kNm,My_kNm,Mz_kNm"
    assert ",".join(moved[0]) == "combination,node,ux_mm,uy_mm,uz_mm,rx_rad,ry_rad,rz_rad"
    assert [(row["combination"], float(row["Fz_kN"])) for row in reactions] == [("D", 17.5), ("D", 12.5)]
    assert [float(row["x_m"]) for row in forces] == [0, 1, 1.5, 2.75, 3, 4, 4.5, 6]
    assert float(forces[3]["My_kNm"]) == pytest.approx(32.8125)


def test_faults_outside_the_project_get_one_clear_line(tmp_path, monkeypatch):
    folder = write_project(tmp_path, simple_beam(6, [downward(5)]))
    (tmp_path / "file").write_text("")

    def without_pango():
        raise pdf.MissingLibraries("apt-get install -y libpango-1.0-0")

    monkeypatch.setattr(pdf, "require_libraries", without_pango)
    for arguments, message in (
        (["check", folder, "--out", tmp_path / "file"], "cannot write"),
        (["check", tmp_path / "nowhere"], "error: "),
        (["build", folder, "--lang", "fr"], "choose from en, it, de"),
        (["build", folder], "apt-get install -y libpango-1.0-0"),
    ):
        outcome = run(*arguments)
        assert (outcome.exit_code, message in outcome.stderr) == (2, True), outcome.stderr


def test_a_build_folder_that_links_elsewhere_is_not_written_to(tmp_path):
    folder = write_project(tmp_path / "project", simple_beam(6, [downward(5)]))
    (tmp_path / "other").mkdir()
    (folder / "build").symlink_to(tmp_path / "other")
    assert (run("check", folder).exit_code, list((tmp_path / "other").iterdir())) == (2, [])


def test_a_character_that_the_typeface_lacks_is_warned_of(tmp_path, monkeypatch):
    monkeypatch.setattr(pdf, "write_pdf", lambda html: b"")
    outcome = run("build", write_project(tmp_path, simple_beam(6, [downward(5)]), project={"title": "屋"}))
    assert "warning: the report's typeface lacks '屋'" in outcome.stderr


def test_check_loads_nothing_that_only_a_report_needs(tmp_path):
    script = (
        "import atexit, sys; from kingpost.cli import main\n"
        "only_for_reports = {'babel', 'fontTools', 'jinja2', 'weasyprint', 'kingpost.report.document'}\n"
        "atexit.register(lambda: print(sorted(only_for_reports & set(sys.modules)))); main()"
    )
    command = [sys.executable, "-c", script, "check", EXAMPLES / "portal-frame", "--out", tmp_path]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout.endswith("\n[]\n")


def test_help_loads_no_numerical_library():
    script = (
        "import sys; from kingpost.cli import app\n"
        "for arguments in (['--help'], ['build', '--help']): app(arguments, standalone_mode=False)\n"
        "print(sorted({'numpy', 'scipy', 'matplotlib', 'weasyprint'} & set(sys.modules)))"
    )
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert printed.count("Usage:") == 2 and printed.endswith("\n[]\n")
