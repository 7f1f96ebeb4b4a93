"""What waits for a curator, and what a curator has sent back."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any

from django.db.models import F, Max, Q, QuerySet

from sweet.accounts.models import User
from sweet.resources.models import Proposal, Resource, Return, Revision
from sweet.resources.queries.lookup import revisions_of
from sweet.resources.queries.proposals import visible_proposals
from sweet.resources.queries.versions import Version
from sweet.resources.snapshots import content_of
from sweet.resources.visibility import visible_resources
from workflow import review, rules
from workflow.access import Access

_MOVES = (Revision.Action.CREATE, Revision.Action.TRANSITION)
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)
_PLACE = re.compile(r"([0-9]{1,17})([pr])([0-9]{1,18})")


@dataclass(frozen=True, order=True)
class Place:
    """A place in the queue. It keeps its meaning once what stood there has been decided."""

    when: datetime
    is_proposal: bool
    pk: int

    def __str__(self) -> str:
        return f"{(self.when - _EPOCH) // _MICROSECOND}{'p' if self.is_proposal else 'r'}{self.pk}"

    @classmethod
    def read(cls, text: str) -> "Place | None":
        if found := _PLACE.fullmatch(text):
            return cls(_EPOCH + int(found[1]) * _MICROSECOND, found[2] == "p", int(found[3]))
        return None

    @classmethod
    def of(cls, waiting: Resource | Proposal) -> "Place":
        if isinstance(waiting, Proposal):
            return cls(waiting.created_at, True, waiting.pk)
        return cls(waiting.moved_at, False, waiting.pk)


@dataclass(frozen=True)
class Handover:
    """A record or a proposal that `who` sent in, or sent back."""

    resource: Resource
    who: User | None
    when: datetime
    comment: str
    proposal: Proposal | None = None

    @property
    def is_proposal(self) -> bool:
        return self.proposal is not None

    @property
    def place(self) -> Place:
        return Place.of(self.proposal or self.resource)


def awaiting_review(
    access: Access, limit: int = 50, *, after: Place | None = None, free: bool = False
) -> list[Handover]:
    """Oldest first. With `free`, those that someone else has claimed are left out."""
    records = _records_to_decide(access).select_related("owner")
    proposals = _proposals_to_decide(access).select_related("author", "resource__owner").defer("snapshot")
    if after:
        records = records.filter(_behind(after, "moved_at", is_proposal=False))
        proposals = proposals.filter(_behind(after, "created_at", is_proposal=True))
    if free:
        records = records.filter(Q(owner=None) | Q(owner=access.user_id))
        proposals = proposals.filter(Q(resource__owner=None) | Q(resource__owner=access.user_id))
    rows = _sent_in(list(records.order_by("moved_at", "pk")[:limit]))
    rows += [
        Handover(each.resource, each.author, each.created_at, each.note, each)
        for each in proposals.order_by("created_at", "pk")[:limit]
    ]
    return sorted(rows, key=lambda row: row.place)[:limit]


def count_awaiting_review(access: Access) -> int:
    return _records_to_decide(access).count() + _proposals_to_decide(access).count()


def returned_to(access: Access, limit: int = 50) -> list[Handover]:
    """What was sent back to the user and has not been sent again, the latest first."""
    if not access.is_member:
        return []
    returns = Return.objects.filter(
        recipient=access.user_id,
        resource__project=access.project,
        resource__deleted_at=None,
        revision__state=F("resource__state__key"),
    )
    returns = returns.select_related("resource__owner", "revision__author").defer("revision__snapshot")
    rows = [
        Handover(each.resource, each.revision.author, each.revision.created_at, each.revision.note)
        for each in returns.order_by("-revision_id")[:limit]
    ]
    proposals = visible_proposals(access).filter(author=access.user_id, status=Proposal.Status.RETURNED)
    proposals = proposals.select_related("resource__owner", "decided_by").defer("snapshot")
    rows += [
        Handover(each.resource, each.decided_by, each.decided_at or each.created_at, each.reply, each)
        for each in proposals.order_by("-decided_at")[:limit]
    ]
    return sorted(rows, key=lambda row: row.when, reverse=True)[:limit]


@dataclass(frozen=True)
class Trail:
    """A record's latest revision, and the one that brought it into its state."""

    change: Revision | None
    move: Revision | None

    @property
    def returned(self) -> bool:
        return hasattr(self.move, "returned")


def trail_of(access: Access, resource: Resource) -> Trail:
    """In one query. Outsiders are told nothing."""
    if not access.is_member:
        return Trail(None, None)
    revisions = revisions_of(access, resource).select_related("returned")
    last_move = revisions.filter(action__in=_MOVES).values("version")[:1]
    found = list(revisions.filter(Q(version=resource.version) | Q(version=last_move)))
    state = access.workflow.states_by_id[resource.state_id]
    moves = (each for each in found if each.action in _MOVES and each.state == state.key)
    return Trail(next(iter(found), None), next(moves, None))


def last_published(access: Access, resource: Resource) -> Version | None:
    """The last version that stood in a published state."""
    states = {key: state for key, state in access.workflow.states.items() if state.public}
    found = revisions_of(access, resource).defer(None).filter(state__in=states).first()
    if found is None:
        return None
    return Version(found, content_of(access.schema, found.label, found.snapshot), states[found.state])


def made_by_user(access: Access, resource: Resource, version: int) -> Revision | None:
    """The revision of that number, if it is the record's latest and the user's own."""
    if version != resource.version or not access.is_member:
        return None
    return revisions_of(access, resource).filter(version=version, author=access.user_id).first()


def _records_to_decide(access: Access) -> QuerySet[Resource]:
    return visible_resources(access).filter(state__in=[each.pk for each in review.states_to_decide(access)])


def _proposals_to_decide(access: Access) -> QuerySet[Proposal]:
    states = [pk for pk in access.workflow.states_by_id if rules.curates(access, pk)]
    return visible_proposals(access).filter(
        status=Proposal.Status.OPEN, resource__deleted_at=None, resource__state__in=states
    )


def _behind(place: Place, column: str, *, is_proposal: bool) -> Q:
    later, not_earlier = (Q(**{f"{column}__{lookup}": place.when}) for lookup in ("gt", "gte"))
    if is_proposal == place.is_proposal:
        return not_earlier & (later | Q(pk__gt=place.pk))
    return not_earlier if is_proposal else later


def _sent_in(resources: Sequence[Resource]) -> list[Handover]:
    moves = {each.resource_id: each for each in _last_moves(resources)}
    return [
        Handover(resource, move.author if move else None, resource.moved_at, move.note if move else "")
        for resource in resources
        for move in [moves.get(resource.pk)]
    ]


def _last_moves(resources: Sequence[Resource]) -> Iterable[Revision]:
    moves = Revision.objects.filter(resource__in=resources, action__in=_MOVES)
    latest: QuerySet[Revision, Any] = moves.values("resource").annotate(last=Max("pk")).values("last")
    return Revision.objects.filter(pk__in=latest).select_related("author").defer("snapshot")
