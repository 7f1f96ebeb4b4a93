"""Files in S3-compatible storage, behaving as those on a disk do: read in parts, failing with OSError."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from boto3.exceptions import Boto3Error
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from django.core.files import File
from storages.backends.s3 import S3Storage
from storages.utils import clean_name

from sweet.operating.faults import StorageError

_FIRST_WINDOW = 2**16
_LARGEST_WINDOW = 2**22


class Bucket(S3Storage):  # type: ignore[misc]
    def __init__(self, **options: Any) -> None:
        config = Config(
            s3={"addressing_style": "path"},
            signature_version="s3v4",
            connect_timeout=5,
            read_timeout=30,
            retries={"mode": "standard", "total_max_attempts": 3},
            # All the threads of a web server share one client.
            max_pool_connections=48,
            # Not every S3-compatible server knows the newer checksums.
            request_checksum_calculation="when_required",
            response_checksum_validation="when_required",
        )
        super().__init__(client_config=config, file_overwrite=True, **options)

    def _open(self, name: str, mode: str = "rb") -> "File[Any]":
        """The library's own file downloads all of an object before it gives the first byte."""
        if mode != "rb":
            raise io.UnsupportedOperation(f'A file in S3 opens with "rb" only, not with "{mode}".')
        reader: Any = _Windows(self.bucket.meta.client, self._address(name), self._head(name))
        return File(reader, name)

    def _save(self, name: str, content: "File[Any]") -> str:
        with _faults(name):
            return str(super()._save(name, content))

    def delete(self, name: str) -> None:
        with _faults(name):
            super().delete(name)

    def listdir(self, name: str) -> Any:
        with _faults(name):
            return super().listdir(name)

    def exists(self, name: str) -> bool:
        try:
            self._head(name)
        except FileNotFoundError:
            return False
        return True

    def size(self, name: str) -> int:
        return int(self._head(name)["ContentLength"])

    def get_modified_time(self, name: str) -> datetime:
        modified: datetime = self._head(name)["LastModified"]
        return modified

    def _address(self, name: str) -> dict[str, str]:
        return {"Bucket": self.bucket_name, "Key": self._normalize_name(clean_name(name))}

    def _head(self, name: str) -> dict[str, Any]:
        with _faults(name):
            return dict(self.bucket.meta.client.head_object(**self._address(name)))


class _Windows(io.BufferedIOBase):
    """Fetches a range at a time. Ranges grow while reading goes straight on, so a long file takes few."""

    def __init__(self, client: Any, address: dict[str, str], head: dict[str, Any]) -> None:
        self.size = int(head["ContentLength"])
        self._client = client
        # An object that is replaced meanwhile is an error, not a mixture of the two.
        self._request = {**address, "IfMatch": head["ETag"]}
        self._position = self._start = 0
        self._window = b""

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        position = offset + {io.SEEK_SET: 0, io.SEEK_CUR: self._position, io.SEEK_END: self.size}[whence]
        if position < 0:
            raise OSError(f"Cannot seek to {position}.")
        self._position = position
        return position

    def read(self, size: int | None = -1, /) -> bytes:
        end = self.size if size is None or size < 0 else min(self._position + size, self.size)
        parts = []
        while self._position < end:
            if not self._start <= self._position < self._start + len(self._window):
                self._fetch(end - self._position)
            parts.append(self._window[self._position - self._start : end - self._start])
            self._position += len(parts[-1])
        return b"".join(parts)

    def read1(self, size: int = -1, /) -> bytes:
        return self.read(size)

    def _fetch(self, wanted: int) -> None:
        straight_on = self._position == self._start + len(self._window)
        grown = min(2 * len(self._window), _LARGEST_WINDOW) if straight_on else 0
        length = min(max(wanted, grown, _FIRST_WINDOW), self.size - self._position)
        span = f"bytes={self._position}-{self._position + length - 1}"
        with _faults(self._request["Key"]):
            answer = self._client.get_object(Range=span, **self._request)
            with answer["Body"]:
                window = answer["Body"].read() if answer["ContentLength"] == length else b""
        if len(window) != length:
            raise StorageError(f"The file storage did not give {span} of {self._request['Key']}.")
        self._start, self._window = self._position, window


@contextmanager
def _faults(name: str) -> Iterator[None]:
    try:
        yield
    except (ClientError, BotoCoreError, Boto3Error) as error:
        if isinstance(error, ClientError) and error.response["Error"].get("Code") in ("404", "NoSuchKey"):
            raise FileNotFoundError(f"There is no file {name} in the storage.") from error
        message = f"The file storage failed on {name}: {error}. Check SWEET_S3_URL, its keys and its server."
        raise StorageError(message) from error
