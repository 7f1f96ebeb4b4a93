"""The kinds of value that a property takes. Where there are several, the form first asks which."""

from dataclasses import dataclass

from ontology.schema import Schema, SchemaClass, SchemaProperty


@dataclass(frozen=True)
class Range:
    key: str
    label: str
    type: str
    resource_class: SchemaClass | None = None
    list_iri: str = ""

    @property
    def embedded(self) -> bool:
        return bool(self.resource_class and self.resource_class.embedded)


def ranges_of(schema: Schema, prop: SchemaProperty) -> list[Range]:
    """Each type of embedded record is a range of its own, because each has its own fields."""
    definition = prop.definition
    if definition.value_type:
        return [Range("", "", definition.value_type)]
    classes = (
        each
        for iri in definition.range_classes
        for each in (
            schema.classes_in([iri]) if schema.classes_by_iri[iri].embedded else [schema.classes_by_iri[iri]]
        )
    )
    return [
        *(range_for(each) for each in dict.fromkeys(classes)),
        *(
            Range(f"l{schema.node_ids[iri]}", schema.lists.by_iri[iri].label, "list", list_iri=iri)
            for iri in definition.range_lists
        ),
    ]


def range_for(resource_class: SchemaClass) -> Range:
    return Range(f"c{resource_class.id}", resource_class.label, "link", resource_class)


def find_range(schema: Schema, prop: SchemaProperty, key: str) -> Range | None:
    """An embedded class below a wider range is not offered, but a stored value may have it."""
    if found := next((each for each in ranges_of(schema, prop) if each.key == key), None):
        return found
    below = (range_for(each) for each in schema.classes_in(prop.definition.range_classes) if each.embedded)
    return next((each for each in below if each.key == key), None)
