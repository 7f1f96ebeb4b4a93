"""Text with markup, stored as a string with standoff tags. Its links to records hold their ids."""

import json
from collections.abc import Iterator, Mapping

from django.utils.translation import gettext as _
from pyoxigraph import Literal, NamedNode, Triple

import standoff
from ontology.definition import PropertyDefinition
from ontology.iris import RDF, derived_id
from ontology.values.base import Context, Data, InvalidValueError, ValueNode, ValueType
from ontology.values.triples import kb, typed, value_triples
from standoff import STANDARD, Role, Tag, Text

_TYPE = NamedNode(RDF + "type")


class RichText(ValueType):
    name = "richtext"
    knora_class = "TextValue"
    gui_elements = ("Richtext",)
    has_language = True

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        try:
            text = _read(given)
        except standoff.StandoffError as error:
            raise InvalidValueError(str(error)) from None
        if standoff.is_empty(text):
            raise InvalidValueError(_("This is empty. Give a text."))
        return text.to_json()

    def canonical(self, data: Data, context: Context) -> str:
        return standoff.to_xml(_with_iris(Text.from_json(data), context))

    def display(self, data: Data, context: Context) -> str:
        return standoff.stored_plain_text(data)

    def search_text(self, data: Data, context: Context) -> str:
        return standoff.search_text(Text.from_json(data))

    def identity(self, data: Data) -> object:
        return json.dumps(data, sort_keys=True)

    def references(self, data: Data) -> tuple[str, ...]:
        return standoff.link_targets(Text.from_json(data))

    def retarget(self, data: Data, targets: Mapping[str, str]) -> Data:
        return standoff.retarget(Text.from_json(data), targets).to_json()

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        """The value and its tags. `hasStandoffLinkTo` counts across a record's values, so it is not here."""
        text = _with_iris(Text.from_json(data), context)
        yield from value_triples(
            node,
            self.knora_class,
            text.string,
            hasTextValueType=kb("FormattedText"),
            valueHasMapping=NamedNode(STANDARD.iri),
            valueHasMaxStandoffStartIndex=typed(len(text.tags) - 1, "integer"),
        )
        yield from _standoff_triples(text, node.iri, {target.iri for target in context.targets.values()})

    def plain(self, data: Data, language: str, context: Context) -> Literal:
        text = Text.from_json(data)
        notes = (f"[{n}] {standoff.plain_text(note)}" for n, note in enumerate(standoff.footnotes(text), 1))
        return Literal("\n".join([standoff.plain_text(text), *notes]), language=language or None)


def _read(given: object) -> Text:
    if isinstance(given, dict) and given.keys() == {"html"} and isinstance(given["html"], str):
        return standoff.from_html(given["html"])
    if not isinstance(given, str):
        raise InvalidValueError(_('Give plain text, XML such as <text>…</text>, or {"html": "…"}.'))
    if given.lstrip("\ufeff \t\r\n").startswith("<"):
        return standoff.from_xml(given.lstrip("\ufeff \t\r\n"), clean=True)
    return standoff.from_plain(given)


def _with_iris(text: Text, context: Context) -> Text:
    known = (target for target in standoff.link_targets(text) if target in context.targets)
    return standoff.retarget(text, {target: context.targets[target].iri for target in known})


def _standoff_triples(text: Text, value: NamedNode, records: set[str]) -> Iterator[Triple]:
    nodes = [NamedNode(f"{value.value}/standoff/{index}") for index in range(len(text.tags))]
    places = {t.attributes["id"]: n for t, n in zip(text.tags, nodes, strict=True) if "id" in t.attributes}
    for index, (tag, (start, end)) in enumerate(zip(text.tags, text.utf16_spans(), strict=True)):
        node = nodes[index]
        yield Triple(value, kb("valueHasStandoff"), node)
        yield Triple(node, kb("standoffTagHasStart"), typed(start, "integer"))
        yield Triple(node, kb("standoffTagHasEnd"), typed(end, "integer"))
        yield Triple(node, kb("standoffTagHasStartIndex"), typed(index, "integer"))
        yield Triple(node, kb("standoffTagHasUUID"), Literal(derived_id(value.value, index)))
        if index:
            yield Triple(node, kb("standoffTagHasStartParent"), nodes[tag.parent])
        if "id" in tag.attributes:
            yield Triple(node, kb("standoffTagHasOriginalXMLID"), Literal(tag.attributes["id"]))
        yield from _meaning(tag, node, places, records)


def _meaning(
    tag: Tag, node: NamedNode, places: Mapping[str, NamedNode], records: set[str]
) -> Iterator[Triple]:
    """A tag's class and its attribute. A link to a record that the context lacks is a tag without meaning."""
    element = STANDARD[tag.name]
    if element.role is Role.RECORD_LINK and tag.attributes["href"] not in records:
        yield Triple(node, _TYPE, kb("StandoffTag"))
        return
    yield Triple(node, _TYPE, NamedNode(element.rdf_class))
    if element.attribute is None or element.attribute.name not in tag.attributes:
        return
    given = tag.attributes[element.attribute.name]
    term: NamedNode | Literal
    match element.role:
        case Role.RECORD_LINK:
            term = NamedNode(given)
        case Role.INTERNAL_LINK:
            term = places[given[1:]]
        case Role.WEB_LINK:
            term = typed(standoff.as_uri(given), "anyURI")
        case _:
            term = Literal(given)
    yield Triple(node, NamedNode(element.attribute.rdf_property), term)
