"""Writing thousands of members while the write lock is held.

One prepared statement is run for every row. `bulk_create` and `bulk_update` spend most of their time building SQL.
"""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import Any

from django.db import connection, models

from apps.schedules.models import Member

FIELDS = {field.name: field for field in Member._meta.fields}


def insert(members: Sequence[Member]) -> None:
    """Store new members. The objects do not gain their keys."""
    names = [name for name in FIELDS if name != "id"]
    columns, places = ", ".join(map(_column, names)), ", ".join(["%s"] * len(names))
    with connection.cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {Member._meta.db_table} ({columns}) VALUES ({places})", [*_rows(members, names)]
        )


def update(members: Sequence[Member], names: Sequence[str]) -> None:
    changes = ", ".join(f"{_column(name)} = %s" for name in names)
    with connection.cursor() as cursor:
        cursor.executemany(
            f"UPDATE {Member._meta.db_table} SET {changes} WHERE id = %s", [*_rows(members, [*names, "id"])]
        )


def _column(name: str) -> str:
    return connection.ops.quote_name(str(FIELDS[name].column))


def _rows(members: Sequence[Member], names: Sequence[str]) -> Iterator[list[Any]]:
    """Apart from JSON, a member has only numbers, text and flags, which both databases take as they are."""
    columns = [(FIELDS[name].attname, isinstance(FIELDS[name], models.JSONField)) for name in names]
    for member in members:
        values = vars(member)
        yield [json.dumps(values[key]) if is_json else values[key] for key, is_json in columns]
