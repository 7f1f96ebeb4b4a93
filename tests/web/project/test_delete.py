"""Deleting a project, with all that it holds, and nothing of any other."""

import math
from datetime import timedelta

import pytest
from django.apps import apps
from django.core.files.storage import default_storage
from django.utils import timezone

from ontology.models import Project
from sweet.exchange.project_file import export_project_file
from sweet.projects.archiving import set_archived
from sweet.projects.deleting import delete_project, purge_deleted, tasks
from sweet.resources import operations, search
from sweet.resources.content import Submission
from sweet.resources.models import BulkRun, OutboxEntry, Resource
from sweet.resources.operations import bulk
from sweet.triplestore.ledger import enqueue_unknown_projects
from sweet.triplestore.sync import drain
from tests.cast import Cast
from tests.collection import Collection
from tests.lab import embedded, lab_definition
from tests.triplestore.stores import mock_server, oxigraph, store
from tests.web.pages import dom, text_of, url

__all__ = ["oxigraph", "store"]


def rows():
    return {
        model._meta.label: model._base_manager.count() for model in apps.get_models(include_auto_created=True)
    }


def busy_lab():
    lab = Cast(lab_definition())
    provider, origin = (
        lab.record("Lab", "Doomed lab"),
        lab.record("Organism", "Doomed fly", state="published"),
    )
    for number in range(10):
        inner = [embedded(gene="white", origin=origin.uid)]
        lab.record("Construct", f"Doomed {number}", lab=provider.uid, insert=inner)
    operations.propose_change(lab.owner, origin.uid, origin.version, Submission("Doomed moth"))
    bulk.plan_for_ticked(lab.admin, bulk.Order(BulkRun.Action.CLAIM), {origin.uid: origin.version})
    export_project_file(lab.project)
    set_archived(lab.admin, True)
    return lab


def test_it_says_what_goes_and_wants_the_name(as_user, cast):
    cast.letter(state="published")
    operations.delete_resource(cast.owner, cast.letter().uid)
    admin, address = as_user("admin"), url(cast, "settings/delete/")
    page = admin.get(address)
    assert "1 record (1 published), and 1 in the bin" in text_of(page)
    assert "5 versions" in text_of(page)
    assert dom(page).xpath("//main//a[@href='/projects/0A01/export/']")
    assert (admin.post(address, {"name": "letters"}).status_code, Project.objects.count()) == (400, 1)

    assert "has been deleted" in text_of(admin.post(address, {"name": "Letters"}, follow=True))
    assert admin.get(url(cast)).status_code == 404
    assert Cast().letter("In a new project of the same shortcode and shortname").pk


def test_the_name_can_be_typed_on_a_plain_keyboard(as_user, cast):
    Project.objects.update(longname="Zwingli\u2019s letters 1519\u20131531")
    typed = {"name": "Zwingli's letters 1519-1531"}
    assert "has been deleted" in text_of(
        as_user("admin").post(url(cast, "settings/delete/"), typed, follow=True)
    )


def test_every_row_and_triple_goes_also_after_an_outage(cast, store, settings, monkeypatch):
    monkeypatch.setattr(tasks, "TURN_SECONDS", math.inf)
    cast.letter("Stays", state="published")
    enqueue_unknown_projects(store)
    drain(store)
    triples = "SELECT ?g ?s ?p WHERE { GRAPH ?g { ?s ?p ?o } }"
    before, stored = rows(), set(store.select(triples))
    lab = busy_lab()
    enqueue_unknown_projects(store)
    drain(store)
    assert store.graphs_with(lab.project, "Doomed") == {"workspace", "published"}

    delete_project(lab.admin, lab.project.name)
    with mock_server(lambda _body: (503, "text/plain", b"down")) as down:
        settings.SPARQL_QUERY_URL = settings.SPARQL_UPDATE_URL = down
        tasks.purge_deleted_projects()
    assert rows() == before | {"ontology.Project": 2}
    assert not search.matching(Resource.objects.all(), "doomed", members=True)

    settings.SPARQL_QUERY_URL, settings.SPARQL_UPDATE_URL = (
        store.endpoints.query_url,
        store.endpoints.update_url,
    )
    tasks.purge_deleted_projects()
    assert (rows(), set(store.select(triples))) == (before, stored)


@pytest.mark.django_db(transaction=True)
def test_it_can_stop_after_any_step_and_waits_for_a_sync_under_way(store):
    lab = busy_lab()
    delete_project(lab.admin, lab.project.name)
    OutboxEntry.objects.filter(resource=None).update(leased_until=timezone.now() + timedelta(minutes=1))
    purge_deleted(store)
    assert (OutboxEntry.objects.count(), Resource.objects.count()) == (1, 22)

    OutboxEntry.objects.update(leased_until=None)
    drain(store)
    assert not store.graph(lab.project)
    turns = 0
    while purge_deleted(store, seconds=0):
        turns += 1
    assert (turns > 20, Project.deleted.exists()) == (True, False)


def test_stored_files_go_and_other_projects_keep_theirs(db):
    doomed, other = Collection(), Collection(code="0F12")
    gone, kept = doomed.upload(), other.upload()
    doomed.holding(gone.uid)
    delete_project(doomed.admin, doomed.project.name)
    purge_deleted(None)
    assert [default_storage.exists(each.storage_name()) for each in (gone, kept)] == [False, True]
