"""Imports among real processes: beside an editor, and after a kill."""

import json
import subprocess
import sys
from contextlib import contextmanager

import httpx
import pytest

from tests.exchange.importing.files import document, prop, record
from tests.servers import PATIENCE_SECONDS, SWEET

pytestmark = pytest.mark.slow

COUNT = 2500
MODEL = {
    "shortcode": "0C01",
    "shortname": "notes",
    "ontologies": [
        {
            "name": "notes",
            "properties": [
                {"name": "title", "super": ["hasValue"], "object": "TextValue", "labels": {"en": "Title"}},
                {"name": "next", "super": ["hasLinkTo"], "object": ":Note", "labels": {"en": "Next"}},
            ],
            "resources": [
                {
                    "name": "Note",
                    "super": "Resource",
                    "labels": {"en": "Note"},
                    "cardinalities": [
                        {"propname": name, "cardinality": "0-1"} for name in (":title", ":next")
                    ],
                }
            ],
        }
    ],
}
PREPARED = """
import time
from sweet.exchange import importing
from sweet.exchange.models import ImportJob
from sweet.resources.models import Resource
from ontology.models import Project
from workflow.access import Access
from workflow.models import Role
access = Access(Project.objects.get(), role=Role.ADMIN)
def until(condition):
    end = time.monotonic() + 80
    while not condition() and time.monotonic() < end:
        time.sleep(0.02)
"""


@pytest.fixture
def data(site):
    """Each note links to one in a later batch."""
    (site.folder / "model.json").write_text(json.dumps({"project": MODEL}))
    site.run("load-project", "model.json")
    notes = (
        record("Note", f"n{n}", prop("next", f"n{(n + 300) % COUNT}", tag="resptr"), title="T")
        for n in range(COUNT)
    )
    (site.folder / "data.xml").write_text(document(*notes))
    return "data.xml"


@contextmanager
def started(site, *command):
    process = subprocess.Popen(command, cwd=site.folder, env=site.environment, stderr=subprocess.DEVNULL)
    try:
        yield process
    finally:
        process.kill()
        process.wait()


def python(site, code):
    return site.run("shell", "--no-imports", "-c", PREPARED + code).stdout.split()


def test_an_editor_keeps_saving_while_an_import_writes(site, data):
    token = site.run("add-user", "anna", "--role", "0C01:editor", "--token").stdout.split()[-1]
    site.start()
    headers = {"Authorization": f"Token {token}"}
    with (
        httpx.Client(base_url=site.url, headers=headers, timeout=PATIENCE_SECONDS) as client,
        started(site, *SWEET, "import-data", "0C01", data) as running,
    ):
        while running.poll() is None:
            saved = client.post(
                "/api/v1/projects/0C01/resources/", json={"class": "notes:Note", "label": "Typed"}
            )
            assert saved.status_code == 201
    assert running.returncode == 0
    order = "".join(
        python(site, "print(*(int(r.label == 'Typed') for r in Resource.objects.order_by('pk')))")
    )
    assert order.count("0") == COUNT
    assert order.strip("1").count("01") >= 3, "Saves must get in between the import's batches."


def test_a_killed_command_can_be_run_again_at_once(site, data):
    watch = *SWEET, "shell", "-c", PREPARED + "until(Resource.objects.exists)"
    with started(site, *watch) as watching, started(site, *SWEET, "import-data", "0C01", data):
        watching.wait(PATIENCE_SECONDS)
    again = json.loads(site.run("import-data", "0C01", data, "--json").stdout)
    assert (again["created"] + again["updated"] + again["unchanged"], again["errors"]) == (COUNT, [])
    assert 0 < again["unchanged"] < COUNT
    stored = "r = Resource.objects; print(r.count(), r.filter(stub=True).count(), "
    stored += "ImportJob.objects.first().status)"
    assert python(site, stored) == [str(COUNT), "0", "failed"]


def test_a_worker_takes_up_what_a_killed_one_has_left(site, data):
    worker = sys.executable, "-m", "sweet.serving.worker"
    start = f"importing.start_run(access, importing.create_job(access, open('{data}', 'rb'), '{data}').uid)\n"
    with started(site, *worker):
        python(site, start + "until(Resource.objects.exists); import os; os._exit(0)")
    assert python(site, "print(ImportJob.objects.get().status)") == ["working"]
    with started(site, *worker):
        ended = "until(lambda: not ImportJob.objects.get().busy); job = ImportJob.objects.get()\n"
        result = python(
            site, ended + "print(job.status, job.attempts, job.created, Resource.objects.count())"
        )
    assert result == ["done", "2", str(COUNT), str(COUNT)]
