"""What the rich-text editor makes of text pasted from other programs."""

import pytest
from playwright.sync_api import expect

from tests.browser.richtext_harness import Form, serve

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def server():
    with serve() as running:
        yield running


@pytest.fixture
def form(page, server):
    return Form(page, server)


WORD = """<html xmlns:o="urn:schemas-microsoft-com:office:office"><head>
<meta name=Generator content="Microsoft Word 15"><style>p {margin:0}
@list l0:level1 {mso-level-number-format:bullet;}
</style></head><body>
<p class=MsoNormal><b>Bold</b> <span style='color:red'>red</span><a style='mso-footnote-id:ftn1'
href="#_ftn1" name="_ftnref1"><span class=MsoFootnoteReference>[1]</span></a><o:p></o:p></p>
<p class=MsoListParagraph style='mso-list:l0 level1 lfo1'><![if !supportLists]><span
style='mso-list:Ignore'>·</span><![endif]>Item<o:p></o:p></p>
<div style='mso-element:footnote-list'><div style='mso-element:footnote' id=ftn1><p class=MsoFootnoteText><a
style='mso-footnote-id:ftn1' href="#_ftnref1" name="_ftn1">[1]</a> A <i>note</i></p></div>
</div></body></html>"""
GOOGLE_DOCS = (
    '<b style="font-weight:normal" id="docs-internal-guid-1"><p dir="ltr">'
    '<span style="font-weight:400">a </span>'
    '<span style="font-weight:700">b</span><span style="vertical-align:super">c</span><a href="https://example.org">'
    '<span style="text-decoration:underline">d</span></a></p></b>'
)
WEB_PAGE = (
    '<section>a</section><section id="s">b</section><script>ran = true</script><style>p {}</style>'
    '<p onclick="ran = true"><a href="javascript:ran = true">c</a> <a href="/relative">d</a> <kbd>e</kbd></p>'
    '<figure><img src="x" onerror="ran = true"><figcaption>f</figcaption></figure><pre>g\n  h</pre>'
    '<table><caption>i</caption><tr><td rowspan="2">j</td><td colspan="2">k</td></tr>'
    "<tr><td>l</td><td>m</td></tr></table>"
)


@pytest.mark.parametrize(
    ("html", "expected"),
    [
        (
            WORD,
            '<p><strong>Bold</strong> red<footnote content="A &lt;em&gt;note&lt;/em&gt;"/></p>'
            "<ul><li>Item</li></ul>",
        ),
        (GOOGLE_DOCS, '<p>a <strong>b</strong><sup>c</sup><a href="https://example.org">d</a></p>'),
        (
            WEB_PAGE,
            "<p>a</p><p>b</p><p>c d <code>e</code></p><p>f</p><pre>g\n  h</pre><p>i</p><table><tbody>"
            "<tr><td>j</td><td>k</td><td/></tr><tr><td/><td>l</td><td>m</td></tr></tbody></table>",
        ),
        ("<p>a\x0bb e\u0301\x01</p>", "<p>a\nb é</p>"),
    ],
    ids=["Word", "Google Docs", "web page", "control characters"],
)
def test_pasted_text_keeps_its_words_and_formatting(form, page, html, expected):
    form.start()
    form.paste(html)
    assert not page.evaluate("'ran' in window")
    assert form.save() == expected


def test_nothing_in_a_pasted_footnote_runs_or_is_stored(form, page):
    form.start()
    content = (
        "<img src=x onerror='ran = true'><a href='javascript:ran = true'>n</a><script>ran = true</script>"
    )
    form.paste(f'<p>a<footnote content="{content}"></footnote></p>')
    page.get_by_role("button", name="n", exact=True).click()
    expect(page.get_by_role("textbox", name="Footnote 1")).to_have_text("n")
    expect(page.locator(".richtext :is(img, script, a[href^=javascript])")).to_have_count(0)
    assert not page.evaluate("'ran' in window")
    assert form.save() == '<p>a<footnote content="n"/></p>'


def test_a_word_footnote_that_is_not_marked_as_one_keeps_its_words(form):
    form.start()
    form.paste(WORD.replace("style='mso-footnote-id:ftn1' href=\"#_ftnref1\"", 'href="#_ftnref1"'))
    assert form.save().endswith("<p>[1] A note</p>")
