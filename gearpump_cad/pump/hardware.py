"""What makes a block with rotors into a pump: bearings, shaft seals, drains and a mount."""

from dataclasses import dataclass
from math import asin, sin, sqrt

from gearpump_cad.errors import DesignError
from gearpump_cad.pump.bearings import Bearing
from gearpump_cad.pump.fixings.fixing import Fixing
from gearpump_cad.pump.fixings.parallel_key import ParallelKey
from gearpump_cad.pump.pair import MESH_MARGIN, Pair
from gearpump_cad.pump.ports.base import Ports
from gearpump_cad.standards.catalogue import Catalogue
from gearpump_cad.standards.cutting import CUTTER_REACH
from gearpump_cad.standards.keys import SMALLEST_KEYED_SHAFT, Key
from gearpump_cad.standards.motors import FACES, MountingFace
from gearpump_cad.standards.notation import Mm, Nominal
from gearpump_cad.standards.seals import LipSeal
from gearpump_cad.standards.series import at_most, half_mm_down, half_mm_up
from gearpump_cad.standards.units import INCH

SMALLEST_SHAFT = 4
END_PLAY = 0.5  # mm each way, before a shaft meets the bottom of its bore or the cover's shoulder
NECK_GAP = 0.4  # on the diameter, where the neck passes from the bearing to the seal
_SMALLEST_KEYED_NECK = 8
_BEYOND_THE_KEY = 2  # mm of the drive end, at both ends together
_DRAIN_PER_SHAFT = 0.15
_DRAIN_TO_WALL = 0.3  # mm, which is more than roughing leaves on the wall
_DRAIN_PER_PORT = 0.6
_DRAIN_WIDTH_PER_SHAFT = 0.6  # of the groove, at most
_DRAIN_DEPTH = 0.6  # of the groove, as a share of the hole's diameter


@dataclass(frozen=True)
class Drain:
    """It leads from the far end of a bore to the inlet.

    It is given as on the driver's side, and then mirrored.

    A hole runs along the edge of the bore, and a groove across the plate's face from there to the
    inlet's riser.
    """

    hole: complex | None  # an axle has none, since its flat leads the fluid along it
    hole_diameter: float
    start: complex
    end: complex
    width: float
    depth: float
    # the diameter of a recess that leads round a plain bore, from its unloaded side
    collar: float | None


@dataclass(frozen=True)
class HardwareSizes:
    seal: LipSeal
    drive_key: Key | None  # without one, the drive end has a flat
    drains: dict[str, Drain]  # under the name of each side
    face: MountingFace | None  # without one, the body has mounting holes
    shop: Catalogue  # for what sits on the drive end

    @property
    def neck(self) -> float:
        """The diameter of a shaft from its shoulder outwards."""
        return self.seal.shaft

    @property
    def flat_depth(self) -> float:
        return round(0.1 * self.neck, 1)

    @property
    def flat_width(self) -> float:
        return 2 * sqrt(self.flat_depth * (self.neck - self.flat_depth))

    @property
    def drive_fixing(self) -> Fixing:
        if not self.drive_key:
            return Fixing(self.neck)
        length = at_most(self.shop.key_lengths, self.drive_length - _BEYOND_THE_KEY)
        return ParallelKey(self.neck, key=self.drive_key, sold_length=length)

    @property
    def drive_core(self) -> float:
        """The diameter that is left under the drive end's keyseat or flat."""
        return self.neck - (self.drive_key.shaft_depth if self.drive_key else self.flat_depth)

    @property
    def drain_depth(self) -> float:
        return max(drain.depth for drain in self.drains.values())

    @property
    def drive_length(self) -> float:
        return self.shop.up(max(2 * self.neck, 12))


