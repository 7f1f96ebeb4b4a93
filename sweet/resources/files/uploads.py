"""Takes a file in: streams it to disk, finds out what it is, and stores it."""

import errno
import hashlib
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import IO, Protocol

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext as _

from ontology.values.credit import default_credit
from ontology.values.file import spell_file
from sweet.operating.faults import StorageError, storage_is_away
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.files import previews
from sweet.resources.files.formats import Format, what_is_taken, why_not_for
from sweet.resources.files.measuring import MAX_PIXELS, Measures, TooManyPixelsError, measure
from sweet.resources.files.scratch import scratch_folder
from sweet.resources.files.sniffing import name_of_format, sniff
from sweet.resources.models import StoredFile
from workflow import rules
from workflow.access import Access
from workflow.models import Role

CHUNK = 2**20
_MAX_NAME = 255
_TURNS_TEXT = re.compile("[\u200e\u200f\u202a-\u202e\u2066-\u2069\ufffe\uffff]")


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


class UploadError(InvalidError):
    """The file is not taken."""

    def __init__(self, message: str) -> None:
        super().__init__([Fault("file", message)])
        self.message = message


class TooLargeError(UploadError):
    def __init__(self) -> None:
        super().__init__(too_large())


class _Finished(File):  # type: ignore[type-arg]
    def temporary_file_path(self) -> str:
        """Lets a storage on the same disk move the file instead of copying it."""
        return str(self.name)


class Intake:
    """A file on its way in. It can be given chunk by chunk."""

    def __init__(self, access: Access, file: IO[bytes]) -> None:
        self.size = 0
        self._access = access
        self._file = file
        self._digest = hashlib.sha256()

    def write(self, chunk: bytes) -> None:
        self.size += len(chunk)
        if self.size > settings.MAX_UPLOAD_BYTES:
            raise TooLargeError
        self._digest.update(chunk)
        self._file.write(chunk)

    def store(self, name: str, medium: str = "") -> StoredFile:
        name = clean_name(name)
        if not self.size:
            raise UploadError(_('"{name}" is empty.').format(name=name))
        self._file.flush()
        os.fsync(self._file.fileno())
        with Path(self._file.name).open("rb") as file:
            found, measures = inspect(file, name, medium)
            # The row comes first, so that whatever a crash leaves in the storage is cleaned up.
            stored = StoredFile.objects.create(
                project=self._access.project,
                uploader_id=self._access.user_id,
                name=name,
                mime_type=found.mime_type,
                size=self.size,
                checksum=self._digest.hexdigest(),
                **asdict(measures),
            )
            default_storage.save(stored.storage_name(), _Finished(file))
        if previews.ask_for_preview(stored):
            transaction.on_commit(previews.wake_worker)
        return stored


@contextmanager
def intake(access: Access) -> Iterator[Intake]:
    if refusal := why_not_upload(access):
        raise refusal
    try:
        with scratch_folder() as folder, (folder / "upload").open("wb") as file:
            yield Intake(access, file)
    except StorageError as error:
        raise UploadError(storage_is_away(error)) from error
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT):
            raise
        raise UploadError(_("The server has no room for this file. Tell its administrator.")) from error


def receive(access: Access, stream: Readable, name: str, medium: str = "", size: int = 0) -> StoredFile:
    """Stores an upload that belongs to this user. `size` is what the sender has announced, if anything."""
    with intake(access) as incoming:
        if size > settings.MAX_UPLOAD_BYTES:
            raise TooLargeError
        for chunk in _chunks(stream):
            incoming.write(chunk)
        if incoming.size < size:
            raise broken_off()
        return incoming.store(name, medium)


def store_file(access: Access, source: Path | Readable, name: str = "") -> str:
    """Stores a file, and returns what a submission takes as its value."""
    if isinstance(source, Path):
        with source.open("rb") as stream:
            return store_file(access, stream, name or source.name)
    return value_for(access, receive(access, source, name))


def value_for(access: Access, stored: StoredFile) -> str:
    """With the project's default licence, copyright holder and authorship."""
    return spell_file(stored.uid, default_credit(access.project.legal))


def why_not_upload(access: Access) -> rules.RefusedError | None:
    if refusal := rules.why_not_write(access):
        return refusal
    if access.has(Role.EDITOR) or rules.why_not_create(access) is None:
        return None
    return rules.NotAllowedError(_("Your role in this project does not allow you to upload files."))


def too_large() -> str:
    return _("A file can have at most {limit}.").format(limit=filesizeformat(settings.MAX_UPLOAD_BYTES))


def broken_off() -> UploadError:
    return UploadError(_("The upload broke off before the end of the file. Try again."))


def clean_name(given: str) -> str:
    """A name without its folders, and without what could break a header or disguise its ending."""
    last = re.split(r"[/\\]", given[-4 * _MAX_NAME :])[-1]
    printable = "".join(each for each in last if unicodedata.category(each) not in ("Cc", "Cs", "Zl", "Zp"))
    name = unicodedata.normalize("NFC", _TURNS_TEXT.sub("", printable)).strip()
    if len(name) > _MAX_NAME:
        name = f"{name[: _MAX_NAME - 21]}…{name[-20:]}"
    return name if name.strip(".") else "file"


def _chunks(stream: Readable) -> Iterable[bytes]:
    try:
        while chunk := stream.read(CHUNK):
            yield chunk
    except OSError:
        raise broken_off() from None


def inspect(file: IO[bytes], name: str, medium: str) -> tuple[Format, Measures]:
    with _reading(name):
        found = sniff(file, name)
    if found is None:
        message = _('"{name}" is in a format that is not known here.')
        if seems := name_of_format(file):
            message = _('"{name}" is in a format that is not accepted: {format}.')
        raise UploadError(f"{message.format(name=name, format=seems)} {what_is_taken(medium)}")
    if refusal := why_not_for(medium, found, name):
        raise UploadError(refusal)
    with _reading(name, found):
        # To be kept as text, a file need not be a sound SVG as well.
        return found, Measures() if medium == "Text" else measure(file, found)


@contextmanager
def _reading(name: str, found: Format | None = None) -> Iterator[None]:
    try:
        yield
    except TooManyPixelsError as error:
        message = _('"{name}" has {width} × {height} pixels. An image can have at most {limit} million.')
        width, height = error.args
        raise UploadError(
            message.format(name=name, width=f"{width:,}", height=f"{height:,}", limit=MAX_PIXELS // 10**6)
        ) from None
    except Exception as error:  # Each library has its own ways to fail on a damaged file.
        message = _('"{name}" is damaged or incomplete. Check that it opens on your computer.')
        if found:
            message = _(
                '"{name}" begins like a {format} file, but is damaged, incomplete or of an unusual kind. '
                "Check that it opens on your computer, or save it anew."
            )
        raise UploadError(message.format(name=name, format=found and found.name)) from error
