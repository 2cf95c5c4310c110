"""Do the timing gears hold the rotors in phase?"""

from gearpump_cad.analysis.checks import Check, Mend, Remedy, Rule, rounded_up
from gearpump_cad.analysis.mechanics.drive import SAFE_CONTACT_RATIO
from gearpump_cad.profiles.bore import bore_wall
from gearpump_cad.pump.timing import Timing, least_backlash
from gearpump_cad.standards.notation import Mm

TIMING_BACKLASH = Rule("timing_backlash", "the timing gears' backlash", Mend.FLANK_CLEARANCE)
TIMING_GEARS = Rule("timing_gears", "the shape of the timing gears", Mend.TEETH)


def timing_checks(timing: Timing, limits: dict[str, float]) -> list[Check]:
    figures = timing.figures
    gear = timing.gear
    ratio = gear.mesh.contact_ratio if gear.mesh else 0
    wall = min(bore_wall(gear), bore_wall(timing.driven_gear))
    return [
        _backlash_check(timing, least_backlash(timing, limits)),
        TIMING_GEARS.judge(
            ratio,
            "",
            f"The timing gears have a contact ratio of {ratio:.2f} and {Mm(wall):.2f} of wall at "
            "the keyway.",
            fail=(ratio < SAFE_CONTACT_RATIO or wall < figures.module),
            fail_advice="Use more teeth of a smaller module, or a smaller bore.",
        ),
    ]


def _backlash_check(timing: Timing, needed: float) -> Check:
    figures = timing.figures
    finding = (
        f"The timing gears have {figures.backlash_angle:.3f}° of backlash, and the rotors "
        f"{figures.rotor_play_angle:.3f}° of play."
    )
    free = figures.backlash_angle
    remedy = "Reduce timing_gears.backlash, or raise rotor.flank_clearance."
    if not figures.adjustable:
        finding += f" Four JS9 keyways can add {figures.key_play_angle:.2f}°."
        free = free + figures.key_play_angle
        remedy = f"{remedy} Or set timing_gears.adjustable = true."
    elif figures.key_play_angle:
        finding += (
            f" Keys alone could add {figures.key_play_angle:.2f}°, so the hubs are bonded, as "
            "their drawing says."
        )
    if free >= figures.rotor_play_angle:
        return TIMING_BACKLASH.judge(
            free, "deg", finding, fail=True, fail_advice=f"The rotors would touch first. {remedy}"
        )
    backlash = rounded_up(needed, 3)
    return TIMING_BACKLASH.judge(
        free,
        "deg",
        finding,
        warn=figures.backlash_mm < needed,
        warn_advice="Gears within their tolerances can run tight, and then need lapping.",
        remedies=[
            Remedy(
                f"Use a backlash of {Mm(backlash):.3f}.", {"timing_gears": {"backlash": backlash}}
            )
        ],
    )
