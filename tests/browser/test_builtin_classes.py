"""Drawing shapes, setting intervals, and what a record's page does with regions, segments and parts."""
# ruff: noqa: F811

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.library import desk, library  # noqa: F401
from tests.browser.steps import edit, field, pick, press, ready, save, stored, until
from tests.library import CIRCLE, CODE, RECTANGLE, TRIANGLE, picture

pytestmark = pytest.mark.slow


def near(*numbers):
    return pytest.approx(numbers, abs=0.005)


def flat(shape):
    points = [*shape["points"], *filter(None, [shape.get("radius")])]
    return tuple(point[axis] for point in points for axis in "xy")


def shapes(page):
    texts = page.locator(".entry:not(.is-removed) .geometry textarea").all()
    return [json.loads(text) for each in texts if (text := each.input_value())]


def spot(page, x, y):
    """Where a place on the image is on the screen."""
    box = page.locator(".sheet").first.bounding_box()
    return box["x"] + x * box["width"], box["y"] + y * box["height"]


def drag(page, start, end):
    start, end = spot(page, *start), spot(page, *end)
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def tool(page, name):
    return page.locator(".board > .row").get_by_role("button", name=name)


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def new_region(desk):
    return desk.go(f"new/Region/?label=A+region&isRegionOf={desk.id_of('Wide')}")


def region_form(desk, *geometry):
    values = {"isRegionOf": desk.id_of("Wide"), "hasColor": "#00aa00", "hasGeometry": list(geometry)}
    return desk.go(f"records/{desk.add('Region', 'A region', **values)}/edit/")


def proportions(page):
    box = page.locator(".board .sheet").bounding_box()
    return round(box["width"] / box["height"], 1)


def test_a_region_with_three_shapes_is_drawn_from_its_images_page(desk):
    page = desk.go(f"records/{desk.id_of('Wide')}/")
    press(page, "Add region")
    page.get_by_role("link", name="Region", exact=True).click()
    page.wait_for_url("**/new/**")
    ready(page)
    drag(page, (0.4, 0.6), (0.1, 0.2))
    tool(page, "Circle").click()
    drag(page, (0.7, 0.5), (0.8, 0.5))
    tool(page, "Polygon").click()
    for corner in [(0.2, 0.7), (0.9, 0.9), (0.5, 0.7), (0.3, 0.9), (0.2, 0.7)]:
        page.mouse.click(*spot(page, *corner))
        if corner == (0.9, 0.9):
            keys(page, "Backspace")
    field(page, "hasColor").locator("input[type=text]").fill("#123456")
    expect(page.locator(".outlines path").first).to_have_css("stroke", "rgb(18, 52, 86)")
    saved = [json.loads(each) for each in stored(page, desk.site, save(page))["hasGeometry"]]

    assert [(each["type"], each["lineColor"]) for each in saved] == [
        (kind, "#123456") for kind in ("rectangle", "circle", "polygon")
    ]
    # The image is twice as wide as it is high, so a round circle's second semi-axis is twice its first.
    assert [flat(each) for each in saved] == [
        near(0.1, 0.2, 0.4, 0.6),
        near(0.7, 0.5, 0.1, 0.2),
        near(0.2, 0.7, 0.5, 0.7, 0.3, 0.9),
    ]


def test_an_edit_keeps_other_keys_and_other_shapes(desk):
    page = region_form(
        desk, json.dumps({**json.loads(RECTANGLE), "original_index": 7, "lineWidth": 5}), CIRCLE
    )
    page.mouse.click(*spot(page, 0.75, 0.5))
    drag(page, (0.3, 0.4), (0.1, 0.5))
    drag(page, (0.5, 0.8), (0.4, 0.6))
    changed, untouched = stored(page, desk.site, save(page))["hasGeometry"]

    # It stopped at the left edge, and then its lower right corner moved.
    assert flat(json.loads(changed)) == near(0, 0.3, 0.4, 0.6)
    assert '"lineWidth":5' in changed
    assert '"original_index":7' in changed
    assert untouched == CIRCLE


