"""A tool, with speeds, feeds and steps that it can stand."""

from dataclasses import dataclass
from math import floor, inf, pi

from gearpump_cad.cam.forces import bending_stress, compliance, cutting_force
from gearpump_cad.design.options import Machining
from gearpump_cad.errors import DesignError
from gearpump_cad.standards.cutting import CARBIDE_LIMIT, Lengths
from gearpump_cad.standards.drills import DRILL_POINT, SPOT_POINT, drill_mark
from gearpump_cad.standards.fits import fit_words
from gearpump_cad.standards.materials import Material
from gearpump_cad.standards.notation import Kw, Mm, Nominal
from gearpump_cad.standards.spindles import cutting_power, power_at, spindle_speed

END_MILL = "end mill"
BALL = "ball end mill"
SPOT = "spot drill"
DRILL = "drill"
REAMER = "reamer"
BORING = "boring head"

# All of these are rules of thumb.
WORKING_STRESS = CARBIDE_LIMIT / 2
_MOST_FORCE = 400  # N, on a small mill
_STEP_OVER = 0.25  # of the diameter: in a slot that engages 120° of the cutter
_MOST_STEP_OVER = 0.5
_SLENDER = 10  # diameters of reach, over which an end mill bends too much at the usual feed
_SLENDER_FINISH_FEED = 0.5  # of that feed
_RAMP_FEED = 0.5  # of the roughing feed
_AIR_FEED = 800  # along paths that are cut already
_ALLOWANCE = 0.04  # of the diameter
_SLENDER_ALLOWANCE = 0.1  # of the diameter
_LEAST_ALLOWANCE = 0.1  # a proud pass needs something to take
_MOST_ALLOWANCE = 0.15
_MOST_SLENDER_ALLOWANCE = 0.25
_BEND_PER_ALLOWANCE = 0.7  # so that a roughing pass cannot swing into the wall
_MOST_LEVELS = 500
_SHALLOWEST_STEP = 0.05
_CHIP_GIVES = 0.2  # its power of the share to which a force is lightened; the depth gives the rest
# For each tool that cuts along its axis: its flutes, its speed as a share of a carbide end mill's,
# and its feed for each turn as a share of its diameter and at most in mm. Only the boring bar is of
# carbide.
_AXIAL = {
    SPOT: (2, 0.22, 0.01, 0.05),
    DRILL: (2, 0.22, 0.015, 0.1),
    REAMER: (6, 0.08, 0.025, 0.3),
    BORING: (1, 0.5, 0.01, 0.05),
}
_FASTEST_BORING = 1000  # rpm, since the head is out of balance
_AXIAL_OVERSPEED = 1.6  # times the usual speed, at most
_CARBIDE_DRILL_SPEED = 0.75  # as a share of an end mill's
_LIGHTEST_DRILLING = 0.3  # of the usual feed; under that a drill only rubs
_PECK = 0.75  # diameters


@dataclass(frozen=True)
class Tool:
    """Feeds are in mm/min. A drill's `step_down` is its peck."""

    diameter: float
    flutes: int
    flute_length: float
    reach: float  # below the holder, with no shank wider than the flutes
    spindle_rpm: float
    feed: float
    finish_feed: float
    ramp_feed: float
    air_feed: float
    step_down: float
    step_over: float
    allowance: float  # that roughing leaves
    kind: str = END_MILL
    point_angle: float = 180
    is_carbide: bool = True
    room: float = inf  # the largest allowance that its work has room for

    @property
    def is_axial(self) -> bool:
        return self.kind in _AXIAL

    @property
    def name(self) -> str:
        """What tells it from the other tools.

        An end mill's reach does, because a longer one bends more.
        """
        if self.kind == BORING:
            return BORING
        if not self.is_axial:
            return self.words
        return (
            f"{'carbide ' if self.is_carbide else ''}{self.kind} "
            f"Ø{Nominal(self.diameter).named}{drill_mark(self.diameter)}"
        )

    @property
    def words(self) -> str:
        """What to buy, or to take from the drawer."""
        if self.kind == BORING:
            return f"boring head, with a reach of {Nominal(self.reach).named}"
        if self.kind == REAMER:
            # A left-hand spiral pushes the chips ahead of it, and they pack in a blind hole.
            return (
                f"{self.name} {fit_words('H7', self.diameter)}, with straight flutes or a "
                f"right-hand spiral, and a reach of {Nominal(self.reach).named}"
            )
        if self.is_axial:
            return (
                f"{self.name} with a point of {self.point_angle:g}°, and a reach of "
                f"{Nominal(self.reach).named}"
            )
        if self.reach > self.flute_length:
            neck = f", and a neck that reaches {Nominal(self.reach).named}"
        else:
            neck = ""
        flutes = f"{self.flutes} flutes that are {Nominal(self.flute_length).named} long"
        return f"carbide {self.kind} Ø{Nominal(self.diameter).named}, with {flutes}{neck}"

    def chip(self, feed: float) -> float:
        """Return the feed per tooth, f_z = v_f / (n z)."""
        return feed / (self.spindle_rpm * self.flutes)


