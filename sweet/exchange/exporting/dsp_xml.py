"""Records as a DSP data file. What that cannot say goes into attributes of Sweet's own namespace."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ontology.formats.terms import moment
from ontology.iris import KB
from ontology.schema import SchemaProperty
from ontology.values import VALUE_TYPES
from standoff.xml_writer import escape, spell_attributes
from sweet.exchange.exporting.batches import Chosen, with_embedded
from sweet.exchange.exporting.dsp_values import Element, element_of, marks_of, stray_element
from sweet.resources.models import Value
from sweet.resources.queries import Record

_SEGMENTS = {"AudioSegment": "audio-segment", "VideoSegment": "video-segment"}
_BUILT_IN = {"Region": "region", "LinkObj": "link", "Annotation": "annotation", **_SEGMENTS}
_SEGMENT_ORDER = (
    *("isSegmentOf", "hasSegmentBounds", "hasTitle"),
    *("hasComment", "hasDescription", "hasKeyword", "relatesTo"),
)
_MEMBERS = {"ProjectMember": "D", "ProjectAdmin": "CR"}
_PERMISSIONS = {"public": {"UnknownUser": "V", "KnownUser": "V", **_MEMBERS}, "private": _MEMBERS}
_UNSAFE_IN_A_PATH = re.compile(r'[\x00-\x1f/\\:*?"<>|]')


class DspWriter:
    """Once `chunks` has ended, `media` has the ids of the stored files that it names, by their paths."""

    def __init__(self, chosen: Chosen) -> None:
        self.media: dict[str, str] = {}
        self._chosen = chosen
        self._schema = chosen.access.schema
        self._default = next((each.name for each in self._schema.definition.ontologies), "")
        self._authorships: dict[tuple[str, ...], str] = {}
        self._here: set[str] = set()

    def chunks(self) -> Iterator[bytes]:
        yield self._head().encode()
        # DSP wants the authorships before the first record.
        with_files = self._schema.family_ids([KB + "Representation"])
        for batch in self._chosen.batches(with_files):
            yield "".join(self._new_authorships(batch)).encode()
        for batch in self._chosen.batches():
            self._here = self._chosen.among(batch[0].context.targets)
            yield "".join(
                [*self._new_authorships(batch), *(f"{self._record(r, 1)}\n" for r in batch)]
            ).encode()
        yield b"</knora>\n"

    def _head(self) -> str:
        root = {
            "xmlns": "https://dasch.swiss/schema",
            "xmlns:sweet": "urn:sweet:data",
            "shortcode": self._chosen.access.project.shortcode,
            "default-ontology": self._default,
        }
        lines = ['<?xml version="1.0" encoding="utf-8"?>', f"<knora{spell_attributes(root)}>"]
        for name, rights in _PERMISSIONS.items():
            allowed = [Element("allow", right, {"group": group}) for group, right in rights.items()]
            lines.append(f"  {_block('permissions', {'id': name}, allowed, 1)}")
        return "\n".join(lines) + "\n"

    def _new_authorships(self, batch: Sequence[Record]) -> Iterator[str]:
        for record in (each for outer in batch for each in with_embedded(outer)):
            for value in _files(record):
                authors = tuple(value.data.get("authorship", ()))
                if authors and authors not in self._authorships:
                    self._authorships[authors] = name = f"authorship_{len(self._authorships) + 1}"
                    names = [Element("author", escape(each)) for each in authors]
                    yield f"  {_block('authorship', {'id': name}, names, 1)}\n"

    def _record(self, record: Record, depth: int) -> str:
        key = record.resource_class.key
        tag = _BUILT_IN.get(key, "resource") if depth == 1 else "resource"
        children = [self._file(value) for value in _files(record)]
        if tag in _SEGMENTS.values():
            children += self._segment_values(record)
        else:
            for field, values in record.values.items():
                children += self._properties(record, field.prop, values, depth + 1)
        for property_id, strays in groupby(record.strays, lambda value: value.property_id):
            name = {"name": self._name(self._schema.properties_by_id[property_id].key)}
            elements = [stray_element(value, record.context) for value in strays]
            children.append(_block("text-prop", name, elements, depth + 1))
        attributes = self._facts(record, embedded=depth > 1)
        if tag == "resource":
            attributes["restype"] = self._name(key)
        return "  " * (depth == 1) + str(_block(tag, attributes, children, depth))

    def _facts(self, record: Record, *, embedded: bool) -> dict[str, str]:
        resource = record.resource
        # With no permissions the project's default applies, so a private project stays private in DSP.
        opened = "public" if record.resource_class.definition.restricted else ""
        facts = {
            "id": _file_id(resource.uid),
            "iri": record.iri,
            "label": resource.label,
            "creation_date": moment(resource.created_at).value,
            "permissions": "" if embedded else "private" if resource.restricted else opened,
            "sweet:note": record.note,
            "sweet:curator-note": record.curator_note,
            "sweet:incomplete": "true" if _lacks_values(record) else "",
        }
        return {name: fact for name, fact in facts.items() if fact}

    def _properties(
        self, record: Record, prop: SchemaProperty, values: Sequence[Value], depth: int
    ) -> Iterator[Element]:
        """With several ranges, each run of values of one kind gets a property element of its own."""
        elements = (
            (self._list_of(prop, value), self._value(record, value, depth + 1))
            for value in values
            if value.type != "file"
        )
        for (list_name, tag), run in groupby(elements, lambda pair: (pair[0], pair[1].tag)):
            attributes = {"name": self._name(prop.key)} | ({"list": list_name} if list_name else {})
            yield _block(f"{tag}-prop", attributes, [element for _list, element in run], depth)

    def _value(self, record: Record, value: Value, depth: int) -> Element:
        if inner := record.embedded.get(value.uuid):
            return Element("resptr", self._record(inner, depth), marks_of(value))
        return element_of(value, record.context, lambda uid: _file_id(uid) if uid in self._here else None)

    def _segment_values(self, record: Record) -> list[Element]:
        found = []
        for field, values in record.values.items():
            tag = re.sub("Audio|Video", "", field.prop.key)
            for value in values:
                element = replace(self._value(record, value, 0), tag=tag)
                element.attributes.pop("encoding", None)
                if value.type == "interval":
                    ends = {"segment_start": value.data["start"], "segment_end": value.data["end"]}
                    element = Element(tag, "", element.attributes | ends)
                found.append(element)
        return sorted(found, key=lambda each: _SEGMENT_ORDER.index(each.tag))

    def _file(self, value: Value) -> Element:
        data = value.data
        credit = {
            "license": data.get("license"),
            "copyright-holder": data.get("copyright_holder"),
            "authorship-id": self._authorships.get(tuple(data.get("authorship", ()))),
        }
        attributes = marks_of(value) | {name: part for name, part in credit.items() if part}
        if "iiif" in data:
            return Element("iiif-uri", escape(data["iiif"]), attributes)
        # Hexadecimal, for file systems that ignore case.
        folder = data["internal_filename"].encode().hex()[:24]
        path = f"media/{folder}/{_UNSAFE_IN_A_PATH.sub('_', data['original_filename'])}"
        self.media[path] = data["internal_filename"]
        return Element("bitstream", escape(path), attributes)

    def _list_of(self, prop: SchemaProperty, value: Value) -> str:
        node = VALUE_TYPES[value.type].list_node(value.data)
        lists = (self._schema.lists.by_iri[iri] for iri in prop.definition.range_lists if node)
        return next((each.definition.name for each in lists if node in each.terms), "")

    def _name(self, key: str) -> str:
        return key.removeprefix(self._default) if key.startswith(f"{self._default}:") else key


def _files(record: Record) -> list[Value]:
    return [value for values in record.values.values() for value in values if value.type == "file"]


def _lacks_values(record: Record) -> bool:
    """The reader may not see all that the record has."""
    fields = record.resource_class.fields
    return record.resource.incomplete or any(len(record.values.get(f, ())) < f.min for f in fields if f.min)


def _file_id(uid: str) -> str:
    """An XML id cannot start with a digit or a hyphen."""
    return f"r_{uid}"


def _block(tag: str, attributes: dict[str, str], children: Sequence[Element], depth: int) -> Element:
    lines = "".join(f"\n{'  ' * (depth + 1)}{each}" for each in children)
    return Element(tag, f"{lines}\n{'  ' * depth}" if children else "", attributes)
