"""Do inlet and outlet stay apart, round the housing and through the mesh?"""

from math import degrees

from gearpump_cad.analysis.checks import Check, judge
from gearpump_cad.analysis.clearance import LOOSE
from gearpump_cad.analysis.pump import Pump
from gearpump_cad.design.standards import usual_flank_clearance


def sealing_checks(pump: Pump, port_diameter: float) -> list[Check]:
    round_the_housing = _round_the_housing(pump)
    ports = [] if round_the_housing.status == "fail" else [_between_ports(pump, port_diameter)]
    return [round_the_housing, *ports, mesh_seal_check(pump)]


def _round_the_housing(pump: Pump) -> Check:
    arc, space, twist = pump.pocket.sealing_arc(), pump.space_angle, pump.rotor.twist
    remedy = "Use more teeth."
    if twist and (spare := arc - space + twist.spread) > 0:
        remedy = f"Use more teeth, or a wrap well under {abs(pump.rotor.wrap) * spare / twist.spread:.2f}."
    return judge(
        "sealing",
        degrees(arc - space),
        "deg",
        f"A tooth space covers {degrees(space):.0f}° of the {degrees(arc):.0f}° of bore round each rotor.",
        fail=space >= arc and f"It joins the inlet to the outlet. {remedy}",
    )


def _between_ports(pump: Pump, port_diameter: float) -> Check:
    arc, space = pump.pocket.sealing_arc(port_diameter), pump.space_angle
    return judge(
        "port_sealing",
        degrees(arc - space),
        "deg",
        f"Ports of {port_diameter:g} mm leave {degrees(arc):.0f}° of bore for a tooth space of {degrees(space):.0f}°.",
        fail=space >= arc and "Inlet and outlet connect. Use a smaller body.port_diameter, or more teeth.",
    )


def mesh_seal_check(pump: Pump) -> Check:
    rotor, mesh = pump.rotor, pump.rotor.mesh
    if mesh and not mesh.closed:
        spread = rotor.twist.spread / mesh.pitch_angle
        spare = mesh.contact_ratio - 1 - spread
        if spare >= 0:
            return judge("mesh_seal", spare, "pitch", "One tooth pair always touches across the whole width.")
        path = "through the backlash" if spare >= -0.5 else "along the roots"
        remedy = "Raise the contact ratio."
        if rotor.twist and mesh.contact_ratio > 1:
            remedy = f"Keep wrap under {abs(rotor.wrap) * (mesh.contact_ratio - 1) / spread:.2f} to close it."
        return judge(
            "mesh_seal",
            spare,
            "pitch",
            f"At times no tooth pair touches across the whole width, so fluid leaks back {path}.",
            warn=f"The flow figures leave that leak out. {remedy}",
        )
    widest = max(float(pump.transverse_gap.gaps.max()), 0.0)
    loose = widest > LOOSE * usual_flank_clearance(pump.pocket.center_distance)
    return judge(
        "mesh_seal",
        widest,
        "mm",
        f"The gap that seals the mesh is at most {widest:.3f} mm.",
        warn=loose and "That will leak badly. Make the rotors for this centre distance, with less clearance.",
    )
