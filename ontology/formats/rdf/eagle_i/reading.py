"""Reads the eagle-i ontology as the original SWEET showed it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from django.utils.translation import gettext as _

from ontology.builtins import HAS_LINK_TO, HAS_VALUE, RESOURCE
from ontology.definition import CardinalityDefinition, ClassDefinition, ProjectDefinition, PropertyDefinition
from ontology.formats.rdf.eagle_i.annotations import PREFERRED_DEFINITION, PREFERRED_LABEL, Annotations
from ontology.formats.rdf.eagle_i.layout import places
from ontology.formats.rdf.eagle_i.sorting import Sorting
from ontology.formats.rdf.graph import Graph
from ontology.formats.rdf.naming import Ontologies
from ontology.formats.rdf.owl.content import ANY_TEXT, Content, either
from ontology.formats.rdf.owl.emphasis import is_upper
from ontology.formats.rdf.owl.expressions import ANYTHING, Expressions
from ontology.formats.rdf.owl.literals import Literals
from ontology.formats.rdf.owl.notes import Notes
from ontology.formats.rdf.owl.properties import Properties, Side
from ontology.formats.rdf.owl.restrictions import restrictions_on
from ontology.formats.rdf.owl.taxonomy import Taxonomy
from ontology.formats.rdf.owl.terms import TermLists
from ontology.formats.rdf.owl.wording import OUTDATED, Wording, main_label
from ontology.report import Report


def read(graph: Graph, report: Report) -> ProjectDefinition:
    """The shortcode is empty, and the model has yet to be checked."""
    reader = _Reader(graph)
    definition = reader.definition()
    reader.notes.tell(graph, report)
    return definition


class _Reader:
    def __init__(self, graph: Graph) -> None:
        self.notes = Notes()
        self._graph = graph
        self._annotations = Annotations(graph)
        self._wording = Wording(graph, (PREFERRED_LABEL,), (PREFERRED_DEFINITION,))
        self._ontologies = Ontologies(graph)
        self._lists = TermLists(self._wording)
        expressions = Expressions(graph)
        self._properties = Properties(graph, expressions)
        self._taxonomy = Taxonomy(graph, expressions, self._properties)
        self._literals = Literals(graph, self._taxonomy)
        self._sorting = Sorting(self._taxonomy, self._annotations, self._lists, self.notes)

    def definition(self) -> ProjectDefinition:
        sorting, included = self._sorting, list(self._included_properties())
        domains = {iri: self._classes(iri, "domain") for iri in included}
        ranges = {iri: self._classes(iri, "range") for iri in included}

        def targets() -> list[str]:
            used = (iri for iri in included if any(map(sorting.holders, domains[iri])))
            return [each for iri in used for each in ranges[iri] if not self._literals.kind(each)]

        described = {each for iri in included if self._properties.is_literal(iri) for each in domains[iri]}
        sorting.add_types(each for each in targets() if each in described)
        sorting.make_lists(targets())
        holders = {
            iri: [each for named in domains[iri] for each in sorting.holders(named)] for iri in included
        }
        contents = {iri: self._content(iri, ranges[iri]) for iri in included if holders[iri]}
        properties = [self._property(iri, content) for iri, content in contents.items() if content]
        classes = tuple(self._record_types(self._cardinalities(properties, holders)))
        self._leave_out_classes()
        self.notes.add(
            _("Types whose restrictions place them in the tree, and require no field"),
            *(each.iri for each in classes if any(restrictions_on(self._taxonomy, each.iri))),
        )
        self.notes.add(_("Groups of eagle-i that change nothing here"), *self._annotations.unasked())
        return ProjectDefinition(
            shortcode="",
            shortname="eagle-i",
            longname="eagle-i",
            profile="plain",
            ontologies=self._ontologies.definitions,
            classes=classes,
            properties=tuple(properties),
            lists=tuple(self._lists.by_iri.values()),
        )

    def _included_properties(self) -> Iterator[str]:
        excluded = self._annotations.properties("DataModelExclude")
        for iri in self._properties.declared:
            if iri in excluded:
                self._graph.leave_out(iri, _("properties that eagle-i excludes from its data model"))
            elif self._wording.is_deprecated(iri) or not OUTDATED.isdisjoint(self._properties.above(iri)):
                self._graph.leave_out(iri, _("deprecated properties"))
            else:
                yield iri

    def _classes(self, prop: str, side: Side) -> list[str]:
        """Those of a domain or range. The classes of the upper ontology describe biology, not records."""
        keys = self._annotations.constraint(prop, side)
        stated = self._taxonomy.narrowest(next(self._properties.nearest(prop, side), []))
        named = self._taxonomy.named_in(keys or stated)
        return [each for each in named if each not in ANYTHING and (keys or not is_upper(each))]

    def _content(self, prop: str, classes: Sequence[str]) -> Content | None:
        keys = [key for each in next(self._properties.nearest(prop, "range"), []) for key in each]
        if kinds := [kind for key in keys if (kind := self._literals.kind(key))]:
            return Content(either(kinds))
        return ANY_TEXT if self._properties.is_literal(prop) else self._sorting.content(prop, classes)

    def _property(self, iri: str, content: Content) -> PropertyDefinition:
        ontology, name = self._ontologies.name(iri)
        described, annotations = self._wording.describe(iri), self._annotations
        terms = sum(len(self._lists.by_iri[each].nodes) for each in content.lists)
        return PropertyDefinition(
            **described,
            **content.parts(iri, main_label(described["labels"]), terms),
            ontology=ontology,
            name=name,
            parents=(HAS_LINK_TO if content.classes else HAS_VALUE, *self._properties.parents(iri)),
            private=iri in annotations.properties("AdminData", "ContactInformation"),
            provider_link=iri in annotations.properties("ResourceProvider") and bool(content.classes),
        )

    def _cardinalities(
        self, properties: Sequence[PropertyDefinition], holders: Mapping[str, Sequence[str]]
    ) -> dict[str, list[CardinalityDefinition]]:
        roots = self._annotations.classes("EmbeddedResourceType")
        placed = places(properties, self._annotations, set().union(*map(self._taxonomy.below, roots)))
        found = defaultdict(list)
        for prop in sorted(properties, key=lambda each: (main_label(each.labels).lower(), each.iri)):
            order, group = placed.get(prop.iri, (None, {}))
            single = prop.value_type == "boolean" or self._properties.is_functional(prop.iri)
            field = CardinalityDefinition(
                property=prop.iri, max=1 if single else None, order=order, group=group, place=prop.place
            )
            for holder in self._taxonomy.named_in(holders[prop.iri]):
                found[holder].append(field)
        return found

    def _record_types(
        self, fields: Mapping[str, Sequence[CardinalityDefinition]]
    ) -> Iterator[ClassDefinition]:
        records, classes = self._sorting.records, self._annotations.classes
        abstract, primary = classes("NoAssertedInstances"), classes("PrimaryResourceType")
        provider, embedded = classes("ResourceProvider"), classes("EmbeddedResourceType")
        for iri in sorted(records):
            ontology, name = self._ontologies.name(iri)
            parents = self._taxonomy.parents.get(iri, [])
            yield ClassDefinition(
                **self._wording.describe(iri),
                ontology=ontology,
                name=name,
                parents=(*parents, *([RESOURCE] if records.isdisjoint(parents) else [])),
                cardinalities=tuple(fields.get(iri, ())),
                abstract=iri in abstract or self._wording.is_deprecated(iri),
                primary=iri in primary,
                provider=iri in provider,
                embedded=iri in embedded,
            )

    def _leave_out_classes(self) -> None:
        used = {*self._sorting.records, *self._lists.holder, *self._lists.by_iri}
        for iri in self._taxonomy.declared:
            if iri not in used and not self._sorting.excluded.isdisjoint(self._taxonomy.above(iri)):
                self._graph.leave_out(iri, _("classes that eagle-i excludes from its data model"))
