"""`sweet import-data`."""

import io
import json

import pytest
from django.core.management import CommandError, call_command

from tests.exchange.importing.files import document, labels, letter, record, row


@pytest.fixture
def command(cast, tmp_path):
    def run(*arguments, lines=(), refused=False):
        (tmp_path / "data.xml").write_text(document(*lines))
        out, err = io.StringIO(), io.StringIO()
        given = ["0a01", *[str(tmp_path / "data.xml")] * bool(lines), *arguments]
        if refused:
            with pytest.raises(CommandError) as refusal:
                call_command("import_data", *given, stdout=out, stderr=err)
            err.write(str(refusal.value))
        else:
            call_command("import_data", *given, stdout=out, stderr=err)
        return json.loads(out.getvalue()) if "--json" in arguments else out.getvalue() + err.getvalue()

    return run


def test_the_counts_come_as_json_and_progress_goes_to_standard_error(command, capsys):
    result = command("--json", "--user", "curator", "--state", "published", lines=[letter("a", pages="501")])
    assert [result[name] for name in ("created", "updated", "unchanged", "values", "errors")] == [
        1,
        0,
        0,
        2,
        [],
    ]
    assert result["warnings"][0]["place"] == "line 2"
    assert (row("A").state.key, row("A").created_by.username, row("A").owner) == (
        "published",
        "curator",
        None,
    )
    assert "Storing the records" in capsys.readouterr().err


def test_a_refusal_lists_every_fault_and_leaves_nothing(command):
    lines = [letter("a", pages="x"), record("Letter", "b")]
    told = command(lines=lines, refused=True)
    assert 'error: line 2: "Pages"' in told
    assert 'error: line 3: "Title": A value is required.' in told
    assert "--skip-invalid" in told
    result = command("--json", "--dry-run", lines=lines, refused=True)
    assert (result["created"], len(result["errors"])) == (0, 2)
    assert command("--json", "--dry-run", "--skip-invalid", lines=lines)["created"] == 2
    assert (labels(), command("--list", "--json")) == ([], {"imports": []})


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["--user", "nobody"], "no user"),
        (["--user", "reader"], "does not allow"),
        (["--class", "Leter"], 'Did you mean "Letter"?'),
        (["--state", "done"], "There is no state"),
        (["--list"], "Give one of"),
    ],
)
def test_wrong_arguments_are_answered_in_json_too(command, arguments, expected):
    assert (
        expected in command("--json", *arguments, lines=[letter("a")], refused=True)["errors"][0]["message"]
    )


def test_imports_are_listed_and_undone(command):
    first = command("--json", lines=[letter("a")])["id"]
    assert "1 created" in command(lines=[letter("b")])
    assert [each["id"] for each in command("--list", "--json")["imports"]][1] == first
    assert "1 taken back" in command("--undo", "last")
    assert labels() == ["A"]
    assert command(f"--undo={first}", "--json")["taken_back"] == 1
    assert "nothing that could be taken back" in command(f"--undo={first}", refused=True)


def test_a_missing_file_is_refused(command, tmp_path):
    assert "No such file" in command(str(tmp_path / "other.xml"), refused=True)
