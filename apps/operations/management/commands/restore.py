import shutil
import sys
import tempfile
from pathlib import Path
from typing import IO, Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from apps.operations.backups.archive import BackupError
from apps.operations.backups.restore import restore_backup


class Command(BaseCommand):
    help = "Load a backup from this or an earlier release, made on SQLite or PostgreSQL. The app may be running."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="The backup, or - for standard input.")
        parser.add_argument("--replace", action="store_true", help="Delete this installation's existing data.")

    def handle(self, *args: Any, file: str, replace: bool, **options: Any) -> None:
        try:
            with _standard_input() if file == "-" else Path(file).open("rb") as backup:
                manifest = restore_backup(backup, replace=replace)
        except (BackupError, OSError) as error:
            cause = f"{error.strerror}." if isinstance(error, OSError) else str(error)
            raise CommandError(f"Cannot restore {file}. {cause} Nothing was changed.", returncode=2) from None
        made_at = timezone.localtime(manifest.made_at)
        self.stdout.write(f"Restored {manifest.summary()}, as they were at {made_at:%H:%M %Z on %d %B %Y}.")


def _standard_input() -> IO[bytes]:
    """Copy standard input to a file, because a zip is read from its end and a pipe cannot seek."""
    copy = tempfile.TemporaryFile()  # noqa: SIM115  (the caller closes it)
    shutil.copyfileobj(sys.stdin.buffer, copy)
    return copy
