import os
from argparse import ArgumentTypeError
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.core.wsgi import get_wsgi_application

from apps.operations.addresses import DEFAULT_PORT, LOOPBACK, PORT_HELP, listen, port_number, startup_message
from apps.operations.startup import start_up


def process_count(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 64):
        raise ArgumentTypeError("must be a whole number from 1 to 64")
    return int(text)


class Command(BaseCommand):
    help = "Serve Tiesheet to a firm with gunicorn, in several processes. Run `worker` beside it."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default=LOOPBACK, help=f"The address to listen on (default {LOOPBACK}).")
        parser.add_argument("--port", type=port_number, default=DEFAULT_PORT, help=PORT_HELP)
        cores = min(os.cpu_count() or 1, 4)
        parser.add_argument("--processes", type=process_count, default=cores, help="Default: one per core, up to 4.")

    def handle(self, *args: Any, host: str, port: int, processes: int, **options: Any) -> None:
        try:
            from apps.operations.production import ProductionServer
        except ImportError:
            reason = "`web` needs gunicorn, from Tiesheet's `server` extra. On Windows, use `serve`."
            raise CommandError(reason, returncode=2) from None
        listener = listen(host, port)
        start_up()
        application = get_wsgi_application()
        self.stdout.write(startup_message(listener))
        self.stdout.flush()
        ProductionServer(application, listener, processes).run()
