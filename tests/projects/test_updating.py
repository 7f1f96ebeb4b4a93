"""Updating a project from a newer file, beside what admins have changed in the browser."""

import json
from dataclasses import replace

import pytest

from ontology.definition import CardinalityDefinition, ClassDefinition
from ontology.editing.arranging import hide_fields
from ontology.editing.classes import add_class, delete_class, edit_class
from ontology.editing.edits import with_classes
from ontology.editing.properties import delete_property, edit_property
from ontology.formats.reading import GivenFile, read_model
from ontology.models import Baseline, ListNode, Property
from sweet.accounts.models import User
from sweet.exchange.project_file import export_project_file
from sweet.projects.loading import load_project
from sweet.projects.models import ModelChange, Source
from sweet.projects.remodel import Change, apply_change
from sweet.projects.updating.operation import update_project
from sweet.resources.content import GivenValue, Submission
from sweet.resources.operations import create_resource
from tests.ontology.formats.project_json.files import by_name, document, link, node, prop, read, record_class
from workflow.access import Access, access_for
from workflow.models import Role
from workflow.rules import NotAllowedError

pytestmark = pytest.mark.django_db


def first_file(**more):
    return document(
        [
            prop("title"),
            prop("year"),
            prop("genre", "ListValue", "List", gui_attributes={"hlist": "genres"}),
            link("sender", ":Person"),
        ],
        [
            record_class("Letter", {":title": "0-n", ":year": "0-1", ":genre": "0-n", ":sender": "0-1"}),
            record_class("Card", super=":Letter"),
            record_class("Person"),
        ],
        lists=[node("genres", node("prose", node("essay"), node("report")), node("verse"))],
        **more,
    )


def named(parts, name):
    return next(each for each in parts if each.get("name", each.get("propname")) == name)


def part(file, name):
    ontology = file["project"]["ontologies"][0]
    return named(ontology["properties"] + ontology["resources"], name)


def drop(file, name):
    ontology = file["project"]["ontologies"][0]
    for key in ("properties", "resources"):
        ontology[key] = [each for each in ontology[key] if each["name"] != name]
    for each in ontology["resources"]:
        each["cardinalities"] = [c for c in each.get("cardinalities", []) if c["propname"] != f":{name}"]


def genres(file):
    return file["project"]["lists"][0]["nodes"]


class Workshop:
    def __init__(self, reading):
        self.user = User.objects.create_superuser("root")
        self.project = load_project(reading, uploader=self.user).project
        self.access = access_for(self.user, self.project)

    @property
    def model(self):
        return self.access.schema.definition

    def __getitem__(self, name):
        return by_name((*self.model.classes, *self.model.properties))[name]

    def fields(self, name):
        return {f.prop.definition.name: f for f in self.access.schema.classes_by_iri[self[name].iri].fields}

    def change(self, after, renamed=None):
        version = self.project.model_version
        change = Change(summary="In the browser.", after=after, base_version=version, renamed=renamed or {})
        apply_change(self.access, change, wait=True)

    def edit(self, edit):
        self.change(edit.after, edit.renamed)

    def alter(self, of, **attributes):
        editing = edit_class if isinstance(self[of], ClassDefinition) else edit_property
        self.edit(editing(self.model, replace(self[of], **attributes)))

    def arrange(self, *terms):
        """Gives the list this shape. A node that has the name of a stored one is that one."""
        self.change(
            replace(self.model, lists=read(document(lists=[node("genres", *terms)])).definition.lists)
        )

    def paths(self):
        return [each.path for each in next(iter(self.access.schema.lists.by_iri.values())).terms.values()]

    def update(self, file, **options):
        reading = read(file) if isinstance(file, dict) else file
        return update_project(self.access, reading, name="new.json", wait=True, **options)

    def export(self):
        return json.loads(export_project_file(self.project).content)

    def letter(self, **values):
        given = {f"post:{name}": [GivenValue(each)] for name, each in values.items()}
        return create_resource(self.access, "post:Letter", Submission("A letter", given))


@pytest.fixture
def shop():
    return Workshop(read(first_file()))


@pytest.fixture
def file():
    return first_file()


def lines(findings):
    return [str(each) for each in findings]


