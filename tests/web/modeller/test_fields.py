"""A class's page, the settings of a field, and the preview."""

import pytest

from ontology.iris import KB
from sweet.resources.models import Autosave
from tests.model import Builder
from tests.web.modeller.pages import Settings, alert, field_of, previewed, schema_of
from tests.web.pages import dom, text_of, url

iri = Builder("0A01").iri
PERSON, LETTER, POSTCARD = (f"classes/letters:{name}/" for name in ("Person", "Letter", "Postcard"))


def test_a_new_field_has_its_limits_widget_and_attributes(admin, cast):
    form = Settings.at(admin, cast, PERSON + "new-field/")
    then = form.save(
        labels=["Children", "Kinder"],
        labels_language=["en", "de"],
        type="integer",
        widget="Slider",
        Slider_min="0",
        Slider_max="12",
        SimpleText_size="5",
        required="on",
        amount="several",
        least="2",
        most="3",
        another="1",
    )
    field = field_of(cast, "Person", "children")
    assert (field.min, field.max, field.prop.definition.labels) == (2, 3, {"en": "Children", "de": "Kinder"})
    assert field.prop.definition.gui_element == "Slider"
    assert field.prop.definition.gui_attributes == {"min": "0", "max": "12"}
    assert then == form.path


def test_a_term_field_can_bring_its_list(admin, cast):
    form = Settings.at(admin, cast, PERSON + "new-field/")
    form.save(labels="Trade", type="list", new_terms=" Craft\r\n   Printer\r\n Clergy")
    (root,) = field_of(cast, "Person", "trade").prop.definition.range_lists
    terms = schema_of(cast).lists.by_iri[root]
    assert [each.path for each in terms.terms.values()] == ["Craft", "Craft › Printer", "Clergy"]
    assert terms.label == "Trade"


def test_a_field_can_take_several_classes_and_lists(admin, cast):
    form = Settings.at(admin, cast, PERSON + "new-field/")
    typed = {"range_classes-typed": "archive", "range_lists-typed": "Genre"}
    form.data |= typed
    form.save(labels="Known for", type="link+list", range_classes=[iri("Letter")])
    prop = field_of(cast, "Person", "knownFor").prop.definition
    assert prop.range_classes == (iri("Letter"), iri("Archive"))
    assert [schema_of(cast).lists.by_iri[each].label for each in prop.range_lists] == ["Genre"]


def test_an_existing_property_is_found_and_added(admin, cast):
    def found(query):
        answer = admin.get(url(cast, "model/lookup/properties/"), {"q": query, "without": "letters:Person"})
        return [each["key"] for each in answer.json()["results"]]

    assert (found("summ"), found("born"), found("region of")) == (["letters:summary"], [], [])
    Settings.at(admin, cast, PERSON + "fields/letters:summary/").save(required="on")
    assert field_of(cast, "Person", "summary").required
    assert not field_of(cast, "Letter", "summary").required
    assert found("summ") == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"type": "integer", "widget": "Slider", "Slider_min": "1"}, 'needs "Highest number"'),
        ({"SimpleText_maxlength": "many"}, '"Most characters" must be a whole number'),
        ({"amount": "several", "most": "-1"}, '"-1" is not a whole number'),
        ({"amount": "several", "required": "on", "least": "3", "most": "2"}, "At least 3"),
        ({"type": "list"}, "Choose a list"),
        ({"type": "link", "range_classes": ["http://example.org/Other"]}, "no longer in the project"),
        ({"labels_language": "English!"}, "not a language code"),
        ({"name": "born"}, '"Born" already has'),
    ],
)
def test_a_refused_field_keeps_what_was_typed(admin, cast, changes, words):
    again = Settings.at(admin, cast, PERSON + "new-field/").refused(
        labels="<b>Age", comments="Two\r\nlines", **changes
    )
    assert words in alert(again.response)
    assert (again.data["labels"], again.data["comments"]) == (["<b>Age"], ["Two\nlines"])
    assert len(schema_of(cast).classes["letters:Person"].fields) == 2


def test_the_preview_follows_settings_that_are_only_tried(admin, cast):
    form, version = Settings.at(admin, cast, PERSON + "new-field/"), cast.project.model_version
    assert previewed(form.response) == ["Keyword", "Born", "New field"]
    tried = form.post(preview="1", labels="Rank", type="list", widget="Radio", new_terms="Abbot\nPrior")
    assert previewed(tried) == ["Keyword", "Born", "Rank"]
    assert dom(tried).xpath("//*[@role='radiogroup']/label/span/text()") == ["Abbot", "Prior"]
    assert dom(tried).xpath("//form/@method") == ["dialog"]
    assert not dom(tried).xpath("//*[@data-autosave or @hx-post]")
    faulty = form.post(preview="1", labels="Rank", SimpleText_size="wide")
    assert "must be a whole number" in text_of(faulty, "//body")
    assert previewed(faulty) == ["Keyword", "Born"]
    assert "letters:rank" not in schema_of(cast).properties
    assert (cast.project.model_version, Autosave.objects.count()) == (version, 0)


