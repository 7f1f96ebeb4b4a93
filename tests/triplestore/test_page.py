"""The admin's page: backlog, failures, and checks and rebuilds by a worker."""

from datetime import timedelta

import pytest
from django.utils import timezone

from sweet.resources.models import OutboxEntry
from sweet.resources.outbox import enqueue_model
from sweet.triplestore.inspections import carry_out_next
from sweet.triplestore.models import Inspection
from sweet.triplestore.names import graph_of
from sweet.triplestore.sync import drain
from tests.servers import free_port
from tests.web.pages import text_of, url


@pytest.fixture
def page(cast, client, store):
    client.force_login(cast.users["admin"])
    enqueue_model(cast.project)
    return url(cast, "sync/")


def test_the_backlog_its_age_and_the_failures_show(cast, client, store, page):
    refused = cast.letter("Refused")
    cast.letter()
    OutboxEntry.objects.update(queued_at=timezone.now() - timedelta(minutes=5, seconds=10))
    later = timezone.now() + timedelta(hours=1)
    OutboxEntry.objects.filter(resource=refused).update(error="400 No good", retry_at=later)
    shown = text_of(client.get(page))
    assert "Waiting2 Oldest has waited5 minutes Set aside1" in shown
    assert "Refused 400 No good" in shown
    client.post(page, {"action": "again"})
    drain(store)
    assert "Every change has been sent" in text_of(client.get(page))


def test_a_check_finds_what_a_rebuild_mends(cast, client, store, page):
    letter = cast.letter(state="published")
    drain(store)
    store.update(f"CLEAR GRAPH {graph_of(cast.project, 'published')}")
    client.post(page, {"action": "check"})
    assert "is under way" in text_of(client.post(page, {"action": "rebuild"}, follow=True))
    assert carry_out_next()
    assert (
        f"differs in one place. A rebuild mends that. SubjectMissingExtra {letter.iri_in(cast.project)}"
        in (text_of(client.get(page)))
    )
    client.post(page, {"action": "rebuild"})
    assert carry_out_next()
    assert "The store agrees with the records" in text_of(client.get(page))


def test_a_check_is_taken_up_again_only_after_its_worker_has_gone(client, page):
    client.post(page, {"action": "check"})
    Inspection.objects.update(leased_until=timezone.now() + timedelta(hours=1))
    assert not carry_out_next()
    Inspection.objects.update(leased_until=timezone.now() - timedelta(hours=1))
    assert carry_out_next()
    assert Inspection.objects.get().finished_at


def test_an_outage_is_shown_and_ends_a_check(client, page, settings):
    settings.SPARQL_QUERY_URL = settings.SPARQL_UPDATE_URL = f"http://127.0.0.1:{free_port()}/"
    assert "cannot be reached" in text_of(client.get(page))
    Inspection.objects.create(project=OutboxEntry.objects.get().project, kind="check")
    carry_out_next()
    assert "cannot be reached" in Inspection.objects.get().error


def test_only_admins_get_in(cast, client, page):
    client.force_login(cast.users["curator"])
    assert client.get(page).status_code == client.post(page, {"action": "rebuild"}).status_code == 403
    assert not Inspection.objects.exists()
