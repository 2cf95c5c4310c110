# Script: a pair of rotors in mesh, for CQ-editor, cqgi or plain Python.
# Change these and render again. Lengths are in mm.
profile = "sine"  # or cubic, bezier, freeform, arc, arc-involute
teeth = 5
tip_diameter = 38.94
center_distance = 32.59
width = 16.0
flank_clearance = 0.06
bore_diameter = 12.0
wrap = 0.0  # the twist from face to face, in tooth pitches
angle = 0.0  # of the driver, in degrees

import gearpump_cad as gp

rotor = gp.Rotor(
    profile=profile,
    teeth=teeth,
    tip_diameter=tip_diameter,
    center_distance=center_distance,
    width=width,
    flank_clearance=flank_clearance,
    bore_diameter=bore_diameter,
    wrap=wrap,
)
print(gp.show(globals().get("show_object"), gp.Design(rotor=rotor), angle=angle))
