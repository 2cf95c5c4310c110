# Script: a whole involute pump, for CQ-editor, cqgi or plain Python.
# Change these and render again. Lengths are in mm.
center_distance = 32.59
bore_diameter = 39.05
depth = 16.05
teeth = 10
module = 3.0
profile_shift = 0.49
tip_diameter = 38.94
width = 16.0
shaft_diameter = 12.0
angle = 0.0  # of the driver, in degrees
output_folder = ""  # name one to write the machining files

import gearpump_cad as gp

design = gp.Design(
    housing=gp.Housing(center_distance=center_distance, bore_diameter=bore_diameter, depth=depth),
    rotor=gp.Rotor(
        profile="involute",
        teeth=teeth,
        module=module,
        profile_shift=profile_shift,
        tip_diameter=tip_diameter,
        width=width,
        bore_diameter=shaft_diameter,
        keyway=True,
    ),
)
print(gp.show(globals().get("show_object"), design, angle=angle, whole_pump=True))
if output_folder:
    gp.build(design, output_folder)
