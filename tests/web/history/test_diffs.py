"""What differs between two contents, as a reader is shown it."""

import random
from dataclasses import replace

import pytest
from django.template.loader import render_to_string
from hypothesis import given as for_all
from hypothesis import strategies as st
from lxml import html

from sweet.resources.content import UNCHANGED, GivenValue, NewStub, Submission
from sweet.resources.stored import load
from sweet.resources.validation import validate
from sweet.web.history.diffs import compare
from sweet.web.history.passages import Passage
from sweet.web.history.words import Kind, compare_words
from tests.cast import Cast, given
from tests.lab import embedded, lab_definition
from tests.resources.records import rows
from workflow.rules import NotAllowedError


def drawn(cast, resource, submission=None, **values):
    before = load(cast.owner.schema, resource).content
    after = validate(
        cast.owner, before, submission or Submission(values=given(**values)), must_be_complete=False
    )
    diff = compare(cast.owner, resource, before, after)
    return html.fromstring(render_to_string("history/diff.html", {"diff": diff}))


def said(page, path="."):
    return [" ".join(node.text_content().split()) for node in page.xpath(path)]


def rich(cast, old, new):
    return drawn(cast, cast.letter(text=f"<text>{old}</text>"), text=f"<text>{new}</text>")


def test_equal_contents_have_no_difference(cast):
    letter = cast.letter(keyword=["a", "b"])
    content = load(cast.owner.schema, letter).content
    assert not compare(cast.owner, letter, content, content)
    assert [field.key for field in compare(cast.owner, letter, None, content).fields] == [
        "label",
        "letters:title",
        "letters:keyword",
    ]
    with pytest.raises(NotAllowedError):
        compare(cast.outsider, letter, None, content)


def test_label_type_restriction_and_notes(cast):
    submission = Submission("To the binder", restricted=True, class_key="letters:Postcard", note="Ask Ada")
    page = drawn(cast, cast.letter(sent="1850"), submission)
    assert page.xpath("div/@data-field") == ["label", "class", "restricted", "note"]
    assert (said(page, "//del"), said(page, "//ins")) == (["printer"], ["binder"])
    assert said(page, "div/dd")[1:] == [
        "Removed: Letter Added: Postcard",
        "Removed: No Added: Yes",
        "Added: Ask Ada",
    ]


def test_values_are_added_removed_and_moved(cast):
    page = drawn(cast, cast.letter(keyword=["a", "b", "c", "d"]), keyword=["d", "a", "c", "e"])
    assert said(page, "//li") == ["Removed: b", "d Moved from place 4 to place 1", "Added: e"]


def test_a_changed_comment_language_and_privacy(cast):
    letter = cast.letter(keyword=GivenValue("Tinte", comment="very faint"))
    [row] = rows(letter, "keyword")
    page = drawn(cast, letter, keyword=GivenValue(UNCHANGED, row.uuid, "", "de", "very clear", True))
    assert said(page, "//p")[0] == "Language changed from none to de · Now private"
    assert (said(page, "//del"), said(page, "//ins")) == (["faint"], ["clear"])


def test_other_values_are_shown_old_and_new_by_their_widgets(cast):
    ada, bea = cast.person(), cast.person("Bea")
    page = drawn(
        cast, cast.letter(pages=3, genre="love", author=ada.uid), pages=4, genre="invoice", author=bea.uid
    )
    assert said(page, "//li") == [
        "Removed: Ada Added: Bea",
        "Removed: Private › Love Added: Business › Invoice",
        "Removed: 3 Added: 4",
    ]
    assert bea.uid in page.xpath("//*[@class='side new']//a/@href")[0]


def test_a_stub_that_is_yet_to_be_made_is_named(cast):
    page = drawn(cast, cast.letter(), author=NewStub("letters:Person", "<b>Cy</b>"))
    assert said(page, "//li") == ["Added: <b>Cy</b> (a new record)"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("<p>Dear Sir</p>", "<p>Dear <em>Sir</em></p>", "Dear Sir (now italic)"),
        ("<p>un<strong>seen</strong></p>", "<p>unseen</p>", "unseen (no longer bold)"),
        ("<p>Title</p>", "<h2>Title</h2>", "Title (now a heading of level 2)"),
        (
            '<a href="https://a.example/">here</a>',
            '<a href="https://b.example/">here</a>',
            "here (no longer a link to https://a.example/; now a link to https://b.example/)",
        ),
    ],
)
def test_a_change_of_formatting_alone_is_shown(cast, old, new, words):
    page = rich(cast, old, new)
    assert said(page, "//*[contains(@class, 'words')]") == [words]
    assert page.xpath("//mark")
    assert not page.xpath("//ins | //del")


