"""The headings of templates and exports, with their drop-downs and their help."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from ontology.schema import Field, Schema
from ontology.values.credit import enabled_licenses, license_of
from sweet.exchange.sheets.names import Own
from sweet.exchange.sheets.notation import joined
from sweet.exchange.sheets.spelling import Speller
from sweet.exchange.sheets.tables.output import Heading
from sweet.resources.queries.criteria import terms_of

_WIDTHS = {"richtext": 50, "text": 30, "link": 36, "integer": 12, "decimal": 12, "boolean": 10}


def own_heading(schema: Schema, own: Own) -> Heading:
    licenses = [license_of(iri).label for iri in enabled_licenses(schema.definition.legal)]
    helps = {
        Own.ID: _("Optional. Other rows link to the record by it, and a later import updates the record."),
        Own.LABEL: _("Required. The name under which the record is listed."),
        Own.CLASS: _("The type of the record."),
        Own.VERSION: _("Leave this as it is. It shows which cells you have changed."),
        Own.STATE: _("For information. An import does not change it."),
        Own.RESTRICTED: _("Whether only members may see the record: true or false."),
        Own.AUTHORSHIP: _("Separate several values with |."),
    }
    choices = {Own.LICENSE: licenses, Own.RESTRICTED: ["true", "false"]}.get(own, [])
    width = {Own.LABEL: 36, Own.ID: 26}.get(own, 18)
    return Heading(own.value, width, own is Own.VERSION, own is Own.LABEL, helps.get(own, ""), choices, True)


def field_heading(schema: Schema, speller: Speller, field: Field, text: str, longest_list: int) -> Heading:
    types = field.prop.definition.value_types
    size = sum(len(schema.lists.by_iri[iri].terms) for iri in field.prop.definition.range_lists)
    terms = list(terms_of(schema, field.prop).values()) if size <= longest_list else []
    choices = [joined([speller.term(field, term)]) for term in terms if not term.definition.retired]
    sentences = [
        _("Required.") if field.required else "",
        *(_how(schema, field, name) for name in types),
        _("Separate several values with |.") if field.repeatable else "",
        field.prop.comment,
    ]
    return Heading(
        text,
        width=max(min(len(text) + 3, 40), *(_WIDTHS.get(name, 20) for name in (*types, "integer"))),
        numeric=types in (("integer",), ("decimal",)) and not field.repeatable,
        required=field.required,
        help=" ".join(filter(None, sentences)),
        choices=["true", "false"] if types == ("boolean",) else choices,
        only_choices=len(types) == 1 and not field.repeatable,
    )


def help_rows(headings: Sequence[Heading]) -> list[tuple[str, str]]:
    return [
        (_("Column"), _("What to write")),
        *((heading.text, heading.help[:30_000]) for heading in headings if heading.help),
        ("", ""),
        (_("Rows"), _("Each row is one record. Columns can be removed, or put in another order.")),
        (_("A bar in a text"), _("Write \\| for a bar that does not separate values.")),
        (_("Languages"), _("For texts in a language, add a column with its code, such as Title@de.")),
    ]


def _how(schema: Schema, field: Field, value_type: str) -> str:
    classes = ", ".join(schema.classes_by_iri[iri].label for iri in field.prop.definition.range_classes)
    return {
        "text": _("Text."),
        "richtext": _("Text, plain or with markup such as <em>…</em>."),
        "integer": _("A whole number."),
        "decimal": _("A number, such as 1.5."),
        "boolean": _("True or false."),
        "date": _("A date or a period: 1850, 1850-03-04, 4 October 1582 Julian, 1925 to 1927."),
        "time": _("A day and a time: 2020-01-02 15:04+01:00."),
        "interval": _("A start and an end, in seconds: 1.5 - 3."),
        "uri": _("An address, such as https://example.org/page."),
        "color": _("A colour, such as #ff8800."),
        "geoname": _("The number of a place at geonames.org."),
        "list": _("A term from the list."),
        "link": _("The id or the label of a record: {types}.").format(types=classes),
        "region-preview": _("The id or the label of a region."),
        "file": _("The path of a file that is beside this one, or in one zip with it."),
    }.get(value_type, _("A JSON object."))
