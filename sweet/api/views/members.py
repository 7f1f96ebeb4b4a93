"""A project's members, their accounts, and invitations. For admins."""

from collections.abc import Callable
from typing import TypeVar

from django.utils.translation import gettext as _
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.accounts.models import User
from sweet.api.errors import UnconfirmedError
from sweet.api.pages import PageQuery, listed, page_of
from sweet.api.serializers.base import ConfirmOptions
from sweet.api.serializers.members import (
    InvitationSerializer,
    LinkSerializer,
    MemberChangeSerializer,
    MemberSerializer,
    NewInvitationSerializer,
    NewMemberSerializer,
)
from sweet.api.views.base import View, named, project_access, reads, refuse, writes
from sweet.api.views.projects import signed_in
from sweet.projects.team import accounts, invitations, members, rights
from sweet.projects.team.delivery import Secret, deliver_invitation, deliver_reset
from workflow.access import Access

T = TypeVar("T")


def managers_access(request: Request, code: str) -> Access:
    access = project_access(request, code)
    refuse(rights.why_not_manage(access))
    return access


def with_consent(request: Request, act: Callable[[str], T]) -> T:
    """`act` takes the receipt for the consequences that the caller accepts."""
    confirmed = ConfirmOptions.read(request)["confirm"]
    try:
        return act("")
    except rights.UnconfirmedError as question:
        if not confirmed:
            raise UnconfirmedError.saying("rights", *question.consequences) from None
        return act(question.receipt)


def find_member(access: Access, username: str) -> members.Member:
    everyone = members.members_of(access)
    by_name = {each.user.username: each for each in everyone}
    by_id = next((each for each in everyone if each.user.uid == username), None)
    return by_id or named(by_name, username, _('This project has no member "{name}".'))


def no_content() -> Response:
    return Response(status=status.HTTP_204_NO_CONTENT)


class Members(View):
    @reads("list_members", page_of(MemberSerializer), PageQuery)
    def get(self, request: Request, code: str) -> Response:
        """Everyone with a role of their own, or in one of the project's groups."""
        return listed(request, members.members_of(project_access(request, code)), MemberSerializer)

    @writes("add_member", MemberSerializer, body=NewMemberSerializer, code=201)
    def post(self, request: Request, code: str) -> Response:
        """Give a role to an account that exists."""
        access, body = managers_access(request, code), NewMemberSerializer.read(request)
        user = members.add_member(access, body["username"], body["role"])
        return _member(access, user, status.HTTP_201_CREATED)


class OneMember(View):
    @reads("read_member", MemberSerializer)
    def get(self, request: Request, code: str, username: str) -> Response:
        """One member."""
        return Response(MemberSerializer(find_member(project_access(request, code), username)).data)

    @writes("set_role", MemberSerializer, body=MemberChangeSerializer, query=ConfirmOptions)
    def patch(self, request: Request, code: str, username: str) -> Response:
        """Change a member's role. If that releases claims, it needs `confirm`."""
        access = project_access(request, code)
        user, role = find_member(access, username).user, MemberChangeSerializer.read(request)["role"]
        with_consent(request, lambda receipt: members.set_role(access, user, role, receipt))
        return _member(access, user)

    @writes("remove_member", None, query=ConfirmOptions)
    def delete(self, request: Request, code: str, username: str) -> Response:
        """Take a member's role and groups away. It needs `confirm`."""
        access = project_access(request, code)
        user = find_member(access, username).user
        with_consent(request, lambda receipt: members.remove_member(access, user, receipt))
        return no_content()


class PasswordReset(View):
    @writes("issue_password_reset", LinkSerializer, code=201)
    def post(self, request: Request, code: str, username: str) -> Response:
        """Make a link with which the member sets a new password."""
        user = find_member(project_access(request, code), username).user
        return _link(deliver_reset(request, accounts.issue_reset(signed_in(request), user), user))

    @writes("revoke_password_reset", None)
    def delete(self, request: Request, code: str, username: str) -> Response:
        """Revoke that link."""
        user = find_member(project_access(request, code), username).user
        accounts.revoke_reset(signed_in(request), user)
        return no_content()


class Deactivate(View):
    @writes("deactivate_member", MemberSerializer, query=ConfirmOptions)
    def post(self, request: Request, code: str, username: str) -> Response:
        """Deactivate the member's account. It needs `confirm`."""
        access = project_access(request, code)
        user = find_member(access, username).user
        with_consent(request, lambda receipt: accounts.deactivate(signed_in(request), user, receipt))
        return _member(access, user)


class Reactivate(View):
    @writes("reactivate_member", MemberSerializer)
    def post(self, request: Request, code: str, username: str) -> Response:
        """Reactivate the member's account."""
        access = project_access(request, code)
        user = find_member(access, username).user
        accounts.reactivate(signed_in(request), user)
        return _member(access, user)


class Invitations(View):
    @reads("list_invitations", page_of(InvitationSerializer), PageQuery)
    def get(self, request: Request, code: str) -> Response:
        """The invitations that are still open."""
        return listed(
            request, invitations.open_invitations(project_access(request, code)), InvitationSerializer
        )

    @writes("invite", LinkSerializer, body=NewInvitationSerializer, code=201)
    def post(self, request: Request, code: str) -> Response:
        """Make a link that gives a role to whoever opens it. It is also mailed, if the site sends e-mail."""
        access, body = managers_access(request, code), NewInvitationSerializer.read(request)
        return _link(deliver_invitation(request, invitations.invite(access, **body), access.project, **body))


class OneInvitation(View):
    @writes("revoke_invitation", None)
    def delete(self, request: Request, code: str, invitation_id: int) -> Response:
        """Revoke an invitation."""
        invitations.revoke_invitation(managers_access(request, code), invitation_id)
        return no_content()


def _member(access: Access, user: User, code: int = status.HTTP_200_OK) -> Response:
    """Someone who has just lost their only role is still shown, with none."""
    found = (each for each in members.members_of(access) if each.user == user)
    return Response(MemberSerializer(next(found, members.Member(user, None, ()))).data, code)


def _link(secret: Secret) -> Response:
    return Response(
        LinkSerializer(secret).data, status.HTTP_201_CREATED, headers={"Cache-Control": "no-store"}
    )
