"""The upload widget in the form, and the file on the record's page."""

import json

import pytest
from django.test import Client

from sweet.resources.models import Resource, StoredFile
from sweet.resources.queries import read_record, read_records
from sweet.web.files.media import media_of, media_of_records
from tests import samples
from tests.collection import BY, EXAMPLES, LEGAL, UNKNOWN, Collection, draw_previews, key_of
from tests.web import pages
from tests.web.pages import dom, record_url, text_of, url

FILE = key_of("Photo")
IIIF = "https://example.org/iiif/p1/full/max/0/default.jpg"


class Form(pages.Form):
    def field(self, name):
        return self.element.xpath(f".//*[@data-property='{name}']")[0]

    def again(self):
        return Form(self.client, self.refused().response)


@pytest.fixture
def cast(db):
    return Collection(**LEGAL)


def upload(client, cast, content=EXAMPLES["Photo"], query="medium=StillImage&name=scan.png"):
    return client.post(
        url(cast, f"files/?{query}"), content, "application/octet-stream", HTTP_ACCEPT="application/json"
    )


def new_form(client, cast, query=""):
    return Form.at(client, url(cast, f"new/media:Photo/{query}"))


def page_of(client, cast, class_name, content):
    return client.get(record_url(cast, cast.holding(cast.upload(content).uid, class_name)))


def test_an_upload_and_its_credit_survive_a_refused_save(cast, owner):
    form = new_form(owner, cast)
    assert form.element.xpath(".//@data-property") == [FILE, "media:title"]
    assert form.element.xpath(".//option/@value") == ["", BY, UNKNOWN]
    form.set(FILE, upload(owner, cast).json()["id"])
    form.set(FILE, "One, A.\r\n\r\n<b>Two</b>", part="authors")
    form = form.again()
    assert "scan.png" in form.field(FILE).text_content()
    assert form.fill("A label").post().status_code == 302
    data = Resource.objects.get().values.get().data
    assert (data["license"], data["copyright_holder"]) == (BY, "The archive")
    assert data["authorship"] == ["One, A.", "<b>Two</b>"]


@pytest.mark.parametrize("name", [None, IIIF])
def test_an_untouched_file_makes_no_revision_and_its_credit_can_be_edited(cast, owner, name):
    resource = cast.holding({"file": name or cast.upload().uid, "license": UNKNOWN, "authorship": ["A", "B"]})
    cast.project.legal["enabled_licenses"] = [BY]
    cast.project.save()
    form = Form.at(owner, record_url(cast, resource, "edit/"))
    assert (form.post().status_code, resource.revisions.count()) == (302, 1)
    form.set(FILE, "", part="license")
    assert (form.post().status_code, resource.revisions.count()) == (302, 2)
    assert resource.values.get().data.keys() & {"license", "authorship"} == {"authorship"}


def test_the_default_credit_alone_is_no_value(cast, owner):
    form = new_form(owner, cast).fill("A label").again()
    assert form.errors(FILE) == ["A value is required."]
    assert form.post(incomplete="1").status_code == 302


def test_a_faulty_address_is_kept_and_anothers_upload_is_not_shown(cast, owner):
    form = new_form(owner, cast).fill("A label")
    form.set(FILE, "https://example.org/a.jpg", part="iiif")
    form = form.again()
    assert "IIIF address" in form.errors(FILE)[0]
    assert form.get(FILE, part="iiif") == "https://example.org/a.jpg"
    form.set(FILE, cast.upload(name="secret.png", user="teammate").uid)
    form = form.again()
    assert "no such upload" in form.errors(FILE)[0]
    assert b"secret" not in form.response.content


@pytest.mark.parametrize("text", [IIIF, "[]", '{"file": 1}', '{"file": "", "authorship": 5}'])
def test_any_text_can_prefill_the_field(cast, owner, text):
    assert new_form(owner, cast, f"?{FILE}={text}").get(FILE, part="iiif") == text


