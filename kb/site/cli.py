"""The `claimbook` command: Django's commands, on a prepared site, with one-line errors."""

import difflib
import gc
import os
import signal
import sys
from typing import NoReturn

import django
from django.core.exceptions import ImproperlyConfigured, ValidationError
from django.core.management import CommandError, get_commands, load_command_class

from accounts.errors import AccountError
from kb import __version__
from kb.errors import Refusal
from kb.site.preparation import close_database, prepare_database
from kb.storage.outages import is_outage
from kb.values import BadValue

_OWN_APPS = ("kb", "accounts")
# These look at the code or the schema, so migrating first would defeat them.
_UNPREPARED = {
    "check",
    "compilemessages",
    "makemessages",
    "makemigrations",
    "migrate",
    "showmigrations",
    "spectacular",
    "sqlmigrate",
}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "kb.site.settings")
    # Imports and inference make millions of short-lived tuples, and hardly any cycles.
    gc.set_threshold(50_000)
    arguments = sys.argv[1:]
    try:
        _dispatch(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader has all it wants (`| head`). Python must not flush to it again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(128 + signal.SIGPIPE)
    except KeyboardInterrupt:
        _fail("Interrupted.", status=128 + signal.SIGINT)
    except Exception as error:
        if "--traceback" in arguments:
            raise
        _fail(_explain(error), status=error.returncode if isinstance(error, CommandError) else 1)


def _dispatch(arguments: list[str]) -> None:
    name, *rest = arguments or ["help"]
    if name in ("version", "--version"):
        print(__version__)
        return
    django.setup()
    if name not in ("help", "--help", "-h"):
        _run(name, rest)
    elif rest:
        _run(rest[0], ["--help"])
    else:
        print(_overview())


def _run(name: str, arguments: list[str]) -> None:
    commands = get_commands()
    if name not in commands:
        close = difflib.get_close_matches(name, commands, n=1)
        hint = f"Did you mean {close[0]}?" if close else "`claimbook help` lists them."
        raise CommandError(f"There is no command {name!r}. {hint}", returncode=2)
    command = load_command_class(commands[name], name)
    gc.freeze()  # The code stays loaded, and looking for garbage in it slows every exit.
    try:
        options = vars(command.create_parser("claimbook", name).parse_args(arguments))
    except CommandError as error:
        fault = str(error).removeprefix("Error: ")
        raise CommandError(
            f"claimbook {name}: {fault}. See `claimbook help {name}`.", returncode=2
        ) from None
    if commands[name] in _OWN_APPS:
        # The checks are for developers, and would load every page's code on each run.
        options["skip_checks"] = True
    try:
        if name not in _UNPREPARED:
            prepare_database()
        command.execute(*options.pop("args", ()), **options)
    finally:
        close_database()


def _overview() -> str:
    lines = ["Usage: claimbook COMMAND [options]", ""]
    for name, app in sorted(get_commands().items()):
        if app in _OWN_APPS:
            summary = str(load_command_class(app, name).help).partition(". ")[0].rstrip(".")
            lines.append(f"  {name:<10}{summary}")
    lines += ["", "`claimbook help COMMAND` explains one. Django's own commands work too."]
    return "\n".join(lines)


def _explain(error: Exception) -> str:
    match error:
        case Refusal() | AccountError() | BadValue() | CommandError() | ImproperlyConfigured():
            return str(error)
        case ValidationError():
            return " ".join(error.messages)
        case _ if is_outage(error):
            return f"The database failed: {_one_line(error)}"
        case OSError(strerror=str(reason), filename=filename):
            return f"{filename}: {reason}." if filename else f"{reason}."
    return (
        f"Unexpected {type(error).__name__}: {_one_line(error)}. "
        "Run the command again with --traceback, and report what it prints."
    )


def _one_line(error: Exception) -> str:
    return " ".join(str(error).split())


def _fail(message: str, *, status: int) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(status)
