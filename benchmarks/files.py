"""How much memory a real `sweet serve` gains while it takes a file of 1 GB in, and sends it out again."""

import hashlib
import json
import struct
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from subprocess import check_output

import httpx

from tests.servers import Site
from tests.serving.processes import descendants

LIMIT_MB = 100
MB = 2**20
SIZE = 1024 * MB
PROJECT = {"project": {"shortcode": "0F11", "shortname": "files", "ontologies": [{"name": "files"}]}}


def recording(size: int) -> Iterator[bytes]:
    """A WAV file."""
    form = struct.pack("<IHHIIHH", 16, 1, 2, 44_100, 176_400, 4, 16)
    head = b"RIFF" + struct.pack("<I", size - 8) + b"WAVEfmt " + form + b"data" + struct.pack("<I", size - 44)
    yield head.ljust(MB, b"\0")
    for number in range(1, size // MB):
        yield struct.pack("<I", number) * (MB // 4)


def upload(client: httpx.Client, size: int, *, as_form: bool = False) -> dict[str, str]:
    before = b'--edge\r\nContent-Disposition: form-data; name="file"; filename="long.wav"\r\n\r\n' * as_form
    after = b"\r\n--edge--\r\n" * as_form
    response = client.post(
        "/api/v1/projects/0F11/files/?name=long.wav",
        content=(chunk for part in ([before], recording(size), [after]) for chunk in part if chunk),
        headers={
            "Content-Type": "multipart/form-data; boundary=edge" if as_form else "application/octet-stream",
            "Content-Length": str(len(before) + size + len(after)),
        },
    )
    return dict(response.raise_for_status().json()["file"])


def download(client: httpx.Client, file: dict[str, str], pause: float = 0) -> None:
    digest = hashlib.sha256()
    with client.stream("GET", file["url"]) as response:
        # A server that reads ahead of a slow reader would fill its memory now.
        time.sleep(pause)
        for chunk in response.raise_for_status().iter_bytes():
            digest.update(chunk)
    if digest.hexdigest() != file["checksum"]:
        raise ValueError("The file came back changed.")


def gain(pids: str, work: Callable[[], object]) -> float:
    """The most that the processes' resident memory rises in all, in MB."""

    def resident() -> float:
        return sum(map(int, check_output(["ps", "-o", "rss=", "-p", pids]).split())) / 1024

    before = peak = resident()
    with ThreadPoolExecutor() as pool:
        running = pool.submit(work)
        while not running.done():
            peak = max(peak, resident())
            time.sleep(0.02)
        running.result()
    return peak - before


def main() -> int:
    with tempfile.TemporaryDirectory() as folder, Site(Path(folder)) as site:
        (site.folder / "project.json").write_text(json.dumps(PROJECT))
        site.run("load-project", "project.json")
        token = site.run("add-user", "editor", "--role", "0F11:editor", "--token").stdout.split()[-1]
        server = site.start().process.pid
        pids = ",".join(str(pid) for pid in [server, *(each.pid for each in descendants(server))])
        headers = {"Authorization": f"Token {token}"}
        with httpx.Client(base_url=site.url, headers=headers, timeout=300, trust_env=False) as client:
            download(client, upload(client, MB))
            # Lets the worker and the triplestore finish starting.
            time.sleep(10)
            files: list[dict[str, str]] = []
            gains = {
                "upload": gain(pids, lambda: files.append(upload(client, SIZE))),
                "upload as a form": gain(pids, lambda: upload(client, SIZE, as_form=True)),
                "download": gain(pids, lambda: download(client, files[0], pause=5)),
            }
    for name, megabytes in gains.items():
        sys.stdout.write(f"1 GB {name}: {megabytes:.0f} MB more memory (limit {LIMIT_MB})\n")
    return int(max(gains.values()) > LIMIT_MB)


if __name__ == "__main__":
    sys.exit(main())
