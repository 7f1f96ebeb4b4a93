"""What a record's page offers its reader, and why the rest is not available."""

from dataclasses import dataclass

from sweet.resources.models import Resource
from workflow import review, rules
from workflow.access import Access
from workflow.models import Graph, Transition


@dataclass(frozen=True)
class Move:
    """One that sends the record `back` asks for a comment. A `rare` one stands in the menu."""

    transition: Transition
    refusal: rules.RefusedError | None
    primary: bool
    back: bool
    rare: bool


@dataclass(frozen=True)
class Offers:
    owns: bool
    may_claim: bool
    may_share: bool
    may_create: bool
    may_propose: bool
    may_curate: bool
    editing_is_next: bool
    moves: tuple[Move, ...]
    reasons: tuple[str, ...]

    @property
    def proposing_is_next(self) -> bool:
        return self.may_propose and not (self.owns or self.may_claim)

    @property
    def plain_moves(self) -> list[Move]:
        """Those that take one click, and a comment only on request."""
        return [move for move in self.moves if not (move.back or move.refusal)]

    @property
    def primary_move(self) -> Move | None:
        return next((move for move in self.moves if move.primary), None)

    @property
    def may_publish(self) -> bool:
        return any(move.transition.target.public for move in self.moves)


def offers_for(access: Access, resource: Resource, *, just_returned: bool = False) -> Offers:
    """The one primary move is the first that leads towards publication, unless the record needs work."""
    workflow = access.workflow
    state = workflow.states_by_id[resource.state_id]
    no_claim = rules.why_not_claim(access, resource)
    moves: list[Move] = []
    for transition in rules.open_transitions(access, resource.state_id):
        refusal = rules.why_not_move(access, resource, transition)
        back = review.sends_back(workflow, transition)
        onwards = not (back or state.public or transition.target.graph == Graph.WITHDRAWN)
        primary = onwards and not (refusal or just_returned or any(move.primary for move in moves))
        moves.append(Move(transition, refusal, primary, back, rare=back and state.graph != Graph.WORKSPACE))

    owns = rules.holds_claim(access, resource)
    may_propose = rules.why_not_propose(access, resource) is None
    refusals = [no_claim, *(move.refusal for move in moves)] if access.is_member else []
    if may_propose:
        # The way to a change is on offer, so the role that editing needs is no news.
        refusals = [each for each in refusals if not isinstance(each, rules.NotAllowedError)]
    needs_work = just_returned or any(isinstance(move.refusal, rules.IncompleteError) for move in moves)
    return Offers(
        owns=owns and not no_claim,
        may_claim=not owns and not no_claim,
        may_share=rules.why_not_share(access, resource) is None,
        may_create=rules.why_not_create(access) is None,
        may_propose=may_propose,
        may_curate=rules.why_not_curate(access, resource) is None,
        editing_is_next=needs_work and not any(move.primary for move in moves),
        moves=tuple(sorted(moves, key=lambda move: (move.primary, not move.back))),
        reasons=tuple(dict.fromkeys(str(refusal) for refusal in refusals if refusal)),
    )
