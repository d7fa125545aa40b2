"""Gives web requests the processor before background work, so that the editor stays quick."""

import os
import sys
from contextlib import suppress
from pathlib import Path

NICENESS = 10  # About a tenth of a busy core. With less, a worker could hold a database lock for a long time.
SESSION_NICENESS = 5  # Higher in priority, because a session competes with every other program on the machine.
WINDOWS_BELOW_NORMAL = 0x4000


def lower_priority() -> None:
    """Of this process, and of the processes that it starts."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetPriorityClass(ctypes.c_void_p(-1), WINDOWS_BELOW_NORMAL)  # -1 is this process.
    else:
        os.nice(NICENESS)
        # Linux may share the processor equally between sessions, whatever the niceness of their processes
        # (see "autogroup" in sched(7)). Lower the session too, if this process started it.
        if os.getsid(0) == os.getpid():
            with suppress(OSError):
                Path("/proc/self/autogroup").write_text(str(SESSION_NICENESS))
