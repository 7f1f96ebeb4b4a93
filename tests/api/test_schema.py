"""The OpenAPI schema. That answers fit it is checked with each call of the other tests."""

from pathlib import Path

from django.core.management import call_command

from tests.api.client import openapi


def test_it_is_valid_and_made_without_warnings(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert "operationId: create_resource" in (tmp_path / "schema.yaml").read_text()


def test_it_has_the_fixed_routes():
    routes = {path.removeprefix("/api/v1/"): set(methods) for path, methods in openapi()["paths"].items()}
    fixed = {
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
    assert {path: methods & routes[path] for path, methods in fixed.items()} == fixed
    assert openapi()["components"]["schemas"]["RecordChange"]["required"] == ["version"]


def test_the_manual_names_every_route():
    manual = (Path(__file__).parents[2] / "docs" / "api.md").read_text()
    steps = {step for path in openapi()["paths"] for step in path.split("/")[3:] if step and "{" not in step}
    assert {step for step in steps if f"{step}/" not in manual} == set()
