"""The rich-text editor in a browser: what survives an edit, what the toolbar makes, how the form is fed."""

import pytest
from playwright.sync_api import expect

import standoff
from tests import corpus
from tests.browser.richtext_harness import Form, serve

FOOTNOTE = (
    '<footnote content="A &amp;amp; B &amp;lt; &quot;C&quot; '
    '&lt;a class=&quot;salsah-link&quot; href=&quot;r1&quot;&gt;see&lt;/a&gt;"/>'
)
# Each of these is one block, with an X to type at.
BLOCKS = [
    *(f'<h{n} id="h{n}">Heading X</h{n}>' for n in range(1, 7)),
    '<p id="p"><em id="e">a <strong>b</strong> c</em> <u>d</u><strike>e</strike>X</p>',
    "<p><sub>f</sub><sup>g</sup>X</p>",
    f'<p><strong>a{FOOTNOTE}b<br id="b"/>c</strong><footnote content="n" id="f"/>X</p>',
    "<p><cite>Work</cite>\xa0<code>a&lt;b</code>  two spaces 😀 X</p>",
    '<p><a href="mailto:a@example.org">a</a> <a class="salsah-link" href="r1" id="l">b <em>c</em></a> '
    '<a class="internal-link" href="#p">d</a>X</p>',
    '<pre id="pre">\n  one\t<strong>two</strong>\n\n three<br/>X \n</pre>',
    '<ol id="ol"><li id="li">a<ul><li>X</li></ul></li><li><p>b</p></li><li><p>c</p><p>d</p></li></ol>',
    '<blockquote id="q">bare X<p>a</p><hr id="hr"/><blockquote><p>b</p></blockquote></blockquote>',
    '<table id="t"><tr id="tr"><td id="td">X</td><td/></tr><tr><td><p>a</p></td><th>b</th></tr></table>',
    "bare <em>text</em> X",
    '<table><thead id="th"><tr><th>a</th><td>b</td></tr></thead>'
    '<tbody id="tb"><tr><th>c</th><td>X</td></tr></tbody></table>',
]
ODD = (
    "\n  <p>\n    indented <em><strong>a</strong></em><em>b</em><u/>\n  </p>\n  <strong><p>c</p></strong>"
    '<p>d<p>e</p></p><ul id="none"/><ul><li>f</li></ul> <ul><li>g</li></ul><td>h</td><p/><hr/>\n'
    "<table><tr><td>i</td><td>j</td></tr><tr><td>ragged</td></tr></table>"
    "<code>\n  k\n    l\n</code>"
)


@pytest.fixture(scope="module")
def server():
    with serve() as running:
        yield running


@pytest.fixture
def form(page, server):
    return Form(page, server)


def type_at_each_x(form):
    count = form.editable.inner_text().count("X")
    for number in range(count):
        form.editable.evaluate(
            """(editable, number) => {
              const { model } = editable.ckeditorInstance;
              const texts = [...model.createRangeIn(model.document.getRoot()).getItems()];
              const text = texts.filter((item) => item.data?.includes("X"))[number];
              const offset = text.startOffset + text.data.indexOf("X") + 1;
              editable.ckeditorInstance.focus();
              model.change((writer) => writer.setSelection(text.parent, offset));
            }""",
            number,
        )
        form.keyboard.type("!")


def test_every_element_and_attribute_survives_an_edit_in_its_own_block(form):
    xml = f'<text documentType="html" id="all">{"".join(BLOCKS)}</text>'
    form.open(xml)
    type_at_each_x(form)
    assert form.save_all() == [xml.replace("X", "X!")]


def test_blocks_that_are_not_edited_stay_exactly_as_they_were(form):
    form.start(f"{''.join(BLOCKS)}{ODD}<p>End</p>")
    form.keyboard.type("!")
    assert form.save() == f"{''.join(BLOCKS)}{ODD}<p>End!</p>"


