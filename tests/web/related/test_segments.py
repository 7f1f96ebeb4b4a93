"""Segments of a recording, and the Interval widget."""

import pytest

from sweet.resources.content import GivenValue
from tests.web.pages import dom, record_url, text_of, url
from tests.web.related.pages import Form, additions, data_of, listed, queries_for, texts


def segment(cast, tape, label, bounds, **more):
    return cast.make("AudioSegment", label, isAudioSegmentOf=tape, hasSegmentBounds=bounds, **more)


def essay_form(cast, owner, start, end):
    form = Form.at(owner, url(cast, "new/lib:Essay/")).fill("An essay", passage=start)
    form.set("passage", end, part="end")
    return form


def test_a_segment_is_added_from_its_recording(cast, owner):
    tape = cast.tape("Interview")
    form = Form.at(owner, additions(owner.get(record_url(cast, tape)))["Add segment"])
    saved = form.fill(hasSegmentBounds="2 - 3").saved()
    assert saved.label == "Audio segment 1 of Interview"
    assert listed(owner.get(record_url(cast, tape)), "segments") == [saved.label]


def test_segments_are_listed_in_time_order_and_each_can_be_played(cast, owner):
    tape = cast.tape()
    segment(cast, tape, "A", "10 - 75.5")
    segment(cast, tape, "B", [], incomplete=True)
    segment(cast, tape, "C", "9.5 - 12", hasTitle="The greeting")
    response = owner.get(record_url(cast, tape))

    assert listed(response, "segments") == ["C", "A", "B"]
    assert texts(response, "//*[@class='times']") == ["0:09.5 – 0:12", "0:10 – 1:15.5", ""]
    assert dom(response).xpath("//button[@data-module='play-part']/@data-end") == ["12", "75.5"]
    assert "The greeting" in text_of(response)
    assert "Referred to by" not in text_of(response)


def test_private_bounds_give_nothing_away_by_their_order(cast, as_user):
    tape = cast.publish(cast.tape())
    cast.publish(segment(cast, tape, "Early", GivenValue("1 - 2", private=True)))
    cast.publish(segment(cast, tape, "Late", "5 - 6"))
    assert listed(as_user("reader").get(record_url(cast, tape)), "segments") == ["Early", "Late"]
    assert listed(as_user("outsider").get(record_url(cast, tape)), "segments") == ["Late", "Early"]


def test_a_recordings_page_costs_the_same_with_more_segments(cast, owner):
    segment(cast, tape := cast.tape(), "First", "0 - 1")
    few = queries_for(owner, record_url(cast, tape))
    for start in range(8):
        segment(cast, tape, "Another", f"{start} - 10")
    assert queries_for(owner, record_url(cast, tape)) == few


@pytest.mark.parametrize(
    ("start", "end", "seconds"),
    [
        ("1.50", "90", ("1.50", "90")),
        ("1:02:03,5", " 1:05:00 ", ("3723.5", "3900")),
        ("1:00 to 1:30", "", ("60", "90")),
    ],
)
def test_an_interval_is_typed_as_seconds_or_clock_times(cast, owner, start, end, seconds):
    (data,) = data_of(essay_form(cast, owner, start, end).saved(), "interval")
    assert (data["start"], data["end"]) == seconds


@pytest.mark.parametrize(
    ("start", "end", "message"),
    [
        ("1:30", "", "Give both"),
        ("", "5", "Give both"),
        ("9", "3", "before it starts"),
        ('"soon" - ', "<later>", "seconds"),
    ],
)
def test_a_refused_interval_comes_back_as_typed(cast, owner, start, end, message):
    form = essay_form(cast, owner, start, end).refused()
    assert (form.get("passage"), form.get("passage", part="end")) == (start, end)
    assert message in form.errors("passage")[0]


def test_an_interval_keeps_its_digits(cast, owner):
    essay = cast.make("Essay", "An essay", passage="61.500 - 70.0")
    form = Form.at(owner, record_url(cast, essay, "edit/"))
    assert (form.get("passage"), form.get("passage", part="end")) == ("1:01.500", "1:10.0")
    assert form.saved().version == 1
    form.set("passage", "80", part="end")
    assert data_of(form.saved(), "interval") == [{"start": "61.500", "end": "80"}]


def test_intervals_share_one_player_and_have_none_without_a_recording(cast, owner, as_user):
    tape = cast.tape(passage="1 - 2")
    essay = cast.publish(cast.make("Essay", "An essay", heardIn=tape, passage=["1 - 2", "3 - 4"]))

    def players_and_buttons(client, record):
        page = dom(client.get(record_url(cast, record)))
        return len(page.xpath("//audio")), len(page.xpath("//*[@data-module='play-part']"))

    assert players_and_buttons(owner, essay) == (1, 2)
    assert players_and_buttons(owner, tape) == (1, 1)
    assert players_and_buttons(as_user("outsider"), essay) == (0, 0)
