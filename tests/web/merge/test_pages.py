"""The pages on which a curator merges two records."""

import pytest

from sweet.resources.content import Submission
from sweet.resources.operations import claim_resource, delete_resource, propose_change
from tests.cast import Cast
from tests.lab import embedded, lab_definition
from tests.resources.records import rows, texts
from tests.resources.test_merge import free, merged
from tests.web.history.test_pages import queries
from tests.web.pages import dom, record_url, text_of, url


@pytest.fixture
def curator(as_user):
    return as_user("curator")


def merge_url(cast, survivor, gone):
    return record_url(cast, survivor, f"merge/?with={gone.uid}")


def as_shown(response):
    """What the form would post."""
    data = {}
    for name, value in dom(response).xpath("//form[contains(@class, 'merge')]")[0].form_values():
        data.setdefault(name, []).append(value)
    return data


def test_likely_duplicates_come_first_and_any_record_can_be_searched(cast, curator, owner):
    ada = free(cast, "Person", "Ada Lovelace")
    for label in ("Ada Byron", "Lovelace, Ada"):
        cast.person(label)
    cast.letter("A letter", title="On Ada")
    address = record_url(cast, ada, "merge/")
    assert text_of(curator.get(address), "//tbody//a") == "Lovelace, Ada"
    assert text_of(curator.get(address, {"q": "ada"}), "//tbody//a") == "Lovelace, Ada Ada Byron A letter"
    assert "No record matches" in text_of(curator.get(address, {"q": '"%*'}))
    assert curator.get(address, {"with": "nothing\0"}).status_code == 404
    assert owner.get(address).status_code == 403


def test_both_are_shown_side_by_side_and_the_choice_is_stored(cast, curator):
    ada = free(cast, "Person", "Ada", keyword=["a", "b"], born="1815")
    twin = free(cast, "Person", "Ada L.", keyword=["b", "c", "d"], born="1816")
    cast.letter("From her", author=twin.uid)
    address = merge_url(cast, ada, twin)
    response = curator.get(address)
    shown = "//*[@data-field='letters:keyword']/*[@class='{}']//*[@class='shown']"
    assert [text_of(response, shown.format(side)) for side in ("own", "both", "other")] == ["a", "b", "c d"]
    assert text_of(response, "//*[@class='referrers']//a") == "From her"

    data = as_shown(response)
    assert data["keep-letters:born"] == [rows(ada, "born")[0].uuid]
    data["keep-letters:keyword"].remove(rows(twin, "keyword")[1].uuid)
    data |= {"label": "other", "comment": "Typed"}
    refused = curator.post(
        address, data | {"keep-letters:born": [rows(each, "born")[0].uuid for each in (ada, twin)]}
    )
    assert "Born: At most 1 value" in text_of(refused, "//*[@role='alert']")
    again = as_shown(refused)
    assert (again["keep-letters:keyword"], again["label"]) == (data["keep-letters:keyword"], ["other"])

    assert text_of(curator.post(address, data, follow=True), "//h1") == "Ada L."
    assert texts(ada, "keyword") == ["a", "b", "d"]
    assert curator.post(address, data, follow=True).redirect_chain[-1][0] == record_url(cast, ada)
    assert "Ada L. Merged" in text_of(curator.get(url(cast, "bin/")), "//tbody")
    assert "now lead to: Ada L." in text_of(curator.get(url(cast, f"bin/{twin.uid}/")))


def test_warnings_and_refusals_come_before_the_button(cast, curator):
    draft, public = free(cast, "Person", "Ada"), free(cast, "Person", "Ada", state="published")
    assert "goes live at once" in text_of(curator.get(merge_url(cast, public, draft)))
    response = curator.get(merge_url(cast, draft, public))
    assert "will lead nowhere" in text_of(response)
    assert curator.post(merge_url(cast, draft, public), as_shown(response)).status_code == 400

    propose_change(cast.owner, public.uid, 3, Submission("Ada L."))
    assert "It is not carried over" in text_of(curator.get(merge_url(cast, draft, public)))

    claim_resource(cast.teammate, draft.uid)
    response = curator.get(merge_url(cast, public, draft))
    assert text_of(response, "//main//*[@role='alert']") == "“Ada”: teammate has claimed this record."
    assert dom(response).xpath("//main//button[@disabled]")


def test_the_old_address_leads_on_for_those_who_see_the_survivor(cast, curator, as_user):
    first, second, third = (free(cast, "Person", "Ada", state="published") for _ in range(3))
    draft, outsider, old = free(cast, "Person", "Secret"), as_user("outsider"), record_url(cast, first)
    merged(cast, second, first)
    merged(cast, third, second)
    assert outsider.get(old).url == record_url(cast, third)
    merged(cast, draft, third, allow_hidden=True)
    assert (curator.get(old).url, outsider.get(old).status_code) == (record_url(cast, draft), 410)
    claim_resource(cast.curator, draft.uid)
    delete_resource(cast.curator, draft.uid)
    assert curator.get(old).url == url(cast, f"bin/{first.uid}/")


def test_embedded_records_are_shown_whole_and_the_queries_are_fixed(curator):
    lab = Cast(lab_definition())

    def construct(*genes):
        inserts = [embedded(gene=gene, origin=lab.record("Organism", "Mouse").uid) for gene in genes]
        return free(lab, "Construct", "pX", insert=inserts)

    small, large = (merge_url(lab, construct("a"), construct(*genes)) for genes in ("b", "bcdef"))
    assert "Gene Added: b Origin Added: Mouse" in text_of(curator.get(small), "//*[@class='other']")
    assert queries(curator, small) == queries(curator, large)
