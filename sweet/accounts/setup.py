"""The one-time link for making the first admin."""

from django.core import signing
from django.urls import reverse

from sweet.accounts.models import User

_SALT = "sweet.first-admin"
_VALID_SECONDS = 24 * 60 * 60


def first_admin_path() -> str | None:
    """The link's path, or None once there is a superuser."""
    if _has_superuser():
        return None
    return reverse("first-admin", args=[signing.TimestampSigner(salt=_SALT, sep=".").sign("admin")])


def opens_setup(token: str) -> bool:
    try:
        signing.TimestampSigner(salt=_SALT, sep=".").unsign(token, max_age=_VALID_SECONDS)
    except signing.BadSignature:
        return False
    return not _has_superuser()


def _has_superuser() -> bool:
    return User.objects.filter(is_superuser=True).exists()
