"""A DSP data file and its media as one zip, which is sent while it is written."""

import io
import zipfile
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from typing import TYPE_CHECKING

from django.core.files.storage import default_storage
from django.utils.translation import gettext as _

from ontology.report import Report
from sweet.exchange.exporting.dsp_xml import DspWriter
from sweet.resources.models import StoredFile

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_CHUNK = 2**18


class _Pipe(io.RawIOBase):
    def __init__(self) -> None:
        self._held = bytearray()

    def writable(self) -> bool:
        return True

    def write(self, data: "ReadableBuffer") -> int:
        self._held += data
        return memoryview(data).nbytes

    def drain(self) -> bytes:
        held, self._held = bytes(self._held), bytearray()
        return held


def write_zip(writer: DspWriter, report: Report) -> Iterator[bytes]:
    pipe = _Pipe()
    with zipfile.ZipFile(pipe, "w") as archive:

        def add(path: str, chunks: Iterable[bytes], method: int) -> Iterator[bytes]:
            entry = zipfile.ZipInfo(path, datetime.now(UTC).timetuple()[:6])
            entry.compress_type, entry.external_attr = method, 0o644 << 16
            with archive.open(entry, "w", force_zip64=True) as member:
                for chunk in chunks:
                    member.write(chunk)
                    yield pipe.drain()

        yield from add("data.xml", writer.chunks(), zipfile.ZIP_DEFLATED)
        for path, file_id in writer.media.items():
            try:
                source = default_storage.open(StoredFile.objects.get(uid=file_id).storage_name())
            except FileNotFoundError:
                report.warn(path, _("This file is missing from the storage."))
                continue
            with source:
                yield from add(path, source.chunks(_CHUNK), zipfile.ZIP_STORED)
    yield pipe.drain()
