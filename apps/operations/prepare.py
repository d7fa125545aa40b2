"""Makes the database ready for a command to use, even if it is new and empty."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.files import locks
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from apps.catalogues import seed
from apps.operations.models import Installation
from apps.operations.moved_functions import update_stored_paths

ADVISORY_LOCK = int.from_bytes(b"tiesheet")


def prepare() -> None:
    """Migrate, load the catalogues and find the secret key. Quick when there is nothing to do; prints nothing."""
    with one_process_at_a_time():
        if connection.vendor == "sqlite":
            with connection.cursor() as cursor:
                # With a write-ahead log, readers and the writer never wait for each other. The file stores this mode.
                cursor.execute("PRAGMA journal_mode=WAL")
        _migrate()
        update_stored_paths()
        seed.load()
        installation, _ = Installation.objects.get_or_create(pk=1, defaults={"secret_key": secrets.token_urlsafe(48)})
    if not settings.GIVEN_SECRET_KEY:
        settings.SECRET_KEY = installation.secret_key


def _migrate() -> None:
    executor = MigrationExecutor(connection)
    refuse_newer_database(executor.loader)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


def refuse_newer_database(loader: MigrationLoader) -> None:
    """An older release would ignore the data that a newer one added, and could lose it."""
    for app, name in sorted(loader.applied_migrations.keys() - loader.disk_migrations.keys()):
        if f"apps.{app}" in settings.INSTALLED_APPS:
            raise ImproperlyConfigured(
                f"This database was written by a later release of Tiesheet (it has {app}.{name}). "
                "Upgrade Tiesheet to open it."
            )


@contextmanager
def one_process_at_a_time() -> Iterator[None]:
    """Stop other processes from preparing this database at the same time. The lock is freed if this one dies."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [ADVISORY_LOCK])
            try:
                yield
            finally:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [ADVISORY_LOCK])
        return
    path = Path(f"{connection.settings_dict['NAME']}.lock")
    try:
        file = path.open("ab")
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot write in the data folder, {path.parent}: {error.strerror}.") from None
    with file:
        locks.lock(file, locks.LOCK_EX)
        yield
