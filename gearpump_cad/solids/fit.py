"""Do the rotors fit a housing that the user modelled?"""

import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from math import isfinite
from pathlib import Path
from typing import Any

import cadquery as cq
from OCP.BRepExtrema import BRepExtrema_DistShapeShape

from gearpump_cad.analysis.checks import TOUCHING, Check, judge
from gearpump_cad.analysis.clearance import end_clearance_check, snapped, tip_clearance_check
from gearpump_cad.analysis.gap import RotorPair, across_helix
from gearpump_cad.design.files import Source, as_design
from gearpump_cad.design.model import Design
from gearpump_cad.design.text import read_bytes
from gearpump_cad.errors import DesignError
from gearpump_cad.profiles.rotor import RotorGeometry, rotor_geometry
from gearpump_cad.solids.bores import Probe, find_bores, the_pair
from gearpump_cad.solids.quiet import silence_occ

MAX_STEP_MEGABYTES = 200
Point = tuple[float, float, float]


@dataclass(frozen=True)
class Interference:
    """Housing material in the way of a turning rotor. `place` is the middle of it."""

    rotor: str
    volume_mm3: float
    place: Point
    solid: cq.Solid


@dataclass(frozen=True)
class Fit:
    """Places are in the housing's own frame. `axes` are where the axes meet the pocket's floor."""

    axes: tuple[Point, Point]
    direction: Point
    center_distance: float
    tip_mm: float
    tip_place: Point
    axial_mm: float
    flank_mm: float
    interferences: tuple[Interference, ...]
    checks: tuple[Check, ...]

    @property
    def ok(self) -> bool:
        return all(check.status != "fail" for check in self.checks)

    def to_dict(self) -> dict[str, Any]:
        found = [{k: v for k, v in vars(one).items() if k != "solid"} for one in self.interferences]
        return {"ok": self.ok} | vars(self) | {"interferences": found, "checks": list(map(asdict, self.checks))}


def check_fit(
    design: Design | Source,
    housing: cq.Workplane | cq.Shape | cq.Assembly | Source,
    axes: Sequence[Sequence[float]] | None = None,
    direction: Sequence[float] | None = None,
) -> Fit:
    """Check the design's rotors, as they turn, against a solid or a STEP file.

    Without `axes`, they are found from the two bores. Otherwise give a point on the floor for each axis,
    and `direction` out of the pocket if that is not +Z. An open end is taken to have a flush cover.
    """
    rotor, body = rotor_geometry(as_design(design)), as_shape(housing)
    tip, width = rotor.outline.tip_radius, rotor.spec.width
    centers, up = _inside_points(body, rotor, axes, direction)
    floors, up, depth = _floor_and_depth(body, rotor, centers, up)
    seats = [floor + up * max((depth - width) / 2, 0) for floor in floors]
    distance = (floors[1] - floors[0]).Length

    tip_gap, tip_place = min((_nearest_wall(body, rotor, seat, up) for seat in seats), key=lambda found: found[0])
    bore = (rotor.spec.bore_diameter or 0) / 2
    interferences = tuple(
        Interference(name, solid.Volume(), solid.Center().toTuple(), solid)
        for name, seat in zip(("driver", "driven"), seats, strict=True)
        for solid in _ring(bore, tip, seat, up, width).intersect(body).Solids()
        if solid.Volume() > 1e-6
    )
    flank = snapped(RotorPair(rotor.outline, distance).gap(across_helix(rotor.twist.rate)).least)
    checks = (
        tip_clearance_check(tip_gap, 2 * (tip + tip_gap), f" at {_written(tip_place)}"),
        end_clearance_check(depth - width, depth),
        _mesh_check(flank, distance),
        _interference_check(interferences),
    )
    ends = floors[0].toTuple(), floors[1].toTuple()
    return Fit(ends, up.toTuple(), distance, tip_gap, tip_place, depth - width, flank, interferences, checks)


def as_shape(housing: cq.Workplane | cq.Shape | cq.Assembly | Source) -> cq.Shape:
    if isinstance(housing, str | os.PathLike):
        housing = _read_step(Path(housing))
    if isinstance(housing, cq.Assembly):
        housing = housing.toCompound()
    shapes = housing.vals() if isinstance(housing, cq.Workplane) else [housing]
    solids = [solid for shape in shapes if isinstance(shape, cq.Shape) for solid in shape.Solids()]
    if not solids:
        raise DesignError("housing: there is no solid in it. Give a CadQuery solid, or a STEP file of one.")
    return solids[0].fuse(*solids[1:]) if len(solids) > 1 else solids[0]


def _read_step(path: Path) -> cq.Workplane:
    silence_occ()
    if b"ISO-10303-21" in read_bytes(path, MAX_STEP_MEGABYTES)[:1000].upper():
        with suppress(ValueError):
            return cq.importers.importStep(str(path))
    raise DesignError(f"{path}: this is not a readable STEP file. Export the housing again as STEP.")


