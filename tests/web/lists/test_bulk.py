"""Many terms at once: pasting, translating, and files."""

import json

from django.core.files.uploadedfile import SimpleUploadedFile

from ontology.storage import stored_definition
from tests.ontology.list_editing.trees import shape
from tests.web.pages import dom, text_of, url

SKOS = """@prefix : <http://example.org/seals/> . @prefix s: <http://www.w3.org/2004/02/skos/core#> .
:all s:prefLabel "Seals"@en ; s:hasTopConcept :wax . :wax s:prefLabel "Wax"@en ; s:related :wax ."""


def translation(editor, response):
    return editor.fields(dom(response).xpath("//form[@class='translating']")[0])


def upload(editor, content, name="seals.ttl", **fields):
    file = SimpleUploadedFile(name, content if isinstance(content, bytes) else content.encode())
    return editor.client.post(url(editor.cast, "model/lists/file/"), {"file": file, **fields})


def load(editor, content, **fields):
    version = dom(upload(editor, content, **fields)).xpath("//button[@name='load']/@value")[0]
    return upload(editor, content, load=version, **fields)


def test_a_paste_is_previewed_and_can_be_sent_twice(editor):
    fields = {"parent": editor.iri("private"), "language": "en", "text": "Love\r\n\tProposal\r\nThanks"}
    preview = editor.client.post(editor.url("paste/"), fields)
    assert text_of(preview, "//*[@id='preview']//li") == "Love Already there Proposal Thanks"
    assert editor.shape == "Private(Love Family) Business(Invoice)"
    for _click in range(2):
        assert editor.client.post(editor.url("paste/"), fields | {"add": "1"}).status_code == 302
    assert editor.shape == "Private(Love(Proposal) Family Thanks) Business(Invoice)"


def test_a_paste_with_a_fault_stores_nothing_and_keeps_the_text(editor):
    page = editor.client.post(editor.url("paste/"), {"text": "A\n    B\n  C", "add": "1"})
    assert (page.status_code, editor.shape) == (400, "Private(Love Family) Business(Invoice)")
    assert "Line 3:" in text_of(page, "//*[@id='preview']")
    assert dom(page).xpath("//textarea")[0].text.strip() == "A\n    B\n  C"


def test_going_through_the_missing_labels_skips_and_repeats_none(editor, monkeypatch):
    monkeypatch.setattr("sweet.web.lists.translating.A_PAGE", 3)
    address = editor.url("translate/?language=de&missing=1")
    fields = translation(editor, editor.client.get(address))
    typed = {"label": ["Gattung", "", "Liebe"], "definition": ["", "", "Innig"], "aliases": ["", "", "Minne"]}
    page = editor.client.post(address, fields | typed, follow=True)
    assert text_of(page, "//form//strong") == "Family Business Invoice"
    assert editor.stored.labels == {"en": "Genre", "de": "Gattung"}
    love = editor.node("love")
    assert (love.labels["de"], love.comments, love.aliases) == ("Liebe", {"de": "Innig"}, {"de": ("Minne",)})
    assert text_of(editor.client.get(address), "//form//strong") == "Private Family Business"


def test_translators_who_meet_on_a_term_lose_nothing(editor):
    address = editor.url("translate/?language=de")
    opened = translation(editor, editor.client.get(address))
    editor.client.post(address, opened | {"label": ["", "Privat", "Liebe", "", "", ""]})
    clash = editor.client.post(address, opened | {"label": ["", "", "Minne", "Familie", "", ""]})
    assert (clash.status_code, "de" in editor.node("family").labels) == (409, False)
    assert '"Liebe"' in text_of(clash, "//*[@class='error']")
    editor.client.post(address, translation(editor, clash))
    assert [node.labels.get("de") for node in editor.stored.nodes] == [
        "Privat",
        "Minne",
        "Familie",
        None,
        None,
    ]


def test_a_wrong_language_is_explained(editor):
    assert "is not a language code" in text_of(editor.get("translate/", language="German"))


def test_a_file_is_previewed_then_added_and_a_newer_one_updates_the_list(cast, editor):
    preview = text_of(upload(editor, SKOS), "//*[@id='report']")
    assert "Seals New list" in preview
    assert "s:related (1)" in preview
    assert len(stored_definition(cast.project).lists) == 3
    load(editor, SKOS)
    editor.root = "http://example.org/seals/all"
    editor.change("add", parent=editor.root, language="en", label="Ours")
    assert "already has all" in text_of(upload(editor, SKOS))
    load(editor, SKOS + ':red s:prefLabel "Red"@en ; s:broader :wax .', retire="on")
    assert (editor.shape, editor.node("ours").retired) == ("Wax(Red) Ours", True)


def test_a_project_file_updates_the_list_of_the_same_name(editor):
    genre = {"name": "genre", "nodes": [{"name": "poem", "labels": {"en": "Poem"}}]}
    load(editor, json.dumps({"project": {"shortcode": "0FFF", "lists": [genre]}}), name="lists.json")
    assert editor.shape == "Poem Private(Love Family) Business(Invoice)"


def test_a_broken_file_is_refused_with_its_place(editor):
    page = upload(editor, SKOS + "\n:oops", load="99")
    assert page.status_code == 400
    assert "seals.ttl" in text_of(page, "//*[@id='report']")


def test_a_download_brings_a_deleted_list_back(cast, editor):
    load(editor, SKOS)
    editor.root = "http://example.org/seals/all"
    editor.change("add", parent=editor.root, language="de", label=["Zinn", "Blei"])
    before, download = editor.stored, editor.get("skos/")
    assert download["Content-Disposition"] == 'attachment; filename="seals.ttl"'
    editor.client.post(editor.url("remove/"), editor.form(editor.root, "//*[@id='deleting']/form"))
    assert len(stored_definition(cast.project).lists) == 3
    load(editor, download.content)
    assert (editor.stored, shape(before)) == (before, "Wax Zinn Blei")
