"""A class's settings: adding it, editing it and deleting it."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from ontology.definition import ClassDefinition
from ontology.editing import Edit
from ontology.editing.classes import add_class, delete_class, edit_class, properties_only_of
from ontology.editing.edits import label_of, listed
from sweet.web.links import project_url
from sweet.web.modeller.drafts import Draft
from sweet.web.modeller.lookups import ROOTS, Picked
from sweet.web.modeller.pages import admin_view, attempt, entity_crumb, entity_url, gone, show, subject_url
from workflow.access import Access

_FLAGS = ("primary", "provider", "embedded", "abstract", "restricted", "limited_view")


def own_class(access: Access, key: str) -> ClassDefinition | None:
    found = access.schema.classes.get(key)
    return found.definition if found and not found.definition.builtin else None


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def class_form(request: HttpRequest, access: Access, class_key: str = "") -> HttpResponse:
    schema, old = access.schema, own_class(access, class_key)
    if class_key and not old:
        return gone(request, access)
    start = old or _new_class(access, own_class(access, request.GET.get("parent", "")))
    draft = Draft(
        request,
        access,
        {
            **{name: getattr(start, name) for name in ("labels", "comments", "name", "ontology", *_FLAGS)},
            "parents": tuple(iri for iri in start.parents if iri not in ROOTS),
        },
    )
    parents = Picked(schema, draft, "parents", "parents")

    def make() -> Edit:
        wanted = replace(
            start,
            labels=draft.texts("labels"),
            comments=draft.texts("comments"),
            parents=parents.iris() if parents.touched else start.parents,
            **{name: draft.values[name] for name in ("name", "ontology", *_FLAGS)},
        )
        return edit_class(schema.definition, wanted) if old else add_class(schema.definition, wanted)

    outcome = attempt(request, access, draft, make, lambda edit: subject_url(access, edit))
    back = entity_url(access, old) if old else project_url(access, "model")
    context = {"draft": draft, "old": old, "parents": parents, "back": back}
    title = _('Settings of "{label}"').format(label=label_of(old)) if old else _("New class")
    return show(
        request, access, "class_form", title, context, outcome, [entity_crumb(access, old)] if old else []
    )


def _new_class(access: Access, parent: ClassDefinition | None) -> ClassDefinition:
    if parent:
        return ClassDefinition(iri="", name="", ontology=parent.ontology, parents=(parent.iri,))
    ontology = next((each.name for each in access.schema.definition.ontologies), "")
    return ClassDefinition(iri="", name="", ontology=ontology, primary=True)


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def class_deletion(request: HttpRequest, access: Access, class_key: str) -> HttpResponse:
    definition, old = access.schema.definition, own_class(access, class_key)
    if not old:
        return gone(request, access)
    draft = Draft(request, access, {"with_properties": True})
    outcome = attempt(
        request,
        access,
        draft,
        lambda: delete_class(definition, old.iri, with_properties=draft.values["with_properties"]),
        lambda _edit: project_url(access, "model"),
    )
    context = {
        "draft": draft,
        "back": entity_url(access, old),
        "subclasses": listed(each for each in definition.classes if old.iri in each.parents),
        "links": listed(each for each in definition.properties if old.iri in each.range_classes),
        "only_its": listed(properties_only_of(definition, old)),
    }
    title = _('Delete the class "{label}"').format(label=label_of(old))
    return show(request, access, "class_deletion", title, context, outcome, [entity_crumb(access, old)])
