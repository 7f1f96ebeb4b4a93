"""The reading site, as a visitor with no account has it."""

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from ontology.models import Project, ResourceClass
from sweet.resources.content import GivenValue
from tests.cast import PASSWORD, Cast
from tests.collection import Collection, draw_previews
from tests.model import letters_definition
from tests.remodel import new_model_version
from tests.web.pages import dom, record_url, text_of, url

FOOTNOTED = '<text><p>Dear Sir<footnote content="The printer."/></p></text>'


@pytest.fixture
def letter(cast):
    ada = cast.person("Ada", state="published")
    cast.letter("Bill", state="published", genre="invoice", sent="GREGORIAN:1850")
    cast.letter("Unfinished", genre="family", paper="laid")
    values = {"genre": "love", "author": ada.uid, "text": FOOTNOTED, "sent": "GREGORIAN:1582"}
    return cast.letter("Billet doux", state="published", ink=GivenValue("red", private=True), **values)


def hits(response):
    return [each.text_content() for each in dom(response).xpath("//ol[@class='hit-list']/li/a")]


def facets(response):
    return {
        each.xpath("string(summary)").strip(): [
            " ".join(a.text_content().split()) for a in each.xpath(".//li/a")
        ]
        for each in dom(response).xpath("//details[@class='facets']/details")
    }


def test_the_home_page_lists_the_public_projects(cast, client):
    private = Cast(letters_definition("0A02", public=False)).project
    links = dom(client.get("/")).xpath("//main//a/@href")

    assert links == [url(cast)]
    Project.objects.exclude(pk=private.pk).update(public=False)
    assert client.get("/").url == "/sign-in/?next=/"


def test_the_front_page_has_the_description_and_the_types_with_published_records(cast, letter, client):
    Project.objects.update(descriptions={"en": "From the <b>press</b>."})
    page = client.get(url(cast))

    assert text_of(page, "//ul[@class='tiles types']/li") == "Letter 2 Person 1"
    assert dom(page).xpath("//meta[@name='description']/@content") == ["From the press."]
    assert dom(page).xpath("//form[@role='search']/@action") == [url(cast, "records/")]


def test_facets_count_what_is_public_and_narrow_the_list(cast, letter, client):
    page = client.get(url(cast, "records/"), {"class": "letters:Letter"})

    assert hits(page) == ["Bill", "Billet doux"]
    assert facets(page) == {
        "Type": ["Any type", "Letter 2"],
        "Author": ["Ada Person 1"],
        "Sent": [],
        "Genre": ["Private 1", "Love 1", "Business 1", "Invoice 1"],
    }
    narrowed = client.get(dom(page).xpath("//details//a[.//bdi='Business']/@href")[0])
    assert hits(narrowed) == ["Bill"]
    assert dom(narrowed).xpath("//meta[@name='robots']/@content") == ["noindex"]
    form = dom(client.get(dom(page).xpath("//details[summary/bdi='Sent']/@hx-get")[0]))
    assert hits(client.get(url(cast, "records/"), {form.xpath("//label/input/@name")[1]: "1600"})) == [
        "Billet doux"
    ]


def test_a_search_finds_words_in_footnotes_and_nothing_in_drafts(cast, letter, client):
    assert hits(client.get(url(cast, "records/"), {"q": "printer"})) == ["Billet doux"]
    assert "No record matches" in text_of(client.get(url(cast, "records/"), {"q": "unfinished"}))


def test_a_filter_that_cannot_be_read_is_named(cast, letter, client):
    page = client.get(url(cast, "records/"), {"class": "letters:Leter"})

    assert (page.status_code, hits(page)) == (400, [])
    assert "letters:Letter" in text_of(page, "//*[@role='alert']")


def test_a_record_has_footnotes_backlinks_a_citation_and_no_workbench(cast, letter, client, settings):
    Project.objects.update(legal={"default_data_authorship": ["The editors"], "data_copyright_holder": "Us"})
    page = client.get(record_url(cast, letter))
    address = settings.BASE_URL + record_url(cast, letter).rstrip("/")
    ada = client.get(dom(page).xpath("//article//a[.='Ada']/@href")[0])

    assert text_of(page, "//title") == "Billet doux · Letters · Sweet"
    assert text_of(page, "//*[@role='doc-endnotes']//li") == "The printer."
    assert text_of(page, "//*[@class='citation']/p").startswith(
        "The editors. “Billet doux”, in: Letters. Version of "
    )
    assert address in text_of(page, "//*[@class='citation']/p")
    assert dom(page).xpath("//link[@rel='canonical']/@href") == [address]
    assert (
        dom(page).xpath("//meta[@name='description']/@content")[0].startswith("Letter · A title · Dear Sir")
    )
    assert text_of(ada, "//*[@id='referrers']//li") == "Billet doux Letter · Author"
    for link in dom(page).xpath("//article//a[@class='export']/@href | //aside//a[@type]/@href"):
        assert b"Dear Sir" in client.get(link).content
    for word in ("Published", "Claim", "History", "Edit"):
        assert word not in text_of(page, "//body") + text_of(ada, "//body")


