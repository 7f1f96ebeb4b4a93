"""The stable addresses of records and of the model's parts, and the pages that IRIs stand for."""

from collections.abc import Collection
from dataclasses import dataclass
from hashlib import blake2b
from itertools import islice

from django.db.models import Q

from ontology.cache import per_model_version
from ontology.iris import is_id
from ontology.models import Project
from ontology.schema import schema_for
from sweet.resources.models import Resource
from sweet.resources.visibility import sees_within
from sweet.web.glossary.entries import Entry, glossary_of
from sweet.web.links import project_url
from workflow.access import Access

KINDS = ("type", "property", "list", "term")
_BATCH = 400


@dataclass(frozen=True)
class Link:
    label: str
    url: str


def record_address(access: Access, resource_id: str) -> str:
    """In the `plain` profile, this is the record's IRI."""
    return project_url(access, "record-address", resource_id)


def part_address(access: Access, entry: Entry) -> str:
    """It holds no name. The number of a row stays through a rename."""
    schema = access.schema
    if entry.kind == "term":
        return project_url(access, "term-address", term_id(entry.iri))
    if entry.kind == "list":
        return project_url(access, "list-address", str(schema.node_ids[entry.iri]))
    parts = schema.classes_by_iri if entry.kind == "type" else schema.properties_by_iri
    return project_url(access, f"{entry.kind}-address", str(parts[entry.iri].id))


def term_id(iri: str) -> str:
    """A term that is merged loses its row. What became of it is kept under its IRI."""
    return blake2b(iri.encode(), digest_size=8).hexdigest()


@per_model_version
def terms_by_id(project: Project) -> dict[str, str]:
    return {term_id(iri): iri for iri in schema_for(project).lists.terms}


def links_for(access: Access, iris: Collection[str]) -> dict[str, Link]:
    """For those of the IRIs that are parts of the model, or records that the reader sees."""
    glossary, links = glossary_of(access.project), {}
    for iri in iris:
        if entry := next(filter(None, (glossary.find(kind, iri) for kind in KINDS)), None):
            links[iri] = Link(entry.label, part_address(access, entry))
    waiting = iter([iri for iri in iris if iri not in links])
    while batch := list(islice(waiting, _BATCH)):
        links |= {
            iri: Link(each.label, record_address(access, each.uid))
            for iri, each in records_called(access, batch).items()
            if sees_within(access, each)
        }
    return links


def records_called(access: Access, iris: Collection[str]) -> dict[str, Resource]:
    """By IRI, whether or not the reader sees them."""
    project = access.project
    ids = [iri.removeprefix(project.iri_base) for iri in iris if iri.startswith(project.iri_base)]
    rows = Resource.objects.filter(
        Q(uid__in=list(filter(is_id, ids))) | Q(imported_iri__in=iris, imported_iri__gt="", project=project)
    )
    return {each.iri_in(project): each for each in rows if each.project_id == project.pk}
