"""Lays a workflow out as a diagram: the states in one column, in their order.

A step to the next state runs straight down. Other steps forwards leave on the right, and steps back on the
left, each on a line of its own that carries its name; those with one target then share a lane. So no name
covers another name or a line, whatever the workflow.
"""

import unicodedata
from dataclasses import dataclass

from django.utils.translation import gettext as _

from workflow.compiled import Workflow
from workflow.models import Role, State, Transition

_MARGIN = 4
_PORT = 24
_GAP = 44
_LANE = 16
_BEND = 8
_MIN_BOX = (130, 44)
# Wide enough for the usual sans-serif fonts at the diagram's size.
_CHARACTER = 7
_MAX_CHARACTERS = 26


@dataclass(frozen=True)
class Box:
    """With no state, it is where new records come from."""

    state: State | None
    text: str
    y: int
    height: int

    @property
    def middle(self) -> int:
        return self.y + self.height // 2


@dataclass(frozen=True)
class Arrow:
    transition: Transition
    name: str
    role: str
    path: str
    text_x: int
    text_y: int
    anchor: str


@dataclass(frozen=True)
class Diagram:
    """The middle of the column is at x = 0."""

    boxes: list[Box]
    arrows: list[Arrow]
    box_left: int
    box_width: int
    left: int
    width: int
    height: int


@dataclass(frozen=True)
class _Step:
    transition: Transition
    source: int
    target: int

    @property
    def name(self) -> str:
        return _shortened(self.transition.label)

    @property
    def role(self) -> str:
        return str(Role(self.transition.role).label)

    @property
    def text_width(self) -> int:
        return _width(f"{self.name} {self.role}")


class _Side:
    """The steps on one side of the column: 1 is the right, and -1 the left."""

    def __init__(self, sign: int, steps: list[_Step]) -> None:
        self.sign, self.steps = sign, steps
        self.lanes = _lanes(steps)
        self.text_width = max((step.text_width + 2 * _BEND for step in steps), default=0)

    @property
    def width(self) -> int:
        return self.text_width + _LANE * len(set(self.lanes.values()))

    def ports(self, row: int) -> list[_Step | None]:
        """From the top, in the order that crosses least. None is where the lane to this row arrives."""
        leaving = sorted((s for s in self.steps if s.source == row), key=lambda s: -self.lanes[s.target])
        return [*([None] if row in self.lanes else []), *leaving][:: self.sign]

    def arrow(self, step: _Step, boxes: list[Box], half: int) -> Arrow:
        sign, edge = self.sign, self.sign * half
        start, end = self._height(boxes, step.source, step), self._height(boxes, step.target, None)
        lane = edge + sign * (self.text_width + _LANE * self.lanes[step.target] + _BEND)
        bend = sign * _BEND
        path = (
            f"M{edge} {start}H{lane - bend}Q{lane} {start} {lane} {start + bend}"
            f"V{end - bend}Q{lane} {end} {lane - bend} {end}H{edge}"
        )
        anchor = "start" if sign > 0 else "end"
        return Arrow(step.transition, step.name, step.role, path, edge + bend, start - 5, anchor)

    def _height(self, boxes: list[Box], row: int, port: _Step | None) -> int:
        ports = self.ports(row)
        return boxes[row].middle + _PORT * ports.index(port) - _PORT * (len(ports) - 1) // 2


def diagram_of(workflow: Workflow) -> Diagram:
    states = [None, *workflow.states.values()]
    rows = {state.pk if state else None: row for row, state in enumerate(states)}
    steps = [
        _Step(each, row, rows[each.target_id]) for pk, row in rows.items() for each in workflow.out_of(pk)
    ]
    straight = [step for step in steps if step.target == step.source + 1]
    right = _Side(1, [step for step in steps if step.target > step.source + 1])
    left = _Side(-1, [step for step in steps if step.target < step.source])

    boxes, y = [], 3 * _MARGIN
    for row, state in enumerate(states):
        height = max(_MIN_BOX[1], *(_PORT * len(side.ports(row)) + _BEND for side in (left, right)))
        boxes.append(Box(state, _shortened(state.label) if state else _("New"), y, height))
        y += height + _GAP
    half = max(_MIN_BOX[0], *(_width(box.text) * 8 // 7 + 3 * _BEND for box in boxes)) // 2
    # The names of straight steps reach past the column, and the lanes keep clear of them.
    overhang = max((step.text_width + 2 * _BEND - half for step in straight), default=0)
    right.text_width = max(right.text_width, overhang)

    arrows = [_straight_arrow(step, boxes) for step in straight]
    arrows += [side.arrow(step, boxes, half) for side in (right, left) for step in side.steps]
    before, after = (half + side.width + _MARGIN for side in (left, right))
    return Diagram(boxes, arrows, -half, 2 * half, -before, before + after, y - _GAP + _MARGIN)


def _straight_arrow(step: _Step, boxes: list[Box]) -> Arrow:
    end = boxes[step.target].y
    path = f"M0 {end - _GAP}V{end}"
    return Arrow(step.transition, step.name, step.role, path, _BEND, end - _GAP // 2 + 2, "start")


def _lanes(steps: list[_Step]) -> dict[int, int]:
    """A lane for each target. Short ones lie inside, and those that share no row share a lane."""
    spans: dict[int, set[int]] = {}
    for step in steps:
        low, high = sorted((step.source, step.target))
        spans.setdefault(step.target, set()).update(range(low, high + 1))
    lanes: dict[int, int] = {}
    for target in sorted(spans, key=lambda each: len(spans[each])):
        taken = {lane for other, lane in lanes.items() if spans[other] & spans[target]}
        lanes[target] = min(set(range(len(taken) + 1)) - taken)
    return lanes


def _shortened(text: str) -> str:
    return text if len(text) <= _MAX_CHARACTERS else text[: _MAX_CHARACTERS - 1] + "…"


def _width(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(each) in "WF" for each in text)
    return _CHARACTER * (len(text) + wide) + 2 * sum(map(str.isupper, text))
