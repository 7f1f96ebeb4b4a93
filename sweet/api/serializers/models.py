"""The parts of a model as they are written. They refer to each other by name, where the model has IRIs."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from django.utils.translation import gettext as _
from rest_framework import serializers

from ontology.definition import Named
from ontology.gui import GUI_ELEMENTS
from ontology.schema import Schema
from ontology.texts import did_you_mean
from ontology.values import VALUE_TYPES
from sweet.api.serializers.base import Body, Choice, Clean, Number, Pairs, Part, Several, Texts
from sweet.api.serializers.changes import EditOptions
from sweet.resources.errors import Fault, InvalidError

N = TypeVar("N", bound=Named)

_OWN_TYPES = ["", *(name for name in VALUE_TYPES if name not in ("link", "list"))]


def _flag(help_text: str) -> serializers.BooleanField:
    return serializers.BooleanField(required=False, help_text=help_text)


class NamedBodySerializer(Body):
    """A key that is given replaces what the part has, and the others stay."""

    name = Clean(required=False, help_text="Without the ontology. By default it follows from the label.")
    labels = Texts(required=False)
    comments = Texts(required=False)


class _EntityBody(NamedBodySerializer):
    ontology = Clean(required=False, help_text="By default the project's first.")
    parents = Several(required=False, help_text="Names, or the IRIs of external ones.")


class ClassBodySerializer(_EntityBody):
    primary = _flag("It stands in the side panel.")
    abstract = _flag("Only its subclasses have records.")
    provider = _flag("Its records are providers.")
    embedded = _flag("Its records exist only inside others.")
    restricted = _flag("New records start as restricted.")
    limited_view = _flag("The public may see its records but not their files.")


class PropertyBodySerializer(_EntityBody):
    """It has a `value_type`, or ranges. Giving one of the two empties the other."""

    value_type = Choice(_OWN_TYPES, required=False)
    range_classes = Several(required=False, help_text="The classes that it links to.")
    range_lists = Several(required=False, help_text="The lists that give its terms.")
    subject = Clean(required=False, help_text="The class whose records may have it.")
    gui_element = Choice(["", *GUI_ELEMENTS], required=False)
    gui_attributes = Pairs(required=False)
    constraints = Pairs(required=False, help_text="Such as `pattern`, `max_length` or `min`.")
    private = _flag("Only members see its values.")
    provider_link = _flag("It names the record's provider.")


class FieldPropertySerializer(PropertyBodySerializer, Part):
    """The property as the field is to have it."""


class FieldBodySerializer(Body):
    min = Number(required=False)
    max = Number(required=False, allow_null=True, help_text="Null for no limit. A new field has 1.")
    hidden = _flag("Forms do not offer it.")
    group = Texts(required=False, help_text="The heading under which it stands, by language code.")
    definition = FieldPropertySerializer(required=False)
    only_here = serializers.BooleanField(default=False, help_text="`definition` holds for this class alone.")


class NewFieldSerializer(FieldBodySerializer):
    """Names a `property` that exists, or makes one from `definition`."""

    property = Clean(required=False)


class FieldOrderSerializer(Body):
    properties = Several(help_text="All of the class's fields but its file, in the new order.")


class ClassDeletionOptions(EditOptions):
    with_properties = serializers.BooleanField(default=False, help_text="Also those that only it uses.")


def overlaid(schema: Schema, start: N, body: Mapping[str, Any], kin: Mapping[str, Any]) -> N:
    """`start` with what the body gives. `kin` holds the classes or the properties, for `parents`."""
    given = dict(body)
    lists = {each.name: each for each in schema.definition.lists}
    for key, known in (("parents", kin), ("range_classes", schema.classes), ("range_lists", lists)):
        if key in given:
            given[key] = iris_of(given[key], known, key)
    if given.get("subject"):
        [given["subject"]] = iris_of([given["subject"]], schema.classes, "subject")
    has_ranges = given.get("range_classes") or given.get("range_lists")
    if has_ranges and given.get("value_type"):
        raise InvalidError([Fault("value_type", _("Give either a value type or ranges, not both."))])
    if has_ranges:
        given["value_type"] = ""
    elif given.get("value_type"):
        given |= {"range_classes": (), "range_lists": ()}
    return replace(start, **given)


def iris_of(names: Iterable[str], known: Mapping[str, Any], key: str) -> tuple[str, ...]:
    message = _('This project has no "{name}".')
    unknown = [
        name for name in names if name not in known and "://" not in name and not name.startswith("urn:")
    ]
    if unknown:
        raise InvalidError(
            [Fault(key, message.format(name=name[:200]) + did_you_mean(name, known)) for name in unknown[:20]]
        )
    return tuple(dict.fromkeys(known[name].iri if name in known else name for name in names))
