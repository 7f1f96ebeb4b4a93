"""Lists, loads and reads projects."""

from typing import cast

from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from ontology.formats.project_json import read_project
from sweet.accounts.models import User
from sweet.api.media import UnreadJsonParser, UnreadZipParser
from sweet.api.pages import PageQuery, page_of, paged
from sweet.api.serializers.projects import (
    ListsQuery,
    LoadedProjectSerializer,
    LoadingQuery,
    OutcomeSerializer,
    ProjectSerializer,
)
from sweet.api.views.base import BODY_ERRORS, View, errors, project_access
from sweet.projects.lists import check_may_load_lists, load_lists
from sweet.projects.loading import Outcome, load_project
from sweet.resources.errors import Fault, InvalidError
from workflow.access import visible_projects
from workflow.rules import NotAllowedError

_FILE = {"application/json": OpenApiTypes.OBJECT, "application/zip": OpenApiTypes.BINARY}


class Projects(View):
    parser_classes = (UnreadJsonParser, UnreadZipParser)

    @extend_schema(
        operation_id="list_projects",
        parameters=[PageQuery],
        responses={200: page_of(ProjectSerializer), **errors(400, 404)},
    )
    def get(self, request: Request) -> Response:
        """The public projects, and those in which the caller has a role."""
        projects = visible_projects(request.user).order_by("shortcode")
        return paged(request, projects, lambda page: ProjectSerializer(page, many=True).data)

    @extend_schema(
        operation_id="load_project",
        parameters=[LoadingQuery],
        request=_FILE,
        responses={200: OutcomeSerializer, 201: LoadedProjectSerializer, **errors(*BODY_ERRORS)},
    )
    def post(self, request: Request) -> Response:
        """Create a project from its JSON. For superusers only. A refusal lists the faults by JSON path."""
        # Loading asks again, but by then a stranger's file would have been read.
        if not (isinstance(request.user, User) and request.user.is_superuser):
            raise NotAllowedError(_("Only a superuser can create a project."))
        query = LoadingQuery.checked(request.query_params.dict())
        content = cast(bytes, request.data or b"")
        reading = read_project(content, shortcode=query["shortcode"], shortname=query["shortname"])
        outcome = load_project(
            reading,
            uploader=request.user,
            skip_invalid=query["skip_invalid"],
            validate_only=query["validate"],
        )
        _check_accepted(outcome)
        if outcome.project is None:
            return Response(outcome.as_json())
        return Response(
            {**ProjectSerializer(outcome.project).data, **outcome.as_json()},
            status.HTTP_201_CREATED,
            headers={"Location": reverse("api:project", args=[outcome.shortcode])},
        )


class OneProject(View):
    @extend_schema(operation_id="read_project", responses={200: ProjectSerializer, **errors(404)})
    def get(self, request: Request, code: str) -> Response:
        """One project."""
        return Response(ProjectSerializer(project_access(request, code).project).data)


class Lists(View):
    parser_classes = (UnreadJsonParser, UnreadZipParser)

    @extend_schema(
        operation_id="load_lists",
        parameters=[ListsQuery],
        request=_FILE,
        responses={200: OutcomeSerializer, **errors(*BODY_ERRORS, 404)},
    )
    def post(self, request: Request, code: str) -> Response:
        """Add a project file's new lists, nodes and labels to this project. For its admins only."""
        access = project_access(request, code)
        check_may_load_lists(access)
        query = ListsQuery.checked(request.query_params.dict())
        content = cast(bytes, request.data or b"")
        outcome = load_lists(
            read_project(content, shortcode=access.project.shortcode, lists_only=True),
            uploader=cast(User, request.user),
            skip_invalid=query["skip_invalid"],
            validate_only=query["validate"],
        )
        _check_accepted(outcome)
        return Response(outcome.as_json())


def _check_accepted(outcome: Outcome) -> None:
    if not outcome.accepted:
        # A warning, such as one about a misspelt key, may be the cause of the errors.
        errors_found = [Fault(error.place or "$", error.message) for error in outcome.errors]
        raise InvalidError(errors_found + [Fault("warnings", str(each)) for each in outcome.warnings])
