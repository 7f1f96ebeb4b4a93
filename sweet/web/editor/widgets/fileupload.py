"""A file, uploaded before the form is saved, or a IIIF address. Either can have a credit."""

import json
from collections.abc import Mapping
from typing import Any

from django.conf import settings

from ontology.iris import is_id
from ontology.values.credit import CREDIT_KEYS, default_credit, enabled_licenses, license_of
from ontology.values.file import medium_of
from sweet.resources.files.attaching import usable_files
from sweet.resources.files.formats import format_names, formats_of
from sweet.resources.files.reading import files_of
from sweet.resources.files.uploads import too_large
from sweet.resources.models import Value
from sweet.web.editor.widgets.base import Entry, Page, Widget
from sweet.web.files.cards import card_of, shown_file
from sweet.web.links import project_url


class Fileupload(Widget):
    """An entry's text is the JSON of all that its inputs hold."""

    template = "editor/widgets/fileupload.html"
    stylesheet = "fileupload.css"

    def text(self, value: Value, page: Page) -> str:
        return _spelt(value.data.get("iiif") or value.data["internal_filename"], value.data)

    def posted_text(self, posted: Mapping[str, Any], name: str) -> str:
        upload, address, licence, holder, authors = (
            str(posted.get(name + part, "")).strip()
            for part in ("", "-iiif", "-license", "-holder", "-authors")
        )
        names = [line.strip() for line in authors.splitlines() if line.strip()]
        return _spelt(
            upload or address, {"license": licence, "copyright_holder": holder, "authorship": names}
        )

    def given(self, entry: Entry) -> object | None:
        parts = _parts(entry)
        return parts if parts["file"] else None

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        access, medium, parts = page.access, medium_of(entry.field.prop.definition), _parts(entry)
        legal, name = access.project.legal, parts["file"]
        credit = parts if entry.text else default_credit(legal)
        stored = usable_files(access).filter(uid=name).first() if is_id(name) else None
        offered = dict.fromkeys([*enabled_licenses(legal), credit.get("license")])
        hints = [each.extensions.split() for each in formats_of(medium)]
        return {
            "url": project_url(access, "upload-file", medium=medium),
            "upload": stored.uid if stored else "",
            "card": card_of(access, stored) if stored else None,
            "takes_address": medium == "StillImage",
            "address": "" if is_id(name) else name,
            "credit": credit,
            "licences": [license_of(iri) for iri in offered if iri],
            "formats": format_names(medium),
            "accept": ",".join(f".{ending}" for each in hints for ending in each) if all(hints) else "",
            "limit": settings.MAX_UPLOAD_BYTES,
            "too_large": too_large(),
        }

    def show(self, value: Value, page: Page) -> str:
        return shown_file(page.access, value.data, next(iter(files_of([value]).values()), None))


def _spelt(name: str, credit: Mapping[str, object]) -> str:
    return json.dumps({"file": name} | {key: credit[key] for key in CREDIT_KEYS if credit.get(key)})


def _parts(entry: Entry) -> dict[str, Any]:
    """The address of a new record's form may have filled the entry with any text."""
    try:
        parts = json.loads(entry.text)
    except (ValueError, RecursionError):
        parts = None
    is_ours = isinstance(parts, dict) and "file" in parts
    if is_ours and all(isinstance(part, list if key == "authorship" else str) for key, part in parts.items()):
        return dict(parts)
    return {"file": entry.text}
