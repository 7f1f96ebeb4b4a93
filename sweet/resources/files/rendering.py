"""Draws a file's thumbnail, and its copy for browsers. Needs no Django.

It runs as a process of its own, so that a decoder that crashes, hangs or takes much memory harms nothing
else. Its arguments are a folder that holds `original`, that file's type, and the parts to write beside it.
It prints the type of what it wrote.
"""

import io
import sys
from contextlib import suppress
from pathlib import Path
from typing import IO

import pypdfium2
from PIL import Image, ImageCms, ImageFile, ImageOps

SIDES = {"copy": 8192, "thumbnail": 480}
_DECODERS = ("JPEG", "PNG", "TIFF", "JPEG2000", "GIF", "WEBP")

# Sweet has a limit of its own, which it applies on upload and before any pixel is decoded.
Image.MAX_IMAGE_PIXELS = None


def open_image(file: IO[bytes] | Path) -> ImageFile.ImageFile:
    return Image.open(file, formats=_DECODERS)


def render(folder: Path, mime_type: str, parts: list[str]) -> str:
    source, side = folder / "original", max(SIDES[part] for part in parts)
    image = _first_page(source, side) if mime_type == "application/pdf" else _picture(source, side)
    transparent = image.mode == "RGBA" and image.getchannel("A").getextrema() != (255, 255)
    if image.mode == "RGBA" and not transparent:
        image = image.convert("RGB")
    image.info.clear()
    for part in sorted(parts, key=SIDES.__getitem__, reverse=True):
        image.thumbnail((SIDES[part], SIDES[part]))
        image.save(folder / part, "PNG" if transparent else "JPEG", quality=90)
    return "image/png" if transparent else "image/jpeg"


def _first_page(source: Path, side: int) -> Image.Image:
    page = pypdfium2.PdfDocument(source)[0]
    image: Image.Image = page.render(scale=side / max(page.get_size())).to_pil()
    return image.convert("RGB")


def _picture(source: Path, side: int) -> Image.Image:
    """Upright, in sRGB with eight bits, and no longer than `side`."""
    opened = open_image(source)
    opened.draft(None, (side, side))
    profile = opened.info.get("icc_profile")
    ImageOps.exif_transpose(opened, in_place=True)
    image = _eight_bits(opened)
    if image.has_transparency_data:
        image = image.convert("RGBA")
    elif image.mode not in ("L", "RGB", "CMYK"):
        image = image.convert("L" if image.mode == "1" else "RGB")
    image.thumbnail((side, side))
    if profile and image.mode != "L":
        # A picture with a faulty profile is still worth showing.
        with suppress(ImageCms.PyCMSError):
            mode, srgb = "RGBA" if image.mode == "RGBA" else "RGB", ImageCms.createProfile("sRGB")
            image = ImageCms.profileToProfile(image, io.BytesIO(profile), srgb, outputMode=mode) or image
    return image.convert("RGB") if image.mode == "CMYK" else image


def _eight_bits(image: Image.Image) -> Image.Image:
    """Pillow's own conversion would turn every level above 255 into white."""
    if not image.mode.startswith(("I", "F")):
        return image
    levels = image if image.mode == "F" else image.convert("I")
    _darkest, brightest = levels.getextrema()
    assert not isinstance(brightest, tuple)
    # Scanners and cameras often fill only 10, 12 or 14 of the 16 bits.
    white = next((2**bits - 1 for bits in (1, 8, 10, 12, 14, 16) if brightest < 2**bits), brightest)
    return levels.point(lambda level: level * (255 / white) + 0.5).convert("L")


if __name__ == "__main__":
    sys.stdout.write(render(Path(sys.argv[1]), sys.argv[2], sys.argv[3:]))
