"""gunicorn, run inside the `petjada` process, and the job worker that it keeps alive."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Callable

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.db import connection, connections
from django.urls import get_resolver
from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter

RESTART_SECONDS = 5


class JobWorker:
    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None
        self.next_start = 0.0

    def keep_alive(self) -> None:
        alive = self.process and self.process.poll() is None
        if not alive and time.monotonic() >= self.next_start:
            self.next_start = time.monotonic() + RESTART_SECONDS
            self.process = subprocess.Popen(
                [sys.executable, sys.argv[0], "worker", "--parent", str(os.getpid())]
            )

    def stop(self) -> None:
        if self.process:
            self.process.terminate()
            self.process.wait()


class Supervisor(Arbiter):
    def manage_workers(self) -> None:
        """gunicorn calls this every second."""
        super().manage_workers()
        if self.app.job_worker:
            self.app.job_worker.keep_alive()


class Server(BaseApplication):
    def __init__(
        self, listener: socket.socket, when_ready: Callable[[], None], *, with_worker: bool
    ) -> None:
        self.job_worker = JobWorker() if with_worker else None
        self.options = {
            "bind": f"fd://{listener.detach()}",
            "workers": settings.WEB_PROCESSES,
            # With threads, a browser's idle connection or a long PDF does not hold up a process.
            "worker_class": "gthread",
            "threads": settings.WEB_THREADS,
            "preload_app": True,
            "control_socket_disable": True,
            "loglevel": "warning",
            "when_ready": lambda arbiter: when_ready(),
            "on_exit": lambda arbiter: self.job_worker.stop() if self.job_worker else None,
        }
        super().__init__()

    def run(self) -> None:
        Supervisor(self).run()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIHandler:
        # Imported once here, instead of by each process at its first request.
        get_resolver().url_patterns  # noqa: B018
        # Forked processes must not share the connection that the set-up used.
        connections.close_all()
        if connection.vendor == "postgresql":
            connection.close_pool()  # type: ignore[attr-defined]
        return WSGIHandler()