def test_a_record_shows_its_image(db, client):
    cast = Collection()
    photo = cast.holding(cast.upload().uid, state="published")
    draw_previews()
    page = dom(client.get(record_url(cast, photo)))

    assert page.xpath("//article//*[@data-module='image-viewer']")
    assert client.get(page.xpath("//meta[@property='og:image']/@content")[0]).status_code == 200


def test_a_draft_looks_like_nothing_and_leads_a_member_back_after_signing_in(cast, client):
    draft, nothing = cast.letter(), "x" * 22
    page = client.get(record_url(cast, draft))
    sign_in = dom(page).xpath("//main//a[.='Sign in']/@href")[0]

    assert page.status_code == 404
    assert page.text.replace(draft.uid, nothing) == client.get(url(cast, f"records/{nothing}/")).text
    assert client.post(sign_in, {"username": "owner", "password": PASSWORD}).url == record_url(cast, draft)


def test_pages_that_edit_ask_for_a_sign_in(cast, letter, client):
    for address in (record_url(cast, letter, "edit/"), url(cast, "new/"), url(cast, "model/")):
        assert client.get(address).url == f"/sign-in/?next={address}"


def test_a_page_whose_login_has_run_out_does_not_get_the_public_part_instead(cast, letter, owner, client):
    frame = dom(owner.get(url(cast, "records/"))).xpath("//*[@class='frame']/@hx-headers")
    form = dom(owner.get(url(cast, "export/"))).xpath("//main//form")[0]
    headers = {"HX-Request": "true", "X-Signed-In": "1"}

    assert frame == ['{"X-Signed-In": "1"}']
    assert client.get(url(cast, "records/"), headers=headers).status_code == 401
    assert client.get(form.action, dict(form.form_values())).url.startswith("/sign-in/")
    assert owner.get(form.action, dict(form.form_values())).status_code == 200


def test_labels_follow_the_browsers_language(cast, letter, client):
    ResourceClass.objects.filter(name="Letter").update(labels={"en": "Letter", "de": "Brief"})
    new_model_version(cast)
    page = client.get(record_url(cast, letter), headers={"Accept-Language": "fi, de-CH;q=0.8, en;q=0.5"})

    assert text_of(page, "//*[@class='kind']") == "Brief"
    assert "Accept-Language" in page["Vary"]


def test_pages_take_no_more_queries_with_more_records(cast, letter, client):
    def counts():
        found = []
        for address in (url(cast), url(cast, "records/"), record_url(cast, letter)):
            client.get(address)
            with CaptureQueriesContext(connection) as queries:
                client.get(address)
            found.append(len(queries))
        return found

    before = counts()
    for number in range(8):
        cast.letter(
            f"More {number}", state="published", genre="love", author=cast.person(state="published").uid
        )
    assert counts() == before


def test_outsiders_exports_are_limited_and_members_are_not(cast, letter, owner, monkeypatch):
    monkeypatch.setenv("SWEET_PUBLIC_EXPORTS_PER_HOUR", "2")
    address, first, second = (
        url(cast, "export/records/?format=csv"),
        *(Client(REMOTE_ADDR=f"192.0.2.{n}") for n in (1, 2)),
    )

    assert [first.get(address).status_code for _ in range(3)] == [200, 200, 429]
    refused = first.get(url(cast, "export/model/?format=owl"))
    assert "2 exports in an hour" in text_of(refused)
    assert 0 < int(refused["Retry-After"]) <= 1800
    for api in ("export/?format=csv", "export/model/?format=owl"):
        assert [each.get(f"/api/v1{url(cast, api)}").status_code for each in (first, owner)] == [429, 200]
    assert {each.get(address).status_code for each in (second, owner, owner, owner)} == {200}


def test_robots_are_kept_from_what_is_dear(client):
    assert "Disallow: /projects/*/export/\n" in client.get("/robots.txt").text
