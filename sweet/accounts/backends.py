"""Sign-in by user name or e-mail address."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.http import HttpRequest

from standoff.characters import clean_text
from sweet.accounts.models import User


def find_user(name: str) -> User | None:
    """The user with this name or e-mail address, in any case."""
    if not (name := clean_text(name).strip()):
        return None
    return (
        User.objects.filter(username__iexact=name).first() or User.objects.filter(email__iexact=name).first()
    )


def throttled_name(request: HttpRequest, credentials: Mapping[str, Any] | None) -> str:
    """The name under which failed attempts are counted: one for all spellings of an account."""
    name = str((credentials or request.POST).get("username") or "")
    user = find_user(name)
    return user.username if user else clean_text(name).lower()[:150]


class NameOrEmailBackend(ModelBackend):
    def authenticate(
        self, request: HttpRequest | None, username: str | None = None, password: str | None = None, **_: Any
    ) -> User | None:
        user = find_user(username or "")
        # An unknown name is passed on too, because the hashing that follows hides which names exist.
        return super().authenticate(request, user.username if user else "", password)
