"""The shape of the relief grooves, and of a separator's windows.

The proportions are this package's own.
"""

from dataclasses import dataclass, replace
from math import ceil, floor, sqrt
from typing import Any, NamedTuple

import numpy as np
import shapely

from gearpump_cad.errors import DesignError
from gearpump_cad.geometry.arcs import along_arcs
from gearpump_cad.geometry.curve import xy
from gearpump_cad.geometry.forms import Contour, rounded_rectangle
from gearpump_cad.pump.pair import Pair
from gearpump_cad.pump.separators import Separator
from gearpump_cad.standards.cutting import CUTTER_REACH
from gearpump_cad.standards.series import at_least, at_most

_END = 0.98  # of the way to the cusp
_CORNER_PER_LENGTH = 0.5
# Shares of the dedendum, which reaches from the pitch circle to the roots.
_CORNER = 0.35
_SHORTEST = 0.1
_LOWEST = 0.6  # of a groove's half height
_LAND = 0.3  # from a groove to a bearing or to a rotor's hole
_LEAST_LAND = 0.5  # mm
_WINDOW_LAND = 0.08  # of the root radius, from a window to a separator's hole
_DEPTH_PER_PLATE = 1 / 3


class Window(NamedTuple):
    """An opening of any shape in a face that the rotors run against."""

    region: Any  # a Shapely polygon, in the pump's X and Y
    height: float  # along Y. With the depth, it gives the section that leads the fluid away.
    depth: float
    is_outlet: bool


@dataclass(frozen=True)
class ReliefGroove:
    """A rounded rectangle, centred on the pitch point's Y. Its X runs towards the outlet."""

    x_range: tuple[float, float]
    height: float
    corner_radius: float
    depth: float

    @property
    def is_outlet(self) -> bool:
        return sum(self.x_range) > 0

    def contour(self, center_distance: float, hand: int = 1) -> Contour:
        """Return it as it lies in a pump of that hand."""
        low, high = (
            complex(x, (center_distance + edge * self.height) / 2)
            for x, edge in zip(sorted(hand * x for x in self.x_range), (-1, 1), strict=True)
        )
        return rounded_rectangle(low, high, self.corner_radius)

    def window(self, center_distance: float) -> Window:
        region = shapely.Polygon(xy(along_arcs(self.contour(center_distance), 0.01)))
        return Window(region, self.height, self.depth, self.is_outlet)


class Relief(NamedTuple):
    """What is chosen for a duty. The edges are measured from the line of centres."""

    inlet_edge: float
    outlet_edge: float
    depth: float
    keep_out: float  # the radius round each axis within which a bearing or a hole lies


class GroovedFace(NamedTuple):
    """What one face of a section runs against.

    A helix is turned by `phase` there, from the middle of its twist.
    """

    phase: float
    windows: tuple[Window, ...]


def traps_fluid(pair: Pair) -> bool:
    """Return whether fluid is trapped.

    That happens only while two pairs of teeth touch across the whole width.

    So a helix must spread over less than (ε_α − 1) pitches, where ε_α is the transverse contact
    ratio.
    """
    mesh = pair.rotor.mesh
    return bool(
        mesh
        and not mesh.closed
        and pair.rotor.twist.spread < (mesh.contact_ratio - 1) * mesh.pitch_angle
    )


def _phase_at(pair: Pair, height: float) -> float:
    return float(pair.phases_at(np.array(height)))


def floor_grooves(
    pair: Pair, relief: Relief | None, thickness: float = np.inf
) -> tuple[ReliefGroove, ...]:
    """Return the relief grooves in the floor. In a block, their cutter must reach far down."""
    return _grooves(pair, relief, 0, thickness, pair.depth_to_the_floor)


def cover_grooves(
    pair: Pair, relief: Relief | None, thickness: float = np.inf
) -> tuple[ReliefGroove, ...]:
    return _grooves(pair, relief, pair.rotor.width, thickness, 0)


