"""From a duty or a design to a reducer and its files."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from gearpump_cad.analysis.checks import Mend, Rule
from gearpump_cad.analysis.hydraulics.operation import hydraulics
from gearpump_cad.analysis.report import over_the_range
from gearpump_cad.design.decisions import units_of
from gearpump_cad.design.files import Source, as_design
from gearpump_cad.design.model import Design
from gearpump_cad.design.options import Prices
from gearpump_cad.errors import DesignError
from gearpump_cad.export.modeller import Modeller
from gearpump_cad.files.atomic import staging
from gearpump_cad.gearbox.choices import MotorFace, StageKind
from gearpump_cad.gearbox.drive import Drive, shaft_end_of
from gearpump_cad.gearbox.result import Reducer
from gearpump_cad.gearbox.sizing import size_reducer
from gearpump_cad.jobs.folder import Folder
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import written_in
from gearpump_cad.standards.units import KILOWATT, WATT

PUMP_SPEED = Rule("pump_speed", "the speed at which the pump is driven", Mend.DUTY)


def reducer(
    power_kw: float | None = None,
    input_rpm: float | None = None,
    output_rpm: float | None = None,
    *,
    design: Design | Source | None = None,
    center_distance: float | None = None,
    min_module: float | None = None,
    material: str = "steel",
    pressure_angle: float = 20,
    folder: Source | None = None,
    kind: StageKind = "spur",
    spiral_angle: float = 0,
    input_bore: float | None = None,
    output_bore: float | None = None,
    fixing: str | None = None,
    mount: MotorFace | None = None,
    cutter_reach: float | None = None,
    force: bool = False,
) -> Reducer:
    """Size spur, planetary or bevel gears.

    With `folder`, write the parts, their drawings and their assembly.

    Shafts, bearings and the case are not designed.

    :param power_kw: The power that every stage carries, in kW. It is needed unless `design` gives
        it.
    :param input_rpm: The motor's speed. The default is 1,450 rpm.
    :param output_rpm: The pump's speed, which is met within 2%. It is needed unless `design` gives
        it.
    :param design: A design that has `[operation]`, or its file, or the name of a template. It gives
        the prices, and also the power, the output's speed and the output's shaft where those are
        left out.
    :param center_distance: The centre distance of every spur stage, in mm. By default the least
        that holds is sought.
    :param min_module: The smallest module that may be used, in mm. None below 0.5 is ever used.
    :param material: The name of the gears' material, such as "steel", "hardened-steel" or "pom".
    :param pressure_angle: The pressure angle in degrees, from 14.5 to 25.
    :param folder: Where to write the files. Without it, or if a check fails, no gears are written.
    :param kind: "spur", "planetary" or "bevel".
    :param spiral_angle: The mean spiral angle of bevel gears, in degrees up to 40. Straight teeth
        have 0.
    :param input_bore: The diameter of the shaft on which the first gear sits, in mm. By default it
        suits the torque.
    :param output_bore: The same for the last gear, or for a planetary stage's carrier.
    :param fixing: How the gears are held on their shafts, as `rotor.fixing` names it. "one-piece"
        leaves out the bores.
    :param mount: "nema17" or "nema23", to bolt a planetary stage to that motor and put its sun on
        the motor's shaft.
    :param cutter_reach: How many diameters deep the end mill for a planetary stage may cut. The
        default is 5.
    :param force: Whether to replace files in the folder that no job wrote.
    :return: The stages, the checks and the reducer's size in each material. If no gears hold, then
        `ok` is false, `stages` is empty and `reason` says why.
    :raises DesignError: If an argument is missing or out of its range, or if a file of the user's
        would be replaced.

    Gears of 18 and 54 teeth and a module of 4 mm have a ratio of 3, and their centres are 144 mm
    apart.

    >>> found = reducer(0.1, 1800, 600, min_module=4, center_distance=144)
    >>> found.ok, found.stages[0].teeth
    (True, (18, 54))
    """
    options = {
        "input_rpm": input_rpm,
        "center_distance": center_distance,
        "min_module": min_module,
        "material": material,
        "pressure_angle": pressure_angle,
        "kind": kind,
        "spiral_angle": spiral_angle,
        "input_bore": input_bore,
        "output_bore": output_bore,
        "fixing": fixing,
        "mount": mount,
        "cutter_reach": cutter_reach,
    }
    return reducer_with(Modeller(), design, folder, power_kw, output_rpm, force, **options)


def reducer_with(
    modeller: Modeller,
    design: Design | Source | None,
    folder: Source | None,
    power_kw: float | None,
    output_rpm: float | None,
    force: bool,
    **options: Any,
) -> Reducer:
    """Do the work of `reducer` with the given modeller."""
    with written_in(units_of(design)):
        pump = None if design is None else Parts(as_design(design))
        if pump:
            found = _for_a_pump(pump, power_kw, output_rpm, options)
        elif power_kw is None or output_rpm is None:
            raise DesignError(
                "power_kw, output_rpm: missing. Give both, or a design that has [operation]."
            )
        else:
            found = size_reducer(
                Drive(power_kw=power_kw, output_rpm=output_rpm, **options), Prices()
            )
        if folder is None:
            return found
        output = Folder(Path(folder), "reducer", pump)
        if not found.ok:
            return replace(found, stale_files=output.stale_files())
        return _written(found, output, modeller, force)


def _for_a_pump(
    pump: Parts, power_kw: float | None, output_rpm: float | None, options: dict[str, Any]
) -> Reducer:
    """Size a reducer for a pump.

    The power is what the pump takes at the output's speed, which need not be the design's own.
    """
    design = pump.design
    running = Running.as_designed(pump)
    if not (running and running.displaces):
        raise DesignError(
            "operation: the design has no operating point. "
            "Add [operation], or give the power and speeds alone."
        )
    duty = running.duty
    point, _ = hydraulics(running)
    drive = Drive(
        power_kw=point.shaft_power_w * WATT / KILOWATT if power_kw is None else power_kw,
        output_rpm=duty.speed_rpm if output_rpm is None else output_rpm,
        pump_shaft=shaft_end_of(pump),
        **options,
    )
    if drive.output_rpm == duty.speed_rpm:
        return size_reducer(drive, design.prices)
    driven, checks = over_the_range(running.at(speed_rpm=drive.output_rpm))
    if driven and power_kw is None:
        drive = drive.replace(power_kw=driven.shaft_power_w * WATT / KILOWATT)
    failure = next((check for check in checks if check.status == "fail"), None)
    speed_check = PUMP_SPEED.judge(
        drive.output_rpm,
        "rpm",
        f"The pump is designed for {duty.speed_rpm:g} rpm, and is driven at {drive.output_rpm:g}.",
        warn=bool(failure),
        warn_advice=f"It fails a check at that speed. {failure.message if failure else ''}",
    )
    found = size_reducer(drive, design.prices)
    return replace(found, checks=(*found.checks, speed_check))


def _written(found: Reducer, folder: Folder, modeller: Modeller, force: bool) -> Reducer:
    from gearpump_cad.gearbox.files import write_gears

    with staging(folder.path) as scratch:
        found = replace(found, checks=(*found.checks, write_gears(found, scratch, modeller)))
        names = sorted(path.name for path in scratch.iterdir()) if found.ok else []
        names.append("reducer.json")
        found = replace(found, stale_files=folder.stale_files(names))
        (scratch / "reducer.json").write_text(json.dumps(found.to_dict(), indent=2) + "\n")
        folder.publish(scratch, names, force=force)
    return found
