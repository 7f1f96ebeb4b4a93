"""XML to text and tags, and back."""

import json

import pytest
from hypothesis import given

from standoff import StandoffError, Text, from_html, from_xml, to_editor_html, to_xml
from tests import corpus
from tests.standoff.strategies import canonical, documents


@pytest.mark.parametrize(
    ("inner", "string", "tags"),
    [
        (
            "<p>Hi <em>you</em></p><p>Bye</p>",
            "Hi you\nBye\n",
            [("text", 0, 11, -1), ("p", 0, 6, 0), ("em", 3, 6, 1), ("p", 7, 10, 0)],
        ),
        (
            "<p>a<br/>b</p><hr/>",
            "a\nb\n\n",
            [("text", 0, 5, -1), ("p", 0, 3, 0), ("br", 1, 1, 1), ("hr", 4, 4, 0)],
        ),
        (
            "<ul><li>x</li><li>y</li></ul>",
            "x\ny\n\n",
            [("text", 0, 5, -1), ("ul", 0, 4, 0), ("li", 0, 1, 1), ("li", 2, 3, 1)],
        ),
        (
            '😀&amp;<a class="salsah-link" href="http://rdfh.ch/0ABC/r1">Al</a>',
            "😀&Al",
            [("text", 0, 5, -1), ("a.salsah-link", 3, 5, 0)],
        ),
        (
            '<p id="n">A<footnote content="x"/></p><a class="internal-link" href="#n">up</a>',
            "A\n\nup",
            [("text", 0, 5, -1), ("p", 0, 2, 0), ("footnote", 1, 1, 1), ("a.internal-link", 3, 5, 0)],
        ),
        (
            "<cite>a</cite><code>b</code>",
            "a\nb\n",
            [("text", 0, 4, -1), ("cite", 0, 1, 0), ("code", 2, 3, 0)],
        ),
    ],
)
def test_offsets_are_knoras(inner, string, tags):
    text = from_xml(f"<text>{inner}</text>")
    assert text.string == string
    assert [(t.name, *span, t.parent) for t, span in zip(text.tags, text.utf16_spans(), strict=True)] == tags


def test_the_stored_form_never_changes():
    xml = '<text><p id="a">😀<a class="salsah-link" href="r1">b</a></p></text>'
    stored = {
        "string": "😀b\n",
        "tags": [["text", 0, 3, -1], ["p", 0, 2, 0, {"id": "a"}], ["a.salsah-link", 1, 2, 1, {"href": "r1"}]],
    }
    assert from_xml(xml).to_json() == stored
    assert to_xml(Text.from_json(stored)) == xml


@given(documents())
def test_the_round_trip_is_the_identity(xml):
    text = Text.from_json(json.loads(json.dumps(from_xml(xml).to_json())))
    assert canonical(to_xml(text)) == canonical(xml)
    assert from_html(to_editor_html(text).replace("\n", "\r\n")) == text


@pytest.mark.corpus
@pytest.mark.parametrize("file", corpus.files("richtext/*.xml"), ids=lambda file: file.name)
def test_samples_round_trip(file):
    xml = file.read_text()
    text = from_xml(xml, clean=True)
    assert canonical(to_xml(text)) == canonical(xml)
    assert from_html(to_editor_html(text)) == text


def test_comments_cdata_and_the_declaration_leave_only_words():
    xml = '<?xml version="1.0" encoding="ISO-8859-1"?><text>é<!-- c --><![CDATA[<&>]]>&#13;</text>'
    assert to_xml(from_xml(xml)) == "<text>é&lt;&amp;&gt;&#13;</text>"


def test_an_address_without_a_scheme_gains_one():
    assert from_xml('<text><a href="www.x.org">a</a></text>').tags[1].attributes == {
        "href": "https://www.x.org"
    }


def test_cleaning_composes_accents_but_never_across_markup():
    xml = '<text>a\0b\x0bc e\u0301 e&#x301;<em>\u0338</em><footnote content="&lt;u>\u0338&lt;/u>"/></text>'
    assert to_xml(from_xml(xml, clean=True)) == (
        '<text>ab\nc é é<em>\u0338</em><footnote content="&lt;u&gt;\u0338&lt;/u&gt;"/></text>'
    )


