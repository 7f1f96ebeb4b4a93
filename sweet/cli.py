"""The `sweet` command: Django's management commands, with hyphens in their names."""

import os
import signal
import sys
from collections.abc import Callable
from difflib import get_close_matches
from importlib.metadata import version

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands, load_command_class
from django.utils.translation import gettext as _

from sweet import datadir

OWN_PACKAGES = ("sweet", "workflow", "ontology")


def main() -> None:
    _start(_run)


def create_ontology() -> None:
    """The `knora-create-ontology` command."""
    _start(_run_create_ontology)


def _start(run: Callable[[list[str]], None]) -> None:
    # Not a default: the variable may be left over from work on another Django project.
    os.environ["DJANGO_SETTINGS_MODULE"] = "sweet.settings"
    try:
        run(sys.argv[1:])
        sys.stdout.flush()
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(128 + signal.SIGPIPE)


def _run_create_ontology(arguments: list[str]) -> None:
    django.setup()
    # It imports models, which need Django to be set up.
    from sweet.management.create_ontology import run

    if status := run(arguments):
        sys.exit(status)


def _run(arguments: list[str]) -> None:
    if arguments in (["--version"], ["version"]):
        sys.stdout.write(f"sweet {version('sweet')}\n")
        return
    django.setup()
    match arguments:
        case [] | ["help" | "--help" | "-h"]:
            sys.stdout.write(_overview())
        case ["help", "--commands"]:
            sys.stdout.writelines(f"{_hyphenated(name)}\n" for name in sorted(get_commands()))
        case ["help", name, *_others]:
            _execute(name, ["--help"])
        case [name, *rest]:
            _execute(name, rest)


def _execute(typed: str, arguments: list[str]) -> None:
    name = typed.replace("-", "_")
    if name not in get_commands():
        sys.stderr.write(_unknown(typed))
        sys.exit(2)
    if not _is_own(name) and not {"--help", "-h"} & set(arguments):
        datadir.prepare(settings.DATA_DIR)
    execute_from_command_line(["sweet", name, *arguments])


def _is_own(name: str) -> bool:
    return get_commands()[name].partition(".")[0] in OWN_PACKAGES


def _hyphenated(name: str) -> str:
    return name.replace("_", "-")


def _overview() -> str:
    commands = {
        _hyphenated(name): load_command_class(app, name)
        for name, app in sorted(get_commands().items())
        if _is_own(name)
    }
    width = max(map(len, commands), default=0)
    summaries = {name: str(command.help).partition("\n")[0] for name, command in commands.items()}
    lines = [
        _("Usage: sweet COMMAND [OPTIONS]"),
        "",
        *(f"  {name:{width}}  {summary}" for name, summary in summaries.items()),
        "",
        _("`sweet COMMAND --help` explains a command, and `sweet --version` prints the version."),
        _("Django's commands work too; `sweet help --commands` lists them."),
    ]
    return "\n".join(lines) + "\n"


def _unknown(typed: str) -> str:
    nearest = get_close_matches(typed, [_hyphenated(name) for name in get_commands()], n=1)
    advice = (
        _('Did you mean "{name}"?').format(name=nearest[0])
        if nearest
        else _("`sweet --help` lists the commands.")
    )
    return _('There is no command "{name}".').format(name=typed) + f" {advice}\n"