def end_mill(
    diameter: float,
    lengths: Lengths,
    material: Material,
    wanted: Machining,
    room: float = inf,
    kind: str = END_MILL,
) -> Tool:
    """Return the tool with its usual chip and depth, or with less of both if those would push it
    too hard.

    The limits are its stress and its bending, which must stay within the allowance. The machine's
    force limits only the depth. `room` is the largest allowance that the work has room for. A feed
    or a step that is stated is kept.
    """
    usual = material.cutting
    bend = compliance(diameter, lengths.reach)
    _refuse_endless(wanted, diameter, lengths.reach)
    rpm = wanted.spindle_rpm or _within_the_range(spindle_speed(usual.speed, diameter), wanted)
    in_the_work = room
    room = min(
        room, wanted.finish_allowance or min(_SLENDER_ALLOWANCE * diameter, _MOST_SLENDER_ALLOWANCE)
    )
    room = min(room, _STEP_OVER * diameter)
    allowed = min(
        WORKING_STRESS / bending_stress(1, diameter, lengths.reach),
        _BEND_PER_ALLOWANCE * room / bend,
    )

    usual_feed = wanted.feed or rpm * wanted.flutes * usual.chip * diameter
    feed = usual_feed
    # A light cut takes a much thinner chip, so a stiff cutter finishes at the whole feed.
    finish_share = _SLENDER_FINISH_FEED if lengths.reach > _SLENDER * diameter else 1
    force_per_depth = cutting_force(usual, 1.0, feed / (rpm * wanted.flutes))
    step = wanted.step_down or min(
        usual.step_down * diameter, lengths.flutes, _MOST_FORCE / force_per_depth
    )
    share = min(allowed / (force_per_depth * step), 1)
    if not wanted.feed:
        # A thinner chip saves less force than a shallower cut does, so the depth gives way first.
        of_the_chip = share if wanted.step_down else share**_CHIP_GIVES
        feed = max(floor(feed * of_the_chip ** (1 / (1 - usual.rise)) + 1e-6), 1)
        force_per_depth = cutting_force(usual, 1.0, feed / (rpm * wanted.flutes))
    step = wanted.step_down or max(
        min(step, allowed / force_per_depth), lengths.reach / _MOST_LEVELS
    )
    # The heaviest cut is a slot, whose mean chip is 2 / π of the feed per tooth.
    power = cutting_power(usual, step * diameter, feed, 2 / pi * feed / (rpm * wanted.flutes))
    if (spare := power_at(rpm, wanted.spindle_kw, wanted.max_spindle_rpm) / power) < 1:
        step = _lightened(step, spare, diameter, wanted)
    force = min(force_per_depth * step, allowed)
    needed = max(
        min(_ALLOWANCE * diameter, _MOST_ALLOWANCE),
        _LEAST_ALLOWANCE,
        force * bend / _BEND_PER_ALLOWANCE,
    )
    return Tool(
        diameter=diameter,
        flutes=wanted.flutes,
        flute_length=lengths.flutes,
        reach=lengths.reach,
        spindle_rpm=rpm,
        feed=feed,
        finish_feed=wanted.finish_feed or max(round(finish_share * usual_feed), 1),
        ramp_feed=wanted.ramp_feed or max(round(_RAMP_FEED * feed), 1),
        air_feed=wanted.air_feed or max(feed, _AIR_FEED),
        step_down=step,
        step_over=min(wanted.step_over or _STEP_OVER * diameter, _MOST_STEP_OVER * diameter),
        allowance=room if wanted.finish_allowance else min(needed, room),
        kind=kind,
        room=in_the_work,
    )


