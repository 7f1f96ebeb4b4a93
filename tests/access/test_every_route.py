"""Walks every route of the application with every method, as a visitor and as the admin of another project.

A new route fails here until `World` can fill its parameters and, if it answers outsiders, until it is
listed below.
"""

import re
from itertools import product

import pytest

from ontology.storage import store_project
from sweet.exchange.exporting import MODEL_FORMATS, RECORD_FORMATS
from tests.access.walking import Reader, routes
from tests.access.world import MARKER, NO_CODE, NO_ID, SOUGHT, World
from tests.lab import lab_definition
from tests.triplestore.stores import oxigraph, store
from workflow.defaults import install_default_workflow
from workflow.models import Membership, Role

__all__ = ["oxigraph", "store"]

OWN_CODE = "0B03"
WRITING = ("POST", "PUT", "PATCH", "DELETE")
# By name. All other routes must refuse.
OPEN_TO_VISITORS = {
    *("home", "health", "robots", "sign-in", "project", "grid", "grid-total", "grid-menu", "glossary"),
    *("record", "record-address", "record-data", "tei", "file", "file-view", "file-copy", "file-thumbnail"),
    *(f"{kind}-{form}" for kind in ("type", "property", "list", "term") for form in ("address", "data")),
    *("export", "export-records", "export-model", "sparql", "sparql-page"),
    *("api:schema", "api:project-file-schema", "api:projects", "api:project", "api:classes", "api:class"),
    *("api:lists", "api:resources", "api:resource", "api:references", "api:docs", "api:records.Tei"),
    *("api:facets.Facets", "api:exports.Records", "api:exports.Model", "api:models.Ontologies"),
    *("api:models.OneOntology", "api:models.Properties", "api:models.OneProperty", "api:lists.OneList"),
    *("api:lists.Skos", "api:terms.Terms", "api:terms.OneTerm", "api:classes.OneField"),
    "api:states.Workflow",
}
OPEN_TO_USERS = OPEN_TO_VISITORS | {
    *(
        "profile",
        "unsaved",
        "find-providers",
        "find-records",
        "find-duplicates",
        "find-source",
        "find-cut-out",
    ),
    *("find-terms", "find-types", "find-fields", "blank-entry", "blank-field"),
    *("read-date", "months-of-year", "find-places", "api:groups.Groups"),
}
# They read, though by POST too.
QUERIES = {"sparql", "sparql-page"}
# They may write, but only what is the caller's own.
OWN_AFFAIRS = {"sign-in", "sign-out", "profile", "switch-provider", "api:tokens"}
# Their forms and scripts need the cookie against forged requests.
WITH_COOKIE = {"sign-in", "api:docs"}
# They are dear, and about no project.
ASKED_ONCE = {"api:schema", "api:project-file-schema"}
# The walk has no one-time link and no identity provider.
NEVER_FOUND = {"oidc-start", "oidc-callback", "first-admin", "invitation", "reset-password", "api:no-route"}

_CSRF_TOKEN = re.compile(r"\b\w{64}\b")


def _requests(route, world, reader, address, barred):
    """`barred` collects the methods that the route turns away before it looks at its parameters."""
    questions = world.questions()
    if "export" in route.name:
        questions += [{"format": each} for each in (*RECORD_FORMATS, *MODEL_FORMATS)]
        questions += [{"format": "turtle", "profile": "history"}, {"format": "turtle", "history": "true"}]
    for method in (each for each in ("GET", *WRITING) if each not in barred):
        question = {} if method == "GET" else questions[2 if route.name in QUERIES else 4]
        answer = reader.ask(method, address, question)
        yield method, question, answer
        # A page that takes one of the rarer methods treats it as a GET or as a POST.
        is_repeat = method in WRITING[1:] and not address.startswith("/api/")
        if (
            answer.status == 405
            or route.name in ASKED_ONCE
            or answer.location.startswith("/sign-in/")
            or is_repeat
        ):
            barred.add(method)
        elif method == "GET" and (
            answer.status not in (403, 404) or "<" not in route.pattern.partition(">")[2]
        ):
            yield from ((method, each, reader.ask(method, address, each)) for each in questions[1:])


