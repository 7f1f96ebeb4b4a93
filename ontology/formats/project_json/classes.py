"""Class definitions and their cardinalities."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace

from django.utils.translation import gettext as _

from ontology import builtins
from ontology.definition import CardinalityDefinition, ClassDefinition
from ontology.formats.project_json import variants
from ontology.formats.project_json.element import Element, Fields
from ontology.formats.project_json.properties import read_parents
from ontology.formats.project_json.references import Scope

KEYS = ("name", "labels|label", "comments|comment", "super", "cardinalities", "properties")

_SPELLINGS = {**builtins.SPELT_CARDINALITIES, "1-1": (1, 1)}


def read_class(
    fields: Fields,
    owner: tuple[str, str],
    scope: Scope,
    extras: Fields | None,
    inline: Iterable[Fields],
    links: Collection[str],
) -> ClassDefinition:
    """`inline` are the properties that the class holds in the oldest form; `links` the IRIs of all links."""
    ontology, name = owner
    place = fields.element.path
    scope.places[place, "name", ""] = fields["name"].path
    entries = [
        item.fields("propname|name", "cardinality", "gui_order") for item in fields["cardinalities"].objects()
    ]
    named = [(each["name"], each) for each in inline] + [(each["propname"], each) for each in entries]
    cardinalities: dict[CardinalityDefinition, None] = {}
    for reference, entry in named:
        if cardinality := _cardinality(entry, _property(reference, ontology, scope, links)):
            if cardinality in cardinalities:
                entry.element.warn(_("This cardinality is given twice."))
            cardinalities.setdefault(cardinality)

    def flag(key: str, default: bool = False) -> bool:
        return extras[key].flag(default) if extras else default

    return ClassDefinition(
        iri=scope.iri(ontology, name),
        ontology=ontology,
        name=name,
        labels=fields.labels(name),
        comments=fields["comments"].texts(),
        place=place,
        parents=read_parents(fields["super"], "class", owner, place, scope, builtins.RESOURCE),
        cardinalities=tuple(
            _with_extras(cardinalities, extras["cardinalities"], ontology, scope) if extras else cardinalities
        ),
        abstract=flag("abstract"),
        embedded=flag("embedded"),
        provider=flag("provider"),
        primary=flag("primary", not flag("abstract") and not flag("embedded")),
    )


def _property(element: Element, ontology: str, scope: Scope, links: Collection[str]) -> str | None:
    text = element.text()
    # Under the old key "name", a bare name is the project's own before it is a built-in's.
    if element.path.endswith(".name") and text in scope.ontologies[ontology]["property"]:
        return scope.iri(ontology, text)
    is_twin = text.endswith("Value") and scope.find(text.removesuffix("Value"), "property", ontology) in links
    if is_twin and not scope.find(text, "property", ontology):
        message = _('"{name}" is the twin of a link property, which needs no cardinality. It is ignored.')
        element.warn(message.format(name=text[:200]))
        return None
    return scope.resolve(element, "property", ontology)


def _cardinality(fields: Fields, prop: str | None) -> CardinalityDefinition | None:
    given = fields["cardinality"].required_text()
    spelt = re.sub(r"\.\.|[‐-―−]", "-", "".join(given.lower().split())).replace("*", "n")
    if given and spelt not in _SPELLINGS:
        message = _('A cardinality is "1", "0-1", "1-n" or "0-n", not "{given}".')
        fields["cardinality"].error(message.format(given=given[:80]))
    order = fields["gui_order"].count()
    if not prop or spelt not in _SPELLINGS:
        return None
    low, high = _SPELLINGS[spelt]
    return CardinalityDefinition(property=prop, min=low, max=high, order=order, place=fields.element.path)


def _with_extras(
    cardinalities: Iterable[CardinalityDefinition], element: Element, ontology: str, scope: Scope
) -> list[CardinalityDefinition]:
    found = list(cardinalities)
    positions = {each.property: position for position, each in enumerate(found)}
    for name, member in element.entries().items():
        fields = variants.read_field(member)
        iri = scope.resolve(replace(member, value=name), "property", ontology)
        if iri in positions:
            found[positions[iri]] = variants.with_extras(found[positions[iri]], fields, ontology, scope)
        elif iri:
            member.error(_('Give the class a cardinality for "{name}" first.').format(name=name[:200]))
    return found
