"""The store follows a record out of the bin, and through a merge."""

from sweet.resources.operations import delete_resource, undelete_resource
from sweet.triplestore.sync import drain
from tests.resources.records import text_link
from tests.resources.test_merge import free, merged
from tests.triplestore.stores import iri, kb, letters


def test_a_record_that_is_brought_back_has_its_triples_again(cast, store):
    letter = cast.letter()
    drain(store)
    before = set(store.graph(cast.project, "workspace").triples((iri(cast, letter), letters.title, None)))
    delete_resource(cast.owner, letter.uid)
    drain(store)
    assert store.graphs_with(cast.project, letter.uid) == set()
    undelete_resource(cast.owner, letter.uid)
    drain(store)
    assert len(before) == 1
    assert before < set(store.graph(cast.project, "workspace"))


def test_nothing_names_a_merged_record(cast, store):
    ada, twin = (free(cast, "Person", "Ada", state="published") for _ in range(2))
    letter = cast.letter(author=twin.uid, text=text_link(twin.uid), state="published")
    drain(store)
    merged(cast, ada, twin)
    drain(store)
    assert store.graphs_with(cast.project, twin.uid) == set()
    links = store.graph(cast.project, "published").predicates(iri(cast, letter), iri(cast, ada))
    assert set(links) == {letters.author, kb.hasStandoffLinkTo}
