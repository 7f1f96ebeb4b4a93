"""What happens around every request: the proxy, the log, the policy and the pages for faults."""

import io
import json
import logging
import re
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.test import Client
from django.utils import timezone

from sweet.accounts.tasks import remove_expired_logins
from sweet.accounts.tokens import create_token
from sweet.operating.logs import JsonFormatter, TextFormatter
from tests import samples
from tests.cast import PASSWORD
from tests.collection import Collection
from tests.web.pages import text_of, url


@pytest.fixture
def log(caplog):
    caplog.set_level(logging.INFO, "sweet")
    handler = logging.StreamHandler(io.StringIO())
    handler.setFormatter(TextFormatter())
    logging.getLogger().addHandler(handler)
    yield handler
    logging.getLogger().removeHandler(handler)


def lines(log):
    return log.stream.getvalue().splitlines()


@pytest.fixture
def broken(db, monkeypatch):
    """A client of a site whose database fails."""

    def fail(*arguments, **options):
        raise RuntimeError("No way to redis://:hunter2@queue/0")

    monkeypatch.setattr("django.db.backends.utils.CursorWrapper.execute", fail)
    yield Client(raise_request_exception=False)
    monkeypatch.undo()


@pytest.mark.parametrize(
    ("proxies", "header", "address"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.1", "192.0.2.1"),
        (1, "198.51.100.9, 192.0.2.1:5678", "192.0.2.1"),
        (2, "198.51.100.9, [2001:db8::1]:443, 10.0.0.1", "2001:db8::1"),
        (2, "192.0.2.1", "127.0.0.1"),
        (1, "unknown", "127.0.0.1"),
    ],
)
def test_only_what_the_proxies_have_written_names_the_client(db, client, settings, proxies, header, address):
    settings.PROXY_COUNT = proxies
    response = client.get("/sign-in/", headers={"X-Forwarded-For": header})
    assert response.wsgi_request.META["REMOTE_ADDR"] == address


def test_wrong_guesses_behind_a_proxy_lock_out_the_guesser_alone(cast, client, settings):
    settings.PROXY_COUNT = 1

    def attempt(password, came_from):
        form = {"username": "owner", "password": password}
        return client.post("/sign-in/", form, headers={"X-Forwarded-For": came_from}).status_code

    for number in range(10):
        attempt("wrong", f"198.51.100.{number}, 192.0.2.1")
    assert [attempt(PASSWORD, "192.0.2.1"), attempt(PASSWORD, "192.0.2.2")] == [429, 302]


def test_health_alone_answers_to_any_name(db, client):
    answers = [client.get(path, headers={"Host": "10.1.2.3:3333"}) for path in ("/health", "/sign-in/")]
    assert [each.status_code for each in answers] == [200, 400]
    assert "does not answer to the name" in text_of(answers[1])


def test_a_request_is_one_line_with_status_time_and_user(cast, client, log):
    client.force_login(cast.users["owner"])
    first = client.get("/profile/?q=private")["X-Request-ID"]
    client.get("/health")
    Client().get("/api/v1/projects/", headers={"Authorization": f"Token {create_token(cast.users['admin'])}"})
    Client().get("/a%0Ab/")
    page, api, missing = lines(log)
    assert re.fullmatch(
        rf"\S+ INFO sweet.requests \[{first}\]: GET /profile/ 200 \d+ms user=owner client=127.0.0.1", page
    )
    assert " user=admin " in api
    assert re.search(r"GET /a%0Ab/ 404 \d+ms user=- ", missing)


@pytest.mark.parametrize("formatter", [TextFormatter, JsonFormatter])
def test_no_key_of_a_link_reaches_the_log_even_when_its_page_fails(broken, log, formatter):
    log.setFormatter(formatter())
    for kind in ("invitation", "reset-password", "first-admin"):
        broken.get(f"/{kind}/s3cr3t/")
        broken.get(f"/sign-in/?next=/{kind}/s3cr3t/")
    written = log.stream.getvalue()
    assert "Internal Server Error: /invitation/***/" in written
    assert "redis://:***@queue/0" in written
    assert "s3cr3t" not in written


def test_the_page_for_a_fault_shows_the_id_that_leads_to_its_traceback(broken, log):
    log.setFormatter(JsonFormatter())
    page, script = broken.get("/sign-in/"), broken.get("/sign-in/", headers={"Accept": "application/json"})
    assert (page.status_code, script.status_code) == (500, 500)
    assert page["X-Request-ID"] in text_of(page)
    assert script["X-Request-ID"] in script.json()["detail"]
    assert "RuntimeError" not in page.text + script.text
    fault, request = (
        each for each in map(json.loads, lines(log)) if each["request_id"] == page["X-Request-ID"]
    )
    assert "RuntimeError" in fault["exception"]
    assert (request["method"], request["path"], request["status"]) == ("GET", "/sign-in/", 500)


@pytest.mark.parametrize(
    ("proxies", "given", "kept"),
    [(1, "abcd-1234", True), (0, "abcd-1234", False), (1, "<b>an id</b>", False)],
)
def test_the_id_of_a_proxy_is_kept(db, client, settings, proxies, given, kept):
    settings.PROXY_COUNT = proxies
    assert (client.get("/health", headers={"X-Request-ID": given})["X-Request-ID"] == given) is kept


def test_every_kind_of_page_runs_our_scripts_only(cast, client):
    client.force_login(cast.users["reader"])
    pages = [client.get(path) for path in (url(cast), "/users/", "/nowhere/")]
    pages += [Client(enforce_csrf_checks=True).post("/sign-in/"), client.get("/", headers={"Host": "x"})]
    assert [page.status_code for page in pages] == [200, 403, 404, 403, 400]
    for page in pages:
        rules = dict(rule.split(" ", 1) for rule in page["Content-Security-Policy"].split("; "))
        assert (rules["script-src"], rules["default-src"]) == ("'self'", "'none'")
        assert text_of(page, "//h1")


def test_an_upload_keeps_its_sandbox_also_from_the_browsers_cache(db, client):
    cast = Collection()
    client.force_login(cast.users["owner"])
    address = url(cast, f"files/{cast.upload(samples.SVG, 'a.svg').uid}/view/")
    first = client.get(address)
    again = client.get(address, headers={"If-None-Match": first["ETag"]})
    assert first["Content-Security-Policy"].startswith("sandbox")
    assert (again.status_code, again.get("Content-Security-Policy")) == (304, None)


def test_expired_logins_are_removed(db):
    for key, days in (("old", -1), ("live", 1)):
        Session.objects.create(session_key=key, expire_date=timezone.now() + timedelta(days=days))
    remove_expired_logins()
    assert [each.pk for each in Session.objects.all()] == ["live"]
