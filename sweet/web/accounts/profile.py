"""A user's own page: details, password, groups and API tokens."""

from django.contrib.auth import authenticate, update_session_auth_hash
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from ontology.texts import pick
from standoff.characters import clean_text
from sweet.accounts.tokens import create_token, revoke_token
from sweet.accounts.users import change_password, change_profile
from sweet.projects.team.delivery import Secret
from sweet.projects.team.groups import groups_for, join_group, leave_group
from sweet.web.access import signed_in
from sweet.web.accounts.forms import PasswordForm, ProfileForm, TokenForm
from sweet.web.people.actions import (
    Action,
    Outcome,
    actor_of,
    done,
    form_for,
    perform,
    posted_id,
    receipt,
    valid,
)

_TOKENS_ON_A_PAGE = 50


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@signed_in
def profile(request: HttpRequest) -> HttpResponse:
    user = actor_of(request)
    details = form_for(request, "details", ProfileForm, user=user)
    password, token = form_for(request, "password", PasswordForm), form_for(request, "token", TokenForm)

    def save_details() -> HttpResponse:
        change_profile(user, **valid(details))
        return done(request, _("Your profile is saved."))

    def save_password() -> HttpResponse:
        # This way a wrong guess counts towards the limit of the sign-in page.
        if not authenticate(request, username=user.username, password=valid(password)["current"]):
            password.add_error("current", _("This is not your current password."))
        change_password(user, valid(password)["password"])
        update_session_auth_hash(request, user)
        return done(request, _("Your password is changed, and you are signed out everywhere else."))

    def make_token() -> Secret:
        name = clean_text(valid(token)["name"])
        advice = _("A script that has it can do all that you can. It works until you revoke it.")
        return Secret(_('The token "{name}"').format(name=name), create_token(user, name), advice)

    forms: dict[str, Action] = {"details": save_details, "password": save_password, "token": make_token}
    outcome = perform(request, forms | _buttons(request))
    if not isinstance(outcome, Outcome):
        return outcome
    context = {
        "title": _("Your profile"),
        "outcome": outcome,
        "details": details,
        "password": password,
        "without_password": not user.has_usable_password() and user.identities.exists(),
        "token": TokenForm(auto_id=token.auto_id) if outcome.secret else token,
        "page": Paginator(user.tokens.order_by("-pk"), _TOKENS_ON_A_PAGE).get_page(request.GET.get("page")),
        "groups": [(group, pick(group.descriptions)) for group in groups_for(user)],
    }
    return render(request, "accounts/profile.html", context, status=outcome.status)


def _buttons(request: HttpRequest) -> dict[str, Action]:
    user = actor_of(request)

    def revoke() -> HttpResponse:
        revoke_token(user, posted_id(request))
        return done(request, _("The token no longer works."))

    def join() -> HttpResponse:
        join_group(user, posted_id(request))
        return done(request, _("You have joined the group."))

    def leave() -> HttpResponse:
        leave_group(user, posted_id(request), receipt(request))
        return done(request, _("You have left the group."))

    return {"revoke": revoke, "join": join, "leave": leave}
