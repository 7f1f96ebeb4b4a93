"""Runs an installed `sweet serve --demo` in an empty folder, and fetches its sign-in page with the assets.

Usage: check_install.py PATH_OF_SWEET
"""

import os
import re
import socket
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

import httpx

PATIENCE_SECONDS = 120


def check_pages(client: httpx.Client) -> None:
    client.get("/health").raise_for_status()
    page = client.get("/").raise_for_status()
    if 'type="password"' not in page.text:
        page = client.get(re.findall(r'href="(/[^"]*sign-in[^"]*)"', page.text)[0]).raise_for_status()
    assert 'type="password"' in page.text, f"{page.url} is not the sign-in page."
    assets = sorted(set(re.findall(r'"(/static/[^"#]+)', page.text)))
    assert {".css", ".js", ".svg"} <= {Path(asset).suffix for asset in assets}, f"Too few assets: {assets}"
    for asset in assets:
        assert client.get(asset).raise_for_status().content, f"{asset} is empty."
        sys.stdout.write(f"Fetched {asset}\n")


def main(program: str) -> None:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    environment = {key: value for key, value in os.environ.items() if not key.startswith(("SWEET", "PYTHON"))}
    command = [str(Path(program).absolute()), "serve", "--demo", "--port", str(port)]
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True) as server,
        httpx.Client(base_url=f"http://127.0.0.1:{port}", follow_redirects=True, trust_env=False) as client,
    ):
        deadline = threading.Timer(PATIENCE_SECONDS, server.kill)
        deadline.start()
        try:
            assert any(line.startswith("Password: ") for line in server.stdout), "The demo did not start."
            check_pages(client)
        finally:
            server.terminate()
            status = server.wait()
            deadline.cancel()
    assert status == 0, f"The server ended with status {status}."
    sys.stdout.write("The installed package works.\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
