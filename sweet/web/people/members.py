"""The list of a project's members, groups and invitations, and the page of one member."""

from django.conf import settings
from django.db.models import Count
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from sweet.projects.team import invitations, members
from sweet.projects.team.delivery import Secret, deliver_invitation
from sweet.web.people.actions import Outcome, done, form_for, perform, posted_id, receipt, valid
from sweet.web.people.care import care_actions, care_context
from sweet.web.people.forms import GroupMembersRoleForm, InvitationForm, MemberForm, RoleForm
from sweet.web.people.frame import changed, managers_view, show
from workflow.access import Access


@managers_view
def people(request: HttpRequest, access: Access) -> HttpResponse:
    inviting, adding = form_for(request, "invite", InvitationForm), form_for(request, "add", MemberForm)

    def invite() -> Secret:
        given = valid(inviting)
        key = invitations.invite(access, given["role"], given["email"])
        return deliver_invitation(request, key, access.project, given["role"], given["email"])

    def add() -> HttpResponse:
        user = members.add_member(access, **valid(adding))
        return done(request, _("{name} is now a member.").format(name=user.display_name))

    def revoke() -> HttpResponse:
        invitations.revoke_invitation(access, posted_id(request))
        return done(request, _("The link no longer works."))

    outcome = perform(request, {"invite": invite, "add": add, "revoke": revoke})
    if not isinstance(outcome, Outcome):
        return outcome
    context = {
        "members": members.members_of(access),
        "groups": access.project.groups.annotate(size=Count("members")).order_by("name"),
        "invitations": invitations.open_invitations(access),
        "inviting": InvitationForm(auto_id=inviting.auto_id) if outcome.secret else inviting,
        "adding": adding,
        "sends_email": settings.SENDS_EMAIL,
    }
    return show(request, access, "overview", outcome, context)


@managers_view
def member(request: HttpRequest, access: Access, uid: str) -> HttpResponse:
    found = next((each for each in members.members_of(access) if each.user.uid == uid), None)
    if found is None:
        raise Http404
    user, form_class = found.user, GroupMembersRoleForm if found.groups else RoleForm
    form = form_for(request, "role", form_class, initial={"role": found.own_role})

    def set_role() -> HttpResponse:
        members.set_role(access, user, valid(form)["role"], receipt(request))
        return changed(request, access, _("The role of {name} is saved.").format(name=user.display_name))

    def remove() -> HttpResponse:
        members.remove_member(access, user, receipt(request))
        return changed(request, access, _("{name} is no longer a member.").format(name=user.display_name))

    outcome = perform(request, {"role": set_role, "remove": remove, **care_actions(request, user)})
    if not isinstance(outcome, Outcome):
        return outcome
    context = {"member": found, "form": form, **care_context(request, user)}
    return show(request, access, "member", outcome, context, user.display_name)
