"""Uploading in a browser, and the viewers, with a real worker behind them."""

import base64
import json

import pytest
from playwright.sync_api import expect

from tests import corpus, samples
from tests.browser.steps import add_project, edit, press, ready, save, until
from tests.collection import CODE, LEGAL, project_file
from tests.operating.loopback import serving
from tests.servers import wait_until

pytestmark = pytest.mark.slow

UPLOADS = "**/files/?*"
PNG = samples.picture(size=(600, 400))
ZOOM = "document.querySelector('.zoom').viewer.viewport.getZoom()"


@pytest.fixture(scope="module")
def collection(demo_site, editors_login):
    add_project(demo_site, CODE, project_file(**LEGAL))
    return demo_site, editors_login


@pytest.fixture
def form(new_page, collection):
    """Opens the form of a new record of a class."""
    site, login = collection

    def opened(class_name="Photo", label="A record"):
        page = new_page(storage_state=login)
        page.goto(f"{site.url}/projects/{CODE}/new/media:{class_name}/")
        ready(page)
        page.locator("#label").fill(label)
        return page

    return opened


def choose(page, content, name="scan.png"):
    page.locator("[type=file]").set_input_files({"name": name, "mimeType": "image/png", "buffer": content})


def drop(page, *names):
    script = """([names, content]) => {
        const transfer = new DataTransfer(), bytes = Uint8Array.from(atob(content), (c) => c.charCodeAt(0));
        for (const name of names) transfer.items.add(new File([bytes], name));
        return transfer;
    }"""
    transfer = page.evaluate_handle(script, [names, base64.b64encode(PNG).decode()])
    page.locator(".upload").dispatch_event("drop", {"dataTransfer": transfer})


def shows(page, part, text):
    expect(page.locator(f".upload-{part}:visible")).to_contain_text(text)


def held_upload(page):
    """Starts an upload that does not reach the server until the test lets it."""
    held = []
    page.route(UPLOADS, lambda route: held.append(route), times=1)
    choose(page, PNG)
    return wait_until(lambda: page.wait_for_timeout(10) or held)[0]