@pytest.mark.corpus
def test_sample_texts_survive_an_edit_elsewhere(form):
    files = [file for file in corpus.files("richtext/*.xml") if file.stat().st_size < 10_000]
    inner = [standoff.to_xml(standoff.from_xml(file.read_text())).partition(">")[2][:-7] for file in files]
    form.start("<hr/>".join(inner) + "<p>End</p>")
    form.keyboard.type("!")
    assert form.save() == "<hr/>".join(inner) + "<p>End!</p>"


def test_indentation_of_an_edited_block_becomes_single_spaces(form):
    form.start("\n   one\n   <em>two\n </em>\n three<br/>\n four\n")
    form.keyboard.type("!")
    assert form.save() == "one <em>two </em>three<br/>four!"


def test_bare_text_that_is_split_becomes_paragraphs(form):
    form.start("one")
    form.press("Enter")
    form.keyboard.type("two")
    assert form.save() == "<p>one</p><p>two</p>"


def test_an_untouched_text_is_posted_as_it_came(form, server):
    form.start(ODD)
    form.press("ArrowLeft", "Shift+Home")
    assert form.save() == ODD
    assert server.posted[0].replace("\r\n", "\n") == server.texts[0]


def test_an_emptied_text_is_posted_empty(form, server):
    form.start("<p>one</p>")
    form.press("Control+a", "Delete")
    form.save()
    assert server.posted == [""]


def test_the_toolbar_makes_every_inline_format(form):
    tools = {"Bold": "strong", "Italic": "em", "Underline": "u", "Strikethrough": "strike"}
    tools |= {"Subscript": "sub", "Superscript": "sup", "Title of a work": "cite", "Code": "code"}
    form.start()
    for tool in tools:
        form.tool(tool)
        form.keyboard.type("x")
        form.tool(tool)
    form.tool("Line break (Shift+Enter)")
    form.keyboard.type("y")
    assert form.save() == f"<p>{''.join(f'<{name}>x</{name}>' for name in tools.values())}<br/>y</p>"


def test_the_toolbar_makes_every_block(form, page):
    form.start()
    for style in ("Heading 1", "Heading 6", "Preformatted"):
        page.locator(".ck-heading-dropdown > button").click()
        page.get_by_role("menuitemradio", name=style).click()
        form.keyboard.type("a")
        form.press("Enter")
    form.keyboard.type("  b")
    form.press("Enter", "Enter")
    for tool in ("Bulleted List", "Numbered List", "Block quote"):
        form.tool(tool)
        form.keyboard.type("c")
        form.press("Enter", "Enter")
    form.tool("Horizontal line")
    form.tool("Insert table")
    page.locator('.ck-insert-table-dropdown__grid [data-row="2"][data-column="2"]').click()
    form.keyboard.type("d")
    for part in ("Row", "Column"):
        page.get_by_role("button", name=part, exact=True).click()
        page.get_by_text(f"Header {part.lower()}").click()
    expect(page.get_by_role("button", name="Merge cells")).to_have_count(0)
    assert form.save() == (
        "<h1>a</h1><h6>a</h6><pre>a\n  b</pre><ul><li>c</li></ul><ol><li>c</li></ol>"
        "<blockquote><p>c</p></blockquote><hr/>"
        "<table><thead><tr><th>d</th><th/></tr></thead><tbody><tr><th/><td/></tr></tbody></table>"
    )


def test_a_web_link_needs_a_safe_address(form, page):
    form.start("<p>see this</p>")
    form.press("Control+Shift+ArrowLeft", "Control+k")
    form.keyboard.type("javascript:alert(1)\n")
    expect(page.get_by_role("dialog")).to_contain_text("Give an address such as")
    page.get_by_label("Web or e-mail address").fill("example.org/a?b=1&c")
    form.press("Enter")
    form.press("ArrowLeft", "ArrowLeft")
    expect(page.locator(".richtext-link")).to_contain_text("https://example.org/a?b=1&c")
    assert form.save() == '<p>see <a href="https://example.org/a?b=1&amp;c">this</a></p>'


