"""Keeps uploaded model files between their preview and the admin's word. Any web process can fetch them."""

import json
import re
import secrets
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone
from django.utils.translation import gettext as _

from ontology.formats.reading import GivenFile
from workflow.rules import RefusedError

KEPT_HOURS = 24
KEPT_PER_USER = 5
_FOLDER = "staged"


def stage(user_id: int, files: Sequence[GivenFile]) -> str:
    """Gives the key under which this user, and nobody else, gets them back."""
    own = sorted((name for name in _staged() if name.startswith(_name(user_id, ""))), reverse=True)
    for name in own[KEPT_PER_USER - 1 :]:
        default_storage.delete(name)
    buffer, key = BytesIO(), f"{int(timezone.now().timestamp() * 1000):012x}{secrets.token_hex(10)}"
    with ZipFile(buffer, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("names", json.dumps([each.name for each in files]))
        for number, each in enumerate(files):
            archive.writestr(str(number), each.content)
    default_storage.save(_name(user_id, key), ContentFile(buffer.getvalue()))
    return key


def staged_files(user_id: int, key: str) -> list[GivenFile]:
    with suppress(FileNotFoundError):
        if _is_key(key):
            with default_storage.open(_name(user_id, key)) as file, ZipFile(file) as archive:
                names = json.loads(archive.read("names"))
                return [GivenFile(name, archive.read(str(number))) for number, name in enumerate(names)]
    message = _("The upload has been used already, or is older than {hours} hours. Choose the files again.")
    raise RefusedError(message.format(hours=KEPT_HOURS))


def discard(user_id: int, key: str) -> None:
    if _is_key(key):
        default_storage.delete(_name(user_id, key))


def remove_stale_uploads() -> None:
    limit = timezone.now() - timedelta(hours=KEPT_HOURS)
    for name in _staged():
        with suppress(FileNotFoundError):
            if default_storage.get_modified_time(name) < limit:
                default_storage.delete(name)


def _staged() -> list[str]:
    try:
        return [f"{_FOLDER}/{name}" for name in default_storage.listdir(_FOLDER)[1]]
    except FileNotFoundError:
        return []


def _name(user_id: int, key: str) -> str:
    return f"{_FOLDER}/{user_id}-{key}"


def _is_key(key: str) -> bool:
    return re.fullmatch("[0-9a-f]{32}", key) is not None
