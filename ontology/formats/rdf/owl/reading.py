"""Reads an ontology in plain OWL or RDFS."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence

from django.utils.translation import gettext as _

from ontology.builtins import HAS_LINK_TO, HAS_VALUE, RESOURCE
from ontology.definition import ClassDefinition, ProjectDefinition, PropertyDefinition
from ontology.formats.project_json.limits import ENTITIES, UnreadableError
from ontology.formats.rdf.graph import Graph, local_name
from ontology.formats.rdf.naming import Ontologies
from ontology.formats.rdf.owl.emphasis import primary_types
from ontology.formats.rdf.owl.enumerations import enumerate_classes
from ontology.formats.rdf.owl.expressions import ANYTHING, Expression, Expressions, is_language_term
from ontology.formats.rdf.owl.fields import THING, Fields, Restrictions
from ontology.formats.rdf.owl.literals import Literals
from ontology.formats.rdf.owl.notes import Notes
from ontology.formats.rdf.owl.properties import Properties
from ontology.formats.rdf.owl.ranges import Ranges
from ontology.formats.rdf.owl.restrictions import restrictions_on
from ontology.formats.rdf.owl.taxonomy import Taxonomy
from ontology.formats.rdf.owl.terms import TermLists
from ontology.formats.rdf.owl.wording import OUTDATED, Wording
from ontology.report import Report


def read(graph: Graph, report: Report) -> ProjectDefinition:
    """Shortcode and shortname are empty, and the model has yet to be checked."""
    reader = _Reader(graph)
    definition = reader.definition()
    reader.notes.tell(graph, report)
    return definition


class _Reader:
    def __init__(self, graph: Graph) -> None:
        self.notes = Notes()
        self._graph = graph
        self._wording = Wording(graph)
        self._ontologies = Ontologies(graph)
        self._lists = TermLists(self._wording)
        expressions = Expressions(graph)
        self._properties = Properties(graph, expressions)
        self._taxonomy = Taxonomy(graph, expressions, self._properties)
        self._literals = Literals(graph, self._taxonomy)
        self._restrictions = self._restrictions_by_class()
        self._domains = {iri: self._domain(iri) for iri in self._usable_properties()}

    def definition(self) -> ProjectDefinition:
        taxonomy, in_ranges = self._taxonomy, self._named_in_ranges()
        in_domains = Counter(iri for domain in self._domains.values() for iri in domain)
        members = enumerate_classes(
            self._graph,
            taxonomy,
            self._wording,
            self._lists,
            with_fields={*in_domains, *self._restrictions},
            ranges=[iri for iri in in_ranges if not self._literals.kind(iri)],
        )
        self.notes.add(
            _("Terms that are both a class and a property, and were read as a property"),
            *(iri for iri in self._domains if iri in taxonomy.declared),
        )
        records = self._record_types(in_domains, {*members, *self._lists.holder})
        if len(records) + len(self._domains) > ENTITIES:
            message = _("The files define more than {limit:,} classes and properties.")
            raise UnreadableError(message.format(limit=ENTITIES))
        outdated = self._outdated(records)
        own_fields = in_domains + Counter({iri: len(each) for iri, each in self._restrictions.items()})
        offered = [iri for iri in records if iri not in outdated and taxonomy.leader(iri) == iri]
        primary = primary_types(taxonomy, offered, own_fields, in_ranges)
        ranges = Ranges(
            taxonomy,
            self._properties,
            self._literals,
            self._wording,
            self._lists,
            self.notes,
            records,
            members,
            primary,
        )
        fields = Fields(ranges, self._domains, self._restrictions, self._outdated_properties())
        classes = [self._class(iri, fields, iri in primary, iri in outdated) for iri in records]
        if fields.needs_thing:
            classes.insert(0, self._thing(fields, alone=not records))
        properties = tuple(self._property_definitions(fields))
        self.notes.add(
            _("Classes that became subtypes of one that they are equivalent to"),
            *(iri for iri in taxonomy.equivalents() if iri in records),
        )
        self._graph.settle(*(iri for iri in taxonomy.declared if self._literals.kind(iri)))
        return ProjectDefinition(
            shortcode="",
            shortname="",
            profile="plain",
            ontologies=self._ontologies.definitions,
            classes=tuple(classes),
            properties=properties,
            lists=tuple(self._lists.by_iri.values()),
        )

    def _restrictions_by_class(self) -> Restrictions:
        found: Restrictions = defaultdict(lambda: defaultdict(list))
        expressions = self._taxonomy.expressions
        for iri in self._taxonomy.declared:
            for restriction, binds in restrictions_on(self._taxonomy, iri):
                if restriction.property in self._properties.declared:
                    found[self._taxonomy.leader(iri)][restriction.property] += [restriction] * binds
                else:
                    self.notes.add(_("Classes with a restriction on a property of RDF or OWL itself"), iri)
            keys = expressions.operands(self._taxonomy.asserted[iri], "and")
            if any(expressions.by_key[key].form == "other" for key in keys if key in expressions.by_key):
                self.notes.add(_("Classes with an axiom that a form cannot check, or that is faulty"), iri)
        return dict(found)

    def _usable_properties(self) -> Iterator[str]:
        restricted = {prop for each in self._restrictions.values() for prop in each}
        for iri in self._properties.declared:
            if iri in restricted or (iri in self._graph and iri not in OUTDATED):
                if iri in restricted or not self._properties.is_annotation(iri):
                    yield iri
                else:
                    self._graph.leave_out(iri, _("properties that describe the ontology itself"))

    def _domain(self, prop: str) -> list[str]:
        """Empty if any record may have the property."""
        for stated in self._properties.nearest(prop, "domain"):
            if named := self._taxonomy.named_in(self._taxonomy.narrowest(stated)):
                if len(stated) > 1 and len(named) > 1 and self._properties.stated(prop, "domain"):
                    self.notes.add(_("Properties with several domains, read as a choice among them"), prop)
                return [] if any(each in ANYTHING for each in named) else named
        return []

    def _named_in_ranges(self) -> Counter[str]:
        stated = [next(self._properties.nearest(prop, "range"), []) for prop in self._domains]
        alternatives = [[key for keys in each for key in keys] for each in stated]
        restrictions: Iterator[Expression] = (
            each
            for by_property in self._restrictions.values()
            for many in by_property.values()
            for each in many
        )
        alternatives += [list(each.members) for each in restrictions]
        return Counter(iri for keys in alternatives for iri in self._taxonomy.named_in(keys))

    def _record_types(self, in_domains: Counter[str], enumerated: set[str]) -> dict[str, None]:
        """A class of another ontology is one too, if the files give it fields and no subclass."""
        taxonomy = self._taxonomy
        borrowed = [iri for iri in in_domains if len(taxonomy.below(iri)) == 1 and not is_language_term(iri)]
        found = dict.fromkeys(
            iri
            for iri in (*taxonomy.declared, *borrowed)
            if not (iri in enumerated or iri in OUTDATED or iri in self._domains or self._literals.kind(iri))
        )
        self.notes.add(
            _("Classes that the files only refer to, which became types for their properties' sake"),
            *(iri for iri in found if iri not in taxonomy.declared),
        )
        return found

    def _outdated(self, records: dict[str, None]) -> set[str]:
        above, is_deprecated = self._taxonomy.above, self._wording.is_deprecated
        found = [iri for iri in records if is_deprecated(iri) or not OUTDATED.isdisjoint(above(iri))]
        self.notes.add(_("Deprecated classes, of which no new records can be made"), *found)
        return set(found)

    def _outdated_properties(self) -> set[str]:
        above, is_deprecated = self._properties.above, self._wording.is_deprecated
        found = [iri for iri in self._domains if is_deprecated(iri) or not OUTDATED.isdisjoint(above(iri))]
        self.notes.add(_("Deprecated properties, which forms do not offer"), *found)
        return set(found)

    def _class(self, iri: str, fields: Fields, primary: bool, outdated: bool) -> ClassDefinition:
        ontology, name = self._ontologies.name(iri)
        outside = self._of_one_kind(iri, self._taxonomy.parents.get(iri, ()), self._domains)
        return ClassDefinition(
            **self._wording.describe(iri),
            ontology=ontology,
            name=name,
            parents=tuple(dict.fromkeys([*(fields.parents[iri] or [RESOURCE]), *outside])),
            cardinalities=fields.of_class(iri),
            abstract=outdated,
            primary=primary,
        )

    def _of_one_kind(self, iri: str, parents: Sequence[str], other_kind: Collection[str]) -> list[str]:
        if any(each in other_kind for each in parents):
            self.notes.add(_("Terms that lose a parent, as one is a class and the other a property"), iri)
        return [each for each in parents if each not in other_kind and not is_language_term(each)]

    def _thing(self, fields: Fields, *, alone: bool) -> ClassDefinition:
        ontology, name = self._ontologies.name(THING)
        return ClassDefinition(
            iri=THING,
            ontology=ontology,
            name=name,
            labels={"en": "Thing"},
            comments={"en": "Any record. It holds the fields that the ontology allows for all types."},
            parents=(RESOURCE,),
            cardinalities=fields.of_class(THING),
            abstract=not alone,
            primary=alone,
        )

    def _property_definitions(self, fields: Fields) -> Iterator[PropertyDefinition]:
        namesakes = fields.namesakes()
        for iri, content in fields.contents.items():
            ontology, name = self._ontologies.name(iri)
            described = self._wording.describe(iri)
            if others := namesakes.get(iri):
                shares_ontology = any(self._ontologies.name(each)[0] == ontology for each in others)
                mark = _mark(iri) if shares_ontology else ontology
                described["labels"] = {code: f"{text} ({mark})" for code, text in described["labels"].items()}
            parents = self._of_one_kind(iri, self._properties.parents(iri), fields.parents)
            yield PropertyDefinition(
                **described,
                **fields.parts(iri, content),
                ontology=ontology,
                name=name,
                parents=(HAS_LINK_TO if content.classes else HAS_VALUE, *parents),
            )


def _mark(iri: str) -> str:
    """What tells a property from its namesakes: the "P46" of "P46_is_composed_of", or else its whole name."""
    code, _sep, words = local_name(iri).partition("_")
    return code if words and not words.isdigit() else local_name(iri)
