"""What a web process does before its first request."""

import gc
import io
import sys
from contextlib import redirect_stdout
from importlib import import_module

from django.core.exceptions import ImproperlyConfigured
from django.db import connection
from django.urls import get_resolver

from apps.catalogues import lookup
from apps.operations.prepare import prepare

PANGO_ADVICE = {
    "linux": "On Debian or Ubuntu: sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0\n"
    "On Fedora: sudo dnf install pango",
    "darwin": "With Homebrew: brew install pango\nThen: export DYLD_FALLBACK_LIBRARY_PATH=$(brew --prefix)/lib",
    "win32": "Install MSYS2 and, in its UCRT64 shell: pacman -S mingw-w64-ucrt-x86_64-pango\n"
    r"If MSYS2 is not in C:\msys64, set WEASYPRINT_DLL_DIRECTORIES to its ucrt64\bin.",
}
# Seconds. A thread waits this long after each query or write to a socket while another computes. Python's default
# of 5 ms adds up over the two dozen queries of a save.
THREAD_TURN = 0.001


def start_up() -> None:
    require_pango()
    prepare()
    _warm_up()
    sys.setswitchinterval(THREAD_TURN)
    connection.close()  # A server may fork after this, and a connection cannot be shared.


def require_pango() -> None:
    try:
        with redirect_stdout(io.StringIO()):  # WeasyPrint prints advice of its own
            import_module("weasyprint")
    except OSError as error:
        advice = PANGO_ADVICE.get(sys.platform, "Install it with your system's package manager.")
        raise ImproperlyConfigured(
            f"Tiesheet needs the Pango library to make PDFs, and could not load it.\n{advice}\n({error})"
        ) from None


def _warm_up() -> None:
    """Load the views and the section index before the first request, and exclude them from garbage collection."""
    get_resolver().reverse_dict  # noqa: B018
    lookup.suggest("", None)
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000)  # A sheet makes thousands of short-lived objects, which reference counting frees.
