"""Empty sheets for one class, to be filled in and imported."""

from collections.abc import Iterator
from dataclasses import replace

from ontology.schema import SchemaClass
from sweet.exchange.sheets.headings import field_heading, help_rows, own_heading
from sweet.exchange.sheets.names import CREDIT, Names, Own, takes_file
from sweet.exchange.sheets.spelling import Speller
from sweet.exchange.sheets.tables.cells import MAX_ROWS
from sweet.exchange.sheets.tables.csv_writer import csv_chunks
from sweet.exchange.sheets.tables.output import Heading
from sweet.exchange.sheets.tables.xlsx_writer import xlsx_chunks


def csv_template(resource_class: SchemaClass) -> Iterator[bytes]:
    return csv_chunks(_headings(resource_class, 0), ())


def xlsx_template(resource_class: SchemaClass) -> Iterator[bytes]:
    headings = _headings(resource_class, MAX_ROWS)
    return xlsx_chunks(resource_class.label, headings, (), help_rows(headings))


def _headings(resource_class: SchemaClass, longest_list: int) -> list[Heading]:
    schema = resource_class.schema
    names, speller = Names([resource_class, *resource_class.descendants]), Speller(schema)
    headings = [own_heading(schema, Own.ID), own_heading(schema, Own.LABEL)]
    for field in resource_class.fields:
        if field.required or not field.hidden:
            heading = field_heading(schema, speller, field, names.name_of(field), longest_list)
            headings.append(replace(heading, text=f"{heading.text} *") if field.required else heading)
    if any(map(takes_file, resource_class.fields)):
        headings += [own_heading(schema, own) for own in CREDIT]
    return headings
