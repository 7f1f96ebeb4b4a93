"""What a record's page offers its reader, and why the rest is not available."""

from dataclasses import dataclass

from sweet.resources.models import Resource
from workflow import rules
from workflow.access import Access
from workflow.models import Graph, Transition


@dataclass(frozen=True)
class Move:
    transition: Transition
    refusal: rules.RefusedError | None
    primary: bool


@dataclass(frozen=True)
class Offers:
    owns: bool
    may_claim: bool
    may_share: bool
    moves: tuple[Move, ...]
    reasons: tuple[str, ...]

    @property
    def editing_is_next(self) -> bool:
        return any(isinstance(move.refusal, rules.IncompleteError) for move in self.moves)


def offers_for(access: Access, resource: Resource) -> Offers:
    """The one primary move is the first that leads onwards without taking the record offline."""
    state = access.workflow.states_by_id[resource.state_id]
    moves: list[Move] = []
    for transition in rules.open_transitions(access, resource.state_id):
        refusal = rules.why_not_move(access, resource, transition)
        onwards = transition.target.position > state.position and transition.target.graph != Graph.WITHDRAWN
        moves.append(Move(transition, refusal, onwards and not refusal and not any(m.primary for m in moves)))

    no_claim = rules.why_not_claim(access, resource)
    refusals = [no_claim, *(move.refusal for move in moves)] if access.is_member else []
    owns = rules.holds_claim(access, resource)
    return Offers(
        owns=owns and not no_claim,
        may_claim=not owns and not no_claim,
        may_share=rules.why_not_share(access, resource) is None,
        moves=tuple(sorted(moves, key=lambda move: move.primary)),
        reasons=tuple(dict.fromkeys(str(refusal) for refusal in refusals if refusal)),
    )
