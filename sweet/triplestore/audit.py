"""Compares the triplestore with the database, and rebuilds it in place. People may go on editing."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any, TypeVar

import pyoxigraph
from django.conf import settings
from django.db.models import Q
from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from ontology.formats.terms import TYPE
from ontology.iris import XSD
from ontology.models import Project
from sweet.resources import outbox
from sweet.resources.models import OutboxEntry, Resource
from sweet.triplestore import statements
from sweet.triplestore.client import Store
from sweet.triplestore.ledger import enqueue_whole
from sweet.triplestore.names import MODEL, RECORD_GRAPHS, STATUS, VALUES, graph_of
from sweet.triplestore.projection import project_model, project_records
from sweet.triplestore.sync import drain

T = TypeVar("T")
Row = tuple[Any, ...]
"""A graph, a subject, a predicate and an object."""

_LOOKS = 5
_STRING = NamedNode(XSD + "string")
_BLANK = "[]"


@dataclass(frozen=True)
class Difference:
    """What is wrong about one record, model or unknown subject. An altered triple is missing and extra."""

    subject: str
    missing: int
    extra: int
    example: str


def check(store: Store, project: Project) -> list[Difference]:
    audit = _Audit(store, project)
    return [*audit.model(), *audit.records().values(), *map(audit.describe, audit.unknown_subjects())]


def rebuild(store: Store, project: Project) -> int:
    """Writes the model and every record anew, each in one step, and then removes what belongs to none."""
    enqueue_whole(store, project)
    count = drain(store)
    audit = _Audit(store, project)
    differing = set(audit.records())
    for batch in _batches(audit.unknown_subjects()):
        store.update(" ;\n".join(_removal(graph, subject) for graph, subject in batch))
        # One of them may have been edited just now, so that the subject was its own after all.
        differing |= set(audit.owners(batch))
    outbox.enqueue_backlog(project, differing)
    drain(store)
    return count


class _Audit:
    def __init__(self, store: Store, project: Project) -> None:
        self._store = store
        self._project = project
        # Hashes of graph and subject, as the pairs themselves would take ten times the memory.
        self._accounted: set[int] = set()

    def model(self) -> list[Difference]:
        found = self._compare_model()
        if found:
            drain(self._store)
            found = self._compare_model()
        return [found] if found else []

    def records(self) -> dict[int, Difference]:
        """A record being edited differs for a moment, so a difference counts once it stays the same."""
        found = self._compare(Resource.objects.filter(project=self._project).values_list("pk", flat=True))
        lasting: dict[int, Difference] = {}
        for _look in range(_LOOKS):
            if not found:
                break
            drain(self._store)
            again = self._compare(found)
            lasting |= {pk: each for pk, each in again.items() if each == found[pk]}
            found = {pk: each for pk, each in again.items() if pk not in lasting}
        return lasting

    def unknown_subjects(self) -> list[tuple[NamedNode, str]]:
        """What no record that `records` has seen, or that has been written since, accounts for."""
        found = self._unaccounted()
        if found:
            self._compare(self.owners(found))
            found &= self._unaccounted()
        return sorted(found, key=str)

    def describe(self, unknown: tuple[NamedNode, str]) -> Difference:
        graph, subject = unknown
        rows = self._store.select(f"SELECT ?s ?p ?o WHERE {{ {_about(graph, subject)} }}")
        return Difference(subject.strip("<>"), 0, len(rows), _spelt((graph, *rows[0])) if rows else "")

    def owners(self, subjects: Iterable[tuple[NamedNode, str]]) -> Iterator[int]:
        """The records whose IRIs these subjects are made from."""
        project = self._project
        for iris in _batches({subject.strip("<>").rsplit(VALUES, 1)[0] for _graph, subject in subjects}):
            uids = [iri.removeprefix(project.iri_base).removeprefix(STATUS) for iri in iris]
            named = Q(uid__in=uids) | Q(imported_iri__gt="", imported_iri__in=iris, project=project)
            rows = Resource.objects.filter(named).values_list("pk", "project")
            yield from (pk for pk, project_pk in rows if project_pk == project.pk)

    def _compare_model(self) -> Difference | None:
        graph = graph_of(self._project, MODEL)
        wanted = [(graph, *triple) for triple in set(project_model(self._project.pk))]
        rows = self._store.select(f"SELECT ?s ?p ?o WHERE {{ GRAPH {graph} {{ ?s ?p ?o }} }}")
        return _difference(graph.value, _inlined(wanted), _inlined([(graph, *row) for row in rows]))

    def _compare(self, resource_pks: Iterable[int]) -> dict[int, Difference]:
        # These are reported on their own account, and may not even be fit to be written as RDF.
        set_aside = set(OutboxEntry.objects.exclude(error="").values_list("resource", flat=True))
        found = {}
        for batch in _batches(pk for pk in resource_pks if pk not in set_aside):
            projections = list(project_records(self._project.pk, batch))
            query = statements.select_records(self._project, [each.roots for each in projections])
            stored = defaultdict(set)
            for root, *row in self._store.select(query):
                stored[root].add(tuple(row))
            for each in projections:
                wanted = {(graph, *triple) for graph, triples in each.graphs.items() for triple in triples}
                present = stored[each.roots.record] | stored[each.roots.status]
                self._accounted.update(hash((row[0], _name(row[1]))) for row in wanted | present)
                if difference := _difference(each.roots.record.value, wanted - present, present - wanted):
                    found[each.resource.pk] = difference
        return found

    def _unaccounted(self) -> set[tuple[NamedNode, str]]:
        return {
            (graph, _name(subject))
            for graph in (graph_of(self._project, name) for name in RECORD_GRAPHS)
            for (subject,) in self._store.select(
                f"SELECT DISTINCT ?s WHERE {{ GRAPH {graph} {{ ?s ?p ?o }} }}"
            )
            if hash((graph, _name(subject))) not in self._accounted
        }


def _difference(subject: str, wanted: Iterable[Row], present: Iterable[Row]) -> Difference | None:
    ours, theirs = (Counter(tuple(map(_normal, row)) for row in rows) for rows in (wanted, present))
    missing, extra = ours - theirs, theirs - ours
    if not (missing or extra):
        return None
    return Difference(subject, missing.total(), extra.total(), min(map(_spelt, extra or missing)))


def _normal(term: object) -> object:
    if isinstance(term, Literal) and not term.language and term.datatype != _STRING:
        return _normal_literal(term)
    return term


@lru_cache(maxsize=10_000)
def _normal_literal(literal: Literal) -> object:
    """Stores may keep a literal's value rather than its spelling (1.5 for 1.50), as this one does."""
    store = pyoxigraph.Store()
    store.add(Quad(TYPE, TYPE, literal))
    return next(iter(store)).object


