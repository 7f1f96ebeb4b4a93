"""A project's classes and their fields."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from ontology.definition import CardinalityDefinition, ClassDefinition
from ontology.editing.arranging import reorder_fields
from ontology.editing.classes import add_class, delete_class, edit_class
from ontology.editing.fields import add_new_field, field_of, remove_field, set_field, varied
from ontology.schema import Field, Schema, SchemaClass
from ontology.texts import did_you_mean
from sweet.api.pages import MAX_PAGE_SIZE, page_of, paged
from sweet.api.serializers.classes import (
    ClassDetailSerializer,
    ClassQuery,
    ClassSerializer,
    FieldDetailSerializer,
)
from sweet.api.serializers.models import (
    ClassBodySerializer,
    ClassDeletionOptions,
    FieldBodySerializer,
    FieldOrderSerializer,
    NewFieldSerializer,
    iris_of,
    overlaid,
)
from sweet.api.views.base import View, errors, named, project_access, reads
from sweet.api.views.changes import Editing, edits
from sweet.api.views.models import NEW_PROPERTY, offer_edit, own
from sweet.resources.errors import Fault, InvalidError
from workflow.rules import ConflictError


class Classes(View):
    @extend_schema(
        operation_id="list_classes",
        parameters=[ClassQuery],
        responses={200: page_of(ClassSerializer), **errors(400, 404)},
    )
    def get(self, request: Request, code: str) -> Response:
        """The project's own classes, then the built-in ones that can be created."""
        classes = project_access(request, code).schema.classes.values()
        primary = ClassQuery.read(request).get("primary")
        own = [each for each in classes if not each.definition.builtin]
        built_in = [each for each in classes if each.definition.builtin and each.creatable]
        listed = [each for each in own + built_in if primary in (None, each.definition.primary)]
        return paged(request, listed, lambda page: ClassSerializer(page, many=True).data, MAX_PAGE_SIZE)

    @edits("add_class", ClassBodySerializer)
    def post(self, request: Request, code: str) -> Response:
        """Add a class. One that names no parents is primary, unless you say otherwise."""
        editing = Editing(request, code)
        body = ClassBodySerializer.read(request)
        start = ClassDefinition(iri="", name="", primary=not body.get("parents"))
        return offer_edit(
            editing, add_class(editing.model, overlaid(editing.schema, start, body, editing.schema.classes))
        )


class OneClass(View):
    @extend_schema(operation_id="read_class", responses={200: ClassDetailSerializer, **errors(404)})
    def get(self, request: Request, code: str, name: str) -> Response:
        """A class with its subclasses and its fields."""
        schema = project_access(request, code).schema
        return Response(ClassDetailSerializer(find_class(schema, name), context={"schema": schema}).data)

    @edits("edit_class", ClassBodySerializer)
    def patch(self, request: Request, code: str, name: str) -> Response:
        """Change a class's names, parents or flags."""
        editing = Editing(request, code)
        old = own(find_class(editing.schema, name).definition)
        wanted = overlaid(editing.schema, old, ClassBodySerializer.read(request), editing.schema.classes)
        return offer_edit(editing, edit_class(editing.model, wanted))

    @edits("delete_class", query=ClassDeletionOptions)
    def delete(self, request: Request, code: str, name: str) -> Response:
        """Delete a class. Its subclasses move up to its parents."""
        editing = Editing(request, code, ClassDeletionOptions)
        iri = own(find_class(editing.schema, name).definition).iri
        return offer_edit(
            editing, delete_class(editing.model, iri, with_properties=editing.options["with_properties"])
        )


class Fields(View):
    @edits("add_field", NewFieldSerializer)
    def post(self, request: Request, code: str, name: str) -> Response:
        """Give a class a field, for a property that exists or for a new one."""
        editing = Editing(request, code)
        owner, body = own(find_class(editing.schema, name).definition), NewFieldSerializer.read(request)
        if "property" not in body:
            prop = overlaid(
                editing.schema, NEW_PROPERTY, body.get("definition", {}), editing.schema.properties
            )
            field = _with_settings(CardinalityDefinition(property="", max=1), body)
            return offer_edit(editing, add_new_field(editing.model, owner.iri, prop, field))
        found = editing.schema.properties.get(body["property"])
        if not (found and found.definition.value_types):
            message = _("Give the name of a property that holds values.")
            raise InvalidError(
                [Fault("property", message + did_you_mean(body["property"], editing.schema.properties))]
            )
        if field_of(editing.schema.hierarchy, owner.iri, found.iri):
            raise ConflictError(_("The class has this field already. PATCH changes it."))
        return _set(editing, owner, CardinalityDefinition(property=found.iri, max=1), body)


class OneField(View):
    @reads("read_field", FieldDetailSerializer)
    def get(self, request: Request, code: str, name: str, property_name: str) -> Response:
        """A field, with its property as this class has it."""
        schema = project_access(request, code).schema
        field = _find_field(find_class(schema, name), property_name)
        return Response(FieldDetailSerializer(field, context={"schema": schema}).data)

    @edits("edit_field", FieldBodySerializer)
    def patch(self, request: Request, code: str, name: str, property_name: str) -> Response:
        """Change a field that the class has or inherits."""
        editing = Editing(request, code)
        owner = find_class(editing.schema, name)
        iri = _find_field(owner, property_name).prop.iri
        present = field_of(editing.schema.hierarchy, owner.iri, iri) or CardinalityDefinition(property=iri)
        return _set(editing, own(owner.definition), present, FieldBodySerializer.read(request))

    @edits("remove_field")
    def delete(self, request: Request, code: str, name: str, property_name: str) -> Response:
        """Take a field from a class. The property stays, and values become stray."""
        editing = Editing(request, code)
        owner = find_class(editing.schema, name)
        iri = _find_field(owner, property_name).prop.iri
        return offer_edit(editing, remove_field(editing.model, own(owner.definition).iri, iri))


class FieldOrder(View):
    @edits("reorder_fields", FieldOrderSerializer)
    def post(self, request: Request, code: str, name: str) -> Response:
        """Put a class's fields in another order."""
        editing = Editing(request, code)
        owner = own(find_class(editing.schema, name).definition)
        iris = iris_of(
            FieldOrderSerializer.read(request)["properties"], editing.schema.properties, "properties"
        )
        return offer_edit(editing, reorder_fields(editing.model, owner.iri, iris))


def find_class(schema: Schema, name: str) -> SchemaClass:
    return named(schema.classes, name, _('This project has no class "{name}".'))


def _find_field(owner: SchemaClass, name: str) -> Field:
    return named({each.prop.key: each for each in owner.fields}, name, _('The class has no field "{name}".'))


def _with_settings(field: CardinalityDefinition, body: Mapping[str, Any]) -> CardinalityDefinition:
    return replace(field, **{key: body[key] for key in ("min", "max", "hidden", "group") if key in body})


def _set(
    editing: Editing, owner: ClassDefinition, field: CardinalityDefinition, body: Mapping[str, Any]
) -> Response:
    schema = editing.schema
    prop = overlaid(schema, varied(schema.hierarchy, field), body.get("definition", {}), schema.properties)
    edit = set_field(editing.model, owner.iri, _with_settings(field, body), prop, only_here=body["only_here"])
    return offer_edit(editing, edit)
