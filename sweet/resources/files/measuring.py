"""Finds a file's dimensions, page count or duration, and whether it is whole, in little memory."""

import re
import struct
from collections.abc import Callable
from dataclasses import dataclass
from threading import Lock
from typing import IO

import pypdfium2
from lxml import etree
from PIL import ExifTags, Image, TiffImagePlugin
from tinytag import TinyTag

from sweet.resources.files.boxes import outermost, tracks
from sweet.resources.files.formats import FORMATS, Format
from sweet.resources.files.rendering import open_image

MAX_PIXELS = 500_000_000
# A smaller image is decoded at once, which finds all damage. For a larger one that is left to the worker.
_DECODED_PIXELS = 4_000_000
_MAX_PAGES = 10_000
_MAX_SVG_CHECKED = 2**25
_CHUNK = 2**20
_SVG_UNITS = {"": 1, "px": 1, "pt": 96 / 72, "pc": 16, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4}

# PDFium is not safe for threads.
_pdfium = Lock()


class TooManyPixelsError(Exception):
    """Its arguments are the width and the height."""


@dataclass(frozen=True)
class Measures:
    """`width` and `height` are those of the picture as it is shown, after any turn that it asks for."""

    width: int | None = None
    height: int | None = None
    page_count: int | None = None
    duration: str = ""


def measure(file: IO[bytes], found: Format) -> Measures:
    """A damaged file raises whatever its reader does."""
    file.seek(0)
    reader = _READERS.get(found)
    return reader(file) if reader else Measures()


def _image(file: IO[bytes]) -> Measures:
    with open_image(file) as image:
        width, height = image.size
        if width * height > MAX_PIXELS or max(width, height) > 1_000_000:
            raise TooManyPixelsError(width, height)
        pages = None
        if isinstance(image, TiffImagePlugin.TiffImageFile):
            # Pillow has turned a TIFF's size already.
            pages = _whole_tiff_pages(image, file.seek(0, 2))
        else:
            _check_whole(image.format or "", file)
            # Not `image.getexif()`, which decodes a PNG to look behind its pixels.
            if Image.Image.getexif(image).get(ExifTags.Base.Orientation) in (5, 6, 7, 8):
                width, height = height, width
        if width * height <= _DECODED_PIXELS:
            image.load()
    return Measures(width, height, pages)


def _whole_tiff_pages(image: TiffImagePlugin.TiffImageFile, size: int) -> int | None:
    """How many pages there are, if several. The smaller levels of a pyramid are none."""
    tags, pages = image.tag_v2, 1
    starts = tags.get(TiffImagePlugin.STRIPOFFSETS) or tags.get(TiffImagePlugin.TILEOFFSETS, ())
    lengths = tags.get(TiffImagePlugin.STRIPBYTECOUNTS) or tags.get(TiffImagePlugin.TILEBYTECOUNTS, ())
    if any(start + length > size for start, length in zip(starts, lengths, strict=False)):
        raise EOFError
    for number in range(1, _MAX_PAGES):
        try:
            image.seek(number)
        except (EOFError, SyntaxError):
            # The latter is a page of a kind that Pillow does not know, such as a mask.
            break
        pages += not image.tag_v2.get(ExifTags.Base.NewSubfileType, 0) & 1
    image.seek(0)
    return pages if pages > 1 else None


def _check_whole(kind: str, file: IO[bytes]) -> None:
    """Looks for the mark that ends the picture. Pillow has left the file where the pixels begin."""
    if kind in ("JPEG", "MPO"):
        _find(file, b"\xff\xd9")
    elif kind == "PNG":
        _find(file, b"IEND\xae\x42\x60\x82")
    elif kind == "JPEG2000":
        file.seek(0)
        boxed = file.read(2) != b"\xff\x4f"
        end = next(outermost(file).find(b"jp2c")).end if boxed else file.seek(0, 2)
        file.seek(max(0, end - 16))
        _find(file, b"\xff\xd9")


def _find(file: IO[bytes], mark: bytes) -> None:
    window = b""
    while mark not in window:
        if not (chunk := file.read(_CHUNK)):
            raise EOFError
        window = window[-len(mark) :] + chunk


