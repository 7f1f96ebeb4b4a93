"""Texts as HTML for a page."""

from hypothesis import given
from lxml import html

from standoff import Footnote, Tag, Text, from_xml, to_html
from tests.standoff.strategies import documents


def render(inner, **options):
    return to_html(from_xml(f"<text>{inner}</text>"), {"r1": "/records/r1?a&b"}.get, **options)


def test_words_stay_words():
    assert (
        render("<p>&lt;script><strike>a</strike><br/><em/></p>").html
        == "<p>&lt;script&gt;<s>a</s><br><em></em></p>"
    )


def test_a_link_to_a_hidden_record_is_bare_text():
    links = '<a class="salsah-link" href="r1">a</a><a class="salsah-link" href="r2">b</a>'
    assert render(links).html == '<a class="record-link" href="/records/r1?a&amp;b">a</a>b'


def test_ids_are_prefixed_and_links_follow_them():
    assert render(
        "<p id='x\" y'><a class=\"internal-link\" href='#x\" y'>a</a></p>", id_prefix="v-"
    ).html == ('<p id="v-place-x%22%20y"><a class="place-link" href="#v-place-x%22%20y">a</a></p>')


def test_footnotes_are_numbered_on_and_rendered():
    rendered = render(
        '<strong>a<footnote content="A &amp;amp; &lt;em>B&lt;/em>"/></strong>'
        "<footnote content=\"&lt;a class='salsah-link' href='r2'>c&lt;/a>\"/>",
        first_footnote=3,
        id_prefix="v-",
    )
    assert rendered.footnotes == (
        Footnote(3, "A &amp; <em>B</em>", "v-note-3", "v-mark-3"),
        Footnote(4, "c", "v-note-4", "v-mark-4"),
    )
    (mark,) = html.fromstring(f"<div>{rendered.html}</div>").xpath("strong/sup/a")
    assert (mark.text, mark.get("href"), mark.get("id")) == ("3", "#v-note-3", "v-mark-3")


def test_a_footnote_in_a_link_is_marked_after_it():
    assert (
        'b</a><sup class="footnote-mark">'
        in render('<a href="http://x.org">a<footnote content="n"/>b</a>').html
    )


def test_stray_cells_and_items_cannot_close_those_of_the_page():
    assert render("<td>a</td><li>b</li><table><table/></table>").html == (
        "<div>a</div><div>b</div><table><div></div></table>"
    )


def test_an_unsafe_address_is_not_linked_even_if_it_was_stored():
    text = Text("a", (Tag("text", 0, 1, -1, {}), Tag("a", 0, 1, 0, {"href": "javascript:x"})))
    assert to_html(text, str).html == "a"


@given(documents())
def test_only_known_attributes_reach_the_page(xml):
    page = html.fromstring(f"<div>{to_html(from_xml(xml), lambda target: '/r').html}</div>")
    assert {name for node in page.iter() for name in node.attrib} <= {"id", "class", "href", "rel", "role"}
    assert not page.xpath("//a//a")
