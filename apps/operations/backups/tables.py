"""Reads and writes the rows of SQLite or PostgreSQL tables, as values that JSON can hold."""

from base64 import b64decode, b64encode
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.db.models.functions import Cast

from apps.operations.backups.archive import MigrationKey

Model = type[models.Model]

# Sign-ins, the task queue and the secret key belong to one installation, so they are not backed up.
# Jobs are backed up, and are queued again after a restore.
LOCAL_APPS = {"axes", "sessions", "django_tasks_database", "operations"}


def applied_migrations(loader: MigrationLoader) -> list[MigrationKey]:
    return sorted(key for key in loader.applied_migrations if key in loader.graph.nodes and key[0] not in LOCAL_APPS)


def stored_models(loader: MigrationLoader) -> dict[str, Model]:
    """The model of each table, as defined by the migrations applied to this database."""
    state = loader.project_state(applied_migrations(loader))
    found = state.apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in found if model._meta.managed and not model._meta.proxy}


def fields_of(model: Model) -> dict[str, "models.Field[Any, Any]"]:
    return {str(field.column): field for field in model._meta.local_fields if field.concrete}


def _batch_size(model: Model) -> int:
    """Rows with a binary field go one at a time, because one may hold a whole PDF package."""
    return 1 if any(isinstance(field, models.BinaryField) for field in model._meta.local_fields) else 500


def read(model: Model) -> Iterator[list[Any]]:
    # JSON is read as text, so that SQL's NULL and JSON's null stay different.
    selected = [
        Cast(field.name, models.TextField()) if isinstance(field, models.JSONField) else field.attname
        for field in fields_of(model).values()
    ]
    for row in model._base_manager.order_by("pk").values_list(*selected).iterator(_batch_size(model)):
        yield [b64encode(value).decode() if isinstance(value, bytes | memoryview) else value for value in row]


def insert(model: Model, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> int:
    """Plain SQL, so that no default, time stamp or signal alters a row."""
    quote = connection.ops.quote_name
    fields = [fields_of(model)[column] for column in columns]
    names, places = ", ".join(map(quote, columns)), ", ".join(["%s"] * len(columns))
    prepared = ([_for_database(field, value) for field, value in zip(fields, row, strict=True)] for row in rows)
    count = 0
    with connection.cursor() as cursor:
        while batch := list(islice(prepared, _batch_size(model))):
            cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({places})", batch)
            count += len(batch)
    return count


def _for_database(field: "models.Field[Any, Any]", value: Any) -> Any:
    if value is None or isinstance(field, models.JSONField):
        return value
    if isinstance(field, models.BinaryField):
        return b64decode(value, validate=True)
    return field.get_db_prep_save(field.to_python(value), connection)


def empty(model: Model) -> None:
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")


def advance_sequence(model: Model) -> None:
    """Move PostgreSQL's next id past the restored rows. SQLite does this by itself.

    The id is never moved back, because a rollback would not undo that.
    """
    key = model._meta.auto_field
    if connection.vendor != "postgresql" or key is None:
        return
    table, column = connection.ops.quote_name(model._meta.db_table), connection.ops.quote_name(str(key.column))
    with connection.cursor() as cursor:
        cursor.execute(
            f"SELECT setval(name, GREATEST(nextval(name), (SELECT max({column}) + 1 FROM {table})), false) "
            "FROM pg_get_serial_sequence(%s, %s) AS name",
            [table, key.column],
        )
