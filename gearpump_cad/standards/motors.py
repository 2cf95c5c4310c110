"""Motors and their mounting faces."""

from typing import NamedTuple


class MountingFace(NamedTuple):
    """A mounting face about the drive shaft.

    Without a `tap_drill`, its holes are plain and go through.
    """

    name: str
    holes: tuple[complex, ...]
    screw: float
    tap_drill: float | None
    pilot: float
    pilot_height: float
    size: float  # across the motor, or the flange
    motor_shaft: float | None = None
    # N·m that a usual stepper gives while it turns: a rule of thumb
    motor_torque: float | None = None
    # through the motor's plain holes, with a nut; None if those holes are tapped
    motor_screw: float | None = None


def _square(side: float) -> tuple[complex, ...]:
    return tuple(side / 2 * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j))


# Holes and pilots: NEMA from NopSCADlib, and SAE A from Power Torque's pad table. The rest is
# unconfirmed.
FACES = {
    "nema17": MountingFace(
        "NEMA 17",
        _square(31),
        screw=3,
        tap_drill=2.5,
        pilot=22,
        pilot_height=2,
        size=42,
        motor_shaft=5,
        motor_torque=0.25,
    ),
    "nema23": MountingFace(
        "NEMA 23",
        _square(47.1),
        screw=5,
        tap_drill=4.2,
        pilot=38.1,
        pilot_height=1.6,
        size=57,
        motor_shaft=6.35,
        motor_torque=1,
        motor_screw=4,
    ),
    "sae-a": MountingFace(
        "SAE A", (-53.19, 53.19), screw=10, tap_drill=None, pilot=82.55, pilot_height=6.35, size=96
    ),
}
MOST_TIP_SPEED = 20  # m/s; beyond it the tooth spaces do not fill. A rule of thumb.
STEPPER_FLAT = 0.5  # the depth of the flat on a stepper motor's shaft. Unconfirmed.
SAE_A_HOLE = 11.13
SAE_A_INCH_SCREW = 9.525
MOTOR_FLANGE = 5  # the thickness of a NEMA 23 motor's flange. Unconfirmed.

# The usual IEC ratings, in kW. Unconfirmed.
MOTOR_POWERS = (
    *(
        0.01,
        0.025,
        0.06,
        0.09,
        0.12,
        0.18,
        0.25,
        0.37,
        0.55,
        0.75,
        1.1,
        1.5,
        2.2,
        3,
        4,
        5.5,
        7.5,
        11,
        15,
        18.5,
        22,
    ),
    *(30, 37, 45, 55, 75, 90, 110, 132, 160, 200, 250, 315),
)
# The usual NEMA ratings. Unconfirmed.
MOTOR_HORSEPOWERS = (
    *(1 / share for share in (50, 20, 12, 8, 6, 4, 3, 2)),
    *(0.75, 1, 1.5, 2, 3, 5, 7.5, 10, 15, 20, 25, 30, 40, 50, 60, 75, 100, 125, 150, 200),
)
