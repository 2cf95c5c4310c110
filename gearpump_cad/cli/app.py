"""The program: its list of commands, its entry point and its exit status."""

import gc
import io
import json
import os
import signal
import sys
import warnings
from typing import Annotated

import typer
from typer import Option

from gearpump_cad import __version__, processes
from gearpump_cad.cli.build import build
from gearpump_cad.cli.calibrate import calibrate
from gearpump_cad.cli.check import check
from gearpump_cad.cli.compare import compare
from gearpump_cad.cli.fit import fit
from gearpump_cad.cli.gcode import gcode
from gearpump_cad.cli.identify import identify
from gearpump_cad.cli.new import new
from gearpump_cad.cli.optimize import optimize
from gearpump_cad.cli.options import repeat_options
from gearpump_cad.cli.plot import plot
from gearpump_cad.cli.reducer import reducer
from gearpump_cad.cli.simulate import simulate
from gearpump_cad.cli.size import size
from gearpump_cad.errors import DesignError

app = typer.Typer(
    help="Design external gear pumps. Exit status: 0 done, 1 a check failed or nothing is "
    "feasible, 2 bad input.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
# `--help` lists them in this order.
for _command in (
    new,
    check,
    build,
    gcode,
    simulate,
    calibrate,
    optimize,
    compare,
    plot,
    fit,
    size,
    reducer,
    identify,
):
    app.command()(_command)


def _print_version(is_wanted: bool) -> None:
    if is_wanted:
        print(f"gearpump-cad {__version__}")
        raise typer.Exit()


@app.callback()
def _options(
    version: Annotated[
        bool, Option("--version", help="Print the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    pass


def main() -> None:
    # The matrices here are small: more threads only wait for each other.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # As an exception, a request to stop lets a build put back the files that it was replacing.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    warnings.showwarning = lambda message, *place, **more: print(
        f"Warning: {message}", file=sys.stderr
    )
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    # A command makes many small objects and few cycles, so collecting often only costs time.
    gc.set_threshold(200_000)
    processes.allow()
    status = run(sys.argv[1:])
    gc.freeze()  # or Python would collect once more as it ends
    sys.exit(status)


def run(words: list[str]) -> int:
    """Run one command line, and return its exit status."""
    try:
        app(args=repeat_options(words), prog_name="gearpump")
    except DesignError as error:
        print(f"Error: {error}", file=sys.stderr)
        if "--json" in words:
            print(json.dumps({"ok": False, "error": str(error)}))
        return 2
    except SystemExit as finished:
        return int(finished.code or 0)
    return 0
