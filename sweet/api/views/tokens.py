"""Trades a name and a password for a token."""

from axes.handlers.proxy import AxesProxyHandler
from axes.helpers import get_cool_off
from django.contrib.auth import authenticate
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import PermissionDenied, Throttled
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.accounts.tokens import create_token
from sweet.api.serializers.base import Body, Shape
from sweet.api.views.base import BODY_ERRORS, View, errors


class CredentialsSerializer(Body):
    username = serializers.CharField(max_length=254, help_text="A user name or an e-mail address.")
    password = serializers.CharField(trim_whitespace=False)


class TokenSerializer(Shape):
    token = serializers.CharField()


class Tokens(View):
    # A script that still sends a token that has stopped working must be able to get a new one.
    authentication_classes = ()

    @extend_schema(
        operation_id="create_token",
        request=CredentialsSerializer,
        responses={200: TokenSerializer, **errors(*BODY_ERRORS, 429)},
    )
    def post(self, request: Request) -> Response:
        """Make a new token. Failed attempts count together with those on the sign-in page."""
        # axes marks the request that it is given. Were that Django's own, its middleware would send a page.
        user = authenticate(request, **CredentialsSerializer.read(request))
        if getattr(request, "axes_locked_out", False):
            # Each attempt starts the wait anew.
            wait = get_cool_off()
            raise Throttled(wait.total_seconds() if wait else None, _("There were too many failed attempts."))
        if user is None:
            raise PermissionDenied(_("The name or the password is wrong."))
        AxesProxyHandler.user_logged_in(type(user), request, user)
        return Response({"token": create_token(user)}, headers={"Cache-Control": "no-store"})
