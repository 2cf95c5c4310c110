"""Two rotors in their pocket: what the body is laid out round."""

from collections.abc import Mapping
from dataclasses import FrozenInstanceError, dataclass, replace
from functools import cached_property
from math import acos, pi
from typing import Any, NamedTuple, NoReturn

import numpy as np

from gearpump_cad.design.choices import Rotation
from gearpump_cad.design.model import Design
from gearpump_cad.design.operation import Operation
from gearpump_cad.design.options import Tolerances
from gearpump_cad.design.temperature import duties_of, highest_pressure, temperatures_of
from gearpump_cad.errors import DesignError
from gearpump_cad.geometry.curve import Array
from gearpump_cad.geometry.extrusion import Layer
from gearpump_cad.geometry.forms import Contour, figure_of_eight
from gearpump_cad.profiles.bore import bore_wall
from gearpump_cad.profiles.rotor import RotorGeometry, rotor_geometry
from gearpump_cad.pump.fixings import fixing_of
from gearpump_cad.pump.fixings.fixing import Fixing
from gearpump_cad.pump.fixings.idler import AxleBore
from gearpump_cad.pump.flow import FlowCurve, flow_curve
from gearpump_cad.pump.gap import TOUCHING, Gap, gap_between, play_between
from gearpump_cad.pump.press_fit import PressFit
from gearpump_cad.pump.sections import Section, sections_of
from gearpump_cad.pump.separators import EDGE_GAP, thickness_for
from gearpump_cad.pump.stack import Stack, stack_of
from gearpump_cad.pump.vessel import wall_for
from gearpump_cad.standards.catalogue import Catalogue
from gearpump_cad.standards.clearances import bored_play, usual_end_clearance, usual_tip_clearance
from gearpump_cad.standards.ports import hose_valve

SIDES = ("driver", "driven")
MESH_MARGIN = 0.5  # mm from the sealing contact to anything that is open to a port
RELIEF_SETTING = 1.1  # a relief valve opens at that many times the working pressure
RELIEF_OVERRIDE = 1.1  # and passes the pump's whole flow at that many times its setting
RELIEF_MARGIN = RELIEF_SETTING * RELIEF_OVERRIDE


@dataclass(frozen=True)
class Pocket:
    """The figure-of-eight pocket, with every size known."""

    center_distance: float
    bore_diameter: float
    depth: float
    relief_grooves: bool
    gasket: float = 0.0
    # the bearing blocks or wear plates inside an existing pocket, all together
    spacers: float = 0.0

    @property
    def open_depth(self) -> float:
        """The depth that the spacers leave for the rotors."""
        return self.depth - self.spacers

    @property
    def height(self) -> float:
        """Between the two faces that the rotors run against."""
        return self.open_depth + self.gasket

    @property
    def radius(self) -> float:
        return self.bore_diameter / 2

    @property
    def axes(self) -> dict[str, complex]:
        return {"driver": 0j, "driven": 1j * self.center_distance}

    @property
    def cusp(self) -> float:
        """How far from the line of centres the two bores meet."""
        return max(self.radius**2 - self.center_distance**2 / 4, 0) ** 0.5

    @property
    def cusp_angle(self) -> float:
        """The angle about an axis, from the line of centres to where the two bores meet."""
        return pi - self.sealing_arc() / 2

    @property
    def contour(self) -> Contour:
        return figure_of_eight(self.radius, self.center_distance)

    def sealing_arc(self, port_diameter: float = 0) -> float:
        """Return the angle of unbroken bore round one rotor, from inlet to outlet."""
        edge = (self.center_distance - port_diameter) / 2
        return 2 * pi - 2 * acos(min(max(edge / self.radius, -1), 1))


class Service(NamedTuple):
    """What the clearances must allow for: a pressure in MPa, and each temperature in °C."""

    pressure: float
    temperatures: tuple[float, ...]
    has_duty: bool  # without one, no load moves the shafts


