"""A node of one of the property's lists."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from pyoxigraph import NamedNode, Triple

from ontology.definition import PropertyDefinition
from ontology.lists import Term, TermList
from ontology.texts import did_you_mean, fold
from ontology.values.base import Context, Data, InvalidValueError, ValueNode, ValueType
from ontology.values.given import MAX_IRI, as_line, excerpt
from ontology.values.triples import value_triples

_PATH_SEPARATORS = "›>/"
_MAX_CHOICES = 5


class ListNode(ValueType):
    name = "list"
    knora_class = "ListValue"
    gui_elements = ("List", "Pulldown", "Radio")

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        lists = [context.lists.by_iri[iri] for iri in prop.range_lists if iri in context.lists.by_iri]
        # A model may spell a name with outer spaces or decomposed accents, which cleaning would change.
        terms = _named(given, lists) if isinstance(given, str) else []
        if len(terms) == 1:
            return {"node": terms[0].iri}
        text = as_line(given, _("Give a term by its name, label or IRI."), MAX_IRI)
        terms = terms or _named(text, lists) or _labelled(text, lists) or _at_path(text, lists)
        if len(terms) != 1:
            raise _ambiguous(text, terms) if terms else _unknown(text, lists)
        return {"node": terms[0].iri}

    def canonical(self, data: Data, context: Context) -> str:
        term = context.lists.terms.get(data["node"])
        return term.name if term else str(data["node"])

    def display(self, data: Data, context: Context) -> str:
        term = context.lists.terms.get(data["node"])
        return term.label if term else _("A term that is no longer in its list")

    def search_text(self, data: Data, context: Context) -> str:
        """Labels and aliases in all languages, so that the index does not depend on who saved it."""
        term = context.lists.terms.get(data["node"])
        return "\n".join([*_labels(term), *term.aliases]) if term else ""

    def list_node(self, data: Data) -> str:
        return str(data["node"])

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        return value_triples(node, self.knora_class, data["node"], valueHasListNode=NamedNode(data["node"]))

    def plain(self, data: Data, language: str, context: Context) -> NamedNode:
        return NamedNode(data["node"])


def retired_fault(iri: str | None, context: Context) -> str | None:
    """For a term that is newly chosen. `parse` takes a retired one, since filters and old data name it."""
    term = context.lists.terms.get(iri or "")
    if term and term.retired:
        return _('The term "{term}" has been retired. Choose another.').format(term=term.label)
    return None


def _labels(term: Term) -> list[str]:
    return list(dict.fromkeys(term.definition.labels.values())) or [term.name]


def _distinct(terms: list[Term]) -> list[Term]:
    """A node may stand in several of a property's lists."""
    return list({term.iri: term for term in terms}.values())


def _named(text: str, lists: list[TermList]) -> list[Term]:
    return _distinct([term for each in lists if (term := each.terms.get(text) or each.by_name.get(text))])


def _labelled(text: str, lists: list[TermList]) -> list[Term]:
    terms = _distinct([term for each in lists for term in each.labelled(text)])
    terms = [term for term in terms if fold(text) in map(fold, _labels(term))] or terms
    return [term for term in terms if text in (*_labels(term), *term.aliases)] or terms


def _at_path(text: str, lists: list[TermList]) -> list[Term]:
    """The terms with this whole path, or else those whose path ends so."""
    for separator in _PATH_SEPARATORS:
        *above, last = (fold(step.strip()) for step in text.split(separator))
        terms = _distinct([term for each in lists for term in each.labelled(last) if _below(term, above)])
        if terms:
            return [term for term in terms if term.depth == len(above)] or terms
    return []


def _below(term: Term, steps: list[str]) -> bool:
    return term.depth >= len(steps) and all(
        step in map(fold, (ancestor.name, *_labels(ancestor)))
        for step, ancestor in zip(reversed(steps), reversed(term.ancestors), strict=False)
    )


def _ambiguous(text: str, terms: list[Term]) -> InvalidValueError:
    names_differ = len({term.name for term in terms}) == len(terms)
    choices = [f'"{term.name if names_differ else term.iri}" ({term.path})' for term in terms[:_MAX_CHOICES]]
    if len(terms) > _MAX_CHOICES:
        choices.append("…")
    message = _('"{text}" fits {count} terms. Give one of these: {choices}.')
    return InvalidValueError(message.format(text=excerpt(text), count=len(terms), choices=", ".join(choices)))


def _unknown(text: str, lists: list[TermList]) -> InvalidValueError:
    terms = [term for each in lists for term in each.terms.values()]
    hint = did_you_mean(
        text, [*(term.name for term in terms), *(label for t in terms for label in _labels(t))]
    )
    message = _('There is no term "{text}" in {lists}.')
    names = ", ".join(f'"{each.label}"' for each in lists) or _("this field's lists")
    return InvalidValueError(message.format(text=excerpt(text), lists=names) + hint)
