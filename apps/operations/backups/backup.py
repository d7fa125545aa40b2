"""Writes a backup while the app is in use."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from apps.engine import VERSION
from apps.operations.backups import archive, tables
from apps.operations.backups.archive import Manifest, Table
from apps.operations.prepare import refuse_newer_database


def write_backup(file: IO[bytes]) -> Manifest:
    with _snapshot(), archive.create(file) as zipped:
        loader = MigrationLoader(connection)
        refuse_newer_database(loader)
        migrations = tables.applied_migrations(loader)
        manifest = Manifest(program=VERSION, made_at=timezone.now(), migrations=migrations, tables={})
        for name, model in sorted(tables.stored_models(loader).items()):
            count = archive.write_rows(zipped, name, tables.read(model))
            manifest.tables[name] = Table(columns=list(tables.fields_of(model)), rows=count)
        archive.write_manifest(zipped, manifest)
    return manifest


@contextmanager
def _snapshot() -> Iterator[None]:
    """Read every table as it was at one moment, without blocking writers."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
                yield
            return
        cursor.execute("BEGIN DEFERRED")  # transaction.atomic() would take SQLite's write lock.
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")