class Pair:
    design: Design
    rotor: RotorGeometry
    pocket: Pocket
    fixings: Mapping[str, Fixing | None]  # under the name of each side

    def __init__(self, design: Design, rotor: RotorGeometry | None = None) -> None:
        """Give `rotor` to use the design's geometry as already generated, or as moved to other
        axes.
        """
        rotor = rotor or rotor_geometry(design)
        if rotor.imported and rotor.spec.model_fields_set > design.rotor.model_fields_set:
            design = design.replace(rotor=rotor.spec)  # a CAD model gives its own width and twist
        design = _with_true_shaft_material(design)
        pocket = _pocket(design, rotor)
        rotor = _with_separators(design, rotor, pocket)
        vars(self).update(
            design=design, rotor=rotor, pocket=pocket, fixings=_fixings(design, rotor)
        )

    def __setattr__(self, name: str, value: Any) -> NoReturn:
        raise FrozenInstanceError(
            f"A pump's parts cannot change. Make new ones from another design to set {name}."
        )

    @cached_property
    def stack(self) -> Stack | None:
        return self.sliced

    @cached_property
    def sliced(self) -> Stack | None:
        """The stack, with windows that just seal.

        A pump may open them further, as relief grooves.
        """
        if self.rotor.spec.slices == 1:
            return None
        limits = self.tolerances
        radius = (
            self.pocket.radius
            - EDGE_GAP
            - (limits["bore_diameter"] + limits["center_distance"]) / 2
            - limits["profile"]
        )
        mesh = self.rotor.mesh
        if mesh and self.pocket.relief_grooves:
            window_x = mesh.groove_spacing / 2
        else:
            window_x = self.mesh_reach + MESH_MARGIN
        return stack_of(self.rotor, self.fixings["driver"], round(radius, 3), window_x, self.shop)

    @cached_property
    def layers(self) -> dict[str, tuple[Layer, ...]]:
        """Each side's rotor with its holes, under the side's name."""
        if self.sliced:
            return self.sliced.layers
        driver = self._with_hole("driver", self.rotor)
        if self.has_like_sides and not self.rotor.twist:
            return {"driver": (Layer(driver),), "driven": (Layer(driver),)}
        return {
            "driver": (Layer(driver),),
            "driven": (Layer(self._with_hole("driven", self.rotor.driven())),),
        }

    @cached_property
    def thinnest_walls(self) -> dict[str, float]:
        """The least material between each side's hole and its outline."""
        walls = {
            part: bore_wall(part)
            for part in {layer.part for layers in self.layers.values() for layer in layers}
        }
        return {
            side: min(walls[layer.part] for layer in layers) for side, layers in self.layers.items()
        }

    @property
    def shop(self) -> Catalogue:
        """What the design's shop can buy."""
        return self.design.machining.shop

    @property
    def has_like_sides(self) -> bool:
        """Whether both rotors are held in the same way."""
        return self.fixings["driver"] == self.fixings["driven"]

    @property
    def rotation(self) -> Rotation:
        """The driver's, seen from the cover."""
        return self.design.housing.rotation if self.design.housing else "anticlockwise"

    @property
    def hand(self) -> int:
        """1 if the driver turns anticlockwise, and −1 if not. The outlet lies on that side of X.

        The hydraulics take the inlet to be on −X, so they see a clockwise pump in a mirror.
        """
        return 1 if self.rotation == "anticlockwise" else -1

    def phases_at(self, heights: Array) -> Array:
        """Return the angle by which a helix runs ahead of its middle at each height."""
        return self.hand * self.rotor.twist.from_middle(heights)

    @property
    def has_back_plate(self) -> bool:
        """Whether the floor is a plate of its own, so that the pocket is cut right through."""
        return self.design.body.style == "plates"

    @property
    def depth_to_the_floor(self) -> float:
        """How far a cutter must reach down before it meets the floor."""
        return 0.0 if self.has_back_plate else self.pocket.depth

    def is_printed(self, material: str) -> bool:
        return bool(
            self.design.tolerances
            and self.design.tolerances.is_printed(self.design.materials.known.get(material))
        )

    def press_fit(self, side: str, temperatures: tuple[float, ...]) -> PressFit | None:
        if not ((fixing := self.fixings[side]) and fixing.interference):
            return None
        root = self.rotor.outline.root_radius
        design = self.design
        return PressFit(fixing.diameter, fixing.interference, root, design.materials, temperatures)

    @cached_property
    def tolerances(self) -> dict[str, float]:
        """The design's, or else the default preset's."""
        return (self.design.tolerances or Tolerances()).values()

    @cached_property
    def duties(self) -> list[tuple[Operation, float]]:
        """The design's duty at each of its temperatures and every further one, with their °C."""
        return duties_of(self.design)

    @cached_property
    def design_pressure(self) -> float:
        """The pressure that the parts are sized for, in MPa. It is 0 if the design has no duty."""
        return highest_pressure(self.design)

    @cached_property
    def design_service(self) -> Service:
        return Service(
            self.design_pressure, temperatures_of(self.design), self.design.operation is not None
        )

    @property
    def has_barbs(self) -> bool:
        """Whether its ports take hose barbs, as those of a plastic body do by default."""
        if not (hardware := self.design.hardware):
            return False
        return (
            hardware.ports == "barb"
            if hardware.ports
            else self.design.materials.of_housing.is_plastic
        )

    @property
    def margin(self) -> float:
        """The relief valve's pressure at full flow, as a multiple of the highest working one."""
        if self.has_barbs and self.design_pressure:
            return hose_valve(self.design_pressure).full_flow / self.design_pressure
        return RELIEF_MARGIN

    @property
    def relief_pressure(self) -> float:
        """The valve's pressure at full flow, which a body that is left to fit is made for."""
        return self.margin * self.design_pressure

    def wall_round(self, radius: float) -> float:
        """Return the housing's wall round a bore.

        If none holds the valve's pressure, it holds the working one.
        """
        limit = self.design.materials.of_housing.bending_limit
        return wall_for(self.relief_pressure, radius, limit) or wall_for(
            self.design_pressure, radius, limit
        )

    @property
    def mesh_reach(self) -> float:
        """How far from the line of centres the rotors seal on each other.

        Beyond it lies one port's fluid alone.
        """
        mesh = self.rotor.mesh
        if mesh:
            return float(np.abs(mesh.path.real).max())
        return self.rotor.outline.tip_radius - self.pocket.center_distance / 2

    @property
    def tip_clearance(self) -> float:
        return self.pocket.radius - self.rotor.outline.tip_radius

    @property
    def end_clearance(self) -> float:
        return self.pocket.height - self.rotor.width

    @property
    def tip_to_root(self) -> float:
        return (
            self.pocket.center_distance
            - self.rotor.outline.tip_radius
            - self.rotor.outline.root_radius
        )

    @cached_property
    def sections(self) -> tuple[Section, ...]:
        return sections_of(self.rotor)

    @cached_property
    def working_width(self) -> float:
        return sum(section.height for section in self.sections)

    @property
    def face_gap(self) -> float:
        """At each face of each section, with the end clearance shared evenly."""
        return max(self.end_clearance, 0) / (2 * len(self.sections))

    @property
    def spread(self) -> float:
        """The most twist within one sealed section."""
        return max(section.spread for section in self.sections)

    @property
    def space_angle(self) -> float:
        """The angle that one tooth space covers on the bore, twist included."""
        outline = self.rotor.outline
        return outline.pitch_angle - outline.tip_angle() + self.spread

    def kept_housing(self) -> dict[str, Any]:
        """Return the keys that a design without a housing needs, before one size of its derived
        housing can change.
        """
        if self.design.housing:
            return {}
        pocket = self.pocket
        return {
            "center_distance": pocket.center_distance,
            "bore_diameter": pocket.bore_diameter,
            "depth": pocket.depth,
        }

    def sealing_teeth(self, port_diameter: float) -> int:
        """Return the fewest teeth of one rotor that are ever between the ports, across the whole
        width.
        """
        arc = self.pocket.sealing_arc(port_diameter) - self.spread
        return max(int((arc + self.rotor.outline.tip_angle()) / self.rotor.outline.pitch_angle), 0)

    @cached_property
    def flow(self) -> FlowCurve | None:
        edge = self.design.housing.relief_outlet_edge if self.design.housing else None
        if self.rotor.mesh:
            return flow_curve(self.rotor, self.pocket.relief_grooves, outlet_edge=edge)
        return None

    @cached_property
    def ideal_displacement(self) -> float:
        """With the seal handed over midway, whatever the grooves."""
        return flow_curve(self.rotor).displacement

    @property
    def transverse_gap(self) -> Gap:
        return gap_between(self.rotor.outline, self.pocket.center_distance, 0.0)

    @property
    def gap(self) -> Gap:
        """The true gap, which on a helical flank is less than the transverse one."""
        return gap_between(self.rotor.outline, self.pocket.center_distance, self.rotor.twist.rate)

    @property
    def angular_play(self) -> float:
        """How far one rotor turns, from touching on one side to touching on the other."""
        if self.gap.least > TOUCHING:
            return play_between(self.rotor.outline, self.pocket.center_distance)
        return 0.0

    @property
    def lag(self) -> float:
        """The angle by which the driven rotor runs behind the middle of its play."""
        return self.lag_share * self.angular_play

    @property
    def lag_share(self) -> float:
        """The drive takes up half of the play, unless timing gears hold the driven rotor."""
        gears = self.design.timing_gears
        if gears and gears.adjustable:
            return 0.0
        if gears:
            return 0.25
        return 0.5

    def _with_hole(self, side: str, rotor: RotorGeometry) -> RotorGeometry:
        fixing = self.fixings[side]
        return fixing.cut_into(rotor) if fixing else rotor


