"""Do inlet and outlet stay apart, round the housing and through the mesh?"""

from math import asin, atan2, copysign, degrees, pi, sin

from gearpump_cad.analysis.checks import Check, Mend, Remedy, Rule, rounded_down
from gearpump_cad.pump.hardware import HardwareSizes
from gearpump_cad.pump.pair import MESH_MARGIN
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.clearances import LOOSE, usual_flank_clearance
from gearpump_cad.standards.notation import Mm, Size

RELIEF_EDGES = Rule("relief_edges", "the edges of the relief grooves", Mend.BODY)
DRAINS = Rule("drains", "the sealing of the drains", Mend.TEETH | Mend.BODY)
SEALING = Rule("sealing", "the sealing round the bores", Mend.TEETH)
PORT_SEALING = Rule("port_sealing", "the sealing between the ports", Mend.TEETH | Mend.BODY)
MESH_SEAL = Rule("mesh_seal", "the sealing of the mesh", Mend.TEETH)

LEAST_LAND = 0.6  # of the spacing at which relief grooves just seal
EASY_LAND = 0.65  # of the spacing at which relief grooves just seal
_MOST_LAND = 1.02  # of the spacing at which relief grooves just seal
_SHARES_OF_SPARE_ARC = (0.8, 0.5)  # that a twist may take; the ports need the rest
_SHARES_OF_CLOSING_WRAP = (0.98, 0.7)  # of the most wrap at which the mesh still seals


def sealing_checks(pump: Parts) -> list[Check]:
    checks = [_round_the_housing(pump)]
    if pump.is_surveyed:  # the survey has judged its windows, with their places
        return [*checks, mesh_seal_check(pump)]
    if checks[0].status != "fail" and pump.openings.has_known_ports:
        checks.append(_between_ports(pump))
    checks.append(mesh_seal_check(pump))
    if (housing := pump.design.housing) and (
        housing.relief_inlet_edge or housing.relief_outlet_edge
    ):
        checks.append(_relief_edges(pump))
    return [*checks, _drains(pump, pump.body.hardware)] if pump.body.hardware else checks


def _relief_edges(pump: Parts) -> Check:
    if not (pump.relief_edges and pump.rotor.mesh and pump.body.floor_grooves):
        finding = "This pump has no relief grooves."
        return RELIEF_EDGES.judge(
            None,
            "",
            finding,
            warn=True,
            warn_advice="Remove relief_inlet_edge and relief_outlet_edge.",
        )
    land = sum(pump.relief_edges)
    sealing = pump.rotor.mesh.groove_spacing
    remedy = "Move them towards that, or leave them out so that they suit the duty."
    doubt = ""
    if not EASY_LAND < land / sealing < _MOST_LAND:
        doubt = f"The kinematic ripple leaves out what that does. {remedy}"
    elif pump.design.body.existing:
        inlet, outlet = pump.relief_edges
        doubt = (
            "No file has them, as the body is yours. Cut them in floor and cover, from "
            f"{Mm(inlet)} on the inlet's side of the line of centres and {Size(outlet)} on the "
            "outlet's."
        )
    return RELIEF_EDGES.judge(
        land,
        "mm",
        f"The relief grooves are {Mm(land):.3f} apart, {land / sealing:.0%} of the "
        f"{Size(sealing):.3f} that just seals.",
        fail=land < LEAST_LAND * sealing,
        fail_advice=f"The outlet would run back through them. {remedy}",
        warn=bool(doubt),
        warn_advice=doubt,
    )


def _drains(pump: Parts, hardware: HardwareSizes) -> Check:
    """Judge the sealing round the drains.

    A drain or riser is open to one port. It must never meet fluid that is open to the other.
    """
    root = pump.rotor.outline.root_radius
    port = pump.body.port_diameter
    drain = max(hardware.drains.values(), key=lambda drain: drain.width)
    seats = pump.body.seats | pump.body.cover_seats
    recess = max(hardware.drains[name].collar or seat.diameter for name, seat in seats.items())
    # Angles are from the line of centres, where the groove comes out from under the roots.
    middle = atan2(abs(drain.end.real), drain.end.imag)
    half = asin(min(drain.width / 2 / root, 1))
    port_edge = pump.openings.inlet.reach
    spare_arc = 2 * pi - port_edge - max(port_edge, middle + half) - pump.space_angle
    margins = [
        (
            root * sin(middle - half) - pump.mesh_reach,
            "a drain's groove and the mesh",
            "Use more teeth.",
        ),
        (
            (pump.body.ports.riser_x or 0) - port / 2 - pump.mesh_reach,
            "a port and the mesh",
            "Use a smaller body.port_diameter.",
        ),
        (
            root - recess / 2 - MESH_MARGIN,
            "a bearing and the roots",
            "Use a smaller rotor.bore_diameter.",
        ),
        (
            root * spare_arc,
            "a drain and the outlet, round the bore",
            "Use more teeth, or less wrap.",
        ),
    ]
    margin, between, remedy = min(margins)
    if margin <= 0:
        return DRAINS.judge(
            margin,
            "mm",
            f"Nothing seals between {between}.",
            fail=True,
            fail_advice=f"The outlet would leak to the inlet. {remedy}",
        )
    return DRAINS.judge(
        margin,
        "mm",
        f"The drains open only to the inlet, with {Mm(margin):.2f} to spare between {between}.",
    )


