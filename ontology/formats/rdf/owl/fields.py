"""Which class of a plain ontology has which fields, with what limits, and in which order."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from ontology.checks import limits
from ontology.checks.graphs import post_order
from ontology.definition import CardinalityDefinition, Variant
from ontology.formats.rdf.owl.content import Content
from ontology.formats.rdf.owl.emphasis import SHOWN_FIELDS, is_general, shown_fields
from ontology.formats.rdf.owl.expressions import Expression
from ontology.formats.rdf.owl.ranges import Ranges
from ontology.formats.rdf.owl.restrictions import Limits, limited
from ontology.formats.rdf.owl.wording import main_label, sort_key
from ontology.iris import OWL

THING = OWL + "Thing"

Restrictions = dict[str, dict[str, list[Expression]]]
"""The binding ones, by class and property."""


class Fields:
    """Properties with no domain go to the one top class, or to `owl:Thing` if there are several."""

    def __init__(
        self,
        ranges: Ranges,
        domains: Mapping[str, Sequence[str]],
        restrictions: Restrictions,
        outdated: Collection[str],
    ) -> None:
        self._ranges = ranges
        self._taxonomy = ranges.taxonomy
        self._restrictions = restrictions
        self._outdated = outdated
        self._labels = {iri: ranges.wording.labels(iri) for iri in domains}
        self.parents = {iri: self._record_parents(iri) for iri in ranges.records}
        """Those among the types of record."""
        tops = [iri for iri, parents in self.parents.items() if not parents]
        self._anywhere = {iri for iri, domain in domains.items() if not domain}
        self.needs_thing = len(tops) != 1 and bool(self._anywhere)
        if self.needs_thing:
            self.parents |= {iri: [THING] for iri in tops} | {THING: []}
        self._own = self._own_properties(domains, [THING] if self.needs_thing else tops)
        used = {prop for props in self._own.values() for prop in props}
        self.contents = {iri: ranges.of_property(iri) for iri in domains if iri in used}
        """What each property that gives a field takes."""
        self._limits: dict[str, dict[str, Limits]] = {}
        self._orders: dict[str, dict[str, int]] = {}
        self._cardinalities: dict[str, tuple[CardinalityDefinition, ...]] = {}
        for iri in post_order(self.parents, self.parents):
            self._cardinalities[iri] = self._worked_out(iri)

    def of_class(self, iri: str) -> tuple[CardinalityDefinition, ...]:
        return self._cardinalities[iri]

    def parts(self, prop: str, content: Content) -> dict[str, Any]:
        terms = sum(len(self._ranges.lists.by_iri[each].nodes) for each in content.lists)
        return content.parts(prop, main_label(self._labels[prop]), terms)

    def namesakes(self) -> dict[str, list[str]]:
        """For a property, the others that have its label and can stand in one form with it."""
        by_label = defaultdict(list)
        for iri in self.contents:
            if iri not in self._outdated:
                by_label[main_label(self._labels[iri]).lower()].append(iri)
        found: dict[str, dict[str, None]] = defaultdict(dict)
        for alike in (each for each in by_label.values() if len(each) > 1):
            forms = {tuple(each for each in alike if each in has) for has in self._limits.values()}
            for together in sorted(forms):
                for iri in together:
                    found[iri] |= dict.fromkeys(each for each in together if each != iri)
        return {iri: list(others) for iri, others in found.items()}

    def _record_parents(self, iri: str) -> list[str]:
        """A class in between that is no type of record is passed over."""
        taxonomy, records = self._taxonomy, self._ranges.records
        parents = taxonomy.parents.get(iri, [])
        further = {each for parent in parents if parent not in records for each in taxonomy.above(parent)}
        above = {each for each in further if each in records}
        nearest = [each for each in sorted(above) if len(taxonomy.below(each) & above) == 1]
        return list(dict.fromkeys([*(each for each in parents if each in records), *nearest]))

    def _own_properties(
        self, domains: Mapping[str, Sequence[str]], tops: Sequence[str]
    ) -> dict[str, list[str]]:
        own: dict[str, dict[str, None]] = defaultdict(dict)
        for prop, domain in domains.items():
            for holder in (each for iri in domain for each in self._holders(iri)) if domain else tops:
                own[holder][prop] = None
        for iri, by_property in self._restrictions.items():
            for holder in self._holders(iri):
                own[holder] |= dict.fromkeys(by_property)
        found = {}
        for iri, props in own.items():
            found[iri] = sorted(props, key=lambda each: (sort_key(self._labels[each]), each))
            if rest := found[iri][limits.CARDINALITIES :]:
                kind = _("Properties that a class does not get, as it has {limit:,} already")
                self._ranges.notes.add(kind.format(limit=limits.CARDINALITIES), *rest)
                del found[iri][limits.CARDINALITIES :]
        return found

    def _holders(self, iri: str) -> list[str]:
        records = self._ranges.records
        if iri in records:
            return [iri]
        return self._taxonomy.tops({each for each in self._taxonomy.below(iri) if each in records})

    def _worked_out(self, iri: str) -> tuple[CardinalityDefinition, ...]:
        """A class gets a cardinality of its own where it differs from a parent."""
        parents, own = self.parents[iri], self._own.get(iri, [])
        if not own and len(parents) == 1:
            self._limits[iri], self._orders[iri] = self._limits[parents[0]], self._orders[parents[0]]
            return ()
        inherited: dict[str, Limits] = {}
        orders: dict[str, int] = {}
        disputed = []
        for parent in reversed(parents):
            disputed += [
                prop for prop, each in self._limits[parent].items() if inherited.get(prop, each) != each
            ]
            inherited |= self._limits[parent]
            orders |= self._orders[parent]
        above = self._taxonomy.downwards(self._taxonomy.above(iri))
        found = {prop: self._limited(prop, above) for prop in dict.fromkeys([*own, *disputed])}
        found |= self._implied(inherited | found)
        new_orders = self._new_orders(iri, [each for each in own if each not in orders], found, orders)
        self._limits[iri], self._orders[iri] = inherited | found, orders | new_orders
        return tuple(
            self._cardinality(iri, prop, each, new_orders.get(prop))
            for prop, each in found.items()
            if each != inherited.get(prop) or prop in disputed or prop in new_orders
        )

    def _limited(self, prop: str, above: Sequence[str]) -> Limits:
        start = Limits(self.contents[prop], max=1 if self._ranges.properties.is_functional(prop) else None)
        restrictions = [each for iri in above for each in self._restrictions.get(iri, {}).get(prop, ())]
        return limited(prop, start, restrictions, self._ranges)

    def _implied(self, fields: Mapping[str, Limits]) -> dict[str, Limits]:
        """A required sub-property gives its super-property a value, which need not be given twice."""
        return {
            above: replace(fields[above], min=0, implied=True)
            for prop, each in fields.items()
            if each.min
            for above in sorted(self._ranges.properties.above(prop) & fields.keys())
            if 0 < fields[above].min <= each.min and prop not in self._ranges.properties.above(above)
        }

    def _new_orders(
        self, iri: str, own: Sequence[str], found: Mapping[str, Limits], inherited: Mapping[str, int]
    ) -> dict[str, int]:
        restricted = self._restrictions.get(iri, {})
        offered = [each for each in own if not self._is_hidden(each, found[each])]
        # A link with no domain, such as vCard's "has name", is no name of a record.
        offered = [e for e in offered if e not in self._anywhere or e in restricted or found[e].content.kind]
        general = iri == THING or is_general(self._taxonomy, iri, len(self._ranges.records))
        shown = shown_fields(
            offered,
            required={each for each in offered if found[each].min},
            restricted=() if general else restricted,
            anywhere=self._anywhere.difference(restricted) if len(self._ranges.records) > 1 else (),
            typed={each for each in offered if found[each].content.kind},
            room=SHOWN_FIELDS - len(inherited),
            subtypes=len(self._taxonomy.below(iri)) - 1,
        )
        return {prop: at for at, prop in enumerate(shown, max(inherited.values(), default=0) + 1)}

    def _is_hidden(self, prop: str, found: Limits) -> bool:
        return found.max == 0 or found.implied or (prop in self._outdated and not found.min)

    def _cardinality(self, iri: str, prop: str, found: Limits, order: int | None) -> CardinalityDefinition:
        variant = None
        if found.content != self.contents[prop]:
            usual, here = self.parts(prop, self.contents[prop]), self.parts(prop, found.content)
            variant = Variant(**{name: part for name, part in here.items() if part != usual[name]})
        return CardinalityDefinition(
            property=prop,
            min=found.min,
            max=found.max,
            order=order,
            hidden=self._is_hidden(prop, found),
            variant=variant,
            place=self._ranges.wording.graph.place(iri),
        )
