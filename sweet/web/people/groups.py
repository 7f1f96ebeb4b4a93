"""The page of one group: its settings and its members."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _

from sweet.accounts.models import User
from sweet.projects.team import groups
from sweet.projects.team.members import members_of
from sweet.web.people.actions import Action, Outcome, done, form_for, perform, posted_id, receipt, valid
from sweet.web.people.forms import GroupForm
from sweet.web.people.frame import changed, managers_view, show
from workflow.access import Access
from workflow.models import Group
from workflow.rules import RefusedError


@managers_view
def group(request: HttpRequest, access: Access, pk: int | None = None) -> HttpResponse:
    shown = Group() if pk is None else get_object_or_404(access.project.groups, pk=pk)
    form = form_for(request, "save", GroupForm, group=shown)

    def save() -> HttpResponse:
        valid(form)
        saved = groups.save_group(access, pk, form.settings, receipt(request))
        if pk is None:
            address = reverse("group", args=[access.project.shortcode, saved.pk])
            return done(request, _("The group is made. Now add its members."), address)
        return changed(request, access, _("The group is saved."))

    outcome = perform(request, {"save": save, **(_changes(request, access, pk) if pk else {})})
    if not isinstance(outcome, Outcome):
        return outcome
    everyone = members_of(access) if pk else []
    context = {
        "group": shown,
        "form": form,
        "inside": [each.user for each in everyone if shown in each.groups],
        "outside": [each.user for each in everyone if shown not in each.groups and each.user.is_active],
    }
    return show(request, access, "group", outcome, context, shown.name or _("New group"))


def _changes(request: HttpRequest, access: Access, pk: int) -> dict[str, Action]:
    def chosen() -> User:
        if user := User.objects.filter(pk=posted_id(request)).first():
            return user
        raise RefusedError(_("Choose a member."))

    def add() -> HttpResponse:
        groups.add_to_group(access, pk, chosen())
        return done(request, _("Added to the group."))

    def remove() -> HttpResponse:
        groups.remove_from_group(access, pk, chosen(), receipt(request))
        return changed(request, access, _("Taken out of the group."), stay=True)

    def delete() -> HttpResponse:
        groups.delete_group(access, pk, receipt(request))
        return changed(request, access, _("The group is deleted."))

    return {"add": add, "remove": remove, "delete": delete}
