"""The backup file: a tar archive whose first member describes it and whose last holds its checksum.

Every later release has to read each format that was ever written, and to find the format's number first.
"""

import hashlib
import json
import os
import tarfile
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from functools import partial
from typing import IO

from django.utils.translation import gettext as _

FORMAT = 1
MANIFEST = "sweet-backup.json"
TABLES = "tables/"
FILES = "files/"
CHUNK = 2**20
_BLOCK = tarfile.BLOCKSIZE
_LARGEST_MANIFEST = 2**22


class BackupError(Exception):
    """A refusal, in sentences for the operator."""


class DamagedError(BackupError):
    def __init__(self, file: IO[bytes]) -> None:
        message = _("{file} is damaged or incomplete. Copy it again from its source, or use another backup.")
        super().__init__(message.format(file=file.name))


class NewerError(BackupError):
    def __init__(self, file: IO[bytes], release: object) -> None:
        message = _("{file} was made by a newer Sweet ({release}). Install that release, or a later one.")
        super().__init__(message.format(file=file.name, release=release))


@dataclass(frozen=True)
class Manifest:
    release: str
    made_at: str
    base_url: str
    migrations: dict[str, list[str]]
    """By app, all that had been applied."""


class Writer:
    """`tarfile` would remember every member, and fill its last block to a length that nothing checks."""

    def __init__(self, file: IO[bytes], manifest: Manifest) -> None:
        self._file = file
        self._digest = hashlib.sha256()
        self.add(MANIFEST, json.dumps({"format": FORMAT, **asdict(manifest)}, indent=1).encode())

    def add(self, name: str, content: bytes) -> None:
        self.stream(name, len(content), [content])

    def stream(self, name: str, size: int, chunks: Iterable[bytes]) -> str:
        """Returns the content's SHA-256."""
        own, written = hashlib.sha256(), 0
        self._write(_header(name, size))
        for chunk in chunks:
            own.update(chunk)
            self._write(chunk)
            written += len(chunk)
        if written != size:
            raise BackupError(_("{name} changed while it was being copied. Try again.").format(name=name))
        self._write(bytes(-size % _BLOCK))
        return own.hexdigest()

    def finish(self) -> None:
        self._file.write(_ending(self._digest.hexdigest()))

    def _write(self, data: bytes) -> None:
        self._digest.update(data)
        self._file.write(data)


def chunks_of(file: IO[bytes]) -> Iterator[bytes]:
    return iter(partial(file.read, CHUNK), b"")


def is_backup(file: IO[bytes]) -> bool:
    """Whether it begins like one."""
    file.seek(0)
    return file.read(len(MANIFEST) + 1) == MANIFEST.encode() + b"\0"


def verified_manifest(file: IO[bytes]) -> Manifest:
    """Reads all of the file, and refuses it unless each byte is as it was written."""
    if not is_backup(file):
        message = _("{file} is not a backup of Sweet. Give a file that `sweet backup` has written.")
        raise BackupError(message.format(file=file.name))
    try:
        facts = json.loads(next(members(file))[2].read(_LARGEST_MANIFEST))
        if facts.pop("format") > FORMAT:
            raise NewerError(file, facts["release"])
        _verify(file)
        return Manifest(facts["release"], facts["made_at"], facts["base_url"], facts["migrations"])
    except (tarfile.TarError, StopIteration, ValueError, KeyError, TypeError, AttributeError) as error:
        raise DamagedError(file) from error


def members(file: IO[bytes]) -> Iterator[tuple[str, int, IO[bytes]]]:
    """Each one's name, size and content."""
    file.seek(0)
    with tarfile.open(fileobj=file, mode="r:") as archive:
        while member := archive.next():
            # Or it would grow with the number of files.
            vars(archive)["members"].clear()
            if not member.isreg() or (content := archive.extractfile(member)) is None:
                raise DamagedError(file)
            yield member.name, member.size, content


def _verify(file: IO[bytes]) -> None:
    digest = hashlib.sha256()
    left = file.seek(0, os.SEEK_END) - len(_ending(digest.hexdigest()))
    file.seek(0)
    while left > 0 and (chunk := file.read(min(left, CHUNK))):
        digest.update(chunk)
        left -= len(chunk)
    if file.read() != _ending(digest.hexdigest()):
        raise DamagedError(file)


def _ending(checksum: str) -> bytes:
    """Of a fixed length: the SHA-256 of all that precedes it, and the two empty blocks that end a tar."""
    content = f"{checksum}\n".encode()
    return _header("sha256", len(content)) + content.ljust(3 * _BLOCK, b"\0")


def _header(name: str, size: int) -> bytes:
    member = tarfile.TarInfo(name)
    member.size, member.mode = size, 0o600
    return member.tobuf(tarfile.PAX_FORMAT)
