"""Thumbnails and copies: how they look, and how the job copes with faults."""

from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.utils import timezone
from PIL import Image

from sweet.celery import PREVIEW_TASK, app
from sweet.resources import tasks
from sweet.resources.files import previews
from sweet.resources.files.rendering import render
from sweet.resources.models import StoredFile
from tests import samples
from tests.collection import draw_previews

RED, BLUE = (255, 0, 0, 255), (0, 0, 255, 255)


def flat(mode, colour, kind="TIFF"):
    return samples.saved(Image.new(mode, (60, 40), colour), kind)


@pytest.mark.parametrize(
    ("content", "size", "colour"),
    [
        pytest.param(flat("I;16", 0x8080), (60, 40), (128, 128, 128, 255), id="16 bits"),
        pytest.param(flat("I;16B", 0xC0C0), (60, 40), (192, 192, 192, 255), id="16 bits, big-endian"),
        pytest.param(flat("I;16", 3084), (60, 40), (192, 192, 192, 255), id="12 of 16 bits"),
        pytest.param(flat("I;16", 0x8080, "JPEG2000"), (60, 40), (128, 128, 128, 255), id="16-bit JP2"),
        pytest.param(flat("F", 0.25), (60, 40), (64, 64, 64, 255), id="floats"),
        pytest.param(flat("1", 1), (60, 40), (255, 255, 255, 255), id="bilevel"),
        pytest.param(flat("CMYK", (0, 255, 255, 0)), (60, 40), RED, id="CMYK"),
        pytest.param(flat("LAB", (255, 128, 128)), (60, 40), (255, 255, 255, 255), id="Lab"),
        pytest.param(flat("RGBA", (0, 0, 255, 100)), (60, 40), (0, 0, 255, 100), id="alpha"),
        pytest.param(flat("LA", (50, 100), "JPEG2000"), (60, 40), (50, 50, 50, 100), id="JP2 with alpha"),
        pytest.param(samples.pages("TIFF", 2), (60, 40), RED, id="first page"),
        pytest.param(samples.picture("TIFF", orientation=8), (40, 60), BLUE, id="turned TIFF"),
        pytest.param(samples.picture("JPEG", orientation=6), (40, 60), RED, id="turned JPEG"),
        pytest.param(samples.picture("TIFF", icc_profile=b"faulty"), (60, 40), RED, id="faulty profile"),
        pytest.param(samples.picture("PNG", (16_384, 40)), (8192, 20), RED, id="very long"),
    ],
)
def test_a_copy_looks_like_its_original(tmp_path, content, size, colour):
    (tmp_path / "original").write_bytes(content)
    mime_type = render(tmp_path, "", ["thumbnail", "copy"])
    with Image.open(tmp_path / "copy") as copy, Image.open(tmp_path / "thumbnail") as thumbnail:
        assert (copy.size, copy.get_format_mimetype()) == (size, mime_type)
        assert copy.convert("RGBA").getpixel((2, 2)) == pytest.approx(colour, abs=3)
        assert max(thumbnail.size) == min(480, max(size))


def parts_of(stored):
    return {part for part in ("copy", "thumbnail") if default_storage.exists(stored.storage_name(part))}


def states():
    return list(StoredFile.objects.order_by("pk").values_list("preview", flat=True))


def test_only_what_a_browser_cannot_show_gets_a_copy(cast):
    contents = (samples.picture("JPEG2000"), samples.picture(), samples.pages("PDF", 1), samples.SVG)
    files = [cast.upload(content) for content in contents]
    draw_previews()
    assert [parts_of(each) for each in files] == [{"copy", "thumbnail"}, {"thumbnail"}, {"thumbnail"}, set()]


def test_the_schedule_makes_up_for_a_lost_message_and_a_second_run_does_no_harm(cast):
    assert PREVIEW_TASK in [entry["task"] for entry in app.conf.beat_schedule.values()]
    stored = cast.upload(samples.picture("TIFF"))
    for _run in range(2):
        StoredFile.objects.update(preview="pending", leased_until=None)
        tasks.make_preview()
        assert states() == ["ready"]
    folder, _slash, name = stored.storage_name("").rpartition("/")
    assert sum(each.startswith(name) for each in default_storage.listdir(folder)[1]) == 3


def test_an_image_that_cannot_be_drawn_fails_alone(cast):
    cast.upload(samples.bomb(3000)[:41] + bytes(8) + samples.bomb(3000)[49:])
    cast.upload()
    draw_previews()
    assert states() == ["failed", "ready"]


def test_an_attempt_that_broke_off_is_repeated_but_not_for_ever(cast):
    cast.upload()
    StoredFile.objects.update(attempts=1, leased_until=timezone.now() + timedelta(minutes=1))
    draw_previews()
    assert states() == ["pending"]
    for attempts, state in ((1, "ready"), (previews.MAX_ATTEMPTS, "failed")):
        StoredFile.objects.update(preview="pending", attempts=attempts, leased_until=timezone.now())
        draw_previews()
        assert states() == [state]


def test_a_worker_spends_only_one_thread_on_previews(cast, monkeypatch):
    runs = []

    def draw_while_another_message_comes():
        runs.append(1)
        tasks.make_preview()

    monkeypatch.setattr(previews, "make_next_preview", draw_while_another_message_comes)
    tasks.make_preview()
    assert runs == [1]
