"""Measuring time and memory."""

import os
import subprocess
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import NamedTuple


def seconds(work: Callable[[], object], repeats: int = 7) -> float:
    """The median, after one run that loads what the work needs."""
    times = []
    for _ in range(repeats + 1):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return median(times[1:])


def peak_megabytes(work: Callable[[], object]) -> float:
    """Of Python and NumPy; OCC's own memory is not seen."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


class Usage(NamedTuple):
    seconds: float  # on the clock
    processor_seconds: float  # of all its processes
    megabytes: float  # of its largest process


def processes(commands: dict[str, list[str]], folder: Path, repeats: int = 5) -> dict[str, Usage]:
    """Each command's median times, and its most memory.

    They take turns, so that a busy spell slows them alike."""
    runs: dict[str, list[Usage]] = {name: [] for name in commands}
    for _ in range(repeats):
        for name, command in commands.items():
            start = time.perf_counter()
            _, status, used = os.wait4(
                subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=folder).pid, 0
            )
            if status:
                raise RuntimeError(f"{command} failed")
            clock = time.perf_counter() - start
            runs[name].append(Usage(clock, used.ru_utime + used.ru_stime, used.ru_maxrss / 1000))
    return {
        name: Usage(
            median(run.seconds for run in found),
            median(run.processor_seconds for run in found),
            max(run.megabytes for run in found),
        )
        for name, found in runs.items()
    }