def shaft_seal(pair: Pair) -> LipSeal | None:
    """Return the shaft's seal, if it has one.

    The step down to the seal keeps a shaft in. Plain rod is kept in by its key or rotor.
    """
    if not pair.design.hardware:
        return None
    shaft = fixing.journal_diameter if (fixing := pair.fixings["driver"]) else 0
    if shaft < SMALLEST_SHAFT:
        raise DesignError(
            f"hardware: needs shafts with journals of {Mm(SMALLEST_SHAFT)} or more. "
            "Use a larger rotor.bore_diameter."
        )
    shop = pair.shop.for_shaft(shaft)
    if pair.design.hardware.bearings == "sintered":
        step = 0.0
    elif shop.is_inch:
        step = INCH / 16
    elif shaft < 8:
        step = 1
    else:
        step = 2
    return max(seal for seal in shop.lip_seals if seal.shaft <= shaft - step + 1e-6)


def choose_hardware(pair: Pair, ports: Ports, bearings: dict[str, Bearing]) -> HardwareSizes | None:
    wanted = pair.design.hardware
    seal = shaft_seal(pair)
    if not (wanted and seal):
        return None
    can_be_keyed = seal.shaft >= _SMALLEST_KEYED_NECK and not bearings["driver"].is_bonded
    is_keyed = wanted.drive_end == "key" if wanted.drive_end else can_be_keyed
    if is_keyed and seal.shaft < SMALLEST_KEYED_SHAFT:
        raise DesignError(
            f'hardware.drive_end: a {Nominal(seal.shaft).named} drive end takes no key. Use "flat".'
        )
    assert ports.riser_x
    riser = complex(-pair.hand * ports.riser_x, ports.middle)
    shop = pair.shop.for_shaft(seal.shaft)
    return HardwareSizes(
        shop=shop,
        seal=seal,
        drive_key=shop.key_for(seal.shaft) if is_keyed else None,
        drains={
            side: _drain(pair, bearing, riser, ports.diameter) for side, bearing in bearings.items()
        },
        face=FACES.get(wanted.mount),
    )


def drain_collar(bearing: Bearing, shop: Catalogue) -> float | None:
    """Return the diameter of the recess round a plain bore, or None for any other bearing."""
    if bearing.bush_diameter or bearing.is_on_axle:
        return None
    return bearing.diameter + _drain_hole(bearing, shop) + 0.5


def _drain_hole(bearing: Bearing, shop: Catalogue) -> float:
    return shop.hole_up(max(_DRAIN_PER_SHAFT * bearing.diameter, 1))


def _drain(pair: Pair, bearing: Bearing, riser: complex, port: float) -> Drain:
    shaft = bearing.diameter
    bush = bearing.bush_diameter
    heading = riser / abs(riser)
    root = pair.rotor.outline.root_radius
    hole = _drain_hole(bearing, pair.shop)
    # The groove is as wide as a stiff cutter, unless that would bring it to the mesh where it
    # leaves the roots.
    spare_angle = asin(abs(heading.real)) - asin(min((pair.mesh_reach + MESH_MARGIN) / root, 1))
    widest = min(
        2 * root * sin(max(spare_angle, 0)), _DRAIN_PER_PORT * port, _DRAIN_WIDTH_PER_SHAFT * shaft
    )
    width = max(
        min(half_mm_up((pair.depth_to_the_floor + hole) / CUTTER_REACH), half_mm_down(widest)),
        hole + 0.5,
    )
    start = heading * (bush or shaft) / 2
    hole_place = start if bush else -start
    end = riser - heading * port / 8
    if width / 2 + port / 8 > port / 2:
        # It would run on under the pocket's wall, where no cutter can go.
        end = heading * min(abs(end), pair.pocket.radius - width / 2 - _DRAIN_TO_WALL)
    return Drain(
        hole=None if bearing.is_on_axle else hole_place,
        hole_diameter=hole,
        start=start,
        end=end,
        width=width,
        depth=_DRAIN_DEPTH * hole,
        collar=drain_collar(bearing, pair.shop),
    )
