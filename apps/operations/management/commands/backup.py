import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import connection

from apps.operations.backups.archive import BackupError, Manifest, open_backup
from apps.operations.backups.backup import write_backup
from apps.operations.prepare import prepare


class Command(BaseCommand):
    help = "Write all stored data to one file. The app may be running."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="The file to write, such as tiesheet-backup.zip, or - for standard output.")
        parser.add_argument("--overwrite", action="store_true", help="Replace the file if it exists.")

    def handle(self, *args: Any, file: str, overwrite: bool, **options: Any) -> None:
        name = connection.settings_dict["NAME"]
        try:
            with _existing_or_temporary_database():
                manifest = _write_to_output(name) if file == "-" else _write_atomically(Path(file), overwrite, name)
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.", returncode=2) from None
        (self.stderr if file == "-" else self.stdout).write(f"Backed up {manifest.summary()}.")
        if not manifest.has_accounts:
            self.stderr.write(f"Nobody has an account in {name}. Check that this is the right database.")


@contextmanager
def _existing_or_temporary_database() -> Iterator[None]:
    """If the SQLite file is missing, use a temporary one, so that none is created in a mistyped folder."""
    name = connection.settings_dict["NAME"]
    with ExitStack() as stack:
        if connection.vendor == "sqlite" and not connection.connection and not Path(name).exists():
            folder = stack.enter_context(tempfile.TemporaryDirectory())
            connection.settings_dict["NAME"] = str(Path(folder) / "empty.sqlite3")
            stack.callback(connection.settings_dict.update, NAME=name)
            stack.callback(connection.close)
        # Prepare only a new database. An existing one is not migrated, so it can be backed up before an upgrade.
        if "auth_user" not in connection.introspection.table_names():
            prepare()
        yield


def _empty_backup_error(database: str, outcome: str) -> CommandError:
    return CommandError(
        f"Nobody has an account in {database}, so the backup would be empty. "
        f"{outcome} Check TIESHEET_DATA and DATABASE_URL.",
        returncode=2,
    )


def _write_to_output(database: str) -> Manifest:
    """An empty backup gives an error status, because a script may be about to replace a good backup with it."""
    if not User.objects.exists():
        raise _empty_backup_error(database, "Nothing was written.")
    return write_backup(sys.stdout.buffer)


def _write_atomically(path: Path, overwrite: bool, database: str) -> Manifest:
    """Write a temporary file and rename it when complete, so that a failure cannot damage an earlier backup."""
    if path.exists() and not overwrite:
        raise CommandError(f"{path} exists. Choose another name, or add --overwrite.", returncode=2)
    if path.exists() and (not path.is_file() or path.resolve() == Path(database).resolve()):
        raise CommandError(f"{path} cannot be replaced by a backup. Choose another name.", returncode=2)
    descriptor, partial = tempfile.mkstemp(dir=path.parent, prefix=f"{path.name}.", suffix=".partial")
    try:
        with os.fdopen(descriptor, "wb") as file:
            manifest = write_backup(file)
            file.flush()
            os.fsync(descriptor)
        if not manifest.has_accounts and path.exists() and not _is_empty_backup(path):
            raise _empty_backup_error(database, f"{path} was not replaced.")
        Path(partial).replace(path)
    finally:
        Path(partial).unlink(missing_ok=True)
    return manifest


def _is_empty_backup(path: Path) -> bool:
    with path.open("rb") as file:
        try:
            return not open_backup(file)[1].has_accounts
        except BackupError:
            return False
