"""Downloading a text as TEI."""

from lxml import etree

from sweet.resources.content import GivenValue
from tests.web.pages import dom, record_url

TEI = {"t": "http://www.tei-c.org/ns/1.0"}


def test_a_text_comes_with_its_title_notes_and_links(cast, owner):
    ada = cast.person()
    text = f'<text><p><a class="salsah-link" href="{ada.uid}">Ada</a><footnote content="A note"/></p></text>'
    letter = cast.letter('Ink & "paper"', text=text)
    (address,) = dom(owner.get(record_url(cast, letter))).xpath("//a[@class='export']/@href")

    response = owner.get(address)
    document = etree.fromstring(response.content)
    assert response["Content-Disposition"] == 'attachment; filename="ink-paper.tei.xml"'
    assert document.xpath("//t:title/text()", namespaces=TEI) == ['Ink & "paper"']
    assert document.xpath("//t:ref/@target", namespaces=TEI) == [f"http://rdfh.ch/0A01/{ada.uid}"]
    assert document.xpath("string(//t:note)", namespaces=TEI) == "A note"


def test_a_private_text_is_for_members(cast, owner, as_user):
    letter = cast.letter(text=GivenValue("Secret", private=True), state="published")
    address = record_url(cast, letter, f"texts/{letter.values.get(type='richtext').uuid}.tei.xml")
    assert owner.get(address).status_code == 200
    assert as_user("outsider").get(address).status_code == 404
