"""The one-time link for making the first admin."""

from django.core import signing
from django.db import connection, transaction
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


def make_first_admin(user: User) -> bool:
    """Saves the user as a superuser, unless someone else has used the link in the meantime."""
    with transaction.atomic():
        # There is no row to lock yet, so PostgreSQL locks the table; SQLite's writers already take turns.
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute(f"LOCK TABLE {User._meta.db_table} IN SHARE ROW EXCLUSIVE MODE")
        if _has_superuser():
            return False
        user.is_superuser = True
        user.save()
        return True


def _has_superuser() -> bool:
    return User.objects.filter(is_superuser=True).exists()
