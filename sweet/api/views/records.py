"""Lists, creates, reads, changes and deletes records."""

from collections.abc import Mapping
from typing import Any

from django.http import StreamingHttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.pages import MAX_PAGE_SIZE, PAGE_SIZE, PageQuery, listed, page_of, paged
from sweet.api.serializers.base import ErrorSerializer, body_of
from sweet.api.serializers.records import (
    BriefSerializer,
    DeletionSerializer,
    NewRecordSerializer,
    RecordChangeSerializer,
    RecordSerializer,
    RevisionSerializer,
    SelectionQuery,
)
from sweet.api.serializers.values import given_values
from sweet.api.views.base import (
    BODY_ERRORS,
    View,
    download,
    errors,
    project_access,
    reads,
    refuse,
    require_member,
)
from sweet.api.views.selections import BY_VALUE, record_page, selection_from
from sweet.exchange.exporting.tei import tei_of
from sweet.resources.content import Submission
from sweet.resources.errors import NotFoundError
from sweet.resources.models import Resource
from sweet.resources.operations import create_resource, delete_resource, update_resource
from sweet.resources.operations.merge import why_not_merge
from sweet.resources.queries import Record, Selection, find_resource_anywhere, read_record, revisions_of
from sweet.resources.queries.bin import survivor_for
from sweet.resources.queries.linking import unpublished_targets
from sweet.resources.queries.twins import likely_twins
from workflow import rules
from workflow.access import Access

_RECORD_PAGE = page_of(RecordSerializer)
_MERGED = OpenApiResponse(ErrorSerializer, "Merged into the record that `Location` names.")


def record_response(access: Access, resource: Resource, **options: Any) -> Response:
    return Response(RecordSerializer(read_record(access, resource)).data, **options)


class Records(View):
    @extend_schema(
        operation_id="list_resources",
        parameters=[SelectionQuery, BY_VALUE],
        responses={200: _RECORD_PAGE, **errors(400, 404)},
    )
    def get(self, request: Request, code: str) -> Response:
        """The records that meet all the conditions given, with their values."""
        access = project_access(request, code)
        return record_page(request, access, selection_from(request, access))

    @extend_schema(
        operation_id="create_resource",
        request=NewRecordSerializer,
        responses={201: RecordSerializer, **errors(*BODY_ERRORS, 404)},
    )
    def post(self, request: Request, code: str) -> Response:
        """Create a record. The caller holds its claim."""
        access = project_access(request, code)
        refuse(rules.why_not_create(access))
        body = NewRecordSerializer.read(request)
        resource = create_resource(access, body["class"], submission_from(access, body))
        address = reverse("api:resource", args=[resource.uid])
        return record_response(
            access, resource, status=status.HTTP_201_CREATED, headers={"Location": address}
        )


class OneRecord(View):
    @extend_schema(
        operation_id="read_resource", responses={200: RecordSerializer, 302: _MERGED, **errors(404)}
    )
    def get(self, request: Request, resource_id: str) -> Response:
        """A record with its values."""
        try:
            return record_response(*find_resource_anywhere(request.user, resource_id))
        except NotFoundError:
            if (survivor := survivor_for(request.user, resource_id)) is None:
                raise
        return Response(
            {"detail": _("This record has been merged into another.")},
            status.HTTP_302_FOUND,
            headers={"Location": reverse("api:resource", args=[survivor.uid])},
        )

    @extend_schema(
        operation_id="update_resource",
        request=RecordChangeSerializer,
        responses={200: RecordSerializer, **errors(*BODY_ERRORS, 404, 409)},
    )
    def patch(self, request: Request, resource_id: str) -> Response:
        """Change a record that you have claimed."""
        access, resource = find_resource_anywhere(request.user, resource_id)
        if refusal := rules.why_not_edit(access, resource):
            raise refusal
        body = RecordChangeSerializer.read(request)
        stored = read_record(access, resource)
        # An incomplete record that is sent back as it was read says that it is meant to be so.
        body.setdefault(
            "allow_incomplete", resource.incomplete and body_of(request).get("incomplete") is True
        )
        submission = submission_from(access, body, stored)
        return record_response(access, update_resource(access, resource_id, body["version"], submission))

    @extend_schema(
        operation_id="delete_resource",
        parameters=[DeletionSerializer],
        responses={204: None, **errors(*BODY_ERRORS, 404, 409)},
    )
    def delete(self, request: Request, resource_id: str) -> Response:
        """Mark a record that you have claimed as deleted. The parameters may also be sent as a JSON body."""
        access, _resource = find_resource_anywhere(request.user, resource_id)
        given = DeletionSerializer.checked({**request.query_params.dict(), **body_of(request)})
        delete_resource(access, resource_id, given.get("version"), given.get("comment", ""))
        return Response(status=status.HTTP_204_NO_CONTENT)


class History(View):
    @extend_schema(
        operation_id="list_revisions",
        parameters=[PageQuery],
        responses={200: page_of(RevisionSerializer), **errors(400, 404)},
    )
    def get(self, request: Request, resource_id: str) -> Response:
        """The changes to a record, newest first. For members only."""
        revisions = revisions_of(*find_resource_anywhere(request.user, resource_id))
        return paged(request, revisions, lambda page: RevisionSerializer(page, many=True).data)


class References(View):
    @extend_schema(
        operation_id="list_references",
        parameters=[PageQuery],
        responses={200: _RECORD_PAGE, **errors(400, 404)},
    )
    def get(self, request: Request, resource_id: str) -> Response:
        """The records that refer to this one, by a field or from a text."""
        access, resource = find_resource_anywhere(request.user, resource_id)
        return record_page(request, access, Selection(referring_to=resource))


class UnpublishedTargets(View):
    @reads("list_unpublished_targets", page_of(BriefSerializer), PageQuery)
    def get(self, request: Request, resource_id: str) -> Response:
        """The hidden records that this one's public values refer to. For members only."""
        access, resource = find_resource_anywhere(request.user, resource_id)
        require_member(access)
        return listed(request, unpublished_targets(access, resource, MAX_PAGE_SIZE), BriefSerializer)


class Twins(View):
    @extend_schema(
        operation_id="list_twins",
        parameters=[PageQuery],
        responses={200: page_of(BriefSerializer), **errors(400, 404, 409)},
    )
    def get(self, request: Request, resource_id: str) -> Response:
        """The records that may be the same as this one. For those who may merge it."""
        access, resource = find_resource_anywhere(request.user, resource_id)
        refuse(why_not_merge(access, resource))
        return listed(request, likely_twins(access, resource, PAGE_SIZE), BriefSerializer)


class Tei(View):
    @reads("export_text", ["application/tei+xml"])
    def get(self, request: Request, resource_id: str, uuid: str) -> StreamingHttpResponse:
        """A rich text as a TEI document."""
        document = tei_of(read_record(*find_resource_anywhere(request.user, resource_id)), uuid)
        return download([document], f"{resource_id}.tei.xml", "application/tei+xml; charset=utf-8")


def submission_from(access: Access, body: Mapping[str, Any], stored: Record | None = None) -> Submission:
    return Submission(
        body.get("label"),
        given_values(body.get("values", {}), access.schema.lists, stored),
        body.get("restricted"),
        body.get("allow_incomplete", False),
        body.get("class"),
        note=body.get("note"),
        curator_note=body.get("curator_note"),
    )
