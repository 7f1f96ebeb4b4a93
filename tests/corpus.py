"""Where the public sample files are."""

import os
from pathlib import Path

FOLDER = Path(os.environ.get("SWEET_CORPUS") or Path(__file__).parent.parent / "../shared/corpus").resolve()
IN_CI = bool(os.environ.get("CI"))


def files(pattern):
    """Parameters for a test. With no corpus there is still one, so that the test is skipped or fails."""
    return sorted(FOLDER.glob(pattern)) or [FOLDER / "missing"]
