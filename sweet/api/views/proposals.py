"""Proposed corrections to published records. Outsiders see none."""

from dataclasses import replace

from django.db.models import QuerySet
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.pages import listed, page_of
from sweet.api.serializers.curation import (
    AcceptanceSerializer,
    NewProposalSerializer,
    ProposalDetailSerializer,
    ProposalQuery,
    ProposalSerializer,
    ReturnSerializer,
)
from sweet.api.views.base import View, project_access, reads, refuse, require_member, writes
from sweet.api.views.records import submission_from
from sweet.resources import operations
from sweet.resources.models import Proposal
from sweet.resources.proposing import differing
from sweet.resources.queries import (
    find_resource_anywhere,
    own_proposal,
    proposed_content,
    read_record,
    record_holding,
)
from sweet.resources.queries.bin import access_to, find_even_deleted
from sweet.resources.queries.proposals import find_proposal, overlay_of, visible_proposals
from sweet.resources.queries.versions import context_of_versions
from workflow import rules
from workflow.access import Access


class ProjectProposals(View):
    @reads("list_project_proposals", page_of(ProposalSerializer), ProposalQuery)
    def get(self, request: Request, code: str) -> Response:
        """The project's proposals, the latest first. For members only."""
        access = project_access(request, code)
        return _page(request, access, visible_proposals(access))


class Proposals(View):
    @reads("list_proposals", page_of(ProposalSerializer), ProposalQuery)
    def get(self, request: Request, resource_id: str) -> Response:
        """The record's proposals, the latest first. For members only."""
        access = access_to(request.user, resource_id)
        resource = find_even_deleted(access, resource_id)
        return _page(request, access, visible_proposals(access).filter(resource=resource))

    @writes("propose_change", ProposalDetailSerializer, body=NewProposalSerializer, code=201)
    def post(self, request: Request, resource_id: str) -> Response:
        """Propose a correction to a published record, or amend your pending one. It needs no claim."""
        access, resource = find_resource_anywhere(request.user, resource_id)
        refuse(rules.why_not_propose(access, resource))
        body = NewProposalSerializer.read(request)
        if earlier := own_proposal(access, resource):
            start = record_holding(access, resource, proposed_content(access, earlier))
        else:
            start = read_record(access, resource)
        submission = submission_from(access, body, start)
        made = operations.propose_change(
            access, resource_id, body["version"], submission, body.get("comment", "")
        )
        return _answer(access, resource_id, made.pk, status.HTTP_201_CREATED)


class OneProposal(View):
    @reads("read_proposal", ProposalDetailSerializer)
    def get(self, request: Request, resource_id: str, proposal_id: int) -> Response:
        """While it is pending, what it would do to the record today. Afterwards, what it proposed."""
        return _answer(access_to(request.user, resource_id), resource_id, proposal_id)


class Accept(View):
    @writes("accept_proposal", ProposalDetailSerializer, body=AcceptanceSerializer)
    def post(self, request: Request, resource_id: str, proposal_id: int) -> Response:
        """Make the proposal a version of the record, in its author's name. For curators."""
        access = access_to(request.user, resource_id)
        find_proposal(access, resource_id, proposal_id)
        operations.accept_proposal(access, resource_id, proposal_id, **AcceptanceSerializer.read(request))
        return _answer(access, resource_id, proposal_id)


class Return(View):
    @writes("return_proposal", ProposalDetailSerializer, body=ReturnSerializer)
    def post(self, request: Request, resource_id: str, proposal_id: int) -> Response:
        """Send the proposal back to its author. For curators."""
        access = access_to(request.user, resource_id)
        find_proposal(access, resource_id, proposal_id)
        operations.return_proposal(access, resource_id, proposal_id, **ReturnSerializer.read(request))
        return _answer(access, resource_id, proposal_id)


class Withdraw(View):
    @writes("withdraw_proposal", ProposalDetailSerializer)
    def post(self, request: Request, resource_id: str, proposal_id: int) -> Response:
        """Take your own proposal back."""
        access = access_to(request.user, resource_id)
        operations.withdraw_proposal(access, resource_id, proposal_id)
        return _answer(access, resource_id, proposal_id)


def _page(request: Request, access: Access, proposals: QuerySet[Proposal]) -> Response:
    require_member(access)
    query = ProposalQuery.read(request)
    if "status" in query:
        proposals = proposals.filter(status=query["status"])
    if "author" in query:
        proposals = proposals.filter(author=access.user_id)
    proposals = proposals.select_related("resource", "author", "decided_by").defer("snapshot")
    return listed(request, proposals.order_by("-created_at", "-pk"), ProposalSerializer)


def _answer(access: Access, resource_id: str, proposal_id: int, code: int = status.HTTP_200_OK) -> Response:
    proposal = find_proposal(access, resource_id, proposal_id)
    laid = overlay_of(access, proposal)
    if proposal.pending:
        before, content, conflicts = laid.live, laid.applied(laid.conflicts), laid.conflicts
    else:
        before, content, conflicts = laid.base, laid.proposed, frozenset()
    record = record_holding(access, proposal.resource, content)
    record = replace(record, context=context_of_versions(access, [content]))
    context = {"record": record, "changed": differing(before, content), "conflicts": conflicts}
    return Response(ProposalDetailSerializer(proposal, context=context).data, code)
