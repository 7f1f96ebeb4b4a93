"""How far the triplestore is behind a project, and checking or rebuilding it. For admins."""

from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.serializers.base import Shape
from sweet.api.views.base import View, project_access, reads, writes
from sweet.triplestore.inspections import ask_for, require_admin, try_again
from sweet.triplestore.models import Inspection
from sweet.triplestore.status import status_of
from workflow.access import Access


class SyncFailureSerializer(Shape):
    record = serializers.CharField(source="resource.uid", allow_null=True, help_text="Null for the model.")
    error = serializers.CharField()
    attempts = serializers.IntegerField()
    retry_at = serializers.DateTimeField(allow_null=True)


class DifferenceSerializer(Shape):
    subject = serializers.CharField()
    missing = serializers.IntegerField()
    extra = serializers.IntegerField()
    example = serializers.CharField()


class InspectionSerializer(Shape):
    """The latest check or rebuild."""

    kind = serializers.CharField(help_text="`check` or `rebuild`.")
    asked_at = serializers.DateTimeField()
    finished_at = serializers.DateTimeField(allow_null=True)
    error = serializers.CharField()
    difference_count = serializers.IntegerField()
    differences = DifferenceSerializer(many=True, help_text="The first 50.")


class SyncSerializer(Shape):
    waiting = serializers.IntegerField(help_text="Records, and perhaps the model.")
    lag_seconds = serializers.IntegerField()
    failure_count = serializers.IntegerField()
    failures = SyncFailureSerializer(many=True, help_text="The first 50 of what is set aside.")
    outage = serializers.CharField(help_text="Why the store cannot be used just now; empty if it can.")
    inspection = InspectionSerializer(allow_null=True)


class Sync(View):
    @reads("read_sync", SyncSerializer)
    def get(self, request: Request, code: str) -> Response:
        """The backlog, the failures, and the latest check or rebuild."""
        access = project_access(request, code)
        require_admin(access)
        return Response(SyncSerializer(status_of(access)).data)


class Check(View):
    @writes("check_triplestore", InspectionSerializer, code=202)
    def post(self, request: Request, code: str) -> Response:
        """Compare the store with the database, in the background."""
        return _asked(project_access(request, code), Inspection.Kind.CHECK)


class Rebuild(View):
    @writes("rebuild_triplestore", InspectionSerializer, code=202)
    def post(self, request: Request, code: str) -> Response:
        """Write the project to the store anew, in the background."""
        return _asked(project_access(request, code), Inspection.Kind.REBUILD)


class Retry(View):
    @writes("retry_sync", None)
    def post(self, request: Request, code: str) -> Response:
        """Send what was set aside, without waiting for its next turn."""
        try_again(project_access(request, code))
        return Response(status=status.HTTP_204_NO_CONTENT)


def _asked(access: Access, kind: Inspection.Kind) -> Response:
    return Response(InspectionSerializer(ask_for(access, kind)).data, status.HTTP_202_ACCEPTED)
