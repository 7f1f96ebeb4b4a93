"""API tokens: makes them, and finds whose one is."""

import hashlib
import secrets

from sweet.accounts.models import ApiToken, User


def create_token(user: User) -> str:
    """A new key, which cannot be shown again. The user's earlier keys stay valid."""
    key = secrets.token_hex(20)
    ApiToken.objects.create(user=user, digest=_digest(key))
    return key


def user_for_token(key: str) -> User | None:
    """None for an unknown key, and for that of an inactive user."""
    return User.objects.filter(tokens__digest=_digest(key), is_active=True).first()


def _digest(key: str) -> str:
    # A key is 160 random bits, so unlike a password it needs neither salt nor a slow hash.
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()
