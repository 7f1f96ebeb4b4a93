"""Every route of the schema, with real ids, as each of those who may not use it."""

import re
from itertools import product

import pytest

from sweet.accounts.tokens import create_token
from tests.api.client import Api, openapi
from tests.api.furnished import SECRET, choices_for, furnish
from tests.cast import Cast
from tests.model import letters_definition
from workflow.models import Membership, Role

PUBLIC = {
    *("list_projects", "read_project", "read_workflow", "export_resources", "export_model", "export_list"),
    *("list_resources", "read_resource", "list_references", "count_resources", "export_text"),
    *("list_classes", "read_class", "read_field", "list_properties", "read_property"),
    *("list_ontologies", "read_ontology", "list_lists", "read_list", "list_terms", "read_term"),
}
FOR_MEMBERS = {
    *("list_revisions", "read_revision", "list_unpublished_targets", "read_stray", "list_activity"),
    *("list_proposals", "list_project_proposals", "read_proposal", "list_queue", "list_returned"),
    *("list_bin", "read_deleted_resource"),
}
QUERIES = {"export_resources": "?format=turtle", "export_model": "?format=owl"}
BODIES = {
    "transition_resource": {"to": "withdrawn"},
    "accept_proposal": {"edition": 1, "version": 1},
    "return_proposal": {"edition": 1, "comment": "No"},
    "plan_bulk_action": {"action": "claim", "all": True},
}


def walk(client, names):
    """The operations that were allowed, and all that was answered. Any other must be refused outright."""
    allowed, said = set(), b""
    for template, operations in openapi()["paths"].items():
        keys = re.findall(r"{(\w+)}", template)
        for values in product(*(choices_for(template, key, names) for key in keys)):
            path = template.removeprefix("/api/v1/").format_map(dict(zip(keys, values, strict=True)))
            for method, operation in operations.items():
                if (name := operation["operationId"]) == "create_token":
                    continue
                response = client.call(method.upper(), path + QUERIES.get(name, ""), BODIES.get(name))
                said += response.getvalue()
                if response.status_code not in (403, 404):
                    allowed.add(name)
    return allowed, said


@pytest.fixture(params=["visitor", "admin of another project"])
def stranger(request, cast):
    if request.param == "visitor":
        return Api()
    other = Cast(letters_definition("0B02", public=False))
    Membership.objects.create(project=other.project, user=cast.users["outsider"], role=Role.ADMIN)
    return Api(create_token(cast.users["outsider"]))


def test_a_stranger_only_reads_what_is_public(cast, stranger):
    allowed, said = walk(stranger, furnish(cast))
    assert allowed - {"list_groups"} == PUBLIC
    assert SECRET.encode() not in said
    assert b"teammate" not in said


@pytest.mark.slow
def test_a_private_project_is_not_there_for_a_stranger(cast, stranger):
    names = furnish(cast)
    type(cast.project).objects.filter(pk=cast.project.pk).update(public=False)
    assert walk(stranger, names)[0] == {"list_projects"}


@pytest.mark.slow
def test_a_reader_reads_records_and_writes_nothing(cast, api):
    allowed, said = walk(api("reader"), furnish(cast))
    assert allowed == PUBLIC | FOR_MEMBERS | {"list_groups"}
    assert SECRET.encode() in said


@pytest.mark.slow
def test_a_curator_administers_nothing(cast, api):
    allowed, _said = walk(api("curator"), furnish(cast))
    operations = [each for path in openapi()["paths"].values() for each in path.values()]
    theirs = {
        each["operationId"]
        for each in operations
        if each["tags"][0] in ("model", "lists", "projects", "people")
    }
    assert allowed & theirs == (PUBLIC & theirs) | {"list_groups"}
