"""A project's classes."""

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.pages import MAX_PAGE_SIZE, page_of, paged
from sweet.api.serializers.classes import ClassDetailSerializer, ClassQuery, ClassSerializer
from sweet.api.views.base import View, errors, project_access
from sweet.resources.errors import NotFoundError, no_such_class


class Classes(View):
    @extend_schema(
        operation_id="list_classes",
        parameters=[ClassQuery],
        responses={200: page_of(ClassSerializer), **errors(400, 404)},
    )
    def get(self, request: Request, code: str) -> Response:
        """The project's own classes, then the built-in ones that can be created."""
        classes = project_access(request, code).schema.classes.values()
        primary = ClassQuery.read(request).get("primary")
        own = [each for each in classes if not each.definition.builtin]
        built_in = [each for each in classes if each.definition.builtin and each.creatable]
        listed = [each for each in own + built_in if primary in (None, each.definition.primary)]
        return paged(request, listed, lambda page: ClassSerializer(page, many=True).data, MAX_PAGE_SIZE)


class OneClass(View):
    @extend_schema(operation_id="read_class", responses={200: ClassDetailSerializer, **errors(404)})
    def get(self, request: Request, code: str, name: str) -> Response:
        """A class with its subclasses and its fields."""
        access = project_access(request, code)
        if name not in access.schema.classes:
            raise NotFoundError(no_such_class(access, name))
        return Response(ClassDetailSerializer(access.schema.classes[name]).data)
