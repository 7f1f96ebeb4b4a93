"""Reads and restores an earlier version, brings a record back from the bin, and merges two records."""

from dataclasses import replace
from functools import partial
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.pages import page_of, paged
from sweet.api.serializers.curation import BinQuery, DeletedRecordSerializer
from sweet.api.serializers.history import (
    MergeSerializer,
    RestoreSerializer,
    UndeleteSerializer,
    VersionSerializer,
)
from sweet.api.serializers.records import RecordSerializer
from sweet.api.views.base import BODY_ERRORS, View, errors, project_access, reads
from sweet.api.views.records import record_response
from sweet.resources.errors import NotFoundError
from sweet.resources.models import Resource
from sweet.resources.operations import Merge, merge_resources, restore_resource, undelete_resource
from sweet.resources.operations.merge import why_not_merge
from sweet.resources.queries import find_resource_anywhere, read_records, record_holding
from sweet.resources.queries.bin import access_to, deleted_resources, deletions_of
from sweet.resources.queries.versions import context_of_versions, read_version
from workflow import rules
from workflow.access import Access

_RESPONSES = {200: RecordSerializer, **errors(*BODY_ERRORS, 404, 409)}


class OneVersion(View):
    @extend_schema(operation_id="read_revision", responses={200: VersionSerializer, **errors(404)})
    def get(self, request: Request, resource_id: str, version: int) -> Response:
        """One change, with the content that it left. For members only."""
        access, resource = find_resource_anywhere(request.user, resource_id)
        found = read_version(access, resource, version)
        record = record_holding(access, resource, found.content)
        record = replace(record, context=context_of_versions(access, [found.content]))
        return Response(VersionSerializer(found.revision, context={"record": record}).data)


class Restore(View):
    @extend_schema(operation_id="restore_resource", request=RestoreSerializer, responses=_RESPONSES)
    def post(self, request: Request, resource_id: str) -> Response:
        """Give a record that you have claimed the content of an earlier version, as a new version."""
        access, resource = find_resource_anywhere(request.user, resource_id)
        if refusal := rules.why_not_edit(access, resource):
            raise refusal
        body = RestoreSerializer.read(request)
        restored = restore_resource(
            access, resource_id, body["version"], body["to"], body.get("comment") or ""
        )
        return record_response(access, restored)


class Bin(View):
    @reads("list_bin", page_of(DeletedRecordSerializer), BinQuery)
    def get(self, request: Request, code: str) -> Response:
        """The deleted and the merged records, the latest first. For members only."""
        access = project_access(request, code)
        return paged(
            request, deleted_resources(access, BinQuery.read(request)["q"]), partial(_deleted, access)
        )


class InBin(View):
    @reads("read_deleted_resource", DeletedRecordSerializer)
    def get(self, request: Request, code: str, resource_id: str) -> Response:
        """One record in the bin. For members only."""
        access = project_access(request, code)
        if not (found := list(deleted_resources(access).filter(uid=resource_id))):
            raise NotFoundError(_("There is no such record in the bin."))
        return Response(_deleted(access, found)[0])


class Undelete(View):
    @extend_schema(operation_id="undelete_resource", request=UndeleteSerializer, responses=_RESPONSES)
    def post(self, request: Request, resource_id: str) -> Response:
        """Bring a record back from the bin. One that was published stays offline unless you say `publish`."""
        access = access_to(request.user, resource_id)
        body = UndeleteSerializer.read(request)
        back = undelete_resource(
            access, resource_id, body.get("version"), body.get("comment") or "", publish=body["publish"]
        )
        return record_response(access, back)


class MergeRecords(View):
    @extend_schema(operation_id="merge_resources", request=MergeSerializer, responses=_RESPONSES)
    def post(self, request: Request, resource_id: str) -> Response:
        """Merge another record into this one. For curators."""
        access, resource = find_resource_anywhere(request.user, resource_id)
        if refusal := why_not_merge(access, resource):
            raise refusal
        body = MergeSerializer.read(request)
        merge = Merge(
            body["other"],
            body["version"],
            body["other_version"],
            body.get("label"),
            body.get("keep", {}),
            body.get("comment") or "",
            body["allow_hidden"],
        )
        return record_response(access, merge_resources(access, resource_id, merge))


def _deleted(access: Access, resources: list[Resource]) -> Any:
    context = {"deletions": deletions_of(resources)}
    return DeletedRecordSerializer(read_records(access, resources), many=True, context=context).data
