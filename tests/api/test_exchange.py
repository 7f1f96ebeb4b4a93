"""Imports and exports."""

import re
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from sweet.exchange.exporting import RECORD_FORMATS
from sweet.exchange.importing import running
from tests.api.client import PROJECT, downloaded, ok, results

IMPORTS = f"{PROJECT}imports/"
SHEET = "label;Heading;Pages\nOne;First;3\nTwo;Second;many\n"


def carried_out(client, job, step):
    assert ok(client.post(f"{job}{step}/"), 202)["busy"]
    while running.run_next_job():
        pass
    return ok(client.get(job))


def test_a_sheet_is_matched_checked_run_and_undone(api):
    owner = api("owner")
    job = f"{IMPORTS}{ok(owner.post(f'{IMPORTS}?name=a.csv', SHEET, content_type='text/csv'), 201)['id']}/"
    assert api("teammate").get(job).status_code == 404
    ok(
        owner.call(
            "PATCH", job, {"class": "letters:Letter", "options": {"columns": {"Heading": "letters:title"}}}
        )
    )
    preview = ok(owner.get(f"{job}preview/"))
    assert [each["targets"] for each in preview["columns"]] == [
        ["label"],
        ["letters:title"],
        ["letters:pages"],
    ]
    assert [bool(row["cells"]["Pages"][0]["fault"]) for row in preview["rows"]] == [False, True]
    checked = carried_out(owner, job, "check")
    assert (checked["status"], checked["errors"], owner.labels()) == ("checked", 1, [])
    assert [(each["line"], each["column"]) for each in results(owner.get(f"{job}findings/"))] == [
        (3, "Pages")
    ]
    assert b"many" in downloaded(owner.get(f"{job}report/"))
    assert carried_out(owner, job, "run")["status"] == "refused"
    ok(owner.call("PATCH", job, {"skip_invalid": True}))
    done = carried_out(owner, job, "run")
    assert (done["created"], owner.labels(**{"import": done["id"]})) == (2, ["One", "Two"])
    ok(owner.call("DELETE", job), 409)
    assert ok(owner.get(f"{job}undo/")) == {"removed": 2, "reverted": 0, "public": 0, "staying": 0}
    assert (carried_out(owner, job, "undo")["taken_back"], owner.labels()) == (2, [])
    ok(owner.post(f"{job}run/"), 202)
    assert ok(owner.post(f"{job}cancel/"), 202)["status"] == "cancelled"


def test_uploads_as_a_form_and_past_the_limit(api, settings):
    owner, file = api("owner"), BytesIO(SHEET.encode())
    file.name = "letters.csv"
    job = ok(owner.client.post(f"/api/v1/{IMPORTS}", {"file": file}), 201)
    assert (job["name"], job["size"]) == ("letters.csv", len(SHEET))
    assert owner.call("DELETE", f"{IMPORTS}{job['id']}/").status_code == 204
    settings.MAX_UPLOAD_BYTES = 10
    ok(owner.post(f"{IMPORTS}?name=a.csv", SHEET, content_type="text/csv"), 413)
    assert results(owner.get(IMPORTS)) == []


def test_a_template_has_the_fields(api):
    book = load_workbook(BytesIO(downloaded(api("owner").get(f"{PROJECT}classes/letters:Person/template/"))))
    assert {cell.value for cell in book.worksheets[0][1]} == {"id", "label", "Keyword", "Born"}


@pytest.mark.parametrize("name", RECORD_FORMATS)
def test_an_export_follows_filters_and_rights(cast, api, name):
    cast.letter("Open", genre="love", state="published")
    cast.letter("Draft", genre="love")
    cast.letter("Other", genre="invoice", state="published")

    def labels(client, **more):
        query = {"format": name, "class": "letters:Letter", "is.letters:genre": "private", **more}
        content = downloaded(client.get(f"{PROJECT}export/", **query))
        if content.startswith(b"PK"):
            with ZipFile(BytesIO(content)) as archive:
                content = b"".join(map(archive.read, archive.namelist()))
        return [
            label
            for label in ("Open", "Draft", "Other")
            if re.search(rf'[">,]{label}["<,]'.encode(), content)
        ]

    assert labels(api("reader")) == ["Open", "Draft"]
    assert labels(api()) == labels(api("reader"), public="true") == ["Open"]
