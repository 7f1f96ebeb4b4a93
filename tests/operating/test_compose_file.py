"""What docker-compose.yml and the Dockerfile promise, read from the files."""

import re
import shutil
import subprocess

import pytest

from tests.operating.stack import ROOT, compose_file

REQUIRED = {"SWEET_BASE_URL": "https://data.example.org", "SWEET_SECRET_KEY": "k", "POSTGRES_PASSWORD": "p"}
COMPOSE = compose_file(REQUIRED)
SERVICES = COMPOSE["services"]


def test_only_the_web_server_can_be_reached_and_only_from_this_machine():
    assert set(SERVICES) == {"web", "worker", "scheduler", "migrate", "postgres", "redis", "oxigraph"}
    assert {name: each["ports"] for name, each in SERVICES.items() if "ports" in each} == {
        "web": ["127.0.0.1:3333:3333"]
    }
    for name in ("postgres", "redis", "oxigraph"):
        assert all(COMPOSE["networks"][network]["internal"] for network in SERVICES[name]["networks"])


def test_nothing_runs_as_root_and_no_registry_is_named():
    dockerfile = (ROOT / "Dockerfile").read_text()
    assert re.findall(r"^USER (.*)", dockerfile.rpartition("\nFROM ")[2], re.MULTILINE) == ["10001:10001"]
    assert [each["user"] for each in SERVICES.values() if "build" not in each] == ["postgres", "redis"]
    images = re.findall(r"^FROM (\S+)", dockerfile, re.MULTILINE) + [
        s.get("image", "") for s in SERVICES.values()
    ]
    assert not any("/" in image for image in images)


@pytest.mark.parametrize("name", REQUIRED)
def test_no_secret_has_a_default(name):
    with pytest.raises(KeyError, match=name):
        compose_file({key: value for key, value in REQUIRED.items() if key != name})
    assert f"\n{name}=\n" in (ROOT / ".env.example").read_text()


def test_what_keeps_running_is_checked_and_what_counts_is_in_a_volume():
    assert [name for name, each in SERVICES.items() if "healthcheck" not in each] == ["migrate"]
    for name in ("web", "worker", "scheduler"):
        assert SERVICES[name]["depends_on"]["migrate"] == {"condition": "service_completed_successfully"}
    mounted = {
        name: [v.partition(":")[0] for v in each.get("volumes", ())] for name, each in SERVICES.items()
    }
    assert mounted["web"] == mounted["worker"] == ["files"]
    assert {volume for volumes in mounted.values() for volume in volumes} == set(COMPOSE["volumes"])


def test_docker_accepts_the_file(tmp_path):
    compose = [shutil.which("docker"), "compose"]
    if not compose[0] or subprocess.run([*compose, "version"], capture_output=True).returncode:
        pytest.skip("No `docker compose` to check the file with.")
    shutil.copy(ROOT / "docker-compose.yml", tmp_path)
    (tmp_path / ".env").write_text("".join(f"{name}={value}\n" for name, value in REQUIRED.items()))
    subprocess.run([*compose, "config", "--quiet"], cwd=tmp_path, check=True)
