"""Projects as wholes: creating, reading, configuring, updating, archiving and deleting them."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any, cast

from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from ontology.formats.reading import read_model
from ontology.models import Project
from sweet.accounts.models import User
from sweet.api.errors import UnconfirmedError
from sweet.api.media import MODEL_FILE, MODEL_FILE_PARSERS, model_file
from sweet.api.pages import PageQuery, page_of, paged
from sweet.api.serializers.base import ConfirmOptions
from sweet.api.serializers.projects import (
    LoadedProjectSerializer,
    LoadingQuery,
    LossesSerializer,
    NewProjectSerializer,
    OutcomeSerializer,
    ProjectDeletionOptions,
    ProjectSerializer,
    SettingsSerializer,
    UpdateQuery,
    UpdateSerializer,
)
from sweet.api.views.base import BODY_ERRORS, View, errors, project_access, reads, refuse, writes
from sweet.projects.archiving import set_archived
from sweet.projects.creating import NewProject, create_empty, create_from_model
from sweet.projects.deleting import delete_project, losses_of
from sweet.projects.loading import Outcome, load_project
from sweet.projects.remodel.admitting import check_may_remodel
from sweet.projects.settings import Settings, UnconfirmedBaseError, change_settings
from sweet.projects.updating.operation import update_project
from sweet.resources.errors import Fault, InvalidError, StaleError
from workflow.access import Access, find_access, visible_projects
from workflow.rules import NotAllowedError


class Projects(View):
    parser_classes = MODEL_FILE_PARSERS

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
        request=MODEL_FILE,
        responses={200: OutcomeSerializer, 201: LoadedProjectSerializer, **errors(*BODY_ERRORS)},
    )
    def post(self, request: Request) -> Response:
        """Create a project from its JSON or from RDF. For superusers. A refusal lists the faults by place."""
        uploader, query = _superuser(request), LoadingQuery.read(request)
        outcome = load_project(
            read_model([model_file(request)], shortcode=query["shortcode"], shortname=query["shortname"]),
            uploader=uploader,
            skip_invalid=query["skip_invalid"],
            validate_only=query["validate"],
            longname=query["longname"],
            public=query.get("public"),
        )
        check_accepted(outcome)
        return (
            _created(outcome.project, outcome.as_json()) if outcome.project else Response(outcome.as_json())
        )


class New(View):
    @writes("create_project", ProjectSerializer, body=NewProjectSerializer, code=201)
    def post(self, request: Request) -> Response:
        """Create an empty project, or one with another's model. For superusers."""
        creator, body = _superuser(request), NewProjectSerializer.read(request)
        wanted = NewProject(body["longname"], body["shortcode"], body["shortname"], body["public"])
        if "model_of" not in body:
            return _created(create_empty(creator, wanted), {})
        if not (original := find_access(creator, body["model_of"])):
            raise InvalidError([Fault("model_of", _("There is no project with this shortcode."))])
        return _created(create_from_model(creator, wanted, original.project), {})


class OneProject(View):
    @extend_schema(operation_id="read_project", responses={200: ProjectSerializer, **errors(404)})
    def get(self, request: Request, code: str) -> Response:
        """One project."""
        return Response(ProjectSerializer(project_access(request, code).project).data)

    @writes("change_settings", ProjectSerializer, body=SettingsSerializer, query=ConfirmOptions)
    def patch(self, request: Request, code: str) -> Response:
        """Change the project's settings. For admins. A new IRI base for published records needs `confirm`."""
        access = project_access(request, code)
        check_may_remodel(access)
        confirmed, body = ConfirmOptions.read(request)["confirm"], SettingsSerializer.read(request)
        if "shortcode" in body:
            body["shortcode"] = body["shortcode"].upper()
        if "legal" in body:
            body["legal"] = {k: v if isinstance(v, str) else list(v) for k, v in body["legal"].items() if v}
        stored = Settings.of(access.project)
        try:
            change_settings(access, stored, replace(stored, **body), confirmed=confirmed)
        except UnconfirmedBaseError as warning:
            raise UnconfirmedError.saying("iri-base", str(warning)) from None
        return _project(access)

    @writes("delete_project", None, query=ProjectDeletionOptions)
    def delete(self, request: Request, code: str) -> Response:
        """Delete the project with its records, files and history, for good. For admins."""
        access = project_access(request, code)
        refuse(_why_not_administer(access))
        delete_project(access, ProjectDeletionOptions.read(request)["name"])
        return Response(status=status.HTTP_204_NO_CONTENT)


