"""An earlier version, and the requests to restore, undelete and merge."""

from typing import Any

from django.utils.translation import gettext_lazy
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from sweet.api.serializers.base import Body, Text
from sweet.api.serializers.records import RecordSerializer, RevisionSerializer
from sweet.resources.models import Revision


def _version(help_text: str, **options: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=0, max_value=2**31 - 1, help_text=help_text, **options)


class ContentSerializer(RecordSerializer):
    """What a record holds, without what stays the same from version to version."""

    def get_fields(self) -> dict[str, serializers.Field[Any, Any, Any, Any]]:
        fixed = {
            "id",
            "iri",
            "project",
            "state",
            "owner",
            "version",
            "stub",
            "provider",
            "created_at",
            "modified_at",
        }
        return {name: field for name, field in super().get_fields().items() if name not in fixed}


class VersionSerializer(RevisionSerializer):
    """One change to a record, with the content that it left."""

    content = serializers.SerializerMethodField()

    @extend_schema_field(ContentSerializer)
    def get_content(self, _revision: Revision) -> dict[str, Any]:
        return dict(ContentSerializer(self.context["record"]).data)


class _Commented(Body):
    comment = Text(required=False, allow_blank=True, allow_null=True)


class RestoreSerializer(_Commented):
    version = _version("The one you read.")
    to = _version("The version to go back to.")


class UndeleteSerializer(_Commented):
    version = _version("The one that deleted the record.", required=False, allow_null=True)
    publish = serializers.BooleanField(default=False, help_text="Publish it again, if it was published.")


@extend_schema_field(
    {"type": "object", "additionalProperties": {"type": "array", "items": {"type": "string"}}}
)
class _KeptValues(serializers.Field[Any, Any, Any, Any]):
    default_error_messages = {
        "invalid": gettext_lazy('Give a list of UUIDs for each property: {{"x:title": ["…"]}}.')
    }

    def to_internal_value(self, data: object) -> object:
        lists = data.values() if isinstance(data, dict) else [None]
        if not all(isinstance(each, list) and all(isinstance(uuid, str) for uuid in each) for each in lists):
            self.fail("invalid")
        return data


class MergeSerializer(_Commented):
    other = Text(help_text="The id of the record that goes.")
    version = _version("This record's, as you read it.")
    other_version = _version("The other record's, as you read it.")
    label_ = Text(required=False, allow_blank=True, help_text="By default the record keeps its own.")
    keep = _KeptValues(
        required=False, help_text="For a property, the UUIDs of the values to keep. By default those of both."
    )
    allow_hidden = serializers.BooleanField(
        default=False, help_text="Needed if the other record is public and this one is not."
    )