def _with_true_shaft_material(design: Design) -> Design:
    """Return the design with shafts of the rotors' material, if each gear is one piece with its
    shaft.
    """
    materials = design.materials
    if design.rotor.fixing != "one-piece" or materials.shaft == materials.rotor:
        return design
    return design.model_copy(update={"materials": materials.replace(shaft=materials.rotor)})


def _pocket(design: Design, rotor: RotorGeometry) -> Pocket:
    housing = design.housing
    tip = 2 * rotor.outline.tip_radius
    width = rotor.width
    gasket = housing.gasket if housing else 0.0
    if gasket >= width:
        raise DesignError(
            "housing.gasket: thicker than the rotors are wide. Give its thickness as squeezed."
        )
    return Pocket(
        gasket=gasket,
        spacers=housing.spacers or 0.0 if housing else 0.0,
        center_distance=rotor.center_distance,
        bore_diameter=housing.bore_diameter
        if housing
        else round(tip + 2 * usual_tip_clearance(tip), 3),
        depth=housing.depth
        if housing and housing.depth
        else round(width + usual_end_clearance(width, rotor.spec.slices) - gasket, 6),
        relief_grooves=rotor.has_open_mesh and (housing.relief_grooves if housing else True),
    )


def _fixings(design: Design, rotor: RotorGeometry) -> dict[str, Fixing | None]:
    fixings: dict[str, Fixing | None] = dict.fromkeys(
        SIDES, fixing_of(rotor.spec, design.machining.shop)
    )
    if design.idler:
        axle = design.idler.axle_diameter
        least, most = bored_play(axle, (design.tolerances or Tolerances()).most_bored_play(axle))
        fixings["driven"] = AxleBore(axle, least_play=least, most_play=most)
    return fixings


def _with_separators(design: Design, rotor: RotorGeometry, pocket: Pocket) -> RotorGeometry:
    """Return the rotor with the thickness of its separators filled in, if it is a stack that leaves
    that out.
    """
    spec = rotor.spec
    if spec.slices == 1 or spec.separator:
        return rotor
    end_clearance = max(pocket.height - rotor.width, 0) or usual_end_clearance(
        spec.width, spec.slices
    )
    pressure = RELIEF_SETTING * highest_pressure(design)
    material = design.materials.of_separators
    thickness = thickness_for(rotor, pressure, end_clearance / (2 * spec.slices), material)
    return replace(rotor, spec=spec.replace(separator=thickness))
