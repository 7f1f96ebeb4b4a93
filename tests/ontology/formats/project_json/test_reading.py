import pytest

from ontology.iris import KB, list_node_iri
from tests.ontology.formats.project_json.files import (
    NS,
    ONTOLOGY,
    by_name,
    document,
    full_document,
    link,
    node,
    places,
    prop,
    read,
    record_class,
    user,
)

FIRST = f"{ONTOLOGY}.properties[0]"


def only_property(given, **more):
    reading = read(document([given], **more))
    assert reading.report.errors == []
    return reading.definition.properties[0]


def test_a_sound_file_has_no_findings():
    reading = read(full_document())
    assert (reading.report.errors, reading.report.warnings) == ([], [])
    classes, properties = by_name(reading.definition.classes), by_name(reading.definition.properties)
    assert properties["title"].parents == (KB + "hasValue", "http://purl.org/dc/terms/title")
    assert properties["title"].gui_attributes == {"size": "40", "maxlength": "200"}
    assert properties["subtitle"].subject == NS + "Letter"
    assert properties["about"].range_classes == (NS + "Person",)
    assert (
        properties["about"].range_lists
        == properties["genre"].range_lists
        == (list_node_iri("0ABC", "genres"),)
    )
    assert [(each.property, each.min, each.max) for each in classes["Scan"].cardinalities] == [
        (KB + "isPartOf", 1, 1),
        (KB + "seqnum", 1, 1),
    ]
    assert [name for name, each in classes.items() if not each.primary] == ["Item"]
    assert [name for name, each in classes.items() if each.restricted] == ["Person"]
    assert [name for name, each in classes.items() if each.limited_view] == ["Scan"]


@pytest.mark.parametrize(
    ("holds", "value_type", "default"),
    [
        ("TextValue", "text", "SimpleText"),
        ("knora-api:IntValue", "integer", "Spinbox"),
        ("DecimalValue", "decimal", "SimpleText"),
        ("BooleanValue", "boolean", "Checkbox"),
        ("DateValue", "date", "Date"),
        ("datevalue", "date", "Date"),
        ("TimeValue", "time", "TimeStamp"),
        ("IntervalValue", "interval", "Interval"),
        ("UriValue", "uri", "SimpleText"),
        ("ColorValue", "color", "Colorpicker"),
        ("GeomValue", "geometry", "Geometry"),
        (KB + "GeonameValue", "geoname", "Geonames"),
        ("RegionPreviewValue", "region-preview", "RegionPreview"),
    ],
)
@pytest.mark.parametrize("element", [None, "Searchbox", "Wheel"])
def test_each_value_type_falls_back_on_its_default_element(holds, value_type, default, element):
    read_back = only_property(prop("p", holds, element))
    assert (read_back.value_type, read_back.gui_element) == (value_type, default)
    assert read_back.parents == (KB + "hasValue",)


def test_what_a_super_property_says_need_not_be_repeated():
    assert only_property(prop("p", None, None, super="hasComment")).value_type == "richtext"
    assert only_property(link("p", "LinkValue")).range_classes == (KB + "Resource",)
    assert only_property(link("p", "LinkValue", super="hasRepresentation")).range_classes == (
        KB + "Representation",
    )


@pytest.mark.parametrize(
    ("element", "given", "expected"),
    [
        ("Spinbox", {"min": 0.0, "max": -1.0}, {"min": "0"}),
        ("Spinbox", ["min=-10", "max=-1"], {"min": "-10", "max": "-1"}),
        ("Slider", {"min": 1e-2, "max": 1e2}, {"min": "0.01", "max": "100"}),
        ("SimpleText", ["size = 30", "maxlength=-1", "restypeid=4"], {"size": "30"}),
    ],
)
def test_attributes_are_normalised(element, given, expected):
    assert only_property(prop("p", "DecimalValue", element, gui_attributes=given)).gui_attributes == expected


def test_a_faulty_attribute_costs_only_itself():
    attributes = {"rows": "many", "width": 80, "wrap": "never"}
    reading = read(document([prop("p", element="Textarea", gui_attributes=attributes)]))
    assert places(reading.report.errors) == [f"{FIRST}.gui_attributes.rows", f"{FIRST}.gui_attributes.wrap"]
    assert reading.definition.properties[0].gui_attributes == {"width": "80%"}


def test_a_slider_needs_both_ends():
    reading = read(document([prop("p", "DecimalValue", "Slider", gui_attributes={"min": 0})]))
    assert places(reading.report.errors) == [f"{FIRST}.gui_element"]
    assert reading.definition.properties[0].gui_element == "SimpleText"


