"""Proposals, the queue, the bin, and stray values."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from sweet.api.pages import PageQuery
from sweet.api.serializers.base import Body, Choice, Number, Options, Shape, Text
from sweet.api.serializers.history import ContentSerializer
from sweet.api.serializers.records import (
    BriefSerializer,
    RecordChangeSerializer,
    RecordSerializer,
    RevisionSerializer,
)
from sweet.resources.models import Proposal
from sweet.resources.queries import Record

PROPOSAL_STATUSES = Proposal.Status.values


class ProposalSerializer(Shape):
    """A correction to a published record."""

    id = serializers.IntegerField()
    record = BriefSerializer(source="resource")
    status = serializers.ChoiceField(PROPOSAL_STATUSES)
    edition = serializers.IntegerField(help_text="Rises when the author amends it.")
    base_version = serializers.IntegerField()
    author = serializers.CharField(source="author.username")
    created_at = serializers.DateTimeField()
    comment = serializers.CharField(source="note")
    decided_by = serializers.CharField(source="decided_by.username", allow_null=True)
    decided_at = serializers.DateTimeField(allow_null=True)
    reply = serializers.CharField(help_text="Why it was returned.")


class ProposalDetailSerializer(ProposalSerializer):
    changed = serializers.SerializerMethodField(help_text="Properties, and keys such as `label`.")
    conflicts = serializers.SerializerMethodField(help_text="Those that the record has changed as well.")
    content = serializers.SerializerMethodField(help_text="The record as the proposal would have it.")

    def get_changed(self, _proposal: Proposal) -> list[str]:
        return sorted(self.context["changed"])

    def get_conflicts(self, _proposal: Proposal) -> list[str]:
        return sorted(self.context["conflicts"])

    @extend_schema_field(ContentSerializer)
    def get_content(self, _proposal: Proposal) -> dict[str, Any]:
        return dict(ContentSerializer(self.context["record"]).data)


class ProposalQuery(PageQuery):
    status = Choice(PROPOSAL_STATUSES, required=False)
    author = Choice(["me"], required=False)


class NewProposalSerializer(RecordChangeSerializer):
    """As a PATCH of the record."""

    comment = Text(required=False, allow_blank=True, help_text="For the curator.")


class AcceptanceSerializer(Body):
    edition = Number(help_text="The proposal's, as you read it.")
    version = Number(help_text="The record's, as you read it.")
    choices = serializers.DictField(
        child=serializers.BooleanField(),
        required=False,
        help_text="For each conflict: does the proposal win?",
    )


class ReturnSerializer(Body):
    edition = Number(help_text="The proposal's, as you read it.")
    comment = Text(help_text="Why it goes back.")


class HandoverSerializer(Shape):
    """A record or a proposal that someone has sent in, or sent back."""

    record = BriefSerializer(source="resource")
    proposal = serializers.IntegerField(source="proposal.pk", allow_null=True)
    sent_by = serializers.CharField(source="who.username", allow_null=True)
    sent_at = serializers.DateTimeField(source="when")
    comment = serializers.CharField()


class ActivitySerializer(RevisionSerializer):
    """One change to a record."""

    record = BriefSerializer(source="resource")


class BinQuery(PageQuery):
    q = Text(default="", help_text="Words, or the starts of words, in the label or the values.")


class DeletedRecordSerializer(RecordSerializer):
    """A record in the bin."""

    deletion = serializers.SerializerMethodField()

    @extend_schema_field(RevisionSerializer(allow_null=True))
    def get_deletion(self, record: Record) -> dict[str, Any] | None:
        revision = self.context["deletions"].get(record.resource.pk)
        return dict(RevisionSerializer(revision).data) if revision else None


class DestinationsSerializer(Shape):
    properties = serializers.ListField(child=serializers.CharField(), help_text="Where the value could go.")


class VersionOptions(Options):
    version = Number(help_text="The record's, as you read it.")


class StrayMoveSerializer(Body):
    version = Number(help_text="The record's, as you read it.")
    property = Text(help_text="`ontology:name`")
