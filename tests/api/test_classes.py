"""A project's classes and their fields."""

from dataclasses import replace

from ontology.iris import KB
from tests.api.client import ok
from tests.cast import Cast
from tests.model import letters_definition

CLASSES = "projects/0A01/classes/"


def names(response):
    return [each["name"].removeprefix("letters:") for each in ok(response)["results"]]


def test_own_classes_come_before_the_built_in_ones_that_can_be_created(api):
    assert names(api().get(CLASSES)) == [
        *("Letter", "Postcard", "Agent", "Person", "Archive"),
        *("Region", "Annotation", "LinkObj", "ExternalResource", "AudioSegment", "VideoSegment"),
    ]
    assert names(api().get(CLASSES, primary="true")) == ["Letter", "Postcard", "Person", "Archive"]
    assert names(api().get(CLASSES, primary="false", page_size=2)) == ["Agent", "Region"]


def test_a_class_has_its_fields_in_form_order(api):
    letter = ok(api().get(CLASSES + "letters:Letter/"))
    assert letter["iri"] == "http://www.knora.org/ontology/0A01/letters#Letter"
    assert (letter["label"], letter["primary"], letter["subclasses"]) == (
        "Letter",
        True,
        ["letters:Postcard"],
    )
    keys = ("property", "label", "type", "gui_element", "min", "max")
    assert letter["fields"][:3] == [
        dict(zip(keys, field, strict=True))
        for field in [
            ("letters:title", "Title", "TextValue", "SimpleText", 1, 1),
            ("letters:text", "Text", "TextValue", "Richtext", 0, None),
            ("letters:author", "Author", "LinkValue", "Searchbox", 0, None),
        ]
    ]


def test_an_abstract_built_in_class_is_found_by_name(api):
    top = ok(api().get(CLASSES + "Resource/"))
    assert (top["iri"], top["abstract"]) == (KB + "Resource", True)
    assert {"letters:Letter", "letters:Postcard", "Region"} <= set(top["subclasses"])
    assert (
        ok(api().get(CLASSES + "StillImageRepresentation/"))["fields"][0]["property"]
        == "hasStillImageFileValue"
    )


def test_a_misspelt_class_gets_the_nearest_name(api):
    assert 'Did you mean "letters:Letter"?' in ok(api().get(CLASSES + "letters:Leter/"), 404)["detail"]


def test_a_field_may_take_both_records_and_terms(api):
    model = letters_definition("0A02")
    both = {"range_lists": (model.lists[0].iri,)}
    properties = tuple(replace(each, **both) if each.name == "author" else each for each in model.properties)
    ada = Cast(replace(model, properties=properties)).person()
    field = ok(api().get("projects/0A02/classes/letters:Letter/"))["fields"][2]
    assert (field["type"], field["types"]) == ("LinkValue", ["LinkValue", "ListValue"])
    values = {"letters:title": ["T"], "letters:author": [ada.uid, "love"]}
    body = {"class": "letters:Letter", "label": "L", "values": values}
    record = ok(api("owner").post("projects/0A02/resources/", body), 201)
    assert [value["text"] for value in record["values"]["letters:author"]] == ["Ada", "Love"]
