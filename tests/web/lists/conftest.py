"""An admin at the list editor."""

import pytest
from lxml import html

from ontology.iris import list_node_iri
from ontology.storage import stored_definition
from sweet.web.lists.frame import list_key
from tests.ontology.list_editing.trees import named, shape
from tests.web.pages import url


class Editor:
    """The list "genre": Private(Love Family) Business(Invoice)."""

    def __init__(self, cast, client):
        self.cast, self.client = cast, client
        self.root = list_node_iri("0A01", "genre")

    def url(self, rest=""):
        return url(self.cast, f"model/lists/{list_key(self.root)}/{rest}")

    @property
    def stored(self):
        return next(each for each in stored_definition(self.cast.project).lists if each.iri == self.root)

    @property
    def shape(self):
        return shape(self.stored)

    def node(self, name):
        return named(self.stored, name)

    def iri(self, name):
        return self.node(name).iri

    def get(self, rest, **query):
        return self.client.get(self.url(rest), query)

    def change(self, action, **fields):
        return self.client.post(self.url("change/"), {"action": action, **fields})

    def pane(self, iri):
        return html.fromstring(f"<div>{self.get('pane/', term=iri).json()['html']}</div>")

    def form(self, iri, path):
        """The fields of one of the pane's forms, as they would be posted."""
        return self.fields(self.pane(iri).xpath(path)[0])

    @staticmethod
    def fields(form):
        found = {}
        for unused in form.xpath(".//template"):
            unused.drop_tree()
        for name, value in form.form_values():
            found.setdefault(name, []).append(value.removeprefix("\n"))
        return found


@pytest.fixture
def editor(cast, as_user):
    return Editor(cast, as_user("admin"))
