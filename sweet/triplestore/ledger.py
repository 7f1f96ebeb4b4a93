"""Notices a store that has never been given a project: a new one, or one whose files were lost."""

from pyoxigraph import Literal, NamedNode

from ontology.models import Project
from sweet.resources import outbox
from sweet.triplestore.client import RejectedError, Store, StoreUnavailableError
from sweet.triplestore.names import LEDGER, sweet

# The look-up is small, so a store that takes longer is as good as down.
_ANSWER_SECONDS = 10


def enqueue_unknown_projects(store: Store) -> None:
    """Also enqueues a project whose profile or privacy is not that with which the store got it."""
    for project in unknown_projects(store):
        enqueue_whole(store, project)


def unknown_projects(store: Store) -> list[Project]:
    query = f"SELECT ?project ?layout WHERE {{ GRAPH {LEDGER} {{ ?project {sweet('layout')} ?layout }} }}"
    known = set(store.select(query, _ANSWER_SECONDS))
    projects = Project.objects.only("uid", "profile", "public")
    return [each for each in projects if (NamedNode(each.iri), _layout(each)) not in known]


def enqueue_whole(store: Store, project: Project) -> None:
    """The ledger gets the project only when the outbox has all of it, so a crash between loses nothing."""
    entry = f"GRAPH {LEDGER} {{ {NamedNode(project.iri)} {sweet('layout')}"
    try:
        # First, so that a store that takes no updates does not get everything enqueued at every sweep.
        store.update(f"DELETE WHERE {{ {entry} ?layout }} }}")
        outbox.enqueue_project(project)
        store.update(f"INSERT DATA {{ {entry} {_layout(project)} }} }}")
    except RejectedError as error:
        raise StoreUnavailableError(str(error)) from error


def _layout(project: Project) -> Literal:
    return Literal(f"{project.profile} {'public' if project.public else 'private'}")