def test_corners_are_added_and_removed_and_a_deletion_is_undone(desk):
    page = region_form(desk, TRIANGLE)
    page.mouse.click(*spot(page, 0.3, 0.86))
    drag(page, (0.3, 0.8), (0.3, 0.5))
    assert flat(shapes(page)[0]) == near(0.2, 0.8, 0.3, 0.5, 0.4, 0.8, 0.3, 0.95)
    page.mouse.click(*spot(page, 0.3, 0.95))
    press(page, "Delete corner")
    press(page, "Delete")
    assert shapes(page) == []
    tool(page, "Undo").click()
    assert flat(shapes(page)[0]) == near(0.2, 0.8, 0.3, 0.5, 0.4, 0.8)


def test_a_shape_is_made_and_changed_by_keyboard(desk):
    page = new_region(desk)
    step = 10 / page.locator(".sheet").bounding_box()["width"]
    tool(page, "Polygon").focus()
    keys(page, "Enter")
    before = flat(shapes(page)[0])
    keys(page, "ArrowRight", "ArrowRight", "Tab", "ArrowLeft")
    assert flat(shapes(page)[0])[::2] == near(before[0] + step, before[2] + 2 * step, before[4] + 2 * step)

    keys(page, "Enter")
    expect(page.get_by_role("button", name="Corner 2")).to_be_focused()
    assert len(shapes(page)[0]["points"]) == 4
    keys(page, "Delete", "Control+z", "Delete")
    assert shapes(page) == []
    expect(tool(page, "Rectangle")).to_be_focused()


def test_a_finger_draws_and_moves_a_shape(desk):
    page = new_region(desk)
    session = page.context.new_cdp_session(page)

    def swipe(*places):
        points = [[dict(zip("xy", spot(page, *place), strict=True))] for place in places]
        for kind, touches in zip(("touchStart", "touchMove", "touchEnd"), [*points, []], strict=True):
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})

    tool(page, "Polygon").tap()
    for corner in [(0.1, 0.8), (0.3, 0.8), (0.2, 0.7), (0.1, 0.8)]:
        page.touchscreen.tap(*spot(page, *corner))
    tool(page, "Rectangle").tap()
    swipe((0.2, 0.2), (0.5, 0.6))
    swipe((0.3, 0.4), (0.5, 0.5))
    assert [flat(each) for each in shapes(page)] == [
        near(0.1, 0.8, 0.3, 0.8, 0.2, 0.7),
        near(0.4, 0.3, 0.7, 0.7),
    ]


def test_a_shape_drawn_on_a_zoomed_image_is_in_fractions_of_the_whole(desk):
    page = new_region(desk)
    page.emulate_media(reduced_motion="reduce")
    page.reload()
    ready(page)
    width = page.locator(".sheet").bounding_box()["width"]
    page.get_by_title("Zoom in").click()
    until(page, "width => document.querySelector('.sheet').offsetWidth > 1.59 * width", arg=width)
    drag(page, (0.4, 0.4), (0.6, 0.55))
    assert flat(shapes(page)[0]) == near(0.4, 0.4, 0.6, 0.55)


def test_the_image_follows_the_link_and_no_viewer_loads_without_one(desk):
    page = desk.go("new/lib:Essay/")
    assert not page.evaluate(
        "performance.getEntriesByType('resource').some((each) => /zoom-/.test(each.name))"
    )
    drag(page, (0.1, 0.1), (0.5, 0.5))
    for label, ratio in (("Tall", 0.5), ("Wide", 2)):
        pick(field(page, "lib:scan"), label, label)
        page.locator(".board .has-image").wait_for()
        assert proportions(page) == ratio
    field(page, "lib:scan").get_by_role("combobox").fill("")
    page.locator("#label").focus()
    expect(page.locator(".board .has-image")).to_have_count(0)

    # The field holds one shape, so the next one takes its place.
    tool(page, "Circle").click()
    drag(page, (0.5, 0.5), (0.5, 0.8))
    assert [flat(each) for each in shapes(page)] == [near(0.5, 0.5, 0.2, 0.3)]
    keys(page, "Control+z")
    assert [each["type"] for each in shapes(page)] == ["rectangle"]


