"""The talk with the OpenID Connect provider: the code flow with PKCE, state and nonce, through Authlib.

Nothing is kept in the process, so any web server can finish what another has begun.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from authlib.common.errors import AuthlibBaseError
from authlib.integrations.django_client import OAuth
from django.http import HttpRequest
from joserfc.errors import JoseError

from standoff.characters import clean_text
from sweet.accounts.identities import Vouched
from sweet.accounts.models import MAX_SUBJECT
from sweet.operating.options import Provider, is_safe_address

_TIMEOUT_SECONDS = 10
_ENDPOINTS = ("authorization_endpoint", "token_endpoint", "jwks_uri")


class ProviderError(Exception):
    """The provider cannot be reached, or its answer cannot be trusted. The text is for the log."""


def begin(request: HttpRequest, provider: Provider, *, callback: str, then: str) -> str:
    """The provider's address to send the browser to."""
    with _faults():
        client = _client(provider)
        begun = client.create_authorization_url(callback)
    client.save_authorize_data(request, redirect_uri=callback, then=then, **begun)
    return str(begun["url"])


def destination(request: HttpRequest) -> str | None:
    """The `then` of the sign-in that this browser has come back from. None if it has begun no such one."""
    begun = OAuth().register("oidc").framework.get_state_data(request.session, request.GET.get("state"))
    return str(begun["then"]) if begun else None


def finish(request: HttpRequest, provider: Provider) -> Vouched:
    with _faults():
        client = _client(provider)
        issuer = client.server_metadata["issuer"]
        expected = {
            "iss": {"essential": True, "values": [issuer]},
            "aud": {"essential": True, "values": [provider.client_id]},
        }
        token = client.authorize_access_token(request, claims_options=expected)
        if "id_token" not in token:
            raise ProviderError("It has sent no ID token.")
        claims = details = token["userinfo"]
        subject = claims["sub"]
        if not (isinstance(subject, str) and 0 < len(subject) <= MAX_SUBJECT and subject.isprintable()):
            raise ProviderError("Its ID token names no usable subject.")
        if "email" not in claims and is_safe_address(client.server_metadata.get("userinfo_endpoint", "")):
            details = client.userinfo(token=token)
            if details.get("sub") != subject:
                raise ProviderError("Its ID token and its user info name different subjects.")
    named = {**claims, **details}
    return Vouched(
        issuer=issuer,
        subject=subject,
        email=_text(details, "email"),
        email_verified=details.get("email_verified") in (True, "true"),
        username=_text(named, "preferred_username"),
        first_name=_text(named, "given_name") or ("" if named.get("family_name") else _text(named, "name")),
        last_name=_text(named, "family_name"),
    )


def _client(provider: Provider) -> Any:
    client = OAuth().register(
        "oidc",
        client_id=provider.client_id,
        client_secret=provider.client_secret or None,
        server_metadata_url=f"{provider.issuer.rstrip('/')}/.well-known/openid-configuration",
        client_kwargs={
            "scope": "openid email profile",
            "code_challenge_method": "S256",
            "default_timeout": _TIMEOUT_SECONDS,
        },
    )
    found = client.load_server_metadata()
    if str(found.get("issuer")).rstrip("/") != provider.issuer.rstrip("/"):
        raise ProviderError(f"It calls itself {found.get('issuer')!r}, which is not SWEET_OIDC_ISSUER.")
    if unsafe := [name for name in _ENDPOINTS if not is_safe_address(str(found.get(name)))]:
        raise ProviderError(f"It names no HTTPS address as its {unsafe[0]}.")
    offered = found.get("id_token_signing_alg_values_supported") or ()
    by_public_key = [name for name in offered if name.startswith(("RS", "PS", "ES", "Ed"))]
    found["id_token_signing_alg_values_supported"] = by_public_key or ["RS256"]
    methods = found.get("token_endpoint_auth_methods_supported") or ["client_secret_basic"]
    if provider.client_secret and "client_secret_basic" not in methods:
        client.client_kwargs["token_endpoint_auth_method"] = "client_secret_post"
    return client


def _text(claims: Mapping[str, Any], name: str) -> str:
    value = claims.get(name)
    return clean_text(value).strip() if isinstance(value, str) else ""


@contextmanager
def _faults() -> Iterator[None]:
    """The built-in errors are those of a connection, and of JSON in an unexpected shape."""
    try:
        yield
    except (AuthlibBaseError, JoseError, OSError, ValueError, TypeError, KeyError, RuntimeError) as error:
        raise ProviderError(f"{type(error).__name__}: {str(error)[:300]!r}") from error
