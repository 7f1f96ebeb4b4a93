"""A real site on a disk that fills up, and then has room again. It is always on SQLite."""

import errno
import re
import resource
import subprocess
import sys
from contextlib import contextmanager, suppress
from itertools import count, cycle, islice

import httpx
import pytest

from tests.faults.notes import CODE, FIELDS, PASSWORD, api_client, create, install, is_synced, whole_records
from tests.servers import PATIENCE_SECONDS, SWEET, Site, wait_until
from tests.serving.processes import descendants
from tests.web.pages import Form, dom

pytestmark = pytest.mark.slow


class SmallDisk:
    """A tmpfs as the data folder."""

    def __init__(self, site):
        self.site = site

    @contextmanager
    def full(self):
        ballast = self.site.data_dir / "ballast"
        with ballast.open("wb", buffering=0) as self._ballast:
            self.top_up()
            yield
        ballast.unlink()

    def top_up(self):
        """Takes whatever room the site has freed."""
        with pytest.raises(OSError, match=rf"Errno {errno.ENOSPC}"):  # noqa: PT012
            while True:
                self._ballast.write(bytes(2**20))

    def run(self, *arguments):
        self.top_up()
        return self.site.run(*arguments, check=False)


class SizeLimit:
    """Where nothing may be mounted: the web server's and the commands' files cannot grow."""

    def __init__(self, site):
        self.site = site

    @contextmanager
    def full(self):
        servers = [each for each in descendants(self.site.process.pid) if "sweet.serving.web" in each.command]
        usual = resource.getrlimit(resource.RLIMIT_FSIZE)
        for each in servers:
            resource.prlimit(each.pid, resource.RLIMIT_FSIZE, (2**15, usual[1]))
        yield
        for each in servers:
            resource.prlimit(each.pid, resource.RLIMIT_FSIZE, usual)

    def top_up(self):
        """A limit leaves no room to take."""

    def run(self, *arguments):
        limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (2**15, 2**15)); "
        command = [*SWEET[:-1], limit + SWEET[-1], *map(str, arguments)]
        environment = {**self.site.environment, "PYTHONDONTWRITEBYTECODE": "1"}
        return subprocess.run(
            command, env=environment, capture_output=True, text=True, timeout=PATIENCE_SECONDS
        )


@pytest.fixture
def disk(tmp_path):
    with Site(tmp_path / "site", DATABASE_URL="", CELERY_BROKER_URL="") as site:
        site.data_dir.mkdir()
        if not mount(site.data_dir):
            if sys.platform != "linux":
                pytest.skip("Needs the right to mount a tmpfs, or Linux's prlimit.")
            yield SizeLimit(site)
            return
        try:
            yield SmallDisk(site)
        finally:
            site.stop()
            subprocess.run(["umount", "--lazy", site.data_dir], check=True)


def mount(folder):
    with suppress(FileNotFoundError):
        command = ["mount", "-t", "tmpfs", "-o", "size=256m,mode=700", "tmpfs", folder]
        return subprocess.run(command, capture_output=True).returncode == 0
    return False


def fields_of(response, path):
    fields = {}
    for name, value in dom(response).xpath(path)[0].form_values():
        fields.setdefault(name, []).append(value)
    return fields


def test_a_full_disk_is_said_and_damages_nothing(disk):
    site = disk.site
    (token,) = install(site, 1)
    site.start()
    with (
        api_client(site, token) as api,
        httpx.Client(base_url=site.url, timeout=PATIENCE_SECONDS, trust_env=False) as browser,
    ):
        sign_in = browser.get("/sign-in/")
        given = {"username": "curator0", "password": PASSWORD}
        browser.post(sign_in.url, data=fields_of(sign_in, "//form[@method='post']") | given)
        assert "sessionid" in browser.cookies
        first, spare = (create(api, word).raise_for_status().json() for word in ("first0", "spare"))
        address = f"/projects/{CODE}/records/{first['id']}/edit/"
        typed = {
            name: [value.replace("first0", "typed") for value in values]
            for name, values in Form.at(browser, address).data.items()
        }
        site.run("backup", backup := site.data_dir / "backup.tar")
        good, words = backup.read_bytes(), {"first0", "spare"}

        with disk.full():
            # SQLite fills the room that its log has already.
            for number in count():
                disk.top_up()
                if (refused := create(api, f"word{number}")).status_code != 201:
                    break
                words.add(f"word{number}")
                assert number < 500
            assert refused.status_code in (503, 507)
            assert re.search("disk is full|database is not available", refused.json()["detail"])
            assert refused.status_code == 507 or isinstance(disk, SizeLimit)

            # Smaller writes take the rest.
            steps = islice(cycle(["share", "claim"]), 500)
            assert not all(api.post(f"resources/{spare['id']}/{step}/").is_success for step in steps)

            page = browser.post(address, data=typed)
            assert (page.status_code, "disk is full" in page.text) == (507, True)
            assert fields_of(page, "//form") == typed

            assert api.get(f"resources/{first['id']}/").json()["label"] == "first0"
            assert browser.get(f"/projects/{CODE}/records/{first['id']}/").status_code == 200

            (sheet := site.folder / "notes.csv").write_text(
                f"label,{','.join(FIELDS)}\n"
                + "".join(f"row{n},{','.join(f'row{n} {name}' for name in FIELDS)}\n" for n in range(200))
            )
            for command in (["backup", backup], ["import-data", CODE, sheet, "--class", "notes:Note"]):
                result = disk.run(*command)
                assert (result.returncode, "Traceback" in result.stderr) == (1, False), result.stderr
                assert " is full" in result.stderr
            assert backup.read_bytes() == good
            assert not list(site.data_dir.glob("*.unfinished"))

        assert browser.post(address, data=fields_of(page, "//form")).status_code == 302
        create(api, "later").raise_for_status()
    wait_until(lambda: is_synced(site))
    assert {word for word, _state in whole_records(site).values()} == words | {"typed", "later"}
    assert "agrees" in site.run("sync", "--check").stdout
