"""The real eagle-i ontology, and VIVO."""

import pytest

from ontology.formats.reading import read_model_paths
from ontology.storage import store_project, stored_definition
from ontology.texts import pick
from tests import corpus
from tests.ontology.formats.owl.models import Model

pytestmark = [pytest.mark.corpus, pytest.mark.slow]

INSTRUMENT, REAGENT, PROTOCOL = "ERO_0000004", "ERO_0000006", "OBI_0000272"


@pytest.fixture(scope="module")
def eagle_i():
    return Model(read_model_paths([corpus.FOLDER / "owl/eagle-i"]))


def labels(model, names):
    return {pick({**model.classes, **model.lists}[each].labels) for each in names}


def test_eagle_i_has_the_types_of_the_original(eagle_i):
    assert labels(eagle_i, eagle_i.flagged("primary")) == {
        *("Biological Specimen", "Database", "Human Study", "Instrument", "Organism or Virus"),
        *("Protocol", "Reagent", "Research Opportunity", "Service", "Software"),
    }
    assert len(eagle_i.flagged("embedded")) == 8
    assert "Laboratory" in eagle_i.flagged("provider")
    assert len(eagle_i.below(INSTRUMENT) - eagle_i.flagged("abstract")) == 893
    assert {"Antibody reagent", "Cell line", "Construct"} <= labels(eagle_i, eagle_i.below(REAGENT))
    assert not any(field.min for each in eagle_i.definition.classes for field in each.cardinalities)


def test_eagle_i_has_the_ranges_of_the_developers_guide(eagle_i):
    assert eagle_i.takes(INSTRUMENT, "ERO_0000034") == {"Person", "Organization"}
    topics = eagle_i.takes(PROTOCOL, "ERO_0000234")
    assert labels(eagle_i, topics & set(eagle_i.classes)) == {"Organism or Virus"}
    assert labels(eagle_i, topics & set(eagle_i.lists)) == {"Disease", "Biological process"}
    terms = {node.iri for root in eagle_i.definition.lists for node in root.nodes}
    assert terms.isdisjoint(each.iri for each in eagle_i.definition.classes)


def test_eagle_i_comes_back_from_the_tables_as_it_was_read(eagle_i, db):
    stored = stored_definition(store_project(eagle_i.definition))
    assert (stored.classes, stored.properties) == (eagle_i.definition.classes, eagle_i.definition.properties)
    assert stored.lists == eagle_i.definition.lists


def test_vivo():
    vivo = Model(read_model_paths([corpus.FOLDER / "owl/vivo.owl"]))
    assert {"Person", "Document", "Event"} <= vivo.flagged("primary")
    assert vivo.takes("AcademicArticle", "hasPublicationVenue") == {"Journal"}
    assert vivo.takes("Position", "rank") == "integer"
    assert vivo.counts("Person", "overview") == (0, 1)
    assert "orcidId" in vivo.fields("FacultyMember")
    assert len(vivo.shown("Person")) <= 12 < 100 < len(vivo.fields("Person"))
