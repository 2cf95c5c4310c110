"""What every way of holding a rotor on its shaft must tell the rest of the package.

A fixing is described on the Z axis, with its key or flat towards +Y. Lengths are in mm, and torques
in N·mm.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf, pi, sqrt
from typing import ClassVar, NamedTuple, Self, TypeVar

from gearpump_cad.design.materials import Materials
from gearpump_cad.geometry.curve import Curve
from gearpump_cad.geometry.extrusion import Extrusion, round_hole
from gearpump_cad.geometry.forms import Form, Prism
from gearpump_cad.pump.press_fit import PressFit
from gearpump_cad.standards.catalogue import METRIC, Catalogue
from gearpump_cad.standards.fits import (
    INTERFERENCE_BAND,
    HubFit,
    fit_words,
    grade,
    matched_fit,
    shrink_fit,
    sliding_fit,
)
from gearpump_cad.standards.materials import Material
from gearpump_cad.standards.notation import Mm, Nominal, Size

Held = TypeVar("Held", bound=Extrusion)
Rows = list[tuple[str, str]]  # of a drawing's table
PIN_SHEAR_LIMIT = 150  # MPa, in a hardened dowel: a rule of thumb for long life
_WALL_NOTCH_FACTOR = 2
_MOST_FACE_PRESSURE = 150  # MPa
# A press fit would centre the rotor too, but it stretches the teeth by more than this play lets
# them move.
_CLOSE_SLIDING_FIT = matched_fit(0.008)


class HubSizes(NamedTuple):
    """What is stated of the hub of a rotor or a gear.

    The names are those of the keys of `[rotor]`.
    """

    bore_diameter: float
    width: float
    module: float | None = None
    interference: float | None = None
    key_width: float | None = None
    flats: int | None = None
    flat_depth: float | None = None
    pin_diameter: float | None = None
    shop: Catalogue = METRIC


class Hub(NamedTuple):
    """The stretch of a shaft on which a rotor, a gear or a coupling sits."""

    bottom: float
    width: float
    fixing: "Fixing"

    @property
    def top(self) -> float:
        return self.bottom + self.width

    @property
    def middle(self) -> float:
        return self.bottom + self.width / 2


class Load(NamedTuple):
    """The torque that a fixing must carry, and the hub that it carries it into."""

    torque: float
    width: float  # over which the hub bears
    root_radius: float
    wall: float  # the thinnest, between the hole and the outline
    materials: Materials
    press_fit: PressFit | None = None


class Stress(NamedTuple):
    """A stress and its limit, in MPa. `what` completes the sentence "The ... is about 12 MPa"."""

    what: str
    value: float
    limit: float
    remedy: str


class Keyseat(NamedTuple):
    width: float
    length: float
    narrowest_hub: float  # under which an end mill can still cut it


class LoosePart(NamedTuple):
    """A key or a pin, in its place on the shaft."""

    name: str
    kind: str  # which sets its colour
    specification: str
    material: str
    form: Form
    is_made: bool = False
    is_shown: bool = True


class Dimension(NamedTuple):
    """A size on the rotor's drawing, between two points of the hole.

    `<>` in its text stands for the size.
    """

    start: complex
    end: complex
    text: str
    is_level: bool


@dataclass(frozen=True)
class Fixing:
    """A plain round bore, which carries no torque.

    Each kind of fixing replaces only what differs from that.
    """

    diameter: float  # of the shaft under the hub
    interference: float = 0.0  # the least, on the diameter; any kind may be a press fit as well

    hole_name: ClassVar[str] = "bore"
    measured_across: ClassVar[str] = ""  # where the bore has its size, if that is not everywhere
    mark: ClassVar[str] = "marked tooth"  # by which a rotor's angle is seen
    slides: ClassVar[bool] = True  # along its shaft, as the slices of a stack must
    is_one_piece: ClassVar[bool] = False  # with its shaft
    smallest_bore: ClassVar[float] = 0  # for which its key is sold
    most_places: ClassVar[float] = inf  # round one hole in which the key or flat may be repeated

    @classmethod
    def of(cls, sizes: HubSizes) -> Self:
        return cls(sizes.bore_diameter, sizes.interference or 0.0)

    # The rotor

    @property
    def bore(self) -> float:
        """The diameter of the hole as it is cut.

        That of a press fit lies in the middle of the drawing's limits.
        """
        if not self.interference:
            return self.diameter
        return round(self.diameter - self.interference - INTERFERENCE_BAND / 2, 6)

    def stretched(self, rotor: Held) -> Held:
        """Return a pressed rotor as it sits on its shaft."""
        return replace(rotor, bore=tuple(replace(self, interference=0.0).hole(rotor.bore_angles)))

    def for_slices(self) -> "Fixing":
        """Return the fixing of a stack's slices, whose pins set their angle."""
        return self

    def cut_into(self, rotor: Held, angles: tuple[float, ...] = (0.0,)) -> Held:
        """Return the rotor with this fixing's hole.

        Every file and solid takes the hole from there.
        """
        return replace(
            rotor, bore=tuple(self.hole(angles)), bore_diameter=self.diameter, bore_angles=angles
        )

    def hole(self, angles: Sequence[float]) -> list[Curve]:
        """Return the hole as arcs and lines that run clockwise, with a key or flat at each angle
        from +Y.
        """
        return round_hole(0, self.bore / 2)

    def milled_hole(self, angles: Sequence[float]) -> list[Curve]:
        """Return as much of the hole as an end mill cuts."""
        return self.hole(angles)

    def round_notches(self, angles: Sequence[float]) -> list[tuple[complex, float]]:
        """Return each centre and diameter, if the hole is only a round bore with round notches."""
        return []

    def bore_limits(self, fit: HubFit | None) -> tuple[float, float]:
        """Return the least and the most size of the hole, for a shaft of the full diameter."""
        if self.interference:
            return self.bore - INTERFERENCE_BAND / 2, self.bore + INTERFERENCE_BAND / 2
        play = min(fit.play if fit else inf, grade(7, self.diameter))
        return self.bore, self.bore + play

    @property
    def largest_cutter(self) -> float:
        """The diameter of the largest end mill that reaches every corner of the milled hole."""
        return self.diameter

    @property
    def broach_width(self) -> float | None:
        """The width of a keyway that no end mill can cut, if there is one."""
        return None

    def drill_reach(self, root_radius: float) -> float:
        """Return how many of its diameters deep a drill must go across the hub, if one must."""
        return 0.0

    def fits(self, stated_play: float | None) -> list[HubFit]:
        """Return the fits that the drawing may ask for, loosest first."""
        if self.interference:
            return [shrink_fit(self.interference)]
        if stated_play is not None:
            return [matched_fit(stated_play)]
        return [sliding_fit(self.diameter), _CLOSE_SLIDING_FIT]

    # The shaft

    @property
    def journal_diameter(self) -> float:
        """The rotor must be able to pass over a journal."""
        return self.diameter

    def shaft_adds(self, hub: Hub) -> list[Prism]:
        return []

    def shaft_cuts(self, hub: Hub) -> list[Prism]:
        return []

    def keyseat(self, hub_width: float) -> Keyseat | None:
        return None

    def loose_part(self, hub: Hub, root_radius: float, materials: Materials) -> LoosePart | None:
        return None

    @property
    def reach(self) -> float:
        """How far the shaft and its loose part stand out from the axis."""
        return self.diameter / 2

    # Strength

    def stresses(self, load: Load) -> list[Stress]:
        """Return the stresses of a fixing that carries the torque by its shape."""
        return []

    def key_pressure(
        self, torque: float, hub_width: float, is_our_shaft: bool = True
    ) -> float | None:
        """Return the pressure on the key's flank in MPa, or None if there is no key."""
        return None

    def slip_torque(self, load: Load) -> float | None:
        """Return the torque at which a fixing that holds by friction slips, or None for any
        other.
        """
        return None

    @property
    def section_modulus(self) -> float:
        """The shaft's modulus in bending, in mm³, where it is weakest under the hub: W = π d³ / 32
        if it is whole.
        """
        return pi * self.diameter**3 / 32

    # Paper

    def size_words(self, size: str) -> str:
        return f"Ø{size}"

    def fit_note(self, fit: HubFit) -> str:
        size = self.size_words(f"{Nominal(self.diameter)}")
        play = f"at most {Size(fit.play):.3g} of play" if fit.play else "no play"
        return (
            f"The shaft is {size} {fit_words(fit.shaft, self.diameter)} under the rotor, for "
            f"{play}. Finish bore and outline in one clamping."
        )

    def dimensions(self, is_slice: bool) -> list[Dimension]:
        return []

    def rotor_rows(self) -> Rows:
        return []

    def rotor_notes(self, is_twisted: bool, is_slice: bool) -> list[str]:
        return []

    def shaft_rows(self, label: str, hub: Hub) -> Rows:
        """Return the rows of the shaft's drawing.

        `label` names the hub, and its `bottom` is measured from the shaft's inner end.
        """
        return []

    def assembly_step(self, rotors: str) -> str:
        """Return the step that puts the rotors on their shafts.

        `rotors` is "each rotor", or names one of them.
        """
        if self.interference:
            return f"Warm {rotors}, and shrink it on its shaft, where the shafts' drawing has it."
        return f"Slide {rotors} on its shaft, where the shafts' drawing has it."

    def gauging(self, fit: HubFit, old_shaft_key: str | None) -> str:
        """Return how the milled bore gets its fit.

        A bore can only be made larger, and a shaft smaller. A shaft that is kept has its size in
        the design's `old_shaft_key`.
        """
        shaft = (
            "Measure your old shaft before you begin. If it is smaller, give its size as "
            f"{old_shaft_key}, and write the programs again."
            if old_shaft_key
            else "Finish the shaft to suit it."
        )
        return (
            f"Gauge each bore before the part leaves its bar. It is milled to {Mm(self.bore):.6g}, "
            f"for a shaft of the full {Mm(self.diameter)}, and its fit is "
            f"{fit.words(self.diameter)}. Hone the bore if it is too small. {shaft}"
        )

    def left_by_hand(self) -> list[str]:
        """Return what remains to be done to the hole after its program has run."""
        return []


