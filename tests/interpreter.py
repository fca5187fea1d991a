"""Spares the suite two costs of CPython's own, which together are a fifth of its time."""

import gc

from _pytest import runner

gc.set_threshold(50_000)


def pytest_collection_finish():
    """Modules and collected tests live to the end, so the garbage collector can pass them by."""
    gc.freeze()


def _run_in_a_large_frame(item, nextitem):
    return runner.pytest_runtest_protocol(item, nextitem)


# CPython keeps frames in blocks of 16 kB, and gives a block back to the system as soon as it is
# empty. Templates and queries recurse across a block's edge thousands of times a request. This
# frame needs just over 512 kB, so it gets a block of 1 MB, whose rest holds all the calls below.
_run_in_a_large_frame.__code__ = _run_in_a_large_frame.__code__.replace(co_stacksize=66_000)


def pytest_runtest_protocol(item, nextitem):
    return _run_in_a_large_frame(item, nextitem)
