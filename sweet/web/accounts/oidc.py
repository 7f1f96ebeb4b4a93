"""Signing in through OpenID Connect. Authlib is an extra, so it is imported only where a provider is set."""

import logging

from django.conf import settings
from django.contrib.auth import login
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from sweet.accounts.identities import account_of
from sweet.operating.options import Provider
from workflow.rules import NotAllowedError

logger = logging.getLogger(__name__)

_BACKEND = "sweet.accounts.backends.NameOrEmailBackend"


@never_cache
@require_GET
def start(request: HttpRequest) -> HttpResponse:
    provider = _provider()
    from sweet.web.accounts import oidc_client

    then = request.GET.get("next", "")
    if not (then.isprintable() and url_has_allowed_host_and_scheme(then, allowed_hosts=None)):
        then = reverse("home")
    callback = settings.BASE_URL + reverse("oidc-callback")
    try:
        return HttpResponseRedirect(oidc_client.begin(request, provider, callback=callback, then=then))
    except oidc_client.ProviderError as error:
        return _provider_failed(request, error, then)


@never_cache
@require_GET
def callback(request: HttpRequest) -> HttpResponse:
    provider = _provider()
    from sweet.web.accounts import oidc_client

    if (then := oidc_client.destination(request)) is None:
        if request.user.is_authenticated:
            return HttpResponseRedirect(reverse("home"))
        return _failed(request, _("This sign-in is too old, or was begun in another browser."), "", 400)
    if request.GET.get("error") == "access_denied":
        return _failed(request, _("{name} has not signed you in.").format(name=provider.name), then, 403)
    try:
        login(request, account_of(oidc_client.finish(request, provider)), _BACKEND)
    except oidc_client.ProviderError as error:
        return _provider_failed(request, error, then)
    except NotAllowedError as refusal:
        return _failed(request, str(refusal), then, 403)
    return HttpResponseRedirect(then)


def _provider() -> Provider:
    provider: Provider | None = settings.OIDC_PROVIDER
    if provider is None:
        raise Http404
    return provider


def _provider_failed(request: HttpRequest, error: Exception, then: str) -> HttpResponse:
    logger.warning("A sign-in through %s has failed. %s", _provider().issuer, error)
    message = _(
        "{name} cannot be reached, or its answer could not be used. "
        "If that goes on, tell the administrator of this site."
    )
    return _failed(request, message.format(name=_provider().name), then, 502)


def _failed(request: HttpRequest, message: str, then: str, status: int) -> HttpResponse:
    context = {"message": message, "next": then, "logged": status == 502}
    return render(request, "accounts/oidc_failed.html", context, status=status)
