"""What a file is taken for, and which files are refused."""

import bz2
import errno
import gzip
import hashlib
import io
import lzma
import random

import pytest
from django.core.files.storage import default_storage

from sweet.resources.files.texts import decoded
from sweet.resources.files.uploads import TooLargeError, UploadError, clean_name, receive
from sweet.resources.models import StoredFile
from tests import corpus, samples
from tests.collection import draw_previews
from workflow.rules import NotAllowedError

PICTURE = {"width": 60, "height": 40}
TURNED = {"width": 40, "height": 60}
WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
FILES = {
    "jpeg": (samples.picture("JPEG"), "image/jpeg", PICTURE),
    "turned jpeg": (samples.picture("JPEG", orientation=6), "image/jpeg", TURNED),
    "png": (samples.picture(), "image/png", PICTURE),
    "turned tiff": (samples.picture("TIFF", orientation=8), "image/tiff", TURNED),
    "big tiff": (samples.picture("TIFF", big_tiff=True), "image/tiff", PICTURE),
    "tiff pages": (samples.pages("TIFF", 3), "image/tiff", {**PICTURE, "page_count": 3}),
    "jp2": (samples.picture("JPEG2000"), "image/jp2", PICTURE),
    "j2k": (samples.picture("JPEG2000", no_jp2=True), "image/jp2", PICTURE),
    "gif": (samples.picture("GIF"), "image/gif", PICTURE),
    "webp": (samples.picture("WEBP"), "image/webp", PICTURE),
    "svg": (b"<?xml version='1.0'?><!-- <a> -->" + samples.SVG, "image/svg+xml", {"width": 30, "height": 20}),
    "mp4": (samples.mp4(), "video/mp4", {"width": 640, "height": 360, "duration": "2.5"}),
    "upright mp4": (samples.mp4(turned=True), "video/mp4", {"width": 360, "height": 640, "duration": "2.5"}),
    "m4a": (samples.mp4(b"soun"), "audio/mp4", {"duration": "2.5"}),
    "wav": (samples.sound(1.5), "audio/wav", {"duration": "1.5"}),
    "mp3": (samples.mp3(100), "audio/mpeg", {"duration": "3.6"}),
    "pdf": (samples.pages("PDF", 3), "application/pdf", {"page_count": 3}),
    "docx": (samples.zipped({"[Content_Types].xml": "", "word/document.xml": ""}), WORD, {}),
    "epub": (samples.zipped({"mimetype": "application/epub+zip"}), "application/epub+zip", {}),
    "zip that claims more": (samples.zipped({"mimetype": "image/svg+xml"}), "application/zip", {}),
    "tar": (samples.tarred(), "application/x-tar", {}),
    "gz": (gzip.compress(b"A"), "application/gzip", {}),
    "bz2": (bz2.compress(b"A"), "application/x-bzip2", {}),
    "xz": (lzma.compress(b"A"), "application/x-xz", {}),
    "text like a signature": (b"GIF89a is a format.", "text/plain", {}),
    "utf-16": ("Grüße".encode("utf-16"), "text/plain", {}),
    "html": (b"<!DOCTYPE html><title>A</title>", "text/html", {}),
    "xml": (b"<TEI><svg/></TEI>", "application/xml", {}),
    "obj": (samples.OBJ, "model/obj", {}),
    "ply": (samples.PLY, "model/x-ply", {}),
    "gltf": (samples.GLTF, "model/gltf+json", {}),
    "glb": (samples.GLB, "model/gltf-binary", {}),
    "stl": (samples.STL, "model/stl", {}),
    "text stl": (b"solid a\n facet normal 0 0 1\n", "model/stl", {}),
}
LARGE = (2500, 2000)


def refusal(cast, content, name="scan.jpg", medium="", **more):
    with pytest.raises(UploadError) as caught:
        receive(cast.owner, io.BytesIO(content), name, medium, **more)
    return caught.value.message


@pytest.mark.parametrize("name", FILES)
def test_a_file_is_told_by_its_content(cast, name):
    content, mime_type, measures = FILES[name]
    stored = cast.upload(content, "misnamed.exe")
    found = {key: getattr(stored, key) for key in ("width", "height", "page_count", "duration")}
    assert (stored.mime_type, {key: fact for key, fact in found.items() if fact}) == (mime_type, measures)
    assert (stored.size, stored.checksum) == (len(content), hashlib.sha256(content).hexdigest())
    with default_storage.open(stored.storage_name()) as file:
        assert file.read() == content


