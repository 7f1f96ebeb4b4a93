"""A class's fields: limits, variants, order, headings, and what subclasses make of a change."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ontology.definition import CardinalityDefinition, PropertyDefinition, Variant
from ontology.editing import EditError
from ontology.editing.arranging import group_fields, hide_fields, reorder_fields
from ontology.editing.classes import edit_class
from ontology.editing.edits import with_classes
from ontology.editing.fields import add_new_field, remove_field, set_field
from ontology.iris import KB
from tests.model import letters_definition
from tests.ontology.editing.models import (
    as_in,
    class_in,
    field_in,
    iri,
    order_in,
    property_in,
    sound,
    stated_in,
    with_limits,
    with_settings,
)

MODEL = letters_definition()


def reordered(model, owner, names):
    return sound(reorder_fields(model, iri(owner), [iri(name) for name in names]))


def test_a_new_field_comes_last_and_reaches_the_subclasses():
    prop = PropertyDefinition(iri="", name="", labels={"en": "Postmark"}, value_type="date")
    edit = add_new_field(MODEL, iri("Letter"), prop, CardinalityDefinition(property="", min=1, max=1))
    assert edit.summary == 'Added the field "Postmark" to "Letter".'
    assert order_in(sound(edit), "Letter")[-1] == order_in(edit.after, "Postcard")[-1] == "postmark"


def test_an_inherited_field_is_narrowed_but_not_loosened():
    model = with_limits(MODEL, "Postcard", "author", min=1, max=2)
    assert [(f.min, f.max) for f in (field_in(model, c, "author") for c in ("Letter", "Postcard"))] == [
        (0, None),
        (1, 2),
    ]
    assert with_limits(model, "Postcard", "author", min=0, max=None) == MODEL
    with pytest.raises(EditError, match='from "Letter" with a minimum of 1'):
        with_limits(MODEL, "Postcard", "title", min=0)
    with pytest.raises(EditError, match='from "Letter" with a maximum of 1'):
        with_limits(MODEL, "Postcard", "title", max=None)


def test_a_field_that_a_subclass_only_hid_still_follows_its_source():
    model = sound(hide_fields(MODEL, iri("Postcard"), [iri("summary")], hidden=True))
    model = with_limits(model, "Letter", "summary", max=3, group={"en": "About"})
    field = field_in(model, "Postcard", "summary")
    assert (field.hidden, field.max, field.group) == (True, 3, {"en": "About"})
    assert not field_in(model, "Letter", "summary").hidden
    assert field_in(sound(remove_field(model, iri("Letter"), iri("summary"))), "Postcard", "summary") is None
    orphan = sound(edit_class(model, replace(class_in(model, "Postcard"), parents=())))
    assert stated_in(orphan, "Postcard") == {"sent"}


def test_a_narrowed_field_stays_narrow_and_within_its_source():
    model = with_limits(MODEL, "Postcard", "author", max=3)
    assert field_in(with_limits(model, "Letter", "author", max=5), "Postcard", "author").max == 3
    assert field_in(with_limits(model, "Letter", "author", max=2), "Postcard", "author").max == 2
    assert field_in(sound(remove_field(model, iri("Letter"), iri("author"))), "Postcard", "author").max == 3


def test_an_inherited_field_is_reset_but_not_removed():
    model = sound(remove_field(MODEL, iri("Postcard"), iri("sent")))
    assert field_in(model, "Postcard", "sent").min == 0
    with pytest.raises(EditError, match='"Sent" comes from "Letter"'):
        remove_field(model, iri("Postcard"), iri("sent"))


def test_settings_go_to_the_property_or_to_the_variant():
    here = with_settings(MODEL, "Agent", "keyword", only_here=True, labels={"en": "Role"})
    assert field_in(here, "Agent", "keyword").variant == Variant(labels={"en": "Role"})
    assert here.properties == MODEL.properties
    assert as_in(here, "Person", "keyword").labels == {"en": "Role"}

    everywhere = with_settings(here, "Agent", "keyword", gui_element="Textarea")
    letter, agent = (as_in(everywhere, owner, "keyword") for owner in ("Letter", "Agent"))
    assert (letter.labels, letter.gui_element) == ({"en": "Keyword"}, "Textarea")
    assert (agent.labels, agent.gui_element) == ({"en": "Role"}, "Textarea")
    assert with_settings(here, "Agent", "keyword", only_here=True, labels={"en": "Keyword"}) == MODEL


def test_only_a_plain_project_varies_the_type_or_widens_a_range():
    with pytest.raises(EditError, match="same type in all classes"):
        with_settings(MODEL, "Agent", "keyword", only_here=True, value_type="date")
    with pytest.raises(EditError, match="only narrow"):
        with_settings(MODEL, "Postcard", "author", only_here=True, range_classes=(iri("Letter"),))
    model = with_settings(
        replace(MODEL, profile="plain"), "Agent", "keyword", only_here=True, value_type="date"
    )
    model = with_settings(model, "Letter", "keyword", value_type="", range_classes=(iri("Person"),))
    assert as_in(model, "Letter", "keyword").value_types == ("link",)
    assert as_in(model, "Agent", "keyword").value_types == ("date",)


def test_a_variant_loses_its_widget_with_the_type_of_the_property():
    model = with_settings(
        MODEL, "Agent", "keyword", only_here=True, labels={"en": "Role"}, gui_element="Textarea"
    )
    agent = as_in(with_settings(model, "Letter", "keyword", value_type="date"), "Agent", "keyword")
    assert (agent.labels, agent.value_type, agent.gui_element) == ({"en": "Role"}, "date", "Date")


def test_a_built_in_property_gets_a_label_of_its_own_in_a_class():
    field = CardinalityDefinition(property=KB + "hasComment")
    prop = PropertyDefinition(
        iri=field.property,
        name="hasComment",
        labels={"en": "Remark"},
        value_type="richtext",
        gui_element="Richtext",
    )
    model = sound(set_field(MODEL, iri("Person"), field, prop))
    assert class_in(model, "Person").cardinalities[-1].variant == Variant(labels={"en": "Remark"})
    with pytest.raises(EditError, match="built-in field cannot change"):
        set_field(MODEL, iri("Person"), field, replace(prop, value_type="date"))


def test_a_widget_has_to_suit_its_attributes_and_its_list():
    with pytest.raises(EditError, match="below the minimum"):
        with_settings(MODEL, "Letter", "pages", gui_attributes={"min": "5", "max": "1"})
    with pytest.raises(EditError, match="without narrower terms"):
        with_settings(MODEL, "Letter", "genre", gui_element="Radio")
    assert (
        property_in(with_settings(MODEL, "Letter", "paper", gui_element="Radio"), "paper").gui_element
        == "Radio"
    )


def test_moving_an_inherited_field_restates_only_those_that_move():
    *rest, place, outline = order_in(MODEL, "Postcard")
    model = reordered(MODEL, "Postcard", [*rest, outline, place])
    assert stated_in(model, "Postcard") == {"sent", "place", "outline"}
    assert order_in(model, "Letter") == order_in(MODEL, "Letter")
    assert reordered(model, "Postcard", [*rest, place, outline]) == MODEL


@settings(max_examples=40)
@given(st.lists(st.none() | st.integers(0, 3), min_size=6, max_size=6), st.permutations(range(6)))
def test_any_order_is_reached_from_any_ties_and_gaps(orders, permutation):
    letter = class_in(MODEL, "Letter")
    fields = tuple(
        replace(each, order=order) for each, order in zip(letter.cardinalities, orders, strict=False)
    )
    model = with_classes(MODEL, replace(letter, cardinalities=fields))
    for owner in ("Letter", "Postcard"):
        wanted = [order_in(model, owner)[position] for position in permutation]
        assert order_in(reordered(model, owner, wanted), owner) == wanted


def test_an_order_that_misses_a_field_is_refused():
    with pytest.raises(EditError, match="gained or lost a field"):
        reordered(MODEL, "Person", ["born"])


def test_a_required_field_is_not_hidden():
    with pytest.raises(EditError, match='Untick "Title"'):
        hide_fields(MODEL, iri("Letter"), [iri("title"), iri("text")], hidden=True)
    with pytest.raises(EditError, match="cannot be hidden"):
        with_limits(MODEL, "Letter", "title", hidden=True)


def test_a_field_that_joins_a_group_gets_the_translations_of_its_heading():
    model = with_limits(MODEL, "Letter", "paper", group={"en": "Material", "de": "Stoff"})
    model = sound(group_fields(model, iri("Letter"), [iri("ink")], {"en": "Material"}))
    assert field_in(model, "Letter", "ink").group == {"en": "Material", "de": "Stoff"}
