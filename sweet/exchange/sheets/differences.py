"""Which parts of a record a row changes, and which have changed since the row was exported."""

from django.utils.translation import gettext as _

from ontology.schema import Schema
from sweet.exchange.importing.incoming import IncomingRecord
from sweet.exchange.sheets.names import OWN, Own
from sweet.resources.queries import Record


def labels_of(schema: Schema, keys: set[str]) -> str:
    def label(key: str) -> str:
        return (
            Own(key).label if key in OWN else _("Notes") if key == "notes" else schema.properties[key].label
        )

    return ", ".join(sorted(map(label, keys)))


def touched(record: IncomingRecord, stored: Record) -> set[str]:
    own = {
        Own.LABEL: record.label not in (None, stored.resource.label),
        Own.CLASS: record.class_key != stored.resource_class.key,
        Own.RESTRICTED: record.restricted not in (None, stored.resource.restricted),
    }
    return {*record.values, *(key for key, differs in own.items() if differs)}


def differences(then: Record, now: Record) -> set[str]:
    before, after = (_held(then), _held(now)) if then is not now else ({}, {})
    return {key for key in before.keys() | after.keys() if before.get(key) != after.get(key)}


def _held(record: Record) -> dict[str, object]:
    values: dict[str, object] = {
        field.prop.key: [
            (
                each.data,
                each.language,
                each.comment,
                each.private,
                (inner := record.embedded.get(each.uuid)) and _held(inner),
            )
            for each in stored
        ]
        for field, stored in record.values.items()
    }
    resource = record.resource
    restricted = resource.restricted and not record.resource_class.embedded
    own: dict[str, object] = {
        Own.LABEL: resource.label,
        Own.CLASS: record.resource_class.key,
        Own.RESTRICTED: restricted,
    }
    return {**values, **own, "notes": (record.note, record.curator_note)}
