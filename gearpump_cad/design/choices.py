"""The words among which a key or an argument chooses.

Profiles, fixings and materials each have a table instead.
"""

from typing import Literal

ModelUnits = Literal["mm", "inch", "cm", "m"]  # an STL file may be in any of them
Root = Literal["generated", "radial"]
FluidKind = Literal["oil", "water"]
Rubber = Literal["nbr", "hnbr", "fkm", "epdm", "ffkm"]
BearingKind = Literal["bush", "bronze", "plastic", "plain", "sintered"]
PortKind = Literal["bspp", "npt", "barb"]
DriveEnd = Literal["key", "flat"]
Mount = Literal["holes", "nema17", "nema23", "sae-a"]
Rotation = Literal["anticlockwise", "clockwise"]
BodyStyle = Literal["pocket", "plates"]
PortFace = Literal["sides", "back"]
Coolant = Literal["flood", "mist"]
Preset = Literal["small-mill", "milling", "fine", "printing"]

Post = Literal["linuxcnc", "grbl", "fanuc", "mach3"]
MilledPart = Literal["rotor", "separator", "timing-gear", "shaft", "back-plate", "housing", "cover"]
