"""Plain words for the parts of a model and for what they hold."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from ontology import builtins
from ontology.definition import (
    ClassDefinition,
    ListDefinition,
    Named,
    OntologyDefinition,
    ProjectDefinition,
    PropertyDefinition,
)
from ontology.editing.references import abbreviated
from ontology.texts import pick

_SHOWN_CHARACTERS = 120
_SHOWN_ITEMS = 8
_ASPECTS = {
    "shortcode": gettext_noop("the shortcode"),
    "shortname": gettext_noop("the shortname"),
    "longname": gettext_noop("the name"),
    "descriptions": gettext_noop("the description"),
    "keywords": gettext_noop("the list of keywords"),
    "prefixes": gettext_noop("the list of prefixes"),
    "legal": gettext_noop("the default for rights"),
    "public": gettext_noop("“public”"),
    "profile": gettext_noop("the RDF profile"),
    "iri_base": gettext_noop("the IRI base"),
    "iri": gettext_noop("the IRI"),
    "name": gettext_noop("the name"),
    "labels": gettext_noop("the label"),
    "comments": gettext_noop("the description"),
    "aliases": gettext_noop("the list of alternative labels"),
    "retired": gettext_noop("“retired”"),
    "ontology": gettext_noop("the ontology"),
    "parents": gettext_noop("the list of parents"),
    "parent": gettext_noop("the parent"),
    "children": gettext_noop("the order of the terms below it"),
    "abstract": gettext_noop("“abstract”"),
    "primary": gettext_noop("“shown in the side panel”"),
    "provider": gettext_noop("“provider”"),
    "embedded": gettext_noop("“embedded”"),
    "restricted": gettext_noop("“new records are restricted”"),
    "limited_view": gettext_noop("“files are kept from the public”"),
    "type": gettext_noop("the type"),
    "widget": gettext_noop("the widget"),
    "subject": gettext_noop("the class that may have it"),
    "private": gettext_noop("“private”"),
    "provider_link": gettext_noop("“link to the provider”"),
    "constraints": gettext_noop("the rule for values"),
    "bounds": gettext_noop("the number of values"),
    "order": gettext_noop("the place in the form"),
    "hidden": gettext_noop("“hidden”"),
    "group": gettext_noop("the heading"),
}
_TYPES = {
    "text": gettext_noop("text"),
    "richtext": gettext_noop("formatted text"),
    "integer": gettext_noop("whole number"),
    "decimal": gettext_noop("decimal number"),
    "boolean": gettext_noop("yes or no"),
    "date": gettext_noop("date"),
    "time": gettext_noop("date with time of day"),
    "uri": gettext_noop("web address"),
    "color": gettext_noop("colour"),
    "geoname": gettext_noop("place"),
    "geometry": gettext_noop("shape on an image"),
    "interval": gettext_noop("start and end in a recording"),
    "region-preview": gettext_noop("preview of an image region"),
    "file": gettext_noop("file"),
    "external": gettext_noop("external resource"),
}


def aspect_name(aspect: str, key: str = "") -> str:
    name = _(_ASPECTS.get(aspect, aspect))
    return f"{name} ({key})" if key else name


def plain_value(value: object) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, int):
        return str(value)
    if not value:
        return _("none")
    if isinstance(value, Mapping):
        return _listed(map(plain_value, value.values()))
    if isinstance(value, tuple | list):
        return _listed(map(plain_value, value))
    text = " ".join(str(value).split())
    return f'"{text[:_SHOWN_CHARACTERS]}…"' if len(text) > _SHOWN_CHARACTERS else f'"{text}"'


def bounds_of(low: int, high: int | None) -> str:
    if high is None:
        return _("at least {min}").format(min=low) if low else _("any number")
    if low == high:
        return _("exactly {min}").format(min=low)
    return (_("{min} to {max}") if low else _("at most {max}")).format(min=low, max=high)


class Words:
    """Knows the parts of several models. Of two with one IRI, that of the later model is named."""

    def __init__(self, *models: ProjectDefinition) -> None:
        self._model = models[-1]
        self._parts: dict[str, Named] = {each.iri: each for each in (*builtins.CLASSES, *builtins.PROPERTIES)}
        self._lists: dict[str, ListDefinition] = {}
        for model in models:
            parts = (*model.ontologies, *model.classes, *model.properties, *model.lists)
            self._parts |= {each.iri: each for each in parts}
            for root in model.lists:
                self._parts |= {node.iri: node for node in root.nodes}
                self._lists |= {node.iri: root for node in root.nodes}

    def label(self, iri: str) -> str:
        part = self._parts.get(iri)
        return pick(part.labels, part.name) if part else abbreviated(self._model, iri)

    def labels(self, iris: Iterable[str]) -> str:
        return plain_value([self.label(iri) for iri in iris])

    def subject(self, *iris: str) -> str:
        """A part, a class's field for a class and a property, or with no IRI the project."""
        if not iris:
            return _("Project")
        if len(iris) > 1:
            return _('Field "{field}" of "{owner}"').format(
                field=self.label(iris[1]), owner=self.label(iris[0])
            )
        if root := self._lists.get(iris[0]):
            return _('Term "{term}" in "{list}"').format(term=self.label(iris[0]), list=self.label(root.iri))
        kinds = {
            OntologyDefinition: _('Ontology "{label}"'),
            ClassDefinition: _('Class "{label}"'),
            PropertyDefinition: _('Property "{label}"'),
        }
        return kinds.get(type(self._parts[iris[0]]), _('List "{label}"')).format(label=self.label(iris[0]))

    def type_of(self, prop: PropertyDefinition) -> str:
        return self.value("type", (prop.value_type, "", prop.range_classes, prop.range_lists))

    def value(self, aspect: str, value: Any) -> str:
        match aspect, value:
            case "bounds", (low, high):
                return bounds_of(low, high)
            case "type", (value_type, datatype, classes, lists):
                kinds = [_(_TYPES.get(value_type, value_type))] if value_type else []
                kinds += [f"({datatype.rpartition('#')[2]})"] if datatype else []
                ranges = [_("link to {classes}").format(classes=self.labels(classes))] if classes else []
                ranges += [_("term of {lists}").format(lists=self.labels(lists))] if lists else []
                return " ".join([*kinds, _(" or ").join(ranges)]).strip() or _("the property's own")
            case "widget", (element, attributes):
                told = ", ".join(f"{name} {each}" for name, each in (attributes or {}).items())
                return (element or _("the property's own")) + (f" ({told})" if told else "")
            case "parents" | "parent", iris:
                return self.labels(sorted(iris) if isinstance(iris, frozenset) else iris)
            case "subject" | "ontology", iri if iri:
                return self.labels([iri])
        return plain_value(value)


def _listed(texts: Iterable[str]) -> str:
    items = list(texts)
    first, more = ", ".join(items[:_SHOWN_ITEMS]), len(items) - _SHOWN_ITEMS
    return _("{items} and {count:,} more").format(items=first, count=more) if more > 0 else first