@pytest.mark.parametrize(
    ("inner", "message"),
    [
        ("<!-- <p> -->\n <p>a<b>x</b></p>", "Line 2, column 6: <b> is not in the mapping. Use <strong>."),
        ("<script>x</script>", "column 7: <script> is not in the mapping, which has: em, strong"),
        ("<a.salsah-link href='x'/>", "<a.salsah-link> is not in the mapping"),
        ('<p onclick="x"/>', '<p> cannot have the attribute "onclick"'),
        ('<td colspan="2"/>', '<td> cannot have the attribute "colspan"'),
        ('<p class="x"/>', '<p> cannot have class="x"'),
        ('<a class="x" href="http://x.org"/>', 'Use "salsah-link", "internal-link" or no class'),
        ("<a>x</a>", '<a> needs the attribute "href"'),
        ('<a href=" JavaScript:alert(1)"/>', "Use an http://, https:// or mailto: address"),
        ('<a class="salsah-link" href=""/>', "empty href"),
        ('<p/><a class="internal-link" href="#x"/>', 'column 11: <a> links to "#x", but no element has'),
        ('<a class="internal-link" href="x"/>', 'Write "#" and then an id'),
        ('<p id="x"/><em id="x"/>', 'column 18: <em> repeats the id "x"'),
        ("<text/>", "only as the outermost"),
        ('<p xmlns="urn:x"/>', "<p> is in a namespace"),
        ("a<?x y?>", "column 8: A processing instruction"),
        ("&nbsp;", "Write the character itself"),
        ("<p>", "not well-formed"),
        ("\ud800", "not well-formed"),
        ('<footnote content="a">b</footnote>', "<footnote> must be empty"),
        ('<footnote content="&lt;img/>"/>', "column 7: In the content of <footnote>: <img> is not in"),
        ("<footnote content=\"&lt;a href='javascript:x'/>\"/>", "<footnote>: <a> links to"),
        ("<footnote content=\"&lt;footnote content=''/>\"/>", "cannot hold another footnote"),
        ("<footnote content=\"&lt;a class='internal-link' href='#x'/>\"/>", "no element has that id"),
    ],
)
def test_xml_outside_the_mapping_is_refused_with_its_place(inner, message):
    with pytest.raises(StandoffError, match=r"^Line \d+, column \d+: ") as refusal:
        from_xml(f"<text>{inner}</text>")
    assert message in str(refusal.value)


def test_another_root_is_refused():
    with pytest.raises(StandoffError, match="Put <text>…</text> around"):
        from_xml("<p>a</p>")


def test_a_doctype_is_refused_and_its_entities_are_not_read(tmp_path):
    file = tmp_path / "entity.txt"
    file.write_text("<unclosed")
    with pytest.raises(StandoffError, match="A DOCTYPE is not allowed"):
        from_xml(f'<!DOCTYPE text [<!ENTITY e SYSTEM "{file.as_uri()}">]><text>&e;</text>')


@pytest.mark.parametrize("read", [from_xml, from_html])
@pytest.mark.parametrize(
    ("make", "limit", "message"),
    [
        (lambda n: "<sub>" * (n - 1) + "</sub>" * (n - 1), 64, "more than 64 deep"),
        (lambda n: "<br/>" * (n - 1), 50_000, "more than 50,000 elements"),
        (lambda n: "a" * n, 1_000_000, "more than 1,000,000 characters"),
        (lambda n: f'<footnote content="{"a" * (n - 1)}"/>', 1_000_000, "more than 1,000,000 characters"),
    ],
    ids=["depth", "elements", "words", "footnote"],
)
def test_limits(read, make, limit, message):
    assert read(f"<text>{make(limit)}</text>").tags
    with pytest.raises(StandoffError, match=message):
        read(f"<text>{make(limit + 1)}</text>")


@pytest.mark.parametrize("read", [from_xml, from_html])
@pytest.mark.parametrize(
    ("piece", "count", "message"), [("<sub>", 100_000, "deep"), (" ", 10_000_000, "characters of markup")]
)
def test_input_far_past_a_limit_is_refused(read, piece, count, message):
    with pytest.raises(StandoffError, match=message):
        read("<text>" + piece * count)
