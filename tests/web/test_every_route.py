"""A signed-in outsider tries every page of a project, and finds nothing that is hidden."""

import re

import pytest
from django.urls import URLResolver, get_resolver

from sweet.resources import operations
from sweet.resources.content import GivenValue, Submission
from sweet.resources.models import Resource
from tests.cast import Cast, given
from tests.lab import embedded, lab_definition


@pytest.fixture
def cast(db):
    return Cast(lab_definition())


def routes(resolver=None, above=""):
    for each in (resolver or get_resolver()).url_patterns:
        if isinstance(each, URLResolver):
            yield from routes(each, above + str(each.pattern))
        else:
            yield above + str(each.pattern)


def address_of(route, resource, number):
    known = {"code": "0B01", "resource_id": resource.uid, "class_key": "letters:Construct"}
    return "/" + re.sub(r"<(\w+):(\w+)>", lambda part: known.get(part[2], str(number)), route)


def test_no_route_shows_the_marker(cast, as_user):
    lab, draft = cast.record("Lab", "marker lab"), cast.record("Organism", "marker draft")
    gone = cast.record("Organism", "marker deleted", state="published")
    public = cast.record(
        "Construct",
        "Public",
        state="published",
        lab=lab.uid,
        about=GivenValue("marker private", comment="marker comment", private=True),
        insert=[
            embedded(gene="open", origin=draft.uid),
            embedded("marker inner", private=True, gene="marker"),
        ],
    )
    cast.record("Instrument", "marker restricted", state="published", restricted=True)
    operations.claim_resource(cast.curator, gone.uid)
    operations.delete_resource(cast.curator, gone.uid, comment="marker reason")
    change = Submission("marker proposed", given(about="marker proposed"))
    proposal = operations.propose_change(cast.owner, public.uid, public.version, change, "marker why")
    Resource.objects.update(note="marker note", curator_note="marker note")

    outsider = as_user("outsider")
    asked = {
        "property": "letters:origin",
        "class": "letters:Construct",
        "column": "letters:about",
        "version": 3,
    }
    statuses = set()
    for route in (each for each in routes() if each.startswith("projects/") and "sparql" not in each):
        for resource in (public, draft, gone) if "resource_id" in route else (public,):
            address = address_of(route, resource, proposal.pk)
            query = {**asked, "with": draft.uid, "id": draft.uid}
            for response in (
                outsider.get(address, follow=True),
                outsider.get(address, query, follow=True),
                outsider.post(address, query, follow=True),
            ):
                assert b"marker" not in response.content, address
                statuses.add(response.status_code)
    assert {200, 403, 404} <= statuses
