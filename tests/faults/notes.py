"""A small project on a real site, its users, and a look straight into its database."""

import json
import sqlite3
from contextlib import closing

import httpx
import psycopg

from tests.servers import PATIENCE_SECONDS

CODE = "0C08"
PASSWORD = "a long enough password"
FIELDS = ("first", "second", "third")
_PROPERTY = {"super": ["hasValue"], "object": "TextValue", "gui_element": "SimpleText"}
_ONTOLOGY = {
    "name": "notes",
    "label": "Notes",
    "properties": [{**_PROPERTY, "name": name, "labels": {"en": name}} for name in FIELDS],
    "resources": [
        {
            "name": "Note",
            "super": "Resource",
            "labels": {"en": "Note"},
            "cardinalities": [{"propname": f":{name}", "cardinality": "0-1"} for name in FIELDS],
        }
    ],
}
_USERS = """
from ontology.models import Project
from sweet.accounts.models import User
from sweet.accounts.tokens import create_token
from workflow.models import Membership, Role
for number in range({count}):
    user = User.objects.create_user(f"curator{{number}}", password=None if number else {password!r})
    Membership.objects.create(project=Project.objects.get(), user=user, role=Role.CURATOR)
    print(create_token(user))
"""


def install(site, users):
    """Gives the token of each curator. The first one has a password too."""
    project = {"shortcode": CODE, "shortname": "notes", "longname": "Notes", "ontologies": [_ONTOLOGY]}
    (site.folder / "notes.json").write_text(json.dumps({"project": project}))
    site.run("load-project", site.folder / "notes.json")
    return site.run("shell", "-v", "0", "-c", _USERS.format(count=users, password=PASSWORD)).stdout.split()


def api_client(site, token):
    headers = {"Authorization": f"Token {token}"}
    return httpx.Client(
        base_url=f"{site.url}/api/v1/", headers=headers, timeout=PATIENCE_SECONDS, trust_env=False
    )


def note(word):
    """The word is in the label and in each value, so a mixture of two writes would show."""
    return {"label": word, "values": {f"notes:{name}": [{"value": f"{word} {name}"}] for name in FIELDS}}


def create(api, word):
    return api.post(f"projects/{CODE}/resources/", json={"class": "notes:Note", **note(word)})


def select(site, query):
    """With none of Sweet's code."""
    url = site.environment["DATABASE_URL"]
    opened = (
        psycopg.connect(url)
        if url
        else sqlite3.connect(site.data_dir / "sweet.sqlite3", timeout=PATIENCE_SECONDS)
    )
    with closing(opened) as connection:
        return connection.execute(query).fetchall()


def is_synced(site):
    return not select(site, "SELECT 1 FROM resources_outboxentry")


def whole_records(site):
    """Asserts that no record is half written. Gives the word and the state by id and version."""

    def texts(word):
        return sorted(f"{word} {name}" for name in FIELDS)

    versions = {}
    for uid, version, label, state, snapshot in select(
        site,
        "SELECT r.uid, v.version, v.label, v.state, CAST(v.snapshot AS text)"
        " FROM resources_revision v JOIN resources_resource r ON r.id = v.resource_id",
    ):
        assert sorted(each["data"]["text"] for each in json.loads(snapshot)["values"]) == texts(label)
        versions[uid, version] = (label, state)
    for pk, uid, version, label, state, label_words, public_words in select(
        site,
        "SELECT r.id, r.uid, r.version, r.label, s.key, e.label_words, e.public_words"
        " FROM resources_resource r JOIN workflow_state s ON s.id = r.state_id"
        " LEFT JOIN resources_searchentry e ON e.resource_id = r.id",
    ):
        assert sorted(number for key, number in versions if key == uid) == list(range(1, version + 1))
        assert versions[uid, version] == (label, state)
        values = select(site, f"SELECT CAST(data AS text) FROM resources_value WHERE resource_id = {pk}")
        assert sorted(json.loads(data)["text"] for (data,) in values) == texts(label)
        assert (label_words, set(public_words.split())) == (label, {label, *FIELDS})
    if not site.environment["DATABASE_URL"]:
        assert select(site, "PRAGMA integrity_check") == [("ok",)]
        select(
            site,
            "INSERT INTO resources_searchindex (resources_searchindex, rank) VALUES ('integrity-check', 1)",
        )
    return versions
