"""The form for a stored record."""

from dataclasses import replace

import pytest
from django.db import connection
from django.db.models import F
from django.test.utils import CaptureQueriesContext

from ontology.models import Cardinality, Project
from sweet.resources.content import GivenValue
from sweet.resources.models import Resource, Value
from sweet.resources.operations import claim_resource, delete_resource, share_resource
from tests.cast import Cast
from tests.model import letters_definition
from tests.web.pages import Form, record_url, text_of


def edit(client, cast, resource):
    return Form.at(client, record_url(cast, resource, "edit/"))


def values(resource, name):
    return list(resource.values.filter(property__name=name).order_by("position"))


def texts(resource, name):
    return [value.data["text"] for value in values(resource, name)]


def test_saving_untouched_changes_nothing(cast, owner):
    gone = cast.person("Gone")
    letter = cast.letter(
        text='<text documentType="x">\n a  <cite id="a">t</cite><footnote content="A &amp;amp; B"/></text>',
        author=[cast.person().uid, gone.uid],
        keyword=[GivenValue("  spaced ", language="de", comment="one\ntwo", private=True), "b"],
        source="urn:x:y",
        sent="JULIAN:44-03-15 BC:14 AD",
        genre="love",
        paper="laid",
        ink="red",
        summary="\nfirst\n\nlast\n",
        pages=7,
        price="1.50",
        signed=False,
        received="2020-01-02T03:04:05.5+01:00",
        passage="1.5:3",
        seal="#ABC",
        place={"id": "2661604", "name": "Basel"},
    )
    delete_resource(cast.owner, gone.uid)
    Value.objects.filter(property__name="title").update(data={"text": "imported\n" + "x" * 100})
    before = list(letter.values.order_by("pk").values())

    assert edit(owner, cast, letter).post().status_code == 302
    assert list(letter.values.order_by("pk").values()) == before
    assert letter.revisions.count() == 1


def test_editing_one_of_three_languages_leaves_the_others(cast, owner):
    letter = cast.letter(
        keyword=[GivenValue(t, language=c) for t, c in [("ink", "en"), ("Tinte", "de"), ("encre", "fr")]]
    )
    uuids = [value.uuid for value in values(letter, "keyword")]
    form = edit(owner, cast, letter)
    form.set("keyword", "Tusche", 1)
    form.post()
    assert [(v.data["text"], v.language, v.uuid, v.version) for v in values(letter, "keyword")] == [
        ("ink", "en", uuids[0], 1),
        ("Tusche", "de", uuids[1], 2),
        ("encre", "fr", uuids[2], 1),
    ]


def test_replacing_the_first_of_three_keeps_the_order(cast, owner):
    letter = cast.letter(keyword=["a", "b", "c"])
    form = edit(owner, cast, letter)
    form.keys("keyword").pop(0)
    form.keys("keyword").reverse()
    form.add("keyword", "new", 0)
    form.post()
    assert texts(letter, "keyword") == ["new", "c", "b"]


def test_the_only_value_can_be_removed_or_emptied(cast, owner):
    letter = cast.letter(keyword="a", summary="b")
    form = edit(owner, cast, letter).fill(summary="")
    form.keys("keyword").clear()
    form.post()
    assert not values(letter, "keyword")
    assert not values(letter, "summary")


@pytest.mark.parametrize(("posted", "expected"), [("true", [True]), ("false", [False]), ("", [])])
def test_an_optional_boolean_has_three_states(cast, owner, posted, expected):
    letter = cast.letter(signed=posted != "true")
    edit(owner, cast, letter).fill(signed=posted).post()
    assert [next(iter(value.data.values())) for value in values(letter, "signed")] == expected


def test_the_only_checkbox_can_be_unticked(db, client):
    definition = letters_definition()
    letter_class, *others = definition.classes
    required = tuple(
        replace(c, min=1) if c.property.endswith("#signed") else c for c in letter_class.cardinalities
    )
    cast = Cast(replace(definition, classes=(replace(letter_class, cardinalities=required), *others)))
    client.force_login(cast.users["owner"], "sweet.accounts.backends.NameOrEmailBackend")
    letter = cast.letter(signed=True)

    form = edit(client, cast, letter)
    assert form.field("signed").xpath(".//input[@type='checkbox'][@value='true'][@checked]")
    form.data[form.input("signed")].remove("true")
    form.post()
    assert list(values(letter, "signed")[0].data.values()) == [False]


def test_comment_language_and_privacy_can_be_set_and_cleared(cast, owner):
    letter = cast.letter()
    form = edit(owner, cast, letter)
    for part, value in {"comment": "guessed", "language": "LA", "private": "on"}.items():
        form.set("title", value, part=part)
    form.post()
    assert [(v.comment, v.language, v.private) for v in values(letter, "title")] == [("guessed", "la", True)]

    form = edit(owner, cast, letter)
    del form.data[form.input("title", part="private")]
    form.post()
    assert [(v.comment, v.private) for v in values(letter, "title")] == [("guessed", False)]


