"""Walks the boxes of which MP4 and JPEG 2000 files consist, without reading what is in them."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO

# A film of a day that is cut into fragments of half a second stays below this.
MAX_BOXES = 500_000


@dataclass(frozen=True)
class Box:
    """`start` and `end` are those of its content."""

    file: IO[bytes]
    kind: bytes
    start: int
    end: int

    def children(self) -> Iterator["Box"]:
        """Raises EOFError at a box that does not end within this one."""
        position = self.start
        for _count in range(MAX_BOXES):
            if position + 8 > self.end:
                return
            self.file.seek(position)
            length, kind = struct.unpack(">I4s", self.file.read(8))
            if length == 1:
                length = int.from_bytes(self.file.read(8))
            start, end = self.file.tell(), position + length if length else self.end
            if not start <= end <= self.end:
                raise EOFError
            yield Box(self.file, kind, start, end)
            position = end

    def find(self, kind: bytes, *below: bytes) -> Iterator["Box"]:
        for child in self.children():
            if child.kind == kind:
                yield from child.find(*below) if below else [child]

    def head(self) -> bytes:
        self.file.seek(self.start)
        return self.file.read(min(self.end - self.start, 256))


def outermost(file: IO[bytes]) -> Box:
    return Box(file, b"", 0, file.seek(0, 2))


def tracks(file: IO[bytes], handler: bytes) -> list[Box]:
    """An MP4 file's tracks of one kind: `vide` or `soun`."""
    return [
        track
        for track in outermost(file).find(b"moov", b"trak")
        if any(each.head()[8:12] == handler for each in track.find(b"mdia", b"hdlr"))
    ]