def face_pressure_limit(material: Material) -> float:
    """Return the pressure, in MPa, that a key, a pin or a flat may put on a material for long life.

    It is half of the material's contact limit, and at most 150 MPa. This is a rule of thumb. It is
    near the handbooks' figures for a keyed steel hub under light shocks, and it keeps soft hubs
    from being hammered out.
    """
    return min(_MOST_FACE_PRESSURE, material.contact_limit / 2)


def flat_pressure(torque: float, flat_width: float, length: float) -> float:
    """Return the highest pressure on a flat that carries a torque, in MPa.

        p = 12 T / (w² l)

    T is the torque in N·mm, and w and l are the flat's width and length in mm. Only one half of the
    flat bears. Its pressure rises evenly from the middle to the edge, so its force p w l / 4 acts w
    / 3 from the middle.
    """
    return 12 * torque / (flat_width**2 * length)


def wall_stress(force: float, load: Load) -> Stress:
    """Return the stress in the wall under the roots, which the contact's force F tries to wedge
    open.

        σ = K F / (t b)

    t is the thinnest wall and b the hub's width. The whole force is taken to pull on that one
    section, and K = 2 allows for the notch beside it. This estimate is the package's own.
    """
    stress = _WALL_NOTCH_FACTOR * force / (max(load.wall, 1e-3) * load.width)
    remedy = "Use a smaller bore_diameter, a stronger materials.rotor or less pressure."
    return Stress(
        "stress in the wall under the roots",
        stress,
        load.materials.of_rotors.bending_limit,
        remedy,
    )


def torsion_stress(torque: float, diameter: float) -> float:
    """Return von Mises's stress in a twisted round bar, in MPa: σ = √3 τ, with τ = 16 T / (π
    d³).
    """
    return sqrt(3) * 16 * torque / (pi * diameter**3)
