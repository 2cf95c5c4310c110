"""From a duty to a reducer, or to the reason that there is none."""

from collections.abc import Iterable
from math import ceil

from gearpump_cad.design.options import Prices
from gearpump_cad.gearbox.drive import Drive
from gearpump_cad.gearbox.hubs import NO_BORE
from gearpump_cad.gearbox.result import MaterialOption, Reducer, material_option
from gearpump_cad.gearbox.stage import LARGEST_CENTER_DISTANCE, MOST_PITCH_SPEED
from gearpump_cad.processes import each_of
from gearpump_cad.standards.notation import Mm, Mps, Nm
from gearpump_cad.standards.units import KILOWATT, METRE_PER_SECOND, NEWTON_METRE, RPM

_LIGHT_LOAD = 1e-6  # kW

# Any other is sized only if it is asked for.
_USUAL_MATERIALS = (
    *("steel", "hardened-steel", "stainless-steel", "cast-iron", "aluminium", "bronze"),
    *("pom", "nylon", "pla"),
)


def size_reducer(
    drive: Drive, prices: Prices, materials: Iterable[str] = _USUAL_MATERIALS
) -> Reducer:
    """Size it in its own material, and in each of the `materials`."""
    drives = {
        name: drive.replace(material=name) for name in dict.fromkeys((*materials, drive.material))
    }
    sized = dict(zip(drives, each_of(Drive.stages, list(drives.values())), strict=True))
    options = sorted(
        (material_option(stages, prices) for stages in sized.values() if stages),
        key=lambda option: option.stock_cost,
    )
    stages = list(enumerate(sized[drive.material], 1))
    return Reducer(
        power_kw=drive.power_kw,
        input_rpm=drive.input_rpm,
        material=drive.material,
        stages=tuple(stage.figures() for _, stage in stages),
        materials=tuple(options),
        checks=tuple(
            check
            for number, stage in stages
            for check in (*stage.checks(number), *stage.hub_checks(number))
        ),
        reason=None if stages else drive.ratio_fault or _fault(drive, options),
        sized=tuple(stage for _, stage in stages),
        kind=drive.kind,
    )


def _fault(drive: Drive, options: list[MaterialOption]) -> str:
    other = f" It holds in {options[0].material}." if options else ""
    return (
        _hub_fault(drive) or _distance_fault(drive) or _teeth_fault(drive) or _power_fault(drive)
    ) + other


def _hub_fault(drive: Drive) -> str | None:
    """Return the reason if the same gears could be had on other shafts."""
    power = drive.power_kw * KILOWATT / RPM / NEWTON_METRE
    ends = [
        ("input_bore" if drive.input_bore else "mount", drive.ends.input, power / drive.input_rpm),
        (
            "output_bore" if drive.output_bore else "pump_shaft",
            drive.ends.output,
            power / drive.output_rpm,
        ),
    ]
    stated = [(field, end, torque) for field, end, torque in ends if end.diameter]
    for freed in (*([stage] for stage in stated), stated):
        if freed and drive.replace(**{field: None for field, _, _ in freed}).stages():
            field, end, torque = freed[0]
            shaft = f"the {end.owner}'s shaft" if end.owner else "a shaft"
            remedy = "Use a stronger material, another fixing or a thicker shaft."
            if end.owner:
                remedy = (
                    "Use a stronger material or less power, or state another bore and join the "
                    "shafts by a coupling."
                )
            return (
                f"{'design' if field == 'pump_shaft' else field}: no {drive.material} gear was "
                f"found that carries {Nm(torque):.3g} on {shaft} of {Mm(end.diameter or 0)}. "
                f"{remedy}"
            )
    blank = drive.replace(
        fixing=NO_BORE, input_bore=None, output_bore=None, mount=None, pump_shaft=None
    )
    if drive.ends != blank.ends and blank.stages():
        return (
            f"fixing: no such bore in {drive.material} carries the torque. "
            f'Use another fixing, or "{NO_BORE}".'
        )
    return None


def _distance_fault(drive: Drive) -> str | None:
    if not (drive.center_distance and (free := drive.replace(center_distance=None).stages())):
        return None
    needed = max(stage.center_distance for stage in free)
    fault = "is too small for teeth that carry the power, at that module or more"
    if drive.center_distance >= needed:
        fault = (
            f"suits no standard module at this ratio, under {_fastest()} and "
            f"{Mm(LARGEST_CENTER_DISTANCE or 0)}"
        )
    trials = (
        size
        for size in (needed, *(ceil(needed * more) for more in (1.05, 1.1, 1.2, 1.4)))
        if drive.replace(center_distance=size).stages()
    )
    if size := next(trials, None):
        remedy = f"Use {Mm(size or 0)}, or leave it out."
    else:
        remedy = "Leave it out."
    return f"center_distance: {Mm(drive.center_distance or 0)} {fault}. {remedy}"


def _teeth_fault(drive: Drive) -> str | None:
    """Return the reason if no teeth mesh well at these angles, even under no load and at a low
    speed.
    """
    idle = Drive(power_kw=_LIGHT_LOAD, input_rpm=100 * drive.ratio, output_rpm=100, kind=drive.kind)
    if idle.replace(pressure_angle=drive.pressure_angle, spiral_angle=drive.spiral_angle).stages():
        return None
    if not idle.stages():
        return (
            f"output_rpm: no {drive.kind} teeth give a ratio of {drive.ratio:.4g}. "
            "Change one speed by a few percent."
        )
    if idle.replace(pressure_angle=drive.pressure_angle).stages():
        field = "spiral_angle"
    else:
        field = "pressure_angle"
    return (
        f"{field}: no {drive.kind} teeth mesh well at that angle and this ratio. "
        "Use an angle nearer to 20°."
    )


def _power_fault(drive: Drive) -> str:
    pins = ", on pins that do not seize," if drive.kind == "planetary" else ""
    return (
        f"power_kw: no {drive.material} gears of module {drive.least_module:g} or more carry "
        f"it{pins} at under {_fastest()} and within centres of {Mm(LARGEST_CENTER_DISTANCE or 0)}. "
        "Use less power, speed or min_module, or a stronger material."
    )


def _fastest() -> str:
    return f"{Mps(MOST_PITCH_SPEED / METRE_PER_SECOND)}"
