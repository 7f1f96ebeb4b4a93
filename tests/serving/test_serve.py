"""`sweet serve` with real processes."""

import os
import re
import signal
import socket

import httpx
import pytest

from tests.servers import Site, free_port, wait_until
from tests.serving.processes import all_gone, descendants

pytestmark = pytest.mark.slow

PARTS = ("sweet.serving.web", "sweet.serving.worker", "oxigraph serve")
SHOW_STORE = """
from sweet.triplestore.location import store_endpoints
with store_endpoints() as endpoints:
    print(endpoints.query_url)
"""


def status(url, **options):
    try:
        return httpx.get(url, trust_env=False, **options).status_code
    except httpx.TransportError:
        return None


def processes_of(server, part):
    return [process for process in descendants(server.process.pid) if part in process.command]


def shell(site, code):
    return site.run("shell", "--verbosity=0", "--command", code).stdout.strip()


def test_a_first_start_is_ready_and_quiet_and_offers_the_first_admin_link(server):
    assert status(f"{server.url}/health") == 200
    link = re.search(r"one-time link: (\S+)", server.output)[1]
    assert link.startswith(f"{server.url}/")
    assert status(link) == 200

    assert server.stop() == 0
    assert server.output.splitlines() == [
        f"Sweet is ready at {server.url}/",
        f"Data folder: {server.data_dir.resolve()}",
        f"Make the first admin with this one-time link: {link}",
        "Press Ctrl+C to stop.",
    ]

    server.run("add-user", "root", "--superuser", "--password-stdin", stdin="a long pass phrase\n")
    assert "one-time link" not in server.start().output


def test_the_demo_prints_a_password_that_works_and_stays(site):
    password = site.start("--demo").password
    accounts = re.findall(r"^User: (\S+) \((\w+)\)$", site.output, re.MULTILINE)
    assert {"editor", "curator", "admin"} <= {role for _, role in accounts}
    credentials = {"username": accounts[0][0], "password": password}
    assert httpx.post(f"{site.url}/api/v1/tokens/", json=credentials, trust_env=False).json()["token"]

    site.stop()
    assert site.start("--demo").password == password


def test_no_process_outlives_the_supervisor(site):
    endings = {signal.SIGKILL: -signal.SIGKILL, signal.SIGINT: 0, signal.SIGTERM: 0, signal.SIGHUP: 0}
    inherited = signal.signal(signal.SIGHUP, signal.SIG_DFL)
    try:
        for number, exit_status in endings.items():
            site.start()
            assert all(processes_of(site, part) for part in PARTS)
            family = descendants(site.process.pid)

            assert site.stop(number) == exit_status
            wait_until(lambda family=family: all_gone(family))
            assert status(f"{site.url}/health") is None
            assert "Traceback" not in site.output
    finally:
        signal.signal(signal.SIGHUP, inherited)


def test_a_killed_child_is_started_again(server):
    store = shell(server, SHOW_STORE)
    for part in PARTS:
        # The first is the guard, and the last is the one that does the work.
        for victim in (0, -1):
            old = processes_of(server, part)
            os.kill(old[victim].pid, signal.SIGKILL)

            wait_until(lambda old=old: all_gone(old))
            wait_until(lambda part=part: len(processes_of(server, part)) >= 2)
            wait_until(lambda: status(f"{server.url}/health") == 200)
            wait_until(lambda: status(store, params={"query": "ASK {}"}) == 200)

    for name in ("web server", "worker", "triplestore"):
        assert server.output.count(f"The {name} has stopped. Starting it again.") == 2


def test_commands_share_the_address_and_the_store_of_a_running_server(server):
    assert shell(server, "from django.conf import settings; print(settings.BASE_URL)") == server.url
    port = re.search(r"--bind=127\.0\.0\.1:(\d+)", processes_of(server, "oxigraph serve")[0].command)[1]
    assert shell(server, SHOW_STORE) == f"http://127.0.0.1:{port}/query"


def test_a_second_server_is_refused_on_the_same_folder_or_port(server, site):
    same_folder = server.run("serve", "--port", free_port(), check=False)
    assert same_folder.returncode == 1
    assert same_folder.stderr.startswith("Sweet is already running on the data folder")
    assert server.url in same_folder.stderr

    same_port = site.run("serve", "--port", server.port, check=False)
    assert same_port.returncode == 1
    assert same_port.stderr.startswith(f"Port {server.port} on 127.0.0.1 is already in use.")
    assert status(f"{server.url}/health") == 200


def test_a_port_that_another_program_has_taken_is_refused(site):
    with socket.create_server(("127.0.0.1", site.port)):
        result = site.run("serve", "--port", site.port, check=False)
    assert result.returncode == 1
    assert result.stderr == (
        f"Port {site.port} on 127.0.0.1 is already in use. "
        "Stop the program that uses it, or choose another port with --port.\n"
    )


@pytest.mark.parametrize(
    ("arguments", "exit_status", "message"),
    [
        (["--demo", "--host", "0.0.0.0"], 1, "The demo listens on this machine only."),
        (["--host", "http://localhost/"], 1, "is not an address or a name of this machine"),
        (["--port", "70000"], 2, "is not a number from 1 to 65535"),
    ],
)
def test_a_bad_address_is_refused_before_anything_is_made(site, arguments, exit_status, message):
    result = site.run("serve", *arguments, check=False)
    assert result.returncode == exit_status
    assert message in result.stderr
    assert not site.data_dir.exists()


def test_a_given_base_url_and_store_are_used(tmp_path):
    store = f"http://127.0.0.1:{free_port()}"
    environment = {
        "SWEET_BASE_URL": "https://data.example.org/",
        "SWEET_SPARQL_QUERY_URL": f"{store}/query",
        "SWEET_SPARQL_UPDATE_URL": f"{store}/update",
    }
    with Site(tmp_path, **environment) as site:
        site.start()
        assert f"ready at https://data.example.org/\nListening on: {site.url}/\n" in site.output
        assert not processes_of(site, "oxigraph serve")
        assert status(f"{site.url}/sign-in/", headers={"Host": "data.example.org"}) == 200
        assert status(f"{site.url}/sign-in/", headers={"Host": "other.example.org"}) == 400


def test_files_in_the_current_folder_do_not_hide_packages(site):
    for name in ("ontology", "workflow", "lxml", "httpx", "pyoxigraph"):
        (site.folder / f"{name}.py").write_text("raise SystemExit('the wrong module')")
    site.start("--demo")
    pending = "from sweet.resources.models import OutboxEntry; print(OutboxEntry.objects.count())"
    wait_until(lambda: "the wrong module" in site.output or shell(site, pending) == "0")
    assert "the wrong module" not in site.output
