"""Opens the server's port, and prints the address at which to find the app."""

import errno
import socket
from argparse import ArgumentTypeError

from django.conf import settings
from django.core.management.base import CommandError
from django.db import connection

from apps.accounts.first_account import setup_path

LOOPBACK = "127.0.0.1"
DEFAULT_PORT = 8000
PORT_HELP = f"The port to listen on (default {DEFAULT_PORT}). Use 0 for any free port."


def port_number(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):
        raise ArgumentTypeError("must be a whole number from 0 to 65535")
    return int(text)


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            reason = f"Port {port} is in use, perhaps by another Tiesheet. Choose another with --port."
        else:
            reason = f"Cannot listen on port {port} of {host}: {error.strerror}."
        raise CommandError(reason, returncode=2) from None


def startup_message(listener: socket.socket) -> str:
    address = settings.SITE_URL or f"http://{LOOPBACK}:{listener.getsockname()[1]}"
    kind = "the PostgreSQL database " if connection.vendor == "postgresql" else ""
    lines = [f"Tiesheet is at {address}/", f"Its data is in {kind}{connection.settings_dict['NAME']}"]
    if path := setup_path():
        lines.append(f"\nOpen this one-time link to create the first account:\n\n    {address}{path}\n")
    connection.close()  # The server may fork next, and processes must not share a connection.
    return "\n".join(lines)
