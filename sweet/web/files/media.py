"""A record's file as a page needs it: what kind it is, and the addresses to show it from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ontology.values import VALUE_TYPES, Data
from sweet.resources.files.previews import SHOWN_BY_BROWSERS
from sweet.resources.files.reading import files_of
from sweet.resources.files.rendering import SIDES
from sweet.resources.models import StoredFile, Value
from sweet.resources.queries import Record
from sweet.web.links import project_url
from workflow.access import Access

KINDS = {
    "StillImage": "image",
    "MovingImage": "video",
    "Audio": "audio",
    "Document": "document",
    "Text": "text",
    "Archive": "archive",
    "DDD": "model",
}


@dataclass(frozen=True)
class Media:
    """An image that browsers cannot show has no `url` and no `source` until its copy is made."""

    kind: str
    url: str
    thumbnail_url: str = ""
    width: int | None = None
    height: int | None = None
    duration: str = ""
    """Seconds, as a decimal."""
    iiif: bool = False
    source: Mapping[str, object] | str | None = None
    """An image's tile source for OpenSeadragon."""
    pending: bool = False
    """Whether a thumbnail or a copy is still to come."""


def media_of(access: Access, record: Record) -> Media | None:
    """None if the record has no file, or none for this reader."""
    return media_of_records(access, [record]).get(record.resource.uid)


def media_of_records(access: Access, records: Sequence[Record]) -> dict[str, Media]:
    """By record id, in at most one query. A record holds only the values that its reader may see."""
    values = {record.resource.uid: value for record in records if (value := _file_value(record))}
    files = files_of(values.values())
    found = {
        uid: media_from(access, value.data, files.get(value.data.get("internal_filename", "")))
        for uid, value in values.items()
    }
    return {uid: media for uid, media in found.items() if media}


def media_from(access: Access, data: Data, stored: StoredFile | None) -> Media | None:
    if "iiif" in data:
        return _iiif(data["iiif"])
    if stored is None:
        return None
    kind, url, thumbnail = KINDS[data["medium"]], project_url(access, "file-view", stored.uid), ""
    if stored.preview == StoredFile.Preview.READY:
        thumbnail = project_url(access, "file-thumbnail", stored.uid)
        url = project_url(access, "file-copy", stored.uid) if stored.needs_copy else url
    elif kind == "image" and stored.mime_type not in SHOWN_BY_BROWSERS:
        url = ""
    elif kind == "image" and stored.preview == StoredFile.Preview.NONE:
        thumbnail = url
    return Media(
        kind,
        url,
        thumbnail,
        stored.width,
        stored.height,
        stored.duration,
        source=_picture(url) if kind == "image" and url else None,
        pending=stored.preview == StoredFile.Preview.PENDING,
    )


def _file_value(record: Record) -> Value | None:
    values = (value for values in record.values.values() for value in values)
    return next((value for value in values if VALUE_TYPES[value.type].is_media), None)


def _iiif(address: str) -> Media:
    path, mark, query = address.partition("?")
    size = "!{0},{0}".format(SIDES["thumbnail"])
    if path.endswith("/info.json"):
        base = path.removesuffix("/info.json")
        url, thumbnail = (f"{base}/full/{each}/0/default.jpg{mark}{query}" for each in ("!2000,2000", size))
        return Media("image", url, thumbnail, iiif=True, source=address)
    region, _size, rotation, name = path.rsplit("/", 3)
    thumbnail = f"{region}/{size}/{rotation}/{name}{mark}{query}"
    return Media("image", address, thumbnail, iiif=True, source=_picture(address))


def _picture(url: str) -> Mapping[str, object]:
    return {"type": "image", "url": url, "buildPyramid": False}
