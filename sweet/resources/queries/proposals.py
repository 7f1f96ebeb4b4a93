"""Proposed corrections. Outsiders see nothing of them."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from sweet.resources.combining import following_merges
from sweet.resources.content import Content
from sweet.resources.errors import NotFoundError
from sweet.resources.models import Proposal, Resource
from sweet.resources.models.curation import PENDING
from sweet.resources.proposing import Overlay, overlay
from sweet.resources.queries.versions import read_version
from sweet.resources.snapshots import content_of
from sweet.resources.stored import load
from workflow.access import Access

_MAX_PK = 2**63


def visible_proposals(access: Access) -> QuerySet[Proposal]:
    """Those for deleted records too, so that nothing typed is out of reach."""
    proposals = Proposal.objects.filter(resource__project=access.project)
    return proposals if access.is_member else proposals.none()


def find_proposal(access: Access, resource_id: str, pk: int) -> Proposal:
    rows = visible_proposals(access).select_related("author", "decided_by", "resource__owner")
    proposal = rows.filter(pk=pk).first() if 0 < pk < _MAX_PK else None
    if proposal is None or proposal.resource.uid != resource_id:
        raise NotFoundError(_("There is no such proposal, or you may not see it."))
    return proposal


def pending_proposals(access: Access, resource: Resource) -> QuerySet[Proposal]:
    """The open and the returned ones, oldest first. Each member has one at most."""
    proposals = visible_proposals(access).filter(PENDING, resource=resource)
    return proposals.select_related("author", "decided_by").defer("snapshot").order_by("created_at", "pk")


def own_proposal(access: Access, resource: Resource) -> Proposal | None:
    """The user's open or returned proposal for the record."""
    rows = visible_proposals(access).filter(PENDING, resource=resource, author=access.user_id or 0)
    return rows.select_related("resource", "decided_by").first()


def own_proposals(access: Access) -> QuerySet[Proposal]:
    """The user's proposals that wait for a curator, the latest first."""
    rows = visible_proposals(access).filter(status=Proposal.Status.OPEN, author=access.user_id or 0)
    return rows.select_related("resource").defer("snapshot").order_by("-created_at", "-pk")


def overlay_of(access: Access, proposal: Proposal, live: Content | None = None) -> Overlay:
    """`live` saves a query if the record's content is at hand."""
    base = read_version(access, proposal.resource, proposal.base_version).content
    proposed = content_of(access.schema, proposal.label, proposal.snapshot)
    live = live or load(access.schema, proposal.resource).content
    return overlay(following_merges(base), live, following_merges(proposed), proposal.contested)


def proposed_content(access: Access, proposal: Proposal) -> Content:
    """The live content with all of the proposal's changes, also where they are in conflict."""
    # Afresh, because the record's row at hand may be older than its values.
    found = overlay_of(access, find_proposal(access, proposal.resource.uid, proposal.pk))
    return found.applied(found.conflicts)
