"""One action on many records: planned first, so that its reach can be read, and then started."""

from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.pages import PageQuery, listed, page_of
from sweet.api.serializers.base import Body, Choice, Number, Pairs, Shape, Text
from sweet.api.serializers.records import BriefSerializer, FilterQuery
from sweet.api.views.base import View, project_access, reads, refuse, require_member, writes
from sweet.api.views.selections import check_only_filters, selection_from
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.models import BulkRun, Resource
from sweet.resources.operations.bulk import Order, cancel_run, plan_for_matching, plan_for_ticked, start_run
from sweet.resources.queries import bulk
from workflow import rules
from workflow.access import Access

BULK_ACTIONS, BULK_STATUSES = BulkRun.Action.values, BulkRun.Status.values
NAMED = 100


class BulkOrderSerializer(Body):
    action = Choice(BULK_ACTIONS)
    to = Text(required=False, help_text="For a transition: the key of the state.")
    transition = Text(required=False, help_text="Its name, if several of yours lead to that state.")
    records = Pairs(child=Number(), required=False, help_text="The version that you read, by record id.")
    all = serializers.BooleanField(
        default=False, help_text="In place of `records`: all that the filters match."
    )


class BulkStartSerializer(Body):
    comment = Text(default="", allow_blank=True, help_text="For each record's history.")


class ForecastSerializer(Shape):
    """As things stand. Each list names the first 100."""

    count = serializers.IntegerField(help_text="The records that would go through.")
    public = serializers.IntegerField(help_text="How many of them are public now.")
    referrers = BriefSerializer(many=True, help_text="For a deletion: other records that refer to them.")
    unpublished_targets = BriefSerializer(
        many=True, help_text="For publishing: hidden ones that they refer to."
    )


class BulkRunSerializer(Shape):
    id = serializers.CharField(source="uid")
    action = serializers.ChoiceField(BULK_ACTIONS)
    to = serializers.CharField(source="target")
    status = serializers.ChoiceField(BULK_STATUSES)
    total = serializers.IntegerField()
    done = serializers.IntegerField()
    left_out = serializers.IntegerField()
    forecast = ForecastSerializer(allow_null=True, help_text="Only while it is planned.")


class LeftOutSerializer(Shape):
    record = BriefSerializer(source="resource")
    reason = serializers.CharField(help_text="Empty if the run was cancelled before it got there.")


class Runs(View):
    @writes("plan_bulk_action", BulkRunSerializer, body=BulkOrderSerializer, query=FilterQuery, code=201)
    def post(self, request: Request, code: str) -> Response:
        """Plan to claim, share, move or delete many records. Nothing happens before `start/`."""
        access = project_access(request, code)
        require_member(access)
        refuse(rules.why_not_write(access))
        body = BulkOrderSerializer.read(request)
        if body["all"] == ("records" in body) or (request.query_params and not body["all"]):
            message = _('Give either "records", or "all": true with any filters in the query string.')
            raise InvalidError([Fault("records", message)])
        if body["all"]:
            check_only_filters(request)
            run = plan_for_matching(access, _order(access, body), selection_from(request, access))
        else:
            run = plan_for_ticked(access, _order(access, body), body["records"])
        return _answer(access, run, status.HTTP_201_CREATED)


class OneRun(View):
    @reads("read_bulk_action", BulkRunSerializer)
    def get(self, request: Request, code: str, run_id: str) -> Response:
        """A run of your own, with its forecast or its progress."""
        access = project_access(request, code)
        return _answer(access, bulk.find_run(access, run_id))


class Start(View):
    @writes("start_bulk_action", BulkRunSerializer, body=BulkStartSerializer)
    def post(self, request: Request, code: str, run_id: str) -> Response:
        """Up to 50 records are done when this answers. More go on in the background."""
        access = project_access(request, code)
        return _answer(access, start_run(access, run_id, **BulkStartSerializer.read(request)))


class Cancel(View):
    @writes("cancel_bulk_action", BulkRunSerializer)
    def post(self, request: Request, code: str, run_id: str) -> Response:
        """What has been done stays done."""
        access = project_access(request, code)
        cancel_run(access, run_id)
        return _answer(access, bulk.find_run(access, run_id))


class LeftOut(View):
    @reads("list_left_out", page_of(LeftOutSerializer), PageQuery)
    def get(self, request: Request, code: str, run_id: str) -> Response:
        """The records that the run has left as they were, and why."""
        run = bulk.find_run(project_access(request, code), run_id)
        return listed(request, bulk.not_done(run), LeftOutSerializer)


def _order(access: Access, body: dict[str, Any]) -> Order:
    action = BulkRun.Action(body["action"])
    if action != BulkRun.Action.TRANSITION:
        return Order(action)
    if "to" not in body:
        raise InvalidError([Fault("to", _("Give the key of a state."))])
    offered = (each for each in bulk.offered_transitions(access) if each.target.key == body["to"])
    fitting = [each for each in offered if body.get("transition", each.name) == each.name]
    if not fitting:
        raise rules.NotAllowedError(_("There is no such action, or your role does not allow it."))
    if len(fitting) > 1:
        message = _("Several transitions lead there. Give one of: {known}.")
        raise InvalidError(
            [Fault("transition", message.format(known=", ".join(each.name for each in fitting)))]
        )
    return Order(action, fitting[0])


def _answer(access: Access, run: BulkRun, code: int = status.HTTP_200_OK) -> Response:
    forecast = _forecast(access, run) if run.status == BulkRun.Status.PLANNED else None
    return Response(BulkRunSerializer({**vars(run), "forecast": forecast}).data, code)


def _forecast(access: Access, run: BulkRun) -> dict[str, Any]:
    found, target = bulk.forecast(access, run), access.workflow.states.get(run.target)
    referrers: QuerySet[Resource] = Resource.objects.none()
    hidden = referrers
    if run.action == BulkRun.Action.DELETE:
        referrers = bulk.referring_from_outside(access, found.records)
    elif target and target.public:
        hidden = bulk.linked_but_not_public(access, found.records)
    named = {"referrers": referrers[:NAMED], "unpublished_targets": hidden[:NAMED]}
    return {"count": found.count, "public": found.public, **named}
