"""Gunicorn, set up for Tiesheet. It does not run on Windows, so only `web` imports this."""

import socket

from django.core.handlers.wsgi import WSGIHandler
from gunicorn.app.base import BaseApplication


class ProductionServer(BaseApplication):  # type: ignore[misc]
    """Loads the application once and then forks, so the processes start quickly and share memory."""

    def __init__(self, application: WSGIHandler, listener: socket.socket, processes: int) -> None:
        self.application = application
        self.options = {
            "bind": f"fd://{listener.detach()}",
            "workers": processes,
            "worker_class": "gthread",
            "threads": 4,
            # Longer than a proxy keeps an idle connection, so that it never writes to one as we close it.
            "keepalive": 130,
            # Docker kills a container ten seconds after asking it to stop.
            "graceful_timeout": 8,
            "control_socket_disable": True,
            "loglevel": "warning",
        }
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIHandler:
        return self.application
