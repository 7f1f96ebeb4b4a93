"""A project's classes and their fields."""

from typing import Any

from rest_framework import serializers

from ontology.schema import Field, SchemaClass
from ontology.values import VALUE_TYPES
from sweet.api.pages import PageQuery
from sweet.api.serializers.base import Shape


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
        }


class ClassSerializer(Shape):
    name = serializers.CharField(source="key")
    iri = serializers.CharField()
    label_ = serializers.CharField()
    primary = serializers.BooleanField(source="definition.primary")
    abstract = serializers.BooleanField(source="definition.abstract")


class ClassDetailSerializer(ClassSerializer):
    subclasses = serializers.SerializerMethodField(help_text="The names of all descendants.")
    fields_ = FieldSerializer(many=True, help_text="In form order.")

    def get_subclasses(self, resource_class: SchemaClass) -> list[str]:
        return [each.key for each in resource_class.descendants]


class ClassQuery(PageQuery):
    primary = serializers.BooleanField(required=False)
