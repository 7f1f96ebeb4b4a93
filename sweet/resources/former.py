"""The terms that a project's lists once had. Stray values and earlier versions name them.

They are read from the database when the first is asked for, so a project without any pays nothing.
"""

from copy import copy
from functools import cache, cached_property

from ontology.definition import NodeDefinition
from ontology.former import Recalling
from ontology.lists import Lists, Term
from ontology.schema import Schema
from sweet.resources.models import FormerTerm


class Former:
    def __init__(self, schema: Schema) -> None:
        self._schema = schema

    @cached_property
    def terms(self) -> dict[str, FormerTerm]:
        return {
            row.iri: row
            for row in FormerTerm.objects.filter(project__shortcode=self._schema.definition.shortcode)
        }

    @cached_property
    def lists(self) -> Lists:
        """The project's lists, with which a value whose term has gone is still shown by its label."""

        @cache
        def term(iri: str) -> Term | None:
            row = self.terms.get(iri)
            return Term(NodeDefinition(iri=iri, name=row.name, labels=row.labels), None, 0) if row else None

        lists = copy(self._schema.lists)
        lists.terms = Recalling(lists.terms, lambda iri: term(iri) if iri and iri in self.terms else None)
        return lists

    def successor(self, iri: str, *, merges: bool = True) -> str:
        """The IRI that a term has today, or that of the term which it went into."""
        while iri not in self._schema.lists.terms and (row := self.terms.get(iri)):
            if not (row.renamed or (merges and row.successor)):
                break
            iri = row.successor
        return iri


def recall_former(schema: Schema) -> Former:
    """It is kept on the schema, and so for as long as the model stays as it is."""
    former: Former = vars(schema).get("former") or vars(schema).setdefault("former", Former(schema))
    return former
