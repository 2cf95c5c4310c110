"""The diameter of the ports, and the size of their fittings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, pi, radians, sqrt

from gearpump_cad.errors import DesignError
from gearpump_cad.geometry.forms import Prism
from gearpump_cad.pump.features import PortMouth
from gearpump_cad.pump.pair import MESH_MARGIN, Pair
from gearpump_cad.standards.notation import Nominal
from gearpump_cad.standards.ports import PORT_SIZES, PortSize
from gearpump_cad.standards.units import CC, METRE_PER_SECOND, MINUTE

# All of these are rules of thumb.
_SEALING_RESERVE = radians(10)  # by which the sealing arc should exceed a tooth space
_PER_DEPTH = 0.75  # the usual port's diameter, as a share of the pocket's depth
_PER_CENTER_DISTANCE = 0.8  # the largest port's diameter, as a share of the centre distance
_SUCTION_VELOCITY = 1.5 * METRE_PER_SECOND
_SMALLEST_RISER = 3
_LEAST_FITTING_BORE = 0.85  # of the port's diameter
_SPOT_DEPTH = 0.5


@dataclass(frozen=True)
class Fitting:
    """The thread, or the socket for a barb, in each port."""

    kind: str
    size: PortSize

    @property
    def label(self) -> str:
        if self.kind == "barb":
            return f"barb for {Nominal(self.size.hose).named} hose"
        return f"{self.size.name} {'NPT' if self.kind == 'npt' else '(BSPP)'}"

    @property
    def spot_depth(self) -> float:
        """Return the depth of the spot face.

        Only a parallel thread seals on its face, and so needs one.
        """
        return _SPOT_DEPTH if self.kind == "bspp" else 0.0

    @property
    def length(self) -> float:
        """Return the distance from the outside to the bottom of the thread's hole."""
        return self.spot_depth + self.size.hole_depth

    def spot_face(self, mouth: PortMouth) -> Prism | None:
        return mouth.cylinder(self.size.face, -self.spot_depth, 0) if self.spot_depth else None


def bore_for(flow: float, velocity: float) -> float:
    """Return the diameter through which a flow, in mm³/s, has that mean velocity, in mm/s.

        d = √(4 Q / (π v))

    A litre a second at 1 m/s needs 1000 mm²:

    >>> round(bore_for(flow=1e6, velocity=1000), 2)
    35.68
    """
    return sqrt(4 * flow / (pi * velocity))


def has_risers(pair: Pair) -> bool:
    """Return whether the fluid reaches the mesh along the shafts, and not through the wall."""
    design = pair.design
    return bool(design.hardware) or pair.has_back_plate or design.body.port_face == "back"


def port_diameter(pair: Pair, enlarged: float = 1) -> float:
    """Return the largest port for which there is room, unless that would let a tooth space join the
    ports.

    A port of diameter d leaves each bore a sealing arc ψ, where d = a + D cos(ψ / 2). The centre
    distance is a, and D is the bore's diameter. A riser may be `enlarged` beyond the
    usual.
    """
    design = pair.design
    pocket = pair.pocket
    if design.body.port_diameter:
        return design.body.port_diameter
    size = _PER_DEPTH * pocket.open_depth
    spare = pocket.sealing_arc() - pair.space_angle
    if has_risers(pair):
        if design.operation and pair.flow:
            flow = (
                max(pair.flow.figures.displacement_cc, 0) * CC * design.operation.speed_rpm / MINUTE
            )
            size = max(size, bore_for(flow, _SUCTION_VELOCITY))
        beside_mesh = pocket.radius - pair.mesh_reach - MESH_MARGIN
        size = min(enlarged * max(size, _SMALLEST_RISER), max(beside_mesh, 1))
        if design.hardware:
            size = min(size, _sizes(pair)[-1].drill - 1)
    else:
        size = min(size, _strong_enough(pair))
    size = min(size, _PER_CENTER_DISTANCE * pocket.center_distance)
    if spare > 0:
        arc = pair.space_angle + min(_SEALING_RESERVE, spare / 2)
        size = min(size, pocket.center_distance + pocket.bore_diameter * cos(arc / 2))
    return pair.shop.hole_down(size) if size >= 1 else float(f"{0.95 * size:.2g}")


def choose_fitting(pair: Pair, port: float) -> Fitting | None:
    if not pair.design.hardware:
        return None
    sizes = _sizes(pair)
    size = next((size for size in sizes if size.bore >= _LEAST_FITTING_BORE * port), sizes[-1])
    return Fitting(_kind(pair), size)


def thread_named(name: str) -> Fitting:
    """Return the thread with a name such as "G3/8" or "1/4 NPT"."""
    kind = "npt" if "npt" in str(name).casefold() else "bspp"
    is_named = kind == "npt" or re.search(r"^g|bsp", str(name).strip().casefold())
    for size in PORT_SIZES[kind]:
        if is_named and _bare(size.name) == _bare(str(name).strip()):
            return Fitting(kind, size)
    bspp = ", ".join(size.name for size in PORT_SIZES["bspp"])
    npt = ", ".join(f"{size.name} NPT" for size in PORT_SIZES["npt"])
    raise DesignError(f"size: '{name}' is no thread of a port. Use one of: {bspp}, {npt}.")


def _kind(pair: Pair) -> str:
    assert pair.design.hardware
    return "barb" if pair.has_barbs else pair.design.hardware.ports or pair.shop.port_thread


def _sizes(pair: Pair) -> Sequence[PortSize]:
    """Return the sizes to choose from, smallest first."""
    assert pair.design.hardware
    sizes = pair.shop.port_sizes[_kind(pair)]
    stated = pair.design.hardware.port_size
    if stated is None:
        return sizes
    # An inch shop can use a metric hose too.
    known = (*sizes, *PORT_SIZES[_kind(pair)])
    if found := [size for size in known if _bare(size.name) == _bare(stated)]:
        return found[:1]
    names = ", ".join(size.name for size in sizes)
    raise DesignError(
        f"hardware.port_size: '{stated}' is no size of {_kind(pair)} port. Use one of: {names}."
    )


def _bare(name: str) -> str:
    return re.sub(r'^g|npt|bspp?|mm|["\s-]', "", name.casefold())


def _strong_enough(pair: Pair) -> float:
    """Return the largest plain port that leaves enough metal under the top face.

    The port is taken as a thick cylinder whose outside diameter is the pocket's depth.
    If no wall would hold, the port is not limited here, and the check of its stress fails.
    """
    return pair.pocket.open_depth / (1 + pair.wall_round(1))
