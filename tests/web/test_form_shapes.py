"""Changing the type, copies, stubs, several ranges, embedded records and providers in the form."""

import pytest

from sweet.resources.content import GivenValue
from sweet.resources.models import Resource
from sweet.resources.queries import read_record
from sweet.resources.stored import load
from tests.cast import Cast
from tests.lab import embedded, lab_definition
from tests.web.pages import Form, dom, record_url, text_of, url


@pytest.fixture
def cast(db):
    return Cast(lab_definition())


def retyped(form, class_name):
    return Form.at(form.client, form.post(**{"class": f"letters:{class_name}", "reshape": "1"}).url)


def ask(client, cast, what, **query):
    return client.get(url(cast, f"lookup/{what}/"), query)


def add_from_server(form, cast, name, class_name, holder="Construct"):
    """As the page's script does. Gives the prefix of the new entry's inputs."""
    query = {"class": f"letters:{holder}", "property": f"letters:{name}"}
    key = f"c{cast.owner.schema.classes[f'letters:{class_name}'].id}"
    for each in dom(ask(form.client, cast, "entry", range=key, **query)).xpath("//input[@name]"):
        if each.type != "checkbox":
            form.data.setdefault(each.name, []).append(each.get("value", ""))
    return f"{form.prefix(name)}-{form.keys(name)[-1]}"


def work_for(client, cast, provider):
    session = client.session
    session[f"provider-{cast.project.uid}"] = provider.uid
    session.save()


def test_changing_the_type_and_back_loses_nothing(cast, owner):
    form = Form.at(owner, url(cast, "new/letters:Instrument/")).fill("Scale", about="Small", bought="18xx")
    protocol = retyped(form, "Protocol")
    assert protocol.element.xpath(".//*[@class='leftovers']//@data-property") == ["letters:bought"]
    assert protocol.field("topic") is not None

    back = retyped(protocol, "Instrument")
    assert (back.data["label"], back.get("about"), back.get("bought")) == (["Scale"], "Small", "18xx")
    assert not back.element.xpath(".//*[@class='leftovers']")


def test_saving_under_another_type_keeps_the_rest_as_stray_values(cast, owner):
    scale = cast.record("Instrument", "Scale", serial=["1", "2"])
    address = record_url(cast, scale, "edit/")
    retyped(Form.at(owner, address).fill(bought="1990"), "Protocol").post()
    scale.refresh_from_db()
    record = read_record(cast.owner, scale)
    assert (record.resource_class.label, len(record.strays)) == ("Protocol", 3)

    back = retyped(Form.at(owner, address), "Instrument")
    assert [back.get("serial", 0), back.get("serial", 1), back.get("bought")] == ["1", "2", "1990"]


def test_types_are_searched(cast, owner):
    results = ask(owner, cast, "types", q="micro").json()["results"]
    assert [(each["label"], each["kind"]) for each in results] == [("Microscope", "Instrument")]
    assert not ask(owner, cast, "types", q="insert").json()["results"]


def test_a_copy_has_everything_but_the_label(cast, owner, as_user):
    about = GivenValue("Secret", private=True, comment="c")
    original = cast.record("Construct", "pA", about=about, insert=embedded("One", gene="x"), restricted=True)
    form = Form.at(as_user("teammate"), record_url(cast, original, "duplicate/"))
    assert form.data["label"] == [""]
    form.fill("pB").post()

    first, second = (load(cast.owner.schema, Resource.objects.get(label=n)).content for n in ("pA", "pB"))
    assert (second.restricted, second.values[0].private, second.values[0].comment) == (True, True, "c")
    assert second.values[1].inner.values[0].data == first.values[1].inner.values[0].data
    assert second.values[1].target_id != first.values[1].target_id


def test_an_untouched_form_with_embedded_records_changes_nothing(cast, owner):
    construct = cast.record("Construct", "pA", insert=[embedded(gene="x", tag=embedded("His", size=6))])
    assert Form.at(owner, record_url(cast, construct, "edit/")).post().status_code == 302
    assert construct.revisions.count() == 1