class _RootReader:
    """A parser's target that keeps the root's attributes and builds no tree."""

    def __init__(self) -> None:
        self.attributes: dict[str, str] | None = None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self.attributes is None:
            self.attributes = dict(attributes)

    def close(self) -> None:
        pass


def _svg(file: IO[bytes]) -> Measures:
    root = _RootReader()
    options = {"target": root, "resolve_entities": False, "no_network": True, "huge_tree": True}
    parser = etree.XMLParser(**options)  # type: ignore[arg-type]
    while file.tell() < _MAX_SVG_CHECKED:
        if not (chunk := file.read(_CHUNK)):
            parser.close()
            break
        parser.feed(chunk)
    given = root.attributes or {}
    for sides in (
        [given.get("width", ""), given.get("height", "")],
        given.get("viewBox", "").replace(",", " ").split()[2:],
    ):
        if len(sides) == 2 and all(pixels := [_svg_pixels(side) for side in sides]):
            return Measures(pixels[0], pixels[1])
    return Measures()


def _svg_pixels(length: str) -> int:
    found = re.fullmatch(r"(\d{1,6}(?:\.\d+)?)([a-z]*)", length.strip())
    return round(float(found[1]) * _SVG_UNITS.get(found[2], 0)) if found else 0


def _pdf(file: IO[bytes]) -> Measures:
    with _pdfium:
        try:
            with pypdfium2.PdfDocument(file) as document:
                return Measures(page_count=len(document))
        except pypdfium2.PdfiumError as error:
            if error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
                return Measures()
            raise


def _sound(file: IO[bytes]) -> Measures:
    tag = TinyTag.get(file_obj=file, tags=False)  # type: ignore[arg-type]
    if not tag.samplerate:
        raise EOFError
    return Measures(duration=_seconds(tag.duration or 0))


def _wave(file: IO[bytes]) -> Measures:
    """By the bytes a second, which holds for compressed sound too. TinyTag reckons with plain samples."""
    size, rate = file.seek(0, 2), 0
    file.seek(12)
    for _count in range(1000):
        kind, length = struct.unpack("<4sI", file.read(8))
        start = file.tell()
        if kind == b"fmt ":
            (rate,) = struct.unpack("<8xI", file.read(12))
        elif kind == b"data":
            # A recorder that writes as it goes leaves the length at nothing, or at its highest.
            if size - start < length < 0x7FFF0000:
                break
            return Measures(duration=_seconds(min(length or size, size - start) / rate))
        file.seek(start + length + length % 2)
    raise EOFError


def _mp4(file: IO[bytes]) -> Measures:
    header = next(outermost(file).find(b"moov", b"mvhd")).head()
    scale, ticks = struct.unpack_from(">20xIQ" if header[0] else ">12xII", header)
    duration = "" if ticks in (2**32 - 1, 2**64 - 1) else _seconds(ticks / scale)
    for track in tracks(file, b"vide"):
        # The header ends with a matrix, whose first number is 0 for a quarter turn, and the size.
        upright, width, height = struct.unpack(">i32xH2xH2x", next(track.find(b"tkhd")).head()[-44:])
        if width and height:
            return Measures(*((width, height) if upright else (height, width)), duration=duration)
    return Measures(duration=duration)


def _seconds(seconds: float) -> str:
    return f"{seconds:.3f}".rstrip("0").rstrip(".") if 0.001 <= seconds < 1e9 else ""


def _glb(file: IO[bytes]) -> Measures:
    if int.from_bytes(file.read(12)[8:], "little") > file.seek(0, 2):
        raise EOFError
    return Measures()


_READERS: dict[Format, Callable[[IO[bytes]], Measures]] = {
    **{FORMATS[key]: _image for key in ("jpeg", "png", "tiff", "jp2", "gif", "webp")},
    **{FORMATS[key]: _sound for key in ("mp3", "flac", "ogg")},
    **{FORMATS[key]: _mp4 for key in ("mp4", "m4a")},
    FORMATS["wav"]: _wave,
    FORMATS["svg"]: _svg,
    FORMATS["pdf"]: _pdf,
    FORMATS["glb"]: _glb,
}
