"""The side panel and the pages that lead to the grid."""

from tests.cast import Cast
from tests.model import letters_definition
from tests.web.pages import dom, text_of, url


def test_the_side_panel_counts_subtypes_in(cast, owner):
    cast.letter()
    cast.record("Postcard", "Card", title="T", sent="1900")
    types = dom(owner.get(url(cast))).xpath("//*[@id='side-panel']/h2/following-sibling::ul[1]/li/a[1]")
    assert [each.xpath("span/text()") for each in types] == [
        ["Letter", "2"],
        ["Postcard", "1"],
        ["Archive", "0"],
        ["Person", "0"],
    ]


def test_the_home_page_lists_the_projects_that_the_user_may_see(cast, as_user):
    private = Cast(letters_definition("0A02", public=False))
    assert dom(as_user("owner").get("/")).xpath("//*[@class='tiles']//a/@href") == [url(cast), url(private)]
    assert dom(as_user("outsider").get("/")).xpath("//*[@class='tiles']//a/@href") == [url(cast)]


def test_a_description_is_shown_without_its_formatting_tags(db, as_user):
    described = Cast(letters_definition("0A02", descriptions={"en": "<p>On <em>ink</em></p><p>a <x> b</p>"}))
    assert "On ink a <x> b" in text_of(as_user("owner").get(url(described)))