def _inside_points(
    body: cq.Shape,
    rotor: RotorGeometry,
    axes: Sequence[Sequence[float]] | None,
    direction: Sequence[float] | None,
) -> tuple[list[cq.Vector], cq.Vector]:
    """A point on each axis, level with each other and inside the pocket, and the axes' direction."""
    bores = find_bores(body, rotor.outline.tip_radius, rotor.spec.width)
    if axes is None:
        first, second = the_pair(bores, rotor.center_distance)
        points, up, inside = [first.middle, second.middle], first.direction, first.middle
    else:
        points, up = [_vector("axes", axis) for axis in axes], _vector("direction", direction or (0, 0, 1))
        if len(points) != 2 or up.Length == 0 or (points[1] - points[0]).cross(up).Length < TOUCHING:
            raise DesignError("axes: give two points, one on each axis, and a direction that is not zero.")
        up = up.normalized()
        inside = points[0] + up * (rotor.spec.width / 2)
        round_it = [b.middle for b in bores if b.is_parallel(up) and b.off_axis(points[0]) < b.radius / 4]
        inside = min(round_it, key=lambda middle: (middle - inside).Length, default=inside)
    return [point + up * (inside - point).dot(up) for point in points], up


def _floor_and_depth(
    body: cq.Shape, rotor: RotorGeometry, centers: list[cq.Vector], up: cq.Vector
) -> tuple[list[cq.Vector], cq.Vector, float]:
    probe, outline = Probe(body, centers), rotor.outline
    under_teeth = (outline.tip_radius + outline.root_radius) / 2
    below, above = probe.reach(under_teeth, -up), probe.reach(under_teeth, up)
    if below is None and above is not None:
        up, below, above = -up, above, below
    # An open end stops where the wall beside the pocket does.
    for wall in (1.03, 1.1, 1.3):
        below = below or probe.reach(wall * outline.tip_radius, -up)
        above = above or probe.reach(wall * outline.tip_radius, up)
    if not (below and above):
        raise DesignError("axes: there is no pocket round these axes. Give a point on the floor for each.")
    return [center - up * below for center in centers], up, below + above


def _nearest_wall(body: cq.Shape, rotor: RotorGeometry, seat: cq.Vector, up: cq.Vector) -> tuple[float, Point]:
    """The radial gap from the tips to the nearest material beside the teeth, and its place."""
    tip, inset = rotor.outline.tip_radius, 10 * TOUCHING
    start, height = seat + up * inset, rotor.spec.width - 2 * inset
    beside = _ring(rotor.outline.root_radius, 1.5 * tip, start, up, height).intersect(body)
    if not beside.Solids():
        raise DesignError("axes: there is no housing round these axes. Check their places and the units.")
    search = BRepExtrema_DistShapeShape(cq.Edge.makeLine(start, start + up * height).wrapped, beside.wrapped)
    return search.Value() - tip, cq.Vector(search.PointOnShape2(1)).toTuple()


def _ring(inner: float, outer: float, base: cq.Vector, up: cq.Vector, height: float) -> cq.Shape:
    """A turning rotor sweeps a whole ring, whatever its teeth."""
    disc = cq.Solid.makeCylinder(outer, height, base, up)
    return disc.cut(cq.Solid.makeCylinder(inner, height, base, up)) if inner else disc


def _mesh_check(gap: float, distance: float) -> Check:
    finding = f"With the axes {distance:.3f} mm apart, the least gap between the rotors is {gap:.3f} mm."
    return judge("mesh_interference", gap, "mm", finding, fail=gap < 0 and "Make the rotors for that distance.")


def _interference_check(found: tuple[Interference, ...]) -> Check:
    if not found:
        return judge("housing_interference", 0, "mm³", "The turning rotors touch nothing.")
    worst = max(found, key=lambda one: one.volume_mm3)
    return judge(
        "housing_interference",
        sum(one.volume_mm3 for one in found),
        "mm³",
        f"The {worst.rotor} rotor runs into {worst.volume_mm3:.3g} mm³ of housing about {_written(worst.place)}.",
        fail="Remove that material, or make the rotors smaller.",
    )


def _vector(name: str, numbers: Any) -> cq.Vector:
    values = numbers.toTuple() if isinstance(numbers, cq.Vector) else numbers
    with suppress(TypeError):
        if len(values) in (2, 3) and all(map(isfinite, values)):
            return cq.Vector(*map(float, values))
    raise DesignError(f"{name}: {numbers!r} is not a point. Give X, Y and Z.")


def _written(place: Point) -> str:
    return "({:z.2f}, {:z.2f}, {:z.2f})".format(*place)
