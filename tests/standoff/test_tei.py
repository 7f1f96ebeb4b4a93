"""Texts as TEI."""

import pytest
from hypothesis import given
from lxml import etree

from standoff import from_xml, to_tei
from tests.standoff.strategies import documents


@pytest.mark.parametrize(
    ("inner", "body"),
    [
        (
            "<p><em>a</em><strong>b</strong><u>c</u><sup>d</sup><sub>e</sub></p>",
            '<p><hi rend="italic">a</hi><hi rend="bold">b</hi><hi rend="underline">c</hi>'
            '<hi rend="sup">d</hi><hi rend="sub">e</hi></p>',
        ),
        (
            "a<strike>b</strike><cite>c</cite><code>d</code><br/><blockquote>e</blockquote>",
            "<ab>a<del>b</del><bibl>c</bibl><code>d</code><lb/></ab><quote>e</quote>",
        ),
        (
            "<h1>a</h1><h2>b</h2><p>c</p><h1>d</h1><blockquote><h3>e</h3></blockquote>",
            '<div><head rend="h1">a</head><div><head rend="h2">b</head><p>c</p></div></div>'
            '<div><head rend="h1">d</head><quote><label rend="h3">e</label></quote></div>',
        ),
        (
            "<ol><li>a</li></ol><ul><li>b</li></ul><hr/><pre> c</pre>",
            '<list rend="numbered"><item>a</item></list><list rend="bulleted"><item>b</item></list>'
            '<milestone unit="section" rend="rule"/><ab rend="pre" xml:space="preserve"> c</ab>',
        ),
        (
            '<table><thead><tr><th>a</th></tr></thead><tbody id="b"><tr><td>b</td></tr></tbody></table>',
            '<table><row role="label"><cell role="label">a</cell></row>'
            '<anchor xml:id="b"/><row><cell>b</cell></row></table>',
        ),
        (
            '<p id="1"><a class="internal-link" href="#1">a</a><a class="salsah-link" href="urn:r">b</a>'
            "<footnote content=\"c &lt;a href='http://x.org/a b'>d&lt;/a>\"/></p>",
            '<p xml:id="_.31."><ref target="#_.31.">a</ref><ref target="urn:r">b</ref>'
            '<note place="foot" n="1">c <ref target="http://x.org/a%20b">d</ref></note></p>',
        ),
    ],
)
def test_every_element_has_its_tei(inner, body):
    document = etree.fromstring(to_tei(from_xml(f"<text>{inner}</text>"), "A & B").encode())
    assert document.findtext(".//{http://www.tei-c.org/ns/1.0}title") == "A & B"
    assert f"<text><body>{body}</body></text>" in etree.tostring(document, encoding="unicode")


@given(documents())
def test_tei_is_well_formed_and_has_all_characters(xml):
    document = etree.fromstring(to_tei(from_xml(xml)).encode())
    etree.strip_elements(document, "{*}note", with_tail=False)
    assert "".join(document.itertext()) == "".join(etree.fromstring(xml).itertext())