def test_a_shape_is_drawn_on_the_image_that_was_just_uploaded(desk):
    page = desk.go("new/lib:Photo/")
    file = {"name": "square.png", "mimeType": "image/png", "buffer": picture(300, 300).read()}
    page.locator("input[type=file]").set_input_files(file)
    page.locator(".board .has-image").wait_for()
    assert proportions(page) == 1


def test_typed_json_is_drawn_and_the_board_works_after_a_refused_save(desk):
    page = new_region(desk)
    press(page, "JSON")
    page.keyboard.insert_text(CIRCLE)
    expect(page.locator(".outlines").get_by_role("button", name="Circle")).to_be_visible()
    field(page, "hasGeometry").get_by_role("button", name="Add another").click()
    page.get_by_role("button", name="JSON").last.click()
    page.keyboard.insert_text("{half a sha")
    keys(page, "Control+s")
    page.locator(".summary").wait_for()
    ready(page)

    rows = field(page, "hasGeometry").locator(".entry")
    expect(rows.last.locator(".geometry textarea")).to_have_value("{half a sha")
    rows.last.get_by_title("Move up").click()
    rows.first.get_by_title("Remove").click()
    page.locator(".board .stage").scroll_into_view_if_needed()
    drag(page, (0.75, 0.5), (0.5, 0.5))
    (saved,) = stored(page, desk.site, save(page))["hasGeometry"]
    assert flat(json.loads(saved)) == near(0.5, 0.5, 0.1, 0.2)


def test_regions_light_up_with_their_lines_and_open_at_a_click(desk):
    image = desk.id_of("Tall")
    small = '{"type":"rectangle","points":[{"x":0.2,"y":0.3},{"x":0.3,"y":0.4}]}'
    inner = desk.add("Region", "Inner", isRegionOf=image, hasColor="#0000ff", hasGeometry=small)
    desk.add("Region", "Outer", isRegionOf=image, hasColor="#ff0000", hasGeometry=RECTANGLE)
    page = desk.go(f"records/{image}/")
    page.locator(".region-sheet").wait_for()

    page.get_by_role("link", name="Outer").focus()
    expect(page.locator(".region-sheet .lit")).to_have_text("Outer")
    page.locator(".region-sheet").scroll_into_view_if_needed()
    page.mouse.move(*spot(page, 0.25, 0.35))
    expect(page.locator(".tied .lit a")).to_have_text("Inner")
    page.mouse.click(*spot(page, 0.25, 0.35))
    page.wait_for_url(f"**/{inner}/")


def test_a_chosen_region_shows_its_cut_out(desk):
    desk.add("Region", "Initial", isRegionOf=desk.id_of("Wide"), hasColor="#ff0000", hasGeometry=CIRCLE)
    page = desk.go("new/lib:Essay/?label=An+essay")
    previews = field(page, "lib:detail")
    previews.get_by_role("button", name="Add another").click()
    ready(page)
    pick(previews, "Init", "Initial")
    expect(previews.get_by_role("img", name="Wide")).to_be_visible()
    save(page)
    box = page.locator(".cut-out").bounding_box()
    assert box["width"] == pytest.approx(box["height"], abs=1)


def test_a_cut_out_of_a_iiif_image_takes_its_proportions_from_the_image(desk):
    desk.page.route(
        "**/iiif/**", lambda route: route.fulfill(body=picture().read(), content_type="image/png")
    )
    address = f"{desk.site.url}/iiif/leaf/full/max/0/default.png"
    image = desk.add("Photo", "Elsewhere", hasStillImageFileValue=address)
    region = desk.add("Region", "A seal", isRegionOf=image, hasColor="#ff0000", hasGeometry=CIRCLE)
    page = desk.go(f"records/{desk.add('Essay', 'An essay', detail=region)}/")
    expect(page.locator(".cut-out")).to_have_css("--ratio", "2")