@pytest.mark.parametrize("hlist", ["a b", "<a b>", f"<{list_node_iri('0ABC', 'a b')}>"])
def test_a_list_is_named_or_given_by_iri_and_radio_needs_a_flat_one(hlist):
    given = prop("p", "ListValue", "Radio", gui_attributes={"hlist": hlist})
    assert only_property(given, lists=[node("a b", node("x"))]).gui_element == "Radio"
    assert only_property(given, lists=[node("a b", node("x", node("y")))]).gui_element == "List"


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("Title", {"": "Title"}),
        ({"LA": "Titulus", "de_CH": "Titel", "fr": ""}, {"la": "Titulus", "de-ch": "Titel"}),
        ([{"en": "Title"}, {"value": "Titel", "language": "de"}, {}], {"en": "Title", "de": "Titel"}),
        (["Title", "Heading"], {"": "Title / Heading"}),
        (None, {"": "p"}),
    ],
)
def test_texts_come_in_many_forms(given, expected):
    assert only_property(prop("p", labels=None, label=given)).labels == expected


@pytest.mark.parametrize(
    "reference",
    [
        *(":Item", "post:Item", "Item", "old:Item", NS + "Item"),
        "https://api.example.org/ontology/0abc/post/simple/v2#Item",
    ],
)
def test_every_spelling_of_an_own_class_follows_a_new_shortcode(reference):
    top = {"prefixes": {"old": "http://0.0.0.0:3333/ontology/0ABC/post/v2"}}
    given = document([], [record_class("Letter", super=reference), record_class("Item")], top)
    definition = read(given, shortcode="0def").definition
    assert definition.classes[0].parents == ("http://www.knora.org/ontology/0DEF/post#Item",)
    assert definition.prefixes == {}


def test_a_class_with_only_external_parents_is_a_resource():
    given = document(
        [], [record_class("A", super="ex:Thing")], {"prefixes": {"ex": "http://example.org/terms"}}
    )
    assert read(given).definition.classes[0].parents == (KB + "Resource", "http://example.org/terms#Thing")


def test_ontologies_refer_to_each_other():
    given = document([link("to", "places:Town")])
    given["project"]["ontologies"].append(
        {"name": "places", "label": "Places", "resources": [record_class("Town", {"post:to": 1})]}
    )
    reading = read(given)
    assert reading.report.errors == []
    assert reading.definition.classes[0].cardinalities[0].property == NS + "to"


def test_the_oldest_form_holds_properties_inside_classes():
    def holding(name, *properties):
        return {"name": name, "label": name, "super": "Resource", "properties": list(properties)}

    classes = [
        holding("A", prop("hasTitle", cardinality="1"), {"name": "seqnum", "cardinality": "0-1"}),
        holding("B", prop("hasTitle", cardinality="0-n")),
        holding("C", prop("hasTitle", "DateValue", "Date", cardinality="1")),
    ]
    reading = read(
        document(ontologies=None, ontology={"name": "post", "label": "Post", "resources": classes})
    )
    assert places(reading.report.errors) == ["$.project.ontology.resources[2].properties[0]"]
    assert [(each.name, each.value_type) for each in reading.definition.properties] == [("hasTitle", "text")]
    assert [each.property for each in reading.definition.classes[0].cardinalities] == [
        NS + "hasTitle",
        KB + "seqnum",
    ]


def test_spelt_out_twins_of_links_are_ignored():
    properties = [link("to", ":A"), link("toValue", "LinkValue", super="hasLinkToValue")]
    reading = read(document(properties, [record_class("A", {":to": "0-1", ":toValue": "0-1"})]))
    assert (len(reading.report.errors), len(reading.report.warnings)) == (0, 2)
    assert len(reading.definition.properties) == len(reading.definition.classes[0].cardinalities) == 1


def test_every_fault_is_reported_once_at_its_place():
    properties = [
        prop("title", super=["hasValue", "foaf:name"]),
        prop("date", "DateValu"),
        prop("genre", "ListValue", "List", gui_attributes=["hlist=genre"]),
        prop("colour", super=["hasColor"], labels={"en": "Colour", "e n": "?"}),
        link("to", ":Leter"),
        link("far", "http://www.knora.org/ontology/0001/other#Thing"),
    ]
    fields = {":title": "0-2", ":date": "1", ":titel": "1", ":genre": "1"}
    reading = read(document(properties, [record_class("Letter", fields)], lists=[node("genres")]))
    messages = {each.place.removeprefix(ONTOLOGY): each.message for each in reading.report.errors}
    assert len(reading.report.errors) == len(messages)
    expected = {
        ".properties[0].super[1]": 'prefix "foaf"',
        ".properties[1].object": 'Did you mean "DateValue"?',
        ".properties[2].gui_attributes[0]": 'Did you mean "genres"?',
        ".properties[3].super[0]": "ColorValue",
        '.properties[3].labels["e n"]': "language code",
        ".properties[4].object": 'Did you mean ":Letter"?',
        ".properties[5].object": "outside this project",
        ".resources[0].cardinalities[0].cardinality": '"0-2"',
        ".resources[0].cardinalities[2].propname": 'Did you mean ":title"?',
    }
    assert messages.keys() == expected.keys()
    assert [place for place, part in expected.items() if part not in messages[place]] == []
    assert list(by_name(reading.definition.properties)) == ["title"]
    assert reading.definition.classes[0].cardinalities == ()