def test_the_same_file_changes_and_logs_nothing(shop, file):
    update = shop.update(file)
    assert (update.accepted, update.differences, update.warnings) == (True, (), ())
    assert (shop.project.model_version, ModelChange.objects.count()) == (1, 0)


def test_each_difference_is_told_and_validating_changes_nothing(shop, file):
    shop.letter(year="about 1800")
    part(file, "title")["labels"] = {"en": "Heading", "de": "Titel"}
    part(file, "year").update(object="IntValue", gui_element="Spinbox")
    named(part(file, "Letter")["cardinalities"], ":title")["cardinality"] = "1"
    drop(file, "sender")
    genres(file)[1]["nodes"] = [node("song", node("hymn")), genres(file)[0]["nodes"].pop()]
    file["project"]["keywords"] = ["post"]
    before = shop.model
    update = shop.update(file, validate_only=True)
    assert lines(update.differences) == [
        'Project: The list of keywords is set to "post".',
        'Field "Heading" of "Letter": The number of values: any number becomes exactly 1.',
        'Field "sender" of "Letter": Removed.',
        'Property "Heading": The label (en): "title" becomes "Heading".',
        'Property "Heading": The label (de) is set to "Titel".',
        'Property "year": The type: text becomes whole number.',
        'Property "year": The widget: SimpleText becomes Spinbox.',
        'Property "sender": Removed.',
        'Term "song" in "genres": New. So is 1 term below it.',
        'Term "report" in "genres": Moves from "prose" to "verse".',
    ]
    assert {(each.kind, each.count) for each in update.effects} == {("unconverted", 1), ("too-few", 1)}
    shop.project.refresh_from_db()
    assert (update.accepted, update.project, shop.model) == (True, None, before)

    assert shop.update(file).logged.status == "finished"
    assert (shop["year"].value_type, shop.fields("Card")["title"].min) == ("integer", 1)
    assert shop.update(file).differences == ()


def test_what_the_admin_changed_survives_beside_what_the_file_changed(shop, file):
    shop.alter("title", labels={"en": "title", "fr": "Titre"}, private=True)
    shop.edit(add_class(shop.model, ClassDefinition(iri="", name="Seal", labels={"en": "Seal"})))
    shop.edit(delete_property(shop.model, shop["year"].iri))
    shop.arrange(node("verse", node("ode")), node("prose", node("essay")))
    part(file, "title")["labels"]["en"] = "Heading"
    genres(file)[0]["nodes"].append(node("story"))
    update = shop.update(file)
    assert (len(update.differences), update.clashes) == (2, ())
    assert (shop["title"].labels, shop["title"].private) == ({"en": "Heading", "fr": "Titre"}, True)
    assert (shop["Seal"].name, list(shop.fields("Letter"))) == ("Seal", ["title", "genre", "sender"])
    assert shop.paths() == ["verse", "verse › ode", "prose", "prose › essay", "prose › story"]


def test_where_both_changed_one_thing_the_file_wins_and_that_is_told(shop, file):
    shop.alter("title", labels={"en": "Caption"}, gui_element="Textarea")
    shop.alter("year", labels={"en": "Year"})
    shop.edit(delete_class(shop.model, shop["Card"].iri))
    part(file, "title").update(labels={"en": "Heading"}, gui_attributes={"size": 9})
    part(file, "Card")["comments"] = {"en": "Open to the postman"}
    drop(file, "year")
    assert lines(shop.update(file).clashes) == [
        'Class "Card": It was removed here, and the file changes or needs it. It comes back.',
        'Property "Caption": The widget was changed to Textarea here, and to SimpleText (size 9) in the '
        "file. The file wins.",
        'Property "Caption": The label (en) was changed to "Caption" here, and to "Heading" in the file. '
        "The file wins.",
        'Property "Year": It was changed here, and the file no longer has it. It is removed.',
    ]
    assert (shop["title"].labels, list(shop.fields("Card"))) == (
        {"en": "Heading"},
        ["title", "genre", "sender"],
    )


def test_what_an_addition_needs_is_kept(shop, file):
    field = CardinalityDefinition(property=shop["year"].iri)
    shop.change(with_classes(shop.model, replace(shop["Person"], cardinalities=(field,))))
    shop.arrange(node("prose", node("essay"), node("report")), node("verse", node("ode")))
    drop(file, "year")
    del genres(file)[1]
    assert [each.place for each in shop.update(file).clashes] == [
        'Term "verse" in "genres"',
        'Property "year"',
    ]
    assert ("year" in shop.fields("Letter"), list(shop.fields("Person"))) == (False, ["year"])
    assert shop.paths()[-1] == "verse › ode"


