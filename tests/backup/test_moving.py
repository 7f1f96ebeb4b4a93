"""Backups between real installations: to the other database and back, to S3, and from an earlier release."""

import json
import os
import shutil
import tarfile

import boto3
import httpx
import pytest
from moto.server import ThreadedMotoServer

from tests.backup.conftest import every_file
from tests.servers import PATIENCE_SECONDS, Site, free_port

pytestmark = pytest.mark.slow

EVERY_ROW = """
import json
from django.apps import apps
tables = [each for each in apps.get_models(include_auto_created=True) if each.__name__ != "OutboxEntry"]
rows = {each._meta.label: list(each._base_manager.order_by("pk").values()) for each in tables}
print(json.dumps(rows, default=repr))
"""
DEMO = """
from sweet.projects.demo import install_demo
from sweet.resources.files import previews
install_demo()
previews.make_next_preview()
"""
ODD_TEXT = r"""
from ontology.storage import store_project
from sweet.accounts.models import User
from sweet.projects.models import Source
from tests.model import letters_definition
User.objects.create(username="odd", first_name="a\0b", last_name="x" * 151)
texts = ["a\0b", "\\u0000", "\\\0", "\ud800", "𝔄", None]
Source.objects.create(project=store_project(letters_definition()), definition=texts)
"""


def python(site, program):
    return site.run("shell", "-v", "0", "-c", program).stdout


def every_row(site):
    return json.loads(python(site, EVERY_ROW))


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """The demo on SQLite, with its `backup`."""
    with Site(tmp_path_factory.mktemp("demo"), DATABASE_URL="") as site:
        site.run("migrate")
        python(site, DEMO)
        site.token = site.run("add-user", "mover", "--superuser", "--token").stdout.split()[-1]
        site.run("backup", backup := site.folder / "demo.tar")
        site.backup, site.rows = backup, every_row(site)
        assert len(site.rows["resources.Value"]) > 100
        yield site


def test_into_a_running_site_and_back_into_sqlite(demo, server, tmp_path):
    """`server` is on PostgreSQL if DATABASE_URL names it."""
    said = server.run("restore", demo.backup)
    assert (said.stderr, "SWEET_BASE_URL to http://127.0.0.1:3333" in said.stdout) == ("", True)
    headers = {"Authorization": f"Token {demo.token}"}
    with httpx.Client(
        base_url=f"{server.url}/api/v1/", headers=headers, trust_env=False, timeout=PATIENCE_SECONDS
    ) as api:
        code = demo.rows["ontology.Project"][0]["shortcode"]
        record = api.get(f"projects/{code}/resources/", params={"q": "seal"}).json()["results"][0]
        server.run("backup", tmp_path / "again.tar")
        api.post(f"resources/{record['id']}/claim/").raise_for_status()
        change = {"version": record["version"], "label": "Written after the move"}
        api.patch(f"resources/{record['id']}/", json=change).raise_for_status()
    assert "agrees" in server.run("sync", "--check").stdout

    again = server.run("restore", demo.backup, check=False)
    assert (again.returncode, "is not empty" in again.stderr, "Traceback" in again.stderr) == (1, True, False)

    with Site(tmp_path / "back", DATABASE_URL="") as back:
        back.run("restore", tmp_path / "again.tar")
        rows = every_row(back)
    # The running site has gone on drawing previews.
    files = rows.pop("resources.StoredFile")
    assert [each["checksum"] for each in files] == [
        each["checksum"] for each in demo.rows["resources.StoredFile"]
    ]
    assert rows == {name: each for name, each in demo.rows.items() if name != "resources.StoredFile"}
    assert every_file(demo.data_dir / "files").items() <= every_file(back.data_dir / "files").items()


def test_a_backup_of_an_earlier_release_is_migrated(demo, site, tmp_path):
    with Site(tmp_path / "earlier", DATABASE_URL="") as earlier:
        shutil.copytree(demo.data_dir, earlier.data_dir)
        back = 'call_command("migrate", "resources", "0002"); call_command("migrate", "accounts", "0002")'
        python(earlier, f"from django.core.management import call_command; {back}")
        earlier.run("backup", tmp_path / "earlier.tar")
        assert "[ ] 0003_following_the_model" in earlier.run("showmigrations", "resources").stdout

    site.run("migrate")
    site.run("restore", tmp_path / "earlier.tar")
    assert "[ ]" not in site.run("showmigrations").stdout
    rows = every_row(site)
    for table in ("resources.Resource", "resources.Value", "resources.Revision", "accounts.User"):
        assert rows[table] == demo.rows[table]


def test_files_go_into_s3_and_come_out_again(demo, tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    port = free_port()
    url, s3 = f"http://127.0.0.1:{port}", ThreadedMotoServer("127.0.0.1", port, verbose=False)
    s3.start()
    try:
        keys = {"aws_access_key_id": "key", "aws_secret_access_key": "secret", "region_name": "us-east-1"}
        boto3.client("s3", endpoint_url=url, **keys).create_bucket(Bucket="moved")
        given = {
            "SWEET_S3_URL": f"{url}/moved",
            "SWEET_S3_ACCESS_KEY": "key",
            "SWEET_S3_SECRET_KEY": "secret",
        }
        with Site(tmp_path / "s3", **given) as site:
            site.run("restore", demo.backup)
            site.run("backup", tmp_path / "s3.tar")
    finally:
        s3.stop()
    assert not (site.data_dir / "files").exists()
    with tarfile.open(tmp_path / "s3.tar") as tar:
        found = {each.name: tar.extractfile(each).read() for each in tar if each.name.startswith("files/")}
    assert found == {
        f"files/{name}": content for name, content in every_file(demo.data_dir / "files").items()
    }


@pytest.mark.skipif(not os.environ.get("DATABASE_URL", "").startswith("postgres"), reason="needs PostgreSQL")
def test_text_that_only_sqlite_holds_is_named(site, tmp_path, pytestconfig):
    with Site(tmp_path / "odd", DATABASE_URL="", PYTHONPATH=str(pytestconfig.rootpath)) as odd:
        odd.run("migrate")
        python(odd, ODD_TEXT)
        odd.run("backup", tmp_path / "long.tar")
        python(odd, "from sweet.accounts.models import User; User.objects.update(last_name='')")
        odd.run("backup", tmp_path / "odd.tar")

    refused = site.run("restore", tmp_path / "long.tar", check=False)
    assert refused.returncode == 1
    assert "accounts_user, row 1, last_name: PostgreSQL takes 150 characters" in refused.stderr

    said = site.run("restore", tmp_path / "odd.tar").stderr
    assert "accounts_user, row 1, first_name" in said
    rows = every_row(site)
    assert rows["accounts.User"][0]["first_name"] == "a\ufffdb"
    assert rows["projects.Source"][0]["definition"] == [
        "a\ufffdb",
        "\\u0000",
        "\\\ufffd",
        "\ufffd",
        "𝔄",
        None,
    ]
