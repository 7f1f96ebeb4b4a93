"""HTML from editors, word processors and web pages."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from standoff import from_html, from_xml, search_text, to_editor_html, to_xml


@pytest.mark.parametrize(
    ("html", "inner"),
    [
        ("", ""),
        ("a &nbsp;&eacute; < b", "a \xa0é &lt; b"),
        ("<b>a</b> <i>b</i><s>c</s><ins>d</ins>", "<strong>a</strong> <em>b</em><strike>c</strike><u>d</u>"),
        (
            '<figure class="table"><table><tbody><tr><td>&nbsp;</td></tr></tbody></table></figure>',
            "<table><tbody><tr><td/></tr></tbody></table>",
        ),
        ('<ul>\n <li data-list-item-id="e1">a<li>b</ul>', "<ul><li>a</li><li>b</li></ul>"),
        (
            '<pre><code class="language-plaintext">a\n  b</code></pre><pre>\n c</pre>',
            "<pre>a\n  b</pre><pre> c</pre>",
        ),
        ("a<br>" * 300, "a<br/>" * 300),
        ('a<footnote content="x"/>b', 'a<footnote content="x"/>b'),
        ('<footnote content="x">[Footnote]</footnote>', '<footnote content="x"/>'),
        ('<footnote content="x">words', '<footnote content="x"/>words'),
        ('<footnote content="<i>a</i>&amp;nbsp;<img>">', '<footnote content="&lt;em&gt;a&lt;/em&gt;\xa0"/>'),
        ("<footnote content=\"a<footnote content='b'>\">", '<footnote content="a (b)"/>'),
        ("<footnote content=\"<a href='#no'>a</a>\">", '<footnote content="a"/>'),
        ("<div>a<div>b</div>c</div><div>d<hr></div>e", "a<p>b</p>c<br/>d<hr/>e"),
        ("<dl><dt>a<dd>b</dl>", "<p>a</p><p>b</p>"),
        ("<title>t</title><style>p{}</style><p onclick=x>a<script>x</script></p></html>b", "<p>a</p>b"),
        ('<a href="java\tscript:x">a</a><a href="data:,x">b</a><a href="/c">c</a><a name=d>d</a>', "abcd"),
        ('<a href="mailto:a@x.org" target="_blank">a</a>', '<a href="mailto:a@x.org">a</a>'),
        ('<a class="x salsah-link" href="r1">a</a>', '<a class="salsah-link" href="r1">a</a>'),
        (
            '<p id="a"><a href="#a">b</a><a href="#c">d</a><a id="c" href="#no">e</a><p id="a">f',
            '<p id="a"><a class="internal-link" href="#a">b</a>de</p><p>f</p>',
        ),
        (
            '<b style="font-weight:normal" id="docs-internal-guid-1"><span style="font-weight:700;'
            'font-style:italic">a</span><span style="vertical-align:super">b</span></b>',
            "<strong><em>a</em></strong><sup>b</sup>",
        ),
        ("<p class=MsoNormal>a<o:p></o:p><!--[if gte mso 9]><xml>x</xml><![endif]--></p>", "<p>a</p>"),
        (
            "<table><caption>t</caption><tr><td rowspan=2>a<td colspan=2>b<tr><td>c<td>d</table>",
            "<p>t</p><table><tr><td>a</td><td>b</td><td/></tr><tr><td/><td>c</td><td>d</td></tr></table>",
        ),
        ("<p>a\0b\x0bc e<span>\u0301</span>", "<p>ab\nc é</p>"),
    ],
    ids=lambda given: given[:30],
)
def test_html_becomes_the_mapping(html, inner):
    assert to_xml(from_html(html)) == f"<text>{inner}</text>"


def test_editor_html_that_is_no_longer_xml_keeps_its_root():
    html = to_editor_html(from_xml('<text documentType="d"><footnote content="x"/>a</text>')) + "<p>b"
    assert '<footnote content="x"></footnote>' in html
    assert to_xml(from_html(html)) == '<text documentType="d"><footnote content="x"/>a<p>b</p></text>'


TAGS = "p div b span li ul table tr td h1 pre br hr a section caption text footnote head body html cite"
ATTRIBUTES = [
    "",
    " id=a",
    " href=#a",
    " href=#b id=b",
    " content='<b>n'",
    " colspan=2",
    " style='font-style:italic'",
]
tags = st.builds("<{}{}{}>".format, *map(st.sampled_from, (["", "", "/"], TAGS.split(), ATTRIBUTES)))


@given(st.lists(tags | st.sampled_from(["W", " ", "\n", "&"]), max_size=30))
def test_any_tag_soup_keeps_its_words_and_gives_valid_xml(pieces):
    text = from_html("".join(pieces))
    assert search_text(text).count("W") == pieces.count("W")
    assert from_xml(to_xml(text), clean=True) == text