def test_two_moves_that_would_make_a_ring_give_the_files_tree(shop, file):
    shop.arrange(node("prose", node("essay"), node("report"), node("verse")))
    prose = genres(file).pop(0)
    genres(file)[0]["nodes"] = [prose]
    assert [each.place for each in shop.update(file).clashes] == ['Term "verse" in "genres"']
    assert shop.paths() == ["verse", "verse › prose", "verse › prose › essay", "verse › prose › report"]


def test_a_part_renamed_in_the_browser_is_still_the_files(shop, file):
    shop.alter("title", name="caption", labels={"en": "Caption"})
    part(file, "title")["comments"] = {"en": "As written"}
    part(file, "Person")["cardinalities"] = [{"propname": ":title", "cardinality": "0-1"}]
    for _twice in range(2):
        assert shop.update(file).clashes == ()
        assert (shop["caption"].comments, list(shop.fields("Person"))) == ({"en": "As written"}, ["caption"])
        assert (shop["caption"].iri.endswith("#caption"), len(shop.model.properties)) == (True, 4)


def test_a_name_changed_in_the_file_keeps_the_values(shop, file):
    record = shop.letter(year="1800", genre="essay")
    renamed = json.loads(
        json.dumps(file).replace('"name": "year"', '"name": "dated"').replace(":year", ":dated")
    )
    genres(renamed)[0]["nodes"][0]["name"] = "treatise"
    assert shop.update(renamed).effects == ()
    held = {(v.property.name, v.list_node and v.list_node.name) for v in record.values.all()}
    assert (held, shop["dated"].iri.endswith("#dated")) == ({("dated", None), ("genre", "treatise")}, True)


@pytest.mark.parametrize("remembered", [True, False])
def test_terms_are_matched_by_name_whatever_their_iris(shop, file, remembered):
    for row in ListNode.objects.exclude(name="genres"):
        ListNode.objects.filter(pk=row.pk).update(iri=f"http://rdfh.ch/lists/0ABC/random{row.pk}")
    if not remembered:
        Source.objects.all().delete()
    shop.change(replace(shop.model, keywords=("x",)))
    shop.project.refresh_from_db()
    iris = set(ListNode.objects.values_list("iri", flat=True))
    genres(file)[1]["labels"]["de"] = "Vers"
    file["project"]["keywords"] = ["x"]
    assert lines(shop.update(file).differences) == [
        'Term "verse" in "genres": The label (de) is set to "Vers".'
    ]
    assert set(ListNode.objects.values_list("iri", flat=True)) == iris


def test_a_hidden_inherited_field_follows_the_file(shop, file):
    shop.edit(hide_fields(shop.model, shop["Card"].iri, [shop["title"].iri, shop["year"].iri], hidden=True))
    named(part(file, "Letter")["cardinalities"], ":title")["cardinality"] = "0-1"
    drop(file, "year")
    assert shop.update(file).clashes == ()
    fields = shop.fields("Card")
    assert (fields["title"].hidden, fields["title"].max, "year" in fields) == (True, 1, False)


@pytest.mark.parametrize("overwrite", [True, False])
def test_the_file_wins_if_told_to_or_if_none_is_remembered(shop, file, overwrite):
    shop.alter("title", labels={"en": "Caption"})
    shop.change(replace(shop.model, public=False))
    if not overwrite:
        Source.objects.all().delete()
        Baseline.objects.all().delete()
    update = shop.update(file, overwrite=overwrite)
    assert (shop["title"].labels, shop.project.public) == ({"en": "title"}, False)
    assert "stays private" in update.warnings[0].message


