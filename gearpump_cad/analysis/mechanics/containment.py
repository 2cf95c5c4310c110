"""Checks that the bolts, walls and plates hold the pressure in.

The formulas are in `pump/bolting.py` and `pump/vessel.py`. This file says which simple shape stands
for each part. Those choices are this package's own, and follow no pressure vessel code.
"""

from collections.abc import Iterator

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.pump.body import vessel_radius
from gearpump_cad.pump.body_layout import allowed_bulge
from gearpump_cad.pump.bolting import clamp_needed
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.ports.base import PortWall
from gearpump_cad.pump.running import Running
from gearpump_cad.pump.shell import Joint
from gearpump_cad.pump.vessel import hoop_stress
from gearpump_cad.standards.notation import Bar, Kilonewtons, Mm, Nm, Size
from gearpump_cad.standards.ports import BARB_PRESSURE_LIMIT
from gearpump_cad.standards.units import BAR, KILONEWTON

BOLTS = Rule("bolts", "the bolts", Mend.BODY | Mend.HOUSING_MATERIAL | Mend.DUTY)
WALL_STRESS = Rule(
    "wall_stress", "the strength of the walls", Mend.BODY | Mend.HOUSING_MATERIAL | Mend.DUTY
)
PORT_STRESS = Rule(
    "port_stress", "the strength of the ports", Mend.BODY | Mend.HOUSING_MATERIAL | Mend.DUTY
)
PLATE_STRESS = Rule(
    "plate_stress", "the strength of cover and floor", Mend.BODY | Mend.HOUSING_MATERIAL | Mend.DUTY
)
COVER_BULGE = Rule(
    "cover_bulge", "the bulging of cover and floor", Mend.BODY | Mend.HOUSING_MATERIAL | Mend.DUTY
)

_STRONGER = "a stronger materials.housing, or less pressure"


def containment_checks(running: Running) -> Iterator[Check]:
    """Judge as much of the shell as is known."""
    shell = running.parts.shell
    if shell.joint:
        yield _bolts(running, shell.joint)
    if shell.wall is not None:
        yield _wall(running, shell.wall)
    if shell.outlet:
        yield _ports(running, shell.outlet)
    if shell.plates:
        yield _plate_stress(running)
        yield _bulge(running)


def _bolts(running: Running, joint: Joint) -> Check:
    """Compare the clamp force that keeps the joint closed with the least that the bolts give."""
    pump = running.parts
    bolting = joint.bolting
    force = running.pressure * joint.face.area
    bolt = bolting.bolt
    count = len(bolting.places)
    needed = clamp_needed(joint.face, running.pressure)
    proof = bolt.proof_load(bolting.grade)
    most = bolting.most_bolt_load(force)
    if bolting.is_limited_by_crushing:
        remedy = (
            f"More preload would crush the {pump.design.materials.housing}: "
            f"use more bolts, {_STRONGER}."
        )
    elif pump.is_surveyed:
        remedy = "Use more or larger bolts, a higher body.bolt_grade, or less pressure."
    else:
        remedy = (
            "Use more or larger bolts or a higher body.bolt_grade, or leave those keys out, or use "
            "less pressure."
        )
    where = "on the cover" if pump.is_surveyed else "inside the O-ring"
    return BOLTS.judge(
        needed / bolting.clamp,
        "",
        f"{Kilonewtons(force / KILONEWTON):.3g} acts {where}. "
        f"{count} {bolt.name} bolts of {bolt.grade_words(bolting.grade)}, at "
        f"{Nm(bolting.torque_nm)}, clamp with at least "
        f"{Kilonewtons(bolting.clamp / KILONEWTON):.3g} where "
        f"{Kilonewtons(needed / KILONEWTON).bare:.3g} is needed, and carry up to "
        f"{most / proof:.0%} of their proof load.",
        fail=needed > bolting.clamp,
        fail_advice=f"The cover can lift. {remedy}",
    )


def _wall(running: Running, wall: float) -> Check:
    """Take the housing as a thick cylinder round the pocket, whose wall is thinner by a bolt's
    hole.
    """
    pump = running.parts
    return WALL_STRESS.judge_stress(
        "stress in the housing's wall",
        hoop_stress(running.pressure, vessel_radius(pump.pocket), wall),
        _limit(pump),
        f"Use a thicker {'wall' if pump.is_surveyed else 'body.wall'}, {_STRONGER}.",
    )


def _ports(running: Running, outlet: PortWall) -> Check:
    """Take the outlet as a thick cylinder, whose wall is the thinnest metal round it."""
    pump = running.parts
    ports = pump.body.ports
    if ports.fitting and ports.fitting.kind == "barb" and running.pressure > BARB_PRESSURE_LIMIT:
        finding = f"A hose stays on a barb up to about {Bar(BARB_PRESSURE_LIMIT / BAR)}."
        return PORT_STRESS.judge(
            running.pressure,
            "MPa",
            finding,
            fail=True,
            fail_advice='Use hardware.ports = "bspp" or "npt", or less pressure.',
        )
    what = "stress round the outlet"
    if ports.fitting and not pump.is_surveyed:
        what += "'s thread"
    change = "a thicker wall there" if pump.is_surveyed else ports.stronger
    stress = hoop_stress(running.pressure, outlet.radius, outlet.thickness)
    return PORT_STRESS.judge_stress(what, stress, _limit(pump), f"Use {change}, {_STRONGER}.")


def _plate_stress(running: Running) -> Check:
    """Take the cover and the floor as simply supported plates, and judge the one with the greater
    stress.
    """
    pump = running.parts
    stress, name = max(
        (plate.shape.stress(running.pressure, plate.thickness), name)
        for name, plate in pump.shell.plates.items()
    )
    return PLATE_STRESS.judge_stress(
        f"bending stress in the {name}",
        stress,
        _limit(pump),
        f"Use {_thicker(pump, name)}, {_STRONGER}.",
    )


def _bulge(running: Running) -> Check:
    """Compare the deflections of the cover and the floor with what the end clearance allows."""
    pump = running.parts
    bulges = pump.shell.bulges(running.pressure)
    allowed = allowed_bulge(pump)
    worst = max(bulges, key=bulges.__getitem__)
    (name, first), *others = bulges.items()
    more = "".join(f" and the {other} by {Size(bulge):.4f}" for other, bulge in others)
    return COVER_BULGE.judge(
        first,
        "mm",
        f"The {name} bulges by about {Mm(first):.4f}{more}. The end clearance allows "
        f"{Size(allowed):.4f} for each.",
        fail=bulges[worst] > allowed,
        fail_advice=f"The faces would leak. Use {_thicker(pump, worst)}, a stiffer "
        "materials.housing, or less pressure.",
    )


def _thicker(pump: Parts, plate: str) -> str:
    if pump.is_surveyed:
        return f"a thicker {plate}"
    return "a greater body.cover_thickness" if plate == "cover" else "a greater body.floor"


def _limit(pump: Parts) -> float:
    return pump.design.materials.of_housing.bending_limit
