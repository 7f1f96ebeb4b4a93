"""All routes of the application, and a client whose requests are watched and undone."""

import io
import json
import re
import zipfile
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass
from itertools import product
from urllib.parse import urlencode

from django.db import connection, transaction
from django.test import Client
from django.urls import URLResolver, get_resolver
from django.urls.resolvers import RoutePattern

_PARAMETER = re.compile(r"<(?:\w+:)?(\w+)>")
_WRITE = re.compile(r"\s*(INSERT|UPDATE|DELETE)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Route:
    pattern: str
    name: str

    def parameters(self):
        """For each, its name with and without the folder before it."""
        return [
            (f"{self.pattern[: each.start()].rstrip('/').rpartition('/')[2]}/{each[1]}", each[1])
            for each in _PARAMETER.finditer(self.pattern)
        ]

    def addresses(self, known):
        choices = [known.get(full) or known.get(bare) for full, bare in self.parameters()]
        assert None not in choices, f"World cannot fill a parameter of {self.pattern}"
        return ["/" + _PARAMETER.sub("{}", self.pattern).format(*values) for values in product(*choices)]


def routes(resolver=None, above="", namespace=""):
    for each in (resolver or get_resolver()).url_patterns:
        pattern = above + str(each.pattern)
        assert isinstance(each.pattern, RoutePattern) or not str(each.pattern), f"Cannot fill {pattern}"
        if isinstance(each, URLResolver):
            yield from routes(each, pattern, f"{each.namespace}:" if each.namespace else namespace)
        else:
            yield Route(pattern, namespace + (each.name or _name_of(each.callback)))


def _name_of(view):
    """For a route that has no name."""
    if view_class := getattr(view, "view_class", None):
        return f"{view_class.__module__.rpartition('.')[2]}.{view_class.__name__}"
    return view.__name__


@dataclass(frozen=True)
class Answer:
    status: int
    location: str
    headers: str
    body: str
    """With archives unpacked."""
    writes: list
    cookies: set


class Reader:
    def __init__(self, user=None):
        self.user, self._client = user, Client(raise_request_exception=False)
        if user:
            self._client.force_login(user, "sweet.accounts.backends.NameOrEmailBackend")
        self._cookies = self._client.cookies

    def ask(self, method, address, question):
        """Whatever the request changes is undone."""
        self._client.cookies = copy(self._cookies)
        query, is_api = urlencode(question, doseq=True), address.startswith("/api/")
        body = "" if method == "GET" else json.dumps(question) if is_api else query
        content_type = "application/json" if is_api else "application/x-www-form-urlencoded"
        with _undone() as writes:
            response = self._client.generic(
                method, address, body, content_type, QUERY_STRING=query * (not body)
            )
            text = _unpacked(response.getvalue())
        return Answer(
            response.status_code,
            response.get("Location", ""),
            str(response.headers),
            text,
            writes,
            set(response.cookies),
        )


@contextmanager
def _undone():
    writes = []

    def watch(execute, sql, *rest):
        result = execute(sql, *rest)
        if _WRITE.match(sql) and (rest[-1]["cursor"].rowcount or "RETURNING" in sql):
            writes.append(sql[:60])
        return result

    with transaction.atomic(), connection.execute_wrapper(watch):
        yield writes
        transaction.set_rollback(True)


def _unpacked(body):
    if not body.startswith(b"PK"):
        return body.decode(errors="replace")
    with zipfile.ZipFile(io.BytesIO(body)) as archive:
        return "".join(name + _unpacked(archive.read(name)) for name in archive.namelist())
