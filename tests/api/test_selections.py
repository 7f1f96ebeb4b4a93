"""Pages of records: filters, paging and their cost."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from sweet.resources.models import Resource
from tests.api.client import RECORDS, ok


def test_filters(cast, api):
    archive = cast.record("Archive", "Archive")
    cast.letter("Letter", keeper=archive.uid, keyword="Müller")
    cast.record("Postcard", "Postcard", title="T", sent="1900", state="published")
    Resource.objects.filter(pk=cast.person("Stub").pk).update(stub=True, owner=None)
    labels = api("owner").labels
    assert labels(**{"class": "letters:Letter"}) == ["Letter", "Postcard"]
    assert labels(**{"class": "letters:Agent"}) == ["Archive", "Stub"]
    assert labels(state="published") == ["Postcard"]
    assert labels(owner="me") == ["Archive", "Letter"]
    assert labels(provider=archive.uid) == labels(q="muller") == ["Letter"]
    assert labels(stub="true") == ["Stub"]
    assert labels(stub="false", sort="-label") == ["Postcard", "Letter", "Archive"]
    assert labels(**{"class": "letters:Letter"}, state="draft") == ["Letter"]
    assert len(labels(**dict.fromkeys(["class", "state", "owner", "provider", "stub", "q", "sort"], ""))) == 4
    assert api().labels(owner="me") == api("teammate").labels(owner="me") == []


@pytest.mark.parametrize("name", ["class", "state", "owner", "provider", "stub", "sort", "page", "page_size"])
@pytest.mark.parametrize("given", ["nonsense", "\0", "-1", "9" * 5000], ids=["word", "NUL", "minus", "long"])
def test_a_bad_parameter_is_named(api, name, given):
    assert list(ok(api("owner").get(RECORDS, **{name: given}), 400)) == [name]


def test_next_leads_through_every_record_once(cast, api):
    ids = [cast.person("Same label").uid for _ in range(5)]
    cast.letter()
    reader = api("reader")
    pages = [ok(reader.get(RECORDS, page_size=2, q="same"))]
    while pages[-1]["next"]:
        pages.append(ok(reader.client.get(pages[-1]["next"])))
    assert [record["id"] for page in pages for record in page["results"]] == ids
    assert [page["count"] for page in pages] == [5, 5, 5]
    assert pages[0]["previous"] is None
    assert ok(reader.client.get(pages[1]["previous"])) == pages[0]
    assert reader.get(RECORDS, page=10**30).status_code == 404
    assert len(reader.labels(page_size=10**30)) == 6


def test_an_empty_list_has_one_page(api):
    assert ok(api().get(RECORDS)) == {"count": 0, "next": None, "previous": None, "results": []}


def test_links_stay_on_https_behind_a_proxy(cast, api, settings):
    settings.BASE_URL = "https://testserver"
    cast.person("A"), cast.person("B")
    assert ok(api("reader").get(RECORDS, page_size=1))["next"].startswith("https://testserver/api/v1/")


@pytest.mark.parametrize("name", ["reader", None])
def test_a_page_costs_the_same_queries_however_many_records_it_has(cast, api, name):
    caller, ada = api(name), cast.person(state="published")

    def queries_with(more):
        for _ in range(more):
            keeper = cast.record("Archive", "Archive").uid
            cast.letter(state="published", author=ada.uid, keeper=keeper, genre="love", text="Dear Sir")
        counts = []
        for path in (RECORDS, f"resources/{ada.uid}/references/"):
            with CaptureQueriesContext(connection) as queries:
                ok(caller.get(path))
            counts.append(len(queries))
        return counts

    # The token, the project, the role; then the count, the page, its values and their targets.
    assert queries_with(1) == queries_with(8) == ([7, 7] if name else [5, 5])
