"""The PDF writer, its font and its system libraries."""

import base64
import gc
import io
import os
import select
import socket
import subprocess
import sys

import numpy as np
import pdfplumber
import pytest
from PIL import Image

from kingpost.report import pdf, system_libraries
from kingpost.report.figures import Sketch, draw_model
from kingpost.report.fonts import FAMILY, missing_characters, text_width
from kingpost.report.pdf import MissingLibraries, require_libraries, write_pdf


def document(body):
    return f"<html><title>Report</title><body style=\"font-family: '{FAMILY}'\">{body}"


def image(content, kind="svg+xml"):
    return f'<img src="data:image/{kind};base64,{base64.b64encode(content).decode()}">'


def figure():
    points, members, free = np.array([[0.0, 0, 0], [6, 0, 0]]), np.array([[0, 1]]), np.zeros((2, 6), bool)
    hinges = np.zeros((1, 2), bool)
    beam = Sketch(points, members, np.eye(3)[None], hinges[:, 0], hinges, ~free, free, np.zeros((0, 4), int))
    return image(draw_model(beam, {0: "Aő"}, {0: "<b>$1$"}, "{:.2f}".format).encode())


def first_page(html):
    return pdfplumber.open(io.BytesIO(write_pdf(html))).pages[0]


def test_the_same_bytes_in_another_folder_time_zone_and_locale(tmp_path):
    html = document(f'<h1 id="a">Größe б</h1><a href="#a"><i>fi σ</i></a>{figure()}<p style="colour: red">漢')
    script = (
        "import sys, kingpost.report.pdf as p; sys.stdout.buffer.write(p.write_pdf(sys.stdin.buffer.read().decode()))"
    )
    changed = {"TZ": "Asia/Tokyo", "LC_ALL": "C", "LANGUAGE": "sr", "PYTHONHASHSEED": "5", "SOURCE_DATE_EPOCH": "1"}
    other = subprocess.run(
        [sys.executable, "-c", f"import logging; logging.basicConfig(level='DEBUG'); {script}"],
        input=html.encode(),
        cwd=tmp_path,
        env=os.environ | changed,
        capture_output=True,
    )
    assert other.stderr == b""
    assert other.stdout == write_pdf(html)


def test_the_process_is_left_as_it_was(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "12")
    before = dict(os.environ)
    write_pdf(document("text"))
    assert dict(os.environ) == before
    assert gc.isenabled()


def test_only_our_font_is_embedded_whatever_is_asked_for():
    page = first_page(document(f'<code>code</code> <span style="font-family: serif">serif</span> 漢 ⋅ {figure()}'))
    assert all("Kingpost-Sans" in character["fontname"] for character in page.chars)


def test_a_character_that_the_font_lacks_prints_as_a_box_but_stays_in_an_address():
    page = first_page(document('<a href="https://example.org/漢">a漢⌀℃</a>'))
    assert (page.extract_text(), page.hyperlinks[0]["uri"]) == ("a□Ø°C", "https://example.org/%E6%BC%A2")


def test_characters_that_the_font_lacks_can_be_found_beforehand():
    assert missing_characters("σ ≤ √ő\n\u2007\u202f\u00ad 漢⋅屋") == ["屋", "漢"]


@pytest.mark.parametrize(("weight", "style"), [(400, "normal"), (600, "normal"), (400, "italic")])
def test_each_face_is_set_as_wide_as_the_figures_assume(weight, style):
    text = "mmmm0123"
    css = f"font-size: 20pt; font-weight: {weight}; font-style: {style}; font-kerning: none"
    characters = first_page(document(f'<span style="{css}">{text}</span>')).chars
    width = characters[-1]["x1"] - characters[0]["x0"]
    assert width == pytest.approx(20 * text_width(text, weight, style == "italic"), rel=0.002)
    assert text_width(text, 600) > 1.02 * text_width(text, 400)


def test_a_figure_is_vector_with_real_text_at_its_natural_size():
    page = first_page(document(figure()))
    assert "<b>$1$" in "".join(character["text"] for character in page.chars)
    assert page.curves and not page.images
    assert next(c["size"] for c in page.chars if c["text"] == "6") == pytest.approx(7.5, rel=0.01)


