"""The parts of the `sweet` key that reshape what was read: own IRIs, and list nodes with several parents."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from django.utils.translation import gettext as _

from ontology.checks.names import is_iri
from ontology.definition import (
    ListDefinition,
    Named,
    NodeDefinition,
    ProjectDefinition,
)
from ontology.formats.project_json import limits
from ontology.formats.project_json.element import Element, Fields
from ontology.iris import KB
from ontology.renaming import with_iris

N = TypeVar("N", bound=Named)
T = TypeVar("T", bound=NodeDefinition)

_NODE_KEYS = ("iri", "children", "aliases", "retired")


class OwnIris:
    """A file is read with the IRIs that follow from its names. These replace them at the end."""

    def __init__(self) -> None:
        self._iris: dict[str, str] = {}

    def read(self, derived: str, element: Element) -> None:
        if not (iri := element.text()):
            return
        if is_iri(iri) and not iri.startswith(KB):
            self._iris[derived] = iri
        else:
            element.error(_('"{iri}" is not a valid IRI outside knora-base.').format(iri=iri[:200]))

    def of(self, derived: str) -> str:
        return self._iris.get(derived, derived)

    def applied_to(self, definition: ProjectDefinition) -> ProjectDefinition:
        return with_iris(definition, self._iris)


def read_ontology_iris(element: Element, definition: ProjectDefinition, iris: OwnIris) -> None:
    ontologies = {each.name: each for each in definition.ontologies}
    for name, member in element.entries().items():
        if ontology := _named(member, name, ontologies, _('There is no ontology "{name}".')):
            iris.read(ontology.iri, member.fields("iri", strict=True)["iri"])


def with_list_extras(
    lists: tuple[ListDefinition, ...], element: Element, iris: OwnIris
) -> tuple[ListDefinition, ...]:
    """Apply `sweet.lists`."""
    roots = {root.name: root for root in reversed(lists)}
    changed = {}
    for name, member in element.entries().items():
        if root := _named(member, name, roots, _('There is no list "{name}".')):
            changed[id(root)] = _list(root, member.fields(*_NODE_KEYS, "nodes", strict=True), iris)
    return tuple(changed.get(id(root), root) for root in lists)


def read_iri_base(element: Element) -> str:
    base = element.text()
    if base and not (is_iri(base) and base.endswith(("/", "#")) and len(base) <= limits.IRI_BASE):
        message = _('The IRI base is an IRI of at most {limit} characters that ends in "/" or "#".')
        element.error(message.format(limit=limits.IRI_BASE))
        return ""
    return base


def _list(root: ListDefinition, fields: Fields, iris: OwnIris) -> ListDefinition:
    nodes = {node.name: node for node in root.nodes}
    unknown = _('This list has no node "{name}".')

    def changed(node: T, extras: Fields) -> T:
        iris.read(node.iri, extras["iri"])
        found = (_named(item, item.text(), nodes, unknown) for item in extras["children"].items())
        # What stands below it in `project.lists` stays, so that this key cannot lose a node.
        children = (*(each.iri for each in found if each), *node.children)
        aliases = {
            language: texts
            for code, member in extras["aliases"].entries().items()
            if (language := member.language(code)) is not None and (texts := member.strings())
        }
        retired = extras["retired"].flag(False)
        return replace(node, children=tuple(dict.fromkeys(children)), aliases=aliases, retired=retired)

    for name, member in fields["nodes"].entries().items():
        if node := _named(member, name, nodes, unknown):
            nodes[name] = changed(node, member.fields(*_NODE_KEYS, strict=True))
    return replace(changed(root, fields), nodes=tuple(nodes.values()))


def _named(element: Element, name: str, parts: Mapping[str, N], message: str) -> N | None:
    if name not in parts:
        element.error(message.format(name=name[:200]) + element.hint(name, parts))
    return parts.get(name)
