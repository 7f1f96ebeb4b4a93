"""Properties: listing, adding, editing and deleting them."""

from dataclasses import replace

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from ontology.definition import PropertyDefinition
from ontology.editing import Edit, EditError
from ontology.editing.edits import label_of, listed
from ontology.editing.properties import add_property, delete_property, edit_property, uses_of
from ontology.texts import fold
from sweet.web.editor.lookups.asking import query_of
from sweet.web.frame import Crumb
from sweet.web.links import project_url
from sweet.web.modeller import words
from sweet.web.modeller.drafts import Draft
from sweet.web.modeller.holding import Holding, holding_settings
from sweet.web.modeller.lookups import ROOTS, Picked, matching
from sweet.web.modeller.pages import admin_view, attempt, entity_crumb, entity_url, gone, show, subject_url
from workflow.access import Access

PROPERTIES_A_PAGE = 100
USES_A_PAGE = 50


def new_property(ontology: str) -> PropertyDefinition:
    return PropertyDefinition(iri="", name="", ontology=ontology, value_type="text", gui_element="SimpleText")


def _own_property(access: Access, key: str) -> PropertyDefinition | None:
    found = access.schema.properties.get(key)
    return found.definition if found and not found.definition.builtin else None


def _list_crumb(access: Access) -> Crumb:
    return Crumb(_("Properties"), project_url(access, "model-properties"))


@require_safe
@admin_view
def property_list(request: HttpRequest, access: Access) -> HttpResponse:
    schema, query, only_unused = access.schema, query_of(request), "unused" in request.GET
    uses = uses_of(schema.definition)
    found = matching(
        (each for each in schema.definition.properties if not (only_unused and each.iri in uses)), query
    )
    page = Paginator(found, PROPERTIES_A_PAGE).get_page(request.GET.get("page"))
    rows = [
        (
            each,
            label_of(each),
            words.holds(schema, each),
            [label_of(owner) for owner, _ in uses.get(each.iri, ())],
        )
        for each in page
    ]
    total = len(schema.definition.properties)
    context = {"page": page, "rows": rows, "query": query, "only_unused": only_unused, "total": total}
    return show(request, access, "properties", _("Properties"), context)


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def property_form(request: HttpRequest, access: Access, property_key: str = "") -> HttpResponse:
    schema, old = access.schema, _own_property(access, property_key)
    if property_key and not old:
        return gone(request, access)
    start = old or new_property(next((each.name for each in schema.definition.ontologies), ""))
    settings = {
        **holding_settings(start),
        "parents": tuple(iri for iri in start.parents if iri not in ROOTS),
        "subject": (start.subject,) if start.subject else (),
    }
    draft = Draft(request, access, settings)
    holding, parents = Holding(schema, draft, start), Picked(schema, draft, "parents", "super-properties")
    subject = Picked(schema, draft, "subject", "classes")

    def make() -> Edit:
        definition, wanted = holding.wanted()
        if len(subjects := subject.iris()) > 1:
            raise EditError(_("Choose one class, or none."), "subject")
        above = parents.iris() if parents.touched else start.parents
        wanted = replace(wanted, parents=above, subject=next(iter(subjects), ""))
        return edit_property(definition, wanted) if old else add_property(definition, wanted)

    outcome = attempt(request, access, draft, make, lambda edit: subject_url(access, edit))
    uses = [
        (owner.key, label_of(owner), words.amount(field.min, field.max), field.variant)
        for owner, field in uses_of(schema.definition).get(start.iri, ())
    ]
    context = {
        "draft": draft,
        "old": old,
        "holding": holding,
        "parents": parents,
        "subject": subject,
        "back": _list_crumb(access).url,
        "page": Paginator(sorted(uses, key=lambda use: fold(use[1])), USES_A_PAGE).get_page(
            request.GET.get("page")
        ),
    }
    title = label_of(old) if old else _("New property")
    return show(request, access, "property", title, context, outcome, [_list_crumb(access)])


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def property_deletion(request: HttpRequest, access: Access, property_key: str) -> HttpResponse:
    definition, old = access.schema.definition, _own_property(access, property_key)
    if not old:
        return gone(request, access)
    draft, above = Draft(request, access, {}), _list_crumb(access)
    outcome = attempt(
        request, access, draft, lambda: delete_property(definition, old.iri), lambda _edit: above.url
    )
    context = {
        "draft": draft,
        "back": entity_url(access, old),
        "users": listed(owner for owner, _field in uses_of(definition).get(old.iri, ())),
        "special_cases": listed(each for each in definition.properties if old.iri in each.parents),
    }
    title = _('Delete the property "{label}"').format(label=label_of(old))
    return show(
        request, access, "property_deletion", title, context, outcome, [above, entity_crumb(access, old)]
    )
