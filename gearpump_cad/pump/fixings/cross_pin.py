"""A pin across rotor and shaft, in a hole that is drilled at assembly."""

from dataclasses import dataclass, field, replace
from math import inf, pi, sqrt
from typing import Self

import numpy as np

from gearpump_cad.design.materials import Materials
from gearpump_cad.geometry.extrusion import RadialHole
from gearpump_cad.geometry.forms import Form, Prism, cylinder
from gearpump_cad.pump.fixings.fixing import (
    PIN_SHEAR_LIMIT,
    Fixing,
    Held,
    Hub,
    HubSizes,
    Load,
    LoosePart,
    Rows,
    Stress,
    face_pressure_limit,
    wall_stress,
)
from gearpump_cad.standards.fasteners import cut_dowel_words
from gearpump_cad.standards.fits import fit_words
from gearpump_cad.standards.notation import Nominal, Size
from gearpump_cad.standards.series import at_most

_PIN_PER_SHAFT = 0.25
_PIN_PER_MODULE = 0.85  # which passes between the working flanks of usual pump teeth
_INTO_FAR_WALL = 0.6  # of its thickness
_UNDER_THE_ROOT = 0.2  # mm


@dataclass(frozen=True)
class CrossPin(Fixing):
    pin: float = field(kw_only=True)  # its diameter

    slides = False

    @classmethod
    def of(cls, sizes: HubSizes) -> Self:
        largest = min(_PIN_PER_SHAFT * sizes.bore_diameter, _PIN_PER_MODULE * (sizes.module or inf))
        pin = sizes.pin_diameter or at_most(sizes.shop.dowels, largest)
        return cls(sizes.bore_diameter, sizes.interference or 0.0, pin=pin)

    def cut_into(self, rotor: Held, angles: tuple[float, ...] = (0.0,)) -> Held:
        """Return the rotor with a blind hole for the pin.

        A hole right through would join the outlet to the inlet.
        """
        middle = rotor.width / 2
        root = rotor.outline.pitch_angle / 2 + float(rotor.twist.at(np.array(middle)))
        hole = RadialHole(root, middle, self.pin, self._ends(rotor.outline.root_radius)[0])
        return replace(super().cut_into(rotor, (root,)), radial_hole=hole)

    def drill_reach(self, root_radius: float) -> float:
        return (root_radius - self._ends(root_radius)[0]) / self.pin

    def shaft_cuts(self, hub: Hub) -> list[Prism]:
        return [cylinder(1j * hub.middle, self.pin, -self.diameter, self.diameter, "y")]

    def loose_part(self, hub: Hub, root_radius: float, materials: Materials) -> LoosePart:
        bottom, top = self._ends(root_radius)
        words = f"{cut_dowel_words(self.pin, 'ISO 8734')}, cut to {Size(top - bottom):.1f}"
        form = Form((cylinder(1j * hub.middle, self.pin, bottom, top, "y"),))
        return LoosePart("cross_pin", "cross_pin", words, "hardened-steel", form)

    def stresses(self, load: Load) -> list[Stress]:
        """Return the stresses of a pin in double shear, as the handbooks of machine elements give
        them.

            τ = 4 T / (π d² D)      p_shaft = 6 T / (d D²)      p_hub = 4 T / (d (Dₕ² − D²))

        T is the torque and d the pin's diameter. D is the shaft's diameter, and Dₕ the hub's, as
        far as the pin's blind end reaches. The pin must fit tightly, or it also bends.
        """
        torque = load.torque
        pin = self.pin
        shaft = self.diameter
        hub = -2 * self._ends(load.root_radius)[0]
        shear = 4 * torque / (pi * pin**2 * shaft)
        in_shaft = 6 * torque / (pin * shaft**2)
        in_rotor = 4 * torque / (pin * max(hub**2 - shaft**2, 1e-6))
        remedy = "Use a larger pin_diameter and bore_diameter, or a round key."
        return [
            Stress("shear in the cross pin", shear, PIN_SHEAR_LIMIT, remedy),
            Stress(
                "pin's pressure in the shaft",
                in_shaft,
                face_pressure_limit(load.materials.of_shafts),
                remedy,
            ),
            Stress(
                "pin's pressure in the rotor",
                in_rotor,
                face_pressure_limit(load.materials.of_rotors),
                remedy,
            ),
            wall_stress(torque / shaft, load._replace(width=max(load.width - pin, 1e-3))),
        ]

    @property
    def section_modulus(self) -> float:
        """The hole leaves the share 1 − 0.9 d / D of the modulus.

        That is the handbooks' figure for torsion.
        """
        return super().section_modulus * (1 - 0.9 * self.pin / self.diameter)

    def rotor_notes(self, is_twisted: bool, is_slice: bool) -> list[str]:
        return [
            f"A Ø{Nominal(self.pin)} cross pin is fitted at assembly, from the middle of a root. "
            "Only the STEP has its hole."
        ]

    def shaft_rows(self, label: str, hub: Hub) -> Rows:
        return [
            (
                f"{label}cross pin",
                f"Ø{Nominal(self.pin)} {fit_words('H7', self.pin)} at {Size(hub.middle):.1f}, "
                "drilled at assembly",
            )
        ]

    def assembly_step(self, rotors: str) -> str:
        return (
            f"{super().assembly_step(rotors)} Drill and ream Ø{Nominal(self.pin)} from the middle "
            "of a root, through the shaft and just past halfway into the far wall. "
            "Do not break through. Press the pin in under the root."
        )

    def left_by_hand(self) -> list[str]:
        return [
            f"No program cuts the Ø{Nominal(self.pin)} hole of the cross pin. "
            "Drill it at assembly, as the drawing says."
        ]

    def _ends(self, root_radius: float) -> tuple[float, float]:
        """Return where the pin begins and ends along its hole, from the axis.

        Its corners stay under the roots.
        """
        radius = self.diameter / 2
        under_roots = sqrt(max(root_radius**2 - self.pin**2 / 4, 0))
        return -radius - _INTO_FAR_WALL * max(
            under_roots - radius, 0
        ), under_roots - _UNDER_THE_ROOT
