"""The carrier, which holds the pins and drives the output, and the retainer on the pins' other
ends.
"""

from dataclasses import dataclass, replace
from math import ceil, floor

from gearpump_cad.gearbox.gears import Place, PlainPart
from gearpump_cad.gearbox.hubs import NO_BORE, GearHub, HubSeat, ShaftEnd, hub_for, thinnest_shaft
from gearpump_cad.gearbox.pairs import is_printed
from gearpump_cad.gearbox.planetary.flange import evenly_round
from gearpump_cad.gearbox.planetary.gear_sets import GearSet
from gearpump_cad.gearbox.planetary.pins import END_GAP, PIN_MATERIAL, Pin
from gearpump_cad.geometry.extrusion import Extrusion, disc, round_hole
from gearpump_cad.geometry.forms import Form, cylinder, ring
from gearpump_cad.pump.fixings.fixing import face_pressure_limit
from gearpump_cad.standards.clearances import TOLERANCE_PRESETS
from gearpump_cad.standards.fits import fit_words
from gearpump_cad.standards.materials import MATERIALS
from gearpump_cad.standards.notation import Nominal, Size, bought_sizes

_THICKNESSES = (1, 1.25, 1.5, 2, 2.5, 3, 4)  # times the usual one
_WALL_PER_PIN = 0.6
_LEAST_WALL = 2
_ROOM_IN_THE_RING = 0.5  # mm on the diameter, for the tolerances of both
_PIN_TOLERANCE = 0.02  # mm, of each hole's place


@dataclass(frozen=True)
class Carrier:
    """In the stage's frame the retainer lies on Z = 0.

    The gears are above it, and the carrier is above them.
    """

    gears: GearSet
    pin: Pin
    thickness: float
    hub: GearHub | None

    @property
    def retainer_thickness(self) -> float:
        return max(ceil(self.pin.diameter / 3), _LEAST_WALL)

    @property
    def gears_z(self) -> float:
        return self.retainer_thickness + END_GAP

    @property
    def z(self) -> float:
        return round(self.gears_z + self.pin.width + END_GAP, 9)

    @property
    def top(self) -> float:
        return self.z + self.thickness

    @property
    def places(self) -> tuple[complex, ...]:
        return evenly_round(self.gears.inner.center_distance, self.gears.counts.planets)

    @property
    def diameter(self) -> float:
        """It stays within the ring's roots, so that it clears the sleeves on the ring's bolts."""
        wanted = 2 * (self.gears.inner.center_distance + _wall(self.pin)) + self.pin.diameter
        return min(ceil(wanted), floor(2 * self.gears.outer.second.root_radius))

    @property
    def passes_through_ring(self) -> bool:
        return self.diameter + _ROOM_IN_THE_RING < 2 * self.gears.outer.second.tip_radius

    def parts(self) -> list[PlainPart]:
        pin = self.pin
        plate = self._plate(self.thickness)
        retainer = self._plate(self.retainer_thickness)
        round_sun = ceil(4 * self.gears.inner.first.tip_radius + 1) / 2
        if is_printed(pin.material):
            place = TOLERANCE_PRESETS["printing"]["center_distance"]
        else:
            place = _PIN_TOLERANCE
        rows = [
            (
                "Pin holes",
                f"{len(self.places)} × Ø{Nominal(pin.diameter)} {fit_words('H7', pin.diameter)}, "
                f"evenly on Ø{Size(2 * abs(self.places[0]))}",
            ),
            ("", f"each within {Size(place)} of its place"),
        ]
        holes = "Finish all holes in one clamping. Uneven pins put the whole load on one planet."
        parts = [
            PlainPart(
                "carrier",
                self.hub.fixing.cut_into(plate) if self.hub else plate,
                Place(z=self.z),
                "housing",
                hub=self.hub,
                rows=rows,
                notes=(holes,),
            ),
            PlainPart(
                "retainer",
                replace(retainer, bore=tuple(round_hole(0, round_sun / 2))),
                Place(),
                "housing",
                rows=rows,
                notes=(
                    holes,
                    "It keeps the planets on their pins, and carries no torque. "
                    "The sun passes through it.",
                ),
            ),
        ]
        rod = Form((cylinder(0, pin.diameter, 0, self.top),))
        words = (
            f"ground bar, {MATERIALS[PIN_MATERIAL].grade}, Ø{Nominal(pin.diameter)} {pin.fit} × "
            f"{Size(self.top)}"
        )
        for number, at in enumerate(self.places, 1):
            parts.append(
                PlainPart(f"pin_{number}", rod, Place(at.real, at.imag), "pin", words, like="pin")
            )
        return parts + self._bushes()

    def _bushes(self) -> list[PlainPart]:
        pin = self.pin
        if not pin.bush_length:
            return []
        bush = ring(pin.diameter, pin.bore, 0, pin.bush_length)
        z = self.gears_z + (pin.width - pin.bush_length) / 2
        words = (
            f"wrapped PTFE bush, ISO 3547, {bought_sizes(pin.diameter, pin.bore, pin.bush_length)}"
        )
        return [
            PlainPart(
                f"bush_{number}",
                bush,
                Place(place.real, place.imag, z),
                "housing_bush",
                words,
                like="bush",
            )
            for number, place in enumerate(self.places, 1)
        ]

    def _plate(self, thickness: float) -> Extrusion:
        return disc(self.diameter, thickness, self.places, self.pin.diameter)


def carrier_for(gears: GearSet, pin: Pin, torque: float, end: ShaftEnd) -> Carrier | None:
    """Return the thinnest carrier that holds its pins and its shaft, or None."""
    inside_pins = gears.inner.center_distance - pin.diameter / 2
    usual = max(pin.diameter, pin.width, thinnest_shaft(torque, end))
    for share in _THICKNESSES:
        thickness = ceil(share * usual)
        if pin.seat_pressure(thickness) > face_pressure_limit(MATERIALS[pin.material]):
            continue
        hub = hub_for(
            end,
            HubSeat(
                torque, 0, pin.material, thickness, inside_pins, 2 * (inside_pins - _wall(pin))
            ),
        )
        if hub.holds if hub else end.fixing == NO_BORE:
            return Carrier(gears, pin, thickness, hub)
    return None


def _wall(pin: Pin) -> float:
    return max(_WALL_PER_PIN * pin.diameter, _LEAST_WALL)
