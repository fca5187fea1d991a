"""`make load-two-servers`: what must work across two servers, and then one of them dies."""

import io
import os
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from threading import Event
from zipfile import ZipFile

from pypdf import PdfReader

from tests.bench.load import WATER_FACTOR, retried, water
from tests.bench.load_cluster import Cluster
from tests.bench.service import Visitor, bills_csv

MAX_SECONDS = 900
WRITERS = 4
# With these long notes, the file is too large to be read in the request.
JOB_ROWS, LONG_NOTE = 20_000, "invented " * 8
# Too many for the workbook to be written in the request.
WORKBOOK_ROWS = 5_001
DOWNLOADS_A_MINUTE = 30


class ProxiedVisitor(Visitor):
    """Notes which server answers. nginx takes them in turns."""

    def __init__(self, cluster):
        super().__init__(cluster)
        self.server = self.posted_to = self.status = None

    def request(self, method, path, body=None, headers=()):
        origin = {"Origin": f"https://127.0.0.1:{self.port}"}
        return super().request(method, path, body, dict(headers) | origin)

    def note(self, method, response):
        self.server, self.status = response.headers["X-Served-By"], response.status
        if method == "POST":
            self.posted_to = self.server

    def post_to_other_server(self, path, fields):
        """The one that did not take the last form."""
        last = self.posted_to
        if self.server != last:
            self.get("/health")
        page = self.post(path, fields)
        assert self.posted_to != last
        return page

    def from_each_server(self, path):
        bodies = {}
        for _server in range(2):
            self.get(path)
            bodies[self.server] = self.body
        assert len(bodies) == 2
        return list(bodies.values())


def pdf_text(data):
    return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages)


def one_session(cluster):
    visitor = ProxiedVisitor(cluster)
    inventory = visitor.new_inventory()
    assert WATER_FACTOR in visitor.post(f"{inventory}add/water/", water(), {"HX-Request": "true"})
    for fields in [water()] * 2:
        visitor.post_to_other_server(f"{inventory}add/water/", fields)
        assert visitor.line_count(inventory) == 1
    print("One session on both servers, and the same form sent to each: one line")

    for pdf in visitor.from_each_server(f"{inventory}report.pdf"):
        assert "".join(WATER_FACTOR.split()) in "".join(pdf_text(pdf).split())
    print("The PDF from each server has that line")

    visitor.post_to_other_server(*visitor.upload(inventory, bills_csv(WORKBOOK_ROWS - 1)))
    assert visitor.line_count(inventory) == WORKBOOK_ROWS
    assert "The workbook is ready" in visitor.wait(visitor.get(f"{inventory}report.xlsx?progress"))
    [(kept,)] = cluster.ask_database("SELECT content FROM inventories_auditworkbook")
    assert visitor.from_each_server(f"{inventory}report.xlsx") == [kept, kept]
    print("A file uploaded to one server and confirmed on the other; a worker's workbook from each")

    visitor.post("/account/data/", {})
    with ZipFile(io.BytesIO(visitor.body)) as archive:
        [lines] = [name for name in archive.namelist() if name.endswith("/line.jsonl")]
        assert len(archive.read(lines).splitlines()) == WORKBOOK_ROWS
    server = cluster.servers[0]
    assert server.start("manage.py", "backup", server.folder / "backup").wait() == 0
    print("A user's export, and a backup, through PgBouncer")


def one_rate_limit(cluster):
    visitor = ProxiedVisitor(cluster)
    inventory = visitor.new_inventory()
    # The count starts again with each minute of the clock.
    if (left := 60 - time.time() % 60) < 40:
        time.sleep(left)
    for _pair in range(DOWNLOADS_A_MINUTE // 2):
        visitor.from_each_server(f"{inventory}report.csv")
    for _server in range(2):
        with suppress(ConnectionError):
            visitor.get(f"{inventory}report.csv")
        assert visitor.status == 429
    print(f"{DOWNLOADS_A_MINUTE} downloads, half from each server: both refuse the next")


def keep_writing(visitor, inventory, stop):
    """Returns how many lines it saved, and how many times it sent one again."""
    saved, sent = 0, []

    def send(fields):
        sent.append(fields)
        visitor.post(f"{inventory}add/water/", fields)

    while not stop.is_set():
        retried(send, water())
        saved += 1
    return saved, len(sent) - saved


def one_server_dies(cluster):
    importers = [ProxiedVisitor(cluster) for _worker in cluster.servers]
    writers = [ProxiedVisitor(cluster) for _writer in range(WRITERS)]
    shared, stop = writers[0].new_inventory(), Event()
    for writer in writers[1:]:
        writer.cookies = dict(writers[0].cookies)
    inventories = [visitor.new_inventory() for visitor in importers]

    with ThreadPoolExecutor(WRITERS + len(importers)) as pool:
        files = [bills_csv(JOB_ROWS, seed=LONG_NOTE)] * len(importers)
        previews = list(pool.map(Visitor.upload, importers, inventories, files))
        writing = [pool.submit(keep_writing, writer, shared, stop) for writer in writers]
        try:
            pages = list(pool.map(lambda each, sent: each.post(*sent), importers, previews))
            # A worker takes one job at a time, so with two running, the one that dies has one.
            while (states := import_states(cluster)) != ["running", "running"]:
                assert "idle" not in states, "An import ended before the other began."
                time.sleep(0.05)
            cluster.servers[0].kill()
            time.sleep(3)
        finally:
            stop.set()
        saved, resent = map(sum, zip(*(each.result() for each in writing), strict=True))

    assert writers[0].line_count(shared) == saved
    key = shared.split("/")[2]
    stored = f"SELECT COUNT(*) FROM inventories_line WHERE calculation_id = '{key}'"
    assert cluster.ask_database(stored) == [(saved,)]
    print(f"One server killed among {saved} writes, with {resent} sent again: {saved} lines")

    for visitor, inventory, page in zip(importers, inventories, pages, strict=True):
        assert "was imported on" in visitor.wait(page)
        assert visitor.line_count(inventory) == JOB_ROWS
    attempts = "SELECT attempts FROM inventories_import WHERE NOT is_small ORDER BY attempts"
    assert cluster.ask_database(attempts) == [(1,), (2,)]
    print(f"Its import of {JOB_ROWS:,} rows was taken over, and both stored every line once")

    writers[0].get(f"{shared}report.pdf")
    assert "Town" in pdf_text(writers[0].body)
    print("Sessions and PDFs go on working on the other server")


def import_states(cluster):
    rows = cluster.ask_database("SELECT state FROM inventories_import WHERE NOT is_small")
    return [state for (state,) in rows]


if __name__ == "__main__":
    for number in (signal.SIGALRM, signal.SIGTERM):
        signal.signal(number, lambda *_: sys.exit("Stopped before the end."))
    signal.alarm(MAX_SECONDS)
    with Cluster() as cluster:
        cluster.start(os.environ["DATABASE_URL"])
        try:
            one_session(cluster)
            one_rate_limit(cluster)
            one_server_dies(cluster)
        finally:
            errors = "".join(server.errors() for server in cluster.servers)
            print(errors, end="", file=sys.stderr)
        assert not errors
