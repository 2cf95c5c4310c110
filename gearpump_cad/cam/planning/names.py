"""The names of set-ups and of their files, and the numbers of their programs."""

import re

from gearpump_cad.standards.notation import Size

_TOOTHED = ("driver", "driven", "slice", *(f"slice_{letter}" for letter in "abcdef"), "timing_gear")
# The order gives the numbers, so a new name goes at the end.
_SET_UPS = (
    *(f"{part}{side}" for part in _TOOTHED for side in ("", "_back")),
    "separator",
    *(f"housing{side}" for side in ("", "_underside", "_inlet", "_outlet")),
    *("cover", "cover_top"),
    *(f"{side}_shaft{work}" for side in ("driver", "driven") for work in ("", "_collar")),
    *(f"back_plate{side}" for side in ("", "_underside", "_inlet", "_outlet")),
)
_FIRST_NUMBER = 1000
_NUMBERS_PER_SET_UP = 50
_WORK = (
    r"holes(_rough)?|pins|grooves|face|rough|spot|joined|bushes|(proud|fit)_\w+"
    r"|(mill|ball|drill|ream|bore)_\d+(_\d+)?"
)
PROGRAM_FILE = re.compile(rf"({'|'.join(_SET_UPS)})(_({_WORK}))?\.(ngc|nc|tap)")


def first_number(set_up: str) -> int:
    """Return the number of a set-up's joined program; its others follow.

    Other parts do not change it.
    """
    return _FIRST_NUMBER + _NUMBERS_PER_SET_UP * _SET_UPS.index(set_up)


def sized(work: str, diameter: float) -> str:
    """Return a program's name with its tool's size.

    It has no dot, which some controls read as the end of a name.

    >>> sized("drill", 5.5)
    'drill_5_5'
    """
    return f"{work}_{Size(diameter)}".replace(".", "_")
