"""Reads the value nodes of the `knora` profile."""

import re
from collections.abc import Sequence

from django.utils.translation import gettext as _

from ontology.dates import Calendar, Date, Period
from ontology.iris import KB
from ontology.schema import Schema
from ontology.values import VALUE_TYPES, InvalidValueError
from sweet.exchange.importing.incoming import IncomingValue, Media, Place
from sweet.exchange.importing.rdf.markup import markup_of
from sweet.exchange.importing.rdf.plain import number
from sweet.exchange.importing.rdf.store import Node, Store
from sweet.exchange.importing.spelling import no_formatting, unformatted

# The predicate that holds each simple kind of value.
_CONTENT = {
    "IntValue": "valueHasInteger",
    "DecimalValue": "valueHasDecimal",
    "BooleanValue": "valueHasBoolean",
    "TimeValue": "valueHasTimeStamp",
    "UriValue": "valueHasUri",
    "ColorValue": "valueHasColor",
    "GeomValue": "valueHasGeometry",
    "GeonameValue": "valueHasGeonameCode",
    "RegionPreviewValue": "isRegionPreviewOf",
}
_PRECISIONS = {"YEAR": 1, "MONTH": 2, "DAY": 3}
_FOR_EVERYONE = re.compile(r"(?:^|\|)\s*(?:V|M|D|CR) [^|]*UnknownUser")


def kind_of(node: Node) -> str:
    """The name of a value node's class, or nothing for any other node."""
    return next(
        (each.removeprefix(KB) for each in node.types if each.startswith(KB) and each.endswith("Value")), ""
    )


def is_deleted(node: Node) -> bool:
    return node.flag(KB + "isDeleted")


def is_hidden(node: Node) -> bool | None:
    """From the public. None where no permissions are given."""
    permissions = node.kb("hasPermissions")
    return not _FOR_EVERYONE.search(permissions) if permissions else None


def order_of(node: Node) -> float:
    order = node.kb("valueHasOrder")
    return int(order) if order.isascii() and order.isdigit() and len(order) < 20 else float("inf")


def marked(place: Place, value: object, node: Node) -> IncomingValue:
    """With what any value node may say."""
    language, comment = node.kb("valueHasLanguage"), node.kb("valueHasComment")
    return IncomingValue(place, value, "", language, comment, is_hidden(node), node.kb("valueHasUUID"))


def read_value(store: Store, schema: Schema, place: Place, node: Node, types: Sequence[str]) -> IncomingValue:
    """`types` are the value types of the property."""
    kind = kind_of(node)
    given = marked(place, node.kb("valueHasString"), node)
    wanted = dict.fromkeys(VALUE_TYPES[name].knora_class for name in types)
    if wanted and not any(kind.endswith(each) for each in wanted):
        message = _("This is a {given}, but the property takes a {wanted}.")
        given = given._replace(doubt=message.format(given=kind, wanted=", ".join(wanted)))
    try:
        if kind == "TextValue":
            return _text(store, given, node, types)
        return given._replace(value=_content(store, schema, kind, node) or given.value)
    except InvalidValueError as error:
        return given._replace(fault=str(error))
    except (ValueError, KeyError, IndexError):
        return given._replace(
            fault=_("The parts of this {kind} are missing or do not fit together.").format(kind=kind)
        )


def _content(store: Store, schema: Schema, kind: str, node: Node) -> object:
    if kind.endswith("FileValue"):
        return _file(node)
    if kind == "DateValue":
        calendar = Calendar(node.kb("valueHasCalendar"))
        return Period(calendar, _date(calendar, node, "Start"), _date(calendar, node, "End")).canonical
    if kind == "IntervalValue":
        return {side.lower(): number(node.kb(f"valueHasInterval{side}")) for side in ("Start", "End")}
    if kind == "ExternalResValue":
        return {
            "provider": node.kb("extResProvider"),
            "id": node.kb("extResId"),
            "access": node.kb("extResAccessInfo"),
        }
    if kind == "ListValue":
        iri = node.kb("valueHasListNode")
        return iri if iri in schema.node_ids else store.node(iri).kb("listNodeName") or iri
    content = node.kb(_CONTENT.get(kind, "valueHasString"))
    return number(content) if kind == "DecimalValue" else content


def _date(calendar: Calendar, node: Node, side: str) -> Date:
    year, *rest = calendar.day(int(node.kb(f"valueHas{side}JDN")))
    return Date(*[year - (year < 1), *rest][: _PRECISIONS[node.kb(f"valueHas{side}Precision")]])


def _file(node: Node) -> object:
    parts = {
        "license": node.kb("hasLicense"),
        "copyright_holder": node.kb("hasCopyrightHolder"),
        "authorship": [term.value for term in node.get(KB + "hasAuthorship", ())],
    }
    credit = {name: part for name, part in parts.items() if part}
    if address := node.kb("externalUrl"):
        return {"file": address, **credit}
    return Media(node.kb("internalFilename"), credit, node.kb("originalFilename"))


def _text(store: Store, given: IncomingValue, node: Node, types: Sequence[str]) -> IncomingValue:
    if KB + "valueHasStandoff" not in node:
        return given._replace(value=unformatted(str(given.value), types))
    markup = markup_of(store, node)
    if markup.dropped:
        message = _("Markup that the standard mapping lacks is left out, and its text kept: {tags}.")
        given = given._replace(doubt=message.format(tags=", ".join(sorted(markup.dropped))))
    if "richtext" in types:
        return given._replace(value=markup.xml)
    if markup.formatted:
        return given._replace(value=markup.xml, type="richtext", fault=no_formatting())
    return given
