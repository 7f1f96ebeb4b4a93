"""A project's groups. Admins manage them; others see those that they are in or may join."""

from dataclasses import fields, replace
from functools import partial

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.pages import PageQuery, listed, page_of
from sweet.api.serializers.base import ConfirmOptions
from sweet.api.serializers.members import GroupBodySerializer, GroupSerializer
from sweet.api.views.base import View, project_access, reads, writes
from sweet.api.views.members import find_member, managers_access, no_content, with_consent
from sweet.api.views.projects import signed_in
from sweet.projects.team import groups
from sweet.resources.errors import NotFoundError
from workflow.access import Access
from workflow.models import Group


class Groups(View):
    @reads("list_groups", page_of(GroupSerializer), PageQuery)
    def get(self, request: Request, code: str) -> Response:
        """For an admin all groups, and for others those that they are in or may join."""
        access = project_access(request, code)
        return listed(
            request, _seen(request, access).prefetch_related("members"), GroupSerializer, access=access
        )

    @writes("add_group", GroupSerializer, body=GroupBodySerializer, query=ConfirmOptions, code=201)
    def post(self, request: Request, code: str) -> Response:
        """Make a group. One that gives a role to whoever joins it needs `confirm`."""
        return _saved(request, managers_access(request, code), Group(), status.HTTP_201_CREATED)


class OneGroup(View):
    @reads("read_group", GroupSerializer)
    def get(self, request: Request, code: str, group_id: int) -> Response:
        """One group."""
        access = project_access(request, code)
        return Response(GroupSerializer(_find(request, access, group_id), context={"access": access}).data)

    @writes("change_group", GroupSerializer, body=GroupBodySerializer, query=ConfirmOptions)
    def patch(self, request: Request, code: str, group_id: int) -> Response:
        """Change a group. If someone gains a role or loses claims by that, it needs `confirm`."""
        access = managers_access(request, code)
        return _saved(request, access, _find(request, access, group_id), status.HTTP_200_OK)

    @writes("delete_group", None, query=ConfirmOptions)
    def delete(self, request: Request, code: str, group_id: int) -> Response:
        """Delete a group. It needs `confirm`."""
        access = managers_access(request, code)
        with_consent(request, partial(groups.delete_group, access, _find(request, access, group_id).pk))
        return no_content()


class GroupMember(View):
    @writes("add_to_group", None)
    def put(self, request: Request, code: str, group_id: int, username: str) -> Response:
        """Put a member of the project into the group."""
        access = managers_access(request, code)
        groups.add_to_group(access, _find(request, access, group_id).pk, find_member(access, username).user)
        return no_content()

    @writes("remove_from_group", None, query=ConfirmOptions)
    def delete(self, request: Request, code: str, group_id: int, username: str) -> Response:
        """Take a member out of the group."""
        access = managers_access(request, code)
        group, user = _find(request, access, group_id), find_member(access, username).user
        with_consent(request, partial(groups.remove_from_group, access, group.pk, user))
        return no_content()


class Join(View):
    @writes("join_group", None)
    def post(self, request: Request, code: str, group_id: int) -> Response:
        """Join an open group yourself."""
        group = _find(request, project_access(request, code), group_id)
        groups.join_group(signed_in(request), group.pk)
        return no_content()


class Leave(View):
    @writes("leave_group", None, query=ConfirmOptions)
    def post(self, request: Request, code: str, group_id: int) -> Response:
        """Leave an open group."""
        group = _find(request, project_access(request, code), group_id)
        with_consent(request, partial(groups.leave_group, signed_in(request), group.pk))
        return no_content()


def _seen(request: Request, access: Access) -> QuerySet[Group]:
    if access.is_admin:
        return access.project.groups.order_by("name")
    return groups.groups_for(signed_in(request)).filter(project=access.project)


def _find(request: Request, access: Access, group_id: int) -> Group:
    if group := _seen(request, access).filter(pk=group_id).first():
        return group
    raise NotFoundError(_("There is no such group, or you may not see it."))


def _saved(request: Request, access: Access, group: Group, code: int) -> Response:
    stored = groups.GroupSettings(*(getattr(group, each.name) for each in fields(groups.GroupSettings)))
    wanted = replace(stored, **GroupBodySerializer.read(request))
    saved = with_consent(request, partial(groups.save_group, access, group.pk, wanted))
    return Response(GroupSerializer(saved, context={"access": access}).data, code)
