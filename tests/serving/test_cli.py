"""The `sweet` command, and what all of its commands share."""

import re
import stat
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from django.core.management import call_command

from tests.servers import free_port

pytestmark = pytest.mark.slow

ADD_USER = ("add-user", "anna", "--token")


def test_help_and_version_make_no_data_folder(site):
    overview = site.run().stdout
    assert re.search(r"^  add-user +\w", overview, re.MULTILINE)
    assert re.search(r"^  serve +Run the web server", overview, re.MULTILINE)
    assert "makemigrations" not in overview
    assert site.run("--help").stdout == overview
    assert site.run("help", "add-user").stdout.startswith("usage: sweet add-user")

    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    assert site.run("--version").stdout == f"sweet {project['version']}\n"
    assert not site.data_dir.exists()


def test_an_unknown_command_is_wrong_usage(site):
    result = site.run("sevre", check=False)
    assert (result.returncode, result.stderr) == (2, 'There is no command "sevre". Did you mean "serve"?\n')
    assert not site.data_dir.exists()


def test_commands_that_start_together_migrate_an_empty_folder_once(site):
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda name: site.run("add-user", name, "--token"), ["anna", "ben", "cleo"]))
    site.run("migrate", "--check")
    count = "from sweet.accounts.models import User; print(User.objects.count())"
    assert site.run("shell", "--verbosity=0", "--command", count).stdout == "3\n"
    assert stat.S_IMODE(site.data_dir.stat().st_mode) == 0o700


@pytest.mark.parametrize(
    ("variable", "value", "message"),
    [
        ("DATABASE_URL", "postgres://sweet:hush@127.0.0.1:{port}/lab", "Cannot use the database lab:"),
        ("DATABASE_URL", "sweet:hush@localhost", "DATABASE_URL must look like"),
        ("CELERY_BROKER_URL", "localhost:6379", "CELERY_BROKER_URL must look like"),
        ("SWEET_BASE_URL", "data.example.org", 'SWEET_BASE_URL is "data.example.org".'),
        ("SWEET_SPARQL_QUERY_URL", "http://127.0.0.1:{port}/query", "Set both"),
        ("SWEET_DATA_DIR", "a-file", "Cannot write to the data folder"),
        ("SWEET_DATA_DIR", "a-file/data", "Cannot write to the data folder"),
    ],
)
def test_a_bad_setting_is_one_clear_line(site, variable, value, message):
    (site.folder / "a-file").touch()
    site.environment[variable] = value.format(port=free_port())
    result = site.run(*ADD_USER, check=False)
    assert result.returncode == 1
    assert result.stderr.startswith(message)
    assert len(result.stderr.splitlines()) == 1
    assert "hush" not in result.stderr


def test_a_damaged_database_is_named_and_left_alone(site):
    site.environment["DATABASE_URL"] = ""
    site.data_dir.mkdir()
    database = site.data_dir / "sweet.sqlite3"
    database.write_text("Not a database. " * 100)

    result = site.run(*ADD_USER, check=False)
    assert result.returncode == 1
    assert result.stderr.startswith(f"Cannot use the database {database.resolve()}: file is not a database.")
    assert database.read_text() == "Not a database. " * 100


@pytest.mark.django_db
def test_djangos_checks_pass_and_no_migration_is_missing(capsys):
    call_command("check", fail_level="WARNING")
    call_command("makemigrations", check=True, dry_run=True)
    assert "No changes detected" in capsys.readouterr().out
