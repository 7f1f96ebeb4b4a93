"""A large change with a real worker, broker and store."""

import json
from pathlib import Path

import pytest

from tests.servers import Site
from tests.serving.processes import descendants

RECORDS = 900


@pytest.mark.slow
def test_a_change_resumes_after_its_worker_is_killed(tmp_path):
    with Site(tmp_path, PYTHONPATH=str(Path(__file__).parents[3])) as site:
        site.start()
        *_guard, worker = (each for each in descendants(site.process.pid) if "serving.worker" in each.command)
        code = f"from tests.projects.remodel.interrupted import convert; convert({RECORDS}, {worker.pid})"

        outcome = json.loads(site.run("shell", "--verbosity=0", "--command", code).stdout)

        assert 0 < outcome.pop("killed_at") < RECORDS
        years = list(range(1000, 1000 + RECORDS))
        assert outcome == {
            "done": RECORDS,
            "years": years,
            "revisions": RECORDS,
            "last_label": "Edited meanwhile",
        }
        assert "The worker has stopped" in site.output
        site.run("sync")
        site.run("sync", "--check")
