"""The parts of a workbook's zip, read piece by piece and within limits."""

import posixpath
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO
from zipfile import BadZipFile, ZipFile

from django.utils.translation import gettext as _
from lxml import etree

from sweet.exchange.sheets.tables.cells import (
    MAX_EXPANDED_BYTES,
    MAX_EXPANSION,
    MAX_ROW,
    UnreadableSheetError,
)

Element = etree._Element

_CHUNK = 2**16
_SMALL = 10 * 1024**2
_MAX_PARTS = 10_000


class Parts:
    def __init__(self, path: Path) -> None:
        self._path = path
        with _damage(), ZipFile(path) as archive:
            members = archive.infolist()
        self._names = {each.filename.replace("\\", "/").lower(): each.filename for each in members}
        is_swollen = any(each.file_size > max(_SMALL, each.compress_size * MAX_EXPANSION) for each in members)
        if is_swollen or len(members) > _MAX_PARTS or sum(m.file_size for m in members) > MAX_EXPANDED_BYTES:
            raise swollen()

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._names

    def chunks(self, name: str) -> Iterator[bytes]:
        with self._open(name) as part:
            while chunk := part.read(_CHUNK):
                yield chunk

    def elements(self, name: str, *tags: str) -> Iterator[Element]:
        """The elements with these local names. Each is gone once the next has been asked for."""
        parser = etree.XMLPullParser(
            tag=[f"{{*}}{tag}" for tag in tags],
            resolve_entities=False,
            no_network=True,
            remove_comments=True,
            remove_pis=True,
        )
        unused = 0
        for chunk in self.chunks(name):
            with _damage():
                parser.feed(chunk)
            unused += len(chunk)
            for _event, element in parser.read_events():
                assert isinstance(element, Element)
                unused = 0
                yield element
                element.clear()
                if (parent := element.getparent()) is not None:
                    del parent[: parent.index(element)]
            if unused > 2 * MAX_ROW:
                message = _("A row can have at most {limit} characters.")
                raise UnreadableSheetError(message.format(limit=f"{MAX_ROW:,}"))
        with _damage():
            parser.close()

    def related(self, name: str) -> dict[str, tuple[str, str]]:
        """The parts that one refers to, by the id of the reference: the kind and the name of each."""
        folder, base = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{base}.rels")
        return {
            each.get("Id", ""): (
                each.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, each.get("Target", ""))).lstrip("/"),
            )
            for each in (self.elements(listing, "Relationship") if listing in self else ())
        }

    @contextmanager
    def _open(self, name: str) -> Iterator[IO[bytes]]:
        with _damage(), ZipFile(self._path) as archive, archive.open(self._names[name.lower()]) as part:
            yield part


def swollen() -> UnreadableSheetError:
    message = _(
        "Unpacked, a workbook can have at most {size} GB, and {times} times its size. "
        "Copy the cells into a new workbook, or save them as CSV."
    )
    return UnreadableSheetError(message.format(size=MAX_EXPANDED_BYTES >> 30, times=MAX_EXPANSION))


def damaged() -> UnreadableSheetError:
    return UnreadableSheetError(
        _("This workbook is damaged or incomplete. Open it in a spreadsheet program and save it again.")
    )


@contextmanager
def _damage() -> Iterator[None]:
    try:
        yield
    except (
        BadZipFile,
        zlib.error,
        etree.XMLSyntaxError,
        EOFError,
        LookupError,
        RuntimeError,
        ValueError,
        OSError,
    ):
        raise damaged() from None
