"""Which bearings a design allows, and how long they are."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import product

from gearpump_cad.design.options import Tolerances
from gearpump_cad.design.temperature import other_temperatures, temperatures_of
from gearpump_cad.errors import DesignError
from gearpump_cad.pump.bearings import Bearing
from gearpump_cad.pump.bending import side_load
from gearpump_cad.pump.film import film_in, full_film, rubbing_limit
from gearpump_cad.pump.fixings.idler import AxleBore
from gearpump_cad.pump.pair import Pair
from gearpump_cad.pump.seats import axle_seat, turned_outside, wrapped_seat
from gearpump_cad.standards.bushes import (
    BUSH_SPEED_LIMITS,
    Bush,
    bush_outside,
)
from gearpump_cad.standards.clearances import bored_play
from gearpump_cad.standards.fits import Limits, h_hole
from gearpump_cad.standards.materials import MATERIALS
from gearpump_cad.standards.notation import Mm, Nominal
from gearpump_cad.standards.series import at_least

_ASSUMED_JOURNAL = 0.65  # of the root diameter, for rotors without a bore
_HONED = 0.4  # Ra, in µm
_RUN_IN = 0.0  # an old bearing is softer than its journal, and has worn smooth
_LEFT_FOR_BORING = 0.5  # mm on the diameter
_SHORTEST_BUSH = 0.85  # diameters
_LONGEST_BUSH = 1.5


def bearings_to_try(pair: Pair, side: str) -> list[Bearing]:
    """Return the bearings that the design allows.

    The easiest comes first, and the one with the least play last.
    """
    return _bearings_of(pair, "driver" if pair.has_like_sides else side)


@lru_cache(maxsize=16)
def _bearings_of(pair: Pair, side: str) -> list[Bearing]:
    design = pair.design
    stated = design.tolerances or Tolerances()
    fixing = pair.fixings[side]
    if isinstance(fixing, AxleBore):
        bore = Bearing(
            "axle", fixing.diameter, pair.rotor.width, fixing.least_play, fixing.most_play
        )
        return [replace(bore, seat=axle_seat(design, fixing.diameter), roughness=_HONED)]
    diameter = round(_ASSUMED_JOURNAL * 2 * pair.rotor.outline.root_radius, 2)
    if fixing:
        diameter = fixing.diameter if design.body.existing else fixing.journal_diameter
    given_play = pair.tolerances["bearing_play"]
    play = stated.most_bored_play(diameter)
    if design.body.existing:
        return [replace(_plain(pair, diameter, given_play), roughness=_RUN_IN)]
    if not (wanted := design.hardware):
        # Our own bores can be lapped, if the clearances need it.
        return [_plain(pair, diameter, most) for most in dict.fromkeys((play, given_play))]
    if wanted.bearings == "sintered":
        return [_sintered(pair, diameter)]
    if wanted.bearings == "plain":
        return [_plain(pair, diameter, play)]
    bronze = _turned(pair, diameter, play)
    if design.turned_bushes or not (wrapped := _wrapped(pair, diameter)):
        return [bronze]
    if "bearings" in wanted.model_fields_set:
        return [wrapped]
    has_too_much_play = stated.bearing_play is not None and stated.bearing_play < wrapped.most_play
    if has_too_much_play or wrapped.grip <= 0 or _needs_a_film(pair, wrapped):
        return [bronze]
    return [wrapped, bronze]


def _plain(pair: Pair, diameter: float, play: float) -> Bearing:
    length = pair.design.body.bearing_length or pair.shop.up(diameter)
    bearing = Bearing("plain", diameter, length, *bored_play(diameter, play))
    return _long_enough(pair, bearing, pair.shop.longer_bush_lengths)


def _turned(pair: Pair, diameter: float, play: float) -> Bearing:
    design = pair.design
    material = design.turned_bushes or "bronze"
    length = design.body.bearing_length or at_least(
        pair.shop.bush_lengths, _SHORTEST_BUSH * diameter, step=20
    )
    seat = h_hole(7, pair.shop.hole_up(bush_outside(diameter)))
    bearing = Bearing(
        "bronze" if material == "bronze" else "plastic",
        diameter,
        length,
        *bored_play(diameter, play),
        turned_outside(design, seat, material),
        seat,
        drilled=pair.shop.hole_down(diameter - _LEFT_FOR_BORING),
        material=material,
    )
    # It is bored larger by what it closes. A bronze bush closes much only in a cold start.
    temperatures = (
        temperatures_of(design) if bearing.kind == "plastic" else other_temperatures(design)
    )
    openings = [bearing.warm_opening(design.materials, at) for at in temperatures]
    if more := round(-min([0, *openings]), 3):
        bearing = replace(
            bearing,
            least_play=round(bearing.least_play + more, 4),
            most_play=round(bearing.most_play + more, 4),
        )
    return _long_enough(pair, bearing, pair.shop.longer_bush_lengths)


def _sintered(pair: Pair, diameter: float) -> Bearing:
    if (bush := pair.shop.for_shaft(diameter).sintered_bush(diameter)) and (
        bearing := _bought("sintered", bush, pair)
    ):
        return bearing
    sold = ", ".join(str(Nominal(bore)) for bore in pair.shop.sintered_bores)
    raise DesignError(
        "hardware.bearings: no sintered bush of this size is sold. "
        f"Use a rotor.bore_diameter of {sold} {Mm.unit()} and leave out body.bearing_length."
    )


def _wrapped(pair: Pair, diameter: float) -> Bearing | None:
    """Return None if no such bush is sold."""
    if not (
        (bush := pair.shop.for_shaft(diameter).wrapped_bush(diameter))
        and (bearing := _bought("bush", bush, pair))
    ):
        return None
    seat, grip = wrapped_seat(pair.design, bush)
    return _long_enough(pair, replace(bearing, seat=seat, grip=grip), bush.lengths)


def _bought(kind: str, bush: Bush, pair: Pair) -> Bearing | None:
    """Return None if the bush is not sold in the length that is needed."""
    diameter = bush.journal.nominal
    length = pair.design.body.bearing_length or at_least(bush.lengths, _SHORTEST_BUSH * diameter)
    if all(abs(length - sold) > 1e-6 for sold in bush.lengths):
        return None
    play = max(bush.most_play, pair.tolerances["bearing_play"])
    return Bearing(
        kind,
        diameter,
        length,
        bush.least_play,
        play,
        Limits(bush.outside, 0, 0),
        bush.seat,
        bush.journal,
    )


def _long_enough(pair: Pair, usual: Bearing, lengths: Sequence[float]) -> Bearing:
    """Return the shortest bearing that has a full film, or else that bears the rubbing.

    It should do so at the relief valve's pressure. The usual length stays if the design leaves no
    room for another.
    """
    body = pair.design.body
    duty = pair.design.operation
    if not duty or body.existing or body.bearing_length or body.floor or body.cover_thickness:
        return usual
    longer = (
        length for length in lengths if usual.length < length <= _LONGEST_BUSH * usual.diameter
    )
    options = [usual, *(replace(usual, length=length) for length in longer)]
    for margin, holds in product((pair.margin, 1), (_has_full_film, _bears_rubbing)):
        for bearing in options:
            slope = bearing.bending(pair, margin * pair.design_pressure).slope
            if slope * bearing.length < bearing.least_play and holds(pair, bearing, margin):
                return bearing
    return usual


def _bears_rubbing(pair: Pair, bearing: Bearing, margin: float) -> bool:
    """Return whether it does at every duty, with `margin` times that duty's pressure."""
    for duty, _ in pair.duties:
        speed = bearing.rubbing_speed(duty.speed)
        heat = bearing.mean_pressure(side_load(pair, margin * duty.pressure)) * speed
        limit = rubbing_limit(bearing, pair.design.materials, duty.kind)
        if heat > limit or speed > BUSH_SPEED_LIMITS[duty.kind]:
            return False
    return True


def _has_full_film(pair: Pair, bearing: Bearing, margin: float) -> bool:
    """Return whether the film is full at every duty, with `margin` times its pressure."""
    for duty, temperature_c in reversed(pair.duties):
        play = bearing.most_play + bearing.warm_opening(pair.design.materials, temperature_c)
        load = side_load(pair, margin * duty.pressure) / bearing.count
        if film_in(bearing, play, load, duty.viscosity, duty.speed).thickness < full_film(bearing):
            return False
    return True


def _needs_a_film(pair: Pair, wrapped: Bearing) -> bool:
    """Return whether the bush would overheat without a full film, which a bronze bush builds better
    for its smaller play.
    """
    duty = pair.design.operation
    if not duty or _bears_rubbing(pair, wrapped, pair.margin):
        return False
    return (
        wrapped.mean_pressure(side_load(pair, pair.relief_pressure))
        <= MATERIALS["bronze"].bearing_limit
    )
