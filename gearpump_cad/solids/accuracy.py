"""Measuring a rotor's solid against its outline. OCC's own validity says nothing about shape."""

from collections.abc import Iterator, Sequence
from itertools import compress
from math import inf
from typing import NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepTools import BRepTools
from OCP.Geom import Geom_BSplineCurve, Geom_Curve, Geom_Plane, Geom_Surface, Geom_TrimmedCurve
from OCP.GeomConvert import GeomConvert
from OCP.gp import gp
from OCP.TopoDS import TopoDS_Face
from scipy.interpolate import BSpline

from gearpump_cad.errors import AccuracyError
from gearpump_cad.geometry.curve import Array, divided
from gearpump_cad.geometry.deviation import Lines
from gearpump_cad.geometry.extrusion import Extrusion
from gearpump_cad.geometry.gauge import SAMPLING_ERROR, Gauge
from gearpump_cad.solids.topology import faces_of
from gearpump_cad.standards.notation import Mm

SPUR_TOLERANCE = 1e-3  # mm
TWISTED_TOLERANCE = 2e-3  # mm
LEVEL = 1e-5  # mm; heights that differ by less are the same
_MOST_TILT = 1e-9  # radians
_BOX_ERROR = 0.01  # mm by which OCC's box round a face may be too large
_ALIKE = 3e-4  # mm; a section that is this near an earlier one need not be measured afresh
_PROBES = 8  # steps along each span of a spline, to find how many it needs
_PROBE_SHARES = np.linspace(0, 1, _PROBES + 1)


class Patch(NamedTuple):
    """`rises_with_u` tells which of the surface's parameters runs from the height `start` to
    `end`.
    """

    surface: Geom_Surface
    bounds: tuple[float, float, float, float]
    rises_with_u: bool
    start: float
    end: float
    middle: tuple[float, float, float]

    def holds(self, height: float) -> bool:
        return min(self.start, self.end) - LEVEL <= height <= max(self.start, self.end) + LEVEL

    def sections(self, heights: Sequence[float]) -> dict[float, Array]:
        """Return the face's section at each of the heights that it reaches."""
        if not (held := [height for height in heights if self.holds(height)]):
            return {}
        shares = [
            min(max((height - self.start) / (self.end - self.start), 0), 1) for height in held
        ]
        u_low, u_high, v_low, v_high = self.bounds
        if self.rises_with_u:
            runs = points_along(
                [self.surface.UIso(u_low + (u_high - u_low) * s) for s in shares], v_low, v_high
            )
        else:
            runs = points_along(
                [self.surface.VIso(v_low + (v_high - v_low) * s) for s in shares], u_low, u_high
            )
        return dict(zip(held, runs, strict=True))


def solid_tolerance(part: Extrusion) -> float:
    return TWISTED_TOLERANCE if part.twist else SPUR_TOLERANCE


def solid_deviation(solid: cq.Shape, part: Extrusion, *, one_tooth: bool = False) -> float:
    """Return how far the solid strays from the outline, in mm and both ways.

    `one_tooth` is enough for a solid as it was built. Its first faces are one tooth, and the other
    teeth are copies.
    """
    gauge = Gauge(part, one_tooth=one_tooth)
    found = _faces_to_measure(solid, part)
    if one_tooth and not part.twist:
        pitch = len(part.outline.pieces)
        del found[pitch : pitch * part.outline.teeth]
    levels = [_level_of(face) for face in found]
    ends = sorted(level for level in levels if level is not None)
    sides = [as_patch(face) for face, level in zip(found, levels, strict=True) if level is None]
    if len(ends) != 2:
        return inf
    if one_tooth:
        middles = np.array([face.middle for face in sides])
        untwisted = (middles[:, 0] + 1j * middles[:, 1]) * np.exp(
            -1j * part.twist.at(middles[:, 2])
        )
        sides = [
            face
            for face, wanted in zip(sides, _on_first_tooth(untwisted, part), strict=True)
            if wanted
        ]

    return max(abs(ends[0]), abs(ends[1] - part.width), *_side_deviations(sides, gauge))


def wire_deviation(wire: cq.Wire, part: Extrusion) -> float:
    """Return how far the wire strays from the outline at z = 0, measured on its first tooth."""
    edges = wire.Edges()
    curves = [
        (BRep_Tool.Curve_s(edge.wrapped, 0, 0), *BRep_Tool.Range_s(edge.wrapped)) for edge in edges
    ]
    middles = np.array(
        [complex(*curve.Value((first + last) / 2).Coord()[:2]) for curve, first, last in curves]
    )
    on_tooth = compress(curves, _on_first_tooth(middles, part))
    runs = [points_along([curve], first, last)[0] for curve, first, last in on_tooth]
    if not runs or np.abs(np.concatenate(runs)[:, 2]).max() > LEVEL:
        return inf
    return _section_deviation(runs, Gauge(part, one_tooth=True), 0)


def refuse_inaccurate(deviation: float, tolerance: float) -> None:
    if not deviation <= tolerance:
        raise AccuracyError(
            f"rotor.profile: the solid would stray {Mm(deviation):.4f} from its outline, over the "
            f"tolerance of {Mm(tolerance)}. Use a smoother shape, and report this design as a "
            "fault in gearpump-cad.",
            deviation,
            tolerance,
        )


