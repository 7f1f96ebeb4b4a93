"""What a file says about its classes and properties from outside them: permissions, and the `sweet` key."""

from dataclasses import replace

from django.utils.translation import gettext as _

from ontology.checks.graphs import post_order
from ontology.checks.names import PROFILES
from ontology.definition import ProjectDefinition
from ontology.formats.project_json.element import Element, Fields
from ontology.formats.project_json.references import Kind, Scope
from ontology.hierarchy import Hierarchy
from ontology.iris import KB

_EXTRAS: dict[Kind, tuple[str, ...]] = {
    "class": ("abstract", "primary", "provider", "embedded", "iri", "cardinalities"),
    "property": ("private", "provider_link", "ranges", "iri", "datatype", "constraints"),
}


def read_extras(element: Element, kind: Kind, scope: Scope) -> dict[str, Fields]:
    """The entries of `sweet.classes` or `sweet.properties`, by IRI."""
    found: dict[str, Fields] = {}
    for name, member in element.entries().items():
        fields = member.fields(*_EXTRAS[kind], strict=True)
        if (iri := _own(replace(member, value=name), kind, scope)) and found.setdefault(
            iri, fields
        ) is not fields:
            member.error(
                _("This is also given at {place}. Remove one.").format(place=found[iri].element.path)
            )
    return found


def read_profile(element: Element) -> str:
    if (profile := element.text().lower() or PROFILES[0]) in PROFILES:
        return profile
    element.error(_('The profile is either "knora" or "plain".'))
    return PROFILES[0]


def read_public(element: Element) -> bool:
    """A setting that cannot be read makes the project private, so that skipping it publishes nothing."""
    if not element.given:
        return True
    given = element.required_text()
    if given and given.lower() not in ("public", "private"):
        element.error(_('This is either "public" or "private", not "{given}".').format(given=given[:80]))
    return given.lower() == "public"


def with_overrules(definition: ProjectDefinition, element: Element, scope: Scope) -> ProjectDefinition:
    fields = element.fields("private", "limited_view", strict=True)
    private = {_own(item, _kind(item, scope), scope) for item in fields["private"].items()}
    if fields["limited_view"].value in ("all", ["all"]):
        limited = _representations(definition)
    else:
        limited = {iri for item in fields["limited_view"].items() if (iri := _own(item, "class", scope))}
    return replace(
        definition,
        classes=tuple(
            replace(each, restricted=each.iri in private, limited_view=each.iri in limited)
            for each in definition.classes
        ),
        properties=tuple(
            replace(each, private=each.private or each.iri in private) for each in definition.properties
        ),
    )


def _representations(definition: ProjectDefinition) -> set[str]:
    below: dict[str, list[str]] = {}
    for each in Hierarchy(definition).classes.values():
        for parent in each.parents:
            below.setdefault(parent, []).append(each.iri)
    return set(
        post_order({**{each.iri: [] for each in definition.classes}, **below}, [KB + "Representation"])
    )


def _kind(element: Element, scope: Scope) -> Kind:
    """For a name that is neither, convention decides which of the two the message speaks of."""
    text = element.text()
    if scope.find(text, "class", ""):
        return "class"
    return (
        "property" if scope.find(text, "property", "") or text.rpartition(":")[2][:1].islower() else "class"
    )


def _own(element: Element, kind: Kind, scope: Scope) -> str | None:
    iri = scope.resolve(element, kind, "")
    if iri and iri.startswith(KB):
        element.error(_('A built-in cannot be changed. Name one of the project\'s own, as "ontology:name".'))
        return None
    return iri