def test_an_edited_export_does_just_what_the_edit_says(shop, file):
    shop.alter("title", labels={"en": "Caption"})
    shop.alter("year", labels={"en": "Year"})
    shop.edit(add_class(shop.model, ClassDefinition(iri="", name="Seal", labels={"en": "Seal"})))
    exported = shop.export()
    assert shop.update(exported).differences == ()
    shop.alter("sender", labels={"en": "From"})

    part(exported, "title")["labels"]["en"] = "title"
    drop(exported, "Seal")
    del exported["sweet"]["classes"]
    exported["project"].update(shortname="post", default_permissions="private")
    exported["sweet"]["workflow"]["states"][0]["name"] = "Sketch"
    exported["sweet"]["iri_base"] = "https://example.org/post/"
    assert lines(shop.update(exported).differences) == [
        'Project: The shortname: "letters" becomes "post".',
        "Project: It becomes private.",
        'Class "Seal": Removed.',
        'Property "title": The label (en): "Caption" becomes "title".',
        "Workflow: It is replaced by the file's.",
        "Project: The IRI base: http://rdfh.ch/0ABC/ becomes https://example.org/post/.",
    ]
    assert (shop.access.workflow.states["draft"].name, shop["sender"].labels) == ("Sketch", {"en": "From"})
    assert shop.project.iri_base == "https://example.org/post/"

    part(exported, "title")["labels"]["en"] = "Caption"
    assert len(shop.update(exported).differences) == 1
    # The first file is still the one that its own later versions are compared with.
    assert shop.update(file).differences == ()


def test_a_refusal_leaves_the_model_and_the_remembered_file(shop, file):
    shop.letter(title="Dear Sir")
    for name in ("Card", "Letter"):
        drop(file, name)
    update = shop.update(file)
    assert (update.accepted, "Letter" in update.errors[0].message) == (False, True)
    assert (shop.project.model_version, shop.update(first_file()).differences) == (1, ())


def test_errors_in_the_file_a_file_of_lists_and_people(shop, file):
    part(file, "year")["object"] = "Nothing"
    update = shop.update(file)
    assert (update.accepted, update.can_skip, Property.objects.get(name="year").value_type) == (
        False,
        True,
        "text",
    )
    assert "--lists" in shop.update(document(lists=[node("inks")])).errors[0].message
    (warning,) = shop.update(first_file(groups=[{"name": "scribes"}])).warnings[-1:]
    assert ("scribes" in warning.message, shop.project.groups.count()) == (True, 0)
    with pytest.raises(NotAllowedError):
        update_project(Access(shop.project, role=Role.CURATOR), read(file), name="x")


SHAPES = """
@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix : <http://example.org/post#> .
:LetterShape a sh:NodeShape ; sh:targetClass :Letter ;
  sh:property [ sh:path :title ; sh:name "{title}"@en ; sh:datatype xsd:string ; sh:order {order} ] ,
    [ sh:path :note ; sh:datatype xsd:string ; sh:order 5 ] ,
    [ sh:path :year ; sh:datatype xsd:{year} ; sh:order 6 ] .
:PersonShape a sh:NodeShape ; sh:targetClass :Person ; sh:property [ sh:path :born ; sh:datatype xsd:date ] .
"""


def shapes(title="Title", order=1, year="string"):
    text = SHAPES.format(title=title, order=order, year=year)
    return read_model([GivenFile("post.ttl", text.encode())], shortcode="0ABC")


def test_form_choices_survive_a_newer_ontology_even_where_it_differs():
    shop = Workshop(shapes())
    shop.change(replace(shop.model, longname="Our letters", public=False))
    shop.alter("Person", primary=not shop["Person"].primary)
    primary = shop["Person"].primary
    for name in ("note", "year"):
        shop.alter(name, gui_element="Textarea", gui_attributes={"rows": "9"})
    shop.edit(hide_fields(shop.model, shop["Letter"].iri, [shop["note"].iri], hidden=True))
    moved = [
        replace(each, order=50) if each.property == shop["title"].iri else each
        for each in shop["Letter"].cardinalities
    ]
    shop.change(with_classes(shop.model, replace(shop["Letter"], cardinalities=tuple(moved))))

    update = shop.update(shapes("Heading", 9, "integer"))
    assert update.accepted
    assert any("Yours stays" in each.message for each in update.clashes)
    fields = shop.fields("Letter")
    assert (list(fields), fields["title"].prop.label) == (["note", "year", "title"], "Heading")
    assert (fields["note"].hidden, fields["note"].prop.definition.gui_element) == (True, "Textarea")
    assert (shop["year"].value_type, shop["year"].gui_element) == ("integer", "Spinbox")
    assert (shop["Person"].primary, shop.project.longname, shop.project.public) == (
        primary,
        "Our letters",
        False,
    )
