"""A project's ontologies, classes, fields and properties, as they are read."""

from typing import Any

from rest_framework import serializers

from ontology.editing.properties import uses_of
from ontology.schema import Field, Schema, SchemaClass, SchemaProperty
from ontology.values import VALUE_TYPES
from sweet.api.pages import PageQuery
from sweet.api.serializers.base import Pairs, Shape, Texts


class FieldSerializer(Shape):
    """A property as one class has it."""

    property = serializers.CharField()
    label_ = serializers.CharField()
    type = serializers.CharField(help_text="The Knora class of its values, such as `TextValue`.")
    types = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="Where it takes both records and terms."
    )
    gui_element = serializers.CharField()
    min = serializers.IntegerField()
    max = serializers.IntegerField(allow_null=True, help_text="Null for no limit.")
    hidden = serializers.BooleanField(required=False)
    group = Texts(required=False, help_text="Its heading in the form, by language code.")

    def to_representation(self, field: Field) -> dict[str, Any]:
        prop = field.prop
        kinds = [VALUE_TYPES[name] for name in prop.definition.value_types]
        return {
            "property": prop.key,
            "label": prop.label,
            "type": kinds[0].knora_class,
            **({"types": [kind.knora_class for kind in kinds]} if len(kinds) > 1 else {}),
            "gui_element": prop.definition.gui_element or kinds[0].gui_elements[0],
            "min": field.min,
            "max": field.max,
            **({"hidden": True} if field.hidden else {}),
            **({"group": field.group} if field.group else {}),
        }


class ClassSerializer(Shape):
    name = serializers.CharField(source="key")
    iri = serializers.CharField()
    label_ = serializers.CharField()
    primary = serializers.BooleanField(source="definition.primary")
    abstract = serializers.BooleanField(source="definition.abstract")


class _Names(serializers.ListField):
    """IRIs, by the names that the project has for them. The schema is in the context."""

    child = serializers.CharField()

    def to_representation(self, iris: Any) -> list[str]:
        return [_name_of(self.context["schema"], iri) for iri in iris]


def _name_of(schema: Schema, iri: str) -> str:
    if entity := schema.hierarchy.classes.get(iri) or schema.hierarchy.properties.get(iri):
        return entity.key
    return found.definition.name if (found := schema.lists.by_iri.get(iri)) else iri


class OntologySerializer(Shape):
    name = serializers.CharField()
    iri = serializers.CharField()
    labels = Texts()
    comments = Texts()


class _EntitySerializer(Shape):
    ontology = serializers.CharField(source="definition.ontology", help_text="Empty for a built-in one.")
    labels = Texts(source="definition.labels")
    comments = Texts(source="definition.comments")
    parents = _Names(source="definition.parents")


class PropertySerializer(_EntitySerializer):
    name = serializers.CharField(source="key")
    iri = serializers.CharField()
    label_ = serializers.CharField()
    value_type = serializers.CharField(source="definition.value_type", help_text="Empty if it has ranges.")
    range_classes = _Names(source="definition.range_classes")
    range_lists = _Names(source="definition.range_lists")
    subject = serializers.SerializerMethodField()
    gui_element = serializers.CharField(source="definition.gui_element")
    gui_attributes = Pairs(source="definition.gui_attributes")
    constraints = Pairs(source="definition.constraints")
    private = serializers.BooleanField(source="definition.private")
    provider_link = serializers.BooleanField(source="definition.provider_link")

    def get_subject(self, prop: SchemaProperty) -> str:
        return _name_of(self.context["schema"], prop.definition.subject)


class PropertyDetailSerializer(PropertySerializer):
    classes = serializers.SerializerMethodField(help_text="Those that have a field of their own for it.")

    def get_classes(self, prop: SchemaProperty) -> list[str]:
        return [owner.key for owner, _field in uses_of(self.context["schema"].definition).get(prop.iri, ())]


class FieldDetailSerializer(FieldSerializer):
    definition = PropertySerializer(help_text="The property as this class has it.")

    def to_representation(self, field: Field) -> dict[str, Any]:
        definition = PropertySerializer(field.prop, context=self.context).data
        return {**super().to_representation(field), "definition": definition}


class ClassDetailSerializer(ClassSerializer, _EntitySerializer):
    provider = serializers.BooleanField(source="definition.provider")
    embedded = serializers.BooleanField(source="definition.embedded")
    restricted = serializers.BooleanField(source="definition.restricted")
    limited_view = serializers.BooleanField(source="definition.limited_view")
    subclasses = serializers.SerializerMethodField(help_text="The names of all descendants.")
    fields_ = FieldSerializer(many=True, help_text="In form order.")

    def get_subclasses(self, resource_class: SchemaClass) -> list[str]:
        return [each.key for each in resource_class.descendants]


class ClassQuery(PageQuery):
    primary = serializers.BooleanField(required=False)