def _within_the_range(rpm: float, wanted: Machining) -> float:
    return min(max(round(rpm, -1), wanted.min_spindle_rpm, 10), wanted.max_spindle_rpm)


def _lightened(step: float, share: float, diameter: float, wanted: Machining) -> float:
    """Return that share of a depth of cut, for a spindle that has no more power."""
    if wanted.step_down:
        raise DesignError(
            f"machining.step_down: a {Nominal(diameter).named} end mill would stall the spindle. "
            f"Use {Mm(share * step):.2g} or less, or leave it out."
        )
    if share * step < _SHALLOWEST_STEP:
        raise DesignError(
            f"machining.spindle_kw: {Kw(wanted.spindle_kw or 0)} cannot drive a "
            f"{Nominal(diameter).named} end mill in this material. "
            "List smaller ones as machining.tools, or use a softer material."
        )
    return share * step


def _refuse_endless(wanted: Machining, diameter: float, reach: float) -> None:
    if (wanted.spindle_rpm or 0) > wanted.max_spindle_rpm:
        raise DesignError(
            "machining.spindle_rpm: is over max_spindle_rpm. Lower the first, or raise the second."
        )
    for key, least in (("step_down", reach / _MOST_LEVELS), ("step_over", diameter / 50)):
        if (getattr(wanted, key) or least) < least:
            raise DesignError(
                f"machining.{key}: would make an endless program. Use {Mm(least):.2g} or more."
            )


def axial_tool(
    kind: str,
    diameter: float,
    lengths: Lengths,
    material: Material,
    wanted: Machining,
    is_carbide: bool = False,
) -> Tool | None:
    """Return a drill, a reamer or a boring head, or None if the spindle cannot run it.

    The design's feeds and speeds are for end mills, and do not apply.
    """
    flutes, speed, per_turn, most_per_turn = _AXIAL[kind]
    usual = material.cutting
    ideal = spindle_speed((_CARBIDE_DRILL_SPEED if is_carbide else speed) * usual.speed, diameter)
    fastest = _AXIAL_OVERSPEED * ideal
    if kind == BORING:
        ideal = min(ideal, _FASTEST_BORING)
        fastest = min(fastest, _FASTEST_BORING)
    if wanted.min_spindle_rpm > fastest:
        return None
    rpm = _within_the_range(ideal, wanted)
    feed = rpm * min(per_turn * diameter, most_per_turn)
    if kind == DRILL:
        power = cutting_power(usual, pi * diameter**2 / 4, feed, feed / (rpm * flutes))
        spare = power_at(rpm, wanted.spindle_kw, wanted.max_spindle_rpm) / power
        share = min(spare ** (1 / (1 - usual.rise)), 1)
        if share < _LIGHTEST_DRILLING:
            return None
        feed *= share
    feed = max(round(feed), 1)
    return Tool(
        diameter=diameter,
        flutes=flutes,
        flute_length=lengths.flutes,
        reach=lengths.reach,
        spindle_rpm=rpm,
        feed=feed,
        finish_feed=feed,
        ramp_feed=feed,
        air_feed=wanted.air_feed or _AIR_FEED,
        step_down=round(_PECK * diameter, 2) if kind == DRILL else 0,
        step_over=0,
        allowance=0,
        kind=kind,
        point_angle={SPOT: SPOT_POINT, DRILL: DRILL_POINT}.get(kind, 180),
        is_carbide=is_carbide or kind == BORING,
    )
