"""Runs a whole site on one machine."""

import logging
import os
import sys
import time
from collections.abc import Callable
from contextlib import nullcontext
from typing import NoReturn

from django.conf import settings
from django.core.management import CommandError
from django.utils.translation import gettext as _

from sweet import datadir
from sweet.processes.child import Child
from sweet.serving.address import Address
from sweet.serving.supervisor import Supervisor
from sweet.triplestore.location import POLL_SECONDS, EmbeddedStore, configured_endpoints

logger = logging.getLogger(__name__)


def given_base_url() -> str:
    """What the operator has set. The setting may instead hold the address of an earlier run."""
    return os.environ.get("SWEET_BASE_URL", "").rstrip("/")


def adopt_base_url(address: Address) -> None:
    """Settle the site's address, for this process and for later commands, before any IRI is made."""
    settings.BASE_URL = given_base_url() or address.url
    datadir.write(settings.BASE_URL_FILE, settings.BASE_URL)


def run_site(address: Address, on_ready: Callable[[], None]) -> None:
    """Returns after a signal to stop, when every process has ended."""
    with nullcontext() if configured_endpoints() else _take_store() as store:
        environment = child_environment(address)
        if store:
            store.share()
            environment["SWEET_SPARQL_QUERY_URL"] = store.endpoints.query_url
            environment["SWEET_SPARQL_UPDATE_URL"] = store.endpoints.update_url
        web = Child(_("web server"), _module("web", str(address.ip), str(address.port)), environment)
        worker = Child(_("worker"), _module("worker"), environment)
        # Once more, since migrating may have taken a while.
        address.require_free()
        with Supervisor([web, worker]) as supervisor:
            while not address.is_healthy():
                if supervisor.stopping:
                    return
                if not web.running:
                    raise CommandError(_("The web server did not start. The lines above say why."))
                time.sleep(POLL_SECONDS)
            on_ready()
            supervisor.watch(*([store.child] if store else []))


def become_web_server(address: Address, *, grace_seconds: int) -> NoReturn:
    """Replace this process, whose settings were read before the address was known."""
    command = _module("web", str(address.ip), str(address.port), str(grace_seconds))
    level = os.environ.get("SWEET_LOG_LEVEL") or "info"
    os.execve(sys.executable, command, {**os.environ, **child_environment(address), "SWEET_LOG_LEVEL": level})


def child_environment(address: Address) -> dict[str, str]:
    # Nobody has said by which names others reach this machine, so any is allowed. Links and IRIs are
    # made from the base URL, never from a request's Host header.
    named = os.environ.get("SWEET_ALLOWED_HOSTS", "")
    any_name = not (address.ip.is_loopback or given_base_url() or named)
    return {
        "SWEET_DATA_DIR": str(settings.DATA_DIR),
        "SWEET_BASE_URL": given_base_url() or address.url,
        "SWEET_ALLOWED_HOSTS": "*" if any_name else f"{named},{address.url_host}".lstrip(","),
    }


def _module(name: str, *arguments: str) -> list[str]:
    # -P keeps files in the current folder from hiding our packages.
    return [sys.executable, "-P", "-m", f"sweet.serving.{name}", *arguments]


def _take_store() -> EmbeddedStore:
    if store := EmbeddedStore.take():
        return store
    logger.warning(_("Waiting for another command to finish with the triplestore."))
    while (store := EmbeddedStore.take()) is None:
        time.sleep(POLL_SECONDS)
    return store
