"""Answers the Geonames widget, in the form of the other lookups."""

from django.conf import settings
from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from ontology.places import Place, find_place, search_places
from ontology.values.geoname import place_number, place_url
from standoff.characters import clean_text
from sweet.web.access import project_view
from sweet.web.editor.places import service
from sweet.web.editor.widgets.geonames import place_text
from workflow import rules
from workflow.access import Access

MOST_PLACES = 20
MAX_QUERY = 200
# Every request to the service costs a credit, and it finds whole words only.
_SHORTEST_FOR_SERVICE = 3


@require_safe
@project_view
def find_places(request: HttpRequest, access: Access) -> JsonResponse:
    """A result with no `value` comes last, and is a remark on the search."""
    query = clean_text(request.GET.get("q", "")[:MAX_QUERY]).strip()
    number = place_number(query)
    places = list(filter(None, [find_place(number)])) if number else search_places(query, MOST_PLACES)
    remark = ""
    if settings.GEONAMES_USER and rules.why_not_create(access) is None:
        try:
            places = _with_service(query, number, places)
        except service.ServiceError as error:
            remark = f"{error} {_('Only the built-in list of countries and larger cities was searched.')}"
    if number and not places:
        places = [Place(number, "")]
    if not query:
        remark = _("Type a name, or paste a GeoNames number or address.")
    elif not places:
        advice = _("Nothing found. Look the place up at geonames.org, and paste its number or address.")
        remark = f"{remark} {advice}".strip()
    results = [_result(place) for place in places]
    if remark:
        results.append({"value": "", "label": "", "description": remark})
    return JsonResponse({"results": results, "more": False})


def _with_service(query: str, number: str | None, built_in: list[Place]) -> list[Place]:
    if number:
        return built_in or list(filter(None, [service.get(number)]))
    found = service.search(query, MOST_PLACES) if len(query) >= _SHORTEST_FOR_SERVICE else []
    numbers = {place.id for place in found}
    return found + [place for place in built_in if place.id not in numbers]


def _result(place: Place) -> dict[str, str]:
    unnamed = f"GeoNames {place.id}"
    people = _("population {number}").format(number=f"{place.population:,}") if place.population else ""
    return {
        "value": place_text(place.id, place.full_name),
        "label": place.name or unnamed,
        "kind": place.kind,
        "description": " · ".join(filter(None, [place.whereabouts, people])),
        "name": place.full_name or unnamed,
        "detail": unnamed,
        "url": place_url(place.id),
    }
