"""A background thread of each worker: it resumes interrupted jobs and deletes expired rows."""

import logging
import time
from datetime import timedelta
from itertools import count

from django.contrib.sessions.backends.db import SessionStore
from django.db import Error as DatabaseError
from django.db import close_old_connections
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from apps.jobs.running import resume_interrupted
from apps.projects.batched_writing import discard_abandoned

logger = logging.getLogger(__name__)

ROUND_SECONDS = 3
ROUNDS_BETWEEN_CLEANUPS = 1200
TASK_RETENTION = timedelta(days=2)


def run_housekeeping() -> None:
    for round_number in count():
        try:
            close_old_connections()
            resume_interrupted()
            discard_abandoned()
            if round_number % ROUNDS_BETWEEN_CLEANUPS == 0:
                delete_expired()
        except DatabaseError as error:
            logger.warning("Could not look for interrupted work: %s", error)
        time.sleep(ROUND_SECONDS)


def delete_expired() -> None:
    """Delete expired sessions and old tasks. A task that started so long ago has finished, or its worker died."""
    DBTaskResult.objects.filter(started_at__lt=timezone.now() - TASK_RETENTION).delete()
    SessionStore.clear_expired()
