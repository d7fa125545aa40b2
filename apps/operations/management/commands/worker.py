import logging
import os
import signal
import sys
import threading
import time
from types import FrameType
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils.crypto import get_random_string
from django_tasks import TaskResultStatus
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult

from apps.operations.housekeeping import run_housekeeping
from apps.operations.priority import lower_priority
from apps.operations.startup import require_pango
from apps.operations.supervisor import STOP_TIMEOUT

POLL_INTERVAL = 0.25


class StoppableWorker(Worker):
    """Puts a task that a stop interrupted back in the queue. The base class records it as failed."""

    def run_task(self, db_task_result: "DBTaskResult[..., Any]") -> None:
        super().run_task(db_task_result)
        if not self.running and db_task_result.exception_class_path == "builtins.SystemExit":
            DBTaskResult.objects.filter(pk=db_task_result.pk).update(
                status=TaskResultStatus.READY, started_at=None, finished_at=None, exception_class_path="", traceback=""
            )


def _is_not_a_stop(record: logging.LogRecord) -> bool:
    return not (record.exc_info and record.exc_info[0] is SystemExit)


class Command(BaseCommand):
    help = "Make PDFs, and check and design schedules. `serve` starts one worker; a server may run any number."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--supervised", action="store_true", help="Stop when standard input closes.")

    def handle(self, *args: Any, supervised: bool, **options: Any) -> None:
        if supervised:
            signal.signal(signal.SIGINT, signal.SIG_IGN)  # The server handles Ctrl+C.
        lower_priority()
        require_pango()
        logging.getLogger("django_tasks").addFilter(_is_not_a_stop)
        worker = StoppableWorker(
            queue_names=["*"],
            excluded_queue_names=[],
            interval=POLL_INTERVAL,
            batch=False,
            backend_name="default",
            startup_delay=False,
            max_tasks=None,
            worker_id=get_random_string(32),
        )

        def stop(signal_number: int, frame: FrameType | None) -> None:
            # Exiting releases the current job for the next worker. A second signal must not interrupt that.
            if worker.running:
                worker.running = False
                sys.exit()

        signal.signal(signal.SIGTERM, stop)
        if supervised:
            threading.Thread(target=_stop_when_input_closes, daemon=True).start()
        else:
            signal.signal(signal.SIGINT, stop)
        threading.Thread(target=run_housekeeping, daemon=True).start()
        worker.run()


def _stop_when_input_closes() -> None:
    while os.read(sys.stdin.fileno(), 1024):
        pass
    signal.raise_signal(signal.SIGTERM)
    time.sleep(STOP_TIMEOUT)
    os._exit(1)
