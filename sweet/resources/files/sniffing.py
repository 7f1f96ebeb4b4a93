"""Tells a file's format from its content. The name only chooses among the kinds of plain text."""

import re
import zipfile
from typing import IO

import olefile
import puremagic

from sweet.resources.files.boxes import tracks
from sweet.resources.files.formats import BY_MIME_TYPE, FORMATS, Format
from sweet.resources.files.texts import decoded

_WINDOW = 2**17
# No document has so many parts, and listing those of a huge archive would take much memory.
_MAX_ZIP_DIRECTORY = 2**22

_SIGNATURES = {
    key: re.compile(pattern, re.DOTALL)
    for key, pattern in {
        "tar": rb".{257}ustar",
        "jpeg": rb"\xff\xd8\xff",
        "png": rb"\x89PNG\r\n\x1a\n",
        "tiff": rb"II[*+]\0|MM\0[*+]",
        "jp2": rb"\0\0\0\x0cjP  \r\n\x87\n|\xff\x4f\xff\x51",
        "gif": rb"GIF8[79]a",
        "webp": rb"RIFF....WEBP",
        "wav": rb"RIFF....WAVE",
        "flac": rb"fLaC",
        "ogg": rb"OggS.{24,280}?(\x01vorbis|OpusHead|\x7fFLAC)",
        "mp3": rb"ID3[\x02-\x04]|\xff[\xe2-\xe5\xf2-\xf5\xfa-\xfd]",
        "gz": rb"\x1f\x8b\x08",
        "z": rb"\x1f\x9d",
        "bz2": rb"BZh[1-9]1AY&SY",
        "xz": rb"\xfd7zXZ\0",
        "7z": rb"7z\xbc\xaf\x27\x1c",
        "glb": rb"glTF[\x01\x02]\0\0\0",
    }.items()
}
_OLE_STREAMS = {"WordDocument": "doc", "Workbook": "xls", "Book": "xls", "PowerPoint Document": "ppt"}
_ZIP_FOLDERS = {"word": "docx", "xl": "xlsx", "ppt": "pptx"}
_OTHER_BRANDS = (b"qt  ", b"heic", b"heix", b"mif1", b"msf1", b"avif", b"avis", b"crx ")

_COMMENTS = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_ROOT = re.compile(r"<(?:[\w.-]{1,50}:)?([^\W\d][\w.-]*)")
_VERTEX = re.compile(r"^v([ \t]+[-+.\d][-+.\deE]*){3}", re.MULTILINE)
_OBJ_START = re.compile(r"(#|(v|o|g|s|mtllib|usemtl)\s)")
_GLTF_PARTS = (r'"asset"\s*:\s*\{', r'"(accessors|bufferViews|meshes|nodes|scenes)"\s*:\s*\[')


def sniff(file: IO[bytes], name: str) -> Format | None:
    """None for a format that is not accepted. A damaged container raises whatever its reader does."""
    size = file.seek(0, 2)
    file.seek(max(0, size - _WINDOW))
    tail = file.read()
    file.seek(0)
    head = file.read(_WINDOW)

    if re.match(rb"\s{0,1000}%PDF-\d", head):
        return FORMATS["pdf"]
    if re.match(rb"ply\r?\nformat (ascii|binary_)", head):
        return FORMATS["ply"]
    if size > 84 and size == 84 + 50 * int.from_bytes(head[80:84], "little"):
        return FORMATS["stl"]
    if text := decoded(head):
        return FORMATS[_kind_of_text(text.lstrip(), tail.decode("latin-1"), name.lower())]
    if key := next((key for key, signature in _SIGNATURES.items() if signature.match(head)), None):
        return FORMATS[key]
    return _container(file, head, tail)


def name_of_format(file: IO[bytes]) -> str:
    """What a file that is not accepted seems to be, in English. Empty if there is no telling."""
    file.seek(0)
    try:
        guesses = puremagic.magic_string(file.read(_WINDOW))
    except puremagic.PureError:
        return ""
    return guesses[0].name if guesses and 0 <= guesses[0].offset < 16 else ""


def _kind_of_text(text: str, tail: str, name: str) -> str:
    if text.startswith("<") and (root := _ROOT.search(_COMMENTS.sub("", text))):
        is_html = root[1].lower() == "html" or text[:14].lower() == "<!doctype html"
        return "svg" if root[1] == "svg" else "html" if is_html or name.endswith((".htm", ".html")) else "xml"
    if text.startswith("{") and all(re.search(part, text + tail) for part in _GLTF_PARTS):
        return "gltf"
    if re.match(r"solid\b.*\s+facet\s+normal\s", text[:1000], re.IGNORECASE):
        return "stl"
    if _OBJ_START.match(text) and _VERTEX.search(text):
        return "obj"
    if text.startswith(("{", "[")) and name.endswith(("json", ".jsonld")):
        return "json"
    return "csv" if name.endswith(".csv") else "txt"


def _container(file: IO[bytes], head: bytes, tail: bytes) -> Format | None:
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zipped(file, tail)
    if head.startswith(olefile.MAGIC):
        with olefile.OleFileIO(file) as compound:
            return next((FORMATS[key] for name, key in _OLE_STREAMS.items() if compound.exists(name)), None)
    if head[4:8] == b"ftyp" and head[8:12] not in _OTHER_BRANDS:
        if tracks(file, b"vide"):
            return FORMATS["mp4"]
        if tracks(file, b"soun"):
            return FORMATS["m4a"]
        raise EOFError
    return None


def _zipped(file: IO[bytes], tail: bytes) -> Format:
    end = tail.rindex(b"PK\x05\x06")
    if int.from_bytes(tail[end + 12 : end + 16], "little") > _MAX_ZIP_DIRECTORY:
        return FORMATS["zip"]
    with zipfile.ZipFile(file) as archive:
        names = archive.namelist()
        if "[Content_Types].xml" in names:
            folders = {name.partition("/")[0] for name in names}
            return FORMATS[next((key for folder, key in _ZIP_FOLDERS.items() if folder in folders), "zip")]
        if "mimetype" in names and archive.getinfo("mimetype").compress_size < 200:
            with archive.open("mimetype") as entry:
                declared = BY_MIME_TYPE.get(entry.read(100).decode("latin-1").strip())
            if declared in [FORMATS[key] for key in ("epub", "odt", "ods", "odp")]:
                return declared
    return FORMATS["zip"]
