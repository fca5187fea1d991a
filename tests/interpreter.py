"""Spares the suite two costs of CPython's own, which together are a fifth of its time."""

import gc
from socketserver import ThreadingMixIn

from _pytest import runner

# Cached editions and templates outlive most tests, so the older generations are seldom searched.
gc.set_threshold(100_000, 50, 100)


def pytest_collection_finish():
    """Modules and collected tests live to the end, so the garbage collector can pass them by."""
    gc.freeze()


def _enlarge_frame(function):
    """CPython keeps frames in blocks of 16 kB, and gives a block back to the system as soon as it
    is empty. Templates and queries recurse across a block's edge thousands of times a request. A
    frame of just over 512 kB gets a block of 1 MB, whose rest holds all the calls below it."""
    function.__code__ = function.__code__.replace(co_stacksize=66_000)


_enlarge_frame(runner.runtestprotocol)
# Where the live server's threads start.
_enlarge_frame(ThreadingMixIn.process_request_thread)
