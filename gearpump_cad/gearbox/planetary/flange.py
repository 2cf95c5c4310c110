"""The rim of a ring gear, and the bolts that keep it from turning."""

from dataclasses import dataclass, replace
from math import ceil, pi

import numpy as np

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.gearbox.gears import Place, PlainPart
from gearpump_cad.geometry.extrusion import disc, round_hole
from gearpump_cad.standards.fasteners import BOLT_SIZES, NUT_FACTORS, Bolt, bolt_of
from gearpump_cad.standards.materials import MATERIALS
from gearpump_cad.standards.motors import MountingFace
from gearpump_cad.standards.notation import Nm, Size
from gearpump_cad.standards.units import NEWTON_METRE

RING_BOLTS = Rule("ring_bolts", "the ring gear's bolts", Mend.DUTY)

SOLID_RING = 3.5  # modules behind the roots, from which the rim factor Y_B of ISO 6336-3 is 1
_FRICTION = 0.1  # between oily faces; a rule of thumb
_SLIP_SAFETY = 2  # a rule of thumb
_PRELOAD_SHARE = 0.5  # of a grade 8.8 bolt's proof load
_SMALLEST_BOLT = 3
_BOLT_COUNTS = (4, 8, 12, 16, 24)
_BOLT_PER_RADIUS = 0.05
_MOST_BOLT_PITCH = 25  # bolt diameters
_PLATE_PER_BOLT = 1.3
_PILOT_PLAY = 0.05  # mm on the diameter


@dataclass(frozen=True)
class Flange:
    holes: tuple[complex, ...]
    bolt: Bolt
    face: MountingFace | None = None  # the motor's face whose pattern this is

    @property
    def bolt_circle(self) -> float:
        return 2 * abs(self.holes[0])

    @property
    def outside(self) -> int:
        """The diameter on which each washer lies whole."""
        return ceil(self.bolt_circle + self.bolt.washer + 1)

    @property
    def words(self) -> str:
        holes = f"{len(self.holes)} × Ø{Size(self.bolt.hole)}"
        if self.face:
            return f"{holes}, on the {self.face.name} square of {Size(2 * self.holes[0].real)}"
        return f"{holes}, evenly on Ø{Size(self.bolt_circle)}"

    def clears(self, root_radius: float, module: float) -> bool:
        return (self.bolt_circle - self.bolt.hole) / 2 >= root_radius + SOLID_RING * module

    def grip(self, material: str) -> float:
        """Return the torque T = n μ F r in N·mm, at which the ring slips under n preloads F on the
        radius r.
        """
        return len(self.holes) * _FRICTION * self._preload(material) * self.bolt_circle / 2

    def tightening_torque(self, material: str) -> float:
        return max(NUT_FACTORS) * self._preload(material) * self.bolt.size

    def _preload(self, material: str) -> float:
        """Return a bolt's preload.

        It is half of the proof load, or as much as the ring's material bears under a washer.
        """
        washer = pi * (self.bolt.washer**2 - self.bolt.hole**2) / 4
        return min(
            _PRELOAD_SHARE * self.bolt.proof_load("8.8"), MATERIALS[material].crush_limit * washer
        )

    def holds(self, torque: float, material: str) -> bool:
        return self.grip(material) >= _SLIP_SAFETY * torque

    def check(self, number: int, torque: float, material: str) -> Check:
        grip = self.grip(material) / NEWTON_METRE
        return RING_BOLTS.judge(
            grip,
            "N·m",
            f"The ring of stage {number} slips under its bolts at about {Nm(grip):.3g}, and it "
            f"must hold {Nm(torque / NEWTON_METRE).bare:.3g}.",
            fail=not self.holds(torque, material),
            fail_advice=f"It needs {_SLIP_SAFETY} times that torque. "
            "Leave out mount, or use less power.",
        )


def motor_flange(face: MountingFace) -> Flange:
    return Flange(face.holes, bolt_of(face.screw), face)


def flange_for(
    root_radius: float, module: float, torque: float, material: str, face: MountingFace | None
) -> Flange:
    """Return the motor's pattern if it clears the teeth and holds, and otherwise the fewest and
    smallest bolts.

    Those then share a motor plate with the motor's screws, so they are of the same size and lie
    outside its body.
    """
    if (
        face
        and (own := motor_flange(face)).clears(root_radius, module)
        and own.holds(torque, material)
    ):
        return own
    smallest = min(max(_BOLT_PER_RADIUS * root_radius, _SMALLEST_BOLT), BOLT_SIZES[-1])
    for size in (face.screw,) if face else (size for size in BOLT_SIZES if size >= smallest):
        bolt = bolt_of(size)
        circle = 2 * (root_radius + SOLID_RING * module) + bolt.hole
        circle = ceil(max(circle, face.size + bolt.washer + 1) if face else circle)
        fewest = next(
            (count for count in _BOLT_COUNTS if pi * circle / count <= _MOST_BOLT_PITCH * size),
            _BOLT_COUNTS[-1],
        )
        flange = Flange(evenly_round(circle / 2, fewest), bolt)
        if flange.holds(torque, material):
            break
    return flange


def motor_plate(flange: Flange, face: MountingFace) -> PlainPart:
    """Return the plate that joins a motor to a ring that is too large for the motor's own holes."""
    thickness = ceil(_PLATE_PER_BOLT * face.screw)
    own = motor_flange(face)
    plate = disc(flange.outside, thickness, (*flange.holes, *own.holes), flange.bolt.hole)
    return PlainPart(
        "motor_plate",
        replace(plate, bore=tuple(round_hole(0, (face.pilot + _PILOT_PLAY) / 2))),
        Place(z=-thickness - 2 * face.screw),
        "bracket",
        rows=[("Holes for the ring", flange.words), ("Holes for the motor", own.words)],
        notes=(
            f"The bore takes the pilot of a {face.name} motor. Finish all holes in one clamping.",
        ),
    )


def evenly_round(radius: float, count: int) -> tuple[complex, ...]:
    """Return the places, anticlockwise from the one on +Y."""
    return tuple(np.round(1j * radius * np.exp(2j * pi * np.arange(count) / count), 12).tolist())
