"""Hands a one-time link over: in the answer, and by e-mail too where the site sends any."""

import logging
from dataclasses import dataclass
from typing import cast
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail import send_mail
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from ontology.models import Project
from sweet.accounts.models import User
from workflow.models import Role

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Secret:
    """A link or a token. It goes straight into the answer, because a redirect would have to store it."""

    heading: str
    value: str
    advice: str
    warning: str = ""


def deliver_invitation(request: HttpRequest, key: str, project: Project, role: Role, email: str) -> Secret:
    link = _address(request, reverse("invitation", args=[key]))
    subject = _("Invitation to {project}").format(project=project.name)
    body = _(
        '{name} invites you to the project "{project}", with the role {role}.\n\n{link}\n\n'
        "The link works once, within 7 days."
    ).format(name=cast(User, request.user).display_name, project=project.name, role=role.label, link=link)
    advice = _("Whoever opens it gets the role {role}. It works once, within 7 days.").format(role=role.label)
    return _deliver(_("The invitation link"), link, advice, email, subject, body)


def deliver_reset(request: HttpRequest, key: str, user: User) -> Secret:
    link = _address(request, reverse("reset-password", args=[key]))
    body = _(
        '{name} has made a link with which you can set a new password for your account "{account}".\n\n'
        "{link}\n\nThe link works once, within 24 hours."
    ).format(name=cast(User, request.user).display_name, account=user.username, link=link)
    advice = _("Whoever opens it can sign in as {name}. It works once, within 24 hours.")
    advice = advice.format(name=user.display_name)
    return _deliver(
        _("The password-reset link"), link, advice, user.email, _("A new password for Sweet"), body
    )


def _deliver(heading: str, link: str, advice: str, email: str, subject: str, body: str) -> Secret:
    if not (settings.SENDS_EMAIL and email):
        return Secret(heading, link, advice + " " + _("No e-mail was sent, so pass it on yourself."))
    try:
        send_mail(" ".join(subject.split()), body, None, [email])
    except (OSError, ValueError) as error:
        _log.warning("An e-mail could not be sent: %s", error)
        warning = _("The e-mail to {email} could not be sent. Pass the link on yourself.")
        return Secret(heading, link, advice, warning.format(email=email))
    return Secret(heading, link, advice + " " + _("It has also been sent to {email}.").format(email=email))


def _address(request: HttpRequest, path: str) -> str:
    """A site that was given no address knows only its loopback one, which is of no use to anyone else."""
    if urlsplit(settings.BASE_URL).hostname in ("127.0.0.1", "localhost", "::1"):
        return request.build_absolute_uri(path)
    return f"{settings.BASE_URL}{path}"
