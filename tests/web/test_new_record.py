"""The form for a new record."""

import pytest

from ontology.iris import list_node_iri
from ontology.values import VALUE_TYPES
from sweet.resources.models import Resource
from sweet.resources.queries import read_record
from tests.web.pages import Form, dom, record_url, text_of, url


@pytest.fixture
def form(cast, owner):
    return Form.at(owner, url(cast, "new/letters:Letter/"))


def stored(cast):
    record = read_record(cast.owner, Resource.objects.latest("pk"))
    return {
        field.prop.definition.name: [VALUE_TYPES[v.type].canonical(v.data, record.context) for v in values]
        for field, values in record.values.items()
    }


def test_fields_follow_the_gui_order_and_mark_what_is_required(form):
    names = form.element.xpath(".//@data-property")
    assert names[:6] == [f"letters:{n}" for n in ("title", "text", "author", "keyword", "source", "sent")]
    assert form.element.xpath(".//*[@data-property][.//*[@class='required']]/@data-property") == [
        "letters:title"
    ]


def test_only_repeatable_fields_can_be_added_to(form):
    assert form.field("keyword").xpath(".//*[@data-action='add']")
    assert not form.field("title").xpath(".//*[@data-action='add']")


def test_widgets_obey_their_attributes(form):
    title = form.field("title").xpath(".//input[@type='text']")[0]
    pages = form.field("pages").xpath(".//*[@role='spinbutton']")[0]
    assert (title.get("maxlength"), title.get("size")) == ("80", "40")
    assert (pages.get("aria-valuemin"), pages.get("aria-valuemax")) == ("1", "500")
    assert form.field("summary").xpath(".//textarea/@rows")[0] == "4"
    assert [each.text for each in form.field("paper").xpath(".//option")] == ["Not set", "Laid", "Wove"]
    assert len(form.field("ink").xpath(".//input[@type='radio']")) == 3


def test_each_widget_gives_its_value(cast, form):
    ada = cast.person()
    response = form.fill(
        "To the printer",
        title="On ink",
        text="<p>Dear <i>Sir</i></p>",
        author=ada.uid,
        sent="4.10.1582 Julian",
        genre=list_node_iri("0A01", "genre", "love"),
        paper=list_node_iri("0A01", "paper", "wove"),
        ink=list_node_iri("0A01", "ink", "red"),
        summary="One\r\nTwo",
        pages="3",
        price="1,50",
        signed="false",
    ).post()

    assert response.url == record_url(cast, Resource.objects.get(label="To the printer"))
    assert stored(cast) == {
        "title": ["On ink"],
        "text": ["<text><p>Dear <em>Sir</em></p></text>"],
        "author": [ada.uid],
        "sent": ["JULIAN:1582-10-04 CE"],
        "genre": ["love"],
        "paper": ["wove"],
        "ink": ["red"],
        "summary": ["One\nTwo"],
        "pages": [3],
        "price": ["1.50"],
        "signed": [False],
    }


def test_inputs_that_nobody_touched_stay_empty(cast, form):
    form.fill("A", title="B", text="<p>&nbsp;</p>").post()
    assert stored(cast) == {"title": ["B"]}


def test_a_refused_form_keeps_all_input_and_puts_each_error_beside_it(cast, form):
    form.fill("", title="x" * 81, sent="03/04/1850", pages="many", text="<p>Keep <b>this</b></p>")
    form.set("author", "Somebody", part="typed")
    form.set("summary", "only a comment", part="comment")
    again = form.refused()

    assert not Resource.objects.exists()
    assert "at most 80" in again.errors("title")[0]
    assert "March" in again.errors("sent")[0]
    assert again.errors("pages")
    assert again.errors("author") == ["Choose a record from the list, or empty the box."]
    assert "This comment has no value" in again.errors("summary")[0]
    assert [again.get(name) for name in ("sent", "pages", "text")] == [
        "03/04/1850",
        "many",
        "<p>Keep <b>this</b></p>",
    ]
    assert again.get("author", part="typed") == "Somebody"
    assert again.get("summary", part="comment") == "only a comment"
    assert "6 things need your attention" in text_of(again.response)


def test_an_error_stands_beside_the_right_one_of_several_values(form):
    form.fill("A", title="B", source="")
    form.add("source", "https://example.org/")
    form.add("source", "not an address")
    again = form.refused()
    assert again.field("source").xpath(".//*[@aria-invalid]/@value") == ["not an address"]


def test_a_chosen_link_keeps_its_label_in_a_refused_form(cast, form):
    again = form.fill("A", author=cast.person("Ada").uid).refused()
    assert again.get("author", part="typed") == "Ada"


def test_a_typed_term_needs_no_choosing(cast, form):
    form.fill("A", title="B").set("genre", "invoice", part="typed")
    form.post()
    assert stored(cast)["genre"] == ["invoice"]


def test_missing_values_offer_to_save_as_incomplete(form):
    again = form.fill("Just a label").refused()
    assert again.element.xpath(".//button[@name='incomplete']")
    again.post(incomplete="1")
    assert Resource.objects.get().incomplete


def test_other_faults_do_not_offer_it(form):
    assert not form.fill("A", pages="0").refused().element.xpath(".//button[@name='incomplete']")


def test_a_double_click_makes_one_record(form):
    form.fill("A", title="B")
    assert form.post().url == form.post().url
    assert Resource.objects.count() == 1


def test_the_same_form_with_other_content_makes_another(form):
    form.fill("A", title="B").post()
    form.fill("A", title="C").post()
    assert Resource.objects.count() == 2


def test_save_and_add_another_leads_to_an_empty_form(cast, form):
    assert form.fill("A", title="B").post(another="1").url == url(cast, "new/letters:Letter/")


def test_400_values_of_one_property(cast, form):
    form.fill("A", title="B")
    for number in range(400):
        form.add("keyword", f"word {number}")
        for part in ("comment", "language", "type"):
            form.set("keyword", "", -1, part)
    form.post()
    assert stored(cast)["keyword"] == [f"word {number}" for number in range(400)]


def test_pasted_control_characters_and_loose_accents_are_cleaned(cast, form):
    form.fill("A\x00B", title="Zoe\u0308", summary="one\x0btwo\x00").post()
    assert Resource.objects.get().label == "AB"
    assert stored(cast) == {"title": ["Zoë"], "summary": ["one\ntwo"]}


def test_an_abstract_type_offers_its_subtypes(cast, owner):
    response = owner.get(url(cast, "new/letters:Agent/"))
    assert dom(response).xpath("//main//*[@class='tiles']//a/text()") == ["Archive", "Person"]


def test_a_reader_gets_no_form(cast, as_user):
    response = as_user("reader").get(url(cast, "new/letters:Letter/"))
    assert response.status_code == 403
    assert "does not allow you to create" in text_of(response)


def test_an_expired_login_leaves_the_page_alone(form):
    form.client.logout()
    assert form.fill("A", title="B").post(headers={"HX-Request": "true"}).status_code == 401


def test_the_address_can_fill_a_field(cast, owner):
    ada = cast.person("Ada")
    form = Form.at(owner, url(cast, f"new/letters:Letter/?letters:author={ada.uid}"))
    assert (form.get("author"), form.get("author", part="typed")) == (ada.uid, "Ada")


def test_reading_stops_after_a_hundred_faults_but_all_input_is_kept(form):
    form.fill("A", title="B")
    for number in range(120):
        form.add("source", f"no address {number}")
    again = form.refused()
    assert len(again.errors("source")) == 100
    assert again.get("source", -1) == "no address 119"
