"""GeoNames' web service."""

import hashlib
import json
import logging
import time
from collections.abc import Mapping
from typing import Any

import httpx
from django.conf import settings
from django.core.cache import cache
from django.utils.translation import gettext as _

from ontology.places import Place
from standoff.characters import clean_text

TIMEOUT_SECONDS = 3.0
PAUSE_SECONDS = 60
"""How long a service that has failed is left alone, so that not every key waits for it."""
_KEEP_SECONDS = 3600
_MAX_BYTES = 1_000_000
_MAX_TEXT = 200
_PAUSED = "geonames:paused"

# The error codes of https://www.geonames.org/export/webservice-exception.html
_UNAUTHORISED = 10
_NOTHING_FOUND = (11, 15)
_BAD_QUERY = (14, 21)
_OUT_OF_CREDITS = (18, 19, 20)

logger = logging.getLogger(__name__)


class ServiceError(Exception):
    """The message tells an editor why GeoNames gave no answer."""

    def __init__(self, code: object = None) -> None:
        if code == _UNAUTHORISED:
            super().__init__(_("GeoNames does not accept this site's user name."))
        elif code in _OUT_OF_CREDITS:
            super().__init__(_("This site has used up its GeoNames requests for now."))
        else:
            super().__init__(_("GeoNames is not answering."))


def search(query: str, limit: int) -> list[Place]:
    return _places("searchJSON", {"q": query, "maxRows": str(limit)})[:limit]


def get(number: str) -> Place | None:
    return next((each for each in _places("getJSON", {"geonameId": number}) if each.id == number), None)


def _places(method: str, parameters: Mapping[str, str]) -> list[Place]:
    key = "geonames:" + hashlib.sha256(repr((method, parameters)).encode()).hexdigest()
    if (known := cache.get(key)) is not None:
        return list(known)
    if paused := cache.get(_PAUSED):
        raise ServiceError(paused["code"])
    code = None
    try:
        answer = _fetch(method, parameters)
        if "status" not in answer:
            places = [_place(each) for each in (answer["geonames"] if method == "searchJSON" else [answer])]
        elif (code := answer["status"]["value"]) in (*_NOTHING_FOUND, *_BAD_QUERY):
            places = []
        else:
            raise ValueError(answer["status"])
    except (httpx.HTTPError, httpx.InvalidURL, ValueError, LookupError, TypeError, RecursionError) as error:
        logger.warning("GeoNames is not asked for %d s, after %.300r", PAUSE_SECONDS, error)
        cache.set(_PAUSED, {"code": code}, PAUSE_SECONDS)
        raise ServiceError(code) from None
    cache.set(key, places, _KEEP_SECONDS)
    return places


def _fetch(method: str, parameters: Mapping[str, str]) -> Any:
    """The status is not looked at: an error is told by the body, which comes with 200 as a rule."""
    address, query = f"{settings.GEONAMES_URL}/{method}", {**parameters, "username": settings.GEONAMES_USER}
    # httpx's time-out starts again with every piece of the answer.
    deadline = time.monotonic() + TIMEOUT_SECONDS
    body = bytearray()
    with httpx.stream("GET", address, params=query, timeout=TIMEOUT_SECONDS) as response:
        for piece in response.iter_bytes():
            body += piece
            if len(body) > _MAX_BYTES or time.monotonic() > deadline:
                raise ValueError("The answer is too long or too slow.")
    return json.loads(body)


def _place(given: Any) -> Place:
    number, name = given["geonameId"], _text(given, "name")
    if type(number) is not int or not 0 < number < 10**12 or not name:
        raise ValueError("A place lacks its number or its name.")
    region, country = (_text(given, part) for part in ("adminName1", "countryName"))
    population = given.get("population")
    return Place(
        str(number),
        name,
        region if region != name else "",
        country if not _text(given, "fcode").startswith("PCL") else "",
        population if type(population) is int else 0,
        _text(given, "fcodeName"),
    )


def _text(given: Mapping[str, object], name: str) -> str:
    text = given.get(name)
    return " ".join(clean_text(text[:_MAX_TEXT]).split()) if isinstance(text, str) else ""
