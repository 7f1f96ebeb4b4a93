"""Loading a project whole: the one way in for the command, the upload page and the API."""

from dataclasses import asdict, dataclass, replace

from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from ontology.definition import ProjectDefinition
from ontology.formats.project_json import Reading
from ontology.models import Project
from ontology.report import Finding, Report
from ontology.storage import store_project
from sweet.accounts.models import User
from sweet.projects.baselines import remember_file
from sweet.projects.people import Enrolment, enrol, plan_enrolments
from sweet.projects.workflows.files import checked_workflow, install_workflow
from sweet.resources.outbox import enqueue_model
from workflow.access import Visitor


@dataclass(frozen=True)
class Counts:
    """The project's own parts: no built-ins, no twins of links, and no list roots among the nodes."""

    classes: int = 0
    properties: int = 0
    lists: int = 0
    list_nodes: int = 0

    @classmethod
    def of(cls, definition: ProjectDefinition) -> "Counts":
        nodes = sum(len(each.nodes) for each in definition.lists)
        return cls(len(definition.classes), len(definition.properties), len(definition.lists), nodes)


@dataclass(frozen=True, kw_only=True)
class Outcome:
    accepted: bool = False
    """The project was stored or, if it was only validated, could be. `errors` may have been skipped."""
    project: Project | None = None
    shortcode: str = ""
    counts: Counts = Counts()
    """Of what is valid in the file."""
    warnings: tuple[Finding, ...] = ()
    errors: tuple[Finding, ...] = ()
    differences: tuple[Finding, ...] = ()
    """What changes in a project that exists, in plain words."""
    can_skip: bool = False
    """It was refused, and would be accepted with `skip_invalid`."""

    def as_json(self) -> dict[str, object]:
        return {
            "shortcode": self.shortcode,
            **asdict(self.counts),
            "warnings": [asdict(each) for each in self.warnings],
            "errors": [asdict(each) for each in self.errors],
        }


def check_may_create(user: Visitor) -> None:
    if not (user.is_superuser and user.is_active):
        raise PermissionDenied(_("Only a superuser can create a project."))


def load_project(
    reading: Reading,
    *,
    uploader: User | None,
    skip_invalid: bool = False,
    validate_only: bool = False,
    longname: str = "",
    public: bool | None = None,
) -> Outcome:
    """Store all of a project or nothing. `uploader` is None on the command line.

    Validating judges the file alone: that its shortcode or shortname is taken here is then a warning.
    `longname` and `public` replace the file's.
    """
    if uploader is not None:
        check_may_create(uploader)
    definition = reading.definition
    report = Report(list(reading.report.errors), list(reading.report.warnings))
    if definition is None:
        return Outcome(warnings=tuple(report.warnings), errors=tuple(report.errors))

    definition = replace(definition, workflow=checked_workflow(definition.workflow, report))
    is_sound = skip_invalid or not report.errors
    clashes = _clashes(definition)
    enrolments = plan_enrolments(definition, uploader, report)
    project = None
    if is_sound and not clashes and not validate_only:
        try:
            is_public = definition.public if public is None else public
            named = replace(definition, longname=longname or definition.longname, public=is_public)
            project = store_whole(named, enrolments, uploader, source=definition)
        except IntegrityError:
            meanwhile = _("Someone has just created an account that the file names. Load the file again.")
            clashes = _clashes(definition) or [Finding("$.project.users", meanwhile)]
    (report.warnings if validate_only else report.errors).extend(clashes)
    is_free = validate_only or not clashes
    return Outcome(
        accepted=is_sound and is_free,
        can_skip=is_free and not is_sound,
        project=project,
        shortcode=definition.shortcode,
        counts=Counts.of(definition),
        warnings=tuple(report.warnings),
        errors=tuple(report.errors),
    )


def store_whole(
    definition: ProjectDefinition,
    enrolments: list[Enrolment],
    uploader: User | None,
    source: ProjectDefinition | None = None,
) -> Project:
    """`source` is the file that a later update is to be compared with."""
    # Hashing is slow by design, so it is done before the transaction keeps other writers waiting.
    for enrolment in enrolments:
        if enrolment.user.pk is None:
            enrolment.user.set_password(enrolment.password)
    with transaction.atomic():
        project = store_project(definition)
        install_workflow(project, definition.workflow)
        enrol(project, definition.groups, enrolments, uploader)
        if source:
            remember_file(project, source, exported=False)
        enqueue_model(project)
    return project


def _clashes(definition: ProjectDefinition) -> list[Finding]:
    found = []
    for code, name in Project.objects.values_list("shortcode", "shortname"):
        if code == definition.shortcode:
            message = _(
                'The shortcode {code} is taken by the project "{name}". '
                "Change it in the file, or give another when loading (--shortcode). "
                "To bring that project up to this file, update it (--update)."
            )
            found.append(Finding("$.project.shortcode", message.format(code=code, name=name)))
        if name.casefold() == definition.shortname.casefold():
            message = _(
                'The shortname "{name}" is taken by the project {code}. '
                "Change it in the file, or give another when loading (--shortname)."
            )
            found.append(Finding("$.project.shortname", message.format(code=code, name=name)))
    return found