def test_refused_uploads(cast, owner, as_user, settings):
    assert "is a sound recording (WAV)" in upload(owner, cast, samples.sound()).json()["error"]
    assert upload(owner, cast, query="medium=Smell").status_code == 404
    assert [upload(each, cast).status_code for each in (Client(), as_user("reader"))] == [401, 403]
    settings.MAX_UPLOAD_BYTES = 10
    assert upload(owner, cast).status_code == 413


@pytest.mark.parametrize(
    ("class_name", "viewer", "facts"),
    [
        ("Photo", "div[@data-module='image-viewer']", "PNG ·"),
        ("Film", "video[@class='player']", "640 × 360 · 0:02"),
        ("Tape", "audio[@class='player']", "WAV · 23.5 KB · 0:01"),
        ("Paper", "object[@type='application/pdf']", "2 pages"),
        ("Transcript", "pre", "Dear Sir"),
        ("Parcel", "div[@class='file-card']", "ZIP"),
        ("Cast", "div[@class='file-card']", "GLB"),
    ],
)
def test_each_medium_has_its_viewer_and_a_download(cast, owner, class_name, viewer, facts):
    stored = cast.upload(EXAMPLES[class_name])
    credit = {"license": BY, "copyright_holder": "<Holder>", "authorship": ["A", "B"]}
    response = owner.get(record_url(cast, cast.holding({"file": stored.uid, **credit}, class_name)))
    assert dom(response).xpath(f"//*[@class='media']/{viewer}")
    for words in (facts, "CC BY 4.0", "<Holder>", "A; B", stored.checksum):
        assert words in text_of(response)
    assert owner.get(dom(response).xpath("//a[@download]/@href")[0]).getvalue() == EXAMPLES[class_name]


def test_a_text_is_shown_as_text_and_a_long_one_is_cut(cast, owner):
    response = page_of(owner, cast, "Transcript", "<script>Grüße</script>".encode("cp1252"))
    assert (text_of(response, "//pre"), "Only the first" in text_of(response)) == (
        "<script>Grüße</script>",
        False,
    )
    response = page_of(owner, cast, "Transcript", ("a" + "é" * 60_000).encode())
    assert text_of(response, "//pre") == "a" + "é" * 51_199
    assert "Only the first 100.0 KB" in text_of(response)


def test_the_page_copes_while_a_copy_is_pending_or_has_failed(cast, owner):
    where = record_url(cast, cast.holding(cast.upload(samples.pages("TIFF", 2)).uid))
    assert "being prepared" in text_of(owner.get(where))
    draw_previews()
    source = json.loads(dom(owner.get(where)).xpath("//@data-source")[0])
    assert owner.get(source["url"])["Content-Type"] == "image/jpeg"
    assert "Only the first page" in text_of(owner.get(where))
    StoredFile.objects.update(preview="failed")
    assert "cannot be shown" in text_of(owner.get(where))


def test_a_withheld_files_address_is_not_on_the_page(cast, as_user):
    for name in (IIIF, cast.upload().uid):
        resource = cast.holding(name, "Plate", state="published")
        assert name in as_user("reader").get(record_url(cast, resource)).text
        assert name not in as_user("outsider").get(record_url(cast, resource)).text
        assert media_of(cast.outsider, read_record(cast.outsider, resource)) is None


def test_the_media_of_many_records_take_one_query(cast, django_assert_num_queries):
    names = [
        cast.upload(samples.SVG).uid,
        cast.upload().uid,
        IIIF,
        "https://example.org/iiif/p2/info.json?k=1",
    ]
    records = read_records(cast.owner, [cast.holding(name) for name in names])
    with django_assert_num_queries(1):
        vector, pending, picture, service = media_of_records(cast.owner, records).values()
    assert vector.thumbnail_url == vector.url == vector.source["url"]
    assert (pending.thumbnail_url, pending.pending, pending.width) == ("", True, 60)
    assert picture.thumbnail_url == "https://example.org/iiif/p1/full/!480,480/0/default.jpg"
    assert service.thumbnail_url == "https://example.org/iiif/p2/full/!480,480/0/default.jpg?k=1"
    assert (picture.source["url"], service.source) == (IIIF, names[3])
