"""Claims, shares and moves a record. Each answers with the record."""

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.serializers.records import RecordSerializer, TransitionSerializer
from sweet.api.views.base import BODY_ERRORS, View, errors
from sweet.api.views.records import record_response
from sweet.resources.operations import claim_resource, share_resource, transition_resource
from sweet.resources.queries import find_resource_anywhere

_RESPONSES = {200: RecordSerializer, **errors(404, 409)}


class Claim(View):
    @extend_schema(operation_id="claim_resource", request=None, responses=_RESPONSES)
    def post(self, request: Request, resource_id: str) -> Response:
        """Become the record's owner, who alone can change it."""
        access, _resource = find_resource_anywhere(request.user, resource_id)
        return record_response(access, claim_resource(access, resource_id))


class Share(View):
    @extend_schema(operation_id="share_resource", request=None, responses=_RESPONSES)
    def post(self, request: Request, resource_id: str) -> Response:
        """Give your claim up. An admin can release anyone's."""
        access, _resource = find_resource_anywhere(request.user, resource_id)
        return record_response(access, share_resource(access, resource_id))


class Transition(View):
    @extend_schema(
        operation_id="transition_resource",
        request=TransitionSerializer,
        responses=_RESPONSES | errors(*BODY_ERRORS),
    )
    def post(self, request: Request, resource_id: str) -> Response:
        """Move the record to another state, which clears the claim."""
        access, _resource = find_resource_anywhere(request.user, resource_id)
        body = TransitionSerializer.read(request)
        moved = transition_resource(
            access, resource_id, body["to"], body.get("version"), body.get("comment") or ""
        )
        return record_response(access, moved)
