"""Files in both profiles."""

import subprocess
import sys

import pytest
from rdflib import Literal, URIRef

from tests import corpus, samples
from tests.collection import BY, CODE, EXAMPLES, Collection
from tests.triplestore.stores import kb

IIIF = "https://example.org/iiif/marker/info.json"
CREDIT = {"license": BY, "copyright_holder": "The archive", "authorship": ["A", "B"]}


@pytest.mark.corpus
def test_uploads_of_every_medium_conform_to_knora_base(db, store, tmp_path):
    cast = Collection()
    for class_name, content in [*EXAMPLES.items(), ("Photo", samples.SVG)]:
        cast.holding({"file": cast.upload(content).uid, **CREDIT}, class_name, state="published")
    cast.holding({"file": IIIF, **CREDIT}, state="published")
    store.publish(cast.project)
    graph = store.graph(cast.project, "model", "published")
    assert len(list(graph.subjects(kb.hasCopyrightHolder, Literal("The archive")))) == 9
    graph.serialize(tmp_path / "all.ttl")
    tool = corpus.FOLDER.parent / "tools" / "check-knora-rdf"
    result = subprocess.run([sys.executable, tool, tmp_path / "all.ttl"], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout


def test_in_the_plain_profile_a_file_is_its_address(db, store, settings):
    cast = Collection(profile="plain")
    cast.holding(upload := cast.upload().uid, state="published")
    store.publish(cast.project)
    found = store.graph(cast.project, "published").objects(None, kb.hasStillImageFileValue)
    assert list(found) == [URIRef(f"{settings.BASE_URL}/projects/{CODE}/files/{upload}/")]


@pytest.mark.parametrize("profile", ["knora", "plain"])
def test_a_withheld_files_address_is_not_published(db, store, profile):
    cast = Collection(profile=profile)
    for name in (names := [IIIF, cast.upload().uid]):
        cast.holding(name, "Plate", state="published")
    store.publish(cast.project)
    assert [store.graphs_with(cast.project, name) for name in names] == [{"workspace"}] * 2
