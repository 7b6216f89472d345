"""Pictures as data URIs: the PDF writer reads no file, and a path would make the bytes depend on the folder."""

import base64
import warnings
from io import BytesIO
from pathlib import Path

from kingpost.project.files import FileRefused, read_bytes

_LONGEST_SIDE = 2400  # pixels; over 300 to the inch across the page


def data_uri(media_type: str, content: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def svg_uri(svg: str) -> str:
    return data_uri("image/svg+xml", svg.encode())


def image_uri(folder: Path, name: str) -> str:
    """A PNG or JPEG of the project, upright and on white, since PDF/A-1 allows no transparency."""
    from PIL import Image, ImageOps

    content = read_bytes(folder, name)
    try:
        with warnings.catch_warnings(action="error", category=Image.DecompressionBombWarning):
            image = Image.open(BytesIO(content), formats=("PNG", "JPEG"))
        kind = "PNG" if image.format == "PNG" else "JPEG"
        coloured = ImageOps.exif_transpose(image).convert("RGBA")
    except (Image.DecompressionBombWarning, Image.DecompressionBombError):
        raise FileRefused(f"'{name}' has too many pixels; scale it down") from None
    except (OSError, ValueError, SyntaxError):
        raise FileRefused(f"'{name}' is not a readable PNG or JPEG image") from None
    coloured.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    flat = Image.new("RGB", coloured.size, "white")
    flat.paste(coloured, mask=coloured)
    written = BytesIO()
    flat.save(written, kind, quality=90)
    return data_uri(f"image/{kind.lower()}", written.getvalue())
