import pytest

pytest.register_assert_rewrite("tests.project.folders")

from tests.project.folders import Folder  # noqa: E402


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "project").mkdir()
    return Folder(tmp_path / "project")
