"""Search in the grid and the API: the order of the results, and their snippets."""

from urllib.parse import quote

from sweet.resources.content import GivenValue, Submission
from sweet.resources.operations import create_resource, transition_resource
from sweet.resources.queries import ranking
from tests.cast import Cast, given
from tests.lab import embedded, lab_definition
from tests.web.grid.pages import labels, link, show, snippets
from tests.web.pages import dom, text_of


def test_label_hits_come_first_and_whole_words_before_longer_ones(cast, owner):
    best_first = ["Ink", "Red ink", "An inkwell", "Whole", "Begun"]
    cast.letter("Begun", summary="An inkling")
    cast.letter("Whole", summary="In ink")
    for label in best_first[:3]:
        cast.letter(label)
    assert labels(show(owner, cast, "q=ink")) == best_first
    assert labels(show(owner, cast, "q=ink&sort=label")) == sorted(best_first)
    for query, expected in (("q=ink", best_first), ("q=ink&sort=label", sorted(best_first))):
        answer = owner.get(f"/api/v1/projects/0A01/resources/?{query}").json()
        assert (answer["count"], [each["label"] for each in answer["results"]]) == (5, expected)


def test_a_word_in_every_record_is_ranked_in_part_and_none_is_lost(cast, owner, monkeypatch):
    monkeypatch.setattr(ranking, "RANKED", 2)
    for label in ("Title", "Title 1", "Title 2", "Title 3", "A", "B", "C", "D", "E"):
        cast.letter(label)
    page, found = show(owner, cast, "q=title&size=4"), []
    assert "Too many records match to rank them all" in text_of(page)
    for _ in range(2):
        found += labels(page)
        page = owner.get(link(page, "Next"))
    assert found + labels(page) == ["Title", "Title 2", "Title 3", "C", "D", "E", "B", "A", "Title 1"]
    assert text_of(page, "//*[@class='pager']/span") == "9–9 of 9"


def test_snippets_name_the_field_and_mark_the_words(cast, owner):
    text = f"<text><p>{'Früher. ' * 400}In der Straße</p><p>wohnt Müller. {'Später. ' * 40}"
    text += '<footnote content="See &lt;em&gt;Zürich&lt;/em&gt;"/></p></text>'
    cast.letter("Brief", text=text, keyword=GivenValue("<b>bold</b> & co", comment="Doubtful"), genre="love")
    page = show(owner, cast, "q=strasse+muller+brief")
    (snippet,) = snippets(page)
    assert snippet.startswith("Text: …Früher.")
    assert "In der Straße wohnt Müller." in snippet
    assert snippet.endswith("…")
    assert dom(page).xpath("//mark/text()") == ["Brief", "Straße", "Müller"]
    assert snippets(show(owner, cast, "q=zurich+bold+doubt")) == [
        "Text, footnote: See Zürich",
        "Keyword: <b>bold</b> & co",
        "Keyword, comment: Doubtful",
    ]
    assert snippets(show(owner, cast, "q=love")) == ["Genre: Love"]


def test_signs_and_operators_are_plain_text(cast, owner):
    expected = {
        "MS_12-3/a (v)": "MS_12-3/a (v)",
        '"': 'A "b"',
        "%": "100%",
        "*": "5*",
        "AND": "This and that",
    }
    for label in expected.values():
        cast.person(label)
    for query, label in expected.items():
        assert labels(show(owner, cast, f"q={quote(query)}")) == [label]


def test_a_snippet_shows_an_outsider_nothing_hidden(db, as_user):
    lab = Cast(lab_definition())
    inserts = [
        embedded(gene="kinase marker", private=True),
        embedded(gene=GivenValue("kinase marker two", private=True)),
        embedded(gene="kinase one"),
    ]
    values = given(about=GivenValue("kinase marker", private=True), insert=inserts)
    made = create_resource(
        lab.owner, "letters:Construct", Submission("Plasmid", values, note="marker remark")
    )
    for state in ("in-curation", "published"):
        transition_resource(lab.curator if state == "published" else lab.owner, made.uid, state)
    outsider = as_user("outsider")
    page = show(outsider, lab, "q=kinase&column=letters:insert&column=letters:about")
    assert snippets(page) == ["Insert › Gene: kinase one"]
    assert "marker" not in page.content.decode()
    assert labels(show(outsider, lab, "q=marker")) == []
    assert snippets(show(as_user("reader"), lab, "q=remark")) == ["Note: marker remark"]
