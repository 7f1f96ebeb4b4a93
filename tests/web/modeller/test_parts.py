"""The pages of classes, properties and ontologies: who gets in, and two admins at once."""

import re
from dataclasses import replace

import pytest

from ontology.iris import KB, RDF, XSD
from sweet.web.modeller.urls import urlpatterns
from tests.cast import Cast
from tests.model import Builder, letters_definition
from tests.remodel import change_property
from tests.web.modeller.pages import Settings, alert, field_of, schema_of
from tests.web.pages import dom, text_of, url

iri = Builder("0A01").iri
PERSON = "classes/letters:Person/settings/"


def test_only_admins_get_in(as_user, cast):
    known = {
        "class_key": "letters:Letter",
        "property_key": "letters:title",
        "name": "letters",
        "kind": "lists",
    }
    addresses = [
        url(cast, "model/" + re.sub(r"<\w+:(\w+)>", lambda m: known[m[1]], str(each.pattern)))
        for each in urlpatterns
    ]
    curator, admin = as_user("curator"), as_user("admin")
    for address in addresses:
        assert {curator.get(address).status_code, curator.post(address).status_code} - {405} == {403}, address
        assert admin.get(address).status_code in (200, 405), address


def test_an_empty_project_leads_to_a_class_and_on_to_a_record(admin):
    empty = Cast(replace(letters_definition("0A02"), ontologies=(), classes=(), properties=(), lists=()))
    for rest in ("", "new/", "model/", "model/diagram/"):
        links = dom(admin.get(url(empty, rest))).xpath("//a[contains(., 'Add the first class')]/@href")
        assert links == [url(empty, "model/new-class/")], rest
    page = admin.get(Settings.at(admin, empty, "new-class/").save(labels="Coin"))
    (onwards,) = dom(page).xpath("//a[contains(., 'Enter a record')]/@href")
    assert text_of(admin.get(onwards), "//h1").endswith("Coin")
    assert [each.label for each in schema_of(empty).primary_classes()] == ["Coin"]


def test_a_class_takes_own_built_in_and_external_parents_and_its_flags(admin, cast):
    flags = dict.fromkeys(("provider", "abstract", "restricted", "limited_view", "embedded"), "on")
    parents = [iri("Agent"), KB + "AudioRepresentation"]
    form = Settings.at(admin, cast, "new-class/")
    form.save(labels="Choir", parents=parents, parents_typed="foaf:Group", primary=False, **flags)
    choir = schema_of(cast).classes["letters:Choir"].definition
    assert choir.parents == (*parents, "http://xmlns.com/foaf/0.1/Group")
    assert [getattr(choir, name) for name in (*flags, "primary")] == [True] * 5 + [False]


def test_a_parent_that_was_not_chosen_is_asked_about(admin, cast):
    again = Settings.at(admin, cast, "new-class/").refused(labels="Note", parents_typed="Leter")
    assert 'Did you mean "Letter"?' in alert(again.response)
    assert again.data["parents-typed"] == ["Leter"]


def test_a_renamed_class_keeps_its_records(admin, cast):
    ada = cast.person()
    then = Settings.at(admin, cast, PERSON).save(name="Human", labels="Human being")
    assert 'Renamed the class "Person" to "Human being".' in text_of(admin.get(then))
    assert schema_of(cast).classes_by_id[ada.resource_class_id].iri == iri("Human")


def test_what_the_checks_refuse_is_told_by_label(admin, cast):
    form = Settings.at(admin, cast, "properties/letters:born/")
    again = form.refused(parents=[iri("title")], comments="Kept")
    assert '"Born" holds' in alert(again.response)
    assert "letters:" not in alert(again.response)
    assert (again.data["comments"], again.data["parents"]) == (["Kept"], [iri("title")])


def test_a_stale_form_keeps_mine_shows_theirs_and_undoes_nothing(admin, cast):
    mine, theirs = Settings.at(admin, cast, PERSON), Settings.at(admin, cast, PERSON)
    theirs.save(labels="Individual", comments="Theirs", restricted="on")
    again = mine.refused(409, labels="Human", provider="on")
    assert "Label: Individual" in alert(again.response)
    assert "Description" not in alert(again.response)
    assert "make your change again" not in alert(again.response)
    assert schema_of(cast).classes["letters:Person"].label == "Individual"
    again.save()
    person = schema_of(cast).classes["letters:Person"]
    assert (person.label, person.comment) == ("Human", "Theirs")
    assert (person.definition.provider, person.definition.restricted) == (True, True)


