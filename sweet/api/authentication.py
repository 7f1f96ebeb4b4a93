"""Finds the user behind `Authorization: Token KEY`."""

from django.utils.translation import gettext as _
from rest_framework import authentication
from rest_framework.exceptions import PermissionDenied

from sweet.accounts.models import User
from sweet.accounts.tokens import user_for_token


class TokenAuthentication(authentication.TokenAuthentication):
    def authenticate_credentials(self, key: str) -> tuple[User, None]:
        # Going on as the public would hand a script a part of the data as if it were all.
        if not (user := user_for_token(key)):
            raise PermissionDenied(_("This token is not valid. POST /api/v1/tokens/ gives a new one."))
        return user, None

    def authenticate_header(self, request: object) -> str:
        """With no challenge to send, a malformed header is answered with 403 as well."""
        return ""
