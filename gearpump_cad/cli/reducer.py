"""`gearpump reducer`: the gears between the motor and the pump."""

from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from gearpump_cad.cli.options import Everything, Json, ReplaceForeign
from gearpump_cad.cli.output import (
    FEW_ROWS,
    finish,
    print_checks,
    print_columns,
    print_stale,
    print_table,
    print_verdict,
    progress,
    say,
)
from gearpump_cad.standards.notation import Kw, Mm, Mpa, Size, is_inch

if TYPE_CHECKING:
    from gearpump_cad.gearbox.result import Reducer
    from gearpump_cad.gearbox.stage import Stage, StageFigures


def reducer(
    design: Annotated[
        str | None,
        Argument(
            metavar="[DESIGN]", help="A pump, for the power, the output's speed and its shaft."
        ),
    ] = None,
    power_kw: Annotated[float | None, Option(help="The power to carry.")] = None,
    input_rpm: Annotated[float, Option(help="The motor's speed.")] = 1450,
    output_rpm: Annotated[float | None, Option(help="The pump's speed.")] = None,
    kind: Annotated[str, Option(help="The kind of gears: spur, planetary or bevel.")] = "spur",
    spiral_angle: Annotated[float, Option(help="The spiral angle of bevel gears, in degrees.")] = 0,
    input_bore: Annotated[
        float | None, Option(help="The diameter of the input's shaft, in mm.")
    ] = None,
    output_bore: Annotated[
        float | None, Option(help="The diameter of the output's shaft, in mm.")
    ] = None,
    fixing: Annotated[
        str | None, Option(help="How the gears are held, such as key, flat or round-key.")
    ] = None,
    mount: Annotated[
        str | None, Option(help="Bolt a planetary stage to a nema17 or nema23 motor.")
    ] = None,
    cutter_reach: Annotated[
        float | None,
        Option(
            help="How many diameters deep a planetary stage's end mill may cut. The default is 5."
        ),
    ] = None,
    center_distance: Annotated[
        float | None,
        Option(
            "--center-distance",
            "--centre-distance",
            help="The centre distance of every spur stage, in mm.",
        ),
    ] = None,
    min_module: Annotated[float | None, Option(help="The smallest module to use.")] = None,
    material: Annotated[str, Option(help="The material of all the gears.")] = "steel",
    pressure_angle: Annotated[float, Option(help="The pressure angle, in degrees.")] = 20,
    folder: Annotated[
        Path | None, Option("-o", "--output", help="A folder for the gears and drawings.")
    ] = None,
    force: ReplaceForeign = False,
    everything: Everything = False,
    as_json: Json = False,
) -> None:
    """Size spur, planetary or bevel gears between the motor and the pump."""
    from gearpump_cad.export.modeller import Modeller, quickest_modeller

    with quickest_modeller() if folder else nullcontext(Modeller()) as modeller, progress("Sizing"):
        from gearpump_cad.jobs.reducer import reducer_with

        found = reducer_with(
            modeller,
            design,
            folder,
            power_kw,
            output_rpm,
            force,
            input_rpm=input_rpm,
            center_distance=center_distance,
            min_module=min_module,
            material=material,
            pressure_angle=pressure_angle,
            kind=kind,
            spiral_angle=spiral_angle,
            input_bore=input_bore,
            output_bore=output_bore,
            fixing=fixing,
            mount=mount,
            cutter_reach=cutter_reach,
        )
    finish(found, as_json, lambda found: _print_reducer(found, folder, everything), design)


def _print_reducer(found: "Reducer", folder: Path | None, everything: bool) -> None:
    from gearpump_cad.gearbox.bevel import HOW_MADE
    from gearpump_cad.gearbox.result import NOT_DESIGNED

    if not found.stages:
        say(found.reason, style="bold red")
        print_stale(found.stale_files)
        return
    is_spur = found.kind == "spur"
    print_verdict(
        f"{Kw(found.power_kw):.4g} from {found.input_rpm:g} to {found.output_rpm:.4g} rpm, in "
        f"{found.material}",
        found.checks,
    )
    columns = list(map(_column, found.sized, found.stages))
    print_columns(
        "",
        [f"Stage {number + 1}" for number in range(len(columns))],
        {label: [column[label] for column in columns] for label in columns[0]},
    )
    rows = [
        (
            material.material,
            ", ".join(
                f"{Size(size):g}"
                for size in (material.center_distances if is_spur else material.outside_diameters)
            ),
            f"{material.mass_kg:.3g}",
            f"{material.stock_cost:.2f}",
        )
        for material in found.materials
    ]
    print_table(
        (
            "Sized in",
            f"Centres, {Mm.unit()}" if is_spur else f"Outside, {Mm.unit()}",
            "Mass, kg",
            "Cost of stock",
        ),
        rows if everything else rows[:FEW_ROWS],
    )
    print_checks(found.checks, everything)
    if is_spur and len(found.stages) == 1 and len(set(found.stages[0].teeth)) == 1:
        say("The two speeds are alike: a coupling would do in place of these gears.", style="bold")
    if found.kind == "bevel":
        say(HOW_MADE, style="bold")
    if is_spur and not found.sized[0].input_hub:
        say("The pinion is one piece with its shaft, unless you give --input-bore.")
    say(NOT_DESIGNED)
    if folder and found.ok:
        say(f"Wrote each part to {folder}, with reducer.step and the drawings in reducer.pdf.")
    print_stale(found.stale_files)


def _column(stage: "Stage", figures: "StageFigures") -> dict[str, str]:
    factors = figures.load_factors
    (*teeth, last) = figures.teeth
    hubs = (hub.words if hub else "none" for hub in (stage.input_hub, stage.output_hub))
    return {
        "Teeth": f"{', '.join(map(str, teeth))} and {last}",
        "Module in mm, width"
        if is_inch()
        else "Module, width": f"{figures.module:g}, {Mm(figures.width)}",
        "Profile shifts": ", ".join(f"{shift:z.3g}" for shift in figures.profile_shift),
        **dict(stage.particulars),
        **dict(zip(("Input's bore", "Output's bore"), hubs, strict=True)),
        "Flank, root stress": f"{Mpa(max(figures.contact_stress_mpa)).bare:.0f}, "
        f"{Mpa(max(figures.root_stress_mpa)):.0f}",
        "Extra load on flank, root": f"× {factors.on_flank:.2f}, × {factors.on_root:.2f}",
        "Efficiency": f"{figures.efficiency:.1%}",
    }
