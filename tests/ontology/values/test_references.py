from dataclasses import replace

import pytest

from ontology.iris import KB
from ontology.values import VALUE_TYPES
from tests.ontology.values.samples import (
    IIIF,
    PROPERTY,
    RECORD,
    canonical,
    display,
    parse,
    refusal,
    search_text,
)

both_types = pytest.mark.parametrize("name", ["link", "region-preview"])


@both_types
def test_an_iri_is_left_to_be_resolved(name):
    value_type, data = VALUE_TYPES[name], parse(name, RECORD + "r1")
    assert value_type.references(data) == (RECORD + "r1",)
    assert value_type.retarget(data, {"r2": "r3"}) == data
    resolved = value_type.retarget(data, {RECORD + "r1": "r1"})
    assert resolved == {"target": "r1"}
    assert value_type.link_target(resolved) == "r1"


@both_types
def test_a_label_shows_only_where_the_context_gives_it(name):
    assert display(name, "r1") == "The printer"
    assert display(name, "r2") == display(name, "missing") == "A record that is not available"
    assert search_text(name, "r1") == ""


@both_types
def test_a_label_is_no_reference(name):
    assert "id or the IRI" in refusal(name, "The printer")


def test_a_region_preview_shows_only_regions():
    assert VALUE_TYPES["region-preview"].target_classes(PROPERTY) == (KB + "Region",)


@pytest.mark.parametrize(
    "address",
    [
        IIIF,
        "https://example.org/a%2Fb.jp2/pct:1,2,30,40/600%2C/!90/gray.png?v=2",
        "http://example.org/i/a/info.json",
    ],
)
def test_an_image_by_its_iiif_address(address):
    assert canonical("file", address) == address


@pytest.mark.parametrize(
    "given", ["scan.jpg", "https://example.org/scan.jpg", IIIF.replace("https", "ftp"), {"medium": "Text"}]
)
def test_any_other_file_is_refused(given):
    assert "IIIF address" in refusal("file", given)


def test_only_an_image_has_a_iiif_address():
    assert "Only an image" in refusal("file", IIIF, replace(PROPERTY, iri=KB + "hasAudioFileValue"))
