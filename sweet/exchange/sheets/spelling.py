"""Values as the text of cells: readable where that loses nothing, and always such that it reads back."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress

import standoff
from ontology.dates import Calendar
from ontology.lists import Term
from ontology.schema import Field, Schema
from ontology.values import VALUE_TYPES, Context, Data, InvalidValueError
from ontology.values.credit import license_of
from ontology.values.date import period_of
from sweet.exchange.sheets.names import Own, heading_for, takes_file
from sweet.exchange.sheets.notation import is_html, is_xml, with_id
from sweet.resources.models import Value
from sweet.resources.queries import Record

Slot = tuple[str, str]
"""What a column holds: the key of a property or one of `Own`, and a language."""


class Speller:
    def __init__(self, schema: Schema) -> None:
        self._context = Context(schema.lists)
        self._terms: dict[tuple[tuple[str, ...], str], str] = {}

    def slots(self, record: Record) -> dict[Slot, list[str]]:
        found: dict[Slot, list[str]] = defaultdict(list)
        for field, values in record.values.items():
            for value in values:
                found[field.prop.key, value.language].append(self.value(record, field, value))
        return found | {(own, ""): names for own, names in credit_of(record).items() if names}

    def value(self, record: Record, field: Field, value: Value) -> str:
        data, kind = value.data, VALUE_TYPES[value.type]
        if value.uuid in record.embedded:
            return json.dumps(self._embedded(record.embedded[value.uuid]), ensure_ascii=False)
        if target_id := kind.link_target(data):
            target = record.context.targets.get(target_id)
            return with_id((target.label or "") if target else "", target_id)
        if node := kind.list_node(data):
            return self.term(field, self._context.lists.terms[node])
        match value.type:
            case "richtext":
                return _simple_text(data) or str(kind.canonical(data, record.context))
            case "date":
                return _date(data)
            case "boolean":
                return "true" if data["boolean"] else "false"
            case "geoname" if data.get("name"):
                return with_id(data["name"], data["id"])
            case "file":
                return kind.display(data, record.context)
        return str(kind.canonical(data, record.context))

    def term(self, field: Field, term: Term) -> str:
        """The first of label, path, name and IRI that leads to this term alone."""
        key = field.prop.definition.range_lists, term.iri
        if key not in self._terms:
            spellings = (
                each for each in (term.label, term.path, term.name) if self._leads(each, field, term)
            )
            self._terms[key] = next(spellings, term.iri)
        return self._terms[key]

    def _leads(self, text: str, field: Field, term: Term) -> bool:
        with suppress(InvalidValueError):
            found = VALUE_TYPES["list"].parse(text.strip(), field.prop.definition, self._context)
            return bool(found["node"] == term.iri)
        return False

    def _embedded(self, record: Record) -> dict[str, object]:
        parts: dict[str, list[object]] = defaultdict(list)
        for field, values in record.values.items():
            for value in values:
                inner = record.embedded.get(value.uuid)
                spelt = self._embedded(inner) if inner else self.value(record, field, value)
                parts[heading_for(field.prop.key, value.language)].append(spelt)
        own: dict[str, object] = {Own.CLASS: record.resource_class.key, Own.LABEL: record.resource.label}
        return {**own, **{name: each[0] if len(each) == 1 else each for name, each in parts.items()}}


def files_of(record: Record) -> Iterator[tuple[Field, Value]]:
    return ((field, each) for field, values in record.values.items() if takes_file(field) for each in values)


def credit_of(record: Record) -> Mapping[Own, list[str]]:
    data: Data = next((value.data for _field, value in files_of(record)), {})
    return {
        Own.LICENSE: [license_of(data["license"]).label] if data.get("license") else [],
        Own.COPYRIGHT_HOLDER: [data["copyright_holder"]] if data.get("copyright_holder") else [],
        Own.AUTHORSHIP: data.get("authorship", []),
    }


def _simple_text(data: Data) -> str:
    """The words alone, if there is no more to the text than one paragraph with line breaks."""
    tags = [tag for tag in standoff.Text.from_json(data).tags[1:] if tag.name != "br"]
    if len(tags) > 1 or any(tag.name != "p" or tag.attributes for tag in tags):
        return ""
    text = standoff.stored_plain_text(data)
    return "" if is_xml(text) or is_html(text) else text


def _date(data: Data) -> str:
    period = period_of(data)
    if period.calendar is not Calendar.GREGORIAN or period.start.year < 1000:
        return period.display
    ends = dict.fromkeys("-".join(f"{part:02}" for part in data[end]) for end in ("start", "end"))
    return " to ".join(ends)
