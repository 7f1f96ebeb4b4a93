"""Records of the built-in classes, added from the pages of published models, conform to knora-base."""
# ruff: noqa: F811

import pytest
from django.test import Client

from ontology.formats.project_json import read_project
from sweet.resources.content import GivenValue, Submission
from sweet.resources.files.uploads import store_file
from sweet.resources.operations import create_resource, delete_resource
from tests import corpus
from tests.cast import Cast
from tests.library import CIRCLE, RECTANGLE, TRIANGLE, picture, silence
from tests.triplestore.stores import oxigraph, store  # noqa: F401
from tests.triplestore.test_checker import verdict
from tests.web.pages import record_url
from tests.web.related.pages import Form, additions, listed, texts

pytestmark = pytest.mark.corpus

SAMPLES = {"text": "Words", "richtext": "<text>Words</text>", "date": "1850"}


def start(cast, class_key, **given):
    """A record with what is given, and a sample in each other required field."""
    fields = cast.owner.schema.classes[class_key].fields
    required = {each.prop.key: each.prop.definition.value_type for each in fields if each.required}
    values = {key: SAMPLES[kind] for key, kind in required.items() if key not in given} | given
    submission = Submission(class_key, {key: [GivenValue(value)] for key, value in values.items()})
    return create_resource(cast.owner, class_key, submission)


@pytest.mark.parametrize(
    ("name", "image_class", "audio_class", "whole_class", "part_name"),
    [
        ("rosetta", "rosetta:Image2D", "rosetta:Audio", "rosetta:Book", "Page"),
        ("systematic", "testonto:ImageThing", "testonto:AudioThing", "testonto:CompoundThing", "PartOfThing"),
    ],
)
def test_what_the_pages_add_conforms(
    db, store, tmp_path, name, image_class, audio_class, whole_class, part_name
):
    cast = Cast(read_project((corpus.FOLDER / f"projects/{name}.json").read_bytes()).definition)
    client = Client()
    client.force_login(cast.users["owner"], "sweet.accounts.backends.NameOrEmailBackend")
    image = start(cast, image_class, hasStillImageFileValue=store_file(cast.owner, picture(), "a.png"))
    audio = start(cast, audio_class, hasAudioFileValue=store_file(cast.owner, silence(1), "a.wav"))
    whole = start(cast, whole_class)

    def page_of(record):
        return client.get(record_url(cast, record))

    def form(record, words):
        return Form.at(client, additions(page_of(record))[words])

    region = form(image, "Add region").fill(hasGeometry=RECTANGLE)
    for shape in (CIRCLE, TRIANGLE):
        region.add("hasGeometry", shape)
    link = form(image, "Link to other records")
    link.add("hasLinkTo", audio.uid)
    added = {
        "regions": (image, region.saved()),
        "links": (audio, link.saved()),
        "segments": (audio, form(audio, "Add segment").fill(hasSegmentBounds="0.25 - 0.5").saved()),
        "annotations": (whole, form(whole, "Annotate").fill(hasComment="<p>Words</p>").saved()),
    }
    (address,) = (each for each in additions(page_of(whole)).values() if f":{part_name}/" in each)
    part = Form.at(client, address).saved(incomplete="1")

    assert all(listed(page_of(on), section) == [new.label] for section, (on, new) in added.items())
    assert texts(page_of(whole), "//figcaption/a") == [f"{whole_class}, 1"]
    delete_resource(cast.owner, part.uid)
    store.publish(cast.project)
    assert verdict(tmp_path, [cast], "reader").startswith("7 resources")
