"""The one visibility filter, through each query."""

from dataclasses import replace

import pytest

from sweet.resources.content import GivenValue
from sweet.resources.errors import NotFoundError
from sweet.resources.models import Resource
from sweet.resources.operations import claim_resource, delete_resource
from sweet.resources.queries import (
    Selection,
    find_resource,
    link_candidates,
    read_record,
    select,
)
from sweet.resources.visibility import sees
from tests.cast import ROUTES, Cast
from tests.model import letters_definition
from tests.resources.records import change, text_link


def labels(resources):
    return {each.label for each in resources}


@pytest.mark.parametrize("public", [True, False])
def test_every_query_shows_the_same_records(db, public):
    cast = Cast(letters_definition(public=public))
    for state in ROUTES:
        cast.person(f"A {state}", state=state)
    cast.person("A restricted", state="published", restricted=True)
    delete_resource(
        cast.curator, claim_resource(cast.curator, cast.person("A deleted", state="published").uid).uid
    )
    inner = cast.person("A part", state="published")
    Resource.objects.filter(pk=inner.pk).update(parent=Resource.objects.get(label="A published"))
    Cast(letters_definition("0A02")).person("A stranger", state="published")

    person = cast.owner.schema.classes["letters:Person"].id
    for access, expected in [
        (cast.reader, {f"A {name}" for name in (*ROUTES, "restricted")}),
        (cast.outsider, {"A published"} if public else set()),
    ]:
        assert labels(select(access, Selection())) == labels(select(access, Selection(query="a"))) == expected
        assert labels(link_candidates(access, [person], "")) == expected
        assert labels(link_candidates(access, [person], "a")) == expected
        assert labels(each for each in Resource.objects.all() if sees(access, each)) == expected


def test_a_role_in_one_project_reaches_no_record_of_another(cast):
    stranger = Cast(letters_definition("0A02")).person(state="published")
    for operation in (find_resource, claim_resource, delete_resource):
        with pytest.raises(NotFoundError):
            operation(cast.admin, stranger.uid)


def test_the_label_of_a_hidden_target_is_not_handed_over(cast):
    hidden = cast.person("Marker")
    letter = cast.letter(state="published", author=hidden.uid, text=text_link(hidden.iri_in(cast.project)))
    assert read_record(cast.outsider, letter).context.targets[hidden.uid].label is None
    assert read_record(cast.reader, letter).context.targets[hidden.uid].label == "Marker"


def test_making_a_value_private_takes_it_out_of_public_search_and_backlinks(cast):
    ada = cast.person(state="published")
    letter = claim_resource(
        cast.curator, cast.letter(state="published", keyword="marker", author=ada.uid).uid
    )
    selections = [Selection(query="marker"), Selection(referring_to=ada)]
    assert [list(select(cast.outsider, each)) for each in selections] == [[letter], [letter]]
    private = {"keyword": GivenValue("marker", private=True), "author": GivenValue(ada.uid, private=True)}
    change(cast.curator, letter, **private)
    assert [list(select(cast.outsider, each)) for each in selections] == [[], []]
    assert [list(select(cast.reader, each)) for each in selections] == [[letter], [letter]]


def test_a_picker_looks_at_labels_only(cast):
    ada = cast.person("Ada", keyword="Lovelace")
    assert list(link_candidates(cast.owner, [ada.resource_class_id], "lovelace")) == []


def test_records_of_a_restricted_class_start_restricted(db):
    model = letters_definition()
    cast = Cast(replace(model, classes=tuple(replace(each, restricted=True) for each in model.classes)))
    assert (cast.person().restricted, cast.person(restricted=False).restricted) == (True, False)
