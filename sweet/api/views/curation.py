"""What waits for a decision, what has happened lately, restrictions, and stray values."""

from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.pages import MAX_PAGE_SIZE, PageQuery, listed, page_of
from sweet.api.serializers.curation import (
    ActivitySerializer,
    DestinationsSerializer,
    HandoverSerializer,
    StrayMoveSerializer,
    VersionOptions,
)
from sweet.api.serializers.records import RecordSerializer, RestrictionSerializer
from sweet.api.views.base import View, project_access, reads, refuse, require_member, writes
from sweet.api.views.records import record_response
from sweet.resources import operations, queries
from sweet.resources.queries import find_resource_anywhere
from sweet.resources.queries.activity import recent_revisions
from sweet.resources.queries.curation import Handover
from sweet.resources.stored import load
from sweet.resources.strays import destinations, find_stray
from workflow import rules
from workflow.access import Access


class _Waiting:
    """The queue as a sequence, read only as far as the page that is asked for."""

    def __init__(self, access: Access) -> None:
        self._access = access

    def __len__(self) -> int:
        return queries.count_awaiting_review(self._access)

    def __getitem__(self, page: slice) -> list[Handover]:
        return queries.awaiting_review(self._access, page.stop)[page]


class Queue(View):
    @reads("list_queue", page_of(HandoverSerializer), PageQuery)
    def get(self, request: Request, code: str) -> Response:
        """The records and proposals that you can decide on, the oldest first."""
        access = project_access(request, code)
        require_member(access)
        return listed(request, _Waiting(access), HandoverSerializer)


class Returned(View):
    @reads("list_returned", page_of(HandoverSerializer), PageQuery)
    def get(self, request: Request, code: str) -> Response:
        """The latest 1,000 that were sent back to you, and that you have not sent again."""
        access = project_access(request, code)
        require_member(access)
        return listed(request, queries.returned_to(access, MAX_PAGE_SIZE), HandoverSerializer)


class Activity(View):
    @reads("list_activity", page_of(ActivitySerializer), PageQuery)
    def get(self, request: Request, code: str) -> Response:
        """The latest 1,000 changes to the project's records. For members only."""
        access = project_access(request, code)
        require_member(access)
        return listed(request, recent_revisions(access, None, MAX_PAGE_SIZE), ActivitySerializer)


class Restrict(View):
    @writes("restrict_resource", RecordSerializer, body=RestrictionSerializer)
    def post(self, request: Request, resource_id: str) -> Response:
        """Keep a record to the project's members, or lift that. For curators; it needs no claim."""
        access, resource = find_resource_anywhere(request.user, resource_id)
        refuse(rules.why_not_curate(access, resource))
        body = RestrictionSerializer.read(request)
        return record_response(access, operations.restrict_resource(access, resource_id, **body))


class Stray(View):
    @reads("read_stray", DestinationsSerializer)
    def get(self, request: Request, resource_id: str, uuid: str) -> Response:
        """The fields that a stray value fits or converts to, and that have room. For members only."""
        access, resource = find_resource_anywhere(request.user, resource_id)
        require_member(access)
        stray = find_stray(load(access.schema, resource).content, uuid)
        return Response({"properties": [each.field.prop.key for each in destinations(access, stray)]})

    @writes("remove_stray", RecordSerializer, query=VersionOptions)
    def delete(self, request: Request, resource_id: str, uuid: str) -> Response:
        """Remove a stray value from a record that you have claimed. The history keeps it."""
        access, resource = find_resource_anywhere(request.user, resource_id)
        refuse(rules.why_not_edit(access, resource))
        version = VersionOptions.read(request)["version"]
        return record_response(access, operations.remove_stray(access, resource_id, version, uuid))


class MoveStray(View):
    @writes("move_stray", RecordSerializer, body=StrayMoveSerializer)
    def post(self, request: Request, resource_id: str, uuid: str) -> Response:
        """Move a stray value to a field, in a record that you have claimed."""
        access, resource = find_resource_anywhere(request.user, resource_id)
        refuse(rules.why_not_edit(access, resource))
        body = StrayMoveSerializer.read(request)
        moved = operations.move_stray(access, resource_id, body["version"], uuid, body["property"])
        return record_response(access, moved)
