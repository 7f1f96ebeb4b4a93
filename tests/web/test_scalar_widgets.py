"""Slider, Colorpicker, TimeStamp and the boxes of an external resource, as a browser posts them."""

from dataclasses import replace

import pytest

from sweet.resources.models import Resource, Value
from tests.cast import Cast
from tests.model import letters_definition
from tests.web.pages import Form, dom, record_url, text_of, url

SLIDER = {"gui_element": "Slider", "gui_attributes": {"min": "0", "max": "10"}}


@pytest.fixture
def cast(db, request):
    """`price` is a slider and `contact` an external resource. The parameter is the seal's `ncolors`."""
    changes = {"price": SLIDER, "contact": {"value_type": "external"}}
    if hasattr(request, "param"):
        changes["seal"] = {"gui_attributes": {"ncolors": request.param}}
    model = letters_definition()
    return Cast(
        replace(model, properties=tuple(replace(p, **changes.get(p.name, {})) for p in model.properties))
    )


@pytest.fixture
def form(cast, owner):
    return Form.at(owner, url(cast, "new/letters:Letter/")).fill("A letter", title="T")


def stored(name):
    return [value.data for value in Value.objects.filter(property__name=name)]


def fill(form, name, **parts):
    for index, (part, text) in enumerate(parts.items()):
        form.set(name, text, part=part if index else "")
    return form


def test_an_optional_slider_or_colour_that_nobody_touched_stays_empty(form):
    assert form.post().status_code == 302
    assert [value.property.name for value in Value.objects.all()] == ["title"]


def test_a_slider_takes_a_decimal_comma_and_keeps_to_its_range(form):
    again = form.fill(price="10,5").refused()
    assert (again.get("price"), again.errors("price")) == ("10,5", ["Give a number that is at most 10."])
    again.fill(price="0,30").post()
    assert stored("price") == [{"decimal": "0.30"}]


def test_stored_values_survive_an_edit_elsewhere(cast, owner):
    external = {"provider": "A", "id": "B", "access": "Ask\nfirst"}
    letter = cast.letter(
        price="1", seal="#123", received="2020-01-02T03:04:05.123456789012Z", contact=external
    )
    Value.objects.filter(property__name="price").update(data={"decimal": "99.50"})
    before = list(letter.values.order_by("pk").values())
    assert Form.at(owner, record_url(cast, letter, "edit/")).fill("Renamed").post().status_code == 302
    assert list(letter.values.order_by("pk").values()) == before


@pytest.mark.parametrize(
    ("cast", "count"), [("1", 1), ("8", 8), ("25", 25), ("999999", 60), ("0", 12)], indirect=["cast"]
)
def test_the_palette_has_so_many_different_colours(form, count):
    codes = form.field("seal").xpath(".//*[@role='radio']/@value")
    assert len(codes) == len(set(codes)) == count


def test_a_colour_is_kept_when_refused_and_shown_as_swatch_and_code(form, owner):
    again = form.fill(seal="reddish").refused()
    assert again.get("seal") == "reddish"
    page = dom(owner.get(again.fill(seal="#F80").post().url))
    assert page.xpath("//dl[@class='values']//code/text()") == ["#ff8800"]
    assert page.xpath("//dd//*[@class='swatch']/@style") == ["background: #ff8800"]


@pytest.mark.parametrize(
    ("day", "time", "offset", "moment"),
    [
        ("2020-1-2", "9:05", "+1", ["2020-01-02T08:05:00Z"]),
        ("2020-01-02", "23:04:05,5", "-3:30", ["2020-01-03T02:34:05.5Z"]),
        ("2020-01-02T03:04:05Z", "", "", ["2020-01-02T03:04:05Z"]),
        ("", "", "+01:00", []),
    ],
)
def test_moments(form, day, time, offset, moment):
    assert fill(form, "received", day=day, time=time, offset=offset).post().status_code == 302
    assert [data["time"] for data in stored("received")] == moment


@pytest.mark.parametrize(
    ("day", "time", "offset", "error"),
    [
        ("2020-01-02", "", "+01:00", "time of day"),
        ("", "10:00", "+01:00", "year-month-day"),
        ("2020-01", "10:00", "Z", "year-month-day"),
        ("2020-01-02", "10:", "Z", "time of day"),
        ("2020-01-02", "10:00", "", "offset"),
        ("2020-02-30", "10:00", "Z", "no such moment"),
    ],
)
def test_a_half_filled_moment_is_an_error_and_is_kept(form, day, time, offset, error):
    again = fill(form, "received", day=day, time=time, offset=offset).refused()
    assert error in again.errors("received")[0]
    assert [again.get("received", part=part) for part in ("", "time", "offset")] == [day, time, offset]


def test_an_external_resource_needs_provider_and_id(form, owner):
    again = fill(form, "contact", provider='The "Archive"', id="", access="https://example.org/b12").refused()
    assert "Give the id" in again.errors("contact")[0]
    again.set("contact", "B 12", part="id")
    page = owner.get(again.post().url)
    assert stored("contact") == [
        {"provider": 'The "Archive"', "id": "B 12", "access": "https://example.org/b12"}
    ]
    assert 'The "Archive": B 12' in text_of(page)
    assert "https://example.org/b12" in dom(page).xpath("//dd//a/@href")


def test_only_a_web_address_becomes_a_link(cast, owner):
    cast.letter(contact={"provider": "<b>", "id": "1", "access": "javascript:alert(1)"})
    page = owner.get(record_url(cast, Resource.objects.get()))
    assert "javascript:alert(1)" in text_of(page)
    assert dom(page).xpath("//dl[@class='values']//*[self::a or self::b]") == []
