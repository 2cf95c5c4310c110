"""For each helix angle on standard input, prints the seconds that py-gearworks takes for a solid,
and then for OCC's check of it.
"""

import sys
import time
from math import radians

import py_gearworks

SIZES = {"number_of_teeth": 10, "module": 3, "height": 16}

for line in sys.stdin:
    angle, start = radians(float(line)), time.perf_counter()
    gear = py_gearworks.HelicalGear(**SIZES, helix_angle=angle) if angle else py_gearworks.SpurGear(**SIZES)
    solid, built = gear.build_part(), time.perf_counter()
    assert solid.is_valid
    print(built - start, time.perf_counter() - start, flush=True)
