"""The ontologies. All their names are declared first, since a definition may refer to any other."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from django.utils.translation import gettext as _

from ontology import builtins
from ontology.definition import ClassDefinition, OntologyDefinition, PropertyDefinition
from ontology.formats.project_json import classes, limits, properties
from ontology.formats.project_json.element import Element, Fields
from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.project_json.references import Kind, Scope
from ontology.iris import ontology_iri


@dataclass
class _Declared:
    owner: tuple[str, str]
    fields: Fields
    is_inline: bool = False
    inline: list[Fields] = field(default_factory=list)


class Ontologies:
    def __init__(self, element: Element, scope: Scope) -> None:
        self._scope = scope
        self._declared: dict[Kind, list[_Declared]] = {"class": [], "property": []}
        if not element.given:
            element.error(_("This is required."))
        self.definitions = tuple(filter(None, map(self._declare_ontology, element.objects())))

    def _declare_ontology(self, element: Element) -> OntologyDefinition | None:
        fields = element.fields("name", "labels|label", "comments|comment", "properties", "resources")
        if not (name := fields["name"].required_text()):
            return None
        self._scope.ontologies.setdefault(name, {"class": set(), "property": set()})
        self._scope.places[element.path, "name", ""] = fields["name"].path
        definitions = [item.fields(*properties.KEYS) for item in fields["properties"].objects()]
        for each in _without_twins(definitions):
            self._declare("property", name, each)
        for item in fields["resources"].objects():
            self._declare_class(name, item.fields(*classes.KEYS))
        return OntologyDefinition(
            iri=ontology_iri(self._scope.shortcode, name),
            name=name,
            labels=fields.labels(name),
            comments=fields["comments"].texts(),
            place=element.path,
        )

    def _declare_class(self, ontology: str, fields: Fields) -> None:
        if not (declared := self._declare("class", ontology, fields)):
            return
        items = fields["properties"].objects()
        declared.inline = [item.fields(*properties.KEYS, "cardinality", "gui_order") for item in items]
        for each in declared.inline:
            # With neither key, the entry only refers to a property.
            if (each["object"].given or each["super"].given) and (
                prop := self._declare("property", ontology, each)
            ):
                prop.is_inline = True

    def _declare(self, kind: Kind, ontology: str, fields: Fields) -> _Declared | None:
        if not (name := fields["name"].required_text()):
            return None
        name = name.removeprefix(f"{ontology}:").removeprefix(":") or name
        self._scope.declare(ontology, kind, name)
        self._declared[kind].append(declared := _Declared((ontology, name), fields))
        if len(self._declared[kind]) > limits.ENTITIES:
            message = _("A project file may define {limit:,} classes, and as many properties.")
            raise UnreadableError(message.format(limit=limits.ENTITIES), fields.element.path)
        return declared

    def read_properties(self, extras: dict[str, Fields]) -> tuple[PropertyDefinition, ...]:
        first: dict[str, PropertyDefinition] = {}
        found = []
        for declared in self._declared["property"]:
            iri = self._scope.iri(*declared.owner)
            was_valid = iri in first and iri not in self._scope.invalid
            prop = properties.read_property(
                declared.fields, declared.owner, self._scope, extras.get(iri), first
            )
            if was_valid:
                # A faulty second definition does not take the first with it.
                self._scope.invalid.discard(iri)
            if declared.is_inline and iri in first:
                _compare(first[iri], prop, declared.fields.element)
            else:
                found.append(prop)
                first.setdefault(iri, prop)
        return tuple(found)

    def read_classes(
        self, extras: dict[str, Fields], own_properties: tuple[PropertyDefinition, ...]
    ) -> tuple[ClassDefinition, ...]:
        links = {each.iri for each in (*builtins.PROPERTIES, *own_properties) if each.range_classes}
        valid: set[str] = set()
        found = []
        for each in self._declared["class"]:
            iri = self._scope.iri(*each.owner)
            found.append(
                classes.read_class(each.fields, each.owner, self._scope, extras.get(iri), each.inline, links)
            )
            if iri in valid or iri not in self._scope.invalid:
                valid.add(iri)
                self._scope.invalid.discard(iri)
        return tuple(found)


def _without_twins(definitions: list[Fields]) -> Iterator[Fields]:
    """Dumps from a server spell out the `…Value` twin that Knora generates for each link."""
    names = {each["name"].text() for each in definitions}
    for each in definitions:
        name = each["name"].text()
        is_link_value = each["object"].text().rpartition(":")[2] == "LinkValue"
        if is_link_value and name.endswith("Value") and name.removesuffix("Value") in names:
            message = _('"{name}" is the twin of a link property, which needs no definition. It is ignored.')
            each.element.warn(message.format(name=name[:200]))
        else:
            yield each


def _compare(first: PropertyDefinition, again: PropertyDefinition, element: Element) -> None:
    """In the oldest files, each class that uses a property repeats its definition."""
    looks = {key: getattr(first, key) for key in ("labels", "comments", "gui_element", "gui_attributes")}
    if replace(again, **looks) != first:
        message = _('"{name}" is defined with another type, super or subject at {place}.')
        element.error(message.format(name=first.name[:200], place=first.place))
    elif again != first:
        message = _('"{name}" has other labels or another GUI element at {place}; those are used.')
        element.warn(message.format(name=first.name[:200], place=first.place))