@pytest.mark.parametrize(
    ("content", "medium", "words"),
    [
        (samples.pages("PDF", 1), "StillImage", "is a document (PDF). This field takes an image: JPEG, PNG"),
        (b"<html><script></script>", "StillImage", "is a text file (HTML)"),
        (samples.mp4(b"soun"), "MovingImage", "is a sound recording (M4A). This field takes a video: MP4."),
        (samples.PROGRAM, "Archive", "not accepted: ELF executable. This field takes an archive"),
        (bytes(range(7, 250)) * 3, "Text", "in a format that is not"),
        (b"", "", "is empty"),
        (samples.bomb(50_000), "", "50,000 × 50,000 pixels. An image can have at most 500 million."),
        (b'<svg xmlns="http://www.w3.org/2000/svg"><g></svg>', "StillImage", "damaged"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_refusal_says_what_the_file_is(cast, settings, content, medium, words):
    assert words in refusal(cast, content, medium=medium)
    assert not StoredFile.objects.exists()
    assert not list((settings.DATA_DIR / "tmp").iterdir())


@pytest.mark.parametrize("size", [(60, 40), LARGE])
@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF", "JPEG2000", "WEBP"])
def test_a_truncated_image_is_refused(cast, kind, size):
    whole = samples.picture(kind, size)
    assert "incomplete" in refusal(cast, whole[: len(whole) * 9 // 10])


@pytest.mark.parametrize("name", ["mp4", "wav", "pdf", "docx", "glb"])
def test_other_truncated_files_are_refused(cast, name):
    whole = FILES[name][0]
    assert "incomplete" in refusal(cast, whole[: len(whole) // 2])


@pytest.mark.filterwarnings("ignore")
def test_any_damage_is_taken_or_refused(cast):
    chance, outcomes = random.Random(1), set()
    for content, _mime_type, _measures in [*FILES.values()] * 6:
        damaged = bytearray(content)
        for _count in range(3):
            damaged[chance.randrange(min(len(damaged), 200))] = chance.choice([0, 127, 255])
        try:
            outcomes.add(type(cast.upload(bytes(damaged))))
        except UploadError as error:
            outcomes.add(type(error))
    assert outcomes == {StoredFile, UploadError}


def test_an_svg_makes_the_server_read_nothing(cast, tmp_path):
    (tmp_path / "broken.xml").write_text("<unclosed>")
    entity = f'<!DOCTYPE svg [<!ENTITY x SYSTEM "{(tmp_path / "broken.xml").as_uri()}">]>'
    assert cast.upload(f'{entity}<svg width="1in" height="2">&x;</svg>'.encode()).width == 96


def test_the_size_is_limited_whatever_was_announced(cast, settings):
    settings.MAX_UPLOAD_BYTES = 1024
    assert cast.upload(b"a" * 1024).size == 1024
    assert "at most 1.0\xa0KB" in refusal(cast, b"a" * 1025)
    with pytest.raises(TooLargeError):
        receive(cast.owner, None, "never-read.txt", size=1025)


def test_an_upload_that_breaks_off_is_not_kept(cast):
    assert "broke off" in refusal(cast, b"Half a text", size=22)


def test_a_full_disk_is_a_refusal(cast, monkeypatch):
    def fail(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("os.fsync", fail)
    assert "no room" in refusal(cast, b"A text")


@pytest.mark.parametrize("user", ["reader", "outsider"])
def test_only_editors_upload(cast, user):
    with pytest.raises(NotAllowedError):
        cast.upload(user=user)


@pytest.mark.parametrize(
    ("given", "name"),
    [
        ("../../etc/a b.png", "a b.png"),
        ("C:\\Scans\\e\u0301.tif", "é.tif"),
        ("a\r\nb\0\ud800\u202egnp.exe", "abgnp.exe"),
        ("..", "file"),
        ("x" * 300 + ".png", "x" * 234 + "…" + "x" * 16 + ".png"),
    ],
    ids=range(5),
)
def test_a_name_is_made_harmless(given, name):
    assert clean_name(given) == name


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Grüße aus Zürich, 5 €", "cp1252"),
        ("Déjà vu à Genève, où l’été fut très chaud.\n" * 50, "cp1252"),
        ("Dziękuję za list, który przyszedł wczoraj.", "cp1250"),
        ("Děkuji za dopis, který přišel včera večer.", "cp1250"),
        ("Müller, Núñez, Søren and Éloïse", "cp1252"),
        ("Вчера мы получили ваше письмо и были очень рады новостям из дома.\n" * 5, "cp1251"),
        ("昨日、お手紙を受け取りました。皆様がお元気とのこと、何よりです。\n" * 5, "shift_jis"),
        ('<?xml version="1.0" encoding="ISO-8859-2"?><a>Łódź</a>', "iso8859-2"),
        *(("Grüße 😀", name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-32")),
        ("Grüße", "utf-16-le"),
    ],
    ids=lambda value: value[:9].encode("ascii", "ignore").decode(),
)
def test_a_texts_encoding_is_found(text, encoding):
    assert decoded(text.encode(encoding)) == text


def test_a_text_may_be_cut_within_a_character():
    assert decoded("aé".encode()[:-1]) == "a"


ENDINGS = {
    "StillImage": "jpg jpeg png tif tiff jp2 svg",
    "MovingImage": "mp4",
    "Audio": "mp3 wav",
    "Document": "pdf doc docx xls xlsx pptx epub",
    "Text": "txt csv json xml xsd odd rng",
    "Archive": "zip tar gz gzip tgz z 7z",
}


@pytest.mark.corpus
def test_every_media_file_of_the_corpus(cast):
    media = {f".{ending}": medium for medium, endings in ENDINGS.items() for ending in endings.split()}
    for path in (path for path in corpus.files("data/*/**/*") if path.is_file()):
        medium = media[path.suffix.lower()]
        with path.open("rb") as file:
            stored = receive(cast.owner, file, path.name, medium)
        assert bool(stored.width) == (medium in ("StillImage", "MovingImage")), path
        assert bool(stored.duration) == (medium in ("Audio", "MovingImage")), path
        assert bool(stored.page_count) == (path.suffix == ".pdf"), path
    draw_previews()
    assert set(StoredFile.objects.values_list("preview", flat=True)) == {"none", "ready"}