def test_a_record_is_linked_by_keyboard(form, page):
    form.start()
    form.press("Control+k", "Shift+Tab", "ArrowRight", "Tab")
    form.keyboard.type("binder\n")
    expect(form.editable.get_by_role("link")).to_have_text("To the <b>binder</b>")
    form.keyboard.type("!")
    assert form.save() == '<p><a class="salsah-link" href="r2">To the &lt;b&gt;binder&lt;/b&gt;</a>!</p>'


def test_a_link_says_where_it_leads_and_can_be_removed(form, page):
    form.start('<p>a <a class="salsah-link" href="r1">letter</a> b</p>')
    form.editable.get_by_text("letter").click()
    expect(page.locator(".richtext-link")).to_contain_text("To the printer")
    page.get_by_role("button", name="Remove link").click()
    assert form.save() == "<p>a letter b</p>"


def test_a_failing_search_says_so(form, page):
    form.start()
    page.route("**/search?*", lambda route: route.fulfill(status=503))
    form.tool("Link")
    page.get_by_label("Record", exact=True).check()
    expect(page.get_by_role("dialog")).to_contain_text("The search did not answer")


def test_a_link_to_a_place_gives_the_place_an_id(form, page):
    form.start("<h2>Sources</h2><p>above</p>")
    form.press("Shift+Home", "Control+k")
    page.get_by_label("Place in the text").check()
    page.get_by_role("option", name="Sources").click()
    _, heading, _, link = standoff.from_xml(form.save_all()[0]).tags
    assert (heading.name, link.name) == ("h2", "a.internal-link")
    assert link.attributes["href"] == "#" + heading.attributes["id"]


def test_a_link_whose_place_is_deleted_keeps_its_words(form):
    form.start('<p><a class="internal-link" href="#end">down</a></p><p id="end">x</p>')
    form.press("Backspace", "Backspace", "Backspace")
    assert form.save() == "<p>down</p><p/>"


def test_a_footnote_with_markup_and_a_link_is_written_by_keyboard(form, page):
    form.start("<p>word</p>")
    form.press("Control+Shift+f")
    expect(page.get_by_role("textbox", name="Footnote 1")).to_be_focused()
    form.keyboard.type('A & B < "C" ')
    form.press("Control+k")
    form.keyboard.type("www.example.org\n")
    form.press("Control+i")
    form.keyboard.type("d")
    form.press("Escape")
    form.keyboard.type(".")
    text = standoff.from_xml(form.save_all()[0])
    assert text.string == "word\n.\n"
    assert text.tags[2].attributes == {
        "content": 'A &amp; B &lt; "C" <a href="https://www.example.org">www.example.org</a><em>d</em>'
    }


def test_a_footnote_saved_three_times_is_unchanged(form):
    inner = f"<p><strong>a{FOOTNOTE}</strong> b</p>"
    for _ in range(3):
        form.start(inner)
        expect(form.editable.locator("strong .footnote-mark")).to_be_visible()
        form.keyboard.type("!")
        inner = form.save()
    assert inner == f"<p><strong>a{FOOTNOTE}</strong> b!!!</p>"


@pytest.mark.parametrize("by_mouse", [False, True])
def test_a_note_opens_from_its_mark_and_is_saved_while_open(form, page, by_mouse):
    if by_mouse:
        form.open('<text><p>a<footnote content="one"/></p></text>')
        page.locator(".footnote-mark").click()
    else:
        form.start('<p>a<footnote content="one"/></p>')
        form.press("ArrowLeft", "Enter")
    expect(page.get_by_role("textbox", name="Footnote 1")).to_be_focused()
    form.keyboard.type(" more")
    assert form.save() == '<p>a<footnote content="one more"/></p>'


def test_footnotes_are_removed_on_request_or_if_left_empty(form, page):
    form.start('<p>a<footnote content="one"/>b<footnote content="two"/></p>')
    form.tool("Footnote")
    expect(page.get_by_role("textbox", name="Footnote 3")).to_be_focused()
    form.press("Escape")
    page.get_by_role("button", name="one", exact=True).click()
    page.get_by_role("button", name="Remove footnote").click()
    expect(page.locator(".richtext-notes li")).to_have_text(["two"])
    form.press("Control+z")
    expect(page.locator(".richtext-notes li")).to_have_text(["one", "two"])
    form.press("Control+y")
    assert form.save() == '<p>ab<footnote content="two"/></p>'


