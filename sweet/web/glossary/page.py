"""The glossary's page."""

from collections import Counter

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from standoff.characters import clean_text
from sweet.web.access import open_view
from sweet.web.frame import Crumb, render_page
from sweet.web.glossary.entries import Entry, glossary_of
from sweet.web.links import grid_url, project_url
from sweet.web.public.addresses import part_address
from sweet.web.public.citing import Head
from workflow.access import Access

PAGE_SIZE = 50
MAX_QUERY = 200


@require_safe
@open_view
def glossary(request: HttpRequest, access: Access) -> HttpResponse:
    """With `entry`, the page that holds that anchor."""
    book = glossary_of(access.project)
    names = {"type": _("Types"), "property": _("Properties"), "list": _("Lists"), "term": _("Terms")}
    query = clean_text(request.GET.get("q", "")[:MAX_QUERY]).strip()
    sought = None if query else book.by_anchor.get(request.GET.get("entry", ""))
    kind = sought.kind if sought else request.GET.get("kind", "")
    if kind not in names:
        kind = "" if query else "type"

    found = book.search(query) if query else book.entries
    listed = [entry for entry in found if kind in ("", entry.kind)]
    start = listed.index(sought) // PAGE_SIZE + 1 if sought else 1
    page = Paginator(listed, PAGE_SIZE).get_page(request.GET.get("page", start))
    counts = Counter(entry.kind for entry in found)
    about = _("The types, properties and terms of {project}.").format(project=access.project.name)
    context = {
        "head": Head(_("Glossary"), about, project_url(access, "glossary"), indexed=not request.GET),
        "query": query,
        "kind": kind,
        "total": len(found),
        "kinds": [(key, name, counts[key]) for key, name in names.items() if counts[key] or key == kind],
        "page": page,
        "rows": [
            (entry, book.relations(entry), _records_url(access, entry), part_address(access, entry))
            for entry in page
        ],
    }
    return render_page(request, access, "glossary/page.html", context, crumbs=[Crumb(_("Glossary"))])


def _records_url(access: Access, entry: Entry) -> str:
    resource_class = access.schema.classes_by_iri[entry.iri] if entry.kind == "type" else None
    return grid_url(access, resource_class) if resource_class and not resource_class.embedded else ""
