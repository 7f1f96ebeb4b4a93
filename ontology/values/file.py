"""The file of a media record: one that was uploaded, or an image on a IIIF server."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Required, TypedDict

from django.utils.translation import gettext as _
from pyoxigraph import Literal, NamedNode, Triple

from ontology.definition import PropertyDefinition
from ontology.iris import KB, is_id
from ontology.values.base import Context, Data, InvalidValueError, ValueNode, ValueType
from ontology.values.credit import CREDIT_KEYS, enabled_licenses, read_credit
from ontology.values.given import MAX_IRI, as_line, as_object, check_keys, is_iri, not_understood
from ontology.values.triples import kb, typed, value_triples

_PROPERTY = re.compile(re.escape(KB) + r"has(\w+)FileValue")
_MAX_SPELLING = 250_000
_DETAILS = (
    *("id", "name", "url", "mime_type", "size", "checksum"),
    *("width", "height", "page_count", "duration", *CREDIT_KEYS),
)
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
    """The id of the stored file."""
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
    """Given as an upload's id or a IIIF address, or as an object with that under `file` and a credit."""

    name = "file"
    knora_class = "FileValue"
    gui_elements = ("Fileupload",)
    is_media = True

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        medium = medium_of(prop)
        expected = _("Upload the file, and give the id of that upload.")
        if medium == "StillImage":
            expected = _(
                "Upload an image, or give its IIIF address, such as "
                "https://example.org/iiif/page1/full/max/0/default.jpg."
            )
        parts: Mapping[str, object] = {"file": given}
        if isinstance(given, dict) or (isinstance(given, str) and given.lstrip().startswith("{")):
            parts = as_object(given, expected, _MAX_SPELLING)
        name = as_line(parts.get("file"), expected, MAX_IRI)
        check_keys(parts, ("file", *CREDIT_KEYS))
        credit = read_credit(parts, context.files.licenses if context.files else enabled_licenses({}))
        if context.files and is_id(name):
            return context.files.facts(name, medium) | credit
        if medium != "StillImage":
            raise InvalidValueError(f"{expected} {_('Only an image can be given by its IIIF address.')}")
        return {"medium": medium, "iiif": _iiif_address(name, expected), **credit}

    def canonical(self, data: Data, context: Context) -> str:
        return spell_file(_name(data), data)

    def display(self, data: Data, context: Context) -> str:
        return str(data.get("original_filename") or _name(data))

    def search_text(self, data: Data, context: Context) -> str:
        return " ".join([*(data[key] for key in _TEXTS if key in data), *data.get("authorship", ())])

    def stored_file(self, data: Data) -> str | None:
        return data.get("internal_filename")

    def details(self, data: Data, context: Context) -> Mapping[str, object]:
        known = {**data, "mime_type": _mime_type(data), "url": _address(data, context)}
        known |= {"id": data.get("internal_filename"), "name": data.get("original_filename")}
        return {"file": {key: known[key] for key in _DETAILS if known.get(key)}}

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        knora_class, filename = _knora_class(data), _name(data)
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
        address = _address(data, context)
        return NamedNode(address) if address else Literal(self.display(data, context))


def medium_of(prop: PropertyDefinition) -> str:
    """Which medium a property takes: StillImage and so on, or nothing for `hasFileValue`, which takes all."""
    found = (_PROPERTY.fullmatch(iri) for iri in (prop.iri, *prop.parents))
    return next((match[1] for match in found if match), "")


def spell_file(name: str, credit: Mapping[str, object]) -> str:
    """An upload's id or a IIIF address: as it is, or with a credit as the text of a JSON object."""
    parts = {key: credit[key] for key in CREDIT_KEYS if credit.get(key)}
    return json.dumps({"file": name, **parts}, ensure_ascii=False) if parts else name


def _iiif_address(text: str, expected: str) -> str:
    # Browsers leave the ^ of an enlarged size as it is, but an IRI may not hold one.
    address = as_line(text.replace("^", "%5E"), expected, MAX_IRI)
    if not (is_iri(address) and _IIIF.fullmatch(address.replace("%2C", ","))):
        raise not_understood(text, expected)
    return address


def _name(data: Data) -> str:
    return str(data.get("iiif") or data["internal_filename"])


def _address(data: Data, context: Context) -> str:
    if "iiif" in data:
        return str(data["iiif"])
    return context.files.address(data["internal_filename"]) if context.files else ""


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
