"""`gearpump identify`: a design from caliper readings, or from a CAD model."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from gearpump_cad.cli.options import (
    BaseFile,
    DesignOutput,
    Everything,
    Json,
    Replace,
    Section,
    as_typed,
    guard_output,
)
from gearpump_cad.cli.output import FEW_ROWS, finish, print_table, progress, save_best, say
from gearpump_cad.errors import DesignError
from gearpump_cad.standards.notation import Cc, Mm, Nominal, Size, is_inch, pitch_words

if TYPE_CHECKING:
    from gearpump_cad.identify.matching import GearMatch
    from gearpump_cad.identify.result import Identification


def identify(
    model: Annotated[
        Path | None,
        Option(help="A STEP or STL file of a pump, a housing or a gear, in place of readings."),
    ] = None,
    section: Section = None,
    tip_diameter: Annotated[
        float | None, Option(help="Across the tips. Without it, they suit the pocket.")
    ] = None,
    teeth: Annotated[
        int | None, Option(help="The number of teeth. Leave it out to get only the displacement.")
    ] = None,
    center_distance: Annotated[
        float | None,
        Option(
            "--center-distance", "--centre-distance", help="Between the axes of the shafts' bores."
        ),
    ] = None,
    root_diameter: Annotated[float | None, Option(help="The size across the roots.")] = None,
    span: Annotated[
        list[str] | None, Option(metavar="K:W", help="The span W across K teeth. Give two of them.")
    ] = None,
    pins: Annotated[
        list[str] | None, Option(metavar="D:M", help="The size M over two pins of diameter D.")
    ] = None,
    pressure_angle: Annotated[
        float | None, Option(help="The normal pressure angle, if you know it.")
    ] = None,
    helix_angle: Annotated[
        float | None,
        Option(
            help="Roll the inked tips on paper, and measure from the axis to their marks. "
            "A left hand is negative."
        ),
    ] = None,
    candidate: Annotated[
        int | None, Option(metavar="N", help="Make the design from this row of the list.")
    ] = None,
    width: Annotated[float | None, Option(help="The rotor's width.")] = None,
    pocket_length: Annotated[
        float | None,
        Option(help="Over both bores. With the centre distance, it gives the unworn bore."),
    ] = None,
    bore_diameter: Annotated[
        float | None, Option(help="The pocket's width, not the rotor's hole.")
    ] = None,
    depth: Annotated[
        float | None, Option(help="The whole pocket's depth, with any gasket.")
    ] = None,
    spacers: Annotated[
        float | None,
        Option(help="The total thickness of the bearing blocks or wear plates in the pocket."),
    ] = None,
    shaft_diameter: Annotated[float | None, Option(help="The rotor's bore.")] = None,
    keyway: Annotated[bool, Option("--keyway", help="The rotors are keyed.")] = False,
    key_width: Annotated[
        float | None,
        Option(help="The width of a square key that is not DIN's, such as an inch one."),
    ] = None,
    fixing: Annotated[
        str | None,
        Option(help="If there is no keyway: round-key, flat, hex, cross-pin, press or one-piece."),
    ] = None,
    axle_diameter: Annotated[
        float | None,
        Option(help="The diameter of the fixed axle, if the driven gear turns on one."),
    ] = None,
    root: Annotated[
        str, Option(help="The shape of the roots: generated, or radial for form-cut teeth.")
    ] = "generated",
    units: Annotated[
        str, Option(help="The unit of all the readings: mm or inch. An STL may be in cm or m.")
    ] = "mm",
    base: BaseFile = None,
    file: DesignOutput = None,
    force: Replace = False,
    everything: Everything = False,
    as_json: Json = False,
) -> None:
    """Make a design from caliper readings of an old pump, or from its CAD model."""
    from gearpump_cad.identify.identify import identify, shop_units

    guard_output(file, force)
    if file and not (teeth or model):
        raise DesignError("--teeth: missing. A design file needs the number of teeth.")
    with progress("Identifying"):
        found = identify(
            teeth,
            tip_diameter,
            center_distance,
            root_diameter=root_diameter,
            spans=[_read_span(text) for text in span or ()],
            width=width,
            pocket_length=pocket_length,
            bore_diameter=bore_diameter,
            depth=depth,
            spacers=spacers,
            shaft_diameter=shaft_diameter,
            keyway=keyway,
            key_width=key_width,
            fixing=fixing,
            axle_diameter=axle_diameter,
            root=as_typed(root),
            units=as_typed(units),
            pins=[_read_pins(text) for text in pins or ()],
            helix_angle=helix_angle,
            pressure_angle=pressure_angle,
            candidate=candidate,
            model=model,
            section=section,
            base=base,
        )
    save_best(
        found.design, file, " ".join(["Fitted by gearpump identify.", *found.advice, *found.notes])
    )
    finish(
        found,
        as_json,
        lambda found: (
            _print_model(found, everything) if model else _print_identification(found, everything)
        ),
        {"machining": {"units": shop_units(units, base)}},
    )


def _read_span(text: str) -> tuple[int, float]:
    count, _, size = text.partition(":")
    try:
        return int(count), float(size.replace(",", "."))
    except ValueError:
        raise DesignError(
            f"--span: cannot read '{text}'. Write the teeth and the size, as in 2:14.71."
        ) from None


def _read_pins(text: str) -> tuple[float, float]:
    pin, _, size = text.replace(",", ".").partition(":")
    try:
        return float(pin), float(size)
    except ValueError:
        raise DesignError(
            f"--pins: cannot read '{text}'. Write the pins' diameter and the size, as in 5:39.82."
        ) from None


def _print_advice(found: "Identification", everything: bool) -> None:
    say("\n".join(found.advice + found.notes if everything else found.advice))
    if found.notes and not everything:
        say("--all shows further notes.", style="dim")


def _print_model(found: "Identification", everything: bool) -> None:
    assert found.design
    rotor = found.design.rotor
    housing = found.design.housing
    if found.candidates:
        teeth = found.candidates[0].words
    else:
        teeth = f"{'' if rotor.file else 'new '}{rotor.profile}"
    rows = [("Rotors", f"{rotor.teeth} teeth, {teeth}, {Size(rotor.width)} wide")]
    if rotor.bore_diameter:
        rows.append(
            ("Shaft", f"Ø{Nominal(rotor.bore_diameter)}, {rotor.fixing_name or 'round hole'}")
        )
    if housing:
        spacers = f", with {Size(housing.spacers)} of spacers" if housing.spacers else ""
        sizes = (
            f"centres {Size(housing.axis_distance)}, bores {Size(housing.bore_diameter)}, depth "
            f"{Size(housing.depth or 0)}"
        )
        rows.append(("Pocket", sizes + spacers))
    if found.displacement_cc:
        rows.append(("Displacement", f"{Cc(found.displacement_cc[0]):.4g}/rev"))
    print_table(("", ""), rows)
    _print_advice(found, everything)


def _print_identification(found: "Identification", everything: bool) -> None:
    if found.design:
        best = found.candidates[0]
        doubt = "settle" if found.settled else "do not settle"
        say(f"Likeliest: {best.words}. The readings {doubt} on it.", style="bold")
    if found.displacement_cc:
        least, most = found.displacement_cc
        say(f"As measured, it displaces {Cc(least).bare:.3g} to {Cc(most):.3g}/rev.", style="bold")
    _print_advice(found, everything)
    say("")
    rows = [
        (
            str(number),
            _module_words(match),
            f"{match.pressure_angle:g}°",
            f"{match.profile_shift:.3f}",
            f"{match.misfit:.1f}",
        )
        for number, match in enumerate(found.candidates, 1)
    ]
    headings = "No.", "Pitch" if is_inch() else "Module", "Angle", "Shift", "Misfit"
    if everything:
        residuals = [
            ", ".join(f"{name} {Size(value):+z.3f}" for name, value in match.residuals_mm.items())
            for match in found.candidates
        ]
        print_table(
            (*headings, f"Residuals, {Mm.unit()}"),
            [(*row, more) for row, more in zip(rows, residuals, strict=True)],
        )
    elif rows:
        print_table(headings, rows[:FEW_ROWS])
        say(
            "Usual gears rank ahead of a slightly closer fit. "
            "--all adds the rest, and the residuals.",
            style="dim",
        )


def _module_words(match: "GearMatch") -> str:
    module = f"{match.module:.4g}"
    if is_inch():
        if match.standard and not match.diametral_pitch:
            return f"{pitch_words(match.module)} (module {module})"
        return pitch_words(match.module) + ("" if match.standard else " (fitted)")
    if match.diametral_pitch:
        return f"{module} ({match.diametral_pitch:g} DP)"
    return module if match.standard else f"{module} (fitted)"