def _faces_to_measure(solid: cq.Shape, part: Extrusion) -> list[TopoDS_Face]:
    """Leave out the faces of a cross pin's hole, and those of a shaft that is one piece with the
    gear.
    """
    faces = list(faces_of(solid.wrapped))
    hole = part.radial_hole
    if not (hole or part.has_own_shaft):
        return faces

    def lies_within(face: TopoDS_Face, middle: float, height: float) -> bool:
        box = cq.Face(face).BoundingBox()
        return max(box.zmax - middle, middle - box.zmin) < height / 2 + _BOX_ERROR

    if hole:
        return [face for face in faces if not lies_within(face, hole.height, hole.diameter)]
    return [face for face in faces if lies_within(face, part.width / 2, part.width)]


def _side_deviations(sides: Sequence[Patch], gauge: Gauge) -> Iterator[float]:
    """Yield how far each section strays.

    A section that repeats the last one measured, point for point, strays by at most their
    difference more.
    """
    sections = [face.sections(gauge.heights) for face in sides]
    measured = np.zeros(0)
    deviation = inf
    for height in gauge.heights:
        if not (runs := [found[height] for found in sections if height in found]):
            yield inf
            return
        x, y, z = np.concatenate(runs).T
        points = gauge.lowered(x + 1j * y, height)
        difference = float(np.abs(points - measured).max()) if len(points) == len(measured) else inf
        if difference > _ALIKE:
            measured = points
            deviation = _section_deviation(runs, gauge, height)
            difference = 0.0
        yield max(deviation + difference, float(np.abs(z - height).max()))


def _section_deviation(runs: list[Array], gauge: Gauge, height: float) -> float:
    return gauge.deviation(
        Lines.through([run[:, 0] + 1j * run[:, 1] for run in runs], gauge.longest), height
    )


def _on_first_tooth(points: Array, part: Extrusion) -> Array:
    """Return whether each point lies within the angle that the tooth on +Y takes up."""
    angles = np.unwrap(np.angle(part.outline.tooth.points))
    return (
        np.abs(np.angle(points * np.exp(-0.5j * (angles.min() + angles.max()))))
        <= np.ptp(angles) / 2
    )


def _level_of(face: TopoDS_Face) -> float | None:
    """Return the height of a level face, or None for any other.

    That is far quicker than finding its bounds.
    """
    surface = BRep_Tool.Surface_s(face)
    is_level = isinstance(surface, Geom_Plane) and surface.Axis().IsParallel(gp.OZ_s(), _MOST_TILT)
    return surface.Location().Z() if is_level else None


def as_patch(face: TopoDS_Face) -> Patch:
    surface = BRep_Tool.Surface_s(face)
    u_low, u_high, v_low, v_high = bounds = BRepTools.UVBounds_s(face)
    start, along_u, along_v = [
        surface.Value(*place).Z() for place in ((u_low, v_low), (u_high, v_low), (u_low, v_high))
    ]
    rises_with_u = abs(along_u - start) > abs(along_v - start)
    middle = surface.Value((u_low + u_high) / 2, (v_low + v_high) / 2).Coord()
    return Patch(surface, bounds, rises_with_u, start, along_u if rises_with_u else along_v, middle)


def points_along(curves: Sequence[Geom_Curve], first: float, last: float) -> Array:
    """Return rows of x, y and z for each curve, with chords that follow every span however short it
    is.

    The curves lie side by side on one surface, so they share their knots, and are sampled alike.
    """
    splines = [_as_spline(curve, first, last) for curve in curves]
    occ = splines[0]
    numbers = range(1, occ.NbPoles() + 1)
    distinct = range(1, occ.NbKnots() + 1)
    poles = np.array(
        [
            [(*spline.Pole(number).Coord(), spline.Weight(number)) for spline in splines]
            for number in numbers
        ]
    )
    poles[..., :3] *= poles[..., 3:]
    knots = np.array([occ.Knot(index) for index in distinct])
    spline = BSpline.construct_fast(
        np.repeat(knots, [occ.Multiplicity(index) for index in distinct]), poles, occ.Degree()
    )

    def points(parameters: Array) -> Array:
        weighted = spline(parameters)
        return weighted[..., :3] / weighted[..., 3:]

    spans = np.diff(knots)
    probes = points(knots[:-1, None] + spans[:, None] * _PROBE_SHARES)
    bulges = np.linalg.norm(np.diff(probes, 2, axis=1), axis=-1).max(axis=(1, 2)) / 8
    span, shares = divided(_PROBES * np.sqrt(bulges / SAMPLING_ERROR))
    return points(np.append(knots[span] + spans[span] * shares, knots[-1])).swapaxes(0, 1)


def _as_spline(curve: Geom_Curve, first: float, last: float) -> Geom_BSplineCurve:
    if not curve.IsPeriodic():
        first = max(first, curve.FirstParameter())
        last = min(last, curve.LastParameter())
    spline = GeomConvert.CurveToBSplineCurve_s(Geom_TrimmedCurve(curve, first, last))
    if spline.IsPeriodic():
        spline.SetNotPeriodic()
    return spline
