"""A marker word stands wherever the public may not look, and outsiders look for it everywhere."""

import pytest

from sweet.resources.content import GivenValue
from sweet.resources.operations import claim_resource, transition_resource
from tests.api.client import RECORDS, ok
from tests.remodel import change_property


@pytest.fixture(params=["outsider", None])
def stranger(api, request):
    return api(request.param)


def test_the_marker_is_found_nowhere(cast, api, stranger):
    hidden = [cast.person("Marker", state=state) for state in ("draft", "in-curation", "withdrawn")]
    hidden.append(cast.person("Marker", state="published", restricted=True))
    ada = cast.person(state="published")
    cast.letter("Marker", author=ada.uid)
    letter = cast.letter(
        state="in-curation",
        author=[*(each.uid for each in hidden), GivenValue(ada.uid, private=True)],
        keyword=[
            "open",
            GivenValue("marker", private=True),
            GivenValue("shut", comment="marker", private=True),
        ],
        contact="marker",
    )
    transition_resource(cast.curator, letter.uid, "published", comment="marker")
    claim_resource(cast.curator, letter.uid)

    paths = [
        f"resources/{r.uid}/{rest}"
        for r in (letter, ada, *hidden)
        for rest in ("", "history/", "references/")
    ]
    for path in (RECORDS, *paths):
        assert "marker" not in stranger.get(path).text.lower()
        assert '"curator"' not in stranger.get(path).text
    assert ok(stranger.get(RECORDS))["count"] == 2
    assert stranger.labels(q="marker") == stranger.labels(state="draft") == []
    assert stranger.labels(f"resources/{ada.uid}/references/") == []
    assert stranger.labels(q="open") == ["To the printer"]
    assert len(api("reader").labels(q="marker")) == 6
    assert api("reader").read(letter)["owner"] == "curator"


def test_a_hidden_record_looks_like_none(cast, stranger):
    draft = cast.record("Archive", "Archive").uid
    for method, rest in [("GET", ""), ("PATCH", ""), ("DELETE", ""), ("POST", "claim/"), ("GET", "history/")]:
        hidden, missing = (stranger.call(method, f"resources/{each}/{rest}") for each in (draft, "x" * 22))
        assert ok(hidden, 404) == ok(missing, 404)
    assert ok(stranger.get(RECORDS, provider=draft), 400) == ok(stranger.get(RECORDS, provider="x" * 22), 400)


@pytest.mark.parametrize("private", ["value", "property"])
def test_a_private_link_does_not_give_the_provider_away(cast, api, stranger, private):
    archive = cast.record("Archive", "Archive", state="published").uid
    cast.letter("Open", state="published", keeper=archive)
    assert stranger.labels(provider=archive) == ["Open"]
    if private == "property":
        change_property(cast, "keeper", private=True)
    keeper = GivenValue(archive, private=private == "value")
    letter = cast.letter("Shut", state="published", keeper=keeper, author=archive)
    assert (stranger.read(letter)["provider"], api("reader").read(letter)["provider"]) == (None, archive)
    assert "Shut" not in stranger.labels(provider=archive)
    assert "Shut" in api("reader").labels(provider=archive)
