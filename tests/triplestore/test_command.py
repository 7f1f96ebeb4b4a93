"""`sweet sync`, with --check and --rebuild."""

from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from sweet.resources.models import OutboxEntry, Value
from sweet.triplestore import audit
from sweet.triplestore.names import graph_of
from tests.cast import Cast
from tests.model import letters_definition
from tests.servers import free_port
from tests.triplestore.stores import kb
from tests.triplestore.test_sync import Watched, rename

PREFIXES = f"PREFIX kb: <{kb}> PREFIX owl: <http://www.w3.org/2002/07/owl#> "
DAMAGE = {
    "missing": "DELETE WHERE { GRAPH PUBLISHED { ?tag kb:standoffTagHasEnd ?end } }",
    "missing way to a value": "DELETE WHERE { GRAPH PUBLISHED { ?text kb:valueHasStandoff ?tag } }",
    "extra": """INSERT { GRAPH PUBLISHED { ?v kb:valueHasComment 'x' } }
        WHERE { GRAPH ?g { ?v a kb:TextValue } }""",
    "extra subject": "INSERT DATA { GRAPH PUBLISHED { <https://example.org/a> a kb:Resource } }",
    "extra blank node": "INSERT DATA { GRAPH PUBLISHED { [] a kb:Resource } }",
    "altered": """DELETE { GRAPH ?g { ?v kb:valueHasDecimal ?d } }
        INSERT { GRAPH ?g { ?v kb:valueHasDecimal 1.6 } } WHERE { GRAPH ?g { ?v kb:valueHasDecimal ?d } }""",
    "draft in public": "ADD WORKSPACE TO PUBLISHED",
    "missing in the model": "DELETE WHERE { GRAPH MODEL { ?node kb:listNodePosition ?n } }",
    "altered restriction": """DELETE { GRAPH ?g { ?r owl:cardinality ?n } }
        INSERT { GRAPH ?g { ?r owl:cardinality 2 } } WHERE { GRAPH ?g { ?r owl:cardinality ?n } }""",
    "lost store": "DROP ALL",
}


def sweet_sync(*flags):
    output = StringIO()
    call_command("sync", *flags, stdout=output)
    return output.getvalue()


@pytest.fixture
def synced(cast, store):
    values = {"price": "1.50", "passage": "1.0 - 2.50", "received": "2020-01-02T03:04:05+01:00"}
    cast.letter(text="<text><p>Hi</p></text>", author=cast.person().uid, state="published", **values)
    assert sweet_sync() == "Records and models sent: 3.\n"
    return cast


def test_a_store_that_respells_literals_agrees(synced):
    assert "agrees with the database" in sweet_sync("--check")


def test_a_check_first_sends_what_is_waiting(synced):
    synced.letter()

    assert "agrees with the database" in sweet_sync("--check")


@pytest.mark.parametrize("update", DAMAGE.values(), ids=DAMAGE)
def test_a_check_notices_damage_and_a_rebuild_mends_it(synced, store, update):
    for name in ("model", "published", "workspace"):
        update = update.replace(name.upper(), str(graph_of(synced.project, name)))
    store.update(PREFIXES + update)

    with pytest.raises(CommandError, match=r"(?s)extra triples, such as .*sweet sync --rebuild"):
        sweet_sync("--check")
    assert "agrees with the database" in sweet_sync("--rebuild", "--check")


def test_an_altered_triple_is_named(synced, store):
    store.update(PREFIXES + DAMAGE["altered"])

    [difference] = audit.check(store, synced.project)
    assert (difference.missing, difference.extra) == (1, 1)
    assert 'valueHasDecimal> "1.6"' in difference.example


def test_an_edit_during_a_check_is_no_difference(synced, store):
    letter = synced.letter()
    sweet_sync()
    edits = iter(["One", "Two", "Three"])

    class Edited(Watched):
        def select(self, query):
            if "kb:" not in query and "GRAPH ?g" in query and (title := next(edits, None)):
                rename(synced, letter, title, title=title)
                audit.drain(store)
            return super().select(query)

    assert audit.check(Edited(store, len), synced.project) == []
    assert next(edits, None) is None


def test_the_public_graph_stays_whole_during_a_rebuild(synced, store):
    whole = set(store.graph(synced.project, "published"))
    seen = []
    audit.rebuild(
        Watched(store, lambda _: seen.append(set(store.graph(synced.project, "published")))), synced.project
    )

    assert seen
    assert all(each == whole for each in seen)


def test_a_rebuild_leaves_other_graphs_of_a_shared_store(synced, store):
    store.update("INSERT DATA { GRAPH <https://example.org/theirs> { <a:s> <a:p> 1 } }")
    Cast(letters_definition("0B02")).letter()

    assert "agrees with the database" in sweet_sync("--rebuild", "--check")
    assert len(store.select("SELECT * WHERE { GRAPH <https://example.org/theirs> { ?s ?p ?o } }")) == 1


def test_a_record_that_is_set_aside_is_named_and_tried_again(synced):
    letter = synced.letter()
    Value.objects.filter(resource=letter).update(data={})
    with pytest.raises(CommandError, match=f"{letter.uid} is set aside: KeyError"):
        sweet_sync("--check")

    Value.objects.filter(resource=letter).update(data={"text": "Mended"})
    sweet_sync()
    assert not OutboxEntry.objects.exists()


def test_a_store_that_is_down_is_a_refusal(cast, settings):
    cast.letter()
    settings.SPARQL_QUERY_URL = settings.SPARQL_UPDATE_URL = f"http://127.0.0.1:{free_port()}/"

    with pytest.raises(CommandError, match="The triplestore cannot be reached"):
        sweet_sync()
    assert OutboxEntry.objects.exists()
