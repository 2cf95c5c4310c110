"""Sharing independent work among the processor's cores.

Only the command line allows that, since starting a process is not safe from every script.
"""

import os
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from typing import TypeVar

_Task = TypeVar("_Task")
_Outcome = TypeVar("_Outcome")
_is_allowed = False


def allow() -> None:
    global _is_allowed
    _is_allowed = True


def each_of(work: Callable[[_Task], _Outcome], tasks: Sequence[_Task]) -> Iterator[_Outcome]:
    """Yield the outcome of each task, in their order. All three must be fit to pickle."""
    cores = (os.cpu_count() or 1) if _is_allowed else 1
    # With one process to spare, a core is seldom idle while the last long task runs.
    count = min(len(tasks), cores + 1) if cores > 1 else 1
    with ExitStack() as stack:
        pool = None
        if count > 1:
            import multiprocessing

            with suppress(OSError):
                pool = stack.enter_context(multiprocessing.Pool(count, _leave_signals_to_the_first))
        yield from pool.imap(work, tasks) if pool else map(work, tasks)


def _leave_signals_to_the_first() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
