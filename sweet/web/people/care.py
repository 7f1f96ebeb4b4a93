"""The part of a member's or a user's page that resets the password and deactivates the account."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from sweet.accounts.models import User
from sweet.projects.team import accounts
from sweet.projects.team.delivery import Secret, deliver_reset
from sweet.web.people.actions import Action, actor_of, done, receipt


def care_actions(request: HttpRequest, user: User) -> dict[str, Action]:
    actor = actor_of(request)

    def reset() -> Secret:
        return deliver_reset(request, accounts.issue_reset(actor, user), user)

    def revoke() -> HttpResponse:
        accounts.revoke_reset(actor, user)
        return done(request, _("The link no longer works."))

    def deactivate() -> HttpResponse:
        accounts.deactivate(actor, user, receipt(request))
        return done(request, _("The account is deactivated."))

    def reactivate() -> HttpResponse:
        accounts.reactivate(actor, user)
        return done(request, _("The account is active again."))

    return {"reset": reset, "revoke-reset": revoke, "deactivate": deactivate, "reactivate": reactivate}


def care_context(request: HttpRequest, user: User) -> dict[str, Any]:
    hindrance = accounts.why_not_look_after(actor_of(request), user)
    return {"person": user, "hindrance": hindrance, "reset": None if hindrance else accounts.open_reset(user)}
