"""Sends a stored file to whoever may have it, in ranges, and so that it cannot run as our origin."""

import re
from collections.abc import Iterator

from django.core.exceptions import PermissionDenied
from django.core.files.storage import default_storage
from django.http import Http404, HttpRequest, HttpResponse, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.utils.cache import get_conditional_response
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from sweet.accounts.tokens import user_for_token
from sweet.resources.errors import NotFoundError
from sweet.resources.files.formats import FORMATS
from sweet.resources.files.previews import SHOWN_BY_BROWSERS
from sweet.resources.files.reading import find_file
from sweet.resources.models import StoredFile
from workflow.access import Visitor, find_access

_CHUNK = 2**18
_PLAYER_BYTES = 2**21
_RANGE = re.compile(r"bytes=([0-9]{0,18})-([0-9]{0,18})")
_PDF = FORMATS["pdf"].mime_type
_SANDBOX = "sandbox; default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'"
_MARKUP = {FORMATS[key].mime_type for key in ("html", "xml")}


@require_safe
def send_file(request: HttpRequest, code: str, file_id: str, part: str) -> HttpResponseBase:
    """`part` is original (a download), view (the same, for showing in a page), copy or thumbnail."""
    stored = _find(request, code, file_id)
    derived = part in ("copy", "thumbnail")
    if derived and stored.preview == StoredFile.Preview.PENDING:
        return HttpResponse(status=404, headers={"Retry-After": "1", "Cache-Control": "no-store"})
    name = stored.storage_name(part if derived else "original")
    try:
        size = default_storage.size(name)
    except FileNotFoundError:
        raise Http404 from None

    etag = f'"{stored.checksum}-{part}-{size}"' if derived else f'"{stored.checksum}"'
    response = get_conditional_response(request, etag) or _content(request, name, size, etag)
    response["ETag"] = etag
    # A browser asks again each time, so a file that is withdrawn is gone at once.
    response["Cache-Control"] = "private, no-cache"
    if response.status_code in (200, 206):
        _describe(response, stored, part)
    return response


def _find(request: HttpRequest, code: str, file_id: str) -> StoredFile:
    if (access := find_access(_visitor(request), code)) is None:
        raise Http404
    try:
        return find_file(access, file_id)
    except NotFoundError:
        raise Http404 from None


def _visitor(request: HttpRequest) -> Visitor:
    scheme, _space, key = request.headers.get("Authorization", "").strip().partition(" ")
    if scheme.lower() != "token":
        return request.user
    if not (user := user_for_token(key.strip())):
        raise PermissionDenied(_("This token is not valid. POST /api/v1/tokens/ gives a new one."))
    return user


def _content(request: HttpRequest, name: str, size: int, etag: str) -> HttpResponseBase:
    wanted = _range(request.headers.get("Range", ""), size)
    if request.headers.get("If-Range", etag) != etag:
        wanted = None
    if wanted is not None and not wanted:
        return HttpResponse(status=416, headers={"Content-Range": f"bytes */{size}"})
    if wanted and request.headers.get("Sec-Fetch-Dest") in ("audio", "video"):
        # A paused player stops reading, which would hold a thread. It asks for more when it needs it.
        wanted = wanted[:_PLAYER_BYTES]
    sent = wanted or range(size)
    response = StreamingHttpResponse(() if request.method == "HEAD" else _read(name, sent))
    response["Content-Length"] = len(sent)
    response["Accept-Ranges"] = "bytes"
    if wanted:
        response.status_code = 206
        response["Content-Range"] = f"bytes {sent[0]}-{sent[-1]}/{size}"
    return response


def _range(header: str, size: int) -> range | None:
    """Empty if it lies outside the file. None for all of it: several ranges or a faulty one are ignored."""
    found = _RANGE.fullmatch(header.strip())
    first, last = found.groups() if found else ("", "")
    if not first:
        return range(max(0, size - int(last)), size) if last else None
    if last and int(last) < int(first):
        return None
    return range(int(first), min(int(last) + 1, size) if last else size)


def _read(name: str, wanted: range) -> Iterator[bytes]:
    with default_storage.open(name) as file:
        file.seek(wanted.start)
        left = len(wanted)
        while left and (chunk := file.read(min(left, _CHUNK))):
            left -= len(chunk)
            yield chunk


def _describe(response: HttpResponseBase, stored: StoredFile, part: str) -> None:
    mime_type, name = stored.mime_type, stored.name
    if part in ("copy", "thumbnail"):
        mime_type = stored.preview_type
        name = f"{name.rpartition('.')[0] or name}.{mime_type.partition('/')[2]}"
    played = mime_type.startswith(("audio/", "video/"))
    inline = part != "original" and (played or mime_type in {*SHOWN_BY_BROWSERS, _PDF})
    response["Content-Type"] = "application/octet-stream" if mime_type in _MARKUP else mime_type
    response["Content-Disposition"] = content_disposition_header(not inline, name) or ""
    if inline and mime_type == _PDF:
        # Browsers run their PDF viewer apart from the page, and refuse to start it in a sandbox.
        response["X-Frame-Options"] = "SAMEORIGIN"
    elif not played:
        response["Content-Security-Policy"] = _SANDBOX
