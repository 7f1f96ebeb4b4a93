"""Kombu's filesystem transport, made safe for a worker that reads while others write."""

import time
import uuid
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import filesystem, virtual
from kombu.utils.json import dumps, loads


class Channel(filesystem.Channel):
    """Kombu's own channel can pick up a message that is half written, and that stops the worker."""

    supports_fanout = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.folder = Path(self.data_folder_in)
        self.folder.mkdir(exist_ok=True)

    def get_table(self, exchange: str) -> Any:
        """Each sender declares its queues, so the routing table needs no file that could be torn."""
        return virtual.Channel.get_table(self, exchange)

    # Kombu's base classes disagree about this signature and that of `drain_events`.
    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:  # type: ignore[override]
        draft = self.folder / f"{time.time_ns()}_{uuid.uuid4()}.draft"
        try:
            draft.write_text(dumps(payload))
            draft.replace(draft.with_suffix(f".{queue}.msg"))
        finally:
            draft.unlink(missing_ok=True)

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        for path in sorted(self.folder.glob(f"*.{queue}.msg")):
            try:
                content = path.read_bytes()
                path.unlink()
                return loads(content)
            except (FileNotFoundError, ValueError):
                # Another worker was first, or a power cut left the file empty.
                continue
        raise Empty


class Transport(filesystem.Transport):
    Channel = Channel

    def drain_events(self, connection: Any, timeout: float | None = None) -> None:  # type: ignore[override]
        # Celery acknowledges only between calls. In its usual wait of two seconds a burst would stall.
        super().drain_events(connection, timeout=self.polling_interval)
