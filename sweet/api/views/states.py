"""A project's workflow: its states, its transitions, and the limit for idle claims."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.errors import UnconfirmedError
from sweet.api.serializers.base import (
    Body,
    Choice,
    Clean,
    ConfirmOptions,
    Number,
    Part,
    RoleField,
    Several,
    Shape,
)
from sweet.api.views.base import View, named, project_access, reads, refuse, writes
from sweet.projects.workflows import changing
from workflow.access import Access
from workflow.models import ClaimLimit, Graph
from workflow.plans import MAX_KEY, Plan, PlannedState, PlannedTransition
from workflow.rules import why_not_write
from workflow.soundness import MAX_NAME, remarks_on

_MAX_ITEMS = 5000


class StateSerializer(Part):
    key = Clean(MAX_KEY, help_text="What scripts call it. It never changes.")
    name = Clean(MAX_NAME)
    graph = Choice(Graph.values, default=Graph.WORKSPACE.value, help_text="Only `published` is ever public.")
    needs_complete = serializers.BooleanField(default=False)


class StepSerializer(Part):
    """A transition between two states."""

    name = Clean(MAX_NAME)
    source_ = Clean(
        MAX_KEY, allow_null=True, help_text="A state's key. Null for the one that creates records."
    )
    target = Clean(MAX_KEY)
    role = RoleField(help_text="The least that it takes.")


class WorkflowSerializer(Shape):
    version = serializers.IntegerField(help_text="The project's `model_version`.")
    states = StateSerializer(many=True)
    transitions = StepSerializer(many=True)
    claim_hours = serializers.IntegerField(
        allow_null=True, help_text="After which an idle claim is released."
    )
    remarks = Several(help_text="What is allowed, and yet unlikely to be meant.")


class WorkflowChangeSerializer(Body):
    """A list that is given replaces the whole of it, in its order."""

    ignored = frozenset({"remarks"})

    version = Number(help_text="The one you read.")
    states = serializers.ListField(child=StateSerializer(), max_length=_MAX_ITEMS, required=False)
    transitions = serializers.ListField(child=StepSerializer(), max_length=_MAX_ITEMS, required=False)
    claim_hours = Number(min_value=1, max_value=changing.MAX_IDLE_HOURS, required=False, allow_null=True)


class StateRemovalOptions(ConfirmOptions):
    move_to = Clean(default="", help_text="The state that takes its records.")
    version = Number(required=False, help_text="The one you read.")


class StateRemovalSerializer(WorkflowSerializer):
    left = serializers.IntegerField(help_text="Records still to be moved. Repeat the request until it is 0.")


class Workflow(View):
    @reads("read_workflow", WorkflowSerializer)
    def get(self, request: Request, code: str) -> Response:
        """The states and the transitions."""
        return Response(WorkflowSerializer(_shown(project_access(request, code))).data)

    @writes("change_workflow", WorkflowSerializer, body=WorkflowChangeSerializer, query=ConfirmOptions)
    def patch(self, request: Request, code: str) -> Response:
        """Add, change, order or remove states and transitions. If it affects records, it needs `confirm`."""
        access = _admins_access(request, code)
        confirmed, body = ConfirmOptions.read(request)["confirm"], WorkflowChangeSerializer.read(request)
        with _asking():
            changing.change_workflow(access, body["version"], _plan(access, body), confirmed=confirmed)
        if "claim_hours" in body:
            changing.set_claim_limit(access, access.project.model_version, body["claim_hours"])
        return Response(WorkflowSerializer(_shown(access)).data)


class OneState(View):
    @writes("remove_state", StateRemovalSerializer, query=StateRemovalOptions)
    def delete(self, request: Request, code: str, key: str) -> Response:
        """Remove a state with its transitions, and move its records, 2,000 with each request."""
        access = _admins_access(request, code)
        named(access.workflow.states, key, _('This project has no state "{name}".'))
        options = StateRemovalOptions.read(request)
        version = options.get("version", access.project.model_version)
        with _asking():
            left = changing.remove_state(
                access, version, key, options["move_to"], confirmed=options["confirm"]
            )
        return Response(StateRemovalSerializer({**_shown(access), "left": left}).data)


def _admins_access(request: Request, code: str) -> Access:
    access = project_access(request, code)
    refuse(changing.why_not_administer(access) or why_not_write(access))
    return access


def _plan(access: Access, body: dict[str, Any]) -> Plan:
    plan = Plan.of(access.workflow)
    if "states" in body:
        plan = replace(plan, states=tuple(PlannedState(**each) for each in body["states"]))
    if "transitions" in body:
        keys = {(each.source, each.target): each.pk for each in plan.transitions}
        steps = [
            PlannedTransition(**each, pk=keys.pop((each["source"], each["target"]), None))
            for each in body["transitions"]
        ]
        plan = replace(plan, transitions=tuple(steps))
    return plan


def _shown(access: Access) -> dict[str, Any]:
    plan, limit = Plan.of(access.workflow), ClaimLimit.objects.filter(project=access.project).first()
    return {
        "version": access.project.model_version,
        "states": plan.states,
        "transitions": plan.transitions,
        "claim_hours": limit.hours if limit else None,
        "remarks": remarks_on(plan),
    }


@contextmanager
def _asking() -> Iterator[None]:
    try:
        yield
    except changing.UnconfirmedError as question:
        messages = {
            "moved": _("Records move to another state."),
            "resynced": _("Records move to another graph of the triplestore."),
            "become_public": _("Records become public."),
            "go_offline": _("Records go offline."),
            "released": _("Claims are released."),
        }
        counts = asdict(question.effects).items()
        effects = [
            {"kind": kind, "message": messages[kind], "records": count} for kind, count in counts if count
        ]
        raise UnconfirmedError(effects) from None
