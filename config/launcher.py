"""The entry point for every command, from manage.py and from the installed `tiesheet`."""

import gc
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COMMANDS = {
    "serve": "Serve the app on this computer",
    "calc": "Check calc files",
    "design": "Choose the sections and connections that calc files leave open",
    "forces": "Read a table of member forces",
    "schedule": "Design a whole truss from a table of member forces",
    "resetpassword": "Reset a person's password",
    "backup": "Write all stored data to one file",
    "restore": "Replace all stored data with a backup",
    "web": "Serve the app to a firm, in several processes",
    "worker": "Do the background work for `web`",
}
# The database is not migrated before these commands. `serve` and `web` migrate it after opening their port.
UNMIGRATED = {
    "serve",
    "web",
    "backup",
    "dbshell",
    "help",
    "makemigrations",
    "migrate",
    "showmigrations",
    "sqlmigrate",
}
# These commands work on files, so they start without loading the web app or opening the database. Each has its app.
FILE_COMMANDS = {"calc": "apps.submittals", "design": "apps.designer", "forces": "apps.schedules"}
# Python's default is 700 new objects. Imports and sheets make many thousands, and leave few for the collector to free.
COLLECTION_THRESHOLD = 50_000


def main() -> None:
    # When installed, `apps` and `config` are inside the tiesheet package, so they cannot clash with other packages.
    if str(ROOT) not in sys.path:
        sys.path.insert(0, str(ROOT))
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    gc.set_threshold(COLLECTION_THRESHOLD)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Windows gives a redirected output an encoding that has no Greek letters.
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")

    from apps.engine import VERSION

    match sys.argv[1:]:
        case [] | ["-h" | "--help" | "help"]:
            print(_usage(Path(sys.argv[0]).name))
        case ["--version" | "version"]:
            print(f"Tiesheet {VERSION}")
        case [command, *words]:
            with _leaving_no_new_data_folder() if command == "backup" else nullcontext():
                _run(command, asks_for_help=bool({"-h", "--help"} & set(words)))


@contextmanager
def _leaving_no_new_data_folder() -> Iterator[None]:
    """Loading the settings creates the data folder. Remove it again if nothing was stored in it."""
    from config.environment import data_folder

    folder = data_folder(ROOT)
    missing = [path for path in (folder, *folder.parents) if not os.path.exists(path)]  # noqa: PTH110  # Never raises.
    try:
        yield
    finally:
        with suppress(OSError):
            for path in missing:
                path.rmdir()


def _usage(program: str) -> str:
    rows = "\n".join(f"  {name:<16}{purpose}" for name, purpose in COMMANDS.items())
    return f"Usage: {program} COMMAND ...\n\n{rows}\n\n`{program} COMMAND --help` describes a command."


def _run(command: str, *, asks_for_help: bool) -> None:
    from django.core.exceptions import ImproperlyConfigured
    from django.db import DatabaseError

    try:
        if command in FILE_COMMANDS:
            _run_on_files(command)
        else:
            _run_in_app(command, asks_for_help=asks_for_help)
    except ImproperlyConfigured as error:
        _exit_with_error(str(error))
    except DatabaseError as error:
        if "--traceback" in sys.argv:
            raise
        _exit_with_error(f"The database cannot be used: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


def _run_in_app(command: str, *, asks_for_help: bool) -> None:
    import django
    from django.core.management import execute_from_command_line, get_commands

    django.setup()
    if command in get_commands() and command not in UNMIGRATED and not asks_for_help:
        _open_database()
    execute_from_command_line()


def _run_on_files(command: str) -> None:
    from django.conf import settings
    from django.core.management import load_command_class

    from apps.catalogues.index import own_sections_wanted

    settings.DATABASES  # noqa: B018  # Loads the settings, so that a bad one is reported whatever the files need.
    own_sections_wanted.connect(lambda **_: _open_database(), weak=False)
    try:
        load_command_class(FILE_COMMANDS[command], command).run_from_argv(sys.argv)
    finally:
        gc.freeze()  # The process is about to end, and Python would first search all its objects for garbage.


@cache
def _open_database() -> None:
    import django
    from django.apps import apps

    if not apps.ready:
        django.setup()
    from apps.operations.prepare import prepare

    prepare()


def _exit_with_error(reason: str) -> None:
    print(reason, file=sys.stderr)
    sys.exit(2)


if __name__ == "__main__":
    main()