@pytest.mark.parametrize("order", [-1, 2**31, 1.5, "first", 10**400])
def test_an_order_must_fit_the_table(order):
    fields = [{"propname": ":p", "cardinality": "1", "gui_order": order}]
    reading = read(document([prop("p")], [record_class("A", cardinalities=fields)]))
    assert places(reading.report.errors) == [f"{ONTOLOGY}.resources[0].cardinalities[0].gui_order"]
    assert reading.definition.classes[0].cardinalities[0].order is None


def test_a_faulty_duplicate_does_not_take_the_first_with_it():
    reading = read(
        document([prop("p"), prop("p", "Nothing")], [record_class("A"), record_class("A", super=":B")])
    )
    assert [each.name for each in (*reading.definition.properties, *reading.definition.classes)] == ["p", "A"]


def test_nameless_nodes_are_named_after_their_labels():
    nodes = [{"label": "Île de Ré"}, {"name": None, "label": "Île de Ré"}, node("ile-de-re")]
    (root,) = read(
        document(lists=[{"name": None, "label": {"de": "Inseln"}, "nodes": nodes}])
    ).definition.lists
    assert [each.name for each in (root, *root.nodes)] == [
        "inseln",
        "ile-de-re-2",
        "ile-de-re-3",
        "ile-de-re",
    ]


def test_the_second_node_of_a_name_loses_only_its_name():
    reading = read(document(lists=[node("l", node("a", node("b")), node("c", node("a", node("d"))))]))
    assert places(reading.report.errors) == ["$.project.lists[0].nodes[1].nodes[0].name"]
    nodes = reading.definition.lists[0].nodes
    assert [(each.name, len(each.children)) for each in nodes] == [
        ("a", 1),
        ("b", 0),
        ("c", 1),
        ("c-a", 1),
        ("d", 0),
    ]


def test_a_faulty_shortcode_leaves_no_project_unless_it_is_replaced():
    given = document([prop("p", "Nothing")], shortcode="XY")
    assert read(given).definition is None
    assert places(read(given).report.errors) == [f"{FIRST}.object", "$.project.shortcode"]
    assert read(given, shortcode="00aa").definition.shortcode == "00AA"


@pytest.mark.parametrize(("given", "expected"), [("tp", "tp"), ("Our letters", "Our-letters")])
def test_a_shortname_that_knora_would_refuse_is_a_warning(given, expected):
    reading = read(document(shortname=given))
    assert (reading.definition.shortname, places(reading.report.warnings)) == (
        expected,
        ["$.project.shortname"],
    )


def test_doubt_about_permissions_is_an_error_and_keeps_things_private():
    assert not read(document(default_permissions="private")).definition.public
    reading = read(document(default_permissions="privat"))
    assert (reading.definition.public, len(reading.report.errors)) == (False, 1)
    for more in (
        {"default_permission": "private"},
        {"default_permissions_overrule": {"privat": []}},
        {"default_permissions_overrule": {"private": ["post:nothing"]}},
        {"top": {"sweet": {"properties": {"post:p": {"privat": True}}}}},
    ):
        assert len(read(document([prop("p")], **more)).report.errors) == 1


def test_the_sweet_key_sets_flags_and_the_profile():
    own = {
        "profile": "plain",
        "classes": {":Lab": {"provider": True}, "post:Part": {"embedded": True}},
        "properties": {"post:at": {"provider_link": True, "private": True}},
    }
    given = document([link("at", ":Lab")], [record_class("Lab"), record_class("Part")], {"sweet": own})
    definition = read(given).definition
    assert [(c.provider, c.embedded, c.primary) for c in definition.classes] == [
        (True, False, True),
        (False, True, False),
    ]
    assert (definition.properties[0].provider_link, definition.properties[0].private) == (True, True)
    assert definition.profile == "plain"


def test_roles_and_groups_are_sorted_by_project():
    ada = user(
        "ada",
        password=" two words ",
        projects=[":member", "LETTERS:curator", "maps:admin"],
        groups=["ProjectAdmin", "SystemAdmin", "letters:scribes", "maps:drafters", ":nobody"],
    )
    reading = read(document(users=[ada], groups=[{"name": "scribes"}]), shortname="copy")
    (read_back,) = reading.definition.users
    assert read_back.roles == (("", "editor"), ("", "curator"), ("maps", "admin"), ("", "admin"))
    assert read_back.groups == (("", "scribes"), ("maps", "drafters"))
    assert read_back.password == " two words "
    assert places(reading.report.warnings) == ["$.project.users[0].groups[1]", "$.project.users[0].groups[4]"]


def test_faulty_users_are_left_out():
    users = [user("ada"), user("ADA", email=""), user("b c", email="b@example.org"), user("d", email="none")]
    reading = read(document(users=users))
    assert places(reading.report.errors) == [
        f"$.project.users[{rest}" for rest in ("1].username", "2].username", "3].email")
    ]
    assert [each.username for each in reading.definition.users] == ["ada"]
