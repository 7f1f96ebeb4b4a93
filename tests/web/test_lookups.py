"""What the pickers and the date box ask the server."""

from dataclasses import replace

import pytest

from ontology.iris import list_node_iri
from tests.cast import Cast
from tests.model import Builder, letters_definition
from tests.web.pages import Form, url


def found(client, cast, what, key="label", **query):
    return [each[key] for each in client.get(url(cast, f"lookup/{what}/"), query).json()["results"]]


def test_records_are_found_among_the_allowed_classes_and_their_subclasses(cast, owner):
    cast.person("Müller, Anna", state="published")
    cast.record("Archive", "Mulhouse archive")
    cast.letter("Mulberries")
    assert found(owner, cast, "records", property="letters:author", q="mul") == [
        "Mulhouse archive",
        "Müller, Anna",
    ]
    assert found(owner, cast, "records", "detail", property="letters:author", q="anna mu") == [
        "Person · Published"
    ]
    assert len(found(owner, cast, "records", q="mul")) == 3


@pytest.mark.parametrize("query", ["MS_12-3/a (v)", '"', "%", "*", "AND"])
def test_a_query_is_plain_text(cast, owner, query):
    cast.person(f"x {query} y")
    cast.person("Other")
    assert found(owner, cast, "records", q=query) == [f"x {query} y"]


def test_a_short_list_comes_as_a_tree(cast, owner):
    assert found(owner, cast, "terms", "depth", property="letters:genre") == [0, 1, 1, 0, 1]
    assert found(owner, cast, "terms", "detail", property="letters:genre", q="LOV") == ["Private"]


@pytest.fixture
def large(db, client):
    """The lists of the Pulldown and the Radio have 5,050 nodes, and authors show two values."""
    definition = letters_definition()
    tree = {f"group {g}": {f"term {g}.{n}": {} for n in range(100)} for g in range(50)}
    lists = (definition.lists[0], *(Builder("0A01").term_list(name, tree) for name in ("paper", "ink")))
    properties = tuple(
        replace(each, gui_attributes={"numprops": "1"}) if each.name == "author" else each
        for each in definition.properties
    )
    cast = Cast(replace(definition, lists=lists, properties=properties))
    client.force_login(cast.users["owner"], "sweet.accounts.backends.NameOrEmailBackend")
    return cast


def test_a_long_list_is_searched_and_opened_level_by_level(large, client):
    form = Form.at(client, url(large, "new/letters:Letter/"))
    assert form.field("paper").xpath(".//*[@role='combobox']")
    assert "Term 7" not in form.response.content.decode()

    ask = {"property": "letters:ink"}
    assert found(client, large, "terms", "opens", **ask) == [True] * 50
    assert (
        found(client, large, "terms", parent=list_node_iri("0A01", "ink", "group 7"), **ask)[0] == "Term 7.0"
    )
    assert found(client, large, "terms", q="term 7.1", **ask)[:2] == ["Term 7.1", "Term 7.10"]
    assert found(client, large, "terms", q="term", offset=100, **ask)[0] == "Term 1.0"


def test_numprops_says_how_many_values_describe_a_record(large, client):
    large.person("Ada", keyword="mathematician", born="1815")
    assert found(client, large, "records", "description", property="letters:author") == [
        "Keyword: mathematician"
    ]


def test_the_date_box_is_told_how_a_date_was_read(cast, owner):
    address = url(cast, "lookup/date/")
    assert owner.get(address, {"q": "4.10.1582"}).json()["reading"] == "4 October 1582"
    assert "no year 0" in owner.get(address, {"q": "GREGORIAN:0"}).json()["error"]


def test_two_terms_with_one_label_are_told_apart_by_path_and_definition(db, client):
    definition = letters_definition()
    twins = Builder("0A01").term_list("paper", {"laid": {"a": {}}, "wove": {"b": {}}})
    nodes = tuple(
        replace(node, labels={"en": "Other"}, comments={"en": f"Kind {node.name}"})
        if not node.children
        else node
        for node in twins.nodes
    )
    genre, _paper, ink = definition.lists
    cast = Cast(replace(definition, lists=(genre, replace(twins, nodes=nodes), ink)))
    client.force_login(cast.users["owner"], "sweet.accounts.backends.NameOrEmailBackend")

    described = found(client, cast, "terms", "description", property="letters:paper", q="other")
    assert described == ["Laid · Kind a", "Wove · Kind b"]
    options = Form.at(client, url(cast, "new/letters:Letter/")).field("paper").xpath(".//option/text()")
    assert [each.strip() for each in options if "Other" in each] == ["Other (Laid)", "Other (Wove)"]
