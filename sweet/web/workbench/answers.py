"""How a button answers: with one message on the next page, and without losing a comment."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import cast

from django.contrib import messages
from django.contrib.messages.storage.base import BaseStorage
from django.http import HttpRequest

from sweet.resources.errors import InvalidError, NotFoundError
from sweet.web.access import whole_number
from workflow import rules
from workflow.access import Access

_UNSENT = "unsent-comment"
_MAX_KEPT = 200_000


def posted_number(request: HttpRequest, name: str = "version") -> int:
    """Versions count from 1, so a request that names none is refused as stale."""
    return whole_number(request.POST.get(name)) or 0


def confirm(request: HttpRequest, text: str, level: int = messages.SUCCESS) -> None:
    """After a double click, the first request's message may still be waiting."""
    storage = cast(BaseStorage, messages.get_messages(request))
    waiting = [str(each) for each in storage]
    storage.used = False
    if text not in waiting:
        messages.add_message(request, level, text)


@contextmanager
def refusal_as_message(request: HttpRequest, access: Access, resource_id: str) -> Iterator[None]:
    try:
        yield
    except NotFoundError:
        raise
    except rules.RefusedError as refusal:
        confirm(request, _worded(access, refusal), messages.ERROR)
        if comment := request.POST.get("comment", "").strip():
            request.session[_UNSENT] = [resource_id, comment[:_MAX_KEPT]]


def unsent_comment(request: HttpRequest, resource_id: str) -> str:
    """The comment of an action on this record that has just been refused."""
    kept = request.session.get(_UNSENT)
    return str(request.session.pop(_UNSENT)[1]) if kept and kept[0] == resource_id else ""


def _worded(access: Access, refusal: rules.RefusedError) -> str:
    if not isinstance(refusal, InvalidError):
        return str(refusal)
    properties = access.schema.properties
    return " ".join(
        f"{properties[fault.field].label}: {fault.message}" if fault.field in properties else fault.message
        for fault in refusal.faults
    )
