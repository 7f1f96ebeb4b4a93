"""Backing up and restoring a site and one ten times its size: memory must not follow the size."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import django

from benchmarks.deleting import fill

SIZES = (2_000, 20_000)
LIMIT = 1.3
"""The most memory that the larger site may take, in parts of the smaller one's."""
FILE_BYTES_PER_RECORD = 10_000


def measure(folder: Path) -> int:
    from django.conf import settings
    from django.core.management import call_command

    from sweet.resources.files.uploads import receive
    from tests.cast import Cast
    from tests.collection import Collection

    call_command("migrate", verbosity=0)
    cast, collection, peaks, present = Cast(), Collection(), [], 0
    for count in SIZES:
        fill(cast, count - present)
        with (folder / "text").open("w+b") as text:
            text.writelines(b"word " * (FILE_BYTES_PER_RECORD // 5) for _each in range(count - present))
            text.seek(0)
            receive(collection.owner, text, "long.txt")
        present, file = count, folder / "backup.tar"
        steps = {"backup": settings.DATA_DIR, "restore": folder / f"restored-{count}"}
        peaks.append([_run(step, file, data_dir, count) for step, data_dir in steps.items()])
    ratios = [large / small for small, large in zip(*peaks, strict=True)]
    sys.stdout.write("Memory, larger to smaller: backup {:.2f}, restore {:.2f}\n".format(*ratios))
    return int(max(ratios) > LIMIT)


def _run(step: str, file: Path, data_dir: Path, count: int) -> float:
    command = [sys.executable, "-m", "benchmarks.backup", step, str(file)]
    environment = {**os.environ, "SWEET_DATA_DIR": str(data_dir)}
    seconds, megabytes = map(float, subprocess.check_output(command, env=environment).split())
    sys.stdout.write(f"{step} of {count:,} records: {seconds:.1f} s of CPU, peak {megabytes:.1f} MB\n")
    return megabytes


def _step(step: str, path: Path) -> None:
    """Without the rebuild of the triplestore, which has a benchmark of its own."""
    from django.conf import settings

    from sweet import datadir
    from sweet.backup.restoring import examine, restore_backup
    from sweet.backup.saving import save_backup

    datadir.prepare(settings.DATA_DIR)
    if step == "backup":
        save_backup(path, sys.exit)
    else:
        with path.open("rb") as file:
            restore_backup(file, *examine(file), sys.exit)
    sys.stdout.write(f"{time.process_time()} {_peak_megabytes()}")


def _peak_megabytes() -> float:
    """On Linux, `getrusage` would count the peak of the parent too."""
    if (status := Path("/proc/self/status")).exists():
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) / 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "sweet.settings" if sys.argv[1:] else "tests.settings"
    os.environ.pop("DATABASE_URL", None)
    django.setup()
    if sys.argv[1:]:
        _step(sys.argv[1], Path(sys.argv[2]))
    else:
        with tempfile.TemporaryDirectory() as scratch:
            sys.exit(measure(Path(scratch)))
