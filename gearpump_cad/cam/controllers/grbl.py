"""GRBL 1.1.

It has no G41, G42 or G64, holds 80 characters of a line, and refuses radii that differ by 0.005 mm.
"""

from gearpump_cad.cam.controllers.controller import WITHOUT_HOMING, Controller, Rules

# No G49 and no G92.1: senders set the zero with G43.1 and G92, and a program cannot set either
# again.
_MODES = "G17 G90 G94 G40 G54"

CONTROLLER = Controller(
    name="GRBL",
    suffix=".nc",
    decimals={"mm": 4, "inch": 5},
    opening=(),
    shift_guard=(),
    modes={"mm": f"G21 {_MODES}", "inch": f"G20 {_MODES}"},
    # Without homing, G53 and G28 lead to wherever the machine was turned on. A lift by a fixed
    # distance could be too short to leave a pocket, or run into the top of the travel.
    retract=("G0 Z{clearance}",),
    tool_call=(),
    descent="G0 Z{}",
    dwell="G4 P{}.",
    closing=("M2",),
    rules=Rules(frozenset({17, 54, 90, 94}), home=None, length_offset="operator", has_cycles=False),
    longest_line=79,
    most_radius_error=0.005,
    tool_words="No tool number. Touch off Z with this cutter. G43.1 is kept.",
    retract_words="Needs no homing. The tip first goes to Z {clearance}.",
    steps={
        "With or without homing": WITHOUT_HOMING,
        "Tool": "Fit the cutter by hand. The programs call no T and no H number, and keep any "
        "length offset that you have set with G43.1.",
        "Touching off": "Touch off X, Y and Z in G54. Touch off Z again after each change of "
        "cutter. The programs keep any G92 shift, so check that the work position is right with "
        "the tip on the stock. After a reset, an alarm or a loss of power, check all three axes "
        "again: GRBL forgets G92 and G43.1, and may lose its position.",
    },
    # The defaults are those of GRBL's defaults.h.
    advice="Check three of GRBL's settings. Set $30 to your spindle's top speed in rpm. "
    "It is 1000 by default, and then every S runs the spindle far too fast, which is dangerous "
    "with a boring head. Set $32=0, so that GRBL drives a spindle. "
    "Set $12=0.0005, so that arcs are cut closely enough. "
    "GRBL takes that same number on an inch machine.",
)
