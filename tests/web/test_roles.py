"""Every role through every action in every state, through the pages.

The table of the operations is taken over, and extended by the actions that only this one tries.
"""

import pytest
from django.db import transaction
from django.test import Client

from sweet.resources.content import Submission
from sweet.resources.models import Proposal, Resource
from sweet.resources.operations import transition_resource, update_resource
from tests.cast import ROUTES
from tests.web.pages import Form, dom, record_url
from tests.workflow.test_rules import ACTORS, STATES, TABLE

# The same signs and columns. Restoring is an edit, so it needs the claim. Restricting and merging are for
# curators, and like a transition they need no claim but respect another's. A proposal and a copy leave the
# record alone, so no claim stands in their way.
FURTHER = """
draft        view       ??++++  ??++++  ??++++
draft        duplicate  ??-+++  ??-+++  ??-+++
draft        propose    ??-!!!  ??-!!!  ??-!!!
draft        restore    ??-!!!  ??-+++  ??-!!!
draft        restrict   ??--++  ??--++  ??--!!
draft        merge      ??--++  ??--++  ??--!!
in-curation  view       ??++++  ??++++  ??++++
in-curation  duplicate  ??-+++  ??-+++  ??-+++
in-curation  propose    ??-!!!  ??-!!!  ??-!!!
in-curation  restore    ??--!!  ??--++  ??--!!
in-curation  restrict   ??--++  ??--++  ??--!!
in-curation  merge      ??--++  ??--++  ??--!!
published    view       ++++++  ++++++  ++++++
published    duplicate  ---+++  ---+++  ---+++
published    propose    ---+++  ---+++  ---+++
published    restore    ----!!  ----++  ----!!
published    restrict   ----++  ----++  ----!!
published    merge      ----++  ----++  ----!!
withdrawn    view       --++++  --++++  --++++
withdrawn    duplicate  ??-+++  ??-+++  ??-+++
withdrawn    propose    ??-!!!  ??-!!!  ??-!!!
withdrawn    restore    ??--!!  ??--++  ??--!!
withdrawn    restrict   ??--++  ??--++  ??--!!
withdrawn    merge      ??--++  ??--++  ??--!!
"""


def expected_in(state):
    """Pages answer both kinds of refusal with a sentence, and ask the public to sign in for an action."""
    rows = [line.split() for line in (TABLE + FURTHER).splitlines() if line.startswith(state)]
    return {
        action: columns if action == "view" else ["-" + each[1:].replace("!", "-") for each in columns]
        for _state, action, *columns in rows
    }


class Scene:
    """A record with an earlier label, a twin to merge into it, and the forms that change it."""

    def __init__(self, cast, state, admin):
        self.cast = cast
        made = cast.person("Earlier")
        self.record = update_resource(cast.owner, made.uid, 1, Submission("Ada"))
        for key in ROUTES[state]:
            self.record = transition_resource(
                cast.owner if key == "in-curation" else cast.curator, made.uid, key
            )
        self.twin = cast.person("Twin", state=state)
        self.row = Resource.objects.filter(pk=made.pk)
        Resource.objects.update(owner=None)
        self.row.update(owner=cast.admin.user_id, claimed_at=made.created_at)
        self.edited = self._filled(admin, "edit/", "Changed").data
        self.copy = self._filled(admin, "duplicate/", "Copy")

    def _filled(self, client, rest, label):
        form = Form.at(client, record_url(self.cast, self.record, rest)).fill(label)
        del form.data["ticket"]
        return form

    def act(self, client, action):
        """The answer, and whether the action has had its effect."""
        record, row, twin = self.record, self.row, self.twin
        if action == "view":
            response = client.get(record_url(self.cast, record))
            return response, response.status_code == 200
        if action == "duplicate":
            response = client.get(record_url(self.cast, record, "duplicate/"))
            if response.status_code == 200:
                client.post(self.copy.element.action, self.copy.data)
            return response, Resource.objects.filter(label="Copy").exists()

        rest, posted, effect = {
            **{key: ("transition/", {"to": key}, row.filter(state__key=key, owner=None)) for key in STATES},
            "claim": ("claim/", {"edit": 1}, row.exclude(owner=None)),
            "share": ("share/", {}, row.filter(owner=None)),
            "edit": ("edit/", self.edited, row.filter(label="Changed")),
            "delete": ("delete/", {}, row.exclude(deleted_at=None)),
            "propose": ("propose/", self.edited, Proposal.objects.filter(resource__label="Ada")),
            "restore": ("history/1/restore/", {}, row.filter(label="Earlier")),
            "restrict": ("restrict/", {}, row.filter(restricted=True)),
            "merge": (
                f"merge/?with={twin.uid}",
                {"other-version": twin.version},
                Resource.objects.filter(pk=twin.pk).exclude(deleted_at=None),
            ),
        }[action]
        before = self._stored()
        response = client.post(record_url(self.cast, record, rest), {**posted, "version": record.version})
        changed = self._stored() != before
        assert not changed or effect.exists(), action
        # Claiming one's own record changes nothing, and leads on to the form.
        return response, changed or response.get("Location") == record_url(self.cast, record, "edit/")

    def _stored(self):
        return list(Resource.objects.order_by("pk").values()), Proposal.objects.count()

    def sign(self, client, action, owner_id):
        with transaction.atomic():
            self.row.update(owner=owner_id)
            response, done = self.act(client, action)
            transaction.set_rollback(True)
        return "+" if done else "?" if response.status_code == 404 else "-"


@pytest.mark.parametrize("state", STATES)
def test_who_may_do_what(cast, as_user, state):
    actors = [(Client(), None), *((as_user(name), cast.users[name].pk) for name in ACTORS[1:])]
    scene, expected = Scene(cast, state, actors[-1][0]), expected_in(state)
    assert len(expected) == 14

    def column(action, holder):
        holders = {"nobody": lambda pk: None, "self": lambda pk: pk, "another": lambda pk: cast.owner.user_id}
        return "".join(scene.sign(client, action, holders[holder](pk)) for client, pk in actors)

    found = {action: [column(action, each) for each in ("nobody", "self", "another")] for action in expected}
    assert found == expected


@pytest.mark.parametrize("state", STATES)
def test_a_page_shows_only_the_transitions_that_its_reader_may_take(cast, as_user, state):
    record, expected = cast.person(state=state), expected_in(state)
    Resource.objects.update(owner=None)
    for place, name in list(enumerate(ACTORS))[1:]:
        shown = dom(as_user(name).get(record_url(cast, record))).xpath("//*[@name='to']/@value")
        assert set(shown) == {key for key in STATES if expected[key][0][place] == "+"}, name
