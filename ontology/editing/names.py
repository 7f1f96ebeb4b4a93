"""Internal names, derived from labels, and the IRIs that follow from them."""

import re
from collections.abc import Collection
from dataclasses import replace
from itertools import count
from typing import TypeVar

from django.utils.translation import gettext as _

from ontology.checks.names import name_fault
from ontology.definition import ClassDefinition, Entity, Named, ProjectDefinition
from ontology.editing.edits import EditError, label_of
from ontology.texts import fold

E = TypeVar("E", bound=Entity)

DERIVED_LENGTH = 60


def name_from(label: str, fallback: str, *, capital: bool = False) -> str:
    """ "Date of birth" gives `dateOfBirth`. It is ASCII and starts with a letter, as Knora wants."""
    words = re.findall(r"[a-z0-9]+", fold(label))
    if not words or words[0][0].isdigit():
        words.insert(0, fallback)
    name = "".join(word.capitalize() for word in words)[:DERIVED_LENGTH]
    return name if capital else name[0].lower() + name[1:]


def free_name(name: str, taken: Collection[str]) -> str:
    numbered = (f"{name}{number}" if number > 1 else name for number in count(1))
    return next(each for each in numbered if each not in taken)


def require_label(part: Named, old: Named | None = None) -> None:
    """A part that came from a file without a label may stay so."""
    if not part.labels and (old is None or old.labels):
        raise EditError(_("Give it a label."), "labels")


def check_name(name: str, holder: Named | None) -> None:
    if fault := name_fault(name):
        raise EditError(fault, "name")
    if holder:
        message = _('"{label}" already has the internal name "{name}". Choose another.')
        raise EditError(message.format(label=label_of(holder), name=name), "name")


def entity_iri(ontology_iri: str, name: str) -> str:
    return ontology_iri + name if ontology_iri.endswith(("#", "/")) else f"{ontology_iri}#{name}"


def identified(definition: ProjectDefinition, wanted: E, old: E | None = None) -> E:
    """Settles the ontology, name and IRI. An IRI that did not follow from the old name is kept."""
    require_label(wanted, old)
    ontologies = {each.name: each.iri for each in definition.ontologies}
    ontology = wanted.ontology or (old.ontology if old else definition.ontologies[0].name)
    if ontology not in ontologies:
        raise EditError(_("That ontology is no longer in the project. Choose another."), "ontology")
    others = [each for each in (*definition.classes, *definition.properties) if each is not old]
    holders = {each.name: each for each in others if each.ontology == ontology}
    name = wanted.name or _derived_name(wanted, others, holders.keys(), entity_iri(ontologies[ontology], ""))
    check_name(name, holders.get(name))
    is_foreign = old and old.iri != entity_iri(ontologies[old.ontology], old.name)
    iri = old.iri if old and is_foreign else entity_iri(ontologies[ontology], name)
    check_name(name, next((each for each in others if each.iri == iri), None))
    return replace(wanted, ontology=ontology, name=name, iri=iri)


def _derived_name(wanted: Entity, others: list[Entity], names: Collection[str], namespace: str) -> str:
    taken = {*names, *(each.iri.removeprefix(namespace) for each in others)}
    # Knora gives each link property a twin whose name ends in "Value".
    taken |= {f"{name}Value" for name in taken} | {name.removesuffix("Value") for name in taken}
    is_class = isinstance(wanted, ClassDefinition)
    label = wanted.labels.get("en") or label_of(wanted)
    return free_name(name_from(label, "class" if is_class else "field", capital=is_class), taken)
