"""Pictures as data URIs: the PDF writer reads no file, and a path would make the bytes depend on the folder."""

import base64
import warnings
from contextlib import suppress
from functools import lru_cache
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from kingpost import limits
from kingpost.project.files import FileRefused, read_bytes

if TYPE_CHECKING:
    from PIL.Image import Image

_LONGEST_SIDE = 2400  # pixels; over 300 to the inch across the page


def data_uri(media_type: str, content: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def svg_uri(svg: str) -> str:
    return data_uri("image/svg+xml", svg.encode())


def image_uri(folder: Path, name: str) -> str:
    """A PNG or JPEG of the project: upright, in sRGB and on white, since PDF/A-1 allows no transparency."""
    return _converted(read_bytes(folder, name), name)


@lru_cache(maxsize=16)  # each language shows the same pictures, and a template its logo for each position
def _converted(content: bytes, name: str) -> str:
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings(action="ignore"):  # of damaged EXIF data, say
            image = Image.open(BytesIO(content), formats=("PNG", "JPEG"))
            if image.width * image.height > limits.IMAGE_PIXELS:
                raise Image.DecompressionBombError
            kind = "PNG" if image.format == "PNG" else "JPEG"
            coloured = _in_srgb(ImageOps.exif_transpose(image))
    except Image.DecompressionBombError:
        raise FileRefused(f"'{name}' has too many pixels; scale it down to {limits.IMAGE_PIXELS:,}") from None
    except (OSError, ValueError, SyntaxError):
        raise FileRefused(f"'{name}' is not a readable PNG or JPEG image") from None
    coloured.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    flat = Image.new("RGB", coloured.size, "white")
    flat.paste(coloured, mask=coloured)
    written = BytesIO()
    flat.save(written, kind, quality=90)
    return data_uri(f"image/{kind.lower()}", written.getvalue())


def _in_srgb(image: "Image") -> "Image":
    """With eight bits a channel, and an alpha channel."""
    from PIL import Image, ImageCms

    if image.mode.startswith("I"):  # grey in 16 bits, which Pillow would clip at 255
        grey = np.asarray(image)
        alpha = np.where(grey == image.info.get("transparency", -1), 0, 255)
        return Image.fromarray(np.dstack([grey >> 8, alpha]).astype(np.uint8)).convert("RGBA")
    coloured = image.convert("RGBA")
    if profile := image.info.get("icc_profile"):
        with suppress(ImageCms.PyCMSError):  # a damaged profile is no reason to refuse the picture
            source, srgb = image if image.mode == "CMYK" else coloured.convert("RGB"), ImageCms.createProfile("sRGB")
            if converted := ImageCms.profileToProfile(source, BytesIO(profile), srgb, outputMode="RGB"):
                converted.putalpha(coloured.getchannel("A"))
                return converted
    return coloured
