"""Runs long work in the background, with progress, cancel and resume.

A worker holds a job by a lease that it renews. When the lease runs out, the job is queued again and its handler is
called again. A handler must therefore be safe to repeat: it continues from `progress.checkpoint` or from stored rows.
"""

from __future__ import annotations

import logging
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import DatabaseError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from apps.engine.calcfile import Json
from apps.jobs.models import Job, JobState
from apps.projects.access import require_editor
from apps.projects.models import Project

HEARTBEAT_SECONDS = 2
LEASE = timedelta(seconds=12)
MAX_ATTEMPTS = 10  # A job that keeps crashing its worker must not be retried for ever.

logger = logging.getLogger(__name__)


class JobError(Exception):
    """Raised by a handler to end its job with a message for the person who started it."""


class JobStoppedError(Exception):
    """The job was cancelled, or another worker has taken it over."""


class Progress:
    """Passed to a handler, which uses it to report progress and to save a checkpoint."""

    def __init__(self, job: Job) -> None:
        self.job = job

    @property
    def checkpoint(self) -> Json:
        checkpoint: Json = self.job.checkpoint
        return checkpoint

    def update(self, done: int, total: int, message: str = "", checkpoint: Json | None = None) -> None:
        """Record progress, or raise `JobStoppedError`, or `PermissionDenied` if the job's user may no longer edit.

        Call it in the transaction that stores a step's work, so that each step is recorded exactly once.
        """
        require_editor(self.job.project_id, self.job.user)
        changes: Json = {"done": done, "total": total, "message": message}
        if checkpoint is not None:
            changes["checkpoint"] = self.job.checkpoint = checkpoint
        if not _renew(self.job, **changes):
            raise JobStoppedError


Handler = Callable[[Progress], str | None]  # May return a message for the user.


@transaction.atomic
def start(project: Project, user: User, handler: Handler, arguments: Json, *, label: str, next_url: str) -> Job:
    """Queue `handler`, a module-level function. It finds `arguments` in `progress.job`."""
    path = f"{handler.__module__}.{handler.__name__}"
    job = Job(project=project, user=user, handler=path, arguments=arguments, label=label, next_url=next_url)
    job.save()
    _enqueue(job.pk)
    return job


def cancel(job: Job) -> None:
    Job.objects.filter(pk=job.pk, state__in=Job.UNFINISHED).update(state=JobState.CANCELLED, message="")


def resume(job: Job) -> None:
    """Queue a cancelled or failed job again."""
    _requeue(Job.objects.filter(pk=job.pk, state__in=(JobState.CANCELLED, JobState.FAILED)), job)


def resume_interrupted() -> None:
    """Requeue the jobs whose worker died or whose task was lost. Every worker calls this every few seconds."""
    stalled = Job.objects.filter(state__in=Job.UNFINISHED, heard_at__lt=timezone.now() - LEASE)
    for job in stalled.defer("arguments", "checkpoint"):
        if job.state == JobState.RUNNING or not DBTaskResult.objects.ready().filter(pk=job.task_id).exists():
            _requeue(Job.objects.filter(pk=job.pk, state=job.state, heard_at=job.heard_at), job)


@task(priority=10)
def run_job(job_id: int) -> None:
    with transaction.atomic():
        queued = Job.objects.filter(pk=job_id, state=JobState.QUEUED)
        if not queued.update(state=JobState.RUNNING, attempt=F("attempt") + 1, heard_at=timezone.now()):
            return
        job = Job.objects.select_related("project", "user").get(pk=job_id)
    try:
        with _heartbeat(job):
            _renew(job, state=JobState.DONE, done=F("total"), message=_call_handler(job) or "")
    except JobStoppedError:
        pass
    except (JobError, PermissionDenied) as error:
        _renew(job, state=JobState.FAILED, message=str(error))
    except BrokenExecutor:
        # A process that the handler started was killed, which is an interruption like any other.
        _requeue(_still_leased(job), job)
    except Exception:
        logger.exception("Job %s (%s) failed", job.pk, job.handler)
        _renew(
            job, state=JobState.FAILED, message="An internal error stopped this job. The server log has the details."
        )
    except BaseException:
        # The worker is being shut down: hand the job back now rather than when the lease runs out.
        _requeue(_still_leased(job), job)
        raise


def _call_handler(job: Job) -> str | None:
    if job.attempt % (MAX_ATTEMPTS + 1) == 0:
        raise JobError(f"The work was interrupted {MAX_ATTEMPTS} times. The server may be short of memory.")
    require_editor(job.project_id, job.user)
    handler: Handler = import_string(job.handler)
    return handler(Progress(job))


def _still_leased(job: Job) -> QuerySet[Job]:
    return Job.objects.filter(pk=job.pk, attempt=job.attempt, state=JobState.RUNNING)


def _renew(job: Job, **changes: Any) -> bool:
    return bool(_still_leased(job).update(heard_at=timezone.now(), **changes))


def _enqueue(job_id: int) -> None:
    Job.objects.filter(pk=job_id).update(task_id=run_job.enqueue(job_id).id)


@transaction.atomic
def _requeue(unchanged: QuerySet[Job], job: Job) -> None:
    if unchanged.update(state=JobState.QUEUED, heard_at=timezone.now(), message=""):
        _enqueue(job.pk)


@contextmanager
def _heartbeat(job: Job) -> Iterator[None]:
    finished = threading.Event()

    def beat() -> None:
        while not finished.wait(HEARTBEAT_SECONDS):
            # A missed beat is harmless: the next may get through, and a lost lease only stops this worker.
            with suppress(DatabaseError):
                _renew(job)
            connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        finished.set()
