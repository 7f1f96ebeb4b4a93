"""Pages with several forms: runs the one that was posted, and says what came of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar, cast

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _

from sweet.accounts.models import User
from sweet.projects.team.delivery import Secret
from sweet.projects.team.rights import UnconfirmedError
from sweet.web.access import whole_number
from workflow.rules import ConflictError, NotAllowedError, RefusedError

F = TypeVar("F", bound=forms.Form)


@dataclass(frozen=True)
class Outcome:
    status: int = 200
    refusal: str = ""
    unconfirmed: UnconfirmedError | None = None
    secret: Secret | None = None


Action = Callable[[], HttpResponse | Secret]


def perform(request: HttpRequest, actions: Mapping[str, Action]) -> HttpResponse | Outcome:
    """An `Outcome` is for the page to show."""
    if request.method != "POST":
        return Outcome()
    action = actions.get(request.POST.get("action", ""))
    if action is None:
        return Outcome(400, _("The form was not complete. Try again."))
    try:
        result = action()
    except UnconfirmedError as question:
        return Outcome(unconfirmed=question)
    except RefusedError as refusal:
        statuses = {NotAllowedError: 403, ConflictError: 409}
        return Outcome(statuses.get(type(refusal), 400), str(refusal))
    return Outcome(secret=result) if isinstance(result, Secret) else result


def form_for(request: HttpRequest, action: str, form_class: type[F], **options: Any) -> F:
    """Bound only if it is the one that was posted."""
    posted = request.POST if request.POST.get("action") == action else None
    return form_class(posted, auto_id=f"{action}-%s", **options)


def valid(form: forms.Form) -> dict[str, Any]:
    if not form.is_valid():
        raise RefusedError(_("Nothing was saved. Correct the marked fields."))
    return form.cleaned_data


def done(request: HttpRequest, message: str, url: str = "") -> HttpResponse:
    messages.success(request, message)
    return HttpResponseRedirect(url or request.path)


def receipt(request: HttpRequest) -> str:
    return request.POST.get("confirmed", "")


def posted_id(request: HttpRequest) -> int:
    return whole_number(request.POST.get("id")) or 0


def actor_of(request: HttpRequest) -> User:
    """For views behind `signed_in`."""
    return cast(User, request.user)
