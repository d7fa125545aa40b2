"""Real Tiesheet processes on a data folder of their own, started as a person would start them."""

import os
import re
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import psycopg

ROOT = Path(__file__).resolve().parents[2]
MANAGE = (sys.executable, ROOT / "manage.py")
PATIENCE = 180


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return result


class Process:
    """A command that keeps running, in a process group of its own."""

    def __init__(self, popen, log):
        self.popen, self.log = popen, log

    @property
    def output(self):
        return self.log.read_text()

    def wait_for_words(self, pattern):
        def found():
            ended = self.popen.poll() is not None
            match = re.search(pattern, self.output)
            assert match or not ended, self.output
            return match

        return wait_for(found, pattern)

    @property
    def port(self):
        return int(self.wait_for_words(r"Tiesheet is at http://127.0.0.1:(\d+)/")[1])

    def children(self):
        return self._processes("ppid")

    def descendants(self):
        """Found by process group, which works even after this process has died."""
        return self._processes("pgid") - {self.popen.pid}

    def _processes(self, relation):
        columns = f"pid=,{relation}=,stat="
        listed = subprocess.run(["ps", "-A", "-o", columns], capture_output=True, text=True, check=True)
        rows = (line.split() for line in listed.stdout.splitlines())
        return {int(pid) for pid, related, state in rows if int(related) == self.popen.pid and state[0] != "Z"}


class Installation:
    def __init__(self, folder, database_url="", program=MANAGE, **variables):
        self.folder, self.database_url, self.program = Path(folder), database_url, program
        self.environment = os.environ | {"TIESHEET_DATA": str(folder), "DATABASE_URL": database_url} | variables
        self.environment.pop("DJANGO_ALLOW_ASYNC_UNSAFE", None)  # Set by the browser tests, for their own process.

    @property
    def sqlite_file(self):
        return self.folder / "tiesheet.sqlite3"

    def run(self, *words, status=0, program=None, **options):
        options = {"text": True, "cwd": self.folder.parent} | options
        command = [*(program or self.program), *words]
        done = subprocess.run(command, env=self.environment, capture_output=True, timeout=2 * PATIENCE, **options)
        assert done.returncode == status, (done.stdout, done.stderr)
        return done

    def python(self, code):
        """What a script prints, run in the app with this installation's database."""
        script = f"import sys; sys.path.append({str(ROOT)!r})\n{code}"
        return self.run("shell", "--no-imports", "--command", script).stdout.strip()

    @contextmanager
    def start(self, *words, program=None):
        with tempfile.NamedTemporaryFile(prefix="tiesheet-log-") as log:
            popen = subprocess.Popen(
                [*(program or self.program), *words],
                env=self.environment,
                cwd=self.folder.parent,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
            try:
                yield Process(popen, Path(log.name))
            finally:
                with suppress(ProcessLookupError):
                    os.killpg(popen.pid, signal.SIGKILL)
                popen.wait()

    def connect(self):
        if self.database_url:
            return closing(psycopg.connect(self.database_url, autocommit=True))
        return closing(sqlite3.connect(self.sqlite_file, timeout=30, isolation_level=None))

    def sql(self, statement):
        with self.connect() as connection:
            cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else None

    def value(self, statement):
        return self.sql(statement)[0][0]
