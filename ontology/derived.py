"""Finds what a model derives from a built-in class or property, which is given by its name."""

from ontology.iris import KB
from ontology.schema import Field, Schema, SchemaClass


def classes_under(schema: Schema, class_name: str) -> tuple[SchemaClass, ...]:
    builtin = schema.classes_by_iri[KB + class_name]
    return (builtin, *builtin.descendants)


def is_under(resource_class: SchemaClass, class_name: str) -> bool:
    return resource_class.schema.hierarchy.is_a(resource_class.iri, KB + class_name)


def fields_under(resource_class: SchemaClass, property_name: str) -> list[Field]:
    is_a = resource_class.schema.hierarchy.is_a
    return [field for field in resource_class.fields if is_a(field.prop.iri, KB + property_name)]


def can_link(field: Field, target: SchemaClass) -> bool:
    return any(target.schema.hierarchy.is_a(target.iri, iri) for iri in field.prop.definition.range_classes)
