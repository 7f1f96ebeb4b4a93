"""Bare words in and out."""

import pytest

from standoff import from_plain, from_xml, is_empty, plain_text, search_text, stored_plain_text, to_xml


def test_line_feeds_become_line_breaks():
    text = from_plain("a < b  c\r\n\nd\0")
    assert to_xml(text) == "<text>a &lt; b  c<br/><br/>d</text>"
    assert plain_text(text) == "a < b  c\n\nd"


@pytest.mark.parametrize(
    ("inner", "plain"),
    [
        ("<p>one</p><p>two</p>", "one\ntwo"),
        ("one<ul><li>two<ul><li>three</li></ul></li></ul>", "one\ntwo\nthree"),
        ("\n  one\n  <em>two</em><br/>\n  three\n", "one two\nthree"),
        ('<cite>One</cite>, <code>two</code>s<footnote content="x"/>.', "One, twos."),
        ("a<pre> b\n\n  c</pre><pre/>d  e\n f", "a\n b\n\n  c\nd  e f"),
    ],
)
def test_plain_text_reads_as_the_page_does(inner, plain):
    text = from_xml(f"<text>{inner}</text>")
    assert plain_text(text) == stored_plain_text(text.to_json()) == plain


def test_search_finds_words_around_breaks_and_in_footnotes():
    text = from_xml('<text><p>one<footnote content="A &amp; B &lt; &lt;em>C&lt;/em>"/></p><p>two</p></text>')
    assert search_text(text).split() == ["one", "two", "A", "&", "B", "<", "C"]


@pytest.mark.parametrize(
    ("inner", "empty"),
    [
        ("", True),
        ('<p>\xa0<br/><em>\u200b</em><footnote content=" "/></p>', True),
        ("a", False),
        ("<hr/>", False),
        ('<footnote content="a"/>', False),
        ('<a class="salsah-link" href="r1"/>', False),
    ],
)
def test_is_empty(inner, empty):
    assert is_empty(from_xml(f"<text>{inner}</text>")) is empty
