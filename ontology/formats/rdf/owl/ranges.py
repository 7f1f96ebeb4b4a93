"""Turns the range of a plain ontology's property into what its field takes."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from ontology.builtins import RESOURCE
from ontology.definition import NodeDefinition
from ontology.formats.rdf.datatypes import ADDRESS, Kind
from ontology.formats.rdf.graph import is_blank
from ontology.formats.rdf.naming import Names, label_from
from ontology.formats.rdf.owl.content import ANY_RECORD, ANY_TEXT, Content, both, either
from ontology.formats.rdf.owl.expressions import ANYTHING
from ontology.formats.rdf.owl.literals import Literals
from ontology.formats.rdf.owl.notes import Notes
from ontology.formats.rdf.owl.properties import Properties
from ontology.formats.rdf.owl.taxonomy import Taxonomy
from ontology.formats.rdf.owl.terms import TermLists
from ontology.formats.rdf.owl.wording import Wording
from ontology.formats.rdf.vocabulary import SKOS
from ontology.iris import XSD

_ON_THE_WEB = re.compile(
    r"\b(mbox|e?mail|phone|telephone|fax|home ?page|page|website|weblog|url|uri|openid|orcid id|same as)$",
    re.I,
)
_WEB_DOCUMENT = Content(classes=("http://xmlns.com/foaf/0.1/Document",))


@dataclass
class Ranges:
    taxonomy: Taxonomy
    properties: Properties
    literals: Literals
    wording: Wording
    lists: TermLists
    notes: Notes
    records: Collection[str]
    members: Mapping[str, Sequence[str]]
    """The terms of each class that is enumerated."""
    primary: Collection[str]
    _lists_made: dict[str, str] = field(default_factory=dict)

    def of_property(self, prop: str) -> Content:
        """By the nearest range that fits: a link takes none from a property above it that holds text."""
        is_link, is_literal = self.properties.is_link(prop), self.properties.is_literal(prop)
        found = None
        for distance, stated in enumerate(self.properties.nearest(prop, "range")):
            content = self.of(prop, self._one_of_several(stated))
            is_own = not distance and bool(self.properties.stated(prop, "range"))
            if (
                content
                and not (is_literal and content.classes)
                and (is_own or not (is_link and content.kind))
            ):
                found = content
                break
        found = found or (ANY_RECORD if is_link else ANY_TEXT)
        if found in (ANY_RECORD, _WEB_DOCUMENT) and _ON_THE_WEB.search(label_from(prop)):
            return Content(ADDRESS)
        return found

    def of(self, prop: str, keys: Sequence[str]) -> Content | None:
        """What takes a value of any of the expressions. None if they say nothing that a form can use."""
        if len(keys) == 1 and (literals := [each for each in self.literals.listed(keys[0]) if each.value]):
            datatypes = {each.datatype or XSD + "string" for each in literals}
            datatype = datatypes.pop() if len(datatypes) == 1 else XSD + "string"
            return Content(lists=(self._list_of(prop, keys[0]),), datatype=datatype)
        kinds: list[Kind] = []
        lists: list[str] = []
        things: list[str] = []
        for key in self.taxonomy.expressions.operands(keys, "or"):
            if kind := self.literals.kind(key):
                kinds.append(kind)
            elif is_blank(key) and (listed := self._listed(prop, key)):
                lists += listed
            else:
                things.append(key)
        classes, more_lists, outside = self._sorted_out(prop, things)
        content = Content(classes=classes, lists=tuple(dict.fromkeys([*lists, *more_lists])))
        if kinds:
            return self._with_literals(prop, content, either(kinds))
        if outside and (content.classes or content.lists):
            self.notes.add(_("Properties that lose a range which is not in the files"), prop)
        elif outside:
            self.notes.add(_("Properties that take an address, as their range is not in the files"), prop)
            return Content(ADDRESS)
        return content if content.classes or content.lists else None

    def narrowed(self, wide: Content, narrow: Content | None) -> Content:
        if narrow is None or narrow.is_open:
            return wide
        if wide.kind and narrow.kind:
            return Content(both(wide.kind, narrow.kind))
        if wide.is_open or not (wide.classes and narrow.classes):
            return narrow
        inside = set().union(*map(self.taxonomy.below, wide.classes))
        shared = {each for iri in narrow.classes for each in self.taxonomy.below(iri) if each in inside}
        return Content(classes=self._record_types(shared) or narrow.classes, lists=narrow.lists)

    def covers(self, wide: Content, narrow: Content) -> bool:
        """Whether every value that the second takes is one that the first takes."""
        if wide.kind and narrow.kind:
            return wide.is_open or both(narrow.kind, wide.kind) == narrow.kind
        if wide.kind or narrow.kind:
            return False
        above = self.taxonomy.above
        return wide == ANY_RECORD or (
            set(narrow.lists) <= set(wide.lists)
            and all(not above(each).isdisjoint(wide.classes) for each in narrow.classes)
        )

    def _one_of_several(self, stated: Sequence[Sequence[str]]) -> list[str]:
        keys = self.taxonomy.narrowest(stated)
        specific = [key for key in keys if not self._is_open(key)]
        return specific if specific and len(stated) > 1 else keys

    def _is_open(self, key: str) -> bool:
        return key in ANYTHING or Content(self.literals.kind(key)) == ANY_TEXT

    def _sorted_out(self, prop: str, keys: Sequence[str]) -> tuple[tuple[str, ...], list[str], bool]:
        """The types of record, the lists, and whether a class is left that gives neither."""
        named = self.taxonomy.named_in(keys)
        if any(each in ANYTHING for each in named):
            return (RESOURCE,), [], False
        classes: list[str] = []
        lists: list[str] = []
        outside = False
        for iri in named:
            if iri in self.records:
                classes.append(iri)
                continue
            family = self.taxonomy.below(iri)
            terms = [term for each in sorted(family & self.members.keys()) for term in self.members[each]]
            found = self._record_types(family), self._holding(prop, terms)
            classes += found[0]
            lists += found[1]
            outside = outside or not any(found)
        return tuple(dict.fromkeys(classes)), lists, outside

    def _record_types(self, family: Iterable[str]) -> tuple[str, ...]:
        return tuple(self.taxonomy.tops({each for each in family if each in self.records}))

    def _with_literals(self, prop: str, things: Content, kind: Kind) -> Content:
        """A field takes literals or things. Things win over mere text if they are terms or main types."""
        if things.classes or things.lists:
            is_main = any(each in self.primary for each in things.classes)
            if kind.value_type == "text" and (things.lists or is_main):
                self.notes.add(_("Properties that take records or terms, though they allow text too"), prop)
                return things
            self.notes.add(_("Properties that take a typed value, though they allow records too"), prop)
        return Content(kind)

    def _listed(self, prop: str, key: str) -> list[str]:
        """The lists for individuals that are named in place, or for the concepts of one SKOS scheme."""
        expressions = self.taxonomy.expressions
        for part in expressions.operands([key], "and"):
            if (expression := expressions.by_key.get(part)) is None:
                continue
            terms = [each for each in expression.items if isinstance(each, str) and not is_blank(each)]
            if expression.form == "one of" and terms:
                self.lists.add_individuals(self._root_for(prop), terms)
                return self._holding(prop, terms)
            if expression.form == "value" and expression.property == SKOS + "inScheme":
                return [each for each in terms if each in self.lists.by_iri] or self.lists.holding(terms)
        return []

    def _holding(self, prop: str, terms: Sequence[str]) -> list[str]:
        found = self.lists.holding(terms)
        if sum(len(self.lists.by_iri[each].nodes) for each in found) > len(set(terms)):
            self.notes.add(_("Properties that offer a whole list, though they allow only part of it"), prop)
        return found

    def _list_of(self, prop: str, key: str) -> str:
        if key not in self._lists_made:
            named = not is_blank(key)
            root = NodeDefinition(**self.wording.describe(key), name=Names().for_iri(key)) if named else None
            root = root or self._root_for(prop)
            self.lists.add_literals(root, self.literals.listed(key))
            self._lists_made[key] = root.iri
        return self._lists_made[key]

    def _root_for(self, prop: str) -> NodeDefinition:
        """For a list that has no IRI of its own."""
        iri, number = f"{prop}-values", 1
        while iri in self.lists.by_iri:
            number += 1
            iri = f"{prop}-values-{number}"
        labels, place = self.wording.labels(prop), self.wording.graph.place(prop)
        return NodeDefinition(iri=iri, name=Names().for_iri(prop), labels=labels, place=place)
