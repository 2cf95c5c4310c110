"""Writing the solids' files, in a process of their own where that saves time.

CadQuery takes seconds to load. In a second process it loads while the first checks the design and
draws it.
"""

import gc
import multiprocessing
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from pkgutil import resolve_name
from types import ModuleType
from typing import TYPE_CHECKING, Any

from gearpump_cad.errors import DesignError

if TYPE_CHECKING:
    from gearpump_cad.export.read_back import FileAccuracy


class Modeller:
    """This modeller does the work in the same process, when its result is asked for."""

    def start(self, job: str, *arguments: Any) -> None:
        """Start writing the solids.

        `job` names the function that writes the solids, as "module:function". It is called with the
        arguments.
        """
        self._job = job, arguments

    def finish(self) -> "list[FileAccuracy]":
        job, arguments = self._job
        return resolve_name(job)(*arguments)

    def stop(self) -> None:
        """Stop the work. After this, the modeller writes nothing more."""


class _Beside(Modeller):
    def __init__(self) -> None:
        self._line, far_end = multiprocessing.Pipe()
        self._process = multiprocessing.Process(
            target=_serve, args=(far_end, self._line), daemon=True
        )
        self._process.start()
        far_end.close()

    def start(self, job: str, *arguments: Any) -> None:
        with suppress(OSError):  # `finish` reports a process that has gone
            self._line.send((job, arguments))

    def finish(self) -> "list[FileAccuracy]":
        try:
            answer = self._line.recv()
        except (EOFError, OSError):
            raise DesignError(
                "build: the process that makes the solids ended early, so nothing is written. "
                "Check that there is memory free, and that Python can import cadquery."
            ) from None
        if isinstance(answer, Exception):
            raise answer
        return answer

    def stop(self) -> None:
        self._process.kill()
        self._process.join()


@contextmanager
def quickest_modeller() -> Iterator[Modeller]:
    """Yield a modeller for the command line.

    It may start a process, which is not safe from every script.
    """
    modeller = Modeller()
    if "cadquery" not in sys.modules and (os.cpu_count() or 1) > 1:
        with suppress(OSError):
            modeller = _Beside()
    try:
        yield modeller
    finally:
        modeller.stop()


def _serve(line: Any, near_end: Any) -> None:
    # The first process answers an interrupt, and stops this one. If it is killed instead, the line
    # closes.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    near_end.close()
    gc.disable()  # it lives for seconds, and collecting would take a tenth of them
    _put_off_vtk()
    import_module("gearpump_cad.export.solids")  # loads CadQuery while the first process works
    with suppress(EOFError, OSError):
        job, arguments = line.recv()
        try:
            line.send(resolve_name(job)(*arguments))
        except (DesignError, OSError) as error:
            line.send(error)


def _put_off_vtk() -> None:
    """Let `vtk` load only when it is used.

    The kernel imports all of that viewer, which is over a quarter of CadQuery's time to load.
    """

    def on_first_use(name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules["vtk"] is stand_in:
            del sys.modules["vtk"]
        return getattr(import_module("vtk"), name)

    stand_in = ModuleType("vtk")
    vars(stand_in)["__getattr__"] = on_first_use
    sys.modules.setdefault("vtk", stand_in)
