"""The two models that a change lies between, and the records that it finds under each effect."""

from array import array
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any, NamedTuple

from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet
from django.db.models.functions import Coalesce

from ontology.definition import ListDefinition, Named
from ontology.differences import Differences, nodes_of
from ontology.models import ResourceClass
from ontology.schema import Schema, SchemaClass
from sweet.projects.remodel.converting import Converter
from sweet.projects.remodel.impact import Effect, Example, Kind
from sweet.resources.content import ValueContent
from sweet.resources.former import Former, recall_former
from sweet.resources.models import FormerTerm, Resource, Value
from sweet.resources.queries.criteria import inline
from workflow.access import Access

EXAMPLES = 5
_SHOWN = 120


class Holder(NamedTuple):
    """A record or an embedded one. `record` is the key of the outermost."""

    pk: int
    record: int
    deleted_at: object
    state_id: int


def holder_columns(path: str = "") -> list[Any]:
    """What makes a `Holder`, from the rows of records or, with a path, from those that point to one."""
    return [f"{path}id", Coalesce(f"{path}parent", f"{path}id"), f"{path}deleted_at", f"{path}state"]


def _present(path: str) -> Q:
    """Leaves out embedded records that have been removed from theirs. Those in the bin can come back."""
    return (
        Q(**{f"{path}deleted_at": None})
        | Q(**{f"{path}parent": None})
        | Q(**{f"{path}deleted_at": F(f"{path}parent__deleted_at")})
    )


def holders_of(class_ids: Iterable[int]) -> QuerySet[Resource]:
    return Resource.objects.filter(_present(""), resource_class__in=inline(class_ids))


def values_of(property_id: int, class_ids: Iterable[int]) -> QuerySet[Value]:
    own = {"property": property_id, "resource__resource_class__in": inline(class_ids)}
    return Value.objects.filter(_present("resource__"), **own)


@dataclass
class _Tally:
    records: set[int] = field(default_factory=set)
    in_bin: int = 0
    published: int = 0
    values: int = 0
    examples: list[tuple[int, str, str, str]] = field(default_factory=list)


