"""The side panel: the provider, the places to go to, and the types with their counts."""

import re
from dataclasses import dataclass
from functools import cached_property

from django.http import HttpRequest

from ontology.schema import SchemaClass, by_label
from sweet.resources.models import Resource
from sweet.resources.queries import Selection, count_awaiting_review, select
from sweet.resources.queries.tallies import Tally, tally_of
from sweet.web import links
from sweet.web.providers import belongs_to_providers, current_provider, uses_providers
from workflow import review, rules
from workflow.access import Access
from workflow.models import State

# What FOAF, schema.org, PROV and the models built on them call people and organisations.
_AGENT = re.compile(r"[#/](Agent|Person|Organi[sz]ation)$")
# One entry stands for all the pages below each of these addresses.
_SECTIONS = ("model", "people", "workflow", "settings", "imports", "export")


@dataclass(frozen=True)
class TypeEntry:
    resource_class: SchemaClass
    count: int
    url: str
    new_url: str


@dataclass(frozen=True)
class Panel:
    """Counts are taken only if the template shows them, so a fragment costs no more than itself."""

    request: HttpRequest
    access: Access
    current: SchemaClass | None
    selection: Selection | None
    """What the page lists, if it is a grid."""
    record: Resource | None
    """What the page is about."""

    @cached_property
    def may_create(self) -> bool:
        return rules.why_not_create(self.access) is None

    @cached_property
    def has_providers(self) -> bool:
        return uses_providers(self.access.schema)

    @cached_property
    def provider(self) -> Resource | None:
        return current_provider(self.request, self.access) if self.has_providers else None

    @property
    def offered_provider(self) -> Resource | None:
        """The provider whose page this is, unless it is the chosen one."""
        record = self.record
        if record and record.resource_class_id in self.access.schema.provider_ids and not record.deleted_at:
            return record if record != self.provider else None
        return None

    @cached_property
    def place(self) -> str:
        """The entry that stands for this page: a URL's name, or a mode of the grid."""
        match, selection = self.request.resolver_match, self.selection
        if selection is None:
            section = match and match.route.split("/")[2]
            if match and match.url_name == "update-project":
                return "model"
            if section in _SECTIONS:
                return section
            return (match and match.url_name) or ""
        if self.current or selection.referring_to:
            return ""
        if selection.only_providers:
            return "providers"
        if selection.flagged:
            return "flagged"
        if selection.stub:
            return "stubs"
        return "mine" if selection.owner_id == self.access.user_id else "all"

    @cached_property
    def reviews(self) -> bool:
        access = self.access
        decides_proposals = any(rules.curates(access, pk) for pk in access.workflow.public_state_ids)
        return decides_proposals or bool(review.states_to_decide(access))

    @cached_property
    def waiting(self) -> int:
        return count_awaiting_review(self.access) if self.reviews else 0

    @cached_property
    def has_flagged(self) -> bool:
        """Whatever the provider, as in their grid."""
        return self.access.is_member and select(self.access, Selection(flagged=True)).exists()

    @cached_property
    def tally(self) -> Tally:
        return tally_of(self.access, self.provider)

    @property
    def states(self) -> list[tuple[State, int]]:
        """Those that the reader sees, with their counts."""
        states = self.access.workflow.states.values()
        return [
            (each, self.tally.by_state[each.pk]) for each in states if self.access.is_member or each.public
        ]

    @cached_property
    def types(self) -> list[TypeEntry]:
        """With a provider chosen, only those that it can have."""
        classes = self.access.schema.primary_classes()
        if self.provider:
            return [self._entry(each) for each in classes if belongs_to_providers(each)]
        return [self._entry(each) for each in classes if not self._stands_apart(each)]

    @cached_property
    def agents(self) -> list[TypeEntry]:
        """People and organisations, while no provider is chosen."""
        schema = self.access.schema
        if self.provider or not self.has_providers:
            return []
        # eagle-i makes none of them primary, and expects them to be browsed all the same.
        classes = list(filter(self._stands_apart, schema.primary_classes())) or by_label(
            each for each in schema.classes.values() if each.creatable and _AGENT.search(each.iri)
        )
        return list(map(self._entry, classes))

    @cached_property
    def marked(self) -> SchemaClass | None:
        """The listed type that stands for this page: its own, or the narrowest that it is a kind of."""
        if (current := self.current) is None:
            return None
        listed = (entry.resource_class for entry in (*self.types, *self.agents))
        above = (each for each in listed if current.id in each.family_ids)
        return min(above, key=lambda each: len(each.family_ids), default=None)

    def _stands_apart(self, resource_class: SchemaClass) -> bool:
        schema, iri = self.access.schema, resource_class.iri
        if not self.has_providers:
            return False
        is_named_so = any(_AGENT.search(each) for each in (iri, *schema.hierarchy.ancestors(iri)))
        return is_named_so or resource_class.id in schema.provider_ids

    def _entry(self, resource_class: SchemaClass) -> TypeEntry:
        return TypeEntry(
            resource_class,
            sum(self.tally.by_class[pk] for pk in resource_class.family_ids),
            links.grid_url(self.access, resource_class),
            links.new_record_url(self.access, resource_class) if self.may_create else "",
        )