def _grooves(
    pair: Pair, relief: Relief | None, height: float, plate: float, reach: float
) -> tuple[ReliefGroove, ...]:
    if not (relief and (mesh := pair.rotor.mesh) and traps_fluid(pair)):
        return ()
    # On a helix, the contact at a face leads or lags the middle of the line of contact.
    middle = -_phase_at(pair, height) / mesh.pitch_angle * mesh.groove_spacing
    dedendum = mesh.pitch_radius - pair.rotor.outline.root_radius
    end = _END * pair.pocket.cusp
    depth = min(relief.depth, round(_DEPTH_PER_PLATE * plate, 2))
    grooves = []
    mills = pair.design.machining.end_mills
    cutter = max(
        at_most(mills, 2 * _CORNER * dedendum), at_least(mills, (reach + depth) / CUTTER_REACH)
    )
    keep_out = relief.keep_out + max(_LAND * dedendum, _LEAST_LAND)
    for hand, edge in ((-1, relief.inlet_edge - middle), (1, relief.outlet_edge + middle)):
        if (length := end - edge) > _SHORTEST * dedendum:
            corner = (
                min(cutter, at_most(pair.shop.end_mills, 2 * _CORNER_PER_LENGTH * length - 0.05))
                / 2
            )
            corner = min(corner, _CORNER_PER_LENGTH * 0.98 * length)
            half = _half_height(pair, edge, corner, keep_out)
            corner = min(corner, at_most(pair.shop.end_mills, 2 * half - 0.05) / 2)
            grooves.append(
                ReliefGroove((edge, end) if hand > 0 else (-end, -edge), 2 * half, corner, depth)
            )
    return tuple(grooves)


def _half_height(pair: Pair, edge: float, corner: float, keep_out: float) -> float:
    """Return the half height at which a groove's rounded corners lie under the roots, and so miss
    the trapped pocket.

    It is less where a corner would come within `keep_out` of an axis.
    """
    pitch = pair.pocket.center_distance / 2
    root = pair.rotor.outline.root_radius
    center = max(edge + corner, 0)
    wanted = pitch - sqrt(max(root**2 - edge**2, 0)) + corner
    most = pitch + corner - sqrt(max((keep_out + corner) ** 2 - center**2, 0))
    return max(floor(20 * min(wanted, most)), ceil(20 * _LOWEST * (pitch - root))) / 20


def windowed(pair: Pair, plate: Separator, relief: Relief) -> Separator:
    """Return the separator with windows that serve as relief grooves.

    Both are alike, so it fits either way round.
    """
    edge = max(relief.inlet_edge, relief.outlet_edge)
    keep_out = plate.hole_radius
    half = _half_height(
        pair, edge, plate.largest_corner, keep_out + _WINDOW_LAND * pair.rotor.outline.root_radius
    )
    height = min(max(2 * half, plate.window_height), 0.9 * plate.center_distance)
    opened = replace(plate, window_x=edge, window_height=height)
    if opened.window_corner <= 0:
        raise DesignError(
            "housing.relief_inlet_edge, relief_outlet_edge: "
            "they leave no room for a separator's windows. Use smaller ones, or leave them out."
        )
    return opened


def faces_of(
    pair: Pair,
    floor: tuple[Window, ...],
    cover: tuple[Window, ...],
    plate: Separator | None,
) -> list[tuple[GroovedFace, GroovedFace]]:
    """Return the lower and the upper face of each section.

    A window serves the slices on both its sides.
    """
    between = []
    if plate:
        ranges = (-plate.radius, -plate.window_x), (plate.window_x, plate.radius)
        windows = (
            ReliefGroove(x_range, plate.window_height, plate.window_corner, plate.thickness).window(
                plate.center_distance
            )
            for x_range in ranges
        )
        between = [GroovedFace(0, tuple(windows))] * (len(pair.sections) - 1)
    lowest = GroovedFace(_phase_at(pair, 0), floor)
    highest = GroovedFace(_phase_at(pair, pair.rotor.width), cover)
    return list(zip([lowest, *between], [*between, highest], strict=True))
