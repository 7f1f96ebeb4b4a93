"""A class with many fields gives a short form, and the others can be added."""

import pytest

from sweet.resources.errors import InvalidError
from sweet.resources.models import Resource, Value
from tests.cast import Cast
from tests.remodel import change_property
from tests.web.pages import Form, dom, record_url, url
from tests.wide import wide_definition


@pytest.fixture
def cast(db, client):
    cast = Cast(wide_definition())
    client.force_login(cast.users["owner"])
    return cast


def shown(form):
    return [key.removeprefix("letters:") for key in form.element.xpath(".//*[@data-property]/@data-property")]


def found(client, cast, route, **query):
    answer = client.get(url(cast, f"lookup/{route}/"), {"class": "letters:Sample", **query})
    return [each["label"] for each in answer.json()["results"]]


def test_a_new_form_shows_the_ordered_and_the_required_with_groups_together(client, cast):
    form = Form.at(client, url(cast, "new/letters:Sample/"))
    assert shown(form) == ["trait0", "code", "author", "trait1"]
    assert form.element.xpath("string(.//section[@class='field-group']/h2)") == "Looks"
    assert form.element.xpath(".//input[@id='add-field']/@placeholder") == ["Search 38 more fields"]


def test_a_class_with_few_fields_shows_them_all(client, cast):
    form = Form.at(client, url(cast, "new/letters:Letter/"))
    assert len(shown(form)) == 20
    assert not form.element.xpath(".//input[@id='add-field']")


def test_filled_fields_show_even_if_hidden_and_an_untouched_save_changes_nothing(client, cast):
    record = cast.record("Sample", "A", trait1="x", trait2="old", trait30="y")
    form = Form.at(client, record_url(cast, record, "edit/"))
    assert shown(form)[3:] == ["trait1", "trait2", "trait30"]
    assert form.post().status_code == 302
    assert Resource.objects.get(pk=record.pk).version == record.version


def test_the_search_leaves_out_hidden_fields(client, cast):
    assert found(client, cast, "fields", q="trait2") == [f"Trait{number}" for number in range(20, 30)]
    assert {"Trait0", "Trait1", "Trait2"}.isdisjoint(found(client, cast, "fields"))


def test_an_added_field_stays_after_a_refusal_and_is_saved(client, cast):
    form = Form.at(client, url(cast, "new/letters:Sample/")).fill("A")
    added = client.get(url(cast, "lookup/field/"), {"class": "letters:Sample", "property": "letters:trait9"})
    for control in dom(added).xpath("//input[@name][@type!='checkbox']"):
        form.data.setdefault(control.name, []).append(control.value or "")
    form.data[dom(added).xpath("//label/@for")[0]] = ["kept"]
    again = form.refused()
    assert again.get("trait9") == "kept"
    assert again.fill(trait1="needed").post().status_code == 302
    assert {each.data["text"] for each in Value.objects.all()} == {"kept", "needed"}


def test_a_variant_decides_what_pickers_offer_and_what_is_accepted(client, cast):
    archive = cast.record("Archive", "Archive")
    cast.person("Ada")
    form = Form.at(client, url(cast, "new/letters:Sample/"))
    assert form.field("author").xpath("string(.//label)") == "Finder"
    offered = client.get(form.field("author").xpath(".//@data-url")[0]).json()["results"]
    assert [each["label"] for each in offered] == ["Ada"]
    assert found(client, cast, "terms", property="letters:paper") == ["Black", "Red"]
    with pytest.raises(InvalidError):
        cast.record("Sample", "A", trait1="x", author=archive.uid)
    cast.letter(author=archive.uid)


def test_a_broken_constraint_stands_beside_its_field(client, cast):
    form = Form.at(client, url(cast, "new/letters:Sample/")).fill("A", trait1="x", code="ab 1")
    assert "^[A-Z]{2} " in form.refused().errors("code")[0]
    assert form.fill(code="AB 1").post().status_code == 302


def test_a_field_that_changed_its_type_under_an_open_form_asks_once(client, cast):
    form = Form.at(client, url(cast, "new/letters:Letter/")).fill("A", title="t", text="<p>Dear Sir</p>")
    change_property(cast, "text", value_type="text", gui_element="Textarea")
    again = form.refused()
    assert "another type" in again.errors("text")[0]
    assert again.get("text") == "<p>Dear Sir</p>"
    assert again.fill(text="Dear Sir").post().status_code == 302
