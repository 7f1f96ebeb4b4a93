"""Media files beside the data file or in its zip."""

import io
import zipfile

import pytest
from django.core.files.storage import default_storage

from sweet.exchange.importing import limits
from sweet.resources.files.uploads import UploadError
from sweet.resources.models import StoredFile
from tests import samples
from tests.collection import BY, Collection
from tests.exchange.importing.files import content, counts, document, errors, record, row, values, warnings

PICTURE = samples.picture()


@pytest.fixture
def cast(db):
    return Collection()


def photo(path, name="p", credit=""):
    return record("Photo", name, f"<bitstream {credit}>\n  {path}\n</bitstream>")


def zipped(entries):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in entries.items():
            archive.writestr(name, data)
    return packed.getvalue()


def test_a_file_is_stored_once_with_its_credit(cast, bring, tmp_path):
    (tmp_path / "scans").mkdir()
    (tmp_path / "scans/a b.png").write_bytes(PICTURE)
    lines = (
        '<authorship id="us"><author> The studio </author></authorship>',
        photo(r"scans\a b.png", credit=f'license="{BY}" copyright-holder="The archive" authorship-id="us"'),
    )
    assert (bring(cast.owner, *lines, dry_run=True).errors, StoredFile.objects.count()) == (0, 0)
    bring(cast.owner, *lines)
    assert counts(bring(cast.owner, *lines)) == (0, 0, 1)
    stored, (value,) = StoredFile.objects.get(), content(cast.owner, "P").values
    assert (stored.name, stored.attached, list(stored.resources.all())) == ("a b.png", True, [row("P")])
    assert default_storage.open(stored.storage_name()).read() == PICTURE
    assert [value.data[key] for key in ("internal_filename", "width", "license", "authorship")] == [
        *(stored.uid, 60, BY),
        ["The studio"],
    ]


def test_a_missing_file_makes_an_incomplete_draft_that_a_second_run_completes(cast, bring, tmp_path):
    job = bring(cast.owner, photo("a.png"), skip_invalid=True)
    assert (errors(job), row("P").incomplete) == (['line 2: "Image": The file "a.png" is missing.'], True)
    (tmp_path / "a.png").write_bytes(PICTURE)
    assert (counts(bring(cast.owner, photo("a.png"))), row("P").incomplete) == ((0, 1, 0), False)
    (tmp_path / "a.png").unlink()
    assert counts(bring(cast.owner, photo("a.png"), skip_invalid=True)) == (0, 0, 1)


def test_a_file_of_the_wrong_kind_is_found_by_a_dry_run(cast, bring, tmp_path):
    (tmp_path / "a.png").write_bytes(samples.sound())
    assert '"a.png"' in errors(bring(cast.owner, photo("a.png"), dry_run=True))[0]


def test_a_licence_that_is_not_enabled_does_not_cost_the_file(cast, bring, tmp_path):
    (tmp_path / "a.png").write_bytes(PICTURE)
    job = bring(cast.owner, photo("a.png", credit='license="http://example.org/mine"'), skip_invalid=True)
    assert (job.errors, row("P").incomplete) == (1, False)
    assert "http://example.org/mine" in values(cast.owner, "P", strays=True)["hasStillImageFileValue"][0]


def test_iiif_addresses_placeholders_and_segments(cast, bring, tmp_path):
    (tmp_path / "a.wav").write_bytes(samples.sound())
    address = "https://example.org/iiif/1/full/max/0/default.jpg"
    job = bring(
        cast.owner,
        record("Photo", "i", f"<iiif-uri> {address} </iiif-uri>"),
        record("Photo", "p", '<bitstream><placeholder-file type="StillImageRepresentation"/></bitstream>'),
        '<audio-segment id="s" label="S"><isSegmentOf>t</isSegmentOf>'
        '<hasSegmentBounds segment_start="0.5" segment_end="1"/>'
        "<hasKeyword>bell</hasKeyword></audio-segment>",
        record("Tape", "t", "<bitstream>a.wav</bitstream>"),
    )
    assert (errors(job), len(warnings(job)), row("P").incomplete) == ([], 1, True)
    assert values(cast.owner, "I") == {"hasStillImageFileValue": [address]}
    assert values(cast.owner, "S") == {
        "isAudioSegmentOf": ["T"],
        "hasSegmentBounds": ["0.5 - 1"],
        "hasKeyword": ["bell"],
    }


def test_no_path_leaves_the_folder(cast, bring, tmp_path):
    (tmp_path / "outside.png").write_bytes(PICTURE)
    bring.folder = tmp_path / "inside"
    bring.folder.mkdir()
    (bring.folder / "link.png").symlink_to(tmp_path / "outside.png")
    paths = "../outside.png", r"a\..\..\outside.png", tmp_path / "outside.png", "link.png", "C:/outside.png"
    job = bring(cast.owner, *(photo(path, f"p{n}") for n, path in enumerate(paths)), skip_invalid=True)
    assert ["leads out of" in each for each in errors(job)] == [True] * 5
    assert not StoredFile.objects.exists()


def test_a_zip_holds_the_data_file_and_its_media(cast, bring, tmp_path):
    (tmp_path / "beside.png").write_bytes(PICTURE)
    data = document(photo("scans/é.png"), photo("beside.png", "q"))
    entries = {
        "set/data.xml": data,
        "set/scans/e\u0301.png": PICTURE,
        "set/texts/a.xml": "<a/>",
        "set/README.txt": "Hi",
    }
    job = bring.file(cast.owner, zipped(entries | {"__MACOSX/._data.xml": "x"}), "all.zip", skip_invalid=True)
    assert (job.errors, row("P").incomplete, row("Q").incomplete) == (1, False, True)


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ({"a.png": "x"}, "holds no data file"),
        ({"a.xml": "x", "b.xml": "x"}, "several data files: a.xml, b.xml"),
        ({"a.xml": "x", "b.bin": bytes(2**21)}, "more than 200 times its size"),
        ({"a.xml": "x", **{str(n): "" for n in range(5)}}, "at most 5 files"),
    ],
)
def test_a_zip_that_is_unclear_or_past_a_limit_is_refused_at_once(
    cast, bring, monkeypatch, entries, expected
):
    monkeypatch.setattr(limits, "FREE_EXPANSION", 2**20)
    monkeypatch.setattr(limits, "MAX_ZIP_ENTRIES", 5)
    with pytest.raises(UploadError, match=expected):
        bring.file(cast.owner, zipped(entries), "all.zip")


@pytest.mark.parametrize("packed", [False, True])
def test_letter_case_in_a_path_counts_only_where_it_tells_files_apart(cast, bring, tmp_path, packed):
    files = dict.fromkeys(("Scans/Front.png", "Scans/back.png", "Scans/Back.png"), PICTURE)
    data = document(photo("scans/FRONT.PNG"), photo("Scans/BACK.png", "q"), photo("Scans/Back.png", "r"))
    if packed:
        job = bring.file(cast.owner, zipped(files | {"data.xml": data}), "all.zip", skip_invalid=True)
    else:
        (tmp_path / "Scans").mkdir()
        for name in files:
            (tmp_path / name).write_bytes(PICTURE)
        if (tmp_path / "scans").exists():
            pytest.skip("This file system ignores letter case itself.")
        job = bring.file(cast.owner, data, skip_invalid=True)
    assert errors(job) == ['line 5: "Image": The file "Scans/BACK.png" is missing.']
    assert [row(label).incomplete for label in "PQR"] == [False, True, False]
