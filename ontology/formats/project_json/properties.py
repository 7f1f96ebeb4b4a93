"""Property definitions: their super-properties, and what they hold."""

from collections.abc import Mapping
from dataclasses import replace

from django.utils.translation import gettext as _

from ontology import builtins
from ontology.definition import PropertyDefinition
from ontology.formats.project_json.element import Element, Fields
from ontology.formats.project_json.references import Kind, Scope
from ontology.formats.project_json.variants import read_ranges, read_settings
from ontology.formats.project_json.widgets import Attributes, element_name, read_attributes, with_widget
from ontology.values import VALUE_TYPES

KEYS = (
    *("name", "labels|label", "comments|comment", "super"),
    *("object", "subject", "gui_element", "gui_attributes"),
)

_TYPES = {each.knora_class: name for name, each in VALUE_TYPES.items() if name != "richtext"} | {
    "IntegerValue": "integer"
}
_BUILT_IN = {each.iri: each for each in builtins.PROPERTIES}


def read_parents(
    element: Element, kind: Kind, owner: tuple[str, str], place: str, scope: Scope, root: str
) -> tuple[str, ...]:
    """The supers of `owner` (ontology, name). `root` is added where only external ones are given, or none."""
    parents: dict[str, None] = {}
    is_anchored = has_failed = False
    for item in element.items():
        if iri := scope.resolve(item, kind, owner[0], external=True):
            parents[iri] = None
            scope.places.setdefault((place, "parent", iri), item.path)
            is_anchored |= scope.find(item.text(), kind, owner[0]) is not None
        else:
            has_failed = True
    if has_failed and not is_anchored:
        scope.invalid.add(scope.iri(*owner))
    return tuple(parents) if is_anchored else (root, *parents)


def read_property(
    fields: Fields,
    owner: tuple[str, str],
    scope: Scope,
    extras: Fields | None,
    earlier: Mapping[str, PropertyDefinition],
) -> PropertyDefinition:
    """`extras` is the property's entry under the `sweet` key, and `earlier` holds those read before it."""
    ontology, name = owner
    prop = PropertyDefinition(
        iri=scope.iri(ontology, name),
        ontology=ontology,
        name=name,
        labels=fields.labels(name),
        comments=fields["comments"].texts(),
        place=fields.element.path,
        private=extras["private"].flag(extras["private"].given) if extras else False,
        provider_link=extras["provider_link"].flag(False) if extras else False,
        datatype=extras["datatype"].text() if extras else "",
        constraints=read_settings(extras["constraints"]) if extras else {},
    )
    scope.places[prop.place, "name", ""] = fields["name"].path
    scope.places[prop.place, "subject", ""] = fields["subject"].path
    attributes = read_attributes(fields["gui_attributes"])
    if extras and extras["ranges"].given:
        prop = _with_ranges(prop, extras["ranges"], scope)
    else:
        supers = (scope.find(item.text(), "property", ontology) or "" for item in fields["super"].items())
        models = [
            each for iri in supers if (each := _BUILT_IN.get(iri) or earlier.get(iri)) and each.value_types
        ]
        prop = _with_object(prop, fields["object"], attributes, scope, next(iter(models), None))
    root = builtins.HAS_LINK_TO if prop.range_classes else builtins.HAS_VALUE
    prop = replace(prop, parents=read_parents(fields["super"], "property", owner, prop.place, scope, root))
    if fields["subject"].text():
        prop = replace(prop, subject=scope.resolve(fields["subject"], "class", ontology) or "")
        if not prop.subject:
            scope.invalid.add(prop.iri)
    if not prop.value_types:
        scope.invalid.add(prop.iri)
        return prop
    if prop.value_type in ("text", "richtext"):
        is_rich = (element_name(fields["gui_element"]) or prop.gui_element) == "Richtext"
        prop = replace(prop, value_type="richtext" if is_rich else "text")
    return with_widget(prop, fields["gui_element"], attributes, scope)


def _with_object(
    prop: PropertyDefinition,
    element: Element,
    attributes: Attributes,
    scope: Scope,
    parent: PropertyDefinition | None,
) -> PropertyDefinition:
    """`parent` is a super-property with a type, which stands in for a missing one."""
    text = element.text()
    value_type = _value_type(element, prop.ontology, scope)
    if not text and parent:
        element.warn(_('There is no "object", so that of "{parent}" is used.').format(parent=parent.key))
        return replace(
            prop,
            value_type=parent.value_type,
            range_classes=parent.range_classes,
            range_lists=parent.range_lists,
            gui_element=parent.gui_element,
        )
    if value_type == "link":
        element.warn(_('"LinkValue" names no target class, so the link may point wherever its super may.'))
        return replace(prop, range_classes=(parent and parent.range_classes) or (builtins.RESOURCE,))
    if value_type == "list":
        if "hlist" not in attributes:
            element.error(_('A ListValue needs the name of its list as "hlist" in "gui_attributes".'))
            return prop
        name, member = attributes["hlist"]
        return replace(prop, range_lists=(iri,)) if (iri := scope.resolve_list(member, name)) else prop
    if value_type or scope.built_in_name(text).endswith("FileValue"):
        return replace(prop, value_type=value_type or "file")
    is_unknown = text and ":" not in text and not scope.find(text, "class", prop.ontology)
    if is_unknown and not (parent and parent.range_classes):
        message = _('"{name}" is neither a value type nor a class.').format(name=text[:200])
        element.error(message + element.hint(text, _TYPES))
        return prop
    target = scope.resolve(element, "class", prop.ontology)
    return replace(prop, range_classes=(target,)) if target else prop


def _value_type(element: Element, ontology: str, scope: Scope) -> str | None:
    given = scope.built_in_name(element.text())
    name = next((each for each in _TYPES if each.lower() == given.lower()), "")
    if name and name != given:
        if scope.find(given, "class", ontology):
            return None
        element.warn(_('"{given}" is read as "{meant}".').format(given=given, meant=name))
    return _TYPES.get(name)


def _with_ranges(prop: PropertyDefinition, element: Element, scope: Scope) -> PropertyDefinition:
    fields = element.fields("classes", "lists", strict=True)
    if not fields["classes"].items() and not fields["lists"].items():
        element.error(_('Name at least one range, under "classes" or "lists".'))
    classes, lists = read_ranges(fields, prop.ontology, scope)
    return replace(prop, range_classes=classes, range_lists=lists)
