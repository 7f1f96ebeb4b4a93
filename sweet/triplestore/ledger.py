"""Notices a store that has never been given a project, or that got it with other settings."""

from django.db.models.functions import Now
from pyoxigraph import Literal, NamedNode

from ontology.iris import DATA
from ontology.models import Project
from sweet.resources import outbox
from sweet.resources.models import OutboxEntry
from sweet.triplestore.client import RejectedError, Store, StoreUnavailableError
from sweet.triplestore.names import LEDGER, MODEL, RECORD_GRAPHS, graph_of, sweet

# The look-up is small, so a store that takes longer is as good as down.
_ANSWER_SECONDS = 10


def enqueue_unknown_projects(store: Store) -> None:
    """Also enqueues a project whose profile, privacy or IRI base is not that with which the store got it."""
    for project in unknown_projects(store):
        enqueue_whole(store, project)


def unknown_projects(store: Store) -> list[Project]:
    known = _layouts(store)
    projects = Project.objects.only("uid", "shortcode", "profile", "public", "iri_base")
    return [each for each in projects if known.get(each.iri) != _layout(each)]


def changed_projects(store: Store) -> list[Project]:
    """Those of the unknown projects that the store has, but with other settings."""
    known = _layouts(store)
    return [each for each in unknown_projects(store) if each.iri in known]


def enqueue_whole(store: Store, project: Project) -> None:
    """The ledger gets the project only when the outbox has all of it, so a crash between loses nothing."""
    layout = _layout(project)
    if _layouts(store).get(project.iri, layout).split()[2:] != layout.split()[2:]:
        # Records are replaced by their IRIs, so those under the old base would stay for ever.
        if OutboxEntry.objects.filter(project=project, leased_until__gt=Now()).exists():
            # A worker may still be sending some. The next turn comes back here.
            return
        _drop(store, project, RECORD_GRAPHS)
    # First, so that a store that takes no updates does not get everything enqueued at every sweep.
    _update(store, f"DELETE WHERE {{ {_entry(project, '?layout')} }}")
    outbox.enqueue_project(project)
    _update(store, f"INSERT DATA {{ {_entry(project, Literal(layout))} }}")


def forget_project(store: Store, project: Project) -> None:
    _drop(store, project, (*RECORD_GRAPHS, MODEL))
    _update(store, f"DELETE WHERE {{ {_entry(project, '?layout')} }}")


def _layouts(store: Store) -> dict[str, str]:
    query = f"SELECT ?project ?layout WHERE {{ GRAPH {LEDGER} {{ ?project {sweet('layout')} ?layout }} }}"
    return {project.value: layout.value for project, layout in store.select(query, _ANSWER_SECONDS)}


def _layout(project: Project) -> str:
    base = "" if project.iri_base == f"{DATA}{project.shortcode}/" else project.iri_base
    return f"{project.profile} {'public' if project.public else 'private'} {base}".strip()


def _entry(project: Project, layout: Literal | str) -> str:
    return f"GRAPH {LEDGER} {{ {NamedNode(project.iri)} {sweet('layout')} {layout} }}"


def _drop(store: Store, project: Project, names: tuple[str, ...]) -> None:
    for name in names:
        _update(store, f"DROP SILENT GRAPH {graph_of(project, name)}")


def _update(store: Store, update: str) -> None:
    try:
        store.update(update)
    except RejectedError as error:
        raise StoreUnavailableError(str(error)) from error
