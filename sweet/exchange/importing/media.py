"""The media files that records name: examined while the file is checked, and stored when it is written."""

import hashlib
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict, replace
from typing import IO, NamedTuple

from django.conf import settings
from django.utils.translation import gettext as _

from ontology.definition import PropertyDefinition
from ontology.iris import new_id
from ontology.values import Data, InvalidValueError
from ontology.values.file import medium_of
from sweet.exchange.importing.incoming import Media
from sweet.exchange.importing.packages import ZIP_ERRORS, Package, damaged
from sweet.resources.content import Content, ValueContent
from sweet.resources.files import uploads
from sweet.resources.files.attaching import ProjectFiles, facts_of
from sweet.resources.files.scratch import scratch_folder
from sweet.resources.models import StoredFile
from workflow.access import Access


class Pending(NamedTuple):
    """A file that has yet to be stored."""

    path: str
    name: str
    medium: str


class MediaFiles:
    """The value type's view of files, with those of the record in hand that are not stored yet."""

    def __init__(self, access: Access, package: Package) -> None:
        self.pending: dict[str, Pending] = {}
        self._facts: dict[str, Data] = {}
        self._access = access
        self._package = package
        self._stored = ProjectFiles(access)

    @property
    def licenses(self) -> tuple[str, ...]:
        return self._stored.licenses

    def address(self, file_id: str) -> str:
        return self._stored.address(file_id)

    def facts(self, file_id: str, medium: str) -> Data:
        return self._facts.get(file_id) or self._stored.facts(file_id, medium)

    def next_record(self) -> None:
        self.pending, self._facts = {}, {}

    def id_for(self, media: Media, prop: PropertyDefinition, stored: Sequence[ValueContent]) -> str:
        """That of the file which the record already has, if this is the same. Raises `InvalidValueError`."""
        if any(value.data.get("internal_filename") == media.path for value in stored):
            return media.path
        path, medium = self._path_of(media), medium_of(prop)
        name = uploads.clean_name(media.name or path)
        with self._on_disk(path) as file:
            size = file.seek(0, 2)
            if not 0 < size <= settings.MAX_UPLOAD_BYTES:
                raise InvalidValueError(
                    uploads.too_large() if size else _('"{name}" is empty.').format(name=name)
                )
            file.seek(0)
            checksum = hashlib.file_digest(file, "sha256").hexdigest()  # type: ignore[call-overload]
            for value in stored:
                if value.data.get("checksum") == checksum:
                    return str(value.data["internal_filename"])
            file.seek(0)
            try:
                found, measures = uploads.inspect(file, name, medium)
            except uploads.UploadError as error:
                raise InvalidValueError(error.message) from None
        row = StoredFile(
            uid=new_id(),
            name=name,
            mime_type=found.mime_type,
            size=size,
            checksum=checksum,
            **asdict(measures),
        )
        self._facts[row.uid] = facts_of(row) | {"medium": medium or found.medium}
        self.pending[row.uid] = Pending(path, name, medium)
        return row.uid

    def _path_of(self, media: Media) -> str:
        for path in (media.path, media.name) if media.name else ():
            with suppress(InvalidValueError), self._package.open_media(path):
                return path
        # If both are missing, the user is told the name that they know.
        return media.name or media.path

    @contextmanager
    def _on_disk(self, path: str) -> Iterator[IO[bytes]]:
        """Examining a file jumps about in it, which in a zip would unpack it again each time."""
        with self._package.open_media(path) as file:
            if self._package.archive is None:
                yield file
                return
            with scratch_folder() as folder, (folder / "media").open("w+b") as copy:
                try:
                    shutil.copyfileobj(file, copy)
                except ZIP_ERRORS:
                    raise InvalidValueError(damaged(path)) from None
                copy.flush()
                yield copy

    def store(self, content: Content, pending: Mapping[str, Pending]) -> Content:
        """Stores the files, and gives the content with their ids. Raises `InvalidValueError`."""

        def stored(value: ValueContent) -> ValueContent:
            if value.inner:
                return replace(value, inner=self.store(value.inner, pending))
            if (file := pending.get(value.value_type.stored_file(value.data) or "")) is None:
                return value
            with self._package.open_media(file.path) as stream:
                try:
                    row = uploads.receive(self._access, stream, file.name, file.medium)
                except uploads.UploadError as error:
                    raise InvalidValueError(error.message) from None
            return replace(value, data=value.data | facts_of(row))

        return content.with_values(map(stored, content.values))
