"""Schemathesis against a server on loopback: no server error, and no answer that departs from the schema.

SWEET_FUZZ_EXAMPLES (for each operation) and SWEET_FUZZ_SEED give a longer run, or another one.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from celery import current_app

from sweet.accounts.tokens import create_token
from sweet.resources import outbox
from tests.api.client import openapi
from tests.api.furnished import choices_for, furnish
from tests.cast import Cast
from tests.model import letters_definition

CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_headers_conformance,response_schema_conformance"
)
# These would take away what the others need, so they get a project of their own.
DESTRUCTIVE = ("archive_project", "change_settings")


def with_real_ids(names):
    """The schema, with each path parameter narrowed to things that exist."""
    schema = json.loads(json.dumps(openapi()))
    for path, operations in schema["paths"].items():
        for operation in operations.values():
            for parameter in (each for each in operation.get("parameters", ()) if each["in"] == "path"):
                apart = operation["operationId"] in DESTRUCTIVE
                parameter["schema"]["enum"] = (
                    ["0B02"] if apart else choices_for(path, parameter["name"], names)
                )
    return schema


@pytest.mark.slow
def test_no_server_error_and_no_mismatch(live_server, cast, monkeypatch, tmp_path):
    monkeypatch.setattr(outbox, "wake_worker", lambda: None)
    monkeypatch.setattr(current_app._get_current_object().__class__, "send_task", lambda *args, **more: None)
    names = furnish(cast)
    Cast(letters_definition("0B02"))
    admin = cast.users["admin"]
    admin.is_superuser = True
    admin.save()
    (tmp_path / "schema.json").write_text(json.dumps(with_real_ids(names)))
    command = [Path(sys.executable).with_name("schemathesis"), "run", "schema.json", "--url", live_server.url]
    command += ["--header", f"Authorization: Token {create_token(admin)}", "--checks", CHECKS]
    command += ["--phases", "fuzzing", "--mode", "all", "--no-shrink", "--continue-on-failure", "--no-color"]
    command += ["--suppress-health-check", "all", "--generation-database", "none"]
    command += ["--max-examples", os.environ.get("SWEET_FUZZ_EXAMPLES", "4")]
    command += ["--seed", os.environ.get("SWEET_FUZZ_SEED", "1")]
    environment = {**os.environ, "no_proxy": "*"}
    report = tmp_path / "report.txt"
    with report.open("w") as output:
        run = subprocess.run(
            command, cwd=tmp_path, env=environment, stdout=output, stderr=output, timeout=3000
        )
    assert run.returncode == 0, report.read_text()
    assert f"Tested: {sum(map(len, openapi()['paths'].values()))}" in report.read_text()
