"""Reads the elements that are records."""

import base64
import re
import uuid
from collections.abc import Iterator
from datetime import datetime

from django.utils.translation import gettext as _

from ontology.iris import DATA
from ontology.schema import Field, SchemaClass
from sweet.exchange.importing.dsp_xml.header import SWEET, Header
from sweet.exchange.importing.dsp_xml.parsing import Element, local, place_of, top_elements
from sweet.exchange.importing.dsp_xml.values import VALUE_TAGS, ValueElements, in_order
from sweet.exchange.importing.incoming import IncomingRecord, IncomingValue, Remark, Source
from sweet.exchange.importing.spelling import moment_of

_BUILT_IN = {
    "region": "Region",
    "link": "LinkObj",
    "annotation": "Annotation",
    "audio-segment": "AudioSegment",
    "video-segment": "VideoSegment",
}
_DEFINITIONS = ("permissions", "authorship")
_FILES = ("bitstream", "image", "iiif-uri")
_PROPERTIES = {f"{tag}-prop": tag for tag in VALUE_TAGS}
_OF_SEGMENTS = {
    **dict.fromkeys(("isSegmentOf", "isAudioSegmentOf", "isVideoSegmentOf", "relatesTo"), "resptr"),
    **dict.fromkeys(("hasTitle", "hasComment", "hasDescription", "hasKeyword"), "text"),
    "hasSegmentBounds": "interval",
}
_ATTRIBUTES = frozenset(
    (
        *(
            "id",
            "unique_id",
            "label",
            "restype",
            "permissions",
            "creation_date",
            "iri",
            "ark",
            "authorship-id",
        ),
        *(SWEET + name for name in ("note", "curator-note", "incomplete")),
    )
)
_ARK = re.compile(r"(?:https?://[^/]+/)?ark:/[0-9]+/([0-9A-Fa-f]{4})-(\w+)-\w+(?:\.[0-9]+)?")
_DASCH = uuid.uuid5(uuid.NAMESPACE_URL, "https://dasch.swiss")

_Pairs = dict[str, list[tuple[Element, IncomingValue]]]


def read_records(source: Source) -> Iterator[IncomingRecord | Remark]:
    elements = top_elements(source.path)
    header = Header(source, next(elements))
    reader = _RecordElements(header)
    for element in elements:
        tag = local(element)
        if tag == "resource" or tag in _BUILT_IN:
            yield reader.read(element)
        elif tag in _DEFINITIONS:
            header.define(element)
        else:
            header.unknown(element, ("resource", *_BUILT_IN, *_DEFINITIONS))
        yield from header.remarks
        header.remarks.clear()
    yield from header.remarks


