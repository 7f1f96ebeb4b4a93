"""The formats that are accepted, and the media that each one serves for."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

MEDIA = {
    "StillImage": gettext_noop("an image"),
    "MovingImage": gettext_noop("a video"),
    "Audio": gettext_noop("a sound recording"),
    "Document": gettext_noop("a document"),
    "Text": gettext_noop("a text file"),
    "Archive": gettext_noop("an archive"),
    "DDD": gettext_noop("a 3D model"),
}


@dataclass(frozen=True)
class Format:
    mime_type: str
    name: str
    medium: str
    extensions: str
    """Only a hint for the browser's file dialogue."""
    textual: bool = False

    def serves(self, medium: str) -> bool:
        """An empty medium takes every format."""
        return medium in ("", self.medium) or (medium == "Text" and self.textual)


_OFFICE = "application/vnd.openxmlformats-officedocument."
_OPEN = "application/vnd.oasis.opendocument."
FORMATS = {
    "jpeg": Format("image/jpeg", "JPEG", "StillImage", "jpg jpeg"),
    "png": Format("image/png", "PNG", "StillImage", "png"),
    "tiff": Format("image/tiff", "TIFF", "StillImage", "tif tiff"),
    "jp2": Format("image/jp2", "JPEG 2000", "StillImage", "jp2 jpx jpf j2k"),
    "gif": Format("image/gif", "GIF", "StillImage", "gif"),
    "webp": Format("image/webp", "WebP", "StillImage", "webp"),
    "svg": Format("image/svg+xml", "SVG", "StillImage", "svg", textual=True),
    "mp4": Format("video/mp4", "MP4", "MovingImage", "mp4 m4v"),
    "mp3": Format("audio/mpeg", "MP3", "Audio", "mp3 mpeg"),
    "wav": Format("audio/wav", "WAV", "Audio", "wav"),
    "flac": Format("audio/flac", "FLAC", "Audio", "flac"),
    "ogg": Format("audio/ogg", "Ogg", "Audio", "ogg oga opus"),
    "m4a": Format("audio/mp4", "M4A", "Audio", "m4a"),
    "pdf": Format("application/pdf", "PDF", "Document", "pdf"),
    "doc": Format("application/msword", "Word", "Document", "doc"),
    "docx": Format(_OFFICE + "wordprocessingml.document", "Word", "Document", "docx"),
    "xls": Format("application/vnd.ms-excel", "Excel", "Document", "xls"),
    "xlsx": Format(_OFFICE + "spreadsheetml.sheet", "Excel", "Document", "xlsx"),
    "ppt": Format("application/vnd.ms-powerpoint", "PowerPoint", "Document", "ppt"),
    "pptx": Format(_OFFICE + "presentationml.presentation", "PowerPoint", "Document", "pptx"),
    "odt": Format(_OPEN + "text", "OpenDocument", "Document", "odt"),
    "ods": Format(_OPEN + "spreadsheet", "OpenDocument", "Document", "ods"),
    "odp": Format(_OPEN + "presentation", "OpenDocument", "Document", "odp"),
    "epub": Format("application/epub+zip", "EPUB", "Document", "epub"),
    "txt": Format("text/plain", "TXT", "Text", "", textual=True),
    "csv": Format("text/csv", "CSV", "Text", "", textual=True),
    "json": Format("application/json", "JSON", "Text", "", textual=True),
    "xml": Format("application/xml", "XML", "Text", "", textual=True),
    "html": Format("text/html", "HTML", "Text", "", textual=True),
    "zip": Format("application/zip", "ZIP", "Archive", "zip"),
    "tar": Format("application/x-tar", "TAR", "Archive", "tar"),
    "gz": Format("application/gzip", "gzip", "Archive", "gz gzip tgz"),
    "bz2": Format("application/x-bzip2", "bzip2", "Archive", "bz2"),
    "xz": Format("application/x-xz", "xz", "Archive", "xz"),
    "7z": Format("application/x-7z-compressed", "7z", "Archive", "7z"),
    "z": Format("application/x-compress", "Z", "Archive", "z"),
    "gltf": Format("model/gltf+json", "glTF", "DDD", "gltf", textual=True),
    "glb": Format("model/gltf-binary", "GLB", "DDD", "glb"),
    "obj": Format("model/obj", "OBJ", "DDD", "obj", textual=True),
    "stl": Format("model/stl", "STL", "DDD", "stl"),
    "ply": Format("model/x-ply", "PLY", "DDD", "ply"),
}
BY_MIME_TYPE = {each.mime_type: each for each in FORMATS.values()}


def formats_of(medium: str) -> list[Format]:
    return [each for each in FORMATS.values() if medium in ("", each.medium)]


def format_names(medium: str) -> str:
    return ", ".join(dict.fromkeys(each.name for each in formats_of(medium)))


def what_is_taken(medium: str) -> str:
    if not medium:
        return _("These formats are accepted: {formats}.").format(formats=format_names(medium))
    return _("This field takes {medium}: {formats}.").format(
        medium=_(MEDIA[medium]), formats=format_names(medium)
    )


def why_not_for(medium: str, found: Format, name: str) -> str:
    """Empty if the format serves for the medium."""
    if found.serves(medium):
        return ""
    message = _('"{name}" is {medium} ({format}).')
    what_it_is = message.format(name=name, medium=_(MEDIA[found.medium]), format=found.name)
    return f"{what_it_is} {what_is_taken(medium)}"