class Losses(View):
    @reads("read_losses", LossesSerializer)
    def get(self, request: Request, code: str) -> Response:
        """What deleting the project would destroy. For admins."""
        access = project_access(request, code)
        refuse(_why_not_administer(access))
        return Response(LossesSerializer(losses_of(access)).data)


class Archive(View):
    @writes("archive_project", ProjectSerializer)
    def post(self, request: Request, code: str) -> Response:
        """Make the project read-only. For admins."""
        return _archived(project_access(request, code), True)


class Unarchive(View):
    @writes("unarchive_project", ProjectSerializer)
    def post(self, request: Request, code: str) -> Response:
        """Open the project for changes again. For admins."""
        return _archived(project_access(request, code), False)


class Update(View):
    parser_classes = MODEL_FILE_PARSERS

    @writes("update_project", UpdateSerializer, body=MODEL_FILE, query=UpdateQuery)
    def post(self, request: Request, code: str) -> Response:
        """Bring the model up to a new file, keeping what admins have changed here. For admins."""
        access = project_access(request, code)
        check_may_remodel(access)
        query, file = UpdateQuery.read(request), model_file(request)
        if query.get("version") not in (None, access.project.model_version):
            raise StaleError(_("The model has changed since that version. Compare the file again."))
        reading = read_model([file], shortcode=access.project.shortcode)
        attempt = partial(
            update_project,
            access,
            reading,
            name=file.name,
            skip_invalid=query["skip_invalid"],
            overwrite=query["overwrite"],
        )
        only_asking = query["validate"] or query["dry_run"]
        if only_asking or not query["confirm"]:
            update = attempt(validate_only=True)
            check_accepted(update)
            if only_asking:
                return Response({**update.as_json(), "change": None})
            if update.workflow_effects or (update.impact and not update.impact.harmless):
                raise UnconfirmedError(cast(list[dict[str, Any]], update.as_json()["effects"]))
        update = attempt()
        check_accepted(update)
        return Response({**update.as_json(), "change": update.logged.uid if update.logged else None})


def signed_in(request: Request) -> User:
    if not isinstance(request.user, User):
        raise NotAllowedError(_("Sign in first."))
    return request.user


def _why_not_administer(access: Access) -> NotAllowedError | None:
    return None if access.is_admin else NotAllowedError(_("Only an admin of the project can do this."))


def _archived(access: Access, archived: bool) -> Response:
    refuse(_why_not_administer(access))
    set_archived(access, archived)
    return _project(access)


def _project(access: Access) -> Response:
    access.project.refresh_from_db()
    return Response(ProjectSerializer(access.project).data)


def _superuser(request: Request) -> User:
    """Creating asks again, but by then a stranger's file would have been read."""
    if not signed_in(request).is_superuser:
        raise NotAllowedError(_("Only a superuser can create a project."))
    return signed_in(request)


def _created(project: Project, more: Mapping[str, object]) -> Response:
    address = reverse("api:project", args=[project.shortcode])
    return Response(
        {**ProjectSerializer(project).data, **more}, status.HTTP_201_CREATED, headers={"Location": address}
    )


def check_accepted(outcome: Outcome) -> None:
    if not outcome.accepted:
        # A warning, such as one about a misspelt key, may be the cause of the errors.
        errors_found = [Fault(error.place or "$", error.message) for error in outcome.errors]
        raise InvalidError(errors_found + [Fault("warnings", str(each)) for each in outcome.warnings])
