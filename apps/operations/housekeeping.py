"""What every worker does between tasks, and while it is busy with one."""

import logging
import time
from datetime import timedelta
from itertools import count

from django.contrib.sessions.backends.db import SessionStore
from django.db import Error as DatabaseError
from django.db import close_old_connections
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from apps.calculations.jobs import resume_interrupted
from apps.projects.building import discard_abandoned

logger = logging.getLogger(__name__)

ROUND_SECONDS = 3
ROUNDS_BETWEEN_SWEEPS = 1200
TASKS_KEPT_FOR = timedelta(days=2)


def keep_house() -> None:
    for round_number in count():
        try:
            close_old_connections()
            resume_interrupted()
            discard_abandoned()
            if round_number % ROUNDS_BETWEEN_SWEEPS == 0:
                sweep()
        except DatabaseError as error:
            logger.warning("Could not look for interrupted work: %s", error)
        time.sleep(ROUND_SECONDS)


def sweep() -> None:
    """Forget expired sign-ins, and tasks begun long ago: those finished, or died with their worker."""
    DBTaskResult.objects.filter(started_at__lt=timezone.now() - TASKS_KEPT_FOR).delete()
    SessionStore.clear_expired()
