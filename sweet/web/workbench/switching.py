"""Finding a provider from the side panel, and switching to it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from sweet.resources.errors import NotFoundError
from sweet.resources.models import Resource
from sweet.resources.operations.choosing import remember_provider
from sweet.resources.queries import SORTS, link_candidates
from sweet.resources.queries.activity import own_providers
from sweet.web.access import project_view, whole_number
from sweet.web.links import grid_url, project_url
from sweet.web.providers import belongs_to_providers, choose_provider, current_provider
from workflow.access import Access

PAGE_SIZE = 20
OWN_FIRST = 5
MAX_QUERY = 200


@require_safe
@project_view
def find_providers(request: HttpRequest, access: Access) -> JsonResponse:
    """Options for a combobox. With nothing typed, "none" and the user's own stand before all others."""
    query = request.GET.get("q", "")[:MAX_QUERY].strip()
    own = [] if query else own_providers(access)[:OWN_FIRST]
    first = [_option(access, each, _("Recent")) for each in own]
    if not query and current_provider(request, access):
        first.insert(0, {"value": "", "label": _("All providers"), "description": _("Browse everything")})

    offset = whole_number(request.GET.get("offset")) or 0
    start = max(offset - len(first), 0)
    others = link_candidates(access, access.schema.provider_ids, query).order_by(*SORTS["label"])
    found = list(others.exclude(pk__in=[each.pk for each in own])[start : start + PAGE_SIZE + 1])
    results = first[offset:] + [_option(access, each) for each in found[:PAGE_SIZE]]
    return JsonResponse({"results": results, "more": len(found) > PAGE_SIZE})


@require_POST
@project_view
def switch_provider(request: HttpRequest, access: Access) -> HttpResponse:
    """Leads to the landing page, or back to the grid of a type if the provider has such records."""
    resource_id = request.POST.get("provider", "")
    try:
        choose_provider(request, access, remember_provider(access, resource_id) if resource_id else None)
    except NotFoundError:
        messages.error(request, _("There is no such provider, or you may not see it."))
    browsed = access.schema.classes.get(request.POST.get("class", ""))
    stays = browsed and (belongs_to_providers(browsed) or not resource_id)
    return HttpResponseRedirect(grid_url(access, browsed) if browsed and stays else project_url(access))


def _option(access: Access, provider: Resource, kind: str = "") -> dict[str, str]:
    type_label = access.schema.classes_by_id[provider.resource_class_id].label
    return {"value": provider.uid, "label": provider.label, "kind": kind, "description": type_label}
