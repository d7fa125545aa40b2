"""Writing thousands of members while the write lock is held.

One prepared statement is run for every row. `bulk_create` and `bulk_update` spend most of their time building SQL.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from django.db import connection, models

from apps.schedules.models import Member, Schedule

FIELDS = {field.name: field for field in Member._meta.fields}


def insert(schedule: Schedule, members: Sequence[Member]) -> None:
    """Store new members. The objects do not gain their keys."""
    names = [name for name in FIELDS if name not in ("id", "schedule")]
    columns, places = ", ".join(map(_column, ["schedule", *names])), ", ".join(["%s"] * (len(names) + 1))
    rows = [[schedule.pk, *row] for row in _rows(members, names)]
    _execute(f"INSERT INTO {Member._meta.db_table} ({columns}) VALUES ({places})", rows)


def update(members: Sequence[Member], *names: str) -> None:
    prepared_update(members, *names)()


def prepared_update(members: Sequence[Member], *names: str) -> Callable[[], None]:
    """Reads the members' values now, and returns a function that writes them."""
    changes = ", ".join(f"{_column(name)} = %s" for name in names)
    rows = [*_rows(members, [*names, "id"])]
    return partial(_execute, f"UPDATE {Member._meta.db_table} SET {changes} WHERE id = %s", rows)


def _execute(statement: str, rows: list[list[Any]]) -> None:
    with connection.cursor() as cursor:
        cursor.executemany(statement, rows)


def _column(name: str) -> str:
    return connection.ops.quote_name(str(FIELDS[name].column))


def _rows(members: Sequence[Member], names: Sequence[str]) -> Iterator[list[Any]]:
    """Apart from JSON, a member has only numbers, text and flags, which both databases take as they are."""
    columns = [(FIELDS[name].attname, isinstance(FIELDS[name], models.JSONField)) for name in names]
    for member in members:
        values = vars(member)
        yield [_json(values[key]) if is_json else values[key] for key, is_json in columns]


def _json(value: Any) -> str:
    return json.dumps(value) if value else repr(value)  # Most are {} or [], which this writes far sooner.
