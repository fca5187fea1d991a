"""A file past each limit, read by the command under a cap on memory and time."""

import io
import os
import resource
import subprocess
import sys
import time
from zipfile import ZIP_DEFLATED, ZipFile

import xlsxwriter

from sheets import limits
from tests.bench.service import ROOT

CAP_BYTES, CAP_SECONDS = limits.MAX_MEMORY_BYTES, 20
HEAD = b"activity,quantity,unit\n"


def workbook(*cells):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        sheet = book.add_worksheet()
        for row, column in cells:
            sheet.write(row, column, 1)
    return output.getvalue()


def swollen():
    output = io.BytesIO()
    with ZipFile(io.BytesIO(workbook((0, 0)))) as old, ZipFile(output, "w", ZIP_DEFLATED) as new:
        for name in old.namelist():
            with new.open(name, "w") as file:
                file.write(old.read(name))
                for _megabyte in range(600 if "sheet1" in name else 0):
                    file.write(b" " * limits.MEGABYTE)
    return output.getvalue()


FILES = {
    "51 MB": lambda: HEAD + b"x" * 51 * limits.MEGABYTE,
    "600,000 rows": lambda: HEAD + b"water,1,m3\n" * 600_000,
    "3,000 columns": lambda: HEAD + b"1," * 3000,
    "21 million cells": lambda: HEAD + (b"1," * 1000 + b"\n") * 21_000,
    "one cell of 40 MB": lambda: HEAD + b"x" * 40 * limits.MEGABYTE,
    "600 MB unpacked": swollen,
    "a cell in the last row and column": lambda: workbook((0, 0), (1_048_575, 16_383)),
}


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (CAP_BYTES, CAP_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (CAP_SECONDS, CAP_SECONDS))


def past_limits(service):
    for name, make in FILES.items():
        (path := service.folder / "past").write_bytes(make())
        command, start = [sys.executable, "manage.py", "footprint", path], time.monotonic()
        child = subprocess.Popen(
            command, env=service.environment, cwd=ROOT, stderr=subprocess.PIPE, preexec_fn=cap
        )
        said = child.stderr.read().decode()
        _pid, _status, usage = os.wait4(child.pid, 0)
        assert "The file was refused" in said, said
        print(
            f"{name}: refused in {time.monotonic() - start:.1f} s and {usage.ru_maxrss // 1024} MB"
        )
