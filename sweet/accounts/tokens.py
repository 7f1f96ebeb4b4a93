"""API tokens: makes and revokes them, and finds whose one is."""

import hashlib
import secrets

from sweet.accounts.models import ApiToken, User
from sweet.operating.logs import note_token_user


def create_token(user: User, name: str = "") -> str:
    """A new key, which cannot be shown again. The user's earlier keys stay valid."""
    key = new_key()
    ApiToken.objects.create(user=user, digest=digest_of(key), name=name)
    return key


def revoke_token(user: User, token_id: int) -> None:
    """Only the user's own."""
    user.tokens.filter(pk=token_id).delete()


def user_for_token(key: str) -> User | None:
    """None for an unknown key, and for that of an inactive user."""
    user = User.objects.filter(tokens__digest=digest_of(key), is_active=True).first()
    if user:
        note_token_user(user.username)
    return user


def new_key() -> str:
    return secrets.token_hex(20)


def digest_of(key: str) -> str:
    # A key is 160 random bits, so unlike a password it needs neither salt nor a slow hash.
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()
