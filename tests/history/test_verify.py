import io
import re
import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import Text
from pypdf.generic import ContentStream, NameObject, RectangleObject

from kingpost.history import fingerprint
from kingpost.history.fingerprint import Stamp, stamp_of
from tests.history.issued import run, write_beams


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = write_beams(tmp_path_factory.mktemp("beam"), beam=1)
    Image.new("RGB", (8, 8), "red").save(folder / "logo.png")
    with (folder / "project.toml").open("a", encoding="utf-8") as source:
        source.write('[office]\nlogo = "logo.png"\n')
    assert run("build", folder, "--detail", "brief", "--lang", "sv", "--pdf", "A-3b").exit_code == 0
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
    shutil.copy(built[0] / "logo.png", tmp_path)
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
        writer = PdfWriter(clone_from=pdf)
        pages = writer.root_object["/Pages"]["/Kids"]
        pages[: len(order)] = [pages[index] for index in order]
        writer.add_annotation(0, Text(rect=(0, 0, 9, 9), text="seen"))
        writer.write(tmp_path / "edited.pdf")
        return run("verify", tmp_path / "edited.pdf", folder)

    commented, exchanged = verified([0, 1, 2, 3]), verified([0, 1, 3, 2])
    assert (commented.exit_code, "comments were added on page 1" in commented.stdout) == (0, True)
    assert (exchanged.exit_code, "the text differs on page 3, 4" in exchanged.stdout) == (1, True)


def cover_a_value(writer):
    page = writer.pages[2]
    contents = ContentStream(None, writer)
    contents.set_data(page.get_contents().get_data() + b"\n1 1 1 rg 50 600 400 30 re f")
    page.replace_contents(contents)


def exchange_a_picture(writer):
    pictures = writer.pages[0]["/Resources"]["/XObject"].values()
    picture = next(one.get_object() for one in pictures if one.get_object()["/Subtype"] == "/Image")
    del picture[NameObject("/DecodeParms")]
    picture.set_data(b"\0" * 8 * 8 * 3)


def crop_a_page(writer):
    writer.pages[2].cropbox = RectangleObject((0, 0, 595, 400))


def edit_an_attachment(writer):
    attached = next(one for one in writer.attachment_list if one.name == "project.toml")
    attached.pdf_object["/EF"]["/F"].set_data(attached.content.replace(b"-1 kN", b"-2 kN"))


def save_an_attachment_on_windows(writer):
    attached = next(one for one in writer.attachment_list if one.name == "project.toml")
    attached.pdf_object["/EF"]["/F"].set_data(attached.content.replace(b"\n", b"\r\n"))


@pytest.mark.parametrize(
    ("edit", "status", "words"),
    [
        (save_an_attachment_on_windows, 0, "has the pages that"),
        (cover_a_value, 1, "page 3 has the same text, but is drawn differently"),
        (exchange_a_picture, 1, "page 1 has the same text, but is drawn differently"),
        (crop_a_page, 1, "is NOT confirmed"),
        (edit_an_attachment, 1, "the attachment project.toml differs"),
        (lambda writer: writer.add_attachment("more.toml", b""), 1, "the attachment more.toml was added"),
        (lambda writer: writer.remove_page(3), 1, "pages, and the folder gives"),
    ],
)
def test_an_edit_that_keeps_the_fingerprint_is_found(built, tmp_path, monkeypatch, edit, status, words):
    folder, pdf = built
    monkeypatch.setattr("kingpost.report.provenance._made_again", lambda *_: pdf.read_bytes())
    writer = PdfWriter(clone_from=pdf)
    edit(writer)
    writer.write(tmp_path / "edited.pdf")
    outcome = run("verify", tmp_path / "edited.pdf", folder)
    assert (outcome.exit_code, words in outcome.stdout) == (status, True), outcome.output


def test_the_report_of_another_project_is_named_by_its_title(built, tmp_path):
    source = write_beams(tmp_path, beam=1) / "project.toml"
    source.write_text(source.read_text("utf-8").replace("Two beams", "A barn"), "utf-8")
    outcome = run("verify", built[1], tmp_path)
    assert outcome.exit_code == 1 and re.search("it has another title: .*Two beams", outcome.stdout)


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
