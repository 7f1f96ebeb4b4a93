"""The tree of classes and the diagram, for a small model and a large one."""

import json
from dataclasses import replace

import pytest

from tests.cast import Cast
from tests.model import Builder, letters_definition
from tests.web.modeller.pages import schema_of
from tests.web.pages import dom, text_of, url

HTMX = {"HX-Request": "true"}


@pytest.fixture
def large(cast):
    """The letters, with 130 kinds of postcard."""
    model, b = letters_definition("0A02"), Builder("0A02")
    kinds = (b.resource_class(f"Kind{number:03}", {}, "Postcard", primary=False) for number in range(130))
    return Cast(replace(model, classes=(*model.classes, *kinds)))


def labels(response):
    return dom(response).xpath("//*[@class='class-row']//a/text()")


def arrows(response):
    boxes = json.loads(dom(response).get_element_by_id("model-graph").text)
    return {
        box["label"]: [(each["target_label"], *each["fields"]) for each in (*box["parents"], *box["links"])]
        for box in boxes
    }


def test_a_small_tree_stands_open(admin, cast):
    page = admin.get(url(cast, "model/"))
    assert labels(page) == ["Agent", "Archive", "Person", "Letter", "Postcard"]
    assert dom(page).xpath("//*[@id='class-tree']/li/ul//a/text()") == ["Archive", "Person", "Postcard"]


def test_a_large_tree_opens_level_by_level_and_is_searched(admin, large):
    address = url(large, "model/")
    assert labels(admin.get(address)) == ["Agent", "Letter"]
    level = admin.get(address, {"under": "letters:Postcard"}, headers=HTMX)
    rest = admin.get(dom(level).xpath("//li[@class='more']/button/@hx-get")[0], headers=HTMX)
    assert (len(labels(level)), labels(level) + labels(rest)) == (100, [f"Kind{n:03}" for n in range(130)])
    assert labels(admin.get(address, {"q": "KIND12"})) == [f"Kind12{n}" for n in range(10)]
    assert labels(admin.get(address, {"primary": "1"})) == ["Archive", "Letter", "Person", "Postcard"]


def test_a_star_puts_a_class_in_the_side_panel(admin, cast):
    answer = admin.post(url(cast, "model/classes/letters:Agent/primary/"), {"primary": "true"}, headers=HTMX)
    assert "Agent" in text_of(answer, "//*[@id='side-panel']")
    assert dom(answer).xpath("//*[@class='star']/@aria-pressed") == ["true"]
    admin.post(url(cast, "model/classes/letters:Letter/primary/"), {"primary": "false"}, headers=HTMX)
    assert [each.label for each in schema_of(cast).primary_classes()] == [
        "Agent",
        "Archive",
        "Person",
        "Postcard",
    ]


def test_the_diagram_draws_a_link_once_and_repeats_itself_as_a_table(admin, cast):
    page = admin.get(url(cast, "model/diagram/"))
    assert arrows(page) == {
        "Agent": [],
        "Archive": [("Agent",)],
        "Letter": [("Agent", "Author"), ("Archive", "Keeper")],
        "Person": [("Agent",)],
        "Postcard": [("Letter",)],
    }
    assert text_of(page, "//tbody/tr[th/a='Letter']/td[2]") == "Agent (Author), Archive (Keeper)"


def test_the_diagram_of_a_large_model_shows_primary_types_or_neighbours(admin, large):
    address = url(large, "model/diagram/")
    assert set(arrows(admin.get(address))) == {"Archive", "Letter", "Person", "Postcard"}
    near = admin.get(address, {"around": "letters:Postcard"})
    assert set(arrows(near)) == {
        "Postcard",
        "Letter",
        "Agent",
        "Archive",
        *(f"Kind{n:03}" for n in range(12)),
    }
    assert arrows(near)["Postcard"] == [("Letter",), ("Agent", "Author"), ("Archive", "Keeper")]
    assert "118 more classes" in text_of(near)


@pytest.mark.parametrize("rest", ["", "classes/letters:Letter/", "properties/", "diagram/", "new-class/"])
def test_queries_do_not_grow_with_the_model(admin, cast, large, rest, django_assert_max_num_queries):
    for each in (cast, large):
        admin.get(url(each, f"model/{rest}"))
    with django_assert_max_num_queries(12) as few:
        admin.get(url(cast, f"model/{rest}"))
    with django_assert_max_num_queries(len(few)):
        admin.get(url(large, f"model/{rest}"))
