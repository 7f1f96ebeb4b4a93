"""What the endpoint gives for complete records conforms to the published knora-base."""

import subprocess
import sys
from dataclasses import replace

import pytest
from django.test import Client
from django.urls import reverse

from ontology import builtins
from ontology.definition import CardinalityDefinition
from ontology.formats.project_json import read_project
from ontology.iris import KB, new_id
from ontology.values import VALUE_TYPES, Context
from sweet.resources.content import Content, GivenValue, ValueContent
from sweet.resources.models import Resource, Revision, Value
from sweet.resources.operations.writing import write_content
from sweet.resources.stored import Stored
from tests import corpus
from tests.cast import Cast
from tests.model import Builder, letters_definition

pytestmark = pytest.mark.corpus

TEXT = """<text documentType="html"><h1 id="top">😀 Head</h1><p><em>a</em><br/>
<a href="https://example.org/">b</a><a class="salsah-link" href="{record}">c</a>
<a class="internal-link" href="#top">d</a><footnote content="e"/></p></text>"""
SAMPLES = {
    "text": "Words",
    "integer": 42,
    "decimal": "1.50",
    "boolean": True,
    "date": "JULIAN:44-03-15 BC",
    "time": "2020-01-02T03:04:05Z",
    "interval": "1.5 - 3",
    "uri": "https://example.org/page",
    "color": "#ff0000",
    "geometry": '{"type": "rectangle", "points": [{"x": 0.1, "y": 0.2}, {"x": 0.6, "y": 0.7}]}',
    "geoname": "2661604",
    "external": '{"provider": "An archive", "id": "B 12"}',
}
FILE = {"internal_filename": "a.bin", "mime_type": "application/octet-stream", "width": 2, "height": 3}


def fill(cast):
    """Publishes a record of each class with every field filled. Files cannot be submitted, so it writes."""
    schema, state = cast.owner.schema, cast.owner.workflow.states["published"]
    times = {"created_at": cast.project.created_at, "modified_at": cast.project.created_at}
    records = {
        each: Resource.objects.create(project=cast.project, resource_class_id=each.id, state=state, **times)
        for each in schema.classes.values()
    }
    for resource_class, resource in records.items():
        values = [sample(schema, field.prop, records, resource) for field in resource_class.fields]
        content = Content(resource_class, "A label", values=tuple(values))
        write_content(cast.owner, Stored(resource, content), content, Revision.Action.CREATE)
    # No record has an abstract class. These only served as targets where a model offers no other.
    abstract = [each.id for each in records if not each.creatable]
    Resource.objects.filter(resource_class__in=abstract).update(deleted_at=times["created_at"])
    return len(records) - len(abstract)


def sample(schema, prop, records, resource):
    definition = prop.definition
    kind = VALUE_TYPES[definition.value_types[0]]
    if kind.name == "file":
        data = {**FILE, "medium": definition.name.removeprefix("has").removesuffix("FileValue") or "Text"}
    elif kind.name == "list":
        terms = schema.lists.by_iri[definition.range_lists[0]].terms
        data = {"node": next(iter(terms), definition.range_lists[0])}
    else:
        wanted = schema.classes_by_iri[kind.target_classes(definition)[0]]
        target = records[max([wanted, *wanted.descendants], key=lambda each: each.creatable)]
        given = {**SAMPLES, "richtext": TEXT.format(record=resource.uid)}.get(kind.name, target.uid)
        data = kind.parse(given, definition, Context(schema.lists))
    return ValueContent(new_id(), prop.id, kind.name, data, comment="A comment")


def complete_in_public(definition):
    """Where a required value is withheld, the public rightly sees a record that is not complete."""
    required = {each.property for owner in definition.classes for each in owner.cardinalities if each.min}
    properties = [replace(p, private=False) if p.iri in required else p for p in definition.properties]
    classes = tuple(replace(each, limited_view=False) for each in definition.classes)
    return replace(definition, public=True, properties=tuple(properties), classes=classes)


def verdict(tmp_path, casts, user):
    client = Client()
    if user:
        client.force_login(casts[0].users[user])
    files = [tmp_path / f"{cast.project.shortcode}.ttl" for cast in casts]
    for cast, file in zip(casts, files, strict=True):
        url = reverse("sparql", kwargs={"code": cast.project.shortcode})
        file.write_bytes(client.get(url, {"query": "CONSTRUCT WHERE { ?s ?p ?o }"}).content)
    tool = corpus.FOLDER.parent / "tools" / "check-knora-rdf"
    result = subprocess.run([sys.executable, tool, *files], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.mark.parametrize("user", [None, "reader"])
def test_every_value_type_and_built_in_class(db, store, tmp_path, user):
    own, builder = letters_definition(), Builder("0A01")
    media = [each for each in builtins.CLASSES if each.parents == (KB + "Representation",)]
    names = ("hasRegionPreview", "isPartOf", "seqnum")
    fields = tuple(CardinalityDefinition(property=KB + name) for name in names)
    subclasses = [
        replace(builder.resource_class(each.name, {}), parents=(each.iri,), cardinalities=fields)
        for each in media
    ]
    cast = Cast(replace(own, classes=(*own.classes, *subclasses)))
    count = fill(cast)
    assert set(Value.objects.values_list("type", flat=True)) == set(VALUE_TYPES)

    link = TEXT.format(record=cast.person("A draft").uid)
    cast.letter(text=[link, GivenValue(link.replace("Head", "Hush"), private=True)], state="published")
    cast.letter(keyword="Stray", state="published")
    Value.objects.filter(data={"text": "Stray"}).update(
        property=cast.owner.schema.properties["letters:born"].id
    )
    store.publish(cast.project)

    assert verdict(tmp_path, [cast], user).startswith(f"{count + (3 if user else 2)} resources")


@pytest.mark.slow
def test_the_models_of_the_corpus(db, store, tmp_path):
    casts, count = [], 0
    for number, path in enumerate(corpus.files("projects/*.json")):
        reading = read_project(
            path.read_bytes(), folder=path.parent, shortcode=f"{number:04}", shortname=f"p-{number}"
        )
        casts.append(Cast(complete_in_public(reading.definition)))
        count += fill(casts[-1])
        store.publish(casts[-1].project)

    for user in (None, "reader"):
        assert verdict(tmp_path, casts, user).startswith(f"{count} resources")
