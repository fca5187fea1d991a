"""`make load`: many users at once, and then faults. With DATABASE_URL it uses that PostgreSQL
server, in a database of its own. It ends by itself, and fails if anything is lost."""

import os
import signal
import time
import uuid
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPException
from pathlib import Path
from random import Random
from statistics import median, quantiles
from threading import Timer

import psycopg

from tests.bench.limits import past_limits
from tests.bench.service import Service, Visitor, bills_csv

POSTGRES = os.environ.get("DATABASE_URL", "")
USERS, SECONDS = (50 if POSTGRES else 15), 60
# Out of 100 actions, with a pause of about a second after each.
MIX = {"live form": 70, "save a line": 20, "results": 7, "import": 2, "PDF": 1}
# Too large to be read in the request, so that the workers take it.
JOB_ROWS = 45_000
# In the working of a line of water.
WATER_FACTOR = "395\N{NO-BREAK SPACE}g"


def water(token=None):
    return {"quantity": 1, "unit": "m3", "token": token or uuid.uuid4()}


def use(visitor, inventory, timings):
    """Returns the lines that it added."""
    random, added, end = Random(visitor.number), 0, time.monotonic() + SECONDS
    while time.monotonic() < end:
        time.sleep(random.uniform(0.5, 1.5))
        [action], start = random.choices(list(MIX), MIX.values()), time.monotonic()
        if action == "live form":
            assert WATER_FACTOR in visitor.post(
                f"{inventory}add/water/", water(), {"HX-Request": "true"}
            )
        elif action == "save a line":
            visitor.post(f"{inventory}add/water/", water())
            added += 1
        elif action == "import":
            rows = JOB_ROWS if visitor.number % 10 == 0 else 300
            visitor.import_file(inventory, bills_csv(rows, seed=added + 1))
            added += rows
        else:
            visitor.get(inventory + ("report.pdf" if action == "PDF" else "results/"))
        timings[action].append(time.monotonic() - start)
    return added


def many_users(service):
    visitors, timings = [Visitor(service, n) for n in range(1, USERS + 1)], defaultdict(list)
    with ThreadPoolExecutor(USERS) as pool:
        inventories = list(pool.map(Visitor.new_inventory, visitors))
        added = list(pool.map(use, visitors, inventories, [timings] * USERS))
        assert list(pool.map(Visitor.line_count, visitors, inventories)) == added
    assert not service.errors(), service.errors()
    print(f"{USERS} users for {SECONDS} s: no error, and all {sum(added):,} lines are there")
    for action in MIX:
        times = timings[action]
        slow = quantiles(times, n=20, method="inclusive")[-1]
        print(
            f"  {action:<12}{len(times):>6} times, median {median(times):.3f} s, 95 % {slow:.3f} s"
        )


def one_inventory(service):
    """Eight writers, each of whom clicks twice, through both web processes."""
    first = Visitor(service)
    inventory, tokens = first.new_inventory(), [uuid.uuid4() for _line in range(100)]

    def add(token):
        visitor = Visitor(service)
        visitor.cookies = dict(first.cookies)
        visitor.post(f"{inventory}add/water/", water(token))

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(add, [token for token in tokens for _click in range(2)]))
    assert first.line_count(inventory) == len(tokens)
    print("200 double clicks at once on one inventory: 100 lines")


def import_through(service, name, fault, delays):
    for delay in delays:
        visitor = Visitor(service)
        inventory = visitor.new_inventory()
        page = visitor.post(*visitor.upload(inventory, bills_csv(100_000)))
        status = visitor.path
        time.sleep(delay)
        fault()
        assert retried(visitor.line_count, inventory) in (0, 100_000)
        visitor.path = status
        page = retried(visitor.wait, page)
        if failed := "was not imported" in page:
            assert visitor.line_count(inventory) == 0
            visitor.wait(visitor.post(f"{status}retry/", {}))
        assert visitor.line_count(inventory) == 100_000
        outcome = "failed visibly, and a retry" if failed else "it"
        print(f"{name} {delay} s into an import: {outcome} stored every line once")


def writes_through(service, name, fault):
    visitor = Visitor(service)
    inventory, timers = visitor.new_inventory(), [Timer(delay, fault) for delay in (0.5, 2, 3.5)]
    for timer in timers:
        timer.start()
    count = 0
    while any(timer.is_alive() for timer in timers):
        retried(visitor.post, f"{inventory}add/water/", water())
        count += 1
    assert retried(visitor.line_count, inventory) == count
    print(f"{name} three times among {count} writes, each retried until answered: {count} lines")


def retried(work, *arguments):
    for _attempt in range(30):
        with suppress(OSError, HTTPException):
            return work(*arguments)
        time.sleep(0.3)
    raise TimeoutError


def faults(service, workers):
    def kill_workers():
        for index, worker in enumerate(workers):
            worker.kill()
            workers[index] = service.worker()

    def kill_web_processes():
        pid = service.server.pid
        for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
            os.kill(int(child), signal.SIGKILL)

    def cut_connections():
        with psycopg.connect(service.database, autocommit=True) as connection:
            connection.execute(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
                "WHERE datname = current_database() AND pid <> pg_backend_pid()"
            )

    import_through(service, "Workers killed", kill_workers, (1, 2.5))
    writes_through(service, "Web processes killed", kill_web_processes)
    if POSTGRES:
        import_through(service, "Database cut", cut_connections, (1, 2.5))
        writes_through(service, "Database cut", cut_connections)


def backup_while_writing(service):
    visitor = Visitor(service)
    inventory = visitor.new_inventory()
    backup, times = service.start("manage.py", "backup", service.folder / "backup"), []
    while backup.poll() is None:
        start = time.monotonic()
        visitor.post(f"{inventory}add/water/", water())
        times.append(time.monotonic() - start)
    assert backup.returncode == 0
    print(f"A backup beside {len(times)} writes: the slowest took {max(times):.2f} s")


if __name__ == "__main__":
    with Service(POSTGRES) as service:
        past_limits(service)
        workers = [service.worker(), service.worker()]
        many_users(service)
        one_inventory(service)
        backup_while_writing(service)
        assert not service.errors(), service.errors()
        faults(service, workers)
