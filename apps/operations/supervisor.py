"""Keeps one worker process running beside the server."""

import logging
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings

logger = logging.getLogger(__name__)

RESTART_PAUSE = 2.0
STOP_TIMEOUT = 5.0


@contextmanager
def supervised_worker() -> Iterator[None]:
    stopping = threading.Event()
    supervisor = threading.Thread(target=_supervise, args=[stopping], name="supervisor", daemon=True)
    supervisor.start()
    try:
        yield
    finally:
        stopping.set()
        supervisor.join()


def _supervise(stopping: threading.Event) -> None:
    # The worker stops when its standard input closes, which happens even if this process is killed.
    command = [sys.executable, "-P", str(settings.BASE_DIR / "config" / "launcher.py"), "worker", "--supervised"]
    while not stopping.is_set():
        with subprocess.Popen(command, stdin=subprocess.PIPE) as worker:
            while worker.poll() is None and not stopping.wait(0.2):
                pass
            try:
                worker.communicate(timeout=STOP_TIMEOUT)
            except subprocess.TimeoutExpired:
                worker.kill()
        if not stopping.wait(RESTART_PAUSE):
            logger.warning("The worker stopped with status %s. Starting another.", worker.returncode)
