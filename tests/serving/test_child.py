"""A child ends with all that it has started, even when it does not want to."""

import os

from sweet.processes.child import Child
from tests.servers import wait_until
from tests.serving.processes import all_gone, descendants


def sleepers():
    return [process for process in descendants(os.getpid()) if process.command == "sleep 271"]


def test_a_child_that_ignores_sigterm_is_killed_with_its_own_children():
    child = Child("stubborn", ["sh", "-c", "trap '' TERM; sleep 271 & wait"])
    child.start()
    grandchildren = wait_until(sleepers)

    child.stop()
    assert wait_until(lambda: all_gone(grandchildren))
    assert not child.running


def test_a_child_that_ends_takes_its_own_children_along(tmp_path):
    child = Child(
        "careless", ["sh", "-c", 'sleep 271 & until [ -e "$0" ]; do sleep 0.05; done', tmp_path / "go"]
    )
    child.start()
    grandchildren = wait_until(sleepers)

    (tmp_path / "go").touch()
    assert wait_until(lambda: all_gone(grandchildren) and not child.running)
    child.stop()