def test_numbers_run_on_across_texts_also_after_reordering(form, page):
    form.open(f"<text>a{FOOTNOTE}{FOOTNOTE}</text>", f"<text>b{FOOTNOTE}</text>")
    expect(page.locator(".richtext-notes").last).to_have_attribute("start", "3")
    page.evaluate("document.forms[0].prepend(document.querySelectorAll('.richtext')[1])")
    expect(page.locator(".richtext-notes").last).to_have_attribute("start", "2")


def test_rows_that_are_added_moved_and_removed_post_their_own_text(form, page):
    form.open("<text><p>one</p></text>", "<text><p>two</p></text>")
    page.evaluate("document.forms[0].prepend(document.querySelector('template').content.cloneNode(true))")
    page.get_by_role("textbox", name="Text new").and_(page.locator(".prose")).click()
    form.keyboard.type("new")
    page.evaluate("document.getElementById('text-2').parentElement.remove()")
    page.evaluate("document.forms[0].prepend(document.getElementById('text-1').parentElement)")
    form.editable.click()
    form.press("End")
    form.keyboard.type("!")
    assert form.save_all() == ["<text><p>one!</p></text>", "<text><p>new</p></text>"]


@pytest.mark.parametrize("paragraphs", [1, 300], ids=["short", "long"])
def test_the_page_sees_the_last_keystroke(form, page, paragraphs):
    form.start(f"<p>{'word ' * 20}end</p>" * paragraphs)
    page.evaluate(
        """() => {
          document.addEventListener("input", (event) => (window.changed = event.target.id));
          document.addEventListener("keydown", (event) => {
            if (!event.ctrlKey || event.key !== "s") return;
            event.preventDefault();
            window.saved = document.getElementById("text-1").value;
          });
        }"""
    )
    form.keyboard.type("!")
    form.keyboard.press("Control+s")
    assert page.evaluate("saved").endswith("end!</p></text>")
    assert page.evaluate("changed") == "text-1"
    form.keyboard.type("?")
    assert page.evaluate("new FormData(document.forms[0]).get('text')").endswith("end!?</p></text>")


def test_a_value_put_into_the_textarea_reaches_the_editor(form, page):
    form.start("<p>old</p>")
    page.locator("textarea").evaluate(
        """(textarea) => {
          textarea.value = '<p><b>kept</b><footnote content="n"/> words<img src=x onerror="ran = true"><p>b';
          textarea.dispatchEvent(new Event("input"));
        }"""
    )
    form.press("Control+End")
    form.keyboard.type("!")
    assert not page.evaluate("'ran' in window")
    assert form.save() == '<p><strong>kept</strong><footnote content="n"/> words</p><p>b!</p>'


def test_a_copied_passage_keeps_its_links_and_notes_but_not_its_ids(form):
    inner = f'a <a class="salsah-link" href="r1">b</a>{FOOTNOTE} c'
    form.start(f'<p id="first">{inner}</p>')
    form.press("Control+a", "Control+c", "Control+End", "Enter", "Control+v")
    assert form.save() == f'<p id="first">{inner}</p><p>{inner}</p>'


def test_the_editor_fits_a_phone(form, page):
    page.set_viewport_size({"width": 375, "height": 700})
    form.start("".join(BLOCKS))
    page.get_by_role("button", name="Show more items").click()
    box = page.get_by_role("button", name="Horizontal line").bounding_box()
    assert 0 <= box["x"] < box["x"] + box["width"] <= 375
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_typing_goes_on_outside_a_new_link(form, page):
    form.start("<p>word</p>")
    form.press("Shift+Home", "Control+k")
    page.get_by_role("dialog").get_by_role("textbox").fill("https://example.org/")
    form.press("Enter")
    expect(form.editable.locator("a")).to_be_visible()
    form.keyboard.type(" more")
    assert form.save() == '<p><a href="https://example.org/">word</a> more</p>'
