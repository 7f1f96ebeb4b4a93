"""A field's datatype decides whether its texts have a language."""

import pytest

from ontology.iris import RDF, RDFS, XSD
from sweet.resources.content import GivenValue
from sweet.resources.errors import InvalidError
from sweet.resources.models import Value
from tests.remodel import change_property
from tests.web.pages import Form, record_url, url

STRING, TAGGED = XSD + "string", RDF + "langString"


@pytest.fixture(autouse=True)
def signed_in(cast, client):
    client.force_login(cast.users["owner"])


def language_inputs(form):
    """For each, whether it can be seen without opening the value's details."""
    inputs = form.field("title").xpath(".//input[@list='languages']")
    return [not each.xpath("ancestor::*[@hidden]") for each in inputs]


def title():
    return Value.objects.get(property__name="title")


@pytest.mark.parametrize(
    ("datatype", "expected"),
    [("", [False]), (RDFS + "Literal", [False]), (STRING, []), (XSD + "token", []), (TAGGED, [True])],
)
def test_the_form_offers_hides_or_asks_for_the_language(client, cast, datatype, expected):
    change_property(cast, "title", datatype=datatype)
    assert language_inputs(Form.at(client, url(cast, "new/letters:Letter/"))) == expected


def test_a_missing_language_is_asked_for_and_the_text_is_kept(client, cast):
    change_property(cast, "title", datatype=TAGGED)
    form = Form.at(client, url(cast, "new/letters:Letter/")).fill("A", title="Brief").refused()
    assert form.errors("title") == ["This field takes a text with its language. Give one, such as en or de."]
    form.set("title", "de", part="language")
    assert (form.get("title"), form.post().status_code, title().language) == ("Brief", 302, "de")


def test_a_string_takes_no_language(cast):
    change_property(cast, "title", datatype=STRING)
    with pytest.raises(InvalidError, match="without a language"):
        cast.letter(title=GivenValue("Brief", language="de"))


def test_an_earlier_language_stays_until_it_is_removed_and_cannot_become_another(client, cast):
    record = cast.letter(title=GivenValue("Brief", language="de"))
    change_property(cast, "title", datatype=STRING)
    form = Form.at(client, record_url(cast, record, "edit/")).fill("Another label")
    assert (language_inputs(form), form.post().status_code, title().language) == ([True], 302, "de")

    form = Form.at(client, record_url(cast, record, "edit/"))
    form.set("title", "nl", part="language")
    form = form.refused()
    assert form.errors("title") == ["This field takes a text without a language. Remove the language."]
    form.set("title", "", part="language")
    assert (form.post().status_code, title().language) == (302, "")
