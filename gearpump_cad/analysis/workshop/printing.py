"""How each printed part stands on the bed, and what is done to it afterwards."""

from gearpump_cad.standards.notation import Size

# For each kind of part. None of these needs supports, since every roof is a short bridge.
WAY_UP = {
    "driver": "on its face",
    "driven": "on its face",
    "slice": "on its face",
    "separator": "on its face",
    "timing": "on its face",
    "back_plate": "with the sealing face up",
    "housing": "with the pocket up",
    "cover": "with the sealing face down",
    "barb": "upright, on its spigot",
    "bracket": "on its side, with the window up",
}
PUSH_FIT = (
    "A push fit grips its part with no shake. Print a short test ring for each, and change the "
    "slicer's hole size until it does."
)


def printing_note(kind: str) -> str:
    return f"Print it solid, {WAY_UP[kind]}, in layers of {Size(0.1)} and with no supports."
