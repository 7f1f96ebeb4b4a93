"""Calls the API as a script does, and checks each answer against the OpenAPI schema."""

import json
import re
from functools import cache

from django.test import Client
from jsonschema import Draft202012Validator

PROJECT = "projects/0A01/"
RECORDS = f"{PROJECT}resources/"


class Api:
    def __init__(self, token=None):
        self.client = Client(headers={"Authorization": f"Token {token}"} if token else {})

    def call(self, method, path, body=None, content_type="application/json", **options):
        """A body of text or bytes is sent as it is."""
        content = body if isinstance(body, str | bytes) else "" if body is None else json.dumps(body)
        content = content.encode() if isinstance(content, str) else content
        # Django's client would encode the body in the charset that the content type names.
        options["CONTENT_TYPE"] = content_type
        response = self.client.generic(method, f"/api/v1/{path}", content, **options)
        assert response.status_code < 500, response.content
        _check(method, f"/api/v1/{path.partition('?')[0]}", response)
        return response

    def get(self, path, **query):
        return self.call("GET", path, query_params=query)

    def post(self, path, body=None, **options):
        return self.call("POST", path, body, **options)

    def patch(self, record, **body):
        return self.call("PATCH", f"resources/{record['id']}/", {"version": record["version"], **body})

    def read(self, resource):
        return ok(self.get(f"resources/{resource.uid}/"))

    def create(self, label="To the printer", **values):
        listed = {"title": ["A title"], **values}
        values = {f"letters:{name}": each for name, each in listed.items()}
        return self.post(RECORDS, {"class": "letters:Letter", "label": label, "values": values})

    def labels(self, path=RECORDS, **query):
        return [record["label"] for record in ok(self.get(path, **query))["results"]]


def ok(response, status=200):
    assert response.status_code == status, response.content
    return response.json()


@cache
def openapi():
    return Client().get("/api/v1/schema/").json()


def results(response):
    return ok(response)["results"]


def downloaded(response):
    assert response.status_code == 200, response.content
    return b"".join(response.streaming_content)


def _check(method, path, response):
    assert response.status_code == 204 or response.streaming or response["Content-Type"] == "application/json"
    paths = openapi()["paths"]
    fitting = (each for each in paths if re.fullmatch(re.sub(r"{\w+}", "[^/]+", each), path))
    if operation := paths.get(next(fitting, ""), {}).get(method.lower()):
        described = operation["responses"][str(response.status_code)]
        if response.streaming:
            assert response["Content-Type"].partition(";")[0] in described["content"]
        elif response.status_code != 204:
            schema = described["content"]["application/json"]["schema"]
            Draft202012Validator({**schema, "components": openapi()["components"]}).validate(response.json())
