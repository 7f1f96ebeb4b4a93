"""The pages behind an invitation and a password-reset link. Opening one does not use it up."""

from django.contrib.auth import login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from sweet.projects.team.accounts import find_reset, use_reset
from sweet.projects.team.invitations import Newcomer, accept_invitation, find_invitation
from sweet.web.accounts.forms import NewcomerForm, NewPasswordForm
from sweet.web.people.actions import Outcome, actor_of, done, form_for, perform, valid

_BACKEND = "sweet.accounts.backends.NameOrEmailBackend"


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def invitation(request: HttpRequest, key: str) -> HttpResponse:
    found = find_invitation(key)
    if found is None:
        return render(request, "accounts/link_void.html", status=410)
    form = form_for(request, "register", NewcomerForm, initial={"email": found.email})
    front_page = reverse("project", args=[found.project.shortcode])

    def join() -> HttpResponse:
        accept_invitation(key, actor_of(request))
        return done(request, _("Welcome to the project."), front_page)

    def register() -> HttpResponse:
        given = {name: value for name, value in valid(form).items() if name != "again"}
        login(request, accept_invitation(key, Newcomer(**given)), _BACKEND)
        return done(request, _("Welcome to the project."), front_page)

    outcome = perform(request, {"join": join} if request.user.is_authenticated else {"register": register})
    if not isinstance(outcome, Outcome):
        return outcome
    context = {"invitation": found, "form": form, "outcome": outcome}
    return render(request, "accounts/invitation.html", context, status=outcome.status)


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def reset_password(request: HttpRequest, key: str) -> HttpResponse:
    found = find_reset(key)
    if found is None:
        return render(request, "accounts/link_void.html", status=410)
    form = form_for(request, "set", NewPasswordForm)

    def set_password() -> HttpResponse:
        login(request, use_reset(key, valid(form)["password"]), _BACKEND)
        return done(request, _("Your password is changed."), reverse("home"))

    outcome = perform(request, {"set": set_password})
    if not isinstance(outcome, Outcome):
        return outcome
    context = {"person": found.user, "form": form, "outcome": outcome}
    return render(request, "accounts/reset_password.html", context, status=outcome.status)
