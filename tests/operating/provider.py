"""A small OpenID Connect provider that insists on PKCE, and that a test can make answer wrongly."""

import hashlib
import secrets
import time
from base64 import urlsafe_b64encode
from contextlib import contextmanager
from urllib.parse import urlencode

from flask import Flask, redirect, request
from joserfc import jwt
from joserfc.jwk import ECKey

from tests.operating.loopback import serving

CLIENT, SECRET = "sweet-client", "a-secret-of-the-client"
PERSON = {
    "sub": "4711",
    "email": "ada@example.org",
    "email_verified": True,
    "given_name": "Ada",
    "family_name": "Example",
}


def new_key():
    return ECKey.generate_key("P-256", {"kid": "one"})


class Provider:
    """It signs in whoever `claims` describes, without asking."""

    def __init__(self):
        self.claims, self.metadata, self.userinfo, self.answer = dict(PERSON), {}, {}, {}
        self.key = self.signing_key = new_key()
        self._codes = {}
        self.app = Flask(__name__)
        self.app.get("/.well-known/openid-configuration")(self._configuration)
        self.app.get("/authorize")(self._authorize)
        self.app.post("/token")(self._token)
        self.app.get("/keys", endpoint="keys")(lambda: {"keys": [self.key.as_dict(private=False)]})
        self.app.get("/userinfo", endpoint="userinfo")(lambda: {"sub": self.claims["sub"], **self.userinfo})

    def _configuration(self):
        return {
            "issuer": self.url,
            "authorization_endpoint": f"{self.url}/authorize",
            "token_endpoint": f"{self.url}/token",
            "userinfo_endpoint": f"{self.url}/userinfo",
            "jwks_uri": f"{self.url}/keys",
            "id_token_signing_alg_values_supported": ["ES256", "none"],
            **self.metadata,
        }

    def _authorize(self):
        asked, code = request.args, secrets.token_hex()
        self._codes[code] = asked
        return redirect(f"{asked['redirect_uri']}?{urlencode({'code': code, 'state': asked['state']})}")

    def _token(self):
        form, basic = request.form, request.authorization
        asked = self._codes.pop(form["code"], None)
        proof = urlsafe_b64encode(hashlib.sha256(form["code_verifier"].encode()).digest()).decode().strip("=")
        by_post = "token_endpoint_auth_methods_supported" in self.metadata
        if (form.get("client_secret") if by_post else basic and basic.password) != SECRET:
            return {"error": "invalid_client"}, 401
        if not asked or (asked["code_challenge"], asked["redirect_uri"]) != (proof, form["redirect_uri"]):
            return {"error": "invalid_grant"}, 400
        now = int(time.time())
        claims = {"iss": self.url, "aud": CLIENT, "iat": now, "exp": now + 60, "nonce": asked["nonce"]}
        claims = {name: value for name, value in (claims | self.claims).items() if value is not None}
        token = jwt.encode({"alg": "ES256", "kid": "one"}, claims, self.signing_key)
        answer = {"access_token": "access", "token_type": "Bearer", "id_token": token, **self.answer}
        return {name: value for name, value in answer.items() if value is not None}


def environment_for(issuer):
    return {
        "SWEET_OIDC_ISSUER": issuer,
        "SWEET_OIDC_CLIENT_ID": CLIENT,
        "SWEET_OIDC_CLIENT_SECRET": SECRET,
        "SWEET_OIDC_NAME": "Campus login",
    }


@contextmanager
def running_provider():
    provider = Provider()
    with serving(provider.app) as provider.url:
        yield provider
