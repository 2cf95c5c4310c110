"""What all commands share in printing and finishing. Everything reads well at 80 columns."""

import json
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn, Protocol, TypeVar

import typer

from gearpump_cad.standards.notation import written_in

if TYPE_CHECKING:
    from rich.text import Text

    from gearpump_cad.analysis.checks import Check
    from gearpump_cad.design.decisions import BaseSource
    from gearpump_cad.design.model import Design

FEW_ROWS = 4  # of a list, without --all
_STYLES = {"pass": "green", "warn": "yellow", "fail": "bold red"}
_WIDEST = 110
_COLUMN = 20  # the least width of a column of figures


class _Result(Protocol):
    @property
    def ok(self) -> bool: ...

    def to_dict(self) -> dict[str, Any]: ...


Result = TypeVar("Result", bound=_Result)


def finish(
    result: Result,
    as_json: bool,
    print_text: Callable[[Result], None],
    design: "BaseSource | None",
) -> NoReturn:
    """Print the result, and exit with 0 if it is good or else with 1.

    Its text is in the units of `design`, which may be whole or in part.
    """
    from gearpump_cad.design.decisions import units_of

    if as_json:
        print_json(result.to_dict())
    else:
        with written_in(units_of(design)):
            print_text(result)
    raise typer.Exit(0 if result.ok else 1)


def print_json(document: dict[str, Any]) -> None:
    print(json.dumps(document, indent=2))


def save_best(design: "Design | None", file: Path | None, comment: str) -> None:
    from gearpump_cad.design.files import save

    if file and design:
        save(design, file, overwrite=True, comment=comment)
        print(f"Wrote {file}", file=sys.stderr)


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int], None]]:
    """Show a progress bar on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _width() -> int:
    return min(shutil.get_terminal_size().columns, _WIDEST)


def say(*items: Any, style: str | None = None) -> None:
    """Print text or a table. Users' words are never read as markup."""
    from rich.console import Console

    console = Console(markup=False, highlight=False, emoji=False, width=_width())
    with console.capture() as captured:
        console.print(*items, style=style)
    for line in captured.get().splitlines():
        print(line.rstrip())


def print_table(headings: Sequence[str], rows: Iterable[Sequence["str | Text"]]) -> None:
    from rich import box
    from rich.table import Table
    from rich.text import Text

    lines = box.SIMPLE_HEAD if any(headings) else None
    table = Table(
        box=lines,
        show_header=any(headings),
        show_edge=False,
        pad_edge=False,
        collapse_padding=any(headings),
    )
    for heading in headings:
        table.add_column(Text(heading), overflow="fold")
    for row in rows:
        table.add_row(*row)
    if table.row_count:
        say(table)
        say()


def print_columns(corner: str, headings: Sequence[str], rows: Mapping[str, Sequence[str]]) -> None:
    """Print a table. Columns that do not fit side by side go into further tables."""
    count = max((_width() - max(map(len, rows))) // (_COLUMN - 2), 1)
    for first in range(0, len(headings), count):
        shown = slice(first, first + count)
        print_table(
            [corner, *headings[shown]], [(label, *cells[shown]) for label, cells in rows.items()]
        )


def print_verdict(name: str, checks: Sequence["Check"]) -> None:
    from rich.text import Text

    from gearpump_cad.analysis.checks import severity, verdict_on

    worst = min(checks, key=severity).status
    say(Text(f"{name}\n", "bold") + Text(f"{verdict_on(checks)}\n", _STYLES[worst]))


def print_checks(checks: Iterable["Check"], everything: bool = False) -> None:
    """Print the failures first. Checks that passed are left out, unless `everything` is wanted."""
    from rich.text import Text

    from gearpump_cad.analysis.checks import severity

    shown = sorted(
        (check for check in checks if everything or check.status != "pass"), key=severity
    )
    print_table(
        ("", ""),
        [
            (
                Text(c.status, _STYLES[c.status]),
                Text(f"{c.name}: ", "bold") + Text(c.message, "not bold"),
            )
            for c in shown
        ],
    )


def print_stale(names: Sequence[str]) -> None:
    if names:
        say(
            "These files are from an earlier run, and do not belong to this one: "
            f"{', '.join(names)}.",
            style="bold red",
        )
