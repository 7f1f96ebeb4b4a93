"""Saving a form whose record has changed in the meantime."""

import pytest

from sweet.resources.content import Submission
from sweet.resources.operations import update_resource
from tests.cast import given
from tests.web.pages import Form, record_url


@pytest.fixture
def letter(cast):
    return cast.letter(summary="Old summary", keyword=["a", "b"])


@pytest.fixture
def form(cast, owner, letter):
    return Form.at(owner, record_url(cast, letter, "edit/"))


def meanwhile(cast, letter, label=None, **values):
    letter.refresh_from_db()
    update_resource(cast.owner, letter.uid, letter.version, Submission(label, given(**values)))


def stored(letter):
    letter.refresh_from_db()
    rows = letter.values.order_by("property__name", "position")
    return [letter.label, *(value.data["text"] for value in rows)]


def clashes(form):
    return {
        each.get("id").removeprefix("clash-"): (
            " ".join(each.xpath("string(*[@class='theirs'])").split()),
            each.xpath("string(.//input[@checked]/@value)"),
        )
        for each in form.element.xpath(".//fieldset[contains(@class, 'clash')]")
    }


def test_changes_to_different_fields_are_both_kept(cast, letter, form):
    meanwhile(cast, letter, "Their label", keyword=["b"])
    again = form.fill(title="Mine").refused(409)
    assert again.get("title") == "Mine"
    assert clashes(again) == {"label": ("Their label", "theirs"), again.prefix("keyword"): ("b", "theirs")}

    assert again.post().status_code == 302
    assert stored(letter) == ["Their label", "b", "Old summary", "Mine"]


@pytest.mark.parametrize(("choice", "expected"), [("mine", "My summary"), ("theirs", "Their summary")])
def test_a_field_that_both_changed_waits_for_a_choice(cast, letter, form, choice, expected):
    meanwhile(cast, letter, summary="Their summary")
    again = form.fill(summary="My summary").refused(409).refused(409)
    assert clashes(again) == {again.prefix("summary"): ("Their summary", "")}
    assert again.get("summary") == "My summary"

    again.post(**{f"take-{again.prefix('summary')}": choice})
    assert expected in stored(letter)


def test_a_choice_does_not_carry_over_to_a_change_that_was_not_seen(cast, letter, form):
    meanwhile(cast, letter, summary="Second")
    again = form.fill(summary="Mine").refused(409)
    meanwhile(cast, letter, summary="Third")
    last = again.refused(409, **{f"take-{again.prefix('summary')}": "mine"})
    assert clashes(last) == {last.prefix("summary"): ("Third", "")}


def test_the_same_change_is_no_clash(cast, letter, form):
    meanwhile(cast, letter, summary="Same")
    assert clashes(form.fill(summary="Same").refused(409)) == {}


def test_their_side_stands_when_the_settled_form_has_a_fault(cast, letter, form):
    meanwhile(cast, letter, summary="Theirs")
    faulty = form.fill(pages="many").refused(409).refused(400)
    faulty.fill(pages="").post()
    assert "Theirs" in stored(letter)
