"""The compose file's site with two web servers and two workers, each on a data folder of its own."""

import json
import re
import secrets
from contextlib import ExitStack
from itertools import cycle

import httpx
import pytest
from lxml import html

from tests import samples
from tests.cast import PASSWORD
from tests.collection import CODE, key_of, project_file
from tests.operating.bucket import running_s3
from tests.operating.provider import environment_for, running_provider
from tests.operating.stack import Stack
from tests.servers import wait_until

pytestmark = pytest.mark.slow

SITE = "https://data.example.org"


class Balancer(httpx.HTTPTransport):
    """Stands for an HTTPS proxy that never sends two requests in a row to the same server."""

    def __init__(self, stack, client):
        super().__init__()
        self._ports, self._client = cycle(each.port for each in stack["web"]), client

    def handle_request(self, request):
        inside = request.url.copy_with(scheme="http", host="127.0.0.1", port=next(self._ports))
        headers = {**request.headers, "x-forwarded-proto": "https", "x-forwarded-for": self._client}
        passed = httpx.Request(request.method, inside, headers=headers, stream=request.stream)
        passed.extensions = request.extensions
        return super().handle_request(passed)


class Visitor(httpx.Client):
    def __init__(self, stack, address="192.0.2.1"):
        super().__init__(base_url=SITE, transport=Balancer(stack, address), timeout=60, trust_env=False)

    def post(self, path, **content):
        if "csrftoken" not in self.cookies:
            self.get("/sign-in/")
        return super().post(
            path, headers={"X-CSRFToken": self.cookies["csrftoken"], "Origin": SITE}, **content
        )

    def sign_in(self, name, password=PASSWORD):
        return self.post("/sign-in/", data={"username": name, "password": password})


@pytest.fixture(scope="module", params=["volume", "s3"])
def stack(request):
    with ExitStack() as running:
        variables = {
            "SWEET_BASE_URL": SITE,
            "SWEET_SECRET_KEY": secrets.token_urlsafe(48),
            "POSTGRES_PASSWORD": "p@ss/word#1",
            "SWEET_LOG_FORMAT": "json",
            "SWEET_SPARQL_PER_MINUTE": "100000",
            **environment_for(running.enter_context(running_provider()).url),
            **(running.enter_context(running_s3()).environment if request.param == "s3" else {}),
        }
        yield running.enter_context(Stack(variables)).up(web=2, worker=2)


@pytest.fixture(scope="module")
def admin(stack):
    """Made with the link that a web server prints, and the owner of a project uploaded in two steps."""
    with Visitor(stack) as admin:
        link = re.search(r"one-time link: (\S+)", stack["web"][0].output)[1]
        names = html.fromstring(admin.get(link).text).xpath("//input[@type='password']/@name")
        made = admin.post(link, data={"username": "root", **dict.fromkeys(names, PASSWORD)})
        assert made.status_code == 302, made.text
        admin.sign_in("root")
        preview = admin.post(
            "/new-project/", files={"file": ("p.json", project_file())}, data={"validate": "1"}
        )
        form = html.fromstring(preview.text).xpath("//form[.//input[@name='staged']]")[0]
        loaded = admin.post("/new-project/", data=dict(form.form_values()))
        assert loaded.status_code == 302, loaded.text
        yield admin


def test_migrations_ran_once_and_the_deployment_checks_find_nothing(stack):
    assert "Applying accounts.0001_initial" in stack["migrate"][0].output
    assert "no issues" in stack["web"][0].run("sweet", "check", "--deploy", "--fail-level", "WARNING")


def test_plain_http_is_sent_on_to_https_except_for_health(stack):
    web = stack["web"][0]
    assert httpx.get(f"{web.url}/health").json() == {"status": "ok"}
    assert httpx.get(f"{web.url}/sign-in/").headers["Location"] == f"{SITE}/sign-in/"
    page = Visitor(stack).get("/sign-in/")
    assert page.headers["Strict-Transport-Security"] == "max-age=31536000"
    assert "Secure" in page.headers["Set-Cookie"]


def test_a_file_and_a_record_go_through_all_the_processes(stack, admin):
    content, files = samples.picture("TIFF"), f"/projects/{CODE}/files"
    uid = admin.post(f"{files}/?name=scan.tif", content=content).json()["id"]
    record = {"class": "media:Photo", "label": "Shared load", "values": {key_of("Photo"): [{"value": uid}]}}
    assert admin.post(f"/api/v1/projects/{CODE}/resources/", json=record).status_code == 201
    wait_until(lambda: admin.get(f"{files}/{uid}/thumbnail/").status_code == 200)
    assert [admin.get(f"{files}/{uid}/").content for _ in stack["web"]] == [content, content]
    query = {"query": 'ASK { ?s ?p "Shared load" }'}
    wait_until(lambda: "true" in admin.get(f"/projects/{CODE}/sparql", params=query).text)
    assert any((stack.folder / "files").iterdir()) != ("SWEET_S3_URL" in stack.variables)


def test_an_import_is_uploaded_to_one_process_and_run_by_others(admin):
    data = f"""<knora xmlns="https://dasch.swiss/schema" shortcode="{CODE}" default-ontology="media">
        <resource label="From afar" restype=":Photo" id="a">
        <iiif-uri>https://iiif.example.org/iiif/a/full/max/0/default.jpg</iiif-uri></resource></knora>"""
    job = admin.post(f"/projects/{CODE}/imports/", files={"file": ("data.xml", data)}).headers["Location"]
    wait_until(lambda: 'value="run"' in admin.get(job).text)
    admin.post(job, data={"action": "run"})
    wait_until(lambda: "From afar" in admin.get(f"/api/v1/projects/{CODE}/resources/").text)


def test_wrong_guesses_count_together_and_by_the_clients_address(stack, admin):
    guesser = Visitor(stack, "198.51.100.7")
    assert [guesser.sign_in("root", "wrong").status_code for _ in range(10)] == [200] * 9 + [429]
    assert Visitor(stack).sign_in("root").status_code == 302


def test_one_server_finishes_the_sign_in_that_the_other_began(stack):
    visitor = Visitor(stack)
    visitor.get(httpx.get(visitor.get("/sign-in/oidc/").headers["Location"]).headers["Location"])
    assert all("Ada Example" in visitor.get("/profile/").text for _ in stack["web"])


def test_the_processes_log_their_work_keep_nothing_and_stop_cleanly(stack, admin):
    ours = [*stack["web"], *stack["worker"], *stack["scheduler"]]
    assert [each.stop() for each in ours] == [0] * 5
    for each in ours:
        kept = {path.name for path in each.own.rglob("*") if path.is_file()}
        assert kept <= {"output", "heartbeat", "base-url"}
        assert "Traceback" not in each.output
    for web in stack["web"]:
        logged = [json.loads(line) for line in web.output.splitlines() if line.startswith("{")]
        assert ("root", "192.0.2.1") in {(line.get("user"), line.get("client")) for line in logged}
        assert not re.search(r"first-admin/\w|code=", str(logged))
