"""`sweet add-user`."""

import io
import os
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command

from sweet.accounts.models import ApiToken, User
from sweet.accounts.tokens import user_for_token
from sweet.management.commands import add_user as command
from tests.cast import PASSWORD
from workflow.access import access_for
from workflow.models import Membership, Role


@pytest.fixture
def add_user(cast, monkeypatch):
    def run(*arguments, stdin=b"", typed=None):
        stream, output = io.TextIOWrapper(io.BytesIO(stdin)), io.StringIO()
        monkeypatch.setattr(sys, "stdin", stream)
        if typed is not None:
            monkeypatch.setattr(stream, "isatty", lambda: True)
            monkeypatch.setattr(command, "getpass", lambda prompt: typed.pop(0))
        call_command("add_user", *arguments, stdout=output)
        return output.getvalue()

    return run


def user(name):
    return User.objects.get(username=name)


def test_a_new_account_with_everything(cast, add_user):
    flags = [
        "--password-stdin",
        "--role",
        "0a01:curator",
        "--role",
        "0A01:reader",
        "--email",
        "anna@example.org",
    ]
    output = add_user("anna", *flags, "--token", stdin=b"secret\n")
    anna = user_for_token(output.splitlines()[-1])
    assert (anna.username, anna.email, anna.is_superuser) == ("anna", "anna@example.org", False)
    assert anna.check_password("secret")
    assert access_for(anna, cast.project).role == Role.CURATOR
    assert "secret" not in output


@pytest.mark.parametrize(("stdin", "password"), [("1", "1"), (" a b \r\n", " a b "), ("\ufeffé\nmore", "é")])
def test_the_password_is_the_first_line_as_given(add_user, stdin, password):
    add_user("anna", "--password-stdin", stdin=stdin.encode())
    assert user("anna").check_password(password)


def test_without_a_password_an_account_can_only_use_tokens(add_user):
    assert "only use API tokens" in add_user("script")
    assert not user("script").has_usable_password()


def test_a_terminal_is_asked_twice(add_user):
    for typed in (["one", "two"], [""]):
        with pytest.raises(CommandError, match="Nothing was changed"):
            add_user("anna", typed=typed)
    add_user("anna", typed=["one", "one"])
    assert user("anna").check_password("one")


def test_an_existing_account_keeps_what_is_not_named(add_user):
    add_user("Reader", "--superuser", "--role", "0A01:editor", typed=[])
    token = add_user("reader", "--token").splitlines()[-1]
    reader = user_for_token(token)
    assert (reader.is_superuser, reader.email) == (True, "reader@example.org")
    assert (reader.check_password(PASSWORD), reader.memberships.get().role) == (True, Role.EDITOR)
    add_user("reader", "--password-stdin", stdin=b"new")
    assert user_for_token(token).check_password("new")


@pytest.mark.parametrize(
    ("arguments", "stdin", "says"),
    [
        (
            ["anna", "--role", "FFFF:editor", "--role", "0A01:editr"],
            b"x",
            ['no project "FFFF"', 'mean "editor"'],
        ),
        (["an na", "--email", "anna"], b"\n", ["user name", "not an e-mail address", "password is empty"]),
        (
            ["reader", "--role", "0A01:admin", "--email", "OWNER@example.org"],
            b"x",
            ["belongs to the user owner"],
        ),
        (["owner@example.org"], b"x", ["address of the user owner"]),
        (["x" * 151], b"x", ["150 characters"]),
        ([""], b"x", ["user name"]),
        (["\udcff", "--email", "\udcff@example.org"], b"x", ["user name", "e-mail"]),
        (["anna"], b"\xff", ["UTF-8"]),
        (["outsider"], b"x", ["deactivated"]),
    ],
)
def test_a_refusal_lists_every_fault_and_changes_nothing(add_user, arguments, stdin, says):
    User.objects.filter(username="outsider").update(is_active=False)

    def tables():
        return [list(table.objects.order_by("pk").values()) for table in (User, Membership, ApiToken)]

    before = tables()
    with pytest.raises(CommandError) as refusal:
        add_user(*arguments, "--password-stdin", "--superuser", "--token", stdin=stdin)
    assert [each for each in says if each not in str(refusal.value)] == []
    assert tables() == before


def test_exit_statuses_on_an_empty_data_folder(tmp_path):
    def run(*arguments):
        environment = {**os.environ, "SWEET_DATA_DIR": str(tmp_path / "data"), "DATABASE_URL": ""}
        program = [sys.executable, "-c", "from sweet.cli import main; main()", "add-user", *arguments]
        return subprocess.run(program, env=environment, input="", capture_output=True, text=True, check=False)

    done, refused, misused = (
        run("anna", "--token"),
        run("ben", "--role", "0A01:admin"),
        run("ben", "--role", "x"),
    )
    assert [each.returncode for each in (done, refused, misused)] == [0, 1, 2]
    assert len(done.stdout.splitlines()[-1]) == 40
    assert "load-project" in refused.stderr
    assert "Traceback" not in refused.stderr + misused.stderr
