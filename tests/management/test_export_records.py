"""`sweet export` with records."""

import zipfile

import pytest
from django.core.management import CommandError, call_command

from sweet.exchange.exporting import batches


def test_flags_narrow_what_is_printed(cast, capsys):
    cast.letter("Open letter", state="published")
    cast.letter("Draft letter")
    cast.person("Ada", state="published")
    call_command(
        "export", "0a01", "--format=ntriples", "--profile=plain", "--class=letters:Letter", "--public"
    )
    printed = capsys.readouterr().out
    assert [each in printed for each in ("Open letter", "Draft letter", "Ada", "valueHas")] == [True] + [
        False
    ] * 3


def test_a_name_that_ends_in_zip_gives_a_zip(cast, tmp_path):
    call_command("export", "0A01", "--format=dsp-xml", "-o", tmp_path / "all.zip")
    assert zipfile.ZipFile(tmp_path / "all.zip").namelist() == ["data.xml"]


@pytest.mark.parametrize(
    ("flags", "said", "status"),
    [
        (["--format=turtle", "--class=letters:Leter"], 'Did you mean "letters:Letter"', 1),
        (["--format=csv", "--history"], "Only RDF", 1),
        (["--format=owl", "--public"], "--public cannot be used", 2),
    ],
)
def test_refusals(cast, flags, said, status):
    with pytest.raises(CommandError, match=said) as refusal:
        call_command("export", "0A01", *flags)
    assert refusal.value.returncode == status


def test_a_failed_export_leaves_the_earlier_file(cast, tmp_path, monkeypatch):
    def fail(*_arguments):
        raise OSError(28, "No space left on device")

    cast.letter()
    (tmp_path / "data.xml").write_text("earlier")
    monkeypatch.setattr(batches, "read_records", fail)
    with pytest.raises(CommandError, match="The disk is full"):
        call_command("export", "0A01", "--format=dsp-xml", "-o", tmp_path / "data.xml")
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("data.xml", "earlier")]


@pytest.mark.parametrize("name", ["Person", "person", "letters:Person"])
def test_a_class_is_named_as_for_an_import(cast, capsys, name):
    cast.letter("Open letter")
    cast.person("Ada")
    call_command("export", "0A01", "--format=csv", f"--class={name}")
    printed = capsys.readouterr().out
    assert ("Ada" in printed, "Open letter" in printed) == (True, False)
