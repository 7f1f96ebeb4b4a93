"""The data folder, and the secret key that is made in it on first use."""

import secrets
from pathlib import Path

from filelock import FileLock


def prepare(folder: str) -> Path:
    path = Path(folder).expanduser().resolve()
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    return path


def secret(path: Path, length: int) -> str:
    """The random text kept in a file that only its owner can read. The first caller makes it."""
    with FileLock(path.with_suffix(".lock")):
        if not path.exists() or not path.read_text().strip():
            path.touch(mode=0o600)
            path.write_text(secrets.token_urlsafe(length))
        return path.read_text().strip()