def test_an_embedded_record_is_added_refused_in_place_and_removed(cast, owner):
    form = Form.at(owner, url(cast, "new/letters:Construct/")).fill("pA")
    inner = add_from_server(form, cast, "insert", "Insert")
    form.data[f"{inner}-label"] = ["Reporter"]
    again = form.refused()
    assert again.errors("gene") == ["A value is required."]
    assert "Insert › Gene" in text_of(again.response)

    page = owner.get(again.fill(gene="GFP").post().url)
    assert text_of(page, "//*[@class='embedded']") == "Reporter Insert Gene GFP"
    edit = Form.at(owner, record_url(cast, Resource.objects.get(label="pA"), "edit/"))
    edit.keys("insert").clear()
    edit.post()
    assert Resource.objects.get(label="Reporter").deleted_at


def test_several_ranges_first_ask_which(cast, owner):
    topic = Form.at(owner, url(cast, "new/letters:Protocol/")).field("topic")
    assert topic.xpath(".//select/option/text()") == ["Choose a kind…", "Organism", "Disease"]
    assert not topic.xpath(".//*[@role='combobox']")

    protocol = cast.record("Protocol", "P", topic=["malaria", cast.record("Organism", "Fly").uid])
    form = Form.at(owner, record_url(cast, protocol, "edit/"))
    assert form.field("topic").xpath(".//option[@selected]/text()") == ["Disease", "Organism"]
    form.post()
    assert protocol.revisions.count() == 1


def test_the_chosen_range_narrows_the_search_and_the_stub(cast, owner):
    cast.person("Zeiss, Carl")
    cast.record("Lab", "Zeiss works")
    key = f"c{cast.owner.schema.classes['letters:Person'].id}"
    answer = ask(owner, cast, "records", property="letters:maker", range=key, q="zeiss").json()
    assert [each["label"] for each in answer["results"]] == ["Zeiss, Carl"]
    assert [each["stub"] for each in answer["actions"]] == ["letters:Person"]


def test_a_stub_survives_a_refusal_and_is_made_with_the_record(cast, owner):
    form = Form.at(owner, url(cast, "new/letters:Instrument/")).fill("")
    maker = add_from_server(form, cast, "maker", "Person", "Instrument")
    form.data |= {f"{maker}-typed": ["Ada"], f"{maker}-stub": ["letters:Person"]}
    again = form.refused()
    assert not Resource.objects.exists()
    again.fill("Scale").post()
    assert list(Resource.objects.order_by("pk").values_list("label", "stub")) == [
        ("Ada", True),
        ("Scale", False),
    ]


def test_new_records_and_pickers_follow_the_provider(cast, owner):
    ours, theirs = cast.record("Lab", "Ours"), cast.record("Lab", "Theirs")
    cast.record("Organism", "Fly A", lab=ours.uid)
    cast.record("Organism", "Fly B", lab=theirs.uid)
    work_for(owner, cast, ours)
    assert Form.at(owner, url(cast, "new/letters:Protocol/")).get("lab") == ours.uid

    def labels(**query):
        answer = ask(owner, cast, "records", property="letters:origin", **query).json()
        return [each["label"] for each in answer["results"]], any(
            "widens" in each for each in answer["actions"]
        )

    assert labels(q="fly") == (["Fly A"], True)
    assert labels(q="fly", all="1") == (["Fly A", "Fly B"], False)
    assert labels(q="fly b") == (["Fly B"], False)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("Anna Muller", ["Müller, Anna"]),
        ("Anna Mueller", ["Müller, Anna"]),
        ("müller", ["Müller, Anna"]),
        ("Anna Schmidt", []),
        ("", []),
    ],
)
def test_typing_a_label_shows_likely_duplicates(cast, owner, typed, expected):
    cast.person("Müller, Anna")
    cast.record("Lab", "Anna Müller")
    response = ask(owner, cast, "duplicates", label=typed, **{"class": "letters:Person"})
    assert (dom(response).xpath("//a/text()") if response.content.strip() else []) == expected


def test_an_editor_writes_the_note_and_a_curator_theirs(cast, owner, as_user):
    form = Form.at(owner, url(cast, "new/letters:Person/")).fill("Ada")
    form.post(note="Ask her", curator_note="Forged", restricted="false")
    assert Resource.objects.values_list("note", "curator_note").get() == ("Ask her", "")

    form = Form.at(as_user("curator"), url(cast, "new/letters:Person/")).fill("Bea")
    form.post(curator_note="Checked", restricted=["false", "true"])
    assert Resource.objects.values_list("curator_note", "restricted").get(label="Bea") == ("Checked", True)
