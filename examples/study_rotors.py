"""The study's optimal 5-tooth rotors side by side, with the quietest that this package finds."""

import cadquery as cq

import gearpump_cad as gp

SHAPES = {
    "study, sine": {"profile": "sine"},
    "study, cubic": {"profile": "cubic", "slope": 64.74},
    "study, bezier": {"profile": "bezier", "control": (0.428571, 1.0, 0.928571)},
    "best freeform": {"profile": "freeform"},
}

result = cq.Assembly()
for index, (name, shape) in enumerate(SHAPES.items()):
    design = gp.Design(rotor=gp.Rotor(teeth=5, tip_diameter=38.94, center_distance=32.94, **shape))
    result.add(gp.rotor_solid(design), name=name, loc=cq.Location((45 * index, 0, 0)))
    print(f"{name}: acceleration RMS {gp.analyze(design).flow.acceleration_rms:.2f}")

if show_object := globals().get("show_object"):
    show_object(result, name="rotors")
