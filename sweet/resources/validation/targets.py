"""Finds and checks the records that submitted values refer to."""

from collections.abc import Collection
from dataclasses import replace
from datetime import datetime
from itertools import islice
from typing import Protocol

from django.db.models import Q
from django.utils.translation import gettext as _

from ontology.schema import Field
from sweet.resources.combining import survivors_of
from sweet.resources.content import ValueContent
from sweet.resources.models import Resource
from workflow.access import Access

_BATCH = 5000


class Target(Protocol):
    """What the rules ask of a record that is referred to. It need not be stored yet."""

    @property
    def uid(self) -> str: ...
    @property
    def label(self) -> str: ...
    @property
    def resource_class_id(self) -> int: ...
    @property
    def parent_id(self) -> int | None: ...
    @property
    def deleted_at(self) -> datetime | None: ...


class Targets:
    """The records of one project that go by the given ids or IRIs. Deleted ones are among them.

    The names of a merged record stand for the survivor.
    """

    def __init__(self, access: Access, names: Collection[str]) -> None:
        self._schema = access.schema
        self._by_name: dict[str, Resource] = {}
        project = access.project
        waiting = iter(names)
        while batch := list(islice(waiting, _BATCH)):
            wanted = Q(uid__in=[name.removeprefix(project.iri_base) for name in batch])
            if iris := [name for name in batch if ":" in name]:
                wanted |= Q(imported_iri__gt="", imported_iri__in=iris, project=project)
            # The project is compared here: in the query it would tempt SQLite away from the id's index.
            for found in Resource.objects.filter(wanted):
                if found.project_id == project.pk:
                    self._by_name |= {found.uid: found, found.iri_in(project): found}
        merged = survivors_of({found.uid for found in self._by_name.values() if found.deleted_at})
        self._by_name = {name: merged.get(found.uid, found) for name, found in self._by_name.items()}
        self._by_name |= {survivor.uid: survivor for survivor in merged.values()}

    def find(self, name: str) -> Target | None:
        return self._by_name.get(name)

    def with_ids(self, value: ValueContent) -> ValueContent:
        """The value with every IRI that names a record replaced by that record's id."""
        found = ((name, self.find(name)) for name in value.references)
        ids = {name: target.uid for name, target in found if target and target.uid != name}
        return replace(value, data=value.value_type.retarget(value.data, ids)) if ids else value

    def fault(self, field: Field, value: ValueContent, earlier: ValueContent | None) -> str | None:
        """What is wrong with a value's new references. Those that it already had may stay as they are."""
        known = set(earlier.references) if earlier else set()
        classes = value.value_type.target_classes(field.prop.definition)
        for name in (name for name in value.references if name not in known):
            target = self.find(name)
            if target is None or target.parent_id:
                return _('This project has no record "{name}".').format(name=name[:200])
            if target.deleted_at:
                return _('The record "{label}" has been deleted.').format(label=target.label)
            if target.resource_class_id not in self._schema.family_ids(classes):
                return _('"{label}" is of the type {type}, but this field takes: {allowed}.').format(
                    label=target.label,
                    type=self._schema.classes_by_id[target.resource_class_id].label,
                    allowed=", ".join(self._schema.classes_by_iri[iri].label for iri in classes),
                )
        return None
