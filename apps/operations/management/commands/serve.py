import signal
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser
from django.core.wsgi import get_wsgi_application
from waitress.channel import HTTPChannel
from waitress.server import create_server
from waitress.task import ErrorTask
from waitress.utilities import RequestEntityTooLarge

from apps.operations.addresses import DEFAULT_PORT, LOOPBACK, PORT_HELP, listen, port_number, startup_message
from apps.operations.request_limits import upload_too_large
from apps.operations.startup import start_up
from apps.operations.supervisor import supervised_worker

THREADS = 8


class ExplainedErrorTask(ErrorTask):
    """Waitress refuses an oversized upload before Django sees it, so it needs our message too."""

    def execute(self) -> None:
        error = self.request.error  # type: ignore[attr-defined]  # The stubs give `request` the wrong type.
        if isinstance(error, RequestEntityTooLarge):
            error.body = upload_too_large()
        super().execute()


class Command(BaseCommand):
    help = "Serve Tiesheet on this computer, with its background worker, until Ctrl+C."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=port_number, default=DEFAULT_PORT, help=PORT_HELP)

    def handle(self, *args: Any, port: int, **options: Any) -> None:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with listen(LOOPBACK, port) as listener:
            start_up()
            HTTPChannel.error_task_class = ExplainedErrorTask
            server = create_server(
                get_wsgi_application(),
                sockets=[listener],
                threads=THREADS,
                connection_limit=400,
                max_request_body_size=settings.MAX_REQUEST_SIZE,
                # Django decides whether a proxy's headers count.
                clear_untrusted_proxy_headers=False,
            )
            with supervised_worker():
                self.stdout.write(f"{startup_message(listener)}\nPress Ctrl+C to stop.")
                self.stdout.flush()
                server.run()
