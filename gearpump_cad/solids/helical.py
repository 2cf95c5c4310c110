"""Twisted rotors, built face by face from the known helix.

Turning is linear, so a spline section times a spline of the turn is itself a spline surface. That is
exact to the two fits, where OCC's sweep is slow and only approximate.
"""

from itertools import pairwise

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.Geom import Geom_BSplineSurface
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Dir2d, gp_Pnt2d
from OCP.TopoDS import (
    TopoDS_Edge,
    TopoDS_Face,
    TopoDS_Vertex,
)

from gearpump_cad.profiles.curve import Array
from gearpump_cad.profiles.outline import Outline
from gearpump_cad.profiles.twist import Twist
from gearpump_cad.solids.caps import capped
from gearpump_cad.solids.splines import FIT_TOLERANCE, Spline, fit_curves, fit_points, in_space, occ_surface
from gearpump_cad.solids.wires import VERTEX_TOLERANCE, make_vertex, make_wire

# The four sides of a face in its own parameters: bottom, right, top, left.
_SIDES = (((0, 0), (1, 0)), ((1, 0), (0, 1)), ((0, 1), (1, 0)), ((0, 0), (0, 1)))


def twisted_solid(outline: Outline, twist: Twist, hole: cq.Wire | None) -> cq.Solid:
    tooth = fit_curves([piece.reversed() for piece in reversed(outline.pieces)])
    turns = np.exp(1j * outline.pitch_angle * np.arange(outline.teeth))
    section = [spline._replace(poles=spline.poles * turn) for turn in turns for spline in tooth]

    def corners(height: float) -> list[TopoDS_Vertex]:
        turn = np.exp(1j * twist.at(np.array(height)))
        return [make_vertex(spline.poles[0] * turn, height) for spline in section]

    faces: list[TopoDS_Face] = []
    rings: list[list[TopoDS_Edge]] = []
    below = corners(0)
    for low, high in pairwise(twist.breaks):
        helix, heights = _helix(twist, low, high, outline.tip_radius)
        surfaces = [occ_surface(in_space(s.poles[:, None] * helix.poles, heights), s, helix) for s in section]
        above = corners(high)
        rings = rings or [_ring(surfaces, 0, below)]
        rings.append(_ring(surfaces, 1, above))
        risers = [_edge(surface.UIso(0), *ends) for surface, *ends in zip(surfaces, below, above, strict=True)]
        sides = zip(rings[-2], risers[1:] + risers[:1], rings[-1], risers, strict=True)
        faces += [_side_face(surface, edges) for surface, edges in zip(surfaces, sides, strict=True)]
        below = above

    return capped(faces, (make_wire(rings[0]), make_wire(rings[-1])), hole, twist.width)


def _helix(twist: Twist, low: float, high: float, radius: float) -> tuple[Spline, Array]:
    """The turn between two heights as a spline on the unit circle, and the height of each pole."""
    parameters = np.linspace(0, 1, 200)
    turn = np.exp(1j * twist.at(low + (high - low) * parameters))
    spline = fit_points(turn, parameters, FIT_TOLERANCE / radius)
    padded = np.concatenate([np.zeros(spline.degree - 1), spline.knots, np.ones(spline.degree - 1)])
    # Poles at the running means of the knots make the height exactly linear in the parameter.
    return spline, low + (high - low) * np.convolve(padded, np.ones(spline.degree), "valid") / spline.degree


def _edge(curve: object, start: TopoDS_Vertex, end: TopoDS_Vertex) -> TopoDS_Edge:
    return BRepBuilderAPI_MakeEdge(curve, start, end, 0.0, 1.0).Edge()


def _ring(surfaces: list[Geom_BSplineSurface], level: float, corners: list[TopoDS_Vertex]) -> list[TopoDS_Edge]:
    ends = zip(surfaces, corners, corners[1:] + corners[:1], strict=True)
    return [_edge(surface.VIso(level), start, end) for surface, start, end in ends]


def _side_face(surface: Geom_BSplineSurface, edges: tuple[TopoDS_Edge, ...]) -> TopoDS_Face:
    builder, face = BRep_Builder(), TopoDS_Face()
    builder.MakeFace(face, surface, 1e-7)
    for edge, (start, direction) in zip(edges, _SIDES, strict=True):
        builder.UpdateEdge(edge, Geom2d_Line(gp_Pnt2d(*start), gp_Dir2d(*direction)), face, VERTEX_TOLERANCE)
    builder.Add(face, make_wire([*edges[:2], *(edge.Reversed() for edge in edges[2:])]))
    return face