def _round_the_housing(pump: Parts) -> Check:
    arc = pump.pocket.sealing_arc()
    space = pump.space_angle
    twist = pump.rotor.twist
    remedies = []
    if twist and (spare := arc - space + pump.spread) > 0:
        remedies = [
            _less_wrap(pump, share * spare / pump.spread, "Or use")
            for share in _SHARES_OF_SPARE_ARC
        ]
    return SEALING.judge(
        degrees(arc - space),
        "deg",
        f"A tooth space covers {degrees(space):.0f}° of the {degrees(arc):.0f}° of bore round "
        "each rotor.",
        fail=space >= arc,
        fail_advice="It joins the inlet to the outlet. Use more teeth.",
        remedies=remedies,
    )


def _less_wrap(pump: Parts, share: float, verb: str) -> Remedy:
    wrap = copysign(rounded_down(abs(pump.rotor.wrap) * share, 2), pump.rotor.wrap)
    changes = {"wrap": wrap} if wrap else {"wrap": 0, "herringbone": False}
    return Remedy(f"{verb} a wrap of {wrap:z.2f}.", {"rotor": changes})


def _between_ports(pump: Parts) -> Check:
    arc = pump.openings.sealing_arc
    port_diameter = pump.openings.inlet.diameter
    space = pump.space_angle
    return PORT_SEALING.judge(
        degrees(arc - space),
        "deg",
        f"Ports of {Mm(port_diameter)} leave {degrees(arc):.0f}° of bore for a tooth space of "
        f"{degrees(space):.0f}°.",
        fail=space >= arc,
        fail_advice="Inlet and outlet connect. Use a smaller body.port_diameter, or more teeth.",
    )


def mesh_seal_check(pump: Parts) -> Check:
    """Judge the seal between the rotors. Closed rotors are judged by their widest gap.

    Teeth that hand over seal if one pair always touches across the whole width. That needs ε_α −
    ε_β ≥ 1, where ε_α is the transverse contact ratio and ε_β is the twist of one sealed section,
    in pitches.
    """
    rotor = pump.rotor
    mesh = pump.rotor.mesh
    if mesh and not mesh.closed:
        spread = pump.spread / mesh.pitch_angle
        spare = mesh.contact_ratio - 1 - spread
        if spare >= 0:
            return MESH_SEAL.judge(
                spare, "pitch", "One tooth pair always touches across the whole width."
            )
        path = "through the backlash" if spare >= -0.5 else "along the roots"
        remedies = []
        if rotor.twist and mesh.contact_ratio > 1:
            # Less twist changes an involute's section, and with it the contact ratio.
            closing = (mesh.contact_ratio - 1) / spread
            remedies = [
                _less_wrap(pump, share * closing, "Or close it with")
                for share in _SHARES_OF_CLOSING_WRAP
            ]
        return MESH_SEAL.judge(
            spare,
            "pitch",
            f"At times no tooth pair touches across the whole width, so fluid leaks back {path}.",
            warn=True,
            warn_advice="The flow figures leave that leak out. Raise the contact ratio.",
            remedies=remedies,
        )
    widest = max(float(pump.transverse_gap.gaps.max()), 0.0)
    loose = widest > LOOSE * usual_flank_clearance(pump.pocket.center_distance)
    return MESH_SEAL.judge(
        widest,
        "mm",
        f"The gap that seals the mesh is at most {Mm(widest):.3f}.",
        warn=loose,
        warn_advice="That will leak badly. Make the rotors for this centre distance, with less "
        "clearance.",
    )
