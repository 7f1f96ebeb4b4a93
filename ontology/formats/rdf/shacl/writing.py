"""A project's model as SHACL shapes for its records in the `plain` profile.

The shapes give the same verdict whether or not the data holds the class hierarchy.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from ontology.definition import CardinalityDefinition, ProjectDefinition, PropertyDefinition
from ontology.formats.rdf.annotations import annotations
from ontology.formats.rdf.naming import prefixes_for
from ontology.formats.rdf.parsing import parse_own
from ontology.formats.rdf.shacl.reading import read
from ontology.formats.rdf.shacl.value_shapes import ValueShapes, said, sh
from ontology.formats.rdf.skos import read_lists, write_skos
from ontology.formats.rdf.turtle import collection, write_turtle
from ontology.formats.terms import LABEL, SUBCLASS_OF, TYPE, Term, described, owl
from ontology.hierarchy import Hierarchy
from ontology.iris import RDF, derived_id
from ontology.report import Report
from ontology.texts import Texts
from ontology.values.triples import typed

_Form = Sequence[tuple[CardinalityDefinition, tuple[str, ...]]]
"""A class's fields, each with the subclasses to which it does not apply."""


def write_shacl(definition: ProjectDefinition, *, public: bool = False) -> str:
    """With `public`, the shapes are for what the public sees, and so require no private value."""
    shapes = _Shapes(definition, public)
    triples = [*_vocabulary(definition), *shapes.triples()]
    prefixes = prefixes_for(definition) | {"shape": shapes.values.namespace}
    lists = "\n" + write_skos(*definition.lists) if definition.lists else ""
    graph = parse_own(write_turtle(triples, prefixes) + lists)
    given = read_lists(graph, Report())
    read_back = read(graph, Report(), given)
    project = shapes.values.name("project")
    return write_turtle([*triples, *annotations(definition, read_back, project)], prefixes) + lists


def _vocabulary(definition: ProjectDefinition) -> Iterator[Triple]:
    for ontology in definition.ontologies:
        yield from described(NamedNode(ontology.iri), owl("Ontology"), ontology)
    for each in definition.classes:
        yield from described(node := NamedNode(each.iri), owl("Class"), each)
        yield from (Triple(node, SUBCLASS_OF, NamedNode(parent)) for parent in each.parents)
    for prop in definition.properties:
        yield from described(NamedNode(prop.iri), NamedNode(RDF + "Property"), prop)


class _Shapes:
    def __init__(self, definition: ProjectDefinition, public: bool) -> None:
        self._hierarchy = hierarchy = Hierarchy(definition)
        self._public = public
        self._fields = {
            iri: {e.property: e for e in hierarchy.cardinalities(iri)} for iri in hierarchy.classes
        }
        self._groups: dict[NamedNode, list[Triple]] = {}
        self.values = ValueShapes(definition, hierarchy)

    def triples(self) -> Iterator[Triple]:
        """A class that has just what its parent has shares the parent's shape."""
        classes = self._hierarchy.classes
        shapes: dict[str, tuple[NamedNode, _Form]] = {}
        for iri in sorted(classes, key=lambda each: len(self._hierarchy.ancestors(each))):
            if classes[iri].builtin and classes[iri].abstract:
                continue
            form = [(each, self._exempt(iri, each)) for each in self._fields[iri].values()]
            above = (shapes[each] for each in classes[iri].parents if each in shapes)
            shapes[iri] = next(
                (each for each in above if each[1] == form), (self.values.name(classes[iri].key), form)
            )
        for iri in sorted(shapes, key=lambda each: classes[each].builtin):
            yield Triple(shapes[iri][0], TYPE, sh("NodeShape"))
            yield Triple(shapes[iri][0], sh("targetClass"), NamedNode(iri))
        yield from self._properties(dict(shapes.values()))
        for shared in (*self.values.shared.values(), *self._groups.values()):
            yield from shared

    def _properties(self, forms: Mapping[NamedNode, _Form]) -> Iterator[Triple]:
        """A field that several classes have alike is written once, under a name."""
        versions: dict[str, list[CardinalityDefinition]] = {}
        uses: list[tuple[NamedNode, tuple[str, int], tuple[str, ...]]] = []
        for owner, form in forms.items():
            for field, exempt in form:
                if field not in (known := versions.setdefault(field.property, [])):
                    known.append(field)
                uses.append((owner, (field.property, known.index(field)), exempt))
        shapes: dict[tuple[str, int], NamedNode | BlankNode] = {}
        for (iri, number), count in Counter(key for _owner, key, _exempt in uses).items():
            key = self._hierarchy.properties[iri].key
            shapes[iri, number] = self.values.name(key, str(number + 1)) if count > 1 else BlankNode()
            yield from self._field(shapes[iri, number], versions[iri][number])
        for owner, version, exempt in uses:
            if exempt:
                classes = {BlankNode(): NamedNode(each) for each in exempt}
                yield from collection(owner, sh("or"), [*classes, shapes[version]])
                yield from (Triple(node, sh("class"), each) for node, each in classes.items())
            else:
                yield Triple(owner, sh("property"), shapes[version])

    def _exempt(self, iri: str, field: CardinalityDefinition) -> tuple[str, ...]:
        """The subclasses that have replaced a required field by a sub-property, or give it other values."""

        def differs(own: CardinalityDefinition | None) -> bool:
            if own is None:
                return field.min > 0
            return own.variant != field.variant and self._content(own) != self._content(field)

        found = [each for each in self.values.below[iri] if differs(self._fields[each].get(field.property))]
        among = set(found)
        return tuple(each for each in found if among.isdisjoint(self._hierarchy.classes[each].parents))

    def _varied(self, field: CardinalityDefinition) -> PropertyDefinition:
        prop = self._hierarchy.properties[field.property]
        return field.variant.applied_to(prop) if field.variant else prop

    def _content(self, field: CardinalityDefinition) -> PropertyDefinition:
        return replace(self._varied(field), labels={}, comments={}, gui_element="", gui_attributes={})

    def _field(self, shape: NamedNode | BlankNode, field: CardinalityDefinition) -> Iterator[Triple]:
        prop = self._varied(field)
        if isinstance(shape, NamedNode):
            yield Triple(shape, TYPE, sh("PropertyShape"))
        statements: list[tuple[str, Term]] = [("path", NamedNode(prop.iri))]
        statements += (("name", each) for each in _literals(prop.labels))
        statements += (("description", each) for each in _literals(prop.comments))
        least = None if self._public and prop.private else field.min or None
        for name, number in (("minCount", least), ("maxCount", field.max), ("order", field.order)):
            if number is not None:
                statements.append((name, typed(number, "integer")))
        if field.group:
            statements.append(("group", self._group(field)))
        yield from said(shape, statements)
        yield from self.values.triples(shape, prop)

    def _group(self, field: CardinalityDefinition) -> NamedNode:
        group = self.values.name("group", derived_id(repr(sorted(field.group.items()))))
        labels = (Triple(group, LABEL, each) for each in _literals(field.group))
        order = [] if field.order is None else [Triple(group, sh("order"), typed(field.order, "integer"))]
        self._groups.setdefault(group, [Triple(group, TYPE, sh("PropertyGroup")), *labels, *order])
        return group


def _literals(texts: Texts) -> Iterator[Literal]:
    return (Literal(text, language=language or None) for language, text in texts.items())
