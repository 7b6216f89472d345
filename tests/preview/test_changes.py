"""Which changes in a folder start a compilation."""

import shutil
from contextlib import closing
from itertools import islice
from pathlib import PurePath

import pytest
import watchfiles

from kingpost.preview.changes import Watcher, is_ignored


def test_outputs_and_the_files_of_tools_are_ignored_but_no_input():
    assert all(is_ignored(PurePath(name)) for name in ("build/results.json", ".git/index", ".a.toml.swp", "~$a.xlsx"))
    assert not any(is_ignored(PurePath(name)) for name in ("project.toml", "text/build/a.md", "revisions/a.toml"))


@pytest.mark.parametrize("events", [True, False])
def test_it_notices_a_save_and_goes_on_when_the_folder_is_replaced(tmp_path, monkeypatch, events):
    def no_events(*_, **__):
        raise OSError("too many watches")

    if not events:
        monkeypatch.setattr(watchfiles, "watch", no_events)
    folder = tmp_path / "a"
    folder.mkdir()
    watcher = Watcher(folder)
    watcher.follow(["project.toml"])
    with closing(watcher.ticks()) as ticks:

        def fires_and_settles():
            return any(islice(ticks, 50)) and not all(islice(ticks, 50))

        assert fires_and_settles()
        (folder / "project.toml").write_text("format = 1")
        assert fires_and_settles()
        shutil.rmtree(folder)
        assert fires_and_settles()
        folder.mkdir()
        assert fires_and_settles()
        (folder / "new.csv").touch()
        assert fires_and_settles()
