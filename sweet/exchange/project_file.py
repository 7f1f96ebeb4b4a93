"""Exports a project's model, people and workflow as a project file."""

import json
from collections import defaultdict
from dataclasses import dataclass, replace

from django.conf import settings
from django.urls import reverse
from django.utils.translation import gettext as _

from ontology.definition import GroupDefinition, ProjectDefinition, UserDefinition
from ontology.formats.project_json import FILE_BYTES, write_project, write_strict
from ontology.formats.project_json.limits import USERS
from ontology.models import Project
from ontology.report import Finding
from ontology.storage import default_iri_base, stored_definition
from sweet.accounts.models import User
from sweet.projects.baselines import remember_file
from sweet.projects.workflows.files import stored_workflow
from workflow.models import Role


@dataclass(frozen=True)
class Export:
    content: str
    warnings: tuple[Finding, ...] = ()


def export_project_file(project: Project, *, strict: bool = False) -> Export:
    """It names the members and their e-mail addresses, so it is for the project's admins only."""
    definition = _whole_definition(project)
    warnings = []
    if len(definition.users) > USERS:
        message = _("A project file may hold {limit} users, and there are more. All are left out.")
        warnings.append(Finding("users", message.format(limit=USERS)))
        definition = replace(definition, users=())
    if strict:
        document, left_out = write_strict(definition)
        warnings += left_out
    else:
        # If the file comes back edited, it is the edit that counts.
        remember_file(project, definition, exported=True)
        document = write_project(definition, settings.BASE_URL + reverse("api:project-file-schema"))
    content = json.dumps(document, ensure_ascii=False, indent=2)
    if len(content.encode()) >= FILE_BYTES:
        # Indenting can triple the size, and a file that is too large cannot be loaded again.
        content = json.dumps(document, ensure_ascii=False, separators=(",", ":"))
    return Export(content + "\n", tuple(warnings))


def _whole_definition(project: Project) -> ProjectDefinition:
    model = stored_definition(project)
    return replace(
        model,
        # The default follows the shortcode and the site, as it should in a copy.
        iri_base="" if project.iri_base == default_iri_base(model) else project.iri_base,
        groups=tuple(
            GroupDefinition(
                name=each.name,
                descriptions=each.descriptions,
                selfjoin=each.selfjoin,
                active=each.active,
                role=Role(each.role).key if each.role else "",
            )
            for each in project.groups.order_by("pk")
        ),
        users=_users(project),
        workflow=stored_workflow(project),
    )


def _users(project: Project) -> tuple[UserDefinition, ...]:
    roles = dict(project.memberships.values_list("user", "role"))
    groups = defaultdict(list)
    for user, name in project.groups.order_by("pk").values_list("members", "name"):
        if user:
            groups[user].append(("", name))
    return tuple(
        UserDefinition(
            username=user.username,
            email=user.email,
            given_name=user.first_name,
            family_name=user.last_name,
            language=user.language,
            active=user.is_active,
            roles=(("", Role(roles[user.pk]).key),) if user.pk in roles else (),
            groups=tuple(groups[user.pk]),
        )
        for user in User.objects.filter(pk__in={*roles, *groups}).order_by("username")
    )
