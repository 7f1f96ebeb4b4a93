"""Keeps what one pass hands to the next on disk, so that memory does not grow with the file."""

import pickle
from collections.abc import Iterator
from pathlib import Path
from typing import Generic, TypeVar

T = TypeVar("T")

_BATCH = 200
_BATCH_BYTES = 2**20


class Spool(Generic[T]):
    """Written to its end, and then read. Only this process ever sees the file."""

    def __init__(self, path: Path) -> None:
        self.count = 0
        self._file = path.open("w+b")

    def __enter__(self) -> "Spool[T]":
        return self

    def __exit__(self, *details: object) -> None:
        self._file.close()

    def add(self, item: T) -> None:
        pickle.dump(item, self._file, pickle.HIGHEST_PROTOCOL)
        self.count += 1

    def batches(self) -> Iterator[list[T]]:
        """Each is bounded in number and in size, since it may become one transaction."""
        self._file.seek(0)
        batch: list[T] = []
        start = 0
        for _ in range(self.count):
            batch.append(pickle.load(self._file))
            if len(batch) == _BATCH or self._file.tell() - start > _BATCH_BYTES:
                yield batch
                batch, start = [], self._file.tell()
        if batch:
            yield batch
