"""Stores a whole project in short transactions, so that other people's saves are not held up.

SQLite has one write lock. A project is therefore hidden while its rows are written in batches, and is shown by one last
update. If that fails, the rows are deleted: at once or, after a crash, by a worker.
"""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from itertools import islice
from typing import Any, TypeVar

from django.db import DatabaseError, connection, models, transaction
from django.utils import timezone

from apps.projects.models import Project

BATCH = 100
SECONDS_BETWEEN_PAUSES = 0.2
PAUSE_SECONDS = 0.11  # SQLite has no queue: a waiting writer tries for the lock again every 0.1 s.
ABANDONED_AFTER = timedelta(minutes=10)
ABANDONED = datetime(1970, 1, 1, tzinfo=UTC)

Row = TypeVar("Row", bound=models.Model)


class _Pacer:
    """Opens transactions one after another, with pauses in which other writers can take the lock."""

    def __init__(self) -> None:
        self.held = 0.0

    @contextmanager
    def atomic(self) -> Iterator[None]:
        if self.held > SECONDS_BETWEEN_PAUSES and connection.vendor == "sqlite":
            time.sleep(PAUSE_SECONDS)
            self.held = 0.0
        start = time.monotonic()
        with transaction.atomic():
            yield
        self.held += time.monotonic() - start


class Builder:
    """Writes the rows of a project that is not yet shown."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self._pacer = _Pacer()

    def insert(self, rows: Iterable[Row]) -> None:
        """Store rows of one model, and set their ids. A generator is consumed between transactions."""
        waiting = iter(rows)
        while batch := list(islice(waiting, BATCH)):
            with self._pacer.atomic():
                self.mark(timezone.now())
                type(batch[0])._base_manager.bulk_create(batch)

    def mark(self, building_at: datetime | None) -> None:
        still_ours = Project.including_incomplete.filter(pk=self.project.pk, building_at__gt=ABANDONED)
        if not still_ours.update(building_at=building_at):
            raise TimeoutError("The project was discarded because nothing was written to it for too long.")
        self.project.building_at = building_at


@contextmanager
def building(project: Project) -> Iterator[Builder]:
    """Save a new project, and show it when the block ends. Do not call it inside a transaction."""
    project.building_at = timezone.now()
    project.save()
    builder = Builder(project)
    try:
        yield builder
        builder.mark(None)
    except Exception:
        # If the database itself is at fault, as with a full disk, a worker discards the project later.
        with suppress(DatabaseError):
            _discard(Project.including_incomplete.filter(pk=project.pk, building_at__isnull=False))
        raise


def discard_abandoned() -> None:
    """Delete the incomplete projects of processes that have died. Every worker calls this regularly."""
    stalled = Project.including_incomplete.filter(building_at__lt=timezone.now() - ABANDONED_AFTER)
    if stalled.exists():
        _discard(stalled)


def _discard(projects: models.QuerySet[Project]) -> None:
    projects.update(building_at=ABANDONED)  # A builder that is merely slow can now neither add to it nor show it.
    _delete(projects.filter(building_at=ABANDONED), _Pacer())


def _delete(rows: models.QuerySet[Any], pacer: _Pacer) -> None:
    """Dependent rows go first, so that no single deletion cascades to thousands."""
    if not (keys := list(rows.values_list("pk", flat=True))):
        return
    for relation in rows.model._meta.get_fields(include_hidden=True):
        if isinstance(relation, models.ForeignObjectRel) and relation.on_delete is models.CASCADE:
            dependent: Any = relation.related_model
            _delete(dependent._base_manager.filter(**{f"{relation.field.name}__in": rows}), pacer)
    for start in range(0, len(keys), BATCH):
        with pacer.atomic():
            rows.model._base_manager.filter(pk__in=keys[start : start + BATCH]).only("pk").delete()
