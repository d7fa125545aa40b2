"""The entry point for every command, from manage.py and from the installed `tiesheet`."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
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


def main() -> None:
    # When installed, `apps` and `config` are inside the tiesheet package, so they cannot clash with other packages.
    if str(ROOT) not in sys.path:
        sys.path.insert(0, str(ROOT))
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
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
    import django
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line, get_commands
    from django.db import DatabaseError

    try:
        django.setup()
        if command in get_commands() and command not in UNMIGRATED and not asks_for_help:
            from apps.operations.prepare import prepare

            prepare()
        execute_from_command_line()
    except ImproperlyConfigured as error:
        _exit_with_error(str(error))
    except DatabaseError as error:
        if "--traceback" in sys.argv:
            raise
        _exit_with_error(f"The database cannot be used: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


def _exit_with_error(reason: str) -> None:
    print(reason, file=sys.stderr)
    sys.exit(2)


if __name__ == "__main__":
    main()
