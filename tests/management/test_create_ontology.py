"""`knora-create-ontology`. It only ever talks to servers that these tests start."""

import json
import os
import socket
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from ontology.models import ListNode, Project
from sweet.accounts.models import User
from sweet.management import create_ontology
from sweet.resources import outbox
from tests.ontology.formats.project_json.files import document, node, prop, workbook

ROOT = Path(__file__).parents[2]


@pytest.fixture
def run(tmp_path, capsys):
    def run(given, server, *arguments):
        (tmp_path / "model.json").write_text(json.dumps(given))
        status = create_ontology.run([str(tmp_path / "model.json"), "-s", server, *arguments])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def address(live_server, monkeypatch):
    monkeypatch.setattr(outbox, "wake_worker", lambda: None)
    User.objects.create_superuser("root", "root@example.com", "test")
    return live_server.url.removeprefix("http://")


def test_the_defaults_and_the_long_forms():
    assert vars(create_ontology.parse_arguments(["f"])) == {
        "file": "f",
        "server": "http://localhost:3333",
        "user": "root@example.com",
        "password": "test",
        "validate": False,
        "lists": False,
    }
    short = ["f", "-s", "https://example.org/", "-u", "a", "-p", "b", "-v", "-l"]
    long = ["f", "--server", "https://example.org", "--user", "a", "--password", "b", "--validate", "--lists"]
    assert create_ontology.parse_arguments(short) == create_ontology.parse_arguments(long)


@pytest.mark.parametrize("arguments", [[], ["f", "-s", "ftp://a"], ["f", "-s", "a:99999"], ["f", "--val"]])
def test_wrong_usage(arguments):
    with pytest.raises(SystemExit, match="2"):
        create_ontology.parse_arguments(arguments)


def test_it_creates_a_project_and_adds_lists_as_the_default_user(run, address, tmp_path):
    (tmp_path / "terms").mkdir()
    (tmp_path / "terms" / "inks_en.xlsx").write_bytes(workbook(["Red"], ["Black"]))
    given = document([prop("p")], lists=[{**node("inks"), "nodes": {"folder": "./terms"}}])
    assert run(given, address) == (
        0,
        "Loaded project 0ABC: 0 classes, 1 property, 1 list, 2 list nodes.\n",
        "",
    )

    status, out, err = run(given, address)
    assert (status, out) == (1, "")
    assert "error: $.project.shortcode: The shortcode 0ABC is taken" in err

    lists = {"project": {"shortcode": "0ABC", "lists": [node("inks", node("blue"))]}}
    assert run(lists, address, "-l")[0] == 0
    assert set(ListNode.objects.values_list("name", flat=True)) == {"inks", "red", "black", "blue"}


def test_the_servers_refusals(run, address):
    User.objects.create_user("anna", password="hers")
    for given, arguments, says in (
        (document(), ["-p", "wrong"], 'Cannot sign in as "root@example.com". The name or the password'),
        (document(), ["-u", "anna", "-p", "hers"], "Only a superuser"),
        (document(lists=[]), ["-l"], "no such project"),
        (document([prop("p", "Nothing")]), [], "properties[0].object"),
    ):
        status, out, err = run(given, address, *arguments)
        assert (status, out, says in err) == (1, "", True), err
    assert not Project.objects.exists()


def test_a_server_that_does_not_answer(run):
    # Bound, so that the port is ours, and not listening.
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        status, _, err = run(document(), f"127.0.0.1:{ours.getsockname()[1]}")
    assert (status, "There is no answer from http://127.0.0.1:" in err) == (1, True)


def test_validating_needs_no_server_and_makes_no_data_folder(tmp_path):
    entry = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["scripts"][
        "knora-create-ontology"
    ]
    script = "from {0} import {1}; {1}()".format(*entry.split(":"))
    (tmp_path / "model.json").write_text(json.dumps(document([prop("p")])))
    environment = {**os.environ, "SWEET_DATA_DIR": str(tmp_path / "data"), "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-c", script, "model.json", "-v"]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith("Project 0ABC can be loaded: 0 classes, 1 property")
    assert [each.name for each in tmp_path.iterdir()] == ["model.json"]
