"""Can one rotor turn the other?"""

from math import hypot, pi

from gearpump_cad.analysis.checks import Check, Mend, Remedy, Rule, rounded_up
from gearpump_cad.profiles.rotor import RotorGeometry
from gearpump_cad.pump.drive import drives_itself, driving_lever
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.clearances import usual_flank_clearance
from gearpump_cad.standards.notation import Mm

CONTACT_RATIO = Rule("contact_ratio", "the contact ratio", Mend.TEETH, concerns="running")
DRIVE = Rule("drive", "the drive from rotor to rotor", Mend.TEETH, concerns="running")
CONJUGATE = Rule("conjugate", "the truth of the imported outline", Mend.TEETH)

SAFE_CONTACT_RATIO = 1.1  # a rule of thumb, which leaves a margin over 1 for wear and tolerances


def drive_checks(pump: Parts, has_duty: bool) -> list[Check]:
    rotor = pump.rotor
    checks = [_drive(pump, has_duty)]
    if rotor.has_open_mesh:
        checks.insert(0, contact_ratio_check(rotor))
    if rotor.imported:
        miss = rotor.imported.conjugacy_miss_mm
        finding = f"The imported outline is within {Mm(miss):.4f} of being conjugate to itself."
        remedy = (
            "That is too much for flow figures: check the centre distance, or import only the "
            "addendum."
        )
        checks.insert(
            0, CONJUGATE.judge(miss, "mm", finding, warn=rotor.mesh is None, warn_advice=remedy)
        )
    return checks


def contact_ratio_check(rotor: RotorGeometry) -> Check:
    ratio = rotor.mesh.contact_ratio if rotor.mesh else 0
    remedy = "Use a larger tip_diameter, more teeth or a smaller centre distance."
    if (
        rotor.spec.root == "radial"
        and rotor.involute
        and rotor.involute.clearing_sizes(rotor.center_distance)[0] < 2 * rotor.outline.tip_radius
    ):
        remedy = "The involutes end too soon: use a greater centre distance, or more teeth."
    elif rotor.involute and rotor.involute.undercut:
        remedy = "Undercut shortens the flanks: use more profile_shift or more teeth."
    return CONTACT_RATIO.judge(
        ratio,
        "",
        f"The contact ratio is {ratio:.3f}.",
        fail=ratio < 1,
        fail_advice="Below 1 the mesh opens once a tooth, and the flow figures do not hold. "
        f"{remedy}",
        warn=ratio < SAFE_CONTACT_RATIO,
        warn_advice=f"That leaves little for wear. {remedy}",
    )


def _drive(pump: Parts, has_duty: bool) -> Check:
    rotor = pump.rotor
    lever = driving_lever(rotor)
    if pump.design.timing_gears:
        return DRIVE.judge(lever, "mm", "Timing gears turn the driven rotor.")
    if drives_itself(rotor):
        return DRIVE.judge(
            lever, "mm", f"A driving contact with a lever arm of {Mm(lever):.1f} always exists."
        )
    # Given a duty, the pump is meant to run as it is built. An existing body may have timing gears
    # of its own.
    must_run = has_duty and not pump.design.body.existing
    remedy = "Add [timing_gears]."
    remedies = []
    if rotor.mesh is None:
        finding = "These rotors are not conjugate, so they cannot drive smoothly."
    elif rotor.has_open_mesh:
        finding = "For part of each cycle no flanks drive."
        remedy = "Raise the contact ratio above 1."
    elif pump.stack:
        finding = f"At some angles no slice drives with a lever arm of over {Mm(lever):.1f}."
        if rotor.spec.slices == 2:
            remedies = [Remedy("Or use slices = 3.", {"rotor": {"slices": 3}})]
        else:
            remedies = []
    elif rotor.twist:
        finding = (
            f"At some angles the best driving contact has a lever arm of only {Mm(lever):.1f}."
        )
        remedies = _full_twists(pump)
    else:
        finding = (
            "Closed spur rotors cannot turn each other: "
            "half the time they touch on the coast flank."
        )
        remedies = _full_twists(pump)
    return DRIVE.judge(
        lever,
        "mm",
        finding,
        fail=must_run,
        fail_advice=remedy,
        warn=True,
        warn_advice=remedy,
        remedies=remedies,
    )


def _full_twists(pump: Parts) -> list[Remedy]:
    """Suggest a helix that spreads over one pitch, so that some section always drives.

    A helix narrows the true gap by up to cos β, so the second remedy widens the clearance by 1 /
    cos β. At the pitch circle, tan β = π d w / (z b), for the pitch diameter d, the wrap w, z teeth
    and the width b.
    """
    rotor = pump.rotor
    wrap = 2 if rotor.twist.herringbone else 1
    if abs(rotor.wrap) >= wrap - 1e-9:
        return []
    helix_tangent = pi * pump.pocket.center_distance * wrap / (rotor.outline.teeth * rotor.width)
    true_gap = max(rotor.spec.flank_clearance, usual_flank_clearance(rotor.center_distance))
    clearance = rounded_up(hypot(1, helix_tangent) * true_gap, 3)
    helix = f"Or use a helix with wrap = {wrap}"
    wider = {"wrap": wrap, "flank_clearance": clearance}
    return [
        Remedy(f"{helix}.", {"rotor": {"wrap": wrap}}),
        Remedy(f"{helix} and a flank_clearance of {Mm(clearance):.3f}.", {"rotor": wider}),
    ]