@pytest.mark.slow
def test_every_type_is_previewed_and_saved(admin, cast):
    form = Settings.at(admin, cast, PERSON + "new-field/")
    for kind in dom(form.response).xpath("//select[@name='type']/option/@value"):
        settings = {"labels": f"As {kind}", "type": kind, "new_terms": "One"}
        assert previewed(form.post(preview="1", **settings))[-1] == f"As {kind}"
        Settings.at(admin, cast, PERSON + "new-field/").save(**settings)
        added = schema_of(cast).classes["letters:Person"].fields[-1]
        assert "+".join(added.prop.definition.value_types) == kind


def test_a_built_in_property_of_another_class_is_refused(admin, cast):
    for name in ("hasFileValue", "hasAudioFileValue", "isRegionOf", "hasSegmentBounds"):
        again = Settings.at(admin, cast, f"{PERSON}fields/{name}/").refused()
        assert '"Person" cannot use' in alert(again.response)


def test_inherited_fields_say_where_they_come_from(admin, cast):
    page = dom(admin.get(url(cast, "model/" + POSTCARD)))
    sources = {
        row.findtext(".//a"): row.findtext("span[@class='source']") for row in page.xpath("//form/ol/li")
    }
    assert (sources["Title"], sources["Sent"]) == ("from Letter", "from Letter, narrowed")
    again = Settings.at(admin, cast, POSTCARD + "fields/letters:title/").refused(required=False)
    assert 'comes from "Letter" with a minimum of 1' in alert(again.response)


def test_a_field_with_a_variant_is_edited_there(admin, cast):
    address = "classes/letters:Agent/fields/letters:keyword/"
    Settings.at(admin, cast, address).save(labels="Role", scope="here")
    Settings.at(admin, cast, address).save(widget="Textarea", Textarea_width="80")
    agent, letter = (field_of(cast, owner, "keyword").prop for owner in ("Agent", "Letter"))
    assert (agent.label, agent.definition.gui_attributes) == ("Role", {"width": "80%"})
    assert (letter.label, letter.definition.gui_element) == ("Keyword", "SimpleText")


def test_a_removed_field_leaves_its_property(admin, cast):
    Settings.at(admin, cast, PERSON + "fields/letters:born/").save(remove="1")
    assert previewed(admin.get(url(cast, "model/" + PERSON))) == ["Keyword"]
    assert "letters:born" in schema_of(cast).properties


def test_one_move_follows_another_on_the_same_page(admin, cast):
    version = Settings.at(admin, cast, PERSON).data["version"]
    for names, labels in [
        (("born", "keyword"), ["Born", "Keyword"]),
        (("keyword", "born"), ["Keyword", "Born"]),
    ]:
        answer = admin.post(
            url(cast, f"model/{PERSON}order/"), {"order": map(iri, names), "version": version}
        )
        assert previewed(answer) == [
            each.prop.label for each in schema_of(cast).classes["letters:Person"].fields
        ]
        assert previewed(answer) == labels
        version = dom(answer).xpath("//input[@name='version']/@value")


def test_a_move_on_an_outdated_page_is_refused(admin, cast):
    version = Settings.at(admin, cast, PERSON).data["version"]
    Settings.at(admin, cast, PERSON + "fields/letters:born/").save(required="on")
    moved = {"order": [iri("born"), iri("keyword")], "version": version}
    answer = admin.post(url(cast, f"model/{PERSON}order/"), moved, follow=True)
    assert "since you opened this page" in alert(answer)
    assert previewed(answer) == ["Keyword", "Born"]


def test_ticked_fields_are_hidden_shown_and_grouped(admin, cast):
    def page():
        return Settings.at(admin, cast, LETTER)

    ticked = [iri("paper"), iri("ink")]
    page().save(do="hide", ticked=ticked)
    assert not {"Paper", "Ink"} & set(previewed(page().response))
    page().save(do="show", ticked=ticked)
    assert set(page().refused(do="group", ticked=ticked).data["ticked"]) == set(ticked)
    page().save(do="group", ticked=ticked, heading="Material")
    group = dom(page().response).xpath("//section[h2='Material']//*[@data-property]/@data-property")
    assert group == ["letters:paper", "letters:ink"]
    page().save(do="ungroup", ticked=ticked)
    assert not field_of(cast, "Letter", "ink").group


def test_the_file_of_an_image_class_stays_first(admin, cast):
    Settings.at(admin, cast, "new-class/").save(labels="Scan", parents=[KB + "StillImageRepresentation"])
    Settings.at(admin, cast, "classes/letters:Scan/fields/letters:title/").save()
    Settings.at(admin, cast, "classes/letters:Scan/fields/hasStillImageFileValue/").save(labels="Photograph")
    page = Settings.at(admin, cast, "classes/letters:Scan/")
    assert (previewed(page.response), page.data["order"]) == (["Photograph", "Title"], [iri("title")])