def test_links_to_records_footnotes_paragraphs_and_ids(cast):
    link = f'<a class="salsah-link" href="{cast.person().uid}">her</a>'
    assert said(rich(cast, "to her", f"to {link}"), "//small") == ["(now a link to “Ada”)"]

    page = rich(cast, 'x<footnote content="See page 3"/>', 'x<footnote content="See page 4"/>')
    assert said(page, "//*[contains(@class, 'words')]") == ["x[Footnote: See page 34]"]
    assert (said(page, "//del"), said(page, "//ins")) == (["3"], ["4"])

    assert said(rich(cast, "<p>One. Two.</p>", "<p>One.</p><p>Two.</p>"), "//ins") == ["¶"]
    assert "The markup changed" in said(rich(cast, "<p>One</p>", '<p id="a">One</p>'))[0]


def test_a_row_of_a_table_is_one_line(cast):
    table = "<table><tr><td>a</td><td>{}</td></tr><tr><td>c</td></tr></table>"
    [words] = rich(cast, table.format("b"), table.format("b d")).xpath("//*[contains(@class, 'words')]")
    assert [line.strip() for line in words.text_content().splitlines()] == ["a | b d |", "c |"]


def test_markup_in_a_text_stays_text(cast):
    page = drawn(cast, cast.letter(summary="a"), summary="a <script>x</script>")
    assert not page.xpath("//script")
    assert said(page, "//ins") == ["<script>x</script>"]


def test_long_unchanged_stretches_are_folded(cast):
    words = ["lorem", "ipsum"] * 21_000
    letter = cast.letter(summary=" ".join(words))
    words[10_000] = words[30_000] = "dolor"
    page = drawn(cast, letter, summary=" ".join(words))
    assert (said(page, "//del"), said(page, "//ins")) == (["lorem"] * 2, ["dolor"] * 2)
    assert len(page.xpath("//*[@class='fold']")) == 3
    assert len(said(page)[0]) < 1000


def test_long_texts_with_nothing_in_common_are_replaced_whole():
    chance = random.Random(1)
    old, new = (" ".join(f"{start}{chance.randrange(9999)}" for _ in range(90_000)) for start in "ab")
    assert [(each.kind, each.text) for each in compare_words(Passage(old), Passage(new))] == [
        (Kind.REMOVED, old),
        (Kind.ADDED, new),
    ]


@for_all(*[st.lists(st.sampled_from(["a", "bc", " ", "\n", ".", "語", "x " * 200])).map("".join)] * 2)
def test_both_texts_can_be_read_from_their_comparison(old, new):
    stretches = compare_words(Passage(old), Passage(new))
    assert "".join(each.text for each in stretches if each.kind is not Kind.ADDED) == old
    assert "".join(each.text for each in stretches if each.kind is not Kind.REMOVED) == new


def test_embedded_records_are_compared_within_their_parent(db):
    cast = Cast(lab_definition())
    construct = cast.record(
        "Construct", "pX", insert=[embedded("One", gene="abc"), embedded("Two", gene="d")]
    )
    kept = replace(embedded(gene="abd"), uuid=rows(construct, "insert")[0].uuid)
    page = drawn(cast, construct, insert=[kept, embedded("Three", gene="e")])
    assert said(page, "div/dd/ul/li") == [
        "Removed: Two Gene Removed: d",
        "Changed: One Gene Changed:abcabd",
        "Added: Three Gene Added: e",
    ]


def test_a_change_of_type_says_which_values_it_hides_or_publishes(cast):
    letter = cast.letter(keyword="fits both")
    as_letter = load(cast.owner.schema, letter).content
    as_person = replace(as_letter, resource_class=cast.owner.schema.classes["letters:Person"])
    for before, after, remark in [(as_letter, as_person, "Stray"), (as_person, as_letter, "No longer stray")]:
        _type, title = compare(cast.owner, letter, before, after).fields
        assert (title.key, title.changes[0].remarks[0].partition(",")[0]) == ("letters:title", remark)