def test_an_upload_by_keyboard_survives_a_refused_save_and_is_replaced(form):
    page = form(label="")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("combobox", name="Type").press("Tab")
        expect(page.get_by_role("button", name="Choose a file")).to_be_focused()
        page.keyboard.press("Enter")
    chooser.value.set_files({"name": "<b>first.png", "mimeType": "image/png", "buffer": PNG})
    shows(page, "file", "<b>first.png")
    expect(page.get_by_role("button", name="Replace")).to_be_focused()
    page.get_by_role("textbox", name="Copyright holder").fill("A museum")
    press(page, "Save")
    expect(page.locator(".summary")).to_contain_text("needs a label")
    shows(page, "file", "600 × 400")
    ready(page)
    page.locator("#label").fill("A photo")
    save(page)
    expect(page.locator(".media")).to_contain_text("A museum")

    edit(page)
    drop(page, "second.png")
    shows(page, "file", "second.png")
    save(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download").click()
    assert (download.value.suggested_filename, download.value.path().read_bytes()) == ("second.png", PNG)


def test_a_refused_file_leaves_the_earlier_one(form):
    page = form()
    choose(page, PNG)
    shows(page, "file", "scan.png")
    choose(page, samples.sound(), "song.png")
    shows(page, "fault", '"song.png" is a sound recording (WAV). This field takes an image')
    choose(page, bytes(5 * 2**20 + 1), "huge.png")
    shows(page, "fault", "at most 5.0 MB")
    drop(page, "a.png", "b.png")
    shows(page, "fault", "one file")
    shows(page, "file", "scan.png")


def test_saving_waits_for_the_upload(form):
    page = form()
    upload = held_upload(page)
    press(page, "Save and add another")
    shows(page, "waiting", "as soon as the file is there")
    upload.continue_()
    page.get_by_text("Here is the next one").wait_for()


def test_an_upload_is_cancelled_or_tried_again(form):
    page = form()
    held_upload(page)
    press(page, "Cancel upload")
    expect(page.get_by_role("button", name="Choose a file")).to_be_focused()
    upload = held_upload(page)
    press(page, "Save")
    upload.abort()
    shows(page, "fault", "did not go through")
    press(page, "Try again")
    shows(page, "file", "scan.png")
    assert "/new/" in page.url


def test_a_tiff_appears_once_the_worker_has_copied_it_and_zooms(form):
    page = form()
    choose(page, samples.picture("TIFF", (1200, 800)))
    save(page)
    page.locator(".zoom[data-open]").wait_for(timeout=60_000)
    home = page.evaluate(ZOOM)
    press(page, "Zoom in")
    assert page.evaluate(ZOOM) > home
    page.get_by_role("application").press("0")
    assert page.evaluate(ZOOM) == pytest.approx(home)
    press(page, "Full screen")
    page.locator(".zoom:fullscreen").wait_for()


def test_a_iiif_image_is_fetched_by_the_browser(form, collection):
    page = form()
    page.route("**/iiif/p1/**", lambda route: route.fulfill(body=PNG, content_type="image/png"))
    expect(page.get_by_label("Licence")).to_be_hidden()
    page.get_by_label("IIIF address").fill(f"{collection[0].url}/iiif/p1/full/max/0/default.png")
    page.get_by_label("Licence").select_option(label="Unknown: ask the copyright holder")
    save(page)
    page.locator(".zoom[data-open]").wait_for()
    expect(page.locator(".media")).to_contain_text("Unknown: ask")
    page.unroute("**/iiif/p1/**")
    page.reload()
    page.get_by_text("The image cannot be loaded").wait_for()


def test_the_tiles_of_another_iiif_server_pass_the_policy(form):
    def iiif(environ, start_response):
        start_response("200 OK", [("Access-Control-Allow-Origin", "*")])
        context = {
            "@context": "http://iiif.io/api/image/2/context.json",
            "protocol": "http://iiif.io/api/image",
        }
        info = {**context, "@id": f"{server}/iiif/p2", "width": 600, "height": 400}
        info["profile"] = ["http://iiif.io/api/image/2/level2.json"]
        return [json.dumps(info).encode() if environ["PATH_INFO"].endswith("info.json") else PNG]

    with serving(iiif) as server:
        page = form()
        page.get_by_label("IIIF address").fill(f"{server}/iiif/p2/info.json")
        save(page)
        until(page, "document.querySelector('.zoom')?.viewer?.world.getItemAt(0)?.getFullyLoaded()")


def test_a_pdf_opens_in_the_browsers_viewer(form):
    page = form("Paper")
    choose(page, samples.pages("PDF", 2), "paper.pdf")
    save(page)
    page.locator("object.pdf").scroll_into_view_if_needed()
    until(page, "document.querySelector('object.pdf').contentDocument?.contentType === 'application/pdf'")


def test_an_svg_shows_but_never_runs(form, collection):
    page = form()
    choose(page, samples.SVG.replace(b"<rect", b"<script>localStorage.ran = 1</script><rect"), "a.svg")
    save(page)
    page.locator(".zoom[data-open]").wait_for()
    record = page.url
    page.goto(collection[0].url + page.get_by_role("link", name="Download").get_attribute("href") + "view/")
    assert page.evaluate("origin") == "null"
    page.goto(record)
    assert page.evaluate("localStorage.ran") is None


def test_a_long_recording_can_be_played_from_its_end(form):
    page = form("Tape")
    choose(page, samples.sound(300), "long.wav")
    save(page)
    until(page, "document.querySelector('.player').duration === 300")
    page.locator(".player").evaluate("(player) => { player.currentTime = 299.8; player.play(); }")
    until(page, "document.querySelector('.player').ended")


@pytest.mark.corpus
def test_a_video_plays(form):
    page = form("Film")
    choose(page, corpus.files("data/**/*.mp4")[0].read_bytes(), "film.mp4")
    save(page)
    until(page, "document.querySelector('.player').videoWidth > 0")
    assert page.locator(".player").evaluate("(v) => v.videoWidth === v.width && v.videoHeight === v.height")
