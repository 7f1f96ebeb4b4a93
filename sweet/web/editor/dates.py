"""Tells the date widget how what was typed is understood."""

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from ontology.dates import InvalidDateError, read_period
from standoff.characters import clean_text
from sweet.web.access import project_view
from workflow.access import Access

MAX_LENGTH = 200


@require_safe
@project_view
def read_date(request: HttpRequest, access: Access) -> JsonResponse:
    try:
        period = read_period(clean_text(request.GET.get("q", "")[:MAX_LENGTH]))
    except InvalidDateError as fault:
        return JsonResponse({"error": str(fault)})
    return JsonResponse({"reading": period.display})
