"""Photos and logos of every kind: how they print, and that PDFBox Preflight accepts them in PDF/A-1b."""

import base64
import io

import numpy as np
import pypdfium2
import pytest
from PIL import Image, ImageCms
from pypdf import PdfReader

from kingpost.report.images import data_uri, image_uri, svg_uri
from kingpost.report.pdf import write_pdf
from tests.preflight import objections
from tests.report.test_pdf_archive import DOCUMENT

RED, BLUE, WHITE, GREY, BLACK = (255, 0, 0), (0, 0, 255), (255, 255, 255), (128, 128, 128), (0, 0, 0)
LABEL = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><text y="15">字</text></svg>'


def halves(mode, left, right):
    image = Image.new(mode, (64, 32), left)
    image.paste(Image.new(mode, (32, 32), right), (32, 0))
    if mode == "P":
        image.putpalette([*RED, *BLUE])
    return image


def saved(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def turned():
    """Stored on its side, with the EXIF orientation that turns it a quarter clockwise."""
    exif = Image.Exif()
    exif[0x0112] = 6
    return saved(halves("RGB", RED, BLUE).rotate(90, expand=True), "JPEG", exif=exif)


def red_and_blue_swapped():
    """An ICC profile that is sRGB with two primaries exchanged."""
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    return profile.replace(b"rXYZ", b"____").replace(b"bXYZ", b"rXYZ").replace(b"____", b"bXYZ")


def deep(left, right):
    return Image.fromarray(np.repeat([[left, right]] * 32, 32, axis=1).astype(np.uint16))


# The file, and the colours of its left and right half on paper.
PICTURES = {
    "plain.jpg": (saved(halves("RGB", RED, BLUE), "JPEG"), RED, BLUE),
    "progressive.jpg": (saved(halves("RGB", RED, BLUE), "JPEG", progressive=True), RED, BLUE),
    "grey.jpg": (saved(halves("L", 128, 0), "JPEG"), GREY, BLACK),
    "cmyk.jpg": (saved(halves("CMYK", (0, 255, 255, 0), (255, 255, 0, 0)), "JPEG"), RED, BLUE),
    "turned.jpg": (turned(), RED, BLUE),
    "profile.jpg": (saved(halves("RGB", BLUE, RED), "JPEG", icc_profile=red_and_blue_swapped()), RED, BLUE),
    "bad-profile.jpg": (saved(halves("RGB", RED, BLUE), "JPEG", icc_profile=b"nonsense"), RED, BLUE),
    "bad-exif.jpg": (saved(halves("RGB", RED, BLUE), "JPEG", exif=b"Exif\0\0II*\0\x08\0\0\0\x09\0"), RED, BLUE),
    "logo.png": (saved(halves("RGBA", (0, 0, 0, 0), (0, 0, 0, 127)), "PNG"), WHITE, GREY),
    "grey-logo.png": (saved(halves("LA", (0, 0), (0, 255)), "PNG"), WHITE, BLACK),
    "palette.png": (saved(halves("P", 0, 1), "PNG", transparency=0), WHITE, BLUE),
    "keyed.png": (saved(halves("RGB", RED, BLUE), "PNG", transparency=BLUE), RED, WHITE),
    "one-bit.png": (saved(halves("1", 0, 1), "PNG"), BLACK, WHITE),
    "deep.png": (saved(deep(0x8000, 0x0100), "PNG"), GREY, BLACK),
    "deep-keyed.png": (saved(deep(0x8000, 0x0100), "PNG", transparency=0x0100), GREY, WHITE),
}


def pages_of(*uris):
    style = "<style>@page { size: 64px 32px; margin: 0 } body { margin: 0 } img { display: block }</style>"
    return style + "".join(f'<img src="{uri}">' for uri in uris)


@pytest.fixture(scope="module")
def uris(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pictures")
    for name, (content, *_) in PICTURES.items():
        (folder / name).write_bytes(content)
    return {name: image_uri(folder, name) for name in PICTURES}


def test_each_picture_prints_upright_in_its_colours_on_white(uris):
    pages = pypdfium2.PdfDocument(write_pdf(pages_of(*uris.values())))
    for page, (name, (_, left, right)) in zip(pages, PICTURES.items(), strict=True):
        pixels = page.render(4 / 3).to_pil().convert("RGB")
        assert pixels.getpixel((8, 16)) + pixels.getpixel((56, 16)) == pytest.approx(left + right, abs=6), name


def test_a_photo_leaves_its_exif_data_behind(uris):
    assert not Image.open(io.BytesIO(base64.b64decode(uris["turned.jpg"].partition(",")[2]))).getexif()


def test_preflight_accepts_pictures_links_and_metadata_and_nothing_that_is_not_pdf_a(uris):
    footnote = '<p>Text<span style="float: footnote">A footnote</span>'
    complete = write_pdf(DOCUMENT + footnote + "".join(f'<img src="{uri}">' for uri in uris.values()))
    anchors = write_pdf(DOCUMENT + "".join(f'<div id="n{n}"></div>' for n in range(4200)))
    assert len(PdfReader(io.BytesIO(anchors)).named_destinations) == 4201
    found = objections(
        {
            "complete": complete,
            "bare": write_pdf("<p>No metadata"),
            "a missing glyph": write_pdf(f'{DOCUMENT}漢<i>⋅</i><img src="{svg_uri(LABEL)}">'),
            "many anchors": anchors,
            "unflattened": write_pdf(pages_of(data_uri("image/png", PICTURES["logo.png"][0]))),
            "two titles": complete.replace(b"Relazione di calcolo /", b"Relazione di calcoli /"),
            "no PDF/A": saved(halves("RGB", RED, BLUE), "PDF"),
        }
    )
    assert set(found) == {"unflattened", "two titles", "no PDF/A"}, found
    assert "Soft Mask" in found["unflattened"] and "Title" in found["two titles"]
