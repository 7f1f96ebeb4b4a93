"""Names and IRIs: well formed, short enough, and each given once."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from django.utils.translation import gettext as _
from pyoxigraph import Literal, NamedNode

from ontology.checks import limits
from ontology.checks.faults import Fault, Part
from ontology.definition import Entity, Named, ProjectDefinition
from ontology.iris import KB
from ontology.report import Finding

P = TypeVar("P", bound=Part)

PROFILES = ("knora", "plain")
UNSAFE = re.compile(r"[\s\x00-\x2c/:-@\[-^`{-\x9f]+")
"""What cannot stand in a name that becomes part of addresses: all ASCII signs but `_`, `-` and `.`."""

_KNORA_SHORTNAME = re.compile(r"[a-zA-Z][a-zA-Z0-9_-]{2,19}")
_KNORA_ONTOLOGY = re.compile(
    r"(?!v\d)(?!.*(?i:knora|ontology|rdf|owl|xsd|schema|shared|simple))[A-Za-z_][\w-]*", re.A
)


def is_iri(text: str) -> bool:
    try:
        NamedNode(text)
    except ValueError:
        return False
    return len(text) <= limits.IRI


def is_language(code: str) -> bool:
    try:
        Literal("", language=code)
    except ValueError:
        return False
    return len(code) <= limits.LANGUAGE and len(code.partition("-")[0]) in (2, 3)


def name_fault(name: str, limit: int = limits.NAME) -> str:
    """Why a name cannot be part of an address; empty if it can."""
    if not name:
        return _("This name is required.")
    if len(name) > limit:
        return too_long(name, limit)
    if UNSAFE.search(name) or not name.strip(".") or not is_iri(KB + name):
        return _('"{name}" cannot be a name. Use only letters, digits, "_", "-" and ".".').format(name=name)
    return ""


def too_long(text: str, limit: int) -> str:
    message = _('"{start}…" has {length} characters; the limit is {limit}.')
    return message.format(start=text[:40], length=len(text), limit=limit)


def project_faults(definition: ProjectDefinition) -> Iterator[Fault]:
    """Faults that leave no project to load."""
    project = Named(iri="", name=definition.shortname)
    if not re.fullmatch("[0-9A-F]{4}", definition.shortcode):
        message = _('A shortcode is four hexadecimal digits, such as "08A1", not "{code}".')
        yield Fault(project, message.format(code=definition.shortcode[:80]), "name", "shortcode")
    if message := name_fault(definition.shortname, limits.SHORTNAME):
        yield Fault(project, message, "name", "shortname")
    if definition.profile not in PROFILES:
        yield Fault(project, _('The profile is either "knora" or "plain".'))


def malformed(definition: ProjectDefinition) -> Iterator[Fault]:
    addressed: tuple[Named, ...] = (*definition.ontologies, *definition.classes, *definition.properties)
    faulty_ontologies = {each.name for each in definition.ontologies if name_fault(each.name)}
    ontologies = {each.name for each in definition.ontologies}
    for part in addressed:
        if message := name_fault(part.name):
            yield Fault(part, message, "name")
        elif isinstance(part, Entity) and part.ontology not in ontologies:
            yield Fault(part, _('"{name}" belongs to none of the ontologies.').format(name=part.name))
        elif not (isinstance(part, Entity) and part.ontology in faulty_ontologies):
            yield from _malformed_iri_or_texts(part)
    for root in definition.lists:
        for node in (root, *root.nodes):
            if not node.name:
                yield Fault(node, _("A list node needs a name."), "name")
            elif len(node.name) > limits.NAME:
                yield Fault(node, too_long(node.name, limits.NAME), "name")
            yield from _malformed_iri_or_texts(node)


def _malformed_iri_or_texts(part: Named) -> Iterator[Fault]:
    if not is_iri(part.iri):
        message = _('"{iri}" is not a valid IRI of at most {limit} characters.')
        yield Fault(part, message.format(iri=part.iri[:200], limit=limits.IRI), "name")
    elif part.iri.startswith(KB):
        yield Fault(part, _('"{iri}" belongs to knora-base.').format(iri=part.iri), "name")
    for code in {**part.labels, **part.comments}:
        if code and not is_language(code):
            yield Fault(part, _('"{code}" is not a language code.').format(code=code[:80]))


def duplicates(definition: ProjectDefinition) -> Iterator[Fault]:
    entities: tuple[Entity, ...] = (*definition.classes, *definition.properties)
    by_name = [
        *repeated(definition.ontologies, lambda each: each.name),
        *repeated(entities, lambda each: each.key),
        *repeated(definition.lists, lambda each: each.name),
        *(fault for root in definition.lists for fault in repeated(root.nodes, lambda each: each.name)),
    ]
    yield from by_name
    named = {id(fault.part) for fault in by_name}
    nodes = [node for root in definition.lists for node in (root, *root.nodes)]
    for parts in (definition.ontologies, entities, nodes):
        yield from repeated([each for each in parts if id(each) not in named], lambda each: each.iri)


def repeated(parts: Iterable[P], key: Callable[[P], str]) -> Iterator[Fault]:
    """A fault for each part whose key an earlier one has."""
    first: dict[str, P] = {}
    for part in parts:
        if (name := key(part)) not in first:
            first[name] = part
        elif place := first[name].place:
            message = _('"{name}" is defined twice; the first is at {place}. Rename or remove one.')
            yield Fault(part, message.format(name=name[:200], place=place), "name")
        else:
            yield Fault(part, _('"{name}" is defined twice.').format(name=name[:200]), "name")


def unconventional(definition: ProjectDefinition, shortname_place: str) -> Iterator[Finding]:
    """Names that Sweet can work with and that Knora would refuse."""
    if definition.profile != "knora":
        return
    if not _KNORA_SHORTNAME.fullmatch(definition.shortname):
        message = _(
            'Knora would refuse the shortname "{name}": it wants 3 to 20 characters, the first a letter.'
        )
        yield Finding(shortname_place, message.format(name=definition.shortname))
    for ontology in definition.ontologies:
        if not _KNORA_ONTOLOGY.fullmatch(ontology.name):
            message = _(
                'Knora would refuse the ontology name "{name}": it wants plain letters, no version number '
                'at the start, and no reserved word such as "ontology" or "simple".'
            )
            yield Finding(ontology.place, message.format(name=ontology.name))
    for entity in (*definition.classes, *definition.properties):
        if not re.match(r"[^\W\d]", entity.name):
            message = _('Knora would refuse the name "{name}": it wants a letter at the start.')
            yield Finding(entity.place, message.format(name=entity.name))
