"""A broken rule, tied to the smallest part of the model that has to go because of it."""

from dataclasses import dataclass
from typing import Literal

from ontology.definition import CardinalityDefinition, GroupDefinition, Named, UserDefinition

Part = Named | CardinalityDefinition | GroupDefinition | UserDefinition

Facet = Literal["", "name", "parent", "range", "subject", "gui", "constraint"]

Places = dict[tuple[str, Facet, str], str]
"""Finer places than a part's own, keyed by that place, a facet, and the IRI or name that the facet holds."""


@dataclass(frozen=True)
class Fault:
    """A fault in a parent, range, gui or constraint costs only its `target`; any other, the whole part."""

    part: Part
    message: str
    facet: Facet = ""
    target: str = ""

    def place(self, places: Places) -> str:
        own = self.part.place
        return places.get((own, self.facet, self.target)) or places.get((own, self.facet, "")) or own
