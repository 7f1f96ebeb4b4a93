"""The page that asks which type a new record has."""

from dataclasses import dataclass

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from ontology.builtins import RESOURCE
from ontology.schema import SchemaClass
from sweet.web.editor.lookups.asking import query_of
from sweet.web.editor.type_tree import TypeTree, count_below
from sweet.web.frame import Crumb, render_page
from sweet.web.links import new_record_url
from workflow import rules
from workflow.access import Access

TYPES_A_PAGE = 120
_OWN_PARAMETERS = ("q", "under", "page", "only")


@dataclass(frozen=True)
class Tile:
    type: SchemaClass
    url: str
    """Of the form; empty for an abstract type."""
    subtypes: int = 0
    path: str = ""


def type_choice(request: HttpRequest, access: Access, within: SchemaClass | None) -> HttpResponse:
    """With `only=providers`, the types of provider. Other parameters go on to the form."""
    if refusal := rules.why_not_create(access):
        raise refusal
    schema, query = access.schema, query_of(request)
    roots = [within.iri if within else RESOURCE]
    if request.GET.get("only") == "providers":
        roots = [each.iri for each in schema.classes.values() if each.definition.provider]
    tree = TypeTree(schema, roots)
    under = None if query else tree.find(request.GET.get("under", ""))
    carried = request.GET.copy()
    for name in _OWN_PARAMETERS:
        carried.pop(name, None)

    def tile(each: SchemaClass) -> Tile:
        url = new_record_url(access, each) + (f"?{carried.urlencode()}" if carried else "")
        if tree.is_flat:
            return Tile(each, url)
        path = " › ".join(step.label for step in tree.path(each)) if query else ""
        return Tile(each, url if each.creatable else "", count_below(each), path)

    classes = tree.search(query) if query or tree.is_flat else tree.below(under) if under else tree.top()
    page = Paginator(classes, TYPES_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "own": [tile(each) for each in page if not each.definition.builtin],
        "builtin": [tile(each) for each in page if each.definition.builtin],
        "searchable": not tree.is_flat,
        "query": query,
        "kept": [(name, value) for name, value in request.GET.items() if name in carried or name == "only"],
        "under": tile(under) if under else None,
        "trail": tree.path(under) if under else [],
    }
    crumbs = [Crumb(_("New record"))]
    return render_page(request, access, "editor/choose_type.html", context, crumbs=crumbs, current=within)