def stops_at(page, seconds):
    until(
        page,
        "end => { const { paused, currentTime } = document.querySelector('audio'); "
        "return paused && Math.abs(currentTime - end) < 0.001 }",
        arg=seconds,
    )


def first_played(page):
    return page.locator("audio").evaluate("player => player.played.start(0)")


def test_a_segment_is_set_from_the_player_and_played_from_each_page(desk):
    tape = desk.id_of("Interview")
    page = desk.page
    page.goto(f"{desk.site.url}/projects/{CODE}/records/{tape}/")
    page.get_by_role("link", name="Add segment").click()
    page.wait_for_url("**/new/**")
    ready(page)
    for seconds, end in ((12.25, "start"), (12.6, "end")):
        page.locator("audio").evaluate("(player, time) => { player.currentTime = time }", seconds)
        press(page, f"Set the {end} from the player")
    expect(page.get_by_label("Start", exact=True)).to_have_value("0:12.25")
    press(page, "Play this part")
    until(page, "document.querySelector('audio').played.length")
    stops_at(page, 12.6)
    assert stored(page, desk.site, save(page))["hasSegmentBounds"] == ["12.25 - 12.6"]

    ready(page)
    page.locator("audio").press("Space")
    stops_at(page, 12.6)
    assert first_played(page) == pytest.approx(12.25, abs=0.01)

    desk.go(f"records/{tape}/")
    press(page, "Play Audio segment 1 of Interview")
    stops_at(page, 12.6)
    assert first_played(page) == pytest.approx(12.25, abs=0.01)


def test_intervals_are_typed_until_a_recording_is_linked(desk):
    page = desk.go("new/lib:Essay/?label=An+essay")
    passages = field(page, "lib:passage")
    passages.get_by_role("button", name="Add another").click()
    keys(page, *"1:05", "Tab", *"70")
    expect(passages.get_by_role("button", name="Play this part")).to_have_count(0)
    pick(field(page, "lib:heardIn"), "Inter", "Interview")
    expect(passages.get_by_role("button", name="Play this part")).to_have_count(2)
    expect(passages.locator("audio")).to_have_count(1)
    assert stored(page, desk.site, save(page))["passage"] == ["65 - 70"]
    edit(page)
    expect(passages.get_by_label("End", exact=True)).to_have_value("1:10")


def test_a_book_turns_its_pages_and_back_goes_back(desk):
    page = desk.go(f"records/{desk.id_of('Herbal')}/")
    caption = page.locator(".part-viewer figcaption a")
    keys(page, "ArrowLeft", "ArrowRight")
    expect(caption).to_have_text("Folio 2")
    page.locator(".part-viewer [data-open]").wait_for()
    page.get_by_title("Next").click()
    expect(caption).to_have_text("Folio 3")
    keys(page, "ArrowRight")
    expect(page.locator(".imageless")).to_have_text("A pressed flower lay here.")
    keys(page, "ArrowLeft")
    expect(caption).to_have_text("Folio 3")

    page.get_by_label("Go to part").fill("1")
    keys(page, "Enter")
    expect(page).to_have_url(re.compile(r"\?part=1$"))
    page.get_by_title("Folio 2").click()
    expect(caption).to_have_text("Folio 2")
    page.go_back()
    expect(caption).to_have_text("Folio 1")


def test_saving_closes_a_polygon_that_is_still_open(desk):
    page = new_region(desk)
    tool(page, "Polygon").click()
    for corner in [(0.2, 0.2), (0.8, 0.2), (0.5, 0.7)]:
        page.mouse.click(*spot(page, *corner))
    (shape,) = stored(page, desk.site, save(page))["hasGeometry"]
    assert flat(json.loads(shape)) == near(0.2, 0.2, 0.8, 0.2, 0.5, 0.7)
