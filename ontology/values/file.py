"""The file of a media record: one that was uploaded, or an image on a IIIF server."""

import re
from collections.abc import Iterator
from typing import Required, TypedDict

from django.utils.translation import gettext as _
from pyoxigraph import Literal, NamedNode, Triple

from ontology.definition import PropertyDefinition
from ontology.iris import KB
from ontology.values.base import Context, Data, InvalidValueError, ValueNode, ValueType
from ontology.values.given import MAX_IRI, as_line, is_iri, not_understood
from ontology.values.triples import kb, typed, value_triples

_STILL_IMAGE = KB + "hasStillImageFileValue"
_IMAGE_TYPES = {
    "jpg": "image/jpeg",
    "jpeg": "image/jpeg",
    "png": "image/png",
    "tif": "image/tiff",
    "gif": "image/gif",
    "jp2": "image/jp2",
    "webp": "image/webp",
    "pdf": "application/pdf",
}
# The Image API: {identifier}/info.json, or {identifier}/{region}/{size}/{rotation}/{quality}.{format}
_IIIF = re.compile(
    r"https?://[^/?#]+/[^?#]+/(?:info\.json|(?:full|square|(?:pct:)?[0-9.]+(?:,[0-9.]+){3})/[^/?#]+/!?[0-9.]+/"
    rf"(?:default|color|gray|grey|bitonal|native)\.(?:{'|'.join(_IMAGE_TYPES)}))(?:\?[^#]*)?"
)
_TEXTS = {"original_filename": "originalFilename", "copyright_holder": "hasCopyrightHolder"}
_DIMENSIONS = (("width", "dimX", "integer"), ("height", "dimY", "integer"))
_MEASURES = {
    "StillImageFileValue": _DIMENSIONS,
    "DocumentFileValue": (*_DIMENSIONS, ("page_count", "pageCount", "integer")),
    "AudioFileValue": (("duration", "duration", "decimal"),),
}


class FileData(TypedDict, total=False):
    """A file value's data. It has either `iiif` or the five keys that follow it."""

    medium: Required[str]
    """StillImage, MovingImage, Audio, Document, Text, Archive or DDD."""
    iiif: str
    internal_filename: str
    mime_type: str
    original_filename: str
    size: int
    checksum: str
    """SHA-256, in hexadecimal."""
    width: int
    """With `height`, in pixels. An uploaded image that is no SVG has both."""
    height: int
    page_count: int
    duration: str
    """Seconds, as a decimal."""
    license: str
    """An IRI."""
    copyright_holder: str
    authorship: list[str]


class File(ValueType):
    name = "file"
    knora_class = "FileValue"
    gui_elements = ("Fileupload",)

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        if _STILL_IMAGE not in (prop.iri, *prop.parents):
            raise InvalidValueError(
                _("A file cannot be typed in. Only an image can be given by its IIIF address.")
            )
        expected = _(
            "Give the IIIF address of an image, such as https://example.org/iiif/page1/full/max/0/default.jpg."
        )
        text = as_line(given, expected, MAX_IRI)
        # Browsers leave the ^ of an enlarged size as it is, but an IRI may not hold one.
        address = as_line(text.replace("^", "%5E"), expected, MAX_IRI)
        if not (is_iri(address) and _IIIF.fullmatch(address.replace("%2C", ","))):
            raise not_understood(text, expected)
        return dict(FileData(medium="StillImage", iiif=address))

    def canonical(self, data: Data, context: Context) -> str:
        return str(data.get("iiif") or data["internal_filename"])

    def display(self, data: Data, context: Context) -> str:
        return str(data.get("original_filename") or self.canonical(data, context))

    def search_text(self, data: Data, context: Context) -> str:
        return str(data.get("original_filename", ""))

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        knora_class, filename = _knora_class(data), self.canonical(data, context)
        objects = {name: Literal(data[key]) for key, name in _TEXTS.items() if data.get(key)}
        for key, name, datatype in _MEASURES.get(knora_class, ()):
            if key in data:
                objects[name] = typed(data[key], datatype)
        if "iiif" in data:
            objects["externalUrl"] = typed(data["iiif"], "anyURI")
        if data.get("license"):
            # knora-base declares hasLicense a datatype property whose datatype is License.
            objects["hasLicense"] = Literal(data["license"], datatype=kb("License"))
        objects |= {"internalFilename": Literal(filename), "internalMimeType": Literal(_mime_type(data))}
        yield from value_triples(node, knora_class, filename, **objects)
        for author in data.get("authorship", ()):
            yield Triple(node.iri, kb("hasAuthorship"), Literal(author))

    def plain(self, data: Data, language: str, context: Context) -> NamedNode | Literal:
        return NamedNode(data["iiif"]) if "iiif" in data else Literal(self.display(data, context))


def _knora_class(data: Data) -> str:
    if "iiif" in data:
        return "StillImageExternalFileValue"
    if data["medium"] == "StillImage" and data["mime_type"] == "image/svg+xml":
        return "StillImageVectorFileValue"
    return f"{data['medium']}FileValue"


def _mime_type(data: Data) -> str:
    if "iiif" not in data:
        return str(data["mime_type"])
    # An info.json names no format, and JPEG is the one that every IIIF server must offer.
    return _IMAGE_TYPES.get(data["iiif"].partition("?")[0].rpartition(".")[2], "image/jpeg")
