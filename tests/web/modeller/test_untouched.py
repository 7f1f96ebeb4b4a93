"""A form that is saved as it was opened changes nothing, whatever the model."""

import pytest

from ontology.formats.reading import read_model_paths
from tests import corpus
from tests.cast import Cast
from tests.web.modeller.pages import Settings, schema_of


def save_untouched(admin, cast, most):
    """Up to `most` forms of each kind, evenly spread."""
    version, schema = cast.project.model_version, schema_of(cast)
    classes = [each for each in schema.classes.values() if not each.definition.builtin]
    kinds = (
        [f"ontologies/{each.name}/" for each in schema.definition.ontologies],
        [f"classes/{each.key}/settings/" for each in classes],
        [f"properties/{each.key}/" for each in schema.definition.properties],
        [f"classes/{each.key}/fields/{field.prop.key}/" for each in classes for field in each.fields],
    )
    for addresses in kinds:
        for address in addresses[:: len(addresses) // most + 1]:
            Settings.at(admin, cast, address).save()
            schema_of(cast)
            assert cast.project.model_version == version, address


def test_our_own_model(admin, cast):
    save_untouched(admin, cast, 6)


@pytest.mark.slow
@pytest.mark.corpus
@pytest.mark.parametrize(
    "path", ["projects/systematic.json", "projects/special-characters.json", "owl/eagle-i"]
)
def test_models_that_others_wrote(admin, path):
    reading = read_model_paths([corpus.FOLDER / path], shortcode="0A02", shortname="other")
    save_untouched(admin, Cast(reading.definition), 15)