def _faults_of(route, reader, method, answer, *, may_answer):
    allowed = OPEN_TO_USERS if reader.user else OPEN_TO_VISITORS
    is_reading = method == "GET" or route.name in QUERIES
    is_own = route.name in OWN_AFFAIRS and method != "GET"
    if MARKER in (answer.headers + answer.body).lower():
        yield "shows the marker"
    if answer.status >= 500 and route.name != "health":
        yield f"fails with {answer.status}"
    if answer.status < 300 and not (is_own or (may_answer and is_reading and route.name in allowed)):
        yield f"answers {answer.status}"
    if answer.writes and not is_own:
        yield f"writes: {answer.writes[0]}"
    if answer.cookies and not reader.user and route.name not in WITH_COOKIE:
        yield f"sets {answer.cookies}"


def _walk(route, world, reader):
    """Yields each fault with its request."""
    is_about_project = any(bare in ("code", "resource_id") for _full, bare in route.parameters())
    may_answer = world.project.public or not is_about_project
    known = world.names() | world.ids()
    if not world.project.public:
        known = {name: values[:1] for name, values in known.items()}
    barred = set()
    for address in route.addresses(known):
        stand_ins = dict.fromkeys(world.hidden_ids() if may_answer else known["resource_id"], NO_ID)
        stand_ins |= {} if may_answer else {f"/{world.code}/": f"/{NO_CODE}/"}
        nowhere = _replaced(address, stand_ins)
        for method, question, answer in _requests(route, world, reader, address, barred):
            faults = list(_faults_of(route, reader, method, answer, may_answer=may_answer))
            if nowhere != address and method not in barred and (method != "GET" or not question):
                other = reader.ask(method, nowhere, question)
                if (answer.status, _replaced(answer.location, stand_ins)) != (other.status, other.location):
                    faults.append(f"tells that it exists: {answer.status}, and else {other.status}")
            if answer.status == 200 and question.get("q") == SOUGHT:
                faults += _differences_in_search(reader, method, address, question, answer)
            yield from ((fault, f"{method} {address} {question}") for fault in faults)


def _differences_in_search(reader, method, address, question, answer):
    """A hit or a count is a leak too, so the marker must fare like a word that is nowhere."""
    nonsense = SOUGHT[:-1] + "q"
    other = reader.ask(
        method, address, {name: each.replace(SOUGHT, nonsense) for name, each in question.items()}
    )
    bodies = {_CSRF_TOKEN.sub("", each.body.replace(nonsense, SOUGHT)) for each in (answer, other)}
    return ["finds the marker"] * (len(bodies) - 1)


def _walk_across(route, world, reader):
    """The reader's own project, with the ids of the other."""
    ids = world.ids()
    if "<str:code>" in route.pattern and any(ids.keys() & set(each) for each in route.parameters()):
        for address in route.addresses(world.names() | ids | {"code": [OWN_CODE]}):
            for method in ("GET", *WRITING) if address.startswith("/api/") else ("GET", "POST"):
                answer = reader.ask(method, address, {})
                faults = _faults_of(route, reader, method, answer, may_answer=False)
                yield from ((fault, f"{method} {address}") for fault in faults)


def _replaced(text, stand_ins):
    for old, new in stand_ins.items():
        text = text.replace(old, new)
    return text


@pytest.mark.slow
def test_no_route_leaks(db, store):
    public, private = World("0B01", public=True), World("0B02", public=False)
    own = store_project(lab_definition(OWN_CODE))
    install_default_workflow(own)
    Membership.objects.create(project=own, user=public.users["outsider"], role=Role.ADMIN)
    for world in (public, private):
        store.publish(world.project)
    visitor, stranger = Reader(), Reader(public.users["outsider"])
    public.users["admin"].is_superuser = True
    public.users["admin"].save(update_fields=["is_superuser"])
    admin = Reader(public.users["admin"])

    faults, revealing = {}, set()
    for route in routes():
        worlds = (public, private) if route.parameters() else (public,)
        walks = [_walk(route, *each) for each in product(worlds, (visitor, stranger))]
        for walk in (*walks, _walk_across(route, public, stranger)):
            for fault, request in walk:
                faults.setdefault(f"{route.name} {fault}", request)
        # The same walk must reach something for an admin, or it would show nothing.
        answers = (
            admin.ask("GET", address, question)
            for question in public.questions()
            for address in route.addresses(public.names() | public.ids())
        )
        found = next((each for each in answers if each.status != 404), None)
        if found is None and route.name not in NEVER_FOUND:
            faults[f"{route.name} is not found with what World gives it"] = route.pattern
        elif found and MARKER in found.body:
            revealing.add(route.name)

    assert not faults, "\n".join(f"{fault}: {request}" for fault, request in faults.items())
    assert {"record", "record-data", "grid", "history", "import-matching", "api:resource"} <= revealing
