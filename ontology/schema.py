"""The compiled model: each class's effective fields, in order."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from ontology.builtins import HAS_FILE_VALUE
from ontology.cache import per_model_version
from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    Entity,
    ProjectDefinition,
    PropertyDefinition,
)
from ontology.former import MARK, Recalling, former_classes, former_properties
from ontology.hierarchy import Hierarchy
from ontology.lists import Lists
from ontology.models import ListNode, Project, Property, ResourceClass
from ontology.storage import stored_definition
from ontology.texts import Texts, fold, pick

D = TypeVar("D", bound=Entity)


@dataclass(frozen=True, eq=False)
class _Compiled(Generic[D]):
    id: int
    definition: D

    @property
    def iri(self) -> str:
        return self.definition.iri

    @property
    def key(self) -> str:
        return self.definition.key

    @property
    def label(self) -> str:
        return pick(self.definition.labels, self.definition.name)

    @property
    def comment(self) -> str:
        return pick(self.definition.comments)


class SchemaProperty(_Compiled[PropertyDefinition]):
    pass


@dataclass(frozen=True, eq=False)
class Field:
    """A property as one class has it."""

    prop: SchemaProperty
    min: int
    max: int | None
    ordered: bool = False
    """Whether the model gives it a place in the form."""
    hidden: bool = False
    group: Texts | None = None
    varied_in: str = ""
    """The key of the class, if it has a variant of the property."""

    @property
    def required(self) -> bool:
        return self.min > 0

    @property
    def repeatable(self) -> bool:
        return self.max is None or self.max > 1


@dataclass(frozen=True, eq=False)
class SchemaClass(_Compiled[ClassDefinition]):
    schema: "Schema"

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        """In form order: the file, then by guiOrder, then those without one; ties stay as they are listed."""
        hierarchy = self.schema.hierarchy

        def place(each: CardinalityDefinition) -> tuple[bool, bool, int]:
            return not hierarchy.is_a(each.property, HAS_FILE_VALUE), each.order is None, each.order or 0

        cardinalities = hierarchy.cardinalities(self.iri)
        parents = [self.schema.classes_by_iri.get(iri) for iri in self.definition.parents]
        # Most classes of a large ontology add nothing. A variant's field names its class, so is not shared.
        for parent in filter(None, parents):
            if hierarchy.cardinalities(parent.iri) is cardinalities and not parent.has_variants:
                return parent.fields
        return tuple(map(self._field, sorted(cardinalities, key=place)))

    @cached_property
    def has_variants(self) -> bool:
        return any(field.varied_in for field in self.fields)

    def _field(self, cardinality: CardinalityDefinition) -> Field:
        prop = self.schema.properties_by_iri[cardinality.property]
        if cardinality.variant:
            prop = SchemaProperty(prop.id, cardinality.variant.applied_to(prop.definition))
        ordered = cardinality.order is not None
        form = ordered, cardinality.hidden, cardinality.group
        return Field(prop, cardinality.min, cardinality.max, *form, self.key if cardinality.variant else "")

    def view_of(self, property_id: int) -> SchemaProperty:
        """A property as this class varies it, or else as it is."""
        field = self.fields_by_property.get(property_id)
        return field.prop if field else self.schema.properties_by_id[property_id]

    @cached_property
    def fields_by_property(self) -> Mapping[int, Field]:
        return {field.prop.id: field for field in self.fields}

    @cached_property
    def descendants(self) -> tuple["SchemaClass", ...]:
        return tuple(self.schema.descendants.get(self.iri, ()))

    @cached_property
    def children(self) -> tuple["SchemaClass", ...]:
        return tuple(each for each in self.descendants if self.iri in each.definition.parents)

    @cached_property
    def names(self) -> str:
        """What a search looks at: its labels in every language, folded."""
        return fold(" ".join(self.definition.labels.values()) or self.definition.name)

    @cached_property
    def family_ids(self) -> frozenset[int]:
        """The ids of the class and of all that descend from it."""
        return frozenset(each.id for each in (self, *self.descendants))

    @cached_property
    def provider_field(self) -> Field | None:
        """The link by which a record of this class belongs to a provider."""
        return next((field for field in self.fields if field.prop.definition.provider_link), None)

    @cached_property
    def embedded(self) -> bool:
        """Whether its records exist only inside another. A subclass of an embedded class is embedded."""
        above = (self.schema.classes_by_iri.get(iri) for iri in self.schema.hierarchy.ancestors(self.iri))
        return any(each and each.definition.embedded for each in (self, *above))

    @cached_property
    def creatable(self) -> bool:
        """Whether a record of this class can be made on its own."""
        return not (self.definition.abstract or self.embedded)


class FormerClass(SchemaClass):
    @cached_property
    def fields(self) -> tuple[Field, ...]:
        return ()


class Schema:
    """Never changed once built. `classes` and `properties` are keyed by `ontology:name`.

    A class or property that the model once had is listed nowhere, but is found by its id. Those are read from
    the database when the first is asked for.
    """

    def __init__(
        self,
        definition: ProjectDefinition,
        class_ids: Mapping[str, int],
        property_ids: Mapping[str, int],
        node_ids: Mapping[str, int],
    ) -> None:
        self.definition = definition
        self.hierarchy = Hierarchy(definition)
        self.lists = Lists(definition.lists)
        self.node_ids = node_ids

        classes = [SchemaClass(class_ids[iri], each, self) for iri, each in self.hierarchy.classes.items()]
        self.classes = {each.key: each for each in classes}
        self.classes_by_id: Mapping[int, SchemaClass] = Recalling(
            {each.id: each for each in classes}, self._former_class
        )
        self.classes_by_iri = {each.iri: each for each in classes}

        properties = [
            SchemaProperty(property_ids[iri], each) for iri, each in self.hierarchy.properties.items()
        ]
        self.properties: Mapping[str, SchemaProperty] = Recalling(
            {each.key: each for each in properties}, self._former_with_key
        )
        self.properties_by_id: Mapping[int, SchemaProperty] = Recalling(
            {each.id: each for each in properties}, self._former_property
        )
        self.properties_by_iri = {each.iri: each for each in properties}

    def family_ids(self, class_iris: Iterable[str]) -> frozenset[int]:
        """The ids of these classes and of all that descend from them."""
        return frozenset().union(*(self.classes_by_iri[iri].family_ids for iri in class_iris))

    def classes_in(self, class_iris: Iterable[str]) -> list[SchemaClass]:
        """These classes and their descendants, without the abstract ones, by label."""
        family = (self.classes_by_id[pk] for pk in self.family_ids(class_iris))
        return by_label(each for each in family if not each.definition.abstract)

    @cached_property
    def descendants(self) -> Mapping[str, list[SchemaClass]]:
        """Of each class that has any, by its IRI."""
        found = defaultdict(list)
        for each in self.classes.values():
            for iri in self.hierarchy.ancestors(each.iri):
                found[iri].append(each)
        return dict(found)

    @cached_property
    def has_embedded(self) -> bool:
        return any(each.definition.embedded for each in self.classes.values())

    @cached_property
    def provider_ids(self) -> frozenset[int]:
        """The ids of the classes whose records are providers."""
        return self.family_ids(each.iri for each in self.classes.values() if each.definition.provider)

    def primary_classes(self) -> list[SchemaClass]:
        return by_label(
            each for each in self.classes.values() if each.definition.primary and not each.embedded
        )

    @cached_property
    def former_classes(self) -> Mapping[int, SchemaClass]:
        found = former_classes(self.definition.shortcode)
        return {pk: FormerClass(pk, each, self) for pk, each in found.items()}

    @cached_property
    def former_properties(self) -> Mapping[int, SchemaProperty]:
        found = former_properties(self.definition.shortcode, {*self.classes_by_iri, *self.lists.by_iri})
        return {pk: SchemaProperty(pk, each) for pk, each in found.items()}

    def _former_class(self, pk: int) -> SchemaClass | None:
        return self.former_classes.get(pk)

    def _former_property(self, pk: int) -> SchemaProperty | None:
        return self.former_properties.get(pk)

    def _former_with_key(self, key: str) -> SchemaProperty | None:
        former = self.former_properties.values() if MARK in key else ()
        return next((each for each in former if each.key == key), None)


def by_label(classes: Iterable[SchemaClass]) -> list[SchemaClass]:
    return sorted(classes, key=lambda each: fold(each.label))


@per_model_version
def schema_for(project: Project) -> Schema:
    return compile_schema(project)


def compile_schema(project: Project) -> Schema:
    """For use inside a change to the model: a cached schema would outlive a rollback."""
    return Schema(
        stored_definition(project),
        dict(ResourceClass.objects.filter(project=project).values_list("iri", "pk")),
        dict(Property.objects.filter(project=project).values_list("iri", "pk")),
        dict(ListNode.objects.filter(project=project).values_list("iri", "pk")),
    )