def test_admins_at_different_parts_do_not_hinder_each_other(admin, cast):
    mine = Settings.at(admin, cast, "classes/letters:Letter/fields/letters:title/")
    Settings.at(admin, cast, "properties/letters:title/").save(comments="Theirs")
    Settings.at(admin, cast, PERSON).save(labels="Human")
    mine.save(amount="several")
    title = field_of(cast, "Letter", "title")
    assert (title.max, title.prop.comment) == (None, "Theirs")


def test_input_for_a_deleted_class_is_handed_back(admin, cast):
    mine = Settings.at(admin, cast, "classes/letters:Person/new-field/")
    Settings.at(admin, cast, "classes/letters:Person/delete/").save()
    assert not {"letters:Person", "letters:born"} & {*schema_of(cast).classes, *schema_of(cast).properties}
    answer = mine.post(labels="Died", comments="A long explanation")
    assert answer.status_code == 409
    assert "A long explanation" in text_of(answer)


def test_a_property_is_made_found_and_deleted(admin, cast):
    def listed(**query):
        return dom(admin.get(url(cast, "model/properties/"), query)).xpath("//tbody/tr/th/a/text()")

    form = Settings.at(admin, cast, "new-property/")
    link = {"type": "link", "range_classes": [iri("Archive")], "private": "on", "provider_link": "on"}
    form.save(labels="Employer", parents_typed="dcterms:relation", subject=[iri("Person")], **link)
    prop = schema_of(cast).properties["letters:employer"].definition
    assert prop.parents == (KB + "hasLinkTo", "http://purl.org/dc/terms/relation")
    assert (prop.private, prop.provider_link, prop.subject) == (True, True, iri("Person"))
    assert listed(unused="1") == listed(q="EMPL") == ["Employer"]
    uses = dom(admin.get(url(cast, "model/properties/letters:keyword/"))).xpath("//*[@id='uses']//a/text()")
    assert uses == ["Agent", "Letter"]
    Settings.at(admin, cast, "properties/letters:employer/delete/").save()
    assert listed(q="empl") == []


def test_imported_rules_stay_until_they_are_unticked(admin):
    model = letters_definition("0A02")
    ruled = replace(model.properties[0], constraints={"pattern": "^[A-Z]"})
    other = Cast(replace(model, properties=(ruled, *model.properties[1:])))
    form = Settings.at(admin, other, "properties/letters:title/")
    assert "Pattern: ^[A-Z]" in text_of(form.response)
    form.save(labels="Heading")
    assert schema_of(other).properties["letters:title"].definition.constraints == {"pattern": "^[A-Z]"}
    Settings.at(admin, other, "properties/letters:title/").save(keep_rules=False)
    assert schema_of(other).properties["letters:title"].definition.constraints == {}


@pytest.mark.parametrize(
    ("datatype", "said"),
    [(XSD + "string", "Without a language, as xsd:string"), (RDF + "langString", "With a language")],
)
def test_a_rule_about_languages_is_shown_and_can_be_dropped(admin, cast, datatype, said):
    change_property(cast, "title", datatype=datatype)
    form = Settings.at(admin, cast, "properties/letters:title/")
    assert said in text_of(form.response)
    form.save(labels="Heading")
    assert schema_of(cast).properties["letters:title"].definition.datatype == datatype
    Settings.at(admin, cast, "properties/letters:title/").save(keep_rules=False)
    assert schema_of(cast).properties["letters:title"].definition.datatype == ""


def test_ontologies_are_added_renamed_and_deleted_when_empty(admin, cast):
    Settings.at(admin, cast, "new-ontology/").save(labels="People")
    Settings.at(admin, cast, "ontologies/letters/").save(name="mail")
    assert "mail:Letter" in schema_of(cast).classes
    assert "still holds" in alert(Settings.at(admin, cast, "ontologies/mail/").refused(delete="1").response)
    Settings.at(admin, cast, "ontologies/people/").save(delete="1")
    assert [each.name for each in schema_of(cast).definition.ontologies] == ["mail"]


@pytest.mark.parametrize("name", ["labels", "comments"])
def test_texts_are_cleaned_and_limited(admin, cast, name):
    assert "the limit is 20000" in alert(Settings.at(admin, cast, PERSON).post(**{name: "x" * 20_001}))
    twice = {name: ["One", "Two"], f"{name}_language": ["en", "en"]}
    assert Settings.at(admin, cast, PERSON).refused(**twice).data[name] == ["One", "Two"]
    Settings.at(admin, cast, PERSON).save(**{name: "Mu\u0308l\x00ler"})
    assert getattr(schema_of(cast).classes["letters:Person"].definition, name) == {"en": "Müller"}
