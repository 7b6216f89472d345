import inspect
from functools import cache

import pytest
from hypothesis import settings

from kingpost import compile_project
from kingpost.report.document import render_html
from tests.models import EXAMPLES

pytest.register_assert_rewrite("tests.project.folders")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def example():
    """The results of a shipped example by its name, calculated once."""
    return cache(lambda name: compile_project(EXAMPLES / name))


@pytest.fixture(scope="session")
def rendered(example):
    """The HTML of a shipped example by its name and language, drawn once."""
    return cache(lambda name, language: render_html(example(name), language))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One worker takes all tests of an example, so that it is calculated once, and likewise those of a file.

    The examples take longest, so they start first.
    """
    names = sorted(path.parent.name for path in EXAMPLES.glob("*/project.toml"))
    first = [*names, "tests/test_examples.py"]

    def group(item):
        said = item.name + inspect.getsource(item.function) if "example" in item.fixturenames else ""
        return next((name for name in names if name in said), item.nodeid.partition("::")[0])

    groups = {item: group(item) for item in items}
    for item, name in groups.items():
        item.add_marker(pytest.mark.xdist_group(name))
    items.sort(key=lambda item: first.index(groups[item]) if groups[item] in first else len(first))
