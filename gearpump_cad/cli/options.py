"""The arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from gearpump_cad.design.templates import find_template
from gearpump_cad.errors import DesignError
from gearpump_cad.files.atomic import refuse_existing

DesignName = Annotated[str, Argument(metavar="DESIGN", help="A design file or a template's name.")]
Json = Annotated[bool, Option("--json", help="Print one JSON document.")]
Everything = Annotated[
    bool, Option("--all", help="Print everything, not only what needs attention.")
]
DesignOutput = Annotated[
    Path | None, Option("-o", "--output", help="Write the best as a design file.")
]
Simulated = Annotated[bool, Option("--simulated", help="Rank them by their ripple under pressure.")]
Speed = Annotated[float | None, Option(help="Use this in place of the design's value.")]
Pressure = Annotated[float | None, Option(help="Use this in place of the design's value.")]
Replace = Annotated[bool, Option("--force", help="Replace the output file if it exists.")]
ReplaceForeign = Annotated[
    bool, Option("--force", help="Replace files in the folder that are not ours.")
]

_TAKE_SEVERAL = ("--profile", "--span", "--pins", "--tools", "--viscosity-points")


def repeat_options(words: list[str]) -> list[str]:
    """Turn `--profile a b` into `--profile a --profile b`, which is all that Typer accepts."""
    repeated: list[str] = []
    for word in words:
        follows_value = (
            len(repeated) > 2 and repeated[-2] in _TAKE_SEVERAL and not word.startswith("-")
        )
        is_design = (
            follows_value
            and repeated[-2] == "--profile"
            and (Path(word).suffix or find_template(word))
        )
        repeated += [repeated[-2], word] if follows_value and not is_design else [word]
    return repeated


def guard_output(file: Path | None, force: bool) -> None:
    """Refuse before a long search rather than after it."""
    if file and not force:
        refuse_existing(file)


def as_typed(words: object) -> Any:
    """Pass a choice on as the user typed it.

    The job checks it, and its error suggests the right spelling.
    """
    return words


Inlet = Annotated[
    str | None,
    Option(metavar="X,Y,Z", help="A point in the inlet's mouth, if the model has no drive shaft."),
]
BaseFile = Annotated[
    str | None,
    Option(metavar="FILE", help="A design file, whole or in part. What it states is kept."),
]
Section = Annotated[
    int | None, Option(metavar="N", help="The pocket to read, if the model has several.")
]


def read_point(option: str, text: str) -> tuple[float, ...]:
    try:
        return tuple(map(float, text.split(",")))
    except ValueError:
        raise DesignError(f"{option}: cannot read '{text}'. Write it as X,Y,Z.") from None
