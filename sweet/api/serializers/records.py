"""Records and their history, and the requests that change or select them."""

from collections import defaultdict
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from sweet.api.pages import PageQuery
from sweet.api.serializers.base import Body, Choice, Input, Shape, Text
from sweet.api.serializers.values import GivenValuesField, ValueSerializer, shown_value, shown_values
from sweet.resources.models import Revision
from sweet.resources.queries import SORTS, Record

_VALUES = serializers.DictField(child=ValueSerializer(many=True))
_MAX_VERSION = 2**31 - 1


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


class _RecordBody(Body):
    # So that a record that was read can be sent back.
    ignored = frozenset(RecordSerializer().fields)

    label_ = Text(required=False, allow_blank=True)
    values = GivenValuesField(required=False)
    note = Text(required=False, allow_blank=True)
    curator_note = Text(required=False, allow_blank=True, help_text="Only a curator can change it.")
    restricted = serializers.BooleanField(required=False, help_text="Only members see a restricted record.")
    allow_incomplete = serializers.BooleanField(required=False, help_text="Save without required values.")


class NewRecordSerializer(_RecordBody):
    class_ = Text(help_text="`ontology:name`")


class RecordChangeSerializer(_RecordBody):
    """Replaces the properties that `values` names, and leaves the others."""

    version = serializers.IntegerField(min_value=0, max_value=_MAX_VERSION, help_text="The one you read.")
    class_ = Text(required=False, help_text="Values that another class has no field for become stray.")


class TransitionSerializer(Body):
    to = Text(help_text="The key of a state.")
    comment = Text(required=False, allow_blank=True, allow_null=True)
    version = serializers.IntegerField(min_value=0, max_value=_MAX_VERSION, required=False, allow_null=True)


class DeletionSerializer(Input):
    version = serializers.IntegerField(min_value=0, max_value=_MAX_VERSION, required=False)
    comment = Text(required=False, allow_blank=True)


class SelectionQuery(PageQuery):
    class_ = Text(required=False, help_text="A class, with its subclasses.")
    state = Text(required=False, help_text="The key of a state.")
    owner = Choice(["me"], required=False, help_text="The records that you have claimed.")
    provider = Text(required=False, help_text="A provider's id.")
    stub = serializers.BooleanField(required=False)
    q = Text(required=False, help_text="Words, or the starts of words, in the label or the values.")
    sort = Choice(list(SORTS), default="label")
