"""Changes to a model: how one is asked for, what it does, and how far it is."""

from dataclasses import asdict
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from sweet.api.pages import PageQuery
from sweet.api.serializers.base import ConfirmOptions, ConsequenceSerializer, Number, Shape
from sweet.projects.models import ModelChange
from sweet.projects.remodel import Effect
from sweet.projects.remodel.log import effects_of

CHANGE_STATUSES = [*ModelChange.Status.values, "dry-run"]


class EditOptions(ConfirmOptions):
    dry_run = serializers.BooleanField(default=False, help_text="Say what it would do, and change nothing.")
    version = Number(
        required=False,
        help_text="The `model_version` that you read: 409 if the same part has changed since.",
    )


class ExampleSerializer(Shape):
    record_id = serializers.CharField()
    label_ = serializers.CharField()
    old = serializers.CharField()
    new = serializers.CharField()
    reason = serializers.CharField()


class EffectSerializer(ConsequenceSerializer):
    """What a change does to records. `resources/?change=ID&effect=NUMBER` lists them."""

    number = serializers.IntegerField()
    in_bin = serializers.IntegerField()
    published = serializers.IntegerField()
    examples = ExampleSerializer(many=True)


def shown_effects(effects: list[Effect] | tuple[Effect, ...]) -> list[dict[str, Any]]:
    return [
        {
            "kind": each.kind.value,
            "message": each.sentence,
            "records": each.count,
            "number": number,
            "in_bin": each.in_bin,
            "published": each.published,
            "examples": [asdict(example) for example in each.examples],
        }
        for number, each in enumerate(effects, 1)
    ]


class ChangeSerializer(Shape):
    """A change to the model. While it is `running`, the model has changed and records are following."""

    id = serializers.SerializerMethodField(help_text="Null for a dry run, and if nothing changed.")
    summary = serializers.CharField()
    status = serializers.ChoiceField(CHANGE_STATUSES)
    model_version = serializers.IntegerField(source="version")
    author = serializers.CharField(source="user.username", allow_null=True)
    applied_at = serializers.DateTimeField(allow_null=True)
    total = serializers.IntegerField(help_text="The records that have to follow.")
    done = serializers.IntegerField()
    effects = serializers.SerializerMethodField()

    def get_id(self, row: ModelChange) -> str | None:
        return row.uid if row.pk else None

    @extend_schema_field(EffectSerializer(many=True))
    def get_effects(self, row: ModelChange) -> list[dict[str, Any]]:
        return shown_effects(effects_of(row))


class ChangeDetailSerializer(ChangeSerializer):
    details = serializers.ListField(
        child=serializers.ListField(child=serializers.CharField()),
        help_text="Rows of the kind of part, its label, what differs, the old and the new.",
    )


class EditSerializer(ChangeSerializer):
    """What an edit of the model has done."""

    name = serializers.SerializerMethodField(help_text="Of the part that was added or edited.")

    def get_name(self, _row: ModelChange) -> str | None:
        return self.context.get("name") or None


class ChangeQuery(PageQuery):
    pending = serializers.BooleanField(default=False, help_text="Those that wait to be confirmed instead.")
