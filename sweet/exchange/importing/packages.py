"""A data file with its media: in a folder, or together in a zip. No path leads out of either."""

import posixpath
import shutil
import stat
import unicodedata
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import IO

from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext as _

from ontology.values import InvalidValueError
from sweet.exchange.importing import limits
from sweet.exchange.importing.formats import ENDINGS, Format, format_of
from sweet.exchange.importing.incoming import UnreadableError
from sweet.resources.files.scratch import scratch_folder

ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    RuntimeError,
    OSError,
    ValueError,
)
_UTF8_NAMES = 0x800


@dataclass(frozen=True)
class Package:
    """`path` and `name` are the data file's. An upload that is no zip has no media."""

    path: Path
    name: str
    folder: Path | None = None
    archive: zipfile.ZipFile | None = None
    members: dict[str, zipfile.ZipInfo] = field(default_factory=dict)
    inside: str = ""
    """The data file's folder within the zip."""
    _listings: dict[Path, dict[str, str]] = field(default_factory=dict, repr=False)

    def open_media(self, given: str) -> IO[bytes]:
        path = given.replace("\\", "/")
        name = posixpath.normpath(posixpath.join(self.inside, path))
        outside = InvalidValueError(
            _(
                'The path "{path}" leads out of the data file\'s folder. Put the file beside it, or below.'
            ).format(path=given[:300])
        )
        if name.startswith(("/", "../")) or name == ".." or PureWindowsPath(path).drive:
            raise outside
        if self.archive and (member := self._member(name)):
            try:
                return self.archive.open(member)
            except ZIP_ERRORS:
                raise InvalidValueError(damaged(given)) from None
        if self.folder and (
            found := _on_disk(self.folder, name) or _on_disk(self.folder, self._as_listed(self.folder, name))
        ):
            if not found.is_relative_to(self.folder):
                raise outside
            try:
                return found.open("rb")
            except OSError as error:
                message = _('The file "{path}" cannot be read: {reason}.')
                raise InvalidValueError(message.format(path=given[:300], reason=error.strerror)) from None
        message = _('The file "{path}" is missing.').format(path=given[:300])
        if not (self.folder or self.archive):
            message += " " + _("Upload the data file and its media together, as a zip.")
        raise InvalidValueError(message)

    def _member(self, name: str) -> zipfile.ZipInfo | None:
        exact = self.members.get(unicodedata.normalize("NFC", name))
        return exact or self.members.get(self._member_names.get(_caseless(name), ""))

    @cached_property
    def _member_names(self) -> dict[str, str]:
        return _by_caseless(self.members)

    def _as_listed(self, folder: Path, name: str) -> str:
        """The path with each part spelt as its folder has it. No folder outside `folder` is listed."""
        found = folder
        for part in name.split("/"):
            if found not in self._listings:
                try:
                    inside = found.resolve().is_relative_to(folder)
                    self._listings[found] = (
                        _by_caseless(each.name for each in found.iterdir()) if inside else {}
                    )
                except (OSError, ValueError, RuntimeError):
                    return name
            found /= self._listings[found].get(_caseless(part), part)
        return str(found.relative_to(folder))


def _caseless(name: str) -> str:
    return unicodedata.normalize("NFC", name).lower()


def _by_caseless(names: Iterable[str]) -> dict[str, str]:
    """On Windows and macOS, "scan.JPG" finds "Scan.jpg". Names that differ only in case are left out."""
    alike = defaultdict(list)
    for name in names:
        alike[_caseless(name)].append(name)
    return {key: found[0] for key, found in alike.items() if len(found) == 1}


def _on_disk(folder: Path, name: str) -> Path | None:
    """With symbolic links followed. Accents may be composed in one place and not in the other."""
    for spelling in dict.fromkeys((name, *(unicodedata.normalize(form, name) for form in ("NFC", "NFD")))):
        try:
            if (found := (folder / spelling).resolve()).is_file():
                return found
        except (OSError, ValueError, RuntimeError):
            continue
    return None


