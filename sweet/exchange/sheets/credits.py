"""Adds a row's licence, copyright holder and authors to its file."""

from collections.abc import Mapping, Sequence

from ontology.schema import SchemaClass
from ontology.texts import fold
from ontology.values.credit import enabled_licenses, license_of
from sweet.exchange.importing.incoming import IncomingValue, Media
from sweet.exchange.sheets.layout import Layout
from sweet.exchange.sheets.lines import Line
from sweet.exchange.sheets.names import CREDIT, Own, takes_file
from sweet.exchange.sheets.spelling import credit_of, files_of
from sweet.resources.queries import Record

Values = Mapping[str, Sequence[IncomingValue]]


def with_credit(
    layout: Layout, line: Line, resource_class: SchemaClass, record: Record | None, values: Values
) -> Values:
    written = {own: [line.text(own)] if own in line.own else [] for own in CREDIT if own in layout.own}
    if Own.AUTHORSHIP in written:
        columns = (column for column in layout.columns if column.own is Own.AUTHORSHIP)
        written[Own.AUTHORSHIP] = [
            piece.text for column in columns for piece in line.pieces.get(column.index, ())
        ]
    field = next(filter(takes_file, resource_class.fields), None)
    if not (written and field):
        return values
    stored = credit_of(record) if record else {}
    credit = _credit(resource_class, {**stored, **written})
    given = values.get(field.prop.key)
    if given is None and record and credit != _credit(resource_class, stored):
        place = layout.place(line.row.number, layout.own[next(iter(written))])
        given = [
            IncomingValue(place, value.data.get("iiif") or value.data["internal_filename"], uuid=value.uuid)
            for _field, value in files_of(record)
        ]
    if not given:
        return values
    return {**values, field.prop.key: [_credited(each, credit) for each in given]}


def _credit(resource_class: SchemaClass, parts: Mapping[Own, list[str]]) -> dict[str, object]:
    iris = enabled_licenses(resource_class.schema.definition.legal)
    licenses = {fold(name): iri for iri in iris for name in (license_of(iri).label, iri.rpartition("/")[2])}
    credit: dict[str, object] = {
        CREDIT[own]: each if own is Own.AUTHORSHIP else each[0] for own, each in parts.items() if each
    }
    for name in parts.get(Own.LICENSE, ()):
        credit["license"] = licenses.get(fold(name), name)
    return credit


def _credited(given: IncomingValue, credit: Mapping[str, object]) -> IncomingValue:
    if given.fault or given.unchanged:
        return given
    if isinstance(given.value, Media):
        return given._replace(value=given.value._replace(credit=credit))
    return given._replace(value={"file": given.value, **credit})
