"""A change reaches the tables in place, is logged, and cannot overwrite another admin's."""

from dataclasses import replace

import pytest

from ontology.definition import OntologyDefinition, UserDefinition, Variant
from ontology.differences import differences_of
from ontology.models import Project
from ontology.storage import stored_definition
from sweet.projects.models import ModelChange
from sweet.projects.remodel import (
    StaleChangeError,
    UnsoundModelError,
    apply_change,
    assess_change,
    remember_source,
    source_of,
)
from sweet.resources.models import OutboxEntry
from tests.lab import lab_definition
from tests.projects.remodel.edits import Edit
from workflow.access import access_for
from workflow.rules import NotAllowedError


def is_stored(cast, definition):
    return not differences_of(stored_definition(Project.objects.get(pk=cast.project.pk)), definition)


def test_a_model_can_be_turned_into_any_other_and_back(cast):
    letters, ids = cast.admin.schema.definition, cast.admin.schema.classes["letters:Letter"].id
    lab = lab_definition("0A01", keywords=("cells",), prefixes={"ex": "http://example.org/"})

    for definition in (lab, letters):
        apply_change(cast.admin, replace(Edit(cast).change(), after=definition))
        assert is_stored(cast, definition)

    assert cast.admin.schema.classes["letters:Letter"].id == ids
    assert cast.project.model_version == 3
    assert OutboxEntry.objects.filter(project=cast.project, resource=None).exists()


def test_the_parts_of_a_field_are_stored(cast):
    edit = Edit(cast)
    [born] = cast.admin.schema.classes["letters:Person"].definition.cardinalities
    born = replace(born, hidden=True, group={"en": "Life"}, variant=Variant(labels={"en": "Birth"}))

    edit.cls("Person", cardinalities=(born,)).apply()

    assert is_stored(cast, edit.after)


def test_two_properties_can_swap_their_names(cast):
    ids = {key: each.id for key, each in cast.admin.schema.properties.items()}
    edit = (
        Edit(cast).rename_property("sent", "x").rename_property("born", "sent").rename_property("x", "born")
    )
    edit.renamed = {edit.b.iri("sent"): edit.b.iri("born"), edit.b.iri("born"): edit.b.iri("sent")}

    edit.apply()

    now = cast.admin.schema.properties
    assert (now["letters:born"].id, now["letters:sent"].id) == (ids["letters:sent"], ids["letters:born"])
    assert is_stored(cast, edit.after)


def test_a_property_can_take_the_name_of_a_removed_one(cast):
    kept = cast.admin.schema.properties["letters:summary"].id
    Edit(cast).without_property("seal").apply()

    Edit(cast).rename_property("summary", "seal").apply()

    assert cast.admin.schema.properties["letters:seal"].id == kept


def test_an_ontology_is_added_renamed_and_removed(cast):
    first = cast.admin.schema.definition.ontologies
    extra = OntologyDefinition(iri="http://example.org/extra", name="extra")
    Edit(cast).settings(ontologies=(*first, extra)).cls("Postcard", ontology="extra").apply()
    kept = cast.admin.schema.classes["extra:Postcard"].id

    edit = Edit(cast).settings(
        ontologies=(*first, replace(extra, iri="http://example.org/more", name="more"))
    )
    edit.renamed = {extra.iri: "http://example.org/more"}
    edit.cls("Postcard", ontology="more").apply()
    assert cast.admin.schema.classes["more:Postcard"].id == kept

    edit = Edit(cast).settings(ontologies=first).without_class("Postcard")
    edit.apply()
    assert is_stored(cast, edit.after)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda e: e.field("Postcard", "title", "0-n"), "may only narrow"),
        (lambda e: e.field("Letter", "sent", (2, 2)), "may only narrow"),
        (lambda e: e.retype("keyword", "boolean"), "is a boolean"),
        (lambda e: e.without_class("Letter"), "Postcard"),
        (lambda e: e.without_class("Archive"), "range"),
        (lambda e: e.cls("Letter", parents=(e.b.iri("Postcard"),)), "Circular"),
        (lambda e: e.cls("Person", name="Postcard"), "defined twice"),
        (lambda e: e.prop("title", subject=e.b.iri("Person")), "only for"),
        (lambda e: e.settings(lists=e.after.lists[1:]), "range"),
        (lambda e: e.term("ink", "red", children=(e.node("ink", "red"),)), "below itself"),
        (lambda e: e.merge("ink", "red", "blue"), "must stay"),
        (lambda e: e.settings(shortcode="0FFF"), "cannot change"),
    ],
)
def test_a_contradictory_model_is_refused_and_the_old_one_stays(cast, edit, cause):
    before = cast.admin.schema.definition

    with pytest.raises(UnsoundModelError, match=cause):
        edit(Edit(cast)).apply()

    assert is_stored(cast, before)
    assert not ModelChange.objects.exists()


def test_only_an_admin_changes_the_model(cast):
    with pytest.raises(NotAllowedError):
        apply_change(cast.curator, Edit(cast).settings(longname="Mine").change())


def test_a_page_that_is_out_of_date_may_change_other_parts_only(cast):
    Edit(cast).cls("Person", labels={"en": "Human"}).apply("Relabelled Person.")

    apply_change(cast.admin, Edit(cast).cls("Letter", labels={"en": "Epistle"}).change(base_version=1))
    with pytest.raises(StaleChangeError, match=r'admin has changed "Human".*Relabelled Person'):
        apply_change(cast.admin, Edit(cast).cls("Person", labels={"en": "Man"}).change(base_version=1))

    assert [cast.admin.schema.classes[f"letters:{n}"].label for n in ("Person", "Letter")] == [
        "Human",
        "Epistle",
    ]


def test_of_two_requests_at_the_same_moment_neither_undoes_the_other(cast):
    slow, slower = (access_for(cast.users["admin"], Project.objects.get(pk=cast.project.pk)) for _ in "ab")
    other_part = Edit(cast).add_term("ink", "blue").change()
    same_part = Edit(cast).cls("Person", comments={"en": "Anyone"}).change()
    impacts = assess_change(slow, other_part), assess_change(slower, same_part)
    Edit(cast).cls("Person", labels={"en": "Human"}).apply()

    with pytest.raises(StaleChangeError):
        apply_change(slower, same_part, impact=impacts[1])
    apply_change(slow, other_part, impact=impacts[0])

    assert slow.schema.classes["letters:Person"].label == "Human"
    assert "Blue" in [each.label for each in slow.schema.lists.terms.values()]


def test_the_last_file_is_remembered_without_its_passwords(cast):
    user = UserDefinition(username="anna", password="secret", roles=(("", "editor"),))
    source = lab_definition(users=(user,), legal={"default_data_authorship": ["A", "B"]})
    assert source_of(cast.project) is None

    remember_source(cast.project, source)

    assert source_of(cast.project) == replace(source, users=(replace(user, password=None),))
