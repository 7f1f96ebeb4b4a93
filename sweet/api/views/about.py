"""What the API says about itself: its schemas, a page to try it, and that an address is none of its own."""

from functools import cache
from importlib.metadata import version
from typing import Any

from django import views
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import resolve
from django.utils.translation import gettext as _
from drf_spectacular.generators import SchemaGenerator
from rest_framework.request import Request
from rest_framework.response import Response

from ontology.formats.project_json import project_schema
from sweet.api.views.base import View
from sweet.resources.errors import NotFoundError


class Docs(views.View):
    """The page for trying the API. With `?script`, the script that starts it, so that none is inline."""

    def get(self, request: HttpRequest) -> HttpResponse:
        if "script" in request.GET:
            return render(request, "api/docs.js", content_type="text/javascript")
        return render(request, "api/docs.html")


class Schema(View):
    schema = None

    def get(self, request: Request) -> Response:
        return Response(_openapi())


class ProjectFileSchema(View):
    schema = None

    def get(self, request: Request) -> Response:
        return Response(project_schema())


class NoRoute(View):
    """Also catches an address without its last slash, where a redirect would turn a POST into a GET."""

    schema = None

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if resolve(request.path_info + "/").url_name != "no-route":
            raise NotFoundError(_("There is no such route. Add a slash at the end of the path."))
        raise NotFoundError(_("There is no such route. /api/v1/docs/ lists them all."))


@cache
def _openapi() -> dict[str, Any]:
    schema: dict[str, Any] = SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]
    schema["info"]["version"] = version("sweet")
    return schema
