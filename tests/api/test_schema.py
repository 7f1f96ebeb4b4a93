"""The OpenAPI schema. That answers fit it is checked with each call of the other tests."""

from django.core.management import call_command

from tests.api.client import openapi


def test_it_is_valid_and_made_without_warnings(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert "operationId: create_resource" in (tmp_path / "schema.yaml").read_text()


def test_it_has_every_route():
    routes = {path.removeprefix("/api/v1/"): set(methods) for path, methods in openapi()["paths"].items()}
    assert routes == {
        "tokens/": {"post"},
        "projects/": {"get", "post"},
        "projects/{code}/": {"get"},
        "projects/{code}/classes/": {"get"},
        "projects/{code}/classes/{name}/": {"get"},
        "projects/{code}/lists/": {"post"},
        "projects/{code}/files/": {"post"},
        "projects/{code}/resources/": {"get", "post"},
        "resources/{resource_id}/": {"get", "patch", "delete"},
        **{f"resources/{{resource_id}}/{name}/": {"post"} for name in ("claim", "share", "transition")},
        **{f"resources/{{resource_id}}/{name}/": {"post"} for name in ("restore", "undelete", "merge")},
        "resources/{resource_id}/history/{version}/": {"get"},
        **{f"resources/{{resource_id}}/{name}/": {"get"} for name in ("history", "references")},
    }
    assert openapi()["components"]["schemas"]["RecordChange"]["required"] == ["version"]
