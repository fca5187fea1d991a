"""The one place that makes PDFs.

They take seconds, so each web process hands them in turn to a process of low priority. Its own
threads stay free for forms.
"""

import json
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from infrastructure.downloads import attachment

ASSETS = (
    "css/petjada.css",
    "css/report.css",
    "fonts/petjada-sans-regular.woff2",
    "fonts/petjada-sans-semibold.woff2",
    "img/logo.svg",
)
# Each waiting PDF ties up one of the web process's threads.
MAX_WAITING = 10
MAX_SECONDS = 120
# The renderer grows by over a megabyte with each long report, and keeps its fonts in temporary
# files, which systems delete once they are old. So it is replaced when it reaches either limit.
PDFS_PER_PROCESS, SECONDS_PER_PROCESS = 100, 3600


class PdfQueueFullError(Exception):
    """Too many PDFs are waiting."""


class _Renderer:
    """Sends HTML to a child process, one PDF at a time, and restarts the child if it dies."""

    def __init__(self) -> None:
        self.places, self.turn = threading.Semaphore(MAX_WAITING), threading.Lock()
        self.process: subprocess.Popen[bytes] | None = None
        self.started_at, self.pdf_count = 0.0, 0

    def render(self, html: str) -> bytes:
        if not self.places.acquire(blocking=False):
            raise PdfQueueFullError
        try:
            with self.turn:
                return self._ask(html)
        finally:
            self.places.release()

    def _running_process(self) -> "subprocess.Popen[bytes]":
        is_old = time.time() - self.started_at > SECONDS_PER_PROCESS
        is_at_limit = is_old or self.pdf_count >= PDFS_PER_PROCESS
        if is_at_limit and self.process and self.process.poll() is None:
            # This closes its input, and waits for it to end.
            self.process.communicate()
        if self.process is None or self.process.poll() is not None:
            assets = json.dumps(asset_paths())
            command = [sys.executable, "-P", "-m", "infrastructure.pdf.renderer", assets]
            # In its own session, Ctrl+C does not reach it. It ends when its input closes.
            self.process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
            )
            self.started_at, self.pdf_count = time.time(), 0
        return self.process

    def _ask(self, html: str) -> bytes:
        process = self._running_process()
        self.pdf_count += 1
        assert process.stdin
        assert process.stdout
        deadline = threading.Timer(MAX_SECONDS, process.kill)
        deadline.start()
        try:
            pickle.dump(html, process.stdin)
            process.stdin.flush()
            pdf: bytes = pickle.load(process.stdout)
        except BaseException:
            # Kill the renderer, so that its late output cannot be read as the next request's PDF.
            self.process = None
            with suppress(OSError), process:
                process.kill()
            raise
        finally:
            deadline.cancel()
        return pdf


def asset_paths() -> dict[str, str]:
    return {name: str(finders.find(name)) for name in ASSETS}


to_pdf = _Renderer().render


def pdf_response(
    template: str, context: Mapping[str, Any], name: str, request: HttpRequest | None = None
) -> HttpResponse:
    """With the request, the template has what every page has, such as the site's office."""
    return attachment(to_pdf(render_to_string(template, dict(context), request)), f"{name}.pdf")
