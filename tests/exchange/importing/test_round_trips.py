"""Records that are exported and imported again."""

import pytest

from sweet.exchange.exporting import export_records
from sweet.resources.content import GivenValue, Submission
from sweet.resources.operations import create_resource, update_resource
from sweet.resources.queries import Selection
from tests.cast import Cast, given
from tests.collection import BY, Collection
from tests.exchange.importing.files import counts, errors, everything, letter
from tests.lab import embedded, lab_definition
from tests.model import letters_definition

ENDINGS = {"dsp-zip": "zip", "dsp-xml": "xml", "turtle": "ttl", "jsonld": "jsonld"}


def carry(bring, source, target, file_format, **options):
    exported = b"".join(export_records(source, Selection(), file_format, **options).chunks)
    job = bring.file(target, exported, f"data.{ENDINGS[file_format]}")
    assert errors(job) == []
    return job


def fill(cast, state="draft"):
    ada = cast.person(born="ISLAMIC:1441-02", state=state)
    link = f'<a class="salsah-link" href="{ada.uid}">Ada</a>'
    note = link.replace("<", "&lt;").replace('"', "&quot;")
    return cast.letter(
        state=state,
        text=[
            f'<text><p id="n">😀 {link}<footnote content="{note}"/></p>\n '
            '<a class="internal-link" href="#n">up</a></text>'
        ],
        keyword=[
            GivenValue("zwei", language="de", comment="a\nb"),
            GivenValue("one", private=True),
            "IRI:x:IRI",
        ],
        summary="  Roses\n    violets\n",
        author=ada.uid,
        sent="JULIAN:44-03-15 BCE:14 CE",
        genre="love",
        price="1.50",
        signed=False,
        passage="1.5 - 3",
        place="2661604",
    )


def test_dsp_xml_gives_equal_records(cast, bring):
    letter = fill(cast)
    update_resource(cast.owner, letter.uid, 1, Submission(note="Check the date", restricted=True))
    cast.record("Letter", "Unfinished", incomplete=True, pages=3)
    strays = given(sent="1850", genre="love", author=cast.person("Bob").uid, title="<b>")
    create_resource(cast.owner, "letters:Person", Submission("With strays", strays=strays))
    other = Cast(letters_definition("0A02"))
    # A stray term goes by its IRI, which the other project does not have.
    exported = b"".join(export_records(cast.admin, Selection(), "dsp-xml").chunks)
    nodes = (
        each.schema.lists.by_iri[each.schema.definition.lists[0].iri].by_name["love"].iri
        for each in (cast.admin, other.admin)
    )
    assert errors(bring.file(other.admin, exported.decode().replace(*nodes))) == []
    assert everything(other.admin) == everything(cast.admin)
    assert counts(carry(bring, cast.admin, cast.owner, "dsp-xml")) == (0, 0, 5)


def test_embedded_records_come_back(db, bring):
    cast, other = Cast(lab_definition()), Cast(lab_definition("0B02"))
    cast.record(
        "Construct",
        "C",
        insert=[embedded(gene="lacZ", tag=embedded(size=6)), embedded("Second", gene="gfp", private=True)],
    )
    carry(bring, cast.admin, other.admin, "dsp-xml")
    assert everything(other.admin) == everything(cast.admin)
    assert counts(carry(bring, cast.admin, cast.owner, "dsp-xml")) == (0, 0, 1)


def test_a_zip_brings_the_media(db, bring):
    cast, other = Collection(), Collection(code="0F12")
    cast.holding({"file": cast.upload(name="é 1.png").uid, "license": BY, "authorship": ["The studio"]})
    carry(bring, cast.admin, other.admin, "dsp-zip")
    assert everything(other.admin) == everything(cast.admin)


def test_knora_rdf_of_published_records_gives_equal_records(cast, bring):
    fill(cast, "published")
    other = Cast(letters_definition("0A02"))
    exported = b"".join(export_records(cast.admin, Selection(), "turtle", history=True).chunks).decode()
    nodes = (
        each.schema.lists.by_iri[each.schema.definition.lists[0].iri].by_name["love"].iri
        for each in (cast.admin, other.admin)
    )
    assert errors(bring.file(other.admin, exported.replace(*nodes), "data.ttl")) == []
    assert everything(other.admin) == everything(cast.admin)


@pytest.mark.parametrize("profile", ["knora", "plain"])
@pytest.mark.parametrize("file_format", ["turtle", "jsonld"])
def test_a_projects_own_rdf_changes_nothing_in_it(cast, bring, profile, file_format):
    fill(cast)
    assert counts(carry(bring, cast.admin, cast.owner, file_format, profile=profile)) == (0, 0, 2)


@pytest.mark.parametrize("profile", ["knora", "plain"])
def test_a_projects_own_rdf_leaves_the_stray_values_that_it_cannot_hold(cast, bring, profile):
    bring(cast.admin, letter("a", sent="about Easter", genre=["love", "gossip"]), skip_invalid=True)
    before = everything(cast.admin)
    assert "about Easter" in str(before)
    assert counts(carry(bring, cast.admin, cast.admin, "turtle", profile=profile)) == (0, 0, 1)
    assert everything(cast.admin) == before


def test_a_file_that_rdf_names_is_missed_by_its_original_name(db, bring):
    cast, other = Collection(), Collection(code="0F12")
    cast.holding({"file": cast.upload(name="front.png").uid, "license": BY, "authorship": ["The studio"]})
    exported = b"".join(export_records(cast.admin, Selection(), "turtle", profile="knora").chunks)
    assert 'The file "front.png" is missing.' in errors(bring.file(other.admin, exported, "data.ttl"))[0]
