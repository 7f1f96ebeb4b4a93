"""A project's ontologies and properties. Whoever sees the project reads them, and its admins edit them."""

from dataclasses import replace
from typing import TypeVar

from django.utils.translation import gettext as _
from rest_framework.request import Request
from rest_framework.response import Response

from ontology.definition import Entity, OntologyDefinition, PropertyDefinition
from ontology.editing import Edit
from ontology.editing.ontologies import add_ontology, delete_ontology, edit_ontology
from ontology.editing.properties import add_property, delete_property, edit_property
from ontology.schema import Schema, SchemaProperty
from sweet.api.pages import PageQuery, listed, page_of
from sweet.api.serializers.classes import OntologySerializer, PropertyDetailSerializer, PropertySerializer
from sweet.api.serializers.models import NamedBodySerializer, PropertyBodySerializer, overlaid
from sweet.api.views.base import View, named, project_access, reads
from sweet.api.views.changes import Editing, edits
from sweet.projects.remodel import Change
from workflow.rules import NotAllowedError

E = TypeVar("E", bound=Entity)

NEW_PROPERTY = PropertyDefinition(iri="", name="", value_type="text", gui_element="SimpleText")


def offer_edit(editing: Editing, edit: Edit) -> Response:
    after = edit.after
    names = {each.iri: each.name for each in after.ontologies}
    names |= {each.iri: each.key for each in (*after.classes, *after.properties)}
    change = Change(summary=edit.summary, after=after, base_version=editing.version, renamed=edit.renamed)
    return editing.offer(change, names.get(edit.subject, ""))


def own(entity: E) -> E:
    if entity.builtin:
        raise NotAllowedError(_('"{name}" is built in, and cannot be changed.').format(name=entity.key))
    return entity


class Ontologies(View):
    @reads("list_ontologies", page_of(OntologySerializer), PageQuery)
    def get(self, request: Request, code: str) -> Response:
        """The project's ontologies."""
        return listed(request, project_access(request, code).schema.definition.ontologies, OntologySerializer)

    @edits("add_ontology", NamedBodySerializer)
    def post(self, request: Request, code: str) -> Response:
        """Add an ontology."""
        editing = Editing(request, code)
        wanted = replace(OntologyDefinition(iri="", name=""), **NamedBodySerializer.read(request))
        return offer_edit(editing, add_ontology(editing.model, wanted))


class OneOntology(View):
    @reads("read_ontology", OntologySerializer)
    def get(self, request: Request, code: str, name: str) -> Response:
        """One ontology."""
        return Response(OntologySerializer(_ontology(project_access(request, code).schema, name)).data)

    @edits("edit_ontology", NamedBodySerializer)
    def patch(self, request: Request, code: str, name: str) -> Response:
        """Change an ontology's names. A new `name` carries on to its classes and properties."""
        editing = Editing(request, code)
        wanted = replace(_ontology(editing.schema, name), **NamedBodySerializer.read(request))
        return offer_edit(editing, edit_ontology(editing.model, wanted))

    @edits("delete_ontology")
    def delete(self, request: Request, code: str, name: str) -> Response:
        """Delete an empty ontology."""
        editing = Editing(request, code)
        return offer_edit(editing, delete_ontology(editing.model, _ontology(editing.schema, name).iri))


class Properties(View):
    @reads("list_properties", page_of(PropertySerializer), PageQuery)
    def get(self, request: Request, code: str) -> Response:
        """The project's own properties."""
        schema = project_access(request, code).schema
        properties = [each for each in schema.properties.values() if not each.definition.builtin]
        return listed(request, properties, PropertySerializer, schema=schema)

    @edits("add_property", PropertyBodySerializer)
    def post(self, request: Request, code: str) -> Response:
        """Add a property, by default for a line of text. No class has a field for it yet."""
        editing = Editing(request, code)
        body = PropertyBodySerializer.read(request)
        wanted = overlaid(editing.schema, NEW_PROPERTY, body, editing.schema.properties)
        return offer_edit(editing, add_property(editing.model, wanted))


class OneProperty(View):
    @reads("read_property", PropertyDetailSerializer)
    def get(self, request: Request, code: str, name: str) -> Response:
        """A property, with the classes that use it."""
        schema = project_access(request, code).schema
        return Response(PropertyDetailSerializer(_property(schema, name), context={"schema": schema}).data)

    @edits("edit_property", PropertyBodySerializer)
    def patch(self, request: Request, code: str, name: str) -> Response:
        """Change a property, in all classes. With another type, values are converted where they can be."""
        editing = Editing(request, code)
        old = own(_property(editing.schema, name).definition)
        wanted = overlaid(
            editing.schema, old, PropertyBodySerializer.read(request), editing.schema.properties
        )
        return offer_edit(editing, edit_property(editing.model, wanted))

    @edits("delete_property")
    def delete(self, request: Request, code: str, name: str) -> Response:
        """Delete a property. Every class loses the field, and values become stray."""
        editing = Editing(request, code)
        old = own(_property(editing.schema, name).definition)
        return offer_edit(editing, delete_property(editing.model, old.iri))


def _ontology(schema: Schema, name: str) -> OntologyDefinition:
    ontologies = {each.name: each for each in schema.definition.ontologies}
    return named(ontologies, name, _('This project has no ontology "{name}".'))


def _property(schema: Schema, name: str) -> SchemaProperty:
    return named(schema.properties, name, _('This project has no property "{name}".'))
