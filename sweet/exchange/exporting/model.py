"""Exports a project's model."""

from django.utils.translation import gettext as _

from ontology.formats.rdf.knora import write_owl
from ontology.formats.rdf.shacl import write_shacl
from ontology.formats.rdf.skos import write_skos
from ontology.models import Ontology
from ontology.report import Report
from sweet.exchange.exporting.download import Download
from sweet.exchange.project_file import export_project_file
from sweet.resources.errors import Fault, InvalidError
from workflow.access import Access
from workflow.rules import NotAllowedError

MODEL_FORMATS = ("project-json", "owl", "shacl", "skos")


def export_model(access: Access, file_format: str, *, strict: bool = False, public: bool = False) -> Download:
    """`strict` keeps a project file to what DSP accepts. With `public`, shapes require no private value."""
    project, definition = access.project, access.schema.definition
    if file_format == "project-json":
        if not access.is_admin:
            raise NotAllowedError(_("The project file names the members, so only an admin can export it."))
        export = export_project_file(project, strict=strict)
        report = Report(warnings=list(export.warnings))
        name = f"{project.shortname}{'-dsp' * strict}.json"
        return Download(name, "application/json", iter([export.content.encode()]), report)
    if file_format == "owl":
        modified = dict(Ontology.objects.filter(project=project).values_list("iri", "modified_at"))
        turtle = write_owl(definition, project.iri, modified)
    elif file_format == "shacl":
        turtle = write_shacl(definition, public=public)
    elif file_format == "skos":
        turtle = write_skos(*definition.lists)
    else:
        message = _("Choose a format: {names}.").format(names=", ".join(MODEL_FORMATS))
        raise InvalidError([Fault("format", message)])
    return Download(f"{project.shortname}-{file_format}.ttl", "text/turtle", iter([turtle.encode()]))
