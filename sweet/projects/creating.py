"""Creates a project without a file: an empty one, or one with another project's model."""

import re
from dataclasses import dataclass, replace

from django.db import IntegrityError
from django.utils.translation import gettext as _

from ontology.definition import OntologyDefinition, ProjectDefinition
from ontology.iris import ontology_iri
from ontology.models import Project
from ontology.schema import schema_for
from ontology.texts import reading_language
from standoff.characters import clean_text
from sweet.accounts.models import User
from sweet.projects.identifiers import identifier_faults, suggest_shortcode, suggest_shortname
from sweet.projects.loading import check_may_create, store_whole
from sweet.projects.model_iris import with_shortcode
from sweet.projects.remodel import source_of
from sweet.projects.workflows.files import stored_workflow
from sweet.resources.errors import Fault, InvalidError

MAX_NAME = 300
_RESERVED_IN_KNORA = re.compile(r"^v\d|^[^a-z]|knora|ontology|rdf|owl|xsd|schema|shared|simple|[^a-z0-9_-]")


@dataclass(frozen=True)
class NewProject:
    """An empty shortcode or shortname is filled with the suggested one."""

    name: str
    shortcode: str = ""
    shortname: str = ""
    public: bool = True


def create_empty(creator: User, wanted: NewProject) -> Project:
    """It has one ontology, so that the first class has somewhere to go."""
    check_may_create(creator)
    head = _head(wanted)
    name = head.shortname.lower()
    name = "model" if _RESERVED_IN_KNORA.search(name) else name
    labels = {reading_language(): head.longname}
    ontology = OntologyDefinition(iri=ontology_iri(head.shortcode, name), name=name, labels=labels)
    return _store(replace(head, ontologies=(ontology,)), creator)


def create_from_model(creator: User, wanted: NewProject, original: Project) -> Project:
    """It gets the original's model and workflow, and none of its people, records or legal terms."""
    check_may_create(creator)
    head = _head(wanted)
    model = with_shortcode(schema_for(original).definition, head.shortcode)
    definition = replace(
        head,
        profile=model.profile,
        prefixes=model.prefixes,
        ontologies=model.ontologies,
        classes=model.classes,
        properties=model.properties,
        lists=model.lists,
        workflow=stored_workflow(original),
    )
    # The copy can then take a newer version of the original's file as the original can.
    source = source_of(original)
    return _store(definition, creator, source and with_shortcode(source, head.shortcode))


def longname_faults(name: str) -> list[Fault]:
    if not name:
        return [Fault("name", _("Give the project a name."))]
    message = _("The name has {length} characters; the limit is {limit}.")
    return [Fault("name", message.format(length=len(name), limit=MAX_NAME))] if len(name) > MAX_NAME else []


def _head(wanted: NewProject) -> ProjectDefinition:
    name = " ".join(clean_text(wanted.name).split())
    shortcode = clean_text(wanted.shortcode).strip().upper() or suggest_shortcode()
    shortname = clean_text(wanted.shortname).strip() or suggest_shortname(name)
    if faults := [*longname_faults(name), *identifier_faults(shortcode, shortname)]:
        raise InvalidError(faults)
    return ProjectDefinition(shortcode=shortcode, shortname=shortname, longname=name, public=wanted.public)


def _store(definition: ProjectDefinition, creator: User, source: ProjectDefinition | None = None) -> Project:
    try:
        return store_whole(definition, [], creator, source)
    except IntegrityError:
        if faults := list(identifier_faults(definition.shortcode, definition.shortname)):
            raise InvalidError(faults) from None
        raise
