"""The way from any edit to the model being changed, and the log of such changes."""

from collections.abc import Callable

from django.utils.translation import gettext as _
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.errors import UnconfirmedError
from sweet.api.pages import listed, page_of
from sweet.api.serializers.changes import (
    ChangeDetailSerializer,
    ChangeQuery,
    ChangeSerializer,
    EditOptions,
    EditSerializer,
    shown_effects,
)
from sweet.api.views.base import F, View, project_access, reads, writes
from sweet.projects import remodel
from sweet.projects.models import ModelChange
from sweet.projects.remodel import Change
from sweet.projects.remodel.admitting import check_may_remodel
from sweet.projects.remodel.applying import gist
from sweet.projects.remodel.log import applied_changes, effects_of, find_change, pending_changes
from sweet.projects.remodel.pending import new_row
from workflow.access import Access
from workflow.rules import ConflictError, NotAllowedError


def edits(name: str, body: object = None, query: type[EditOptions] = EditOptions) -> Callable[[F], F]:
    return writes(name, EditSerializer, body=body, query=query)


class Editing:
    """One request to edit a model. It refuses a caller who may not, before their body is read."""

    def __init__(self, request: Request, code: str, query: type[EditOptions] = EditOptions) -> None:
        self.access = project_access(request, code)
        check_may_remodel(self.access)
        self.options = query.read(request)
        self.version: int = self.options.get("version", self.access.project.model_version)
        self.schema = self.access.schema
        self.model = self.schema.definition

    def offer(self, change: Change, name: str = "") -> Response:
        """Makes a harmless or a confirmed change. Any other is kept as pending, and refused for now."""
        access = self.access
        impact = remodel.assess_change(access, change)
        if self.options["dry_run"]:
            row = new_row(access, change)
            row.status, row.version = "dry-run", access.project.model_version
            row.effects = [each.as_json() for each in impact.effects]
            return Response(EditSerializer(row, context={"name": name}).data)
        if not impact.harmless:
            # A script that asks again must not leave its earlier question in the log. A page's has an origin.
            for earlier in pending_changes(access).filter(
                user=access.user_id, summary=change.summary, origin=""
            ):
                remodel.discard_change(access, earlier.uid)
            if not self.options["confirm"]:
                row = remodel.propose_change(access, change, impact)
                raise UnconfirmedError(shown_effects(impact.effects), row.uid)
        row = remodel.apply_change(access, change, impact=impact)
        if row.pk:
            row.refresh_from_db()
        return Response(EditSerializer(row, context={"name": name}).data)


class Changes(View):
    @reads("list_changes", page_of(ChangeSerializer), ChangeQuery)
    def get(self, request: Request, code: str) -> Response:
        """The log of changes to the model, the latest first. For admins."""
        access = _admins_access(request, code)
        rows = pending_changes(access) if ChangeQuery.read(request)["pending"] else applied_changes(access)
        return listed(request, rows, ChangeSerializer)


class OneChange(View):
    @reads("read_change", ChangeDetailSerializer)
    def get(self, request: Request, code: str, change_id: str) -> Response:
        """One change, with its effects and its progress. For admins."""
        return Response(ChangeDetailSerializer(find_change(_admins_access(request, code), change_id)).data)

    @writes("discard_change", None)
    def delete(self, request: Request, code: str, change_id: str) -> Response:
        """Discard a pending change."""
        access = _admins_access(request, code)
        if find_change(access, change_id).status != ModelChange.Status.PENDING:
            raise ConflictError(_("This change has been made. Another change can reverse it."))
        remodel.discard_change(access, change_id)
        return Response(status=status.HTTP_204_NO_CONTENT)


class Confirm(View):
    @writes("confirm_change", ChangeDetailSerializer)
    def post(self, request: Request, code: str, change_id: str) -> Response:
        """Make a pending change. If it would now do more than it said, the answer is 409: read it again."""
        access = _admins_access(request, code)
        remodel.confirm_change(access, change_id, gist(effects_of(find_change(access, change_id))))
        return Response(ChangeDetailSerializer(find_change(access, change_id)).data)


def _admins_access(request: Request, code: str) -> Access:
    access = project_access(request, code)
    if not access.is_admin:
        raise NotAllowedError(_("Only an admin of the project can see the changes to its model."))
    return access
