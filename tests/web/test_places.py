"""The place search and the Geonames widget. The web service is a mock on loopback."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest
from django.core.cache import cache

from sweet.resources.models import Value
from sweet.web.editor.places import service
from tests.servers import free_port
from tests.web.pages import Form, dom, record_url, text_of, url

AUGST = {"geonameId": 7, "name": "Augst", "adminName1": "Basel-Landschaft", "countryName": "Switzerland"}


class Mock(BaseHTTPRequestHandler):
    def do_GET(self):
        parts = urlsplit(self.path)
        self.server.asked.append((parts.path, dict(parse_qsl(parts.query))))
        status, body = self.server.reply
        if body is None:
            self.server.finished.wait()
            return
        self.send_response(status)
        self.end_headers()
        self.wfile.write(body if isinstance(body, bytes) else json.dumps(body).encode())

    def log_message(self, *arguments):
        pass


@pytest.fixture(autouse=True)
def geonames(settings, monkeypatch):
    """Every test has the mock's address, whatever the environment says. The user name is still to be set."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Mock) as server:
        server.asked, server.reply, server.finished = [], (200, {"geonames": []}), threading.Event()
        settings.GEONAMES_URL, settings.GEONAMES_USER = f"http://127.0.0.1:{server.server_port}", ""
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        cache.clear()
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.finished.set()
        server.shutdown()


@pytest.fixture
def account(settings):
    settings.GEONAMES_USER = "a&b"


@pytest.fixture
def find(cast, owner):
    return lambda query: owner.get(url(cast, "lookup/places/"), {"q": query}).json()["results"]


def new_letter(cast, owner):
    return Form.at(owner, url(cast, "new/letters:Letter/")).fill("A letter", title="T")


def stored():
    return [value.data for value in Value.objects.filter(type="geoname")]


def test_a_chosen_place_is_stored_shown_and_found_by_its_name(cast, owner, find, geonames):
    [geneva] = find("Genf")
    assert (geneva["label"], geneva["description"].split(" · ")[0]) == ("Geneva", "Switzerland")
    page = owner.get(new_letter(cast, owner).fill(place=geneva["value"]).post().url)
    assert stored() == [{"id": "2660646", "name": "Geneva, Switzerland"}]
    assert "Geneva, Switzerland" in text_of(page)
    assert "https://www.geonames.org/2660646/" in dom(page).xpath("//dd//a/@href")
    assert "A letter" in text_of(owner.get(url(cast, "records/"), {"q": "geneva"}))
    assert geonames.asked == []


@pytest.mark.parametrize(
    ("typed", "data"),
    [
        (" 2661604 ", {"id": "2661604", "name": "Basel, Switzerland"}),
        ("https://www.geonames.org/2661604/basel.html", {"id": "2661604", "name": "Basel, Switzerland"}),
        ("7", {"id": "7"}),
    ],
)
def test_a_number_or_an_address_needs_no_choosing(cast, owner, find, typed, data):
    form = new_letter(cast, owner)
    form.set("place", typed, part="typed")
    form.post()
    assert stored() == [data]
    assert [each["detail"] for each in find(typed)] == [f"GeoNames {data['id']}"]


@pytest.mark.parametrize("typed", ["Paris", "1850 <b>", '["7", "a", "b"]'])
def test_a_name_alone_is_refused_and_kept(cast, owner, typed):
    form = new_letter(cast, owner)
    form.set("place", typed, part="typed")
    again = form.refused()
    assert "Choose a place" in again.errors("place")[0]
    assert (again.get("place"), again.get("place", part="typed")) == ("", typed)


def test_a_choice_survives_a_refused_save(cast, owner, find):
    again = new_letter(cast, owner).fill("", place=find("München")[0]["value"]).refused()
    assert again.get("place", part="typed") == "Munich, Germany"
    again.fill("Named").post()
    assert stored() == [{"id": "2867714", "name": "Munich, Germany"}]


def test_a_number_given_alone_shows_its_name_and_stays_as_it_is(cast, owner):
    letter = cast.letter(place=2661604)
    assert "Basel, Switzerland" in text_of(owner.get(record_url(cast, letter)))
    assert letter.label in text_of(owner.get(url(cast, "records/"), {"q": "basel"}))
    assert Form.at(owner, record_url(cast, letter, "edit/")).post().status_code == 302
    assert (stored(), letter.revisions.count()) == ([{"id": "2661604"}], 1)


def test_with_nothing_found_the_list_says_what_to_do(find):
    [remark] = find("xqzzy\x00")
    assert not remark["value"]
    assert "paste its number" in remark["description"]


def test_the_service_is_asked_once_and_comes_first(account, find, geonames):
    geonames.reply = 200, {"geonames": [AUGST]}
    results = find("Augs")
    assert [each["name"] for each in results[:2]] == [
        "Augst, Basel-Landschaft, Switzerland",
        "Augsburg, Germany",
    ]
    assert find("Augs") == results
    assert geonames.asked == [("/searchJSON", {"q": "Augs", "maxRows": "20", "username": "a&b"})]


def test_the_service_names_a_number(account, find, geonames):
    geonames.reply = 200, AUGST
    assert find("geonames.org/7")[0]["label"] == "Augst"
    assert geonames.asked == [("/getJSON", {"geonameId": "7", "username": "a&b"})]


def test_no_result_is_no_failure(account, find, geonames):
    geonames.reply = 200, {"status": {"message": "no such place", "value": 11}}
    assert [each["label"] for each in find("8") + find("Genf")] == ["GeoNames 8", "Geneva"]


@pytest.mark.parametrize(
    ("reply", "said"),
    [
        ((200, {"status": {"message": "user does not exist", "value": 10}}), "user name"),
        ((401, {"status": {"message": "user does not exist", "value": 10}}), "user name"),
        ((200, {"status": {"message": "hourly limit", "value": 19}}), "used up"),
        ((200, {"status": {"message": "overloaded", "value": 22}}), "not answering"),
        ((200, {"status": "down"}), "not answering"),
        ((503, b"<html>"), "not answering"),
        ((200, b"\xff\xfe{"), "not answering"),
        ((200, b"[" * 100_000), "not answering"),
        ((200, []), "not answering"),
        ((200, {"geonames": [None]}), "not answering"),
        ((200, {"geonames": [{"geonameId": "x", "name": "X"}]}), "not answering"),
        ((200, None), "not answering"),
    ],
    ids=range(12),
)
def test_a_failing_service_gives_way_to_the_index(account, find, geonames, monkeypatch, reply, said):
    if reply[1] is None:
        monkeypatch.setattr(service, "TIMEOUT_SECONDS", 0.5)
    geonames.reply = reply
    for query, label in [("Genf", "Geneva"), ("7", "GeoNames 7")]:
        place, remark = find(query)
        assert place["label"] == label
        assert said in remark["description"]
        assert "built-in" in remark["description"]
    assert len(geonames.asked) == 1


def test_an_outage_gives_way_to_the_index(account, find, settings):
    settings.GEONAMES_URL = f"http://127.0.0.1:{free_port()}"
    assert [each["label"] for each in find("Genf")] == ["Geneva", ""]


def test_only_those_who_enter_records_spend_the_sites_credits(account, cast, as_user, client, geonames):
    address = url(cast, "lookup/places/?q=Genf")
    assert as_user("reader").get(address).json()["results"][0]["label"] == "Geneva"
    assert client.get(address).status_code == 302
    assert geonames.asked == []