@contextmanager
def open_package(path: Path, name: str, *, media_beside: bool) -> Iterator[Package]:
    if not _is_zip(name):
        yield Package(path, name, path.absolute().parent.resolve() if media_beside else None)
        return
    with _open_zip(path, name) as archive, scratch_folder() as scratch:
        members = _members(archive)
        chosen = PurePosixPath(_data_member(members))
        unpacked = scratch / f"data{chosen.suffix.lower()}"
        try:
            with archive.open(members[str(chosen)]) as packed, unpacked.open("wb") as file:
                shutil.copyfileobj(packed, file)
        except ZIP_ERRORS:
            raise UnreadableError(damaged(chosen.name)) from None
        yield Package(unpacked, chosen.name, None, archive, members, posixpath.dirname(chosen))


def format_in(path: Path, name: str) -> Format:
    """The format of a data file, or of the one in a zip."""
    if _is_zip(name):
        with _open_zip(path, name) as archive:
            name = _data_member(_members(archive))
    if found := format_of(name):
        return found
    message = _(
        '"{name}" is not a kind of file that can be imported. Its name must end in one of: {endings}.'
    )
    raise UnreadableError(message.format(name=name, endings=", ".join([*ENDINGS, ".zip"])))


def _is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


def _open_zip(path: Path, name: str) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(path)
    except ZIP_ERRORS:
        raise UnreadableError(_('"{name}" is not a zip file, or it is damaged.').format(name=name)) from None


def damaged(name: str) -> str:
    return _('"{name}" cannot be taken out of the zip: it is damaged or has a password.').format(name=name)


def _members(archive: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    """The plain files by path. No more than its declared size is ever read of one, so the sizes hold."""
    entries = archive.infolist()
    if len(entries) > limits.MAX_ZIP_ENTRIES:
        message = _("A zip can hold at most {limit} files.")
        raise UnreadableError(message.format(limit=f"{limits.MAX_ZIP_ENTRIES:,}"))
    unpacked = sum(each.file_size for each in entries)
    if unpacked > limits.MAX_ZIP_BYTES:
        message = _("A zip can hold at most {limit}, once unpacked.")
        raise UnreadableError(message.format(limit=filesizeformat(limits.MAX_ZIP_BYTES)))
    sizes = [(each.file_size, each.compress_size) for each in entries]
    for full, packed in (*sizes, (unpacked, Path(archive.filename or "").stat().st_size)):
        if full > max(limits.FREE_EXPANSION, packed * limits.MAX_EXPANSION):
            message = _("This zip would unpack to more than {limit} times its size. Pack it less tightly.")
            raise UnreadableError(message.format(limit=limits.MAX_EXPANSION))
    plain = (each for each in entries if not each.is_dir() and not stat.S_ISLNK(each.external_attr >> 16))
    return {_path_of(each): each for each in plain}


def _path_of(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF8_NAMES:
        # Many programs write UTF-8 without saying so.
        try:
            name = name.encode("cp437").decode()
        except UnicodeError:
            name = member.filename
    return unicodedata.normalize("NFC", posixpath.normpath(name.replace("\\", "/")))


def _data_member(members: dict[str, zipfile.ZipInfo]) -> str:
    """The data file that lies highest. Media can be texts and tables too, so those come last."""

    def rank(name: str) -> tuple[int, bool, bool]:
        return (
            name.count("/"),
            name.lower().endswith((".txt", ".json", ".owl")),
            format_of(name) is Format.SHEET,
        )

    hidden = (".", "__MACOSX", "~$")
    found = [
        name
        for name in members
        if format_of(name) and not any(part.startswith(hidden) or not part for part in name.split("/"))
    ]
    if not found:
        message = _("This zip holds no data file. Its name must end in one of: {endings}.")
        raise UnreadableError(message.format(endings=", ".join(ENDINGS)))
    best = min(map(rank, found))
    first = sorted(name for name in found if rank(name) == best)
    if len(first) > 1:
        message = _("This zip holds several data files: {names}. Keep one, and put media into a folder.")
        raise UnreadableError(message.format(names=", ".join(first[:5])))
    return first[0]
