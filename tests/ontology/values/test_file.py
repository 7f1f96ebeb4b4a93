"""A file's credit, and the licences that a project offers."""

import json

import pytest

from ontology.values.credit import default_credit, enabled_licenses, license_of
from tests.ontology.values.samples import IIIF, canonical, parse, refusal, search_text

BY = "http://rdfh.ch/licenses/cc-by-4.0"


def test_a_credit_is_tidied_and_reads_back():
    given = {"file": IIIF, "license": BY, "copyright_holder": " The\narchive ", "authorship": ["É", "B", "É"]}
    tidy = {**given, "copyright_holder": "The archive", "authorship": ["É", "B"]}
    assert json.loads(canonical("file", given)) == tidy
    assert parse("file", canonical("file", given)) == parse("file", given)
    assert search_text("file", given) == "The archive É B"


def test_an_empty_credit_is_none():
    assert (
        canonical("file", {"file": IIIF, "license": None, "copyright_holder": "", "authorship": []}) == IIIF
    )


@pytest.mark.parametrize(
    ("credit", "words"),
    [
        ({"licence": BY}, 'Did you mean "license"?'),
        ({"license": "CC BY"}, BY),
        ({"copyright_holder": ["A"]}, "as a text"),
        ({"authorship": [["A"]]}, "list of names"),
        ({"authorship": [str(number) for number in range(101)]}, "at most 100 authors"),
    ],
)
def test_a_faulty_credit_is_refused(credit, words):
    assert words in refusal("file", {"file": IIIF, **credit})


def test_a_project_offers_its_own_licences_and_its_default():
    legal = {"enabled_licenses": ["urn:x:own", "no IRI"], "data_license": BY}
    assert enabled_licenses(legal) == ("urn:x:own", BY)
    assert default_credit(legal) == {"license": BY}
    assert [license_of(iri).label for iri in enabled_licenses(legal)] == ["urn:x:own", "CC BY 4.0"]
    assert license_of(BY).url == "https://creativecommons.org/licenses/by/4.0/"
