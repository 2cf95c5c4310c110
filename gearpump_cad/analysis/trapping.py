"""Judging the pressure that the teeth trap. The limits are this package's own."""

from typing import NamedTuple

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.analysis.mechanics.strength import bending_by_pressure
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.relief.sizing import easy_excess
from gearpump_cad.pump.relief.squeeze import Squeeze, squeeze
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import Bar, Mm, Mpa
from gearpump_cad.standards.units import BAR

TRAPPED_PRESSURE = Rule(
    "trapped_pressure",
    "the fluid that is trapped in the mesh",
    Mend.DUTY | Mend.BODY,
    concerns="running",
)


class Extreme(NamedTuple):
    pressure: float
    place: str


def quick_trapped_check(running: Running, found: Squeeze) -> Check:
    """Judge the trapped pressure without a simulation.

    An existing body is taken to have the grooves that it needs, with a warning if it cannot do
    without them.
    """
    pump = running.parts
    duty = running.duty
    outlet = duty.inlet_pressure + duty.pressure
    check = trapped_check(pump, Extreme(outlet + found.excess, "in the mesh"), outlet)
    if pump.is_surveyed or not (pump.design.body.existing and pump.body.cover_grooves):
        return check
    bare = [
        (lower._replace(windows=()), upper._replace(windows=()))
        for lower, upper in pump.openings.faces
    ]
    without = squeeze(pump, bare, duty, running.warm_face_gap).excess
    if without <= easy_excess(outlet):
        return check
    return TRAPPED_PRESSURE.judge(
        check.value,
        check.unit,
        f"{check.message} That needs relief grooves. Without any, it is "
        f"{Bar((outlet + without) / BAR):.0f}.",
        fail=check.status == "fail",
        fail_advice=needed_grooves(pump),
        warn=True,
        warn_advice=needed_grooves(pump),
    )


def needed_grooves(pump: Parts) -> str:
    """Say which grooves an existing body should have."""
    assert pump.relief
    groove = pump.body.cover_grooves[-1]
    return (
        "See that your floor and cover have a groove on each side of the mesh, "
        f"{Mm(groove.height)} tall and {Mm(groove.depth)} deep. "
        f"They begin {Mm(pump.relief.inlet_edge):.2f} from the line of centres on the inlet's side "
        f"and {Mm(pump.relief.outlet_edge):.2f} on the outlet's, and run to the ports."
    )


def trapped_check(pump: Parts, peak: Extreme, outlet: float) -> Check:
    excess = peak.pressure - outlet
    limit = pump.design.materials.of_rotors.bending_limit
    stress = bending_by_pressure(pump.rotor.outline, excess)
    return TRAPPED_PRESSURE.judge(
        peak.pressure / BAR,
        "bar",
        f"The highest pressure is {Bar(peak.pressure / BAR):.1f}, {Bar(excess / BAR).bare:z.1f} "
        f"over the outlet's, {peak.place}.",
        fail=stress > limit,
        fail_advice=f"That bends a tooth with {Mpa(stress):.0f}, against a limit of "
        f"{Mpa(limit).bare:.0f}. {mesh_advice(pump)}",
        warn=excess > easy_excess(outlet),
        warn_advice=f"That makes noise and wear. {mesh_advice(pump)}",
    )


def mesh_advice(pump: Parts) -> str:
    """Say what eases the flow into the mesh and out of it."""
    housing = pump.design.housing
    if pump.is_surveyed and pump.body.cover_grooves:
        return needed_grooves(pump)
    if pump.rotor.has_open_mesh and not pump.pocket.relief_grooves:
        return (
            "The body has no relief grooves. Set housing.relief_grooves = true to get their "
            "sizes, or use less speed."
        )
    if housing and (housing.relief_inlet_edge or housing.relief_outlet_edge):
        return (
            "Leave out relief_inlet_edge and relief_outlet_edge, so that they suit the duty. "
            "Or use less speed."
        )
    if pump.relief and not pump.design.operation:
        return "Put this duty under [operation], so that the grooves suit it. Or use less speed."
    return "Use less speed, narrower rotors or a thinner fluid."
