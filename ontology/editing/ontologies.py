"""Adding, editing and deleting ontologies."""

import re
from dataclasses import replace

from django.utils.translation import gettext as _

from ontology.definition import Entity, OntologyDefinition, ProjectDefinition
from ontology.editing.edits import Edit, EditError, label_of, listed
from ontology.editing.names import E, check_name, entity_iri, free_name, name_from, require_label
from ontology.iris import ontology_iri
from ontology.renaming import with_iris
from ontology.texts import reading_language

_RESERVED_BY_KNORA = re.compile(r"^v(?=\d)|knora|ontology|rdf|owl|xsd|schema|shared|simple", re.IGNORECASE)


def with_an_ontology(definition: ProjectDefinition) -> ProjectDefinition:
    """A project's first class or property brings an ontology with it, named after the project."""
    if definition.ontologies:
        return definition
    labels = {reading_language(): definition.longname or definition.shortname}
    name = _derived_name(definition, definition.shortname)
    return add_ontology(definition, OntologyDefinition(iri="", name=name, labels=labels)).after


def add_ontology(definition: ProjectDefinition, wanted: OntologyDefinition) -> Edit:
    require_label(wanted)
    name = _name_for(definition, wanted, None)
    new = replace(wanted, name=name, iri=ontology_iri(definition.shortcode, name))
    summary = _('Added the ontology "{label}".').format(label=label_of(new))
    return Edit(summary, replace(definition, ontologies=(*definition.ontologies, new)), new.iri)


def edit_ontology(definition: ProjectDefinition, wanted: OntologyDefinition) -> Edit:
    """`wanted` has the present IRI. A new name carries on to the IRIs that followed from the old one."""
    old = next(each for each in definition.ontologies if each.iri == wanted.iri)
    require_label(wanted, old)
    name = _name_for(definition, wanted, old)
    follows = old.iri == ontology_iri(definition.shortcode, old.name)
    new = replace(wanted, name=name, iri=ontology_iri(definition.shortcode, name) if follows else old.iri)
    renamed = {
        each.iri: entity_iri(new.iri, each.name)
        for each in members_of(definition, old)
        if new.iri != old.iri and each.iri == entity_iri(old.iri, each.name)
    }

    def moved(entity: E) -> E:
        return replace(entity, ontology=name) if entity.ontology == old.name else entity

    after = replace(
        definition,
        ontologies=tuple(new if each is old else each for each in definition.ontologies),
        classes=tuple(map(moved, definition.classes)),
        properties=tuple(map(moved, definition.properties)),
    )
    summary = _('Edited the ontology "{label}".').format(label=label_of(new))
    own = {old.iri: new.iri} if new.iri != old.iri else {}
    return Edit(summary, with_iris(after, renamed), new.iri, own | renamed)


def delete_ontology(definition: ProjectDefinition, iri: str) -> Edit:
    old = next(each for each in definition.ontologies if each.iri == iri)
    if members := members_of(definition, old):
        message = _('"{label}" still holds {members}. Delete them or move them to another ontology first.')
        raise EditError(message.format(label=label_of(old), members=listed(members)))
    after = replace(definition, ontologies=tuple(each for each in definition.ontologies if each is not old))
    return Edit(_('Deleted the ontology "{label}".').format(label=label_of(old)), after)


def members_of(definition: ProjectDefinition, ontology: OntologyDefinition) -> list[Entity]:
    return [each for each in (*definition.classes, *definition.properties) if each.ontology == ontology.name]


def _name_for(
    definition: ProjectDefinition, wanted: OntologyDefinition, old: OntologyDefinition | None
) -> str:
    name = wanted.name or _derived_name(definition, label_of(wanted))
    holders = (each for each in definition.ontologies if each is not old and each.name == name)
    check_name(name, next(holders, None))
    return name


def _derived_name(definition: ProjectDefinition, label: str) -> str:
    name = name_from(_RESERVED_BY_KNORA.sub(" ", name_from(label, "model")), "model").lower()
    return free_name(name, {each.name for each in definition.ontologies})
