import os
import sys
import tempfile
from pathlib import Path
from typing import Any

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
        # Prepare only a new database. An existing one is not migrated, so it can be backed up before an upgrade.
        if "auth_user" not in connection.introspection.table_names():
            prepare()
        try:
            manifest = write_backup(sys.stdout.buffer) if file == "-" else _write_atomically(Path(file), overwrite)
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.", returncode=2) from None
        (self.stderr if file == "-" else self.stdout).write(f"Backed up {manifest.summary()}.")
        if not manifest.has_accounts:
            name = connection.settings_dict["NAME"]
            self.stderr.write(f"Nobody has an account in {name}. Is that the database that you meant?")


def _write_atomically(path: Path, overwrite: bool) -> Manifest:
    """Write a temporary file and rename it when complete, so that a failure cannot damage an earlier backup."""
    if path.exists() and not overwrite:
        raise CommandError(f"{path} exists. Choose another name, or add --overwrite.", returncode=2)
    if path.exists() and (not path.is_file() or path.resolve() == Path(connection.settings_dict["NAME"]).resolve()):
        raise CommandError(f"{path} cannot be replaced by a backup. Choose another name.", returncode=2)
    descriptor, partial = tempfile.mkstemp(dir=path.parent, prefix=f"{path.name}.", suffix=".partial")
    try:
        with os.fdopen(descriptor, "wb") as file:
            manifest = write_backup(file)
            file.flush()
            os.fsync(descriptor)
        if not manifest.has_accounts and path.exists() and not _is_empty_backup(path):
            raise CommandError(
                f"Nobody has an account in {connection.settings_dict['NAME']}, so the backup would be empty. "
                f"{path} was not replaced. Check TIESHEET_DATA and DATABASE_URL.",
                returncode=2,
            )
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