def _inlined(rows: Collection[Row]) -> list[Row]:
    """The rows with each blank node replaced by what is said of it, since a store gives it a new name."""
    said = defaultdict(list)
    for _graph, subject, predicate, term in rows:
        if isinstance(subject, BlankNode):
            said[subject].append(f"{predicate} {_name(_normal(term))}")
    names = {node: f"[ {' ; '.join(sorted(facts))} ]" for node, facts in said.items()}
    return [tuple(names.get(term, term) for term in row) for row in rows]


def _name(term: object) -> str:
    return _BLANK if isinstance(term, BlankNode) else str(term)


def _spelt(row: Row) -> str:
    graph, *triple = row
    return f"{' '.join(_name(term)[:300] for term in triple)} ({graph.value.rpartition('/')[2]})"


def _about(graph: NamedNode, subject: str) -> str:
    if subject == _BLANK:
        return f"GRAPH {graph} {{ ?s ?p ?o }} FILTER(isBlank(?s))"
    return f"GRAPH {graph} {{ {subject} ?p ?o }} BIND({subject} AS ?s)"


def _removal(graph: NamedNode, subject: str) -> str:
    return f"DELETE {{ GRAPH {graph} {{ ?s ?p ?o }} }} WHERE {{ {_about(graph, subject)} }}"


def _batches(items: Iterable[T]) -> Iterator[list[T]]:
    waiting = iter(items)
    while batch := list(islice(waiting, settings.SYNC_BATCH)):
        yield batch
