"""Closing a rotor's flanks into a solid, with flat ends and a straight bore."""

from collections.abc import Sequence

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepLib import BRepLib
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.Geom import Geom_Plane
from OCP.gp import gp_Dir, gp_Pnt, gp_Vec
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Iterator, TopoDS_Shape, TopoDS_Shell, TopoDS_Solid, TopoDS_Wire


def capped(
    flanks: Sequence[TopoDS_Face], ends: tuple[TopoDS_Wire, TopoDS_Wire], hole: cq.Wire | None, width: float
) -> cq.Solid:
    """`ends` are the flanks' anticlockwise wires at z = 0 and at `width`."""
    faces, bottom, top = list(flanks), [ends[0]], [ends[1]]
    if hole:
        prism = BRepPrimAPI_MakePrism(hole.wrapped, gp_Vec(0, 0, width), True)
        faces += children(prism.Shape())
        bottom.append(TopoDS.Wire(prism.FirstShape().Reversed()))
        top.append(TopoDS.Wire(prism.LastShape().Reversed()))
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for face in (*faces, _flat_face(bottom, 0).Reversed(), _flat_face(top, width)):
        builder.Add(shell, face)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return cq.Solid(solid)


def children(shape: TopoDS_Shape) -> list[TopoDS_Shape]:
    iterator, found = TopoDS_Iterator(shape), []
    while iterator.More():
        found.append(iterator.Value())
        iterator.Next()
    return found


def _flat_face(wires: list[TopoDS_Wire], height: float) -> TopoDS_Face:
    maker = BRepBuilderAPI_MakeFace(Geom_Plane(gp_Pnt(0, 0, height), gp_Dir(0, 0, 1)), wires[0], False)
    for wire in wires[1:]:
        maker.Add(wire)
    face = maker.Face()
    # Stored once, these spare every later check and boolean from projecting the edges onto the plane.
    for edge in children(wires[0]):
        BRepLib.BuildPCurveForEdgeOnPlane_s(TopoDS.Edge(edge), face)
    return face
