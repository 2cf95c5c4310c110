"""Repeats the study of 5-tooth rotors, and then tries a rack of its own against them.

Add `-o FOLDER` to get the figures too.
"""

import sys
from math import cos, pi

import gearpump_cad as gp

SIZES = {"teeth": 5, "tip_diameter": 38.94, "center_distance": 32.94}
sine = gp.Design(name="sine", rotor=gp.Rotor(profile="sine", **SIZES))

cubic = gp.Rotor(profile="cubic", slope=64.74, **SIZES)
print(f"study, cubic: acceleration RMS {gp.analyze(cubic).flow.acceleration_rms:.2f}")

# Without a stated shape, each profile gets its quietest.
for row in gp.sweep(sine, {"profile": ["sine", "cubic", "bezier"], "teeth": range(2, 9)}):
    found = f"acceleration RMS {row['acceleration_rms']:.2f}" if row["ok"] else row["reason"]
    print(f"{row['profile']}, {row['teeth']} teeth: {found}")


def with_own_rack(share):
    """Return a design whose rack is a sine with a share of its fifth harmonic."""

    def rack(s):
        return (1 - share) * cos(pi * s / 2) + share * cos(5 * pi * s / 2)

    return gp.Design(name=f"own rack, {share:+g}", rotor=gp.rotor_from_rack(rack, **SIZES))


reports = []
for share in (-0.01, 0.005, 0.01, 0.02):
    try:
        reports.append(gp.analyze(with_own_rack(share)))
    except gp.CurveError as error:
        print(f"own rack, {share:+g}: {error}")
    else:
        print(f"{reports[-1].name}: acceleration RMS {reports[-1].flow.acceleration_rms:.2f}")

best = min(reports, key=lambda report: report.flow.acceleration_rms)
print(f"The quietest is {best.name}.")
if len(sys.argv) == 3 and sys.argv[1] == "-o":
    gp.plot([sine, best.design], sys.argv[2])