class Forecast:
    def __init__(self, access: Access, differences: Differences, merged: Mapping[str, str]) -> None:
        self.access = access
        self.differences = differences
        self.merged = merged
        self.old = access.schema
        self.following: set[int] = set()
        self.converting: list[tuple[int, list[int]]] = []
        self.binds_records = False
        self._tallies: dict[tuple[Kind, str], _Tally] = {}
        self._public = access.workflow.public_state_ids

    @cached_property
    def new(self) -> Schema:
        """The later model, with the ids that its rows will have. Parts that are new get ones of no row."""
        after, unused = self.differences.after, count(-1, -1)
        renamed = self.differences.renamed

        def ids(
            present: Mapping[str, Any], gone: Mapping[int, Any], parts: Iterable[Named]
        ) -> dict[str, int]:
            found = {each.iri: pk for pk, each in gone.items()}
            found |= {iri: each.id for iri, each in present.items() if iri not in renamed}
            found |= {new: present[old].id for old, new in renamed.items() if old in present}
            return found | {each.iri: next(unused) for each in parts if each.iri not in found}

        classes = ids(self.old.classes_by_iri, self.old.former_classes, after.classes)
        return Schema(
            after, classes, ids(self.old.properties_by_iri, self.old.former_properties, after.properties), {}
        )

    @cached_property
    def leaving(self) -> list[FormerTerm]:
        """The rows that the change will add for the terms whose IRIs go."""
        going = [(old, new) for old, new in self.differences.nodes if old and (not new or old.iri != new.iri)]
        if not going:
            return []
        roots = {node.iri: root.iri for root in self.differences.before.lists for node in root.nodes}
        staying = nodes_of(self.differences.after)
        return [
            FormerTerm(
                project=self.access.project,
                iri=old.iri,
                name=old.name,
                labels=old.labels,
                list_iri=self.todays(roots[old.iri]),
                successor=new.iri if new else self.merged.get(old.iri, ""),
                renamed=new is not None,
            )
            for old, new in going
            if not isinstance(old, ListDefinition) and old.iri not in staying
        ]

    @cached_property
    def former(self) -> Former:
        """As it will be after the change."""
        found = Former(self.new)
        found.terms = recall_former(self.old).terms | {row.iri: row for row in self.leaving}
        return found

    @cached_property
    def converter(self) -> Converter:
        return Converter(self.new, self.former, self._public)

    @cached_property
    def used(self) -> list[SchemaClass]:
        """The classes that have records, as they were. The others need no look."""
        held = Exists(Resource.objects.filter(resource_class=OuterRef("pk")))
        ids = ResourceClass.objects.filter(held, project=self.access.project).values_list("pk", flat=True)
        present = self.old.classes_by_id.keys()
        return [self.old.classes_by_id[pk] for pk in sorted(ids) if pk in present]

    @cached_property
    def kept(self) -> list[tuple[SchemaClass, SchemaClass]]:
        """Those of them that stay, before and after."""
        return [(each, new) for each in self.used if (new := self.new.classes_by_id.get(each.id))]

    def todays(self, iri: str) -> str:
        return self.differences.renamed.get(iri, iri)

    def note(self, kind: Kind, subject: str, holder: Holder, values: int = 1) -> None:
        tally = self._tallies.get((kind, subject)) or self._tallies.setdefault((kind, subject), _Tally())
        tally.values += values
        if holder.record not in tally.records:
            tally.records.add(holder.record)
            tally.in_bin += holder.deleted_at is not None
            tally.published += holder.deleted_at is None and holder.state_id in self._public

    def wants_example(self, kind: Kind, subject: str) -> bool:
        return len(self._tallies[kind, subject].examples) < EXAMPLES

    def example(
        self, kind: Kind, subject: str, holder: Holder, old: str, new: str = "", why: str = ""
    ) -> None:
        """The same text again would teach nothing."""
        examples = self._tallies[kind, subject].examples
        if len(examples) < EXAMPLES and all(each[1] != _short(old) for each in examples):
            examples.append((holder.record, _short(old), _short(new), why))

    def note_values(self, kind: Kind, subject: str, values: QuerySet[Value]) -> None:
        """Counts in the database, and reads only the examples."""
        found = False
        for *holder, number in (
            values.values_list(*holder_columns("resource__")).annotate(Count("pk")).iterator()
        ):
            self.note(kind, subject, Holder(*holder), number)
            found = True
        if found:
            rows = list(values.select_related("resource")[: 4 * EXAMPLES])
            self.converter.look_up(map(ValueContent.of, rows))
            for row in rows:
                holder = Holder(row.resource_id, row.resource.parent_id or row.resource_id, None, 0)
                self.example(kind, subject, holder, self.converter.shown(ValueContent.of(row)))

    def follow(self, rows: QuerySet[Any], path: str = "") -> None:
        self.following.update(rows.values_list(Coalesce(f"{path}parent", f"{path}id"), flat=True).iterator())

    def effects(self) -> Iterator[Effect]:
        shown = {pk for tally in self._tallies.values() for pk, *_texts in tally.examples}
        rows = (
            Resource.objects.filter(pk__in=inline(shown)).values_list("pk", "uid", "label") if shown else []
        )
        names = {pk: (uid, label) for pk, uid, label in rows}
        for kind, subject in sorted(self._tallies, key=lambda key: (list(Kind).index(key[0]), key[1])):
            tally = self._tallies[kind, subject]
            yield Effect(
                kind=kind,
                subject=subject,
                count=len(tally.records) - tally.in_bin,
                in_bin=tally.in_bin,
                published=tally.published,
                values=tally.values,
                examples=tuple(Example(*names[pk], *texts) for pk, *texts in tally.examples if pk in names),
                records=array("q", sorted(tally.records)),
            )


def _short(text: str) -> str:
    text = " ".join(text[: 4 * _SHOWN].split())
    return text if len(text) <= _SHOWN else text[:_SHOWN] + "…"
