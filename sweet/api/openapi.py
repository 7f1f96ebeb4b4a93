"""What the OpenAPI schema says beyond the views: how routes are grouped, and how a token is sent."""

from typing import Any

from drf_spectacular import openapi
from drf_spectacular.extensions import OpenApiAuthenticationExtension

_GROUPS = {
    "records": ("records", "facets", "history", "files"),
    "curation": ("workflow", "curation", "proposals", "bulk"),
    "model": ("classes", "models", "changes"),
    "lists": ("lists", "terms"),
    "projects": ("projects", "states", "sync"),
    "people": ("tokens", "members", "groups"),
    "imports and exports": ("imports", "exports"),
}


class AutoSchema(openapi.AutoSchema):
    def get_tags(self) -> list[str]:
        module = type(self.view).__module__.rpartition(".")[2]
        return [tag for tag, modules in _GROUPS.items() if module in modules]

    def get_summary(self) -> str:
        """The first sentence, which stands beside the path in the list of routes."""
        return self.get_description().partition("\n")[0].partition(". ")[0].removesuffix(".")


class TokenScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = "sweet.api.authentication.TokenAuthentication"
    name = "tokenAuth"

    def get_security_definition(self, auto_schema: openapi.AutoSchema) -> dict[str, Any]:
        description = 'The word "Token", a space and your key. It goes before the browser\'s login.'
        return {"type": "apiKey", "in": "header", "name": "Authorization", "description": description}
