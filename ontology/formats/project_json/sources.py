"""Where a project's JSON and its Excel files come from: a folder or a zip, which no path can leave."""

import posixpath
import zlib
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import Path
from typing import Protocol
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from django.utils.translation import gettext as _

from ontology.formats.project_json import limits
from ontology.formats.project_json.limits import UnreadableError
from ontology.texts import did_you_mean
from standoff.characters import clean_text


class Source(Protocol):
    """Paths are relative to the project's JSON. Both methods raise `UnreadableError`."""

    def read(self, path: str) -> bytes: ...
    def file_names(self, folder: str) -> list[str]: ...


def open_source(content: bytes, folder: Path | None) -> tuple[bytes, Source | None]:
    """The project's JSON, and where the files that it names are."""
    _check_size(len(content))
    if not content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return content, _Folder(folder) if folder else None
    files = {name: data for name, data in unzip(content).items() if not _is_hidden(name)}
    found = sorted(name for name in files if name.lower().endswith(".json"))
    if len(found) != 1:
        message = _("The zip must hold exactly one project file ending in .json; it holds {count}.")
        raise UnreadableError(" ".join([message.format(count=len(found)), ", ".join(found)[:200]]).strip())
    _check_size(len(files[found[0]]))
    return files[found[0]], _Archive(files, posixpath.dirname(found[0]))


def files_read_beside(source: Source | None) -> dict[str, bytes]:
    """What has been read from the project file's folder, by path."""
    return source.used if isinstance(source, _Folder) else {}


def unzip(content: bytes) -> dict[str, bytes]:
    try:
        with ZipFile(BytesIO(content)) as archive:
            members = archive.infolist()
            if len(members) > limits.ZIP_ENTRIES or sum(m.file_size for m in members) > limits.EXPANDED_BYTES:
                message = _("The archive holds more than {count:,} files, or expands to more than {size} MB.")
                raise UnreadableError(
                    message.format(count=limits.ZIP_ENTRIES, size=limits.EXPANDED_BYTES >> 20)
                )
            # Other methods expand without bound, whatever size is declared or asked for.
            if any(m.compress_type not in (ZIP_STORED, ZIP_DEFLATED) or m.flag_bits & 1 for m in members):
                raise UnreadableError(_("The archive must use plain zip compression and no password."))
            return {
                _normal(each.filename): archive.open(each).read(each.file_size + 1)
                for each in members
                if not each.filename.endswith(("/", "\\"))
            }
    except (BadZipFile, zlib.error, EOFError, ValueError, OverflowError, NotImplementedError) as error:
        raise UnreadableError(_("The file is damaged, or is neither a zip nor an .xlsx workbook.")) from error


@dataclass(frozen=True)
class _Archive:
    files: dict[str, bytes]
    base: str

    def read(self, path: str) -> bytes:
        if (name := self._name(path)) not in self.files:
            raise UnreadableError(_missing(path) + did_you_mean(name, self.files))
        return self.files[name]

    def file_names(self, folder: str) -> list[str]:
        wanted = self._name(folder)
        return sorted(posixpath.basename(n) for n in self.files if (posixpath.dirname(n) or ".") == wanted)

    def _name(self, path: str) -> str:
        name = _normal(posixpath.join(self.base, _normal(path)))
        if name.split("/")[0] in ("", ".."):
            raise UnreadableError(_('"{path}" lies outside the zip.').format(path=path[:200]))
        return name


@dataclass(frozen=True)
class _Folder:
    root: Path
    used: dict[str, bytes] = field(default_factory=dict)

    def read(self, path: str) -> bytes:
        try:
            if not (file := self._path(path)).is_file():
                raise UnreadableError(_missing(path))
            _check_size(file.stat().st_size)
            self.used[_normal(path)] = content = file.read_bytes()
            return content
        except (OSError, RuntimeError) as error:
            raise UnreadableError(_missing(path)) from error

    def file_names(self, folder: str) -> list[str]:
        try:
            return sorted(each.name for each in self._path(folder).iterdir() if not _is_hidden(each.name))
        except (OSError, RuntimeError) as error:
            raise UnreadableError(_missing(folder)) from error

    def _path(self, path: str) -> Path:
        resolved = (self.root / path.replace("\\", "/")).resolve()
        if not resolved.is_relative_to(self.root.resolve()):
            message = _('"{path}" lies outside the folder of the project file.')
            raise UnreadableError(message.format(path=path[:200]))
        return resolved


def _normal(path: str) -> str:
    return posixpath.normpath(clean_text(path).replace("\\", "/"))


def _is_hidden(path: str) -> bool:
    """What macOS adds to a zip, and the lock files of open workbooks."""
    return path.startswith("__MACOSX/") or posixpath.basename(path).startswith((".", "~$"))


def _missing(path: str) -> str:
    return _('"{path}" is not there, or cannot be read.').format(path=clean_text(path)[:200])


def _check_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise UnreadableError(_("The file is larger than {size} MB.").format(size=limits.FILE_BYTES >> 20))
