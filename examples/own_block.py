"""A pocket in your own block, checked against the rotors."""

import cadquery as cq

import cq_gearpump  # noqa: F401
import gearpump_cad as gp

design = gp.load("lab-involute")
result = (
    cq.Workplane("XY")
    .box(70, 100, 35)
    .edges("|Z")
    .fillet(8)
    .faces(">Z")
    .workplane()
    .pumpPocket(design, recesses=True)
    .faces(">X")
    .workplane(origin=(35, 0, 9.5))
    .hole(10)
)
for check in gp.check_fit(design, result).checks:
    print(check.status, check.message)
