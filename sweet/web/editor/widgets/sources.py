"""Finds the image that a shape lies on, or the recording that an interval is a stretch of."""

import json
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from ontology.derived import can_link, classes_under, fields_under
from ontology.schema import Field, SchemaClass
from ontology.values import VALUE_TYPES
from sweet.resources.queries import Record
from sweet.resources.queries.ties import records_by_id
from sweet.web.files.media import Media, media_of_records
from sweet.web.links import project_url, record_url
from workflow.access import Access

MOST_LINKS = 50
"""Of a record's links, so many are tried."""


@dataclass(frozen=True)
class Source:
    """A file, with the record that it belongs to."""

    media: Media
    id: str
    label: str
    url: str


@dataclass(frozen=True)
class Sources:
    """A record's `anchor` link names its source. Without one, another link does, or it is its own source."""

    name: str
    anchor: str
    classes: tuple[str, ...]
    kinds: tuple[str, ...]

    def can_show(self, media: Media) -> bool:
        return media.kind in self.kinds and bool(media.url)

    def of_record(self, access: Access, record: Record) -> Source | None:
        return self.of_records(access, [record]).get(record.resource.uid)

    def of_records(self, access: Access, records: Sequence[Record]) -> dict[str, Source]:
        candidates = {record.resource.uid: self._candidates(record) for record in records}
        return self.first_of_each(access, candidates)

    def first_of_each(self, access: Access, candidates: Mapping[str, Sequence[str]]) -> dict[str, Source]:
        """For each key, the first of its record ids that has such a file for this reader."""
        records = records_by_id(access, {each for ids in candidates.values() for each in ids}, self.classes)
        sources = {
            uid: Source(media, uid, records[uid].resource.label, record_url(access, uid))
            for uid, media in media_of_records(access, list(records.values())).items()
            if self.can_show(media)
        }
        firsts = {key: next(filter(None, map(sources.get, ids)), None) for key, ids in candidates.items()}
        return {key: source for key, source in firsts.items() if source}

    def for_script(
        self, access: Access, resource_class: SchemaClass | None, record: Record | None
    ) -> dict[str, str]:
        """The attributes with which a widget's script follows the form's links."""
        anchors, links = self._fields(resource_class) if resource_class else ([], [])
        files = fields_under(resource_class, "hasFileValue") if resource_class else []
        return {
            "data-media-url": project_url(access, "find-source", of=self.name),
            "data-anchors": json.dumps([field.prop.key for field in anchors]),
            "data-links": json.dumps([field.prop.key for field in links]),
            "data-files": json.dumps([field.prop.key for field in files]),
            "data-own": "".join(self._own(record)) if record else "",
        }

    def _fields(self, resource_class: SchemaClass) -> tuple[list[Field], list[Field]]:
        holders = self._holders(resource_class)
        anchors = fields_under(resource_class, self.anchor)
        others = (field for field in resource_class.fields if field not in anchors)
        return anchors, [field for field in others if any(can_link(field, each) for each in holders)]

    def _holders(self, resource_class: SchemaClass) -> Collection[SchemaClass]:
        return [each for name in self.classes for each in classes_under(resource_class.schema, name)]

    def _own(self, record: Record) -> list[str]:
        return [record.resource.uid] if record.resource_class in self._holders(record.resource_class) else []

    def _candidates(self, record: Record) -> list[str]:
        anchors, links = self._fields(record.resource_class)
        return linked_ids(record, anchors) or [*linked_ids(record, links)[:MOST_LINKS], *self._own(record)]


IMAGES = Sources("image", "isRegionOf", ("StillImageRepresentation",), ("image",))
RECORDINGS = Sources(
    "recording", "isSegmentOf", ("AudioRepresentation", "MovingImageRepresentation"), ("audio", "video")
)


def linked_ids(record: Record, fields: Iterable[Field]) -> list[str]:
    values = (value for field in fields for value in record.values.get(field, ()))
    return [target for value in values if (target := VALUE_TYPES[value.type].link_target(value.data))]