class _RecordElements:
    def __init__(self, header: Header) -> None:
        self._header = header
        self._schema = header.schema
        self._values = ValueElements(header, self.read)

    def read(self, element: Element) -> IncomingRecord:
        header, get = self._header, element.get
        header.check_attributes(element, _ATTRIBUTES)
        key = _BUILT_IN.get(local(element)) or (
            get("restype", "").strip() and header.class_key(self._name(element, "restype"))
        )
        holder = self._schema.classes.get(key)
        pairs: _Pairs = {}
        placeholder = False
        for child in element:
            tag = local(child)
            if tag in _PROPERTIES:
                self._property(child, _PROPERTIES[tag], holder, pairs)
            elif tag in _FILES or tag == "placeholder-file":
                placeholder |= not self._file(child, holder, pairs)
            elif tag in _OF_SEGMENTS:
                name = f"is{key}Of" if tag == "isSegmentOf" and key in _BUILT_IN.values() else tag
                value = self._values.read(child, _OF_SEGMENTS[tag], self._field(holder, name))
                pairs.setdefault(name, []).append((child, value))
            else:
                header.unknown(child, (*_PROPERTIES, *_FILES, *_OF_SEGMENTS))
        self._check_no_text(element)
        ark = get("ark", "").strip()
        return IncomingRecord(
            place_of(element),
            key,
            get("label", ""),
            {name: in_order(header, each) for name, each in pairs.items()},
            id=get("id") or get("unique_id") or "",
            iri=get("iri", "").strip() or (ark and self._iri_of(element, ark)),
            ark=ark,
            created_at=self._created(element),
            restricted=header.hidden(element),
            note=self._note(element),
            curator_note=get(SWEET + "curator-note"),
            incomplete=placeholder or get(SWEET + "incomplete", "").strip().lower() in ("true", "1"),
        )

    def _name(self, element: Element, attribute: str) -> str:
        """Of a class or a property. A model may have names that DSP would not take."""
        name: str = element.get(attribute, "").strip()
        if " " in name and not (
            self._header.class_key(name) in self._schema.classes
            or self._header.property_key(name, None) in self._schema.properties
        ):
            self._header.error(element, _('The name "{name}" cannot contain spaces.').format(name=name[:200]))
        return name

    def _field(self, holder: SchemaClass | None, key: str) -> Field | None:
        """For a property that the class lacks, the field that it would be."""
        if (prop := self._schema.properties.get(key)) is None:
            return None
        return (holder and holder.fields_by_property.get(prop.id)) or Field(prop, 0, None)

    def _property(self, element: Element, tag: str, holder: SchemaClass | None, pairs: _Pairs) -> None:
        header = self._header
        header.check_attributes(element, ("name", "list") if tag == "list" else ("name",))
        if not (name := self._name(element, "name")):
            header.error(element, _('<{element}> needs the attribute "name".').format(element=local(element)))
        if not len(element):
            header.warn(element, _("<{element}> holds no value.").format(element=local(element)))
        self._check_no_text(element)
        key = header.property_key(name, holder)
        field = self._field(holder, key)
        doubt = self._other_list(element, field) if tag == "list" else ""
        for child in element:
            if (own := local(child)) not in VALUE_TAGS:
                header.unknown(child, (tag,))
            value = self._values.read(child, own if own in VALUE_TAGS else tag, field, doubt)
            if holder is None and value.fault:
                header.error(child, value.fault)
            pairs.setdefault(key, []).append((child, value))

    def _check_no_text(self, element: Element) -> None:
        """Stray marks between elements occur in real files. Words would be lost."""
        for text in (element.text, *(child.tail for child in element)):
            if text and not text.isspace() and re.search(r"\w", text):
                message = _('The text "{text}" stands outside any value element.')
                self._header.error(element, message.format(text=" ".join(text.split())[:80]))

    def _other_list(self, element: Element, field: Field | None) -> str:
        named = element.get("list")
        lists = [self._schema.lists.by_iri[iri] for iri in field.prop.definition.range_lists] if field else []
        if (
            named is None
            or not lists
            or any(named in (each.definition.name, each.definition.iri) for each in lists)
        ):
            return ""
        message = _('The file names the list "{name}", but the property has {own}.')
        return message.format(name=named[:80], own=", ".join(f'"{each.definition.name}"' for each in lists))

    def _file(self, element: Element, holder: SchemaClass | None, pairs: _Pairs) -> bool:
        """Whether there is a file, and not only a placeholder."""
        fields = (
            field for field in (holder.fields if holder else ()) if field.prop.definition.value_type == "file"
        )
        key = next((field.prop.key for field in fields), "hasFileValue")
        if any(local(each) == "placeholder-file" for each in (element, *element)):
            self._header.warn(
                element, _("This is only a placeholder, so the record is incomplete until it has a file.")
            )
            pairs.setdefault(key, [])
            return False
        pairs.setdefault(key, []).append((element, self._values.file(element)))
        return True

    def _note(self, element: Element) -> str | None:
        """A record has no field for its own authors, and their names are not to be lost."""
        note: str | None = element.get(SWEET + "note")
        if note is None and (authors := self._header.authors(element)):
            self._header.warn_once(element, _("The authorship of a record is kept in its note."))
            return _("Authorship: {names}").format(names="; ".join(authors))
        return note

    def _created(self, element: Element) -> datetime | None:
        if not (text := element.get("creation_date", "").strip()):
            return None
        try:
            return moment_of(text)
        except ValueError as error:
            self._header.error(element, str(error))
            return None

    def _iri_of(self, element: Element, ark: str) -> str:
        """The IRI to which DSP's resolver leads an ARK from SALSAH."""
        if match := _ARK.fullmatch(ark):
            name = base64.urlsafe_b64encode(uuid.uuid5(_DASCH, match[2]).bytes).decode().rstrip("=")
            return f"{DATA}{match[1].upper()}/{name}"
        message = _('"{ark}" is not an ARK of the form ark:/72163/080c-779b9990a0c3f-6e.')
        self._header.error(element, message.format(ark=ark[:200]))
        return ""
