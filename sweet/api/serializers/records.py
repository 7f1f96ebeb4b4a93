"""Records and their history, and the requests that change or select them."""

from collections import defaultdict
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from sweet.api.pages import PageQuery
from sweet.api.serializers.base import Body, Clean, Input, Number, Query, Shape, Text
from sweet.api.serializers.values import GivenValuesField, ValueSerializer, shown_value, shown_values
from sweet.resources.models import Revision
from sweet.resources.queries import SORTS, Record

_VALUES = serializers.DictField(child=ValueSerializer(many=True))


class RecordSerializer(Shape):
    """A record, as far as the caller may see it."""

    id = serializers.CharField(source="resource.uid")
    iri = serializers.CharField()
    project = serializers.CharField(source="resource_class.schema.definition.shortcode")
    class_ = serializers.CharField(source="resource_class.key")
    label_ = serializers.CharField(source="resource.label")
    state = serializers.CharField(source="state.key")
    owner = serializers.CharField(
        source="owner.username", allow_null=True, help_text="Who holds the claim. Null for outsiders."
    )
    version = serializers.IntegerField(source="resource.version")
    restricted = serializers.BooleanField(source="resource.restricted")
    incomplete = serializers.BooleanField(source="resource.incomplete")
    stub = serializers.BooleanField(source="resource.stub")
    provider = serializers.CharField(source="provider_id", allow_null=True, help_text="The provider's id.")
    created_at = serializers.DateTimeField(source="resource.created_at")
    modified_at = serializers.DateTimeField(source="resource.modified_at")
    note = serializers.CharField(help_text="Empty for outsiders.")
    curator_note = serializers.CharField(help_text="Empty for outsiders.")
    values = serializers.SerializerMethodField()
    stray_values = serializers.SerializerMethodField(
        help_text="Values that no longer fit the model. Always empty for outsiders."
    )

    @extend_schema_field(_VALUES)
    def get_values(self, record: Record) -> dict[str, list[dict[str, Any]]]:
        return shown_values(record)

    @extend_schema_field(_VALUES)
    def get_stray_values(self, record: Record) -> dict[str, list[dict[str, Any]]]:
        properties = record.resource_class.schema.properties_by_id
        shown = defaultdict(list)
        for value in record.strays:
            shown[properties[value.property_id].key].append(shown_value(value, record))
        return dict(shown)


class RevisionSerializer(Shape):
    """One change to a record, with the label and the state that it left."""

    version = serializers.IntegerField()
    action = serializers.ChoiceField(Revision.Action.values)
    author = serializers.CharField(source="author.username", allow_null=True)
    created_at = serializers.DateTimeField()
    comment = serializers.CharField(source="note")
    label_ = serializers.CharField()
    state = serializers.CharField()


class RecordBody(Body):
    # So that a record that was read can be sent back.
    ignored = frozenset(RecordSerializer().fields)

    label_ = Text(required=False, allow_blank=True)
    values = GivenValuesField(required=False)
    note = Text(required=False, allow_blank=True)
    curator_note = Text(required=False, allow_blank=True, help_text="Only a curator can change it.")
    restricted = serializers.BooleanField(required=False, help_text="Only members see a restricted record.")
    allow_incomplete = serializers.BooleanField(required=False, help_text="Save without required values.")


class NewRecordSerializer(RecordBody):
    class_ = Text(help_text="`ontology:name`")


class RecordChangeSerializer(RecordBody):
    """Replaces the properties that `values` names, and leaves the others."""

    version = Number(help_text="The one you read.")
    class_ = Text(required=False, help_text="Values that another class has no field for become stray.")


class TransitionSerializer(Body):
    to = Text(help_text="The key of a state.")
    comment = Text(required=False, allow_blank=True, allow_null=True)
    version = Number(required=False, allow_null=True)


class DeletionSerializer(Input):
    version = Number(required=False)
    comment = Text(required=False, allow_blank=True)


class RestrictionSerializer(Body):
    restricted = serializers.BooleanField(default=True, help_text="False lifts the restriction.")
    version = Number(required=False, allow_null=True)


class BriefSerializer(Shape):
    """Names a record."""

    id = serializers.CharField(source="uid")
    label_ = serializers.CharField()
    version = serializers.IntegerField()


class FilterQuery(Query):
    """Besides these, `is.PROPERTY`, `from.PROPERTY` and `to.PROPERTY` filter by value."""

    class_ = Text(required=False, help_text="A class, with its subclasses.")
    state = Text(required=False, help_text="The key of a state.")
    owner = Clean(required=False, help_text="Who holds the claim: `me`, `nobody` or a user name.")
    provider = Text(required=False, help_text="A provider's id.")
    providers = serializers.BooleanField(required=False, help_text="Only records that are providers.")
    stub = serializers.BooleanField(required=False)
    flagged = serializers.BooleanField(required=False, help_text="Only records that do not fit the model.")
    refers_to = Text(required=False, help_text="A record's id.")
    import_ = Clean(required=False, help_text="The id of the import that made or changed them.")
    change = Clean(required=False, help_text="The id of a change to the model that affects them.")
    effect = Number(
        required=False, min_value=-1, help_text="With `change`: an effect's number; -1 for could not follow."
    )
    q = Text(required=False, help_text="Words, or the starts of words, in the label or the values.")
    sort = Text(default="label", help_text=f"One of {', '.join(SORTS)}; or a property, `-` reversing it.")


class SelectionQuery(FilterQuery, PageQuery):
    pass
