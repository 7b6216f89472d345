"""The wheel, installed in a new environment that holds only what it declares, and run outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from importlib import metadata
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement
from pypdf import PdfReader

from tests.models import EXAMPLES, ROOT


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """Built from a copy that is then deleted, and in which an example has outputs."""
    source, built = tmp_path_factory.mktemp("source"), tmp_path_factory.mktemp("wheel")
    for name in ("compiler", "templates", "projects"):
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__", "build"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    (source / "projects/portal-frame/build").mkdir()
    (source / "projects/portal-frame/build/results.json").touch()
    path = next(WheelBuilder(str(source)).build(directory=str(built), versions=["standard"]))
    shutil.rmtree(source)
    return path


def needed(requirements, extras=()):
    """The installed distributions behind these requirements, and behind theirs."""
    for one in map(Requirement, requirements or ()):
        if not one.marker or any(one.marker.evaluate({"extra": extra}) for extra in ("", *extras)):
            distribution = metadata.distribution(one.name)
            yield distribution
            yield from needed(distribution.requires, one.extras)


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    """The command. Its dependencies are linked from the tests' environment, so that no index is needed."""
    home = tmp_path_factory.mktemp("environment")
    venv.create(home, symlinks=True)
    site = Path(sysconfig.get_path("purelib", "venv", {"base": str(home)}))
    (declared,) = metadata.distributions(path=[str(wheel)])
    for distribution in {one.name: one for one in needed(declared.requires)}.values():
        for top in {file.parts[0] for file in distribution.files} - {"..", "__pycache__"}:
            if not (site / top).exists():
                (site / top).symlink_to(distribution.locate_file(top))
    pip = [sys.executable, "-m", "pip", "--python", home / "bin" / "python", "install", "--no-index", "--no-compile"]
    run([*pip, wheel], home)
    return home / "bin" / "kingpost"


def run(command, cwd, **environment):
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, env=inherited | environment, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    assert ": warning: " not in done.stderr
    return done.stdout


def test_the_wheel_has_the_examples_but_not_their_outputs(wheel):
    names = zipfile.ZipFile(wheel).namelist()
    shipped = [name.split("/")[2] for name in names if name.startswith("kingpost/examples/") and "project.toml" in name]
    assert sorted(shipped) == sorted(path.parent.name for path in EXAMPLES.glob("*/project.toml"))
    assert [name for name in names if "/build/" in name] == []


def test_every_module_imports_with_the_declared_dependencies_alone(installed, tmp_path):
    script = """
import importlib, importlib.util, pkgutil, sys, kingpost
assert kingpost.__file__.startswith(sys.prefix) and not importlib.util.find_spec("pytest")
names = [one.name for one in pkgutil.walk_packages(kingpost.__path__, "kingpost.") if "__main__" not in one.name]
print(*(importlib.import_module(name).__name__ for name in names))
"""
    assert "kingpost.report.pdf" in run([installed.with_name("python"), "-c", script], tmp_path).split()


def test_the_installed_command_gives_the_bytes_that_the_checkout_gives(installed, tmp_path):
    """In another folder, time zone and locale, and with one language instead of two."""
    first, second = tmp_path / "a", tmp_path / "somewhere else" / "b"
    run([installed, "new", second], tmp_path)
    assert json.loads(run([installed, "schema"], tmp_path)) == json.loads((second / "kingpost.schema.json").read_text())
    shutil.copytree(second, first)
    checkout = [sys.executable, "-m", "kingpost", "build", first, "--lang", "it,en"]
    run(checkout, ROOT / "compiler", TZ="UTC", LC_ALL="C", PYTHONHASHSEED="1")
    run([installed, "build", "."], second, TZ="Asia/Tokyo", LC_ALL="it_IT.UTF-8", PYTHONHASHSEED="2")
    assert {path.name for path in (first / "build").iterdir()} == {"report.it.pdf", "report.en.pdf", "results.json"}
    for name in ("report.en.pdf", "results.json"):
        assert (first / "build" / name).read_bytes() == (second / "build" / name).read_bytes()
    pages = PdfReader(second / "build" / "report.en.pdf").pages[:4]
    assert "All verifications made are satisfied" in " ".join(page.extract_text() for page in pages)
