import io
import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import Text

from kingpost.history import fingerprint
from kingpost.history.fingerprint import Stamp, stamp_of
from tests.history.issued import run, write_beams


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = write_beams(tmp_path_factory.mktemp("beam"), beam=1)
    assert run("build", folder, "--detail", "brief", "--lang", "sv").exit_code == 0
    return folder, folder / "build" / "report.sv.pdf"


@given(st.dictionaries(st.text(min_size=1), st.binary(max_size=8), max_size=3))
def test_a_stamp_survives_the_metadata_whatever_the_files_are_called(sources):
    stamp = stamp_of(sources, {"language": "it+de"})
    assert Stamp.from_keywords(stamp.keywords()) == stamp


def test_line_endings_count_in_pictures_only():
    def same(name):
        return stamp_of({name: b"a\nb"}, {}) == stamp_of({name: b"a\r\nb"}, {})

    assert (same("a.toml"), same("a.md"), same("a.csv"), same("a.PNG")) == (True, True, True, False)


def test_every_page_shows_the_fingerprint_of_the_metadata(built):
    reader = PdfReader(built[1])
    short = Stamp.from_keywords(reader.metadata.keywords).short.replace(" ", "")
    assert all(short in "".join(page.extract_text().split()) for page in reader.pages)


def test_a_windows_checkout_agrees(built, tmp_path):
    (tmp_path / "project.toml").write_bytes((built[0] / "project.toml").read_bytes().replace(b"\n", b"\r\n"))
    outcome = run("verify", built[1], tmp_path, "--quick")
    assert (outcome.exit_code, "has the fingerprint of" in outcome.stdout) == (0, True)


def test_another_input_and_another_version_are_named(built, tmp_path, monkeypatch):
    monkeypatch.setattr(fingerprint, "__version__", "99")
    outcome = run("verify", built[1], write_beams(tmp_path, beam=2))
    assert outcome.exit_code == 1
    assert "project.toml has changed" in outcome.stdout and "this is 99" in outcome.stdout


def test_a_comment_is_noted_and_exchanged_pages_are_refused(built, tmp_path, monkeypatch):
    folder, pdf = built
    monkeypatch.setattr("kingpost.report.provenance._made_again", lambda *_: pdf.read_bytes())

    def verified(order):
        reader, writer = PdfReader(pdf), PdfWriter()
        for index in [*order, *range(len(order), len(reader.pages))]:
            writer.add_page(reader.pages[index])
        writer.add_metadata(reader.metadata)
        writer.add_annotation(0, Text(rect=(0, 0, 9, 9), text="seen"))
        writer.write(tmp_path / "edited.pdf")
        return run("verify", tmp_path / "edited.pdf", folder)

    commented, exchanged = verified([0, 1, 2, 3]), verified([0, 1, 3, 2])
    assert (commented.exit_code, "comments were added on page 1" in commented.stdout) == (0, True)
    assert (exchanged.exit_code, "the text differs on page 3, 4" in exchanged.stdout) == (1, True)


def test_a_foreign_pdf_differs_and_a_damaged_one_is_an_error(built, tmp_path):
    writer, blank = PdfWriter(), io.BytesIO()
    writer.add_blank_page(100, 100)
    writer.write(blank)
    for content, status in ((blank.getvalue(), 1), (blank.getvalue()[:60], 2), (b"", 2)):
        (tmp_path / "a.pdf").write_bytes(content)
        assert run("verify", tmp_path / "a.pdf", built[0]).exit_code == status


def test_several_folders_are_built_apart_and_the_worst_status_is_given(built, tmp_path):
    good, wrong = shutil.copytree(built[0], tmp_path / "good"), tmp_path / "wrong"
    wrong.mkdir()
    outcome = run("build", good, wrong, "--format", "html", "--out", tmp_path / "out")
    assert (outcome.exit_code, str(wrong) in outcome.stderr) == (2, True)
    written = sorted(path.relative_to(tmp_path / "out").as_posix() for path in (tmp_path / "out").rglob("*.*"))
    assert written == ["good/report.en.html", "good/results.json"]
