"""Does a fixed axle carry its idler? These checks hold for an existing body too."""

from dataclasses import replace

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.analysis.mechanics.bearings import film_check, slope_check
from gearpump_cad.analysis.mechanics.hubs import worst_stress_check
from gearpump_cad.pump.fixings.fixing import Stress, face_pressure_limit
from gearpump_cad.pump.running import Running
from gearpump_cad.pump.sides import Side

IDLER_FILM = Rule(
    "idler_film",
    "the load on the idler's bore",
    Mend.SHAFT_SIZE | Mend.DUTY,
    is_worst_when_slow=True,
)
AXLE_SLOPE = Rule("axle_slope", "the bending of the idler's axle", Mend.SHAFT_SIZE)
AXLE_STRESS = Rule("axle_stress", "the strength of the idler's axle", Mend.SHAFT_SIZE | Mend.DUTY)


def idler_checks(running: Running, side: Side) -> list[Check]:
    return [
        replace(film_check(running, side.bearing), name=IDLER_FILM.name),
        replace(slope_check(running, side.bearing), name=AXLE_SLOPE.name),
        _axle_stress(running, side),
    ]


def seat_pressure(force: float, arm: float, diameter: float, depth: float) -> float:
    """Return the highest pressure of a pin in the hole that it is pressed into, in MPa.

        p = F (4 + 6 h / s) / (d s)

    The force F acts at the height h above the face. d is the pin's diameter, and s the depth to
    which it is pressed in. This is the handbooks' formula for a rigid pin, whose pressure varies
    evenly along its seat.

    >>> seat_pressure(force=1000, arm=10, diameter=10, depth=20)
    35.0
    """
    return force * (4 + 6 * arm / depth) / (diameter * depth)


def _axle_stress(running: Running, side: Side) -> Check:
    pump = running.parts
    assert side.fixing and side.shaft
    materials = pump.design.materials
    axle = side.shaft
    bending = side.bearing.bending(pump, running.peak_loading).moment / side.fixing.section_modulus
    remedy = "Use a larger idler.axle_diameter, narrower rotors or less pressure."
    stresses = [
        Stress(
            "bending stress in the idler's axle",
            bending,
            materials.of_shafts.bending_limit,
            remedy,
        )
    ]
    if not pump.design.body.existing:
        depth = pump.body.floor_z - axle.bottom
        pressure = seat_pressure(running.side_load, pump.rotor.width / 2, axle.diameter, depth)
        stresses.append(
            Stress(
                "axle's pressure in its seat",
                pressure,
                face_pressure_limit(materials.of_housing),
                remedy,
            )
        )
    return worst_stress_check(AXLE_STRESS, stresses)
