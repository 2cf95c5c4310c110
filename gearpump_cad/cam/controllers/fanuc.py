"""Fanuc and the controls that follow it.

They read a number without a point as a count of their least steps. Fanuc's manuals confirm that G20
and G21 need a line of their own (B-63944EN/02, section 8.2), and that G28 cancels the length offset
(B-63844EN/02, section 14.1.2). The other rules are from common practice, and are unconfirmed.
"""

from dataclasses import replace

from gearpump_cad.cam.controllers.controller import NUMBERED_TOOLS, Controller, Rules

_MODES = "G17 G40 G80 G94"

_ONE_TOOL = Controller(
    name="Fanuc",
    suffix=".nc",
    decimals={"mm": 3, "inch": 5},
    opening=("%", "O{number:04d}"),
    shift_guard=(),
    modes={"mm": f"G21\n{_MODES}", "inch": f"G20\n{_MODES}"},
    # Under G90, G28 Z0 would go by way of the work's Z0.
    retract=("G91 G28 Z0.", "G90"),
    # G49 can move Z, so it waits for the retract. A tool change may leave other modes, so they
    # follow it.
    tool_call=("G49", "T{tool} M6", "G90 G54"),
    descent="G0 G43 Z{} H{tool}",
    dwell="G4 P{}000",
    closing=("M30", "%"),
    rules=Rules(frozenset({17, 40, 54, 80, 90, 94}), home=28, length_offset="H number"),
    longest_line=79,
    most_radius_error=0.002,
    tool_words="T1, with its length in H1. Set H1 again for each cutter.",
    retract_words="Return the machine to its reference point first.",
    steps={
        "Homing": "Return the machine to its reference point. "
        "Each program starts and ends with G91 G28 Z0. "
        "At that height, the tip must be clear of the stock and of everything else on the table.",
        "Without a reference point": "Do not run these programs. Write them with --post grbl, "
        "which uses no machine coordinates, and check that your control reads that dialect. "
        "Its G4 P is in seconds.",
        "Tool": "A program for one tool calls T1 M6 and G43 H1, whatever its cutter. "
        "Before it runs, load its cutter as T1, and measure that cutter's length into H1. "
        "On a machine without M6, delete the line T1 M6.",
        "Touching off": "Set X0, Y0 and Z0 in G54, so that the tip is on the top of the stock at "
        "Z0 with G43 H1 in force. If you touch off Z without a length offset, H1 must be 0. "
        "First cancel any shift (G92, G52), rotation, scaling, mirror image or polar mode. "
        "The programs do not, since not every control has those codes.",
    },
    advice="Inches have five decimals. A control that keeps only four adds up to 0.0001 inch.",
)
CONTROLLER = replace(_ONE_TOOL, changing=replace(_ONE_TOOL, tool_words=NUMBERED_TOOLS))
