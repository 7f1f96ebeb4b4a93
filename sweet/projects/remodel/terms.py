"""Frees the values from the rows of list nodes that go, and remembers what those nodes were."""

from collections.abc import Sequence

from ontology.differences import Differences
from sweet.resources.models import FormerTerm, Value
from sweet.resources.queries.criteria import inline
from workflow.access import Access

_BATCH = 500


def release_terms(access: Access, differences: Differences, leaving: Sequence[FormerTerm]) -> None:
    """A value keeps the IRI of a node that is removed or merged, and takes the new one of a renamed node."""
    ids = access.schema.node_ids
    if gone := [ids[old.iri] for old, new in differences.nodes if old and not new]:
        Value.objects.filter(list_node__in=inline(gone)).update(list_node=None)
    if renamed := {ids[old]: new for old, new in differences.renamed.items() if old in ids}:
        used = Value.objects.filter(list_node__in=inline(renamed)).values_list("list_node", flat=True)
        for pk in list(used.distinct()):
            Value.objects.filter(list_node=pk).update(data={"node": renamed[pk]})
    arriving = [new.iri for old, new in differences.nodes if new and (not old or old.iri != new.iri)]
    for start in range(0, len(arriving), _BATCH):
        FormerTerm.objects.filter(project=access.project, iri__in=arriving[start : start + _BATCH]).delete()
    FormerTerm.objects.bulk_create(leaving)
