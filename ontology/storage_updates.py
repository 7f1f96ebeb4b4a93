"""Brings a project's tables from one definition to the next. Every row keeps its id.

Values and snapshots name classes and properties by id, so the row of a removed one stays, without an
ontology and with its key as its name. It comes back to life with its IRI; see `ontology.former`.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, TypeVar

from django.utils import timezone

from ontology import storage
from ontology.definition import Entity, Named
from ontology.differences import Differences, Pair
from ontology.iris import new_id
from ontology.models import Cardinality, ListEdge, ListNode, Ontology, Project, Property, ResourceClass
from ontology.models.project import Part

T = TypeVar("T")
N = TypeVar("N", bound=Named)
_BATCH = 500
_ASIDE = "urn:sweet:removed:"


def update_project(project: Project, differences: Differences) -> None:
    """The later definition has passed the checks, and no value points to a list node that goes."""
    if differences.settings:
        changed = storage.attributes_of(differences.after, differences.settings)
        Project.objects.filter(pk=project.pk).update(**changed)
    _write(Ontology, project, differences.ontologies, lambda new: storage.attributes_of(new, storage.PART))
    _update_entities(project, differences)
    _update_lists(project, differences)
    # Last, since an ontology takes with it the rows that still point to it.
    gone = [old.iri for old, new in differences.ontologies if old and not new]
    kept = {each.iri for each in differences.after.ontologies}
    Ontology.objects.filter(project=project, iri__in=gone).exclude(iri__in=kept).delete()
    Ontology.objects.filter(project=project, iri__startswith=_ASIDE).delete()


def ids_of(model: Any, project: Project, iris: Collection[str]) -> dict[str, int]:
    rows = model.objects.filter(project=project).values_list("iri", "pk")
    return {iri: pk for batch in _batches(iris) for iri, pk in rows.filter(iri__in=batch)}


def _update_entities(project: Project, differences: Differences) -> None:
    if not (differences.classes or differences.properties or differences.ontologies):
        return
    by_iri = ids_of(Ontology, project, [each.iri for each in differences.after.ontologies])
    ontologies = {each.name: by_iri[each.iri] for each in differences.after.ontologies}

    def attributes(names: Sequence[str]) -> Callable[[Entity], dict[str, Any]]:
        return lambda new: {**storage.attributes_of(new, names), "ontology_id": ontologies[new.ontology]}

    gone = _write(Property, project, differences.properties, attributes(storage.PROPERTY))
    _set_aside(Property, gone)
    gone_classes = _write(ResourceClass, project, differences.classes, attributes(storage.CLASS))
    _set_aside(ResourceClass, gone_classes)

    owners = [
        new for old, new in differences.classes if new and (not old or old.cardinalities != new.cardinalities)
    ]
    class_ids = ids_of(ResourceClass, project, [each.iri for each in owners])
    property_ids = ids_of(Property, project, {each.property for new in owners for each in new.cardinalities})
    for batch in _batches([*class_ids.values(), *gone_classes]):
        Cardinality.objects.filter(resource_class__in=batch).delete()
    storage.store_cardinalities(owners, class_ids, property_ids)

    touched = {
        each.ontology for pair in (*differences.classes, *differences.properties) for each in pair if each
    }
    touched |= {new.name for _old, new in differences.ontologies if new}
    Ontology.objects.filter(project=project, name__in=touched).update(modified_at=timezone.now())


def _set_aside(model: Any, gone: Mapping[int, Entity]) -> None:
    rows = [model(pk=pk, ontology=None, name=old.key[:200]) for pk, old in gone.items()]
    model.objects.bulk_update(rows, ["ontology", "name"], batch_size=_BATCH)


def _update_lists(project: Project, differences: Differences) -> None:
    gone = _write(ListNode, project, differences.nodes, lambda new: storage.attributes_of(new, storage.NODE))
    parents = [new for old, new in differences.nodes if new and new.children != (old.children if old else ())]
    ids = ids_of(ListNode, project, {iri for each in parents for iri in (each.iri, *each.children)})
    for batch in _batches([ids[each.iri] for each in parents]):
        ListEdge.objects.filter(parent__in=batch).delete()
    for batch in _batches(gone):
        ListNode.objects.filter(pk__in=batch).delete()
    ListEdge.objects.bulk_create(
        ListEdge(parent_id=ids[each.iri], child_id=ids[child], position=position)
        for each in parents
        for position, child in enumerate(each.children)
    )


def _write(
    model: Any, project: Project, pairs: Sequence[Pair[N]], attributes: Callable[[N], dict[str, Any]]
) -> dict[int, N]:
    """Adds and changes rows. Returns the parts that go, by the id of their row."""
    table = model.objects
    ids = ids_of(model, project, {each.iri for pair in pairs for each in pair if each})
    own = {old.iri for old, _new in pairs if old}
    # An IRI is unique, so whichever row holds one that a renamed or new part takes must let go of it first.
    taken = {new.iri for old, new in pairs if new and (old.iri != new.iri if old else new.iri in own)}
    in_the_way = [model(pk=ids[iri], iri=_ASIDE + new_id()) for iri in taken if iri in ids]
    table.bulk_update(in_the_way, ["iri"], batch_size=_BATCH)

    changed: list[Part] = []
    added: list[Part] = []
    names = []
    for old, new in pairs:
        if new:
            values = attributes(new)
            names = [name.removesuffix("_id") for name in values]
            pk = ids[old.iri] if old else None if new.iri in own else ids.get(new.iri)
            (changed if pk else added).append(model(pk=pk, project=project, **values))
    if changed:
        table.bulk_create(changed, update_conflicts=True, unique_fields=["pk"], update_fields=names)
    table.bulk_create(added)
    return {ids[old.iri]: old for old, new in pairs if old and not new}


def _batches(items: Collection[T]) -> Iterator[list[T]]:
    waiting = iter(items)
    while batch := list(islice(waiting, _BATCH)):
        yield batch
