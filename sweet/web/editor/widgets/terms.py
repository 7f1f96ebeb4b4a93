"""A list node: chosen by search, from a pull-down menu, or with radio buttons."""

from collections import Counter
from typing import Any, ClassVar

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from ontology.lists import Term, TermList
from ontology.values import VALUE_TYPES
from sweet.resources.models import Value
from sweet.web.editor.widgets.base import Entry, Page, Widget
from sweet.web.editor.widgets.picker import Picker
from sweet.web.links import project_url


class TermPicker(Picker):
    def text(self, value: Value, page: Page) -> str:
        return VALUE_TYPES[value.type].list_node(value.data) or ""

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        term = page.context.lists.terms.get(entry.text)
        return {
            "url": project_url(page.access, "find-terms", **entry.question),
            "chosen": term.iri if term else "",
            "label": term.label if term else entry.text,
            "detail": term_detail(term) if term else "",
            "placeholder": _("Choose or type to search"),
        }

    def show(self, value: Value, page: Page) -> str:
        if term := page.context.lists.terms.get(self.text(value, page)):
            return render_to_string("components/term.html", {"term": term})
        return super().show(value, page)


class _AllTerms(TermPicker):
    """Shows every term at once. A list with more than `most` is searched instead."""

    most: ClassVar[int]

    def fitting(self, entry: Entry, page: Page) -> Widget:
        lists = _lists(entry, page)
        offered = not entry.text or any(entry.text in each.terms for each in lists)
        return self if offered and sum(len(each.offered) for each in lists) <= self.most else TermPicker()

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        every = (term for each in _lists(entry, page) for term in each.terms.values())
        terms = [term for term in every if not term.retired or term.iri == entry.text]
        shown = set(terms)
        uses = Counter(term.label for term in terms)
        return {
            "options": [
                (
                    term,
                    "\u2003" * len(shown.intersection(term.ancestors)),
                    uses[term.label] > 1,
                    term_detail(term),
                )
                for term in terms
            ],
            "flat": not any(term.depth or term.comment for term in terms),
        }


class Pulldown(_AllTerms):
    template = "editor/widgets/pulldown.html"
    most = 100


class Radio(_AllTerms):
    template = "editor/widgets/radio.html"
    most = 25


def term_detail(term: Term) -> str:
    """The path to a term and its definition, which tell apart two terms with one label."""
    parts = [_("Retired") if term.retired else "", term.parent.path if term.parent else "", term.comment]
    return " · ".join(filter(None, parts))


def found_detail(term: Term, query: str) -> str:
    """The detail, after the alias by which a search has found the term."""
    alias = term.matched_label(query)
    also = _('Also "{alias}"').format(alias=alias) if alias else ""
    return " · ".join(filter(None, [also, term_detail(term)]))


def _lists(entry: Entry, page: Page) -> list[TermList]:
    chosen = entry.range.list_iri if entry.range else ""
    iris = [chosen] if chosen else entry.field.prop.definition.range_lists
    return [page.context.lists.by_iri[iri] for iri in iris]
