"""Cuts a list into pages."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, Protocol, TypeVar

from django.conf import settings
from django.db.models import Model, QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import inline_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from sweet.api.serializers.base import Query
from sweet.resources.errors import NotFoundError

PAGE_SIZE = 50
MAX_PAGE_SIZE = 1000

M = TypeVar("M", bound=Model)


class Sliceable(Protocol):
    def __len__(self) -> int: ...

    def __getitem__(self, page: slice, /) -> Iterable[Any]: ...


class PageQuery(Query):
    page = serializers.IntegerField(min_value=1, default=1)
    page_size = serializers.IntegerField(
        min_value=1, required=False, help_text=f"More than {MAX_PAGE_SIZE} counts as {MAX_PAGE_SIZE}."
    )


@cache
def page_of(item: type[serializers.Serializer[Any]]) -> serializers.Serializer[Any]:
    """A page of such items, for the OpenAPI schema."""
    return inline_serializer(
        item.__name__.removesuffix("Serializer") + "Page",
        {
            "count": serializers.IntegerField(),
            "next": serializers.URLField(allow_null=True),
            "previous": serializers.URLField(allow_null=True),
            "results": item(many=True),
        },
    )


def paged(
    request: Request,
    items: QuerySet[M] | Sliceable,
    present: Callable[[list[Any]], object],
    default_size: int = PAGE_SIZE,
) -> Response:
    """The page that the request asks for. `present` gets all of its items at once, to share queries."""
    asked = PageQuery.read(request)
    number, size = asked["page"], min(asked.get("page_size", default_size), MAX_PAGE_SIZE)
    count = items.count() if isinstance(items, QuerySet) else len(items)
    last = max(1, -(-count // size))
    if number > last:
        raise NotFoundError(_("There is no such page. The last is page {last}.").format(last=last))
    return Response(
        {
            "count": count,
            "next": _address(request, number + 1) if number < last else None,
            "previous": _address(request, number - 1) if number > 1 else None,
            "results": present(list(items[(number - 1) * size : number * size])),
        }
    )


def listed(
    request: Request, items: QuerySet[M] | Sliceable, item: type[serializers.Serializer[Any]], **context: Any
) -> Response:
    return paged(request, items, lambda page: item(page, many=True, context=context).data)


def _address(request: Request, number: int) -> str:
    # Behind a proxy that ends TLS the request looks like plain HTTP, where a token must not be sent.
    secure = f"https://{request.get_host()}"
    address = (
        secure + request.get_full_path() if secure == settings.BASE_URL else request.build_absolute_uri()
    )
    return replace_query_param(address, "page", number)
