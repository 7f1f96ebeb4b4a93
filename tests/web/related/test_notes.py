"""Annotations and link objects."""

import pytest

from sweet.resources.content import GivenValue
from tests.web.pages import dom, record_url, text_of
from tests.web.related.pages import Form, additions, listed, queries_for, texts


def xml(words):
    return f"<text><p>{words}</p></text>"


def annotate(cast, record, label="A note", comment="Words"):
    return cast.make("Annotation", label, isAnnotationOf=record, hasComment=xml(comment))


@pytest.mark.parametrize("class_name", ["Annotation", "Gloss"])
def test_an_annotation_is_added_from_a_record_and_shown_there(cast, owner, class_name):
    book = cast.make("Book", "Herbal")
    form = Form.at(owner, additions(owner.get(record_url(cast, book)))[f"Annotate: {class_name}"])
    form.fill(hasComment="<p>Bound <em>twice</em></p>").saved()
    response = owner.get(record_url(cast, book))

    assert listed(response, "annotations") == [f"{class_name} 1 of Herbal"]
    assert texts(response, "//*[@class='tied-notes']//em") == ["twice"]
    assert "Referred to by" not in text_of(response)


def test_a_link_object_shows_on_each_record_with_the_others(cast, owner):
    book, essay = cast.make("Book", "Herbal"), cast.make("Essay", "On weeds")
    form = Form.at(owner, additions(owner.get(record_url(cast, book)))["Link to other records"])
    form.add("hasLinkTo", essay.uid)
    form.fill(hasComment="<p>Same hand</p>").saved()

    for record, other in ((book, "On weeds"), (essay, "Herbal")):
        response = owner.get(record_url(cast, record))
        assert texts(response, "//*[@class='others']//a") == [other]
        assert "Same hand" in text_of(response)


def test_an_annotation_that_only_mentions_a_record_refers_to_it(cast, owner):
    book, essay = cast.make("Book", "Herbal"), cast.make("Essay", "On weeds")
    annotate(cast, book, "About")
    annotate(cast, essay, "Mentions", f'<a class="salsah-link" href="{book.uid}">it</a>')
    response = owner.get(record_url(cast, book))
    assert listed(response, "annotations") == ["About"]
    assert texts(response, "//*[@class='referrers']//a") == ["Mentions"]


def test_a_comments_footnotes_run_on_from_the_records(cast, owner):
    note = annotate(cast, cast.make("Book", "Herbal"), comment='Own<footnote content="First"/>')
    annotate(cast, note, comment='Other<footnote content="Second"/>')
    assert texts(owner.get(record_url(cast, note)), "//*[@role='doc-endnotes']//li") == ["First", "Second"]


def test_the_public_sees_no_draft_private_comment_or_hidden_label(cast, as_user):
    book, hidden = cast.publish(cast.make("Book", "Herbal")), cast.make("Book", "Marker label")
    annotate(cast, book, "Marker draft")
    comments = [xml("Open words"), GivenValue(xml("Marker comment"), private=True)]
    cast.publish(cast.make("LinkObj", "A link", hasLinkTo=[book, hidden], hasComment=comments))

    seen = as_user("outsider").get(record_url(cast, book))
    assert b"Marker" not in seen.content
    assert "Open words" in text_of(seen)
    assert "Annotations" not in text_of(seen)
    assert text_of(as_user("reader").get(record_url(cast, book))).count("Marker") == 3


@pytest.mark.parametrize("user", ["reader", "outsider"])
def test_who_cannot_add_records_gets_no_buttons(cast, as_user, user):
    for record in (cast.image(), cast.tape(), cast.make("Book", "Herbal")):
        assert b"/new/" not in as_user(user).get(record_url(cast, cast.publish(record))).content


def test_many_annotations_are_paged_at_a_fixed_cost(cast, owner):
    annotate(cast, book := cast.make("Book", "Herbal"), "Note 0")
    address = record_url(cast, book)
    few = queries_for(owner, address)
    for number in range(1, 22):
        annotate(cast, book, f"Note {number}")

    assert queries_for(owner, address) == few
    (onwards,) = dom(owner.get(address)).xpath("//*[@class='pager']/a/@href")
    assert listed(owner.get(address + onwards), "annotations") == ["Note 20", "Note 21"]
    assert len(listed(owner.get(address, {"annotations": "x"}), "annotations")) == 20
    assert "Referred to by" not in text_of(owner.get(address))


def test_a_suggested_label_is_short_enough_and_stays_text(cast, owner):
    book = cast.make("Book", "{number} <b> & " + "x" * 980)
    form = Form.at(owner, additions(owner.get(record_url(cast, book)))["Annotate: Annotation"])
    assert form.fill(hasComment="Words").saved().label.startswith("Annotation 1 of {number} <b> & xxx")
