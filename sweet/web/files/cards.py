"""A file's facts in words, and its viewer."""

import json
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.core.files.storage import default_storage
from django.template.defaultfilters import filesizeformat
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.values import Data
from ontology.values.credit import license_of
from sweet.resources.files.attaching import facts_of
from sweet.resources.files.formats import BY_MIME_TYPE, FORMATS
from sweet.resources.files.texts import decoded
from sweet.resources.models import StoredFile
from sweet.web.files.media import media_from
from sweet.web.links import project_url
from workflow.access import Access

TEXT_SHOWN = 100 * 2**10


@dataclass(frozen=True)
class Card:
    name: str
    summary: str
    kind: str
    picture: str
    download_url: str


def card_of(access: Access, stored: StoredFile) -> Card:
    found = BY_MIME_TYPE[stored.mime_type]
    media = media_from(access, {**facts_of(stored), "medium": found.medium}, stored)
    assert media is not None
    facts = [found.name, filesizeformat(stored.size)]
    if stored.width:
        facts.append(f"{stored.width} × {stored.height}")
    if pages := stored.page_count:
        facts.append(ngettext("{count} page", "{count} pages", pages).format(count=pages))
    if stored.duration:
        facts.append(_clock(stored.duration))
    picture = media.thumbnail_url or (media.url if media.kind == "image" and not stored.needs_copy else "")
    return Card(stored.name, " · ".join(facts), media.kind, picture, project_url(access, "file", stored.uid))


def shown_file(access: Access, data: Data, stored: StoredFile | None) -> str:
    """The viewer with the facts below it, as HTML."""
    media = media_from(access, data, stored)
    context: dict[str, Any] = {
        "data": data,
        "media": media,
        "source": json.dumps(media and media.source),
        "licence": license_of(data["license"]) if "license" in data else None,
    }
    if stored and media:
        context |= {
            "card": card_of(access, stored),
            "is_pdf": stored.mime_type == FORMATS["pdf"].mime_type,
            "copy_url": project_url(access, "file-copy", stored.uid),
        }
        if media.kind == "text":
            context |= _text(stored)
    return render_to_string("files/shown.html", context)


def _text(stored: StoredFile) -> dict[str, object]:
    try:
        with default_storage.open(stored.storage_name()) as file:
            head = file.read(TEXT_SHOWN)
    except OSError:
        return {"note": _("The file cannot be read at the moment.")}
    note = _("Only the first {size} are shown. Download the file for all of it.")
    cut = stored.size > TEXT_SHOWN
    return {"text": decoded(head), "note": note.format(size=filesizeformat(TEXT_SHOWN)) if cut else ""}


def _clock(duration: str) -> str:
    minutes, seconds = divmod(max(1, int(Decimal(duration))), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}" if minutes >= 60 else f"{minutes}:{seconds:02}"
