"""Prints the seconds that py-gearworks takes for a valid spur and helical gear. Runs in its own environment."""

import json
from math import radians

import py_gearworks
from timing import seconds

SIZES = {"number_of_teeth": 10, "module": 3, "height": 16}


def spur() -> None:
    assert py_gearworks.SpurGear(**SIZES).build_part().is_valid


def helical() -> None:
    assert py_gearworks.HelicalGear(**SIZES, helix_angle=radians(20)).build_part().is_valid


print(json.dumps([seconds(spur, 5), seconds(helical, 5)]))