def test_a_field_added_while_the_form_is_open(cast, owner):
    letter = cast.letter()
    form = edit(owner, cast, letter)
    schema = cast.owner.schema
    Cardinality.objects.create(
        resource_class_id=schema.classes["letters:Letter"].id,
        property_id=schema.properties["letters:born"].id,
    )
    Project.objects.update(model_version=F("model_version") + 1)

    assert form.fill(title="Changed").post().status_code == 302
    edit(owner, cast, letter).fill(born="1850").post()
    assert texts(letter, "title") == ["Changed"]
    assert len(values(letter, "born")) == 1


def test_a_lost_claim_keeps_the_input_and_can_be_taken_back(cast, owner):
    letter = cast.letter()
    form = edit(owner, cast, letter).fill(title="Mine")
    share_resource(cast.admin, letter.uid)

    again = form.refused(409)
    assert again.element.xpath(".//button[@name='claim']")
    again.post(claim="1")
    assert texts(letter, "title") == ["Mine"]


def test_a_claim_that_another_took_keeps_the_input(cast, owner):
    letter = cast.letter()
    form = edit(owner, cast, letter).fill(title="Mine")
    share_resource(cast.admin, letter.uid)
    claim_resource(cast.teammate, letter.uid)

    again = form.refused(409, claim="1")
    assert "teammate has claimed this record" in text_of(again.response)
    assert again.get("title") == "Mine"
    assert texts(letter, "title") == ["A title"]


def test_only_the_owner_gets_the_form(cast, as_user):
    response = as_user("teammate").get(record_url(cast, cast.letter(), "edit/"), follow=True)
    assert "owner has claimed this record" in text_of(response, "//*[@role='alert']")


def test_the_number_of_queries_does_not_grow_with_the_record(cast, owner):
    small = cast.letter(author=cast.person().uid)
    large = cast.letter(
        author=[cast.person(f"P{n}").uid for n in range(12)], keyword=list("abcdef"), genre="love"
    )
    counts = []
    for letter in (small, large):
        with CaptureQueriesContext(connection) as queries:
            edit(owner, cast, letter)
        counts.append(len(queries))
    assert counts[0] == counts[1] <= 10


@pytest.mark.parametrize("wanted", ["/projects/0A01/records/?state=draft", "//elsewhere.example/"])
def test_saving_leads_back_to_a_page_of_the_project_only(cast, owner, wanted):
    letter = cast.letter()
    form = Form(owner, owner.get(record_url(cast, letter, "edit/"), {"next": wanted}))
    assert form.post().url == (wanted if "0A01" in wanted else record_url(cast, letter))


def test_a_proposal_is_typed_into_the_usual_form_and_can_be_amended(cast, owner):
    letter = cast.letter(state="published")
    address = record_url(cast, letter, "propose/")
    Form.at(owner, address).fill(title="Proposed").post(comment="A misprint")
    again = Form.at(owner, address)
    assert (again.get("title"), again.data["comment"]) == ("Proposed", ["A misprint"])
    again.fill(summary="More").post()
    assert (texts(letter, "title"), letter.proposals.count()) == (["A title"], 1)


def test_a_curators_edit_goes_live_unless_it_is_kept_as_a_proposal(cast, as_user):
    letter = cast.letter(state="published")
    claim_resource(cast.curator, letter.uid)
    form = edit(as_user("curator"), cast, letter).fill(title="Better")
    assert "goes live at once" in text_of(form.response)
    assert form.button("propose")
    form.post(propose="1")
    assert (texts(letter, "title"), letter.proposals.count()) == (["A title"], 1)
    form.post()
    assert texts(letter, "title") == ["Better"]


def test_a_second_tab_is_warned_before_it_replaces_a_proposal(cast, owner):
    letter = cast.letter(state="published")
    first, second = (Form.at(owner, record_url(cast, letter, "propose/")) for _ in range(2))
    first.fill(title="First").post()
    warned = second.fill(title="Second").refused(409)
    assert "already proposed other changes" in text_of(warned.response)
    assert warned.post().status_code == 302


@pytest.mark.parametrize("rest", ["edit/", "propose/"])
def test_the_form_that_an_outsider_posts_to_shows_nothing_hidden(cast, as_user, rest):
    letter = cast.letter(state="published", contact="marker", author=cast.person("marker").uid)
    Resource.objects.update(note="marker", curator_note="marker")
    response = as_user("outsider").post(record_url(cast, letter, rest), {"version": 1})
    assert response.status_code == 403
    assert "marker" not in response.content.decode()