def test_the_file_declares_pdf_a_1b_and_figures_bring_no_transparency():
    content = write_pdf(document(figure()))
    assert content.startswith(b"%PDF-1.4")
    assert b"<pdfaid:part>1<" in content and b"/OutputIntents" in content
    assert b"/Transparency" not in content and b"/SMask" not in content


def test_files_are_not_read_but_data_uris_are(tmp_path):
    picture, sheet, secret = tmp_path / "a.png", tmp_path / "a.css", tmp_path / "secret.txt"
    Image.new("RGB", (4, 4)).save(picture)
    sheet.write_text("body::after { content: 'leaked' }")
    secret.write_text("leaked")
    inner = f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="{picture.as_uri()}"/></svg>'
    html = document(
        f'<link rel="stylesheet" href="{sheet.as_uri()}"><link rel="attachment" href="{secret.as_uri()}">'
        f'<img src="{picture.as_uri()}"><img src="{picture}">{image(inner.encode())}'
    )
    page = first_page(html)
    assert not page.images and not page.chars
    assert b"/EmbeddedFile" not in write_pdf(html)
    assert first_page(document(image(picture.read_bytes(), "png"))).images


def test_no_connection_is_opened():
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"http://127.0.0.1:{server.getsockname()[1]}"
        write_pdf(document(f'<link rel="stylesheet" href="{address}/a.css"><img src="{address}/a.png">'))
        assert select.select([server], [], [], 0)[0] == []


@pytest.fixture
def system(monkeypatch):
    """Pretends to be a system with these programs and libraries, and returns the list of commands run on it."""

    def pretend(name, programs, root=False, libraries=(), sudo_works=False):
        commands, present = [], set(libraries)

        def run(command, quiet=False):
            commands.append(" ".join(command))
            if "install" in command:
                present.update(EVERYTHING)
            return sudo_works or root

        monkeypatch.setattr(system_libraries.platform, "system", lambda: name)
        monkeypatch.setattr(system_libraries.shutil, "which", lambda program: program in programs)
        monkeypatch.setattr(system_libraries, "_is_root", lambda: root)
        monkeypatch.setattr(system_libraries, "_succeeds", run)
        monkeypatch.setattr(system_libraries, "loads", lambda names: names in present)
        return commands

    return pretend


EVERYTHING = (system_libraries.PANGO, system_libraries.PANGO_FREETYPE, system_libraries.HARFBUZZ_SUBSET)


@pytest.mark.parametrize(
    ("name", "program", "start"),
    [
        ("Linux", "apt-get", "sudo apt-get update && sudo apt-get install -y libpango-1.0-0"),
        ("Linux", "dnf", "sudo dnf install -y pango"),
        ("Linux", "pacman", "sudo pacman -S"),
        ("Linux", "apk", "sudo apk add pango"),
        ("Linux", "zypper", "sudo zypper"),
        ("Linux", "", "install Pango"),
        ("Darwin", "", "brew install pango"),
        ("Windows", "", "pacman -S --needed --noconfirm mingw-w64"),
    ],
)
def test_missing_pango_is_reported_as_the_install_command(system, monkeypatch, name, program, start):
    def fail(_name):
        raise OSError("cannot load library")

    system(name, [program])
    monkeypatch.setattr(pdf.importlib, "import_module", fail)
    with pytest.raises(MissingLibraries) as caught:
        require_libraries()
    assert str(caught.value).startswith(start)


def test_the_script_does_nothing_when_all_is_there(system):
    commands = system("Linux", ["apt-get"], root=True, libraries=EVERYTHING)
    assert (system_libraries.main(), commands) == (0, [])


@pytest.mark.parametrize(("root", "prefix"), [(True, ""), (False, "sudo -n ")])
def test_the_script_installs_when_it_may(system, root, prefix):
    commands = system("Linux", ["apt-get", "sudo"], root=root, sudo_works=True)
    assert system_libraries.main() == 0
    assert commands[-2] == f"{prefix}apt-get update" and commands[-1].startswith(f"{prefix}apt-get install")


@pytest.mark.parametrize(("libraries", "status"), [((), 1), (EVERYTHING[:2], 0)])
def test_the_script_prints_the_command_when_it_may_not(system, capsys, libraries, status):
    commands = system("Linux", ["dnf", "sudo"], libraries=libraries)
    assert (system_libraries.main(), commands) == (status, ["sudo -n true"])
    assert "sudo dnf install" in capsys.readouterr().err
