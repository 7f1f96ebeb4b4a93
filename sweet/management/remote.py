"""Sends a project file to a running server, through its API."""

import re
from collections.abc import Mapping
from dataclasses import fields
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import httpx
from django.core.management import CommandError
from django.utils.translation import gettext as _

from ontology.report import Finding
from standoff.characters import clean_text
from sweet.projects.loading import Counts, Outcome

# Hashing the passwords of a few hundred users takes minutes.
_TIMEOUT = httpx.Timeout(600, connect=10)
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")


def server_url(given: str) -> str:
    """With no scheme, it is http. Raises ValueError for what is no server's address."""
    address = (given if "://" in given else f"http://{given}").rstrip("/")
    match = re.fullmatch(
        r"https?://([A-Za-z0-9_-]{1,63}(\.[A-Za-z0-9_-]{1,63})*|\[[0-9A-Fa-f:.]+\])(:(?P<port>[0-9]{1,5}))?",
        address,
    )
    if not match or int(match["port"] or 0) > 65535:
        raise ValueError(address)
    return address


def send(
    server: str, user: str, password: str, content: bytes, workbooks: Mapping[str, bytes], lists_of: str = ""
) -> Outcome:
    """Create the project, or with `lists_of`, a shortcode, load the lists into that one."""
    body = _zipped({**workbooks, "project.json": content}) if workbooks else content
    try:
        # A proxy cannot reach this machine, and should not see the password.
        trust_env = httpx.URL(server).host not in _THIS_MACHINE
        with httpx.Client(base_url=f"{server}/api/v1/", timeout=_TIMEOUT, trust_env=trust_env) as client:
            headers = {
                "Authorization": f"Token {_token(client, user, password)}",
                "Content-Type": "application/zip" if body.startswith(b"PK") else "application/json",
            }
            route = f"projects/{lists_of}/lists/" if lists_of else "projects/"
            response = client.post(route, content=body, headers=headers)
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        message = _("There is no answer from {server}: {cause}. Check that it runs, or name another with -s.")
        raise CommandError(message.format(server=server, cause=str(error).rstrip("."))) from error
    return _outcome(response)


def _token(client: httpx.Client, user: str, password: str) -> str:
    response = client.post("tokens/", json={"username": clean_text(user), "password": _encodable(password)})
    answer = _answer(response)
    if response.is_client_error:
        cause = " ".join(str(each) for each in _findings(answer))
        raise CommandError(
            _('Cannot sign in as "{user}". {cause}').format(user=clean_text(user), cause=cause)
        )
    if not isinstance(token := answer.get("token"), str) or not (token.isascii() and token.isprintable()):
        raise _not_sweet(response)
    return token


def _encodable(text: str) -> str:
    """Bytes in an argument that are not UTF-8 arrive as lone surrogates."""
    return text.encode(errors="replace").decode()


def _outcome(response: httpx.Response) -> Outcome:
    answer = _answer(response)
    if not response.is_success:
        warnings = _findings({"detail": answer.pop("warnings", [])})
        return Outcome(warnings=warnings, errors=_findings(answer))
    try:
        return Outcome(
            accepted=True,
            shortcode=answer["shortcode"],
            counts=Counts(**{each.name: int(answer[each.name]) for each in fields(Counts)}),
            warnings=tuple(Finding(each["place"], each["message"]) for each in answer["warnings"]),
        )
    except (KeyError, TypeError, ValueError) as error:
        raise _not_sweet(response) from error


def _answer(response: httpx.Response) -> dict[str, Any]:
    if response.is_redirect:
        message = _("The server sends us on to {address}. Name that server with -s.")
        raise CommandError(message.format(address=clean_text(response.headers.get("Location", ""))[:200]))
    try:
        answer = response.json()
    except ValueError as error:
        raise _not_sweet(response) from error
    if not isinstance(answer, dict):
        raise _not_sweet(response)
    if response.is_server_error and "detail" in answer:
        raise CommandError(clean_text(str(answer["detail"])))
    return answer


def _findings(answer: dict[str, Any]) -> tuple[Finding, ...]:
    return tuple(
        Finding("" if place == "detail" else place, clean_text(str(message)))
        for place, messages in answer.items()
        for message in (messages if isinstance(messages, list) else [messages])
    )


def _not_sweet(response: httpx.Response) -> CommandError:
    message = _("{address} does not answer as Sweet does (status {status}). Check the server's address.")
    return CommandError(message.format(address=response.url, status=response.status_code))


def _zipped(files: Mapping[str, bytes]) -> bytes:
    content = BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()
