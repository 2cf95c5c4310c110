"""`gearpump fit`: the rotors in a housing that the user modelled."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from gearpump_cad.cli.options import DesignName, Inlet, Json, ReplaceForeign, Section, read_point
from gearpump_cad.cli.output import finish, print_checks, print_table, progress, say
from gearpump_cad.standards.notation import Mm, point_words

if TYPE_CHECKING:
    from gearpump_cad.survey.result import HousingFit


def fit(
    design: DesignName,
    housing: Annotated[
        Path, Argument(help="A STEP or STL file of your own housing, or of the whole pump.")
    ],
    axis: Annotated[
        list[str] | None,
        Option(
            metavar="X,Y,Z", help="Where an axis meets the pocket's floor. Give it for both axes."
        ),
    ] = None,
    direction: Annotated[
        str | None,
        Option(metavar="X,Y,Z", help="The direction of the axes, pointing out of the pocket."),
    ] = None,
    inlet: Inlet = None,
    section: Section = None,
    page: Annotated[
        Path | None,
        Option("-o", "--output", metavar="PAGE.html", help="A page that shows each fault."),
    ] = None,
    force: ReplaceForeign = False,
    as_json: Json = False,
) -> None:
    """Check your own housing as a pump: its pocket, ports, shaft bores and walls."""
    from gearpump_cad.design.files import load

    loaded = load(design)
    axes = [read_point("--axis", text) for text in axis] if axis else None
    up = read_point("--direction", direction) if direction else None
    mouth = read_point("--inlet", inlet) if inlet else None
    with progress("Measuring"):
        from gearpump_cad.jobs.fit import check_fit

        found = check_fit(
            loaded, housing, axes, up, inlet=mouth, section=section, output=page, force=force
        )
    finish(found, as_json, lambda found: _print_fit(found, page), design)


def _print_fit(found: "HousingFit", page: Path | None) -> None:
    say(found.verdict + "\n", style="bold" if found.ok else "bold red")
    axes = " and ".join(point_words(axis, "z.3f") for axis in found.axes)
    say(f"The axes meet the pocket's floor at {axes}, {Mm(found.center_distance):.3f} apart.\n")
    print_table(("", ""), found.figures.items())
    print_checks(found.checks, everything=True)
    if found.notes:
        say("\n".join(found.notes))
    if page:
        say(f"Open {page}.")
