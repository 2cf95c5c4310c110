"""The units at the edges of the package, each as a multiple of the unit that is used inside.

Inside, everything is in mm, N, MPa, N·mm, radians, seconds and t/mm³, so that a formula needs no
factor. Multiply a figure by its unit where it enters, and divide it by the unit where it leaves.

>>> 50 * BAR
5.0
>>> 8500 / NEWTON_METRE
8.5
"""

from math import pi

INCH = 25.4
FOOT = 12 * INCH
MICROMETRE = 1e-3
METRE = 1e3
CC = 1e3
LITRE = 1e6
MINUTE = 60.0
RPM = 2 * pi / MINUTE
METRE_PER_SECOND = METRE
LITRE_PER_MINUTE = LITRE / MINUTE
BAR = 0.1
POUND_FORCE = 4.448222
KILOGRAM_FORCE = 9.80665
PSI = 6.894757e-3
US_GALLON = 3.785411784 * LITRE
KILOPASCAL = 1e-3
KILONEWTON = 1e3
NEWTON_METRE = METRE
WATT = METRE
KILOWATT = 1e3 * WATT
HORSEPOWER = 745.7 * WATT
GRAM = 1e-6
KILOGRAM = 1e-3
KG_PER_M3 = KILOGRAM / METRE**3
KG_PER_LITRE = KILOGRAM / LITRE
CENTISTOKES = 1.0  # mm²/s
KILOBYTE = 1000
