"""Runs the command as an operator does: its own process and the real settings."""

import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

MANAGE = Path(__file__).parents[1] / "manage.py"


def start(data_dir, *arguments, **variables):
    environment = {"PETJADA_DATA_DIR": str(data_dir), "DATABASE_URL": "", "LANGUAGE": "en"}
    return subprocess.Popen(
        [sys.executable, MANAGE, *arguments],
        env=os.environ | environment | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def run(data_dir, *arguments, **variables):
    process = start(data_dir, *arguments, **variables)
    output, _ = process.communicate(timeout=120)
    return process.returncode, output


@contextmanager
def serve(data_dir, *options, **variables):
    """Yields what the server printed as it started."""
    with start(data_dir, "serve", "--port", "0", *options, **variables) as server:
        try:
            printed = ""
            while "is running at" not in printed:
                line = server.stdout.readline()
                assert line, printed
                printed += line
            yield printed
        finally:
            server.terminate()
