"""Each part of a site is killed in turn, and then all at once, while eight people work."""

import os

import pytest

from tests.faults.crowd import Crowd
from tests.faults.notes import CODE, api_client, install, is_synced, select, whole_records
from tests.faults.parts import Embedded, Separate
from tests.servers import Site, wait_until

pytestmark = pytest.mark.slow

CLIENTS = 8
IN_PRODUCTION = os.environ.get("DATABASE_URL", "").startswith("postgres") and os.environ.get(
    "CELERY_BROKER_URL", ""
).startswith("redis")


def test_nothing_acknowledged_is_lost_and_nothing_is_half_written(tmp_path):
    embedded = {} if IN_PRODUCTION else {"DATABASE_URL": "", "CELERY_BROKER_URL": ""}
    with Site(tmp_path / "site", **embedded) as site:
        parts = Separate(site) if IN_PRODUCTION else Embedded(site)
        tokens = install(site, CLIENTS)
        with parts:
            with Crowd(site, tokens) as crowd:
                crowd.goes_on()
                for name in ("store", "worker", "web", "web"):
                    unanswered = crowd.unanswered
                    with parts.killed(name):
                        if name == "web":
                            wait_until(lambda before=unanswered: crowd.unanswered > before)
                        else:
                            crowd.goes_on()
                            assert crowd.unanswered == unanswered
                    crowd.goes_on()
                parts.kill_and_start_all()
                crowd.goes_on()

                earlier = list(crowd.acknowledged)
                site.run("backup", tmp_path / "busy.tar")

                # Last, so that the workers have to find their way back to it by themselves.
                unanswered = crowd.unanswered
                with parts.killed("broker"):
                    crowd.goes_on()
                crowd.goes_on()
                assert crowd.unanswered == unanswered

            wait_until(lambda: is_synced(site))
            assert "agrees" in site.run("sync", "--check").stdout
            versions = whole_records(site)
            assert {*crowd.acknowledged} <= versions.items()
            assert len(dict(crowd.acknowledged)) == len(crowd.acknowledged) > 300
            assert crowd.conflicts
            with api_client(site, tokens[0]) as api:
                for uid, word in select(site, "SELECT uid, label FROM resources_resource"):
                    found = api.get(f"projects/{CODE}/resources/", params={"q": word}).json()["results"]
                    assert uid in [each["id"] for each in found]
            assert "database is locked" not in parts.output
            assert "deadlock" not in parts.output

    with Site(tmp_path / "restored", **embedded) as restored:
        restored.run("restore", tmp_path / "busy.tar")
        assert {*earlier} <= whole_records(restored).items() <= versions.items()
