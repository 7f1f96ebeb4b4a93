"""How many records each choice of a filter would leave."""

from collections.abc import Iterable

from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.pages import MAX_PAGE_SIZE, listed, page_of
from sweet.api.serializers.base import Shape
from sweet.api.serializers.records import SelectionQuery
from sweet.api.views.base import View, named, project_access, reads
from sweet.api.views.selections import BY_VALUE, selection_from
from sweet.resources.errors import NotFoundError
from sweet.resources.queries import Selection, facets
from sweet.resources.queries.criteria import terms_of
from sweet.resources.queries.filters import CHOSEN
from workflow.access import Access

_Counted = Iterable[tuple[str, str, int]]


class FacetSerializer(Shape):
    value = serializers.CharField(help_text="What the filter takes to choose it.")
    label_ = serializers.CharField()
    count = serializers.IntegerField()


class Facets(View):
    @reads("count_resources", page_of(FacetSerializer), SelectionQuery, BY_VALUE)
    def get(self, request: Request, code: str, name: str) -> Response:
        """Count the records by `class`, `state`, `owner`, `provider` or a property, the commonest first.

        A filter's own choice does not narrow its counts. A term counts those below it too.
        """
        access = project_access(request, code)
        counted = sorted(_counts(access, selection_from(request, access), name), key=lambda row: -row[2])
        rows = [{"value": value, "label": label, "count": count} for value, label, count in counted]
        return listed(request, rows, FacetSerializer)


def _counts(access: Access, selection: Selection, name: str) -> _Counted:
    classes, states = access.schema.classes_by_id, access.workflow.states_by_id
    match name:
        case "class":
            by_class = facets.class_counts(access, selection)
            return [(classes[pk].key, classes[pk].label, count) for pk, count in by_class.items()]
        case "state":
            by_state = facets.state_counts(access, selection)
            return [(states[pk].key, states[pk].label, count) for pk, count in by_state.items()]
        case "owner":
            return [
                (f"@{user.username}", user.display_name, count) if user else ("nobody", _("nobody"), count)
                for user, count in facets.owner_counts(access, selection).items()
            ]
        case "provider":
            providers = facets.provider_counts(access, selection, "", MAX_PAGE_SIZE)
            return [(each.uid, each.label, count) for each, count in providers.items()]
    return _by_value(access, selection, name)


def _by_value(access: Access, selection: Selection, name: str) -> _Counted:
    prop = named(access.schema.properties, name, _('This project has no property "{name}".'))
    types, counts = prop.definition.value_types, facets.ValueCounts(access, selection, prop)
    if CHOSEN.isdisjoint(types):
        raise NotFoundError(_("Only terms, links and yes or no are counted."))
    if "boolean" in types:
        for answer, count in counts.answers().items():
            yield str(answer).lower(), _("yes") if answer else _("no"), count
    if "link" in types:
        yield from (
            (each.uid, each.label, count) for each, count in counts.targets("", MAX_PAGE_SIZE).items()
        )
    if "list" in types:
        terms = counts.terms()
        used = [term for term in terms_of(access.schema, prop).values() if terms.in_use(term)]
        # Each term that has others below it is a column of the query, and databases limit those.
        for start in range(0, len(used), 200):
            yield from ((term.iri, term.label, n) for term, n in terms.of(used[start : start + 200]).items())
