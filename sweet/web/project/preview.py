"""What a model that is not stored yet would give: its classes with their fields, and its lists."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice

from ontology.definition import ListDefinition, ProjectDefinition
from ontology.schema import Field, Schema, SchemaClass
from ontology.texts import fold, pick
from sweet.projects.updating.words import Words, bounds_of

CLASSES = 100
FIELDS = 40
LISTS = 50
TERMS = 30


@dataclass(frozen=True)
class FieldRow:
    label: str
    holds: str
    amount: str
    required: bool


@dataclass(frozen=True)
class ClassCard:
    compiled: SchemaClass
    parents: str
    rows: Sequence[FieldRow]
    more: int


@dataclass(frozen=True)
class ListCard:
    label: str
    size: int
    terms: Sequence[tuple[range, str]]
    """Each with as many steps as it has levels above it."""
    more: int


@dataclass(frozen=True)
class Preview:
    classes: Sequence[ClassCard]
    more_classes: int
    lists: Sequence[ListCard]
    more_lists: int


def preview_of(definition: ProjectDefinition) -> Preview:
    """The types of the side panel come first."""
    ids: dict[str, int] = defaultdict(count().__next__)
    bare = replace(definition, lists=tuple(replace(each, children=(), nodes=()) for each in definition.lists))
    schema, words = Schema(bare, ids, ids, ids), Words(bare)
    classes = [schema.classes_by_iri[each.iri] for each in definition.classes]
    classes.sort(key=lambda each: (not each.definition.primary, fold(each.label)))
    return Preview(
        [_class_card(each, words) for each in classes[:CLASSES]],
        max(0, len(classes) - CLASSES),
        [_list_card(each) for each in definition.lists[:LISTS]],
        max(0, len(definition.lists) - LISTS),
    )


def _class_card(compiled: SchemaClass, words: Words) -> ClassCard:
    def row(field: Field) -> FieldRow:
        holds = words.type_of(field.prop.definition)
        return FieldRow(field.prop.label, holds, bounds_of(field.min, field.max), field.required)

    known = (compiled.schema.classes_by_iri.get(iri) for iri in compiled.definition.parents)
    parents = ", ".join(each.label for each in known if each and not each.definition.builtin)
    fields = compiled.fields
    return ClassCard(compiled, parents, list(map(row, fields[:FIELDS])), max(0, len(fields) - FIELDS))


def _list_card(root: ListDefinition) -> ListCard:
    nodes = {node.iri: node for node in root.nodes}
    # A long list says more by its top level than by the depths of its first branch.
    is_short = len(nodes) <= TERMS

    def walk(iris: Sequence[str], depth: int) -> Iterator[tuple[range, str]]:
        for node in (nodes[iri] for iri in iris):
            yield range(depth), pick(node.labels, node.name)
            if is_short or (depth == 0 and len(root.children) < TERMS // 3):
                yield from walk(node.children, depth + 1)

    terms = list(islice(walk(root.children, 0), TERMS))
    return ListCard(pick(root.labels, root.name), len(nodes), terms, max(0, len(nodes) - len(terms)))
