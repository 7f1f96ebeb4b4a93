"""From Publish to a query, through a real server, broker, worker and store."""

import json
import shutil

import httpx
from rdflib import Graph
from rdflib.plugins.stores.sparqlstore import SPARQLStore

from tests.servers import Site, wait_until
from tests.triplestore.stores import kb

TEXT = {"name": "text", "super": ["hasValue"], "object": "TextValue", "gui_element": "Richtext"}
NOTE = {"name": "Note", "super": "Resource", "cardinalities": [{"propname": ":text", "cardinality": "1"}]}
ONTOLOGY = {
    "name": "notes",
    "label": "Notes",
    "properties": [{**TEXT, "labels": {"en": "Text"}}],
    "resources": [{**NOTE, "labels": {"en": "Note"}}],
}
PROJECT = {"shortcode": "0C03", "shortname": "notes", "longname": "Notes", "ontologies": [ONTOLOGY]}
ITALICS = f"""SELECT ?start ?end WHERE {{ ?tag a <http://www.knora.org/ontology/standoff#StandoffItalicTag> ;
    <{kb.standoffTagHasStart}> ?start ; <{kb.standoffTagHasEnd}> ?end }}"""


def test_publish_query_withdraw_and_recover_from_a_lost_store(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    (tmp_path / "notes.json").write_text(json.dumps({"project": PROJECT}))
    with Site(tmp_path / "site") as site:
        site.run("load-project", tmp_path / "notes.json")
        token = site.run("add-user", "curator", "--role", "0C03:curator", "--token").stdout.split()[-1]
        headers = {"Authorization": f"Token {token}"}

        def post(path, **body):
            return (
                httpx.post(f"{site.url}/api/v1/{path}/", json=body, headers=headers).raise_for_status().json()
            )

        def italics(**options):
            rows = Graph(SPARQLStore(f"{site.url}/projects/0C03/sparql", **options)).query(ITALICS)
            return [(int(start), int(end)) for start, end in rows]

        site.start()
        values = {"notes:text": [{"value": "<text><p>Hi <em>you</em></p></text>"}]}
        record = post("projects/0C03/resources", label="A note", values=values, **{"class": "notes:Note"})
        assert wait_until(lambda: italics(headers=headers)) == [(3, 6)]
        assert italics() == []

        for state in ("in-curation", "published"):
            post(f"resources/{record['id']}/transition", to=state)
        assert wait_until(italics) == [(3, 6)]
        assert italics(method="POST") == italics(method="POST_FORM", returnFormat="json") == [(3, 6)]

        site.stop()
        shutil.rmtree(site.data_dir / "store")
        site.start()
        assert wait_until(italics) == [(3, 6)]

        post(f"resources/{record['id']}/transition", to="withdrawn")
        wait_until(lambda: not italics())
        assert "agrees" in site.run("sync", "--check").stdout
        assert "Traceback" not in site.output
