"""Closed wires of true arcs, lines and splines, in the plane z = 0."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.Geom import Geom_Circle, Geom_Curve, Geom_Line
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Pnt
from OCP.TopoDS import TopoDS_Edge

from gearpump_cad.profiles.curve import Curve, cross
from gearpump_cad.solids.splines import fit_curves, occ_curve
from gearpump_cad.solids.topology import make_vertex, make_wire

_Z_AXIS = gp_Ax1(gp_Pnt(0, 0, 0), gp_Dir(0, 0, 1))


def contour_wire(pieces: Sequence[Curve], repeats: int = 1) -> cq.Wire:
    """An anticlockwise wire of clockwise pieces, repeated evenly round the Z axis."""
    pieces = [piece.reversed() for piece in reversed(pieces)]
    exact = [_line_or_arc(piece) for piece in pieces]
    splines = iter(fit_curves([piece for piece, found in zip(pieces, exact, strict=True) if not found]))
    curves = [found or (occ_curve(next(splines)), 1.0) for found in exact]
    turns = 2 * np.pi * np.arange(repeats) / repeats
    starts = np.exp(1j * turns)[:, None] * [piece.points[0] for piece in pieces]
    vertices = [make_vertex(start, 0) for start in starts.ravel()]
    edges: list[TopoDS_Edge] = []
    for turn in turns:
        for curve, last in curves:
            ends = vertices[len(edges)], vertices[(len(edges) + 1) % len(vertices)]
            edges.append(BRepBuilderAPI_MakeEdge(curve.Rotated(_Z_AXIS, turn), *ends, 0.0, last).Edge())
    return cq.Wire(make_wire(edges))


def _line_or_arc(piece: Curve) -> tuple[Geom_Curve, float] | None:
    """A curve that starts at parameter 0, and its last parameter."""
    start, end = piece.points[[0, -1]]
    if piece.is_straight:
        return Geom_Line(gp_Pnt(start.real, start.imag, 0), _direction(end - start)), abs(end - start)
    if circle := piece.circle:
        center, spokes = circle.center, piece.points - circle.center
        axis = gp_Dir(0, 0, np.sign(cross(spokes[0], piece.tangents[0])))
        frame = gp_Ax2(gp_Pnt(center.real, center.imag, 0), axis, _direction(spokes[0]))
        return Geom_Circle(frame, circle.radius), abs(np.angle(spokes[1:] / spokes[:-1]).sum())
    return None


def _direction(vector: complex) -> gp_Dir:
    return gp_Dir(vector.real, vector.imag, 0)
