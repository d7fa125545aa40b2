"""Replaces the stored data with a backup, in one transaction."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO
from zipfile import ZipFile

from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.db import DataError, IntegrityError, OperationalError, connection, connections, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.utils import ConnectionHandler
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from apps.jobs import running
from apps.jobs.models import Job
from apps.operations.backups import archive, tables
from apps.operations.backups.archive import BackupError, Manifest
from apps.operations.backups.backup import write_backup
from apps.operations.moved_functions import update_stored_paths
from apps.operations.prepare import prepare

LOCK_TRIES = 120


def restore_backup(file: IO[bytes], *, replace: bool) -> Manifest:
    zipped, manifest = archive.open_backup(file)
    with _migrated(zipped, manifest) as current, transaction.atomic():
        _lock_tables(tables.stored_models(MigrationLoader(connection)))
        if not replace and User.objects.exists():
            raise BackupError("This installation already has accounts. To replace all its data, add --replace.")
        _load(*current)
        # Sessions and tasks refer to rows by id, and those ids may now belong to other rows.
        Session.objects.all().delete()
        DBTaskResult.objects.all().delete()
        update_stored_paths()
        # No worker is running a restored job, so expire its lease and let it resume at once.
        Job.objects.filter(state__in=Job.UNFINISHED).update(heard_at=timezone.now() - running.LEASE)
        running.resume_interrupted()
    prepare()  # Update the catalogues, in case the backup came from an earlier release.
    return manifest


@contextmanager
def _migrated(zipped: ZipFile, manifest: Manifest) -> Iterator[tuple[ZipFile, Manifest]]:
    """An earlier release's backup is loaded into that release's tables, migrated, and backed up again."""
    loader = MigrationLoader(connection)
    if not set(manifest.migrations) <= loader.graph.nodes.keys():
        raise BackupError(f"It was made by a later release of Tiesheet ({manifest.program}). Upgrade, then restore it.")
    if sorted(manifest.migrations) == tables.applied_migrations(loader):
        yield zipped, manifest
        return
    with tempfile.TemporaryDirectory(prefix="tiesheet-") as folder, Path(folder, "upgraded").open("w+b") as upgraded:
        with _scratch_database(Path(folder, "scratch.sqlite3")):
            executor = MigrationExecutor(connection)
            everything = executor.migration_plan(executor.loader.graph.leaf_nodes())
            plan = [step for step in everything if (step[0].app_label, step[0].name) in manifest.migrations]
            executor.migrate(targets=None, plan=plan)
            with transaction.atomic():
                _load(zipped, manifest)
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
            write_backup(upgraded)
        yield archive.open_backup(upgraded)


@contextmanager
def _scratch_database(path: Path) -> Iterator[None]:
    """Make a temporary database the default one, so that no migration can change the real one."""
    real = connections["default"]
    scratch = ConnectionHandler({"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": path}})["default"]
    connections["default"] = scratch
    try:
        yield
    finally:
        scratch.close()
        connections["default"] = real


def _lock_tables(names: Iterable[str]) -> None:
    """Block writers on PostgreSQL, retrying to avoid a deadlock. On SQLite, the transaction already blocks them."""
    if connection.vendor != "postgresql":
        return
    for _ in range(LOCK_TRIES):
        with suppress(OperationalError), transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET LOCAL lock_timeout = '250ms'")
            cursor.execute(f"LOCK TABLE {', '.join(map(connection.ops.quote_name, names))} IN EXCLUSIVE MODE")
            cursor.execute("SET LOCAL lock_timeout TO DEFAULT")
            return
    raise BackupError("The database is too busy. Stop the web and worker processes, then restore it.")


def _load(zipped: ZipFile, manifest: Manifest) -> None:
    models = tables.stored_models(MigrationLoader(connection))
    expected = {name: set(tables.fields_of(model)) for name, model in models.items()}
    if {name: set(table.columns) for name, table in manifest.tables.items()} != expected:
        raise BackupError("It is damaged: its tables are not those of the release that made it.")
    for model in models.values():
        tables.empty(model)
    name = ""
    try:
        for name, table in manifest.tables.items():
            with archive.reporting_damage(name):
                count = tables.insert(models[name], table.columns, archive.read_rows(zipped, name))
            if count != table.rows:
                raise BackupError(f"It is damaged: {name} has {count:,} of its {table.rows:,} rows.")
            tables.advance_sequence(models[name])
        name = "the links between its tables"
        connection.check_constraints()
    except (DataError, IntegrityError) as error:
        raise BackupError(f"The database refuses {name}: {str(error).strip().rstrip('.')}.") from error
