"""The script in the manual, against a server."""

import re
from pathlib import Path

from sweet.accounts.tokens import create_token
from sweet.resources import outbox
from tests.api.client import RECORDS, Api, ok

MANUAL = Path(__file__).parents[2] / "docs" / "api.md"


def test_the_script_publishes_a_record(live_server, cast, monkeypatch, capsys):
    monkeypatch.setattr(outbox, "wake_worker", lambda: None)
    monkeypatch.setenv("SWEET_BASE_URL", live_server.url)
    monkeypatch.setenv("TOKEN", create_token(cast.users["curator"]))
    monkeypatch.setenv("no_proxy", "*")
    names = {}
    exec(re.search(r"```python\n(.*?)```", MANUAL.read_text(), re.DOTALL)[1], names)
    names["api"].close()
    [record] = ok(Api().get(RECORDS))["results"]
    assert capsys.readouterr().out == record["iri"] + "\n"
