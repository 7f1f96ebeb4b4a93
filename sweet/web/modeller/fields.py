"""One field of a class: adding it, trying and saving its settings, and removing it."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from ontology.definition import CardinalityDefinition, ClassDefinition, PropertyDefinition
from ontology.editing import Edit, EditError
from ontology.editing.arranging import known_heading
from ontology.editing.edits import label_of
from ontology.editing.fields import add_new_field, field_of, remove_field, set_field, varied
from ontology.editing.inheritance import sources_of
from ontology.editing.properties import uses_of
from ontology.texts import Texts, reading_language
from sweet.web.links import project_url
from sweet.web.modeller.classes import own_class
from sweet.web.modeller.drafts import Draft
from sweet.web.modeller.field_list import class_context
from sweet.web.modeller.holding import Holding, holding_settings
from sweet.web.modeller.pages import admin_view, attempt, entity_crumb, entity_url, gone, show
from sweet.web.modeller.preview import preview_of
from sweet.web.modeller.properties import new_property
from workflow.access import Access


class FieldForm:
    """With no property, the field is new. With one that the class lacks, that property is being added."""

    def __init__(
        self, request: HttpRequest, access: Access, owner: ClassDefinition, prop: PropertyDefinition | None
    ) -> None:
        hierarchy = self._hierarchy = access.schema.hierarchy
        self.owner, self.prop = owner, prop
        self.present = field_of(hierarchy, owner.iri, prop.iri) if prop else None
        self._start = field = self.present or CardinalityDefinition(property=prop.iri if prop else "", max=1)
        self.source = sources_of(hierarchy, owner.iri).get(field.property)
        self.is_stated = any(each.property == field.property for each in owner.cardinalities)
        uses = uses_of(access.schema.definition).get(field.property, ())
        self.others = [each for each, _field in uses if not hierarchy.is_a(each.iri, owner.iri)]
        self.is_shared = bool(prop and not prop.builtin and (self.others or field.variant))
        start = varied(hierarchy, field) if prop else new_property(owner.ontology)
        settings = {
            **holding_settings(start),
            "required": field.min > 0,
            "amount": "one" if field.max == 1 else "several",
            "least": str(field.min) if field.min > 1 else "",
            "most": "" if field.max in (None, 1) else str(field.max),
            "hidden": field.hidden,
            "group": field.group,
            "scope": "here" if field.variant or self.source else "all",
        }
        self.draft = Draft(request, access, settings)
        self.holding = Holding(access.schema, self.draft, start)

    @property
    def source_label(self) -> str:
        return label_of(self.source) if self.source else ""

    def edit(self, unlabelled: Texts | None = None) -> Edit:
        """`unlabelled` stands in for the label of a new field, until one is typed."""
        definition, wanted = self.holding.wanted(None if self.prop else unlabelled)
        if self.prop is None:
            return add_new_field(definition, self.owner.iri, wanted, self._cardinality())
        only_here = self.is_shared and self.draft.text("scope") == "here"
        return set_field(definition, self.owner.iri, self._cardinality(), wanted, only_here=only_here)

    def _cardinality(self) -> CardinalityDefinition:
        draft, several = self.draft, self.draft.text("amount") == "several"
        low = max(draft.number("least") or 1, 1) if several and draft.values["required"] else 1
        group = draft.texts("group")
        if "group" in draft.touched and not self._start.group:
            group = known_heading(self._hierarchy, self.owner.iri, group)
        return replace(
            self._start,
            min=low if draft.values["required"] else 0,
            max=draft.number("most") if several else 1,
            hidden=draft.values["hidden"],
            group=group,
        )


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def field_form(request: HttpRequest, access: Access, class_key: str, property_key: str = "") -> HttpResponse:
    owner, prop = own_class(access, class_key), access.schema.properties.get(property_key)
    if not owner or (property_key and not (prop and prop.definition.value_types)):
        return HttpResponse(status=204) if "preview" in request.POST else gone(request, access)
    form = FieldForm(request, access, owner, prop.definition if prop else None)
    if "preview" in request.POST:
        return show(request, access, "preview", "", _tried(access, form))

    def make() -> Edit:
        if prop and "remove" in request.POST:
            return remove_field(access.schema.definition, owner.iri, prop.iri)
        return form.edit()

    back = entity_url(access, owner)
    then = project_url(access, "model-new-field", owner.key) if "another" in request.POST else back
    if isinstance(outcome := attempt(request, access, form.draft, make, lambda _edit: then), HttpResponse):
        return outcome
    context = {
        **class_context(access, access.schema.classes[class_key]),
        **_tried(access, form),
        "settings": form,
        "draft": form.draft,
        "holding": form.holding,
        "back": back,
    }
    title = label_of(varied(access.schema.hierarchy, form.present)) if form.present else _("New field")
    return show(request, access, "field", title, context, outcome, [entity_crumb(access, owner)])


def _tried(access: Access, form: FieldForm) -> dict[str, object]:
    """The preview with the settings as they stand in the form. If they are faulty, the stored one."""
    owner = form.owner.iri
    try:
        edit = form.edit(unlabelled={reading_language(): _("New field")})
    except EditError as error:
        return {**preview_of(access, owner, form.prop.iri if form.prop else ""), "preview_fault": str(error)}
    is_new = edit.after != access.schema.definition
    return preview_of(access, owner, edit.subject, edit.after if is_new else None)
