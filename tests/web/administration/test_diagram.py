"""The layout of a workflow's diagram."""

import re
from itertools import combinations, pairwise

from hypothesis import given
from hypothesis import strategies as st

from sweet.web.administration.workflow.diagram import diagram_of
from workflow.compiled import Workflow
from workflow.models import Role, State, Transition

ENDS = st.tuples(st.integers(0, 8), st.integers(1, 8)).filter(lambda ends: ends[0] != ends[1])
NAMES = st.text("abcdefgh ", min_size=1, max_size=40)


def text_area(arrow):
    """Left, right, top and bottom, for letters of 6 by 12 pixels."""
    width = 6 * len(f"{arrow.name} {arrow.role}")
    left = arrow.text_x - (width if arrow.anchor == "end" else 0)
    return left, left + width, arrow.text_y - 10, arrow.text_y + 2


def corners(path):
    x = y = 0
    for command, numbers in re.findall(r"([MHVQ])([-\d ]+)", path):
        *_control, last = values = [int(each) for each in numbers.split()]
        x, y = (last, y) if command == "H" else (x, last) if command == "V" else values[-2:]
        yield x, y


def overlap(one, other):
    return one[0] < other[1] and other[0] < one[1] and one[2] < other[3] and other[2] < one[3]


@given(st.dictionaries(ENDS, NAMES, max_size=24))
def test_arrows_join_their_states_and_nothing_covers_a_name(steps):
    states = [State(pk=pk, key=f"s{pk}", name=f"State {pk}") for pk in range(1, 9)]
    transitions = [
        Transition(source_id=source or None, target=states[target - 1], name=name, role=Role.CURATOR)
        for (source, target), name in steps.items()
    ]
    diagram = diagram_of(Workflow(states, transitions))
    assert len(diagram.arrows) == len(steps)

    left, right = diagram.box_left, diagram.box_left + diagram.box_width
    boxes = [(left, right, box.y, box.y + box.height) for box in diagram.boxes]
    lines = []
    for arrow in diagram.arrows:
        points = list(corners(arrow.path))
        for (x, y), row in (
            (points[0], arrow.transition.source_id or 0),
            (points[-1], arrow.transition.target_id),
        ):
            assert left <= x <= right
            assert boxes[row][2] <= y <= boxes[row][3]
        lines += [(*sorted((a[0], b[0])), *sorted((a[1], b[1]))) for a, b in pairwise(points)]

    names = [text_area(arrow) for arrow in diagram.arrows]
    assert not any(overlap(one, other) for one, other in combinations(names + boxes, 2))
    assert not any(overlap(area, line) for area in names + boxes for line in lines)
    for x1, x2, y1, y2 in names + boxes + lines:
        assert diagram.left <= x1 <= x2 <= diagram.left + diagram.width
        assert 0 <= y1 <= y2 <= diagram.height
