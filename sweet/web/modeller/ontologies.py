"""The project's ontologies: listing, adding, editing and deleting them."""

from collections import Counter
from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from ontology.definition import OntologyDefinition
from ontology.editing import Edit
from ontology.editing.edits import label_of
from ontology.editing.ontologies import add_ontology, delete_ontology, edit_ontology, members_of
from sweet.web.frame import Crumb
from sweet.web.links import project_url
from sweet.web.modeller.drafts import Draft
from sweet.web.modeller.pages import admin_view, attempt, gone, show
from workflow.access import Access


@require_safe
@admin_view
def ontology_list(request: HttpRequest, access: Access) -> HttpResponse:
    definition = access.schema.definition
    classes = Counter(each.ontology for each in definition.classes)
    properties = Counter(each.ontology for each in definition.properties)
    rows = [
        (each, label_of(each), classes[each.name], properties[each.name]) for each in definition.ontologies
    ]
    return show(request, access, "ontologies", _("Ontologies"), {"rows": rows})


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def ontology_form(request: HttpRequest, access: Access, name: str = "") -> HttpResponse:
    definition = access.schema.definition
    old = next((each for each in definition.ontologies if each.name == name), None)
    if name and not old:
        return gone(request, access)
    start = old or OntologyDefinition(iri="", name="")
    draft = Draft(request, access, {"labels": start.labels, "comments": start.comments, "name": start.name})

    def make() -> Edit:
        if old and "delete" in request.POST:
            return delete_ontology(definition, old.iri)
        texts = draft.texts("labels"), draft.texts("comments")
        wanted = replace(start, labels=texts[0], comments=texts[1], name=draft.text("name"))
        return edit_ontology(definition, wanted) if old else add_ontology(definition, wanted)

    back = project_url(access, "model-ontologies")
    outcome = attempt(request, access, draft, make, lambda _edit: back)
    context = {"draft": draft, "old": old, "back": back, "is_empty": old and not members_of(definition, old)}
    title = label_of(old) if old else _("New ontology")
    return show(request, access, "ontology", title, context, outcome, [Crumb(_("Ontologies"), back)])
