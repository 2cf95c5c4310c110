"""How each kind of feature in a plate is made."""

from math import inf

from gearpump_cad.analysis.workshop.assembling import BUSH_DEPTHS, PRESSING
from gearpump_cad.analysis.workshop.end_mills import largest_in
from gearpump_cad.analysis.workshop.stock import OVER_JAWS, OVERCUT, SKIM, plate_blank
from gearpump_cad.cam.features import Pilot, Wall
from gearpump_cad.cam.planning import holes
from gearpump_cad.cam.planning.holes import Round
from gearpump_cad.cam.planning.work_list import WorkList
from gearpump_cad.cam.tools import BORING, REAMER
from gearpump_cad.cam.words import Words
from gearpump_cad.geometry.forms import Prism, as_circle, circle, extent
from gearpump_cad.pump import features
from gearpump_cad.pump.bearing_seat import WELL_DEPTH, Seat
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.drills import point_length
from gearpump_cad.standards.fits import Limits, h_hole

_PILOT_PER_SEAT = 0.7  # which keeps the pilot hole clear of the drain hole on the seat's edge
_AT_A_RELIEF_EDGE = 0.01  # mm by which a cutter may bend
_RECESS_AS_ROUGHED = 0.5  # mm under its diameter
_LEAD_IN_STEPS = 5
_PAST_THE_STOCK = 1.0


def add_feature(work: WorkList, feature: features.PlateFeature, pump: Parts) -> None:
    """Add a feature that stands upright in this set-up."""
    hole = _round(work, feature.name, feature.prism)
    match feature:
        case features.ShaftHole():
            underside = SKIM - plate_blank(work.set_up.form, work.shop).sizes[2]
            hole = hole._replace(bottom=underside - _PAST_THE_STOCK, point_room=inf)
            holes.mill(work, hole, holes.pilot_for(work, hole, _largest_pilot(pump)))
        case features.BearingSeat():
            _seat(work, hole, feature.seat, pump)
        case features.DowelHole():
            limits = h_hole(7, hole.diameter)
            hole = holes.crept(_fit_name(work, "dowels"), hole, limits, "the dowel holes")
            holes.fit(work, hole, (REAMER, BORING))
        case features.Well():
            holes.mill(work, hole, holes.pilot_for(work, hole))
        case features.ClearanceHole():
            _, _, bottom = work.set_up.frame.seen(feature.prism)
            holes.drill_or_mill(work, hole._replace(bottom=bottom, point_room=inf))
        case features.DrilledHole():
            holes.drill_or_mill(work, hole)
        case features.TappedHole():
            holes.drill_or_mill(work, hole)
            work.by_hand.append(f"Tap the cover's mounting holes M{feature.screw:g}.")
        case features.SealRecess():
            hole = holes.crept("seal_recess", hole, h_hole(8, hole.diameter), "the seal's recess")
            holes.mill(work, hole, Pilot(feature.shaft, hole.bottom))
        case features.LeadIn():
            _lead_in(work, hole, feature.prism.end_scale)
        case features.Port():
            _port(work, feature, hole)
            if (fitting := pump.body.ports.fitting) and fitting.kind != "barb":
                work.by_hand.append(f"Tap both ports {fitting.label}.")
        case _:
            _hollow(work, feature, hole.bottom)


def _fit_name(work: WorkList, what: str) -> str:
    return f"{work.set_up.name}_{what}"


def _hollow(work: WorkList, feature: features.PlateFeature, bottom: float) -> None:
    frame = work.set_up.frame
    prism = feature.prism
    contour, top, _ = frame.seen(prism)
    island = frame.seen(prism._replace(contour=prism.island))[0] if prism.island else ()
    is_relief = isinstance(feature, features.ReliefCut)
    tolerance = _AT_A_RELIEF_EDGE if is_relief else holes.LOOSE
    wall = Wall.round_hollow(feature.name, contour, top, bottom, island=island, tolerance=tolerance)
    work.mill(largest_in(contour, island), wall, is_groove=is_relief)


def _port(work: WorkList, port: features.Port, hole: Round) -> None:
    """Plan a port.

    Each drill's point runs on into the next, narrower hole, and the last one runs into the riser or
    the pocket. A hole that has nothing in line beyond it is milled.
    """
    if port.throat:
        throat = _round(work, "throat", port.throat)
        holes.drill_or_mill(work, throat._replace(point_room=inf))
        room = min(point_length(throat.diameter), hole.bottom - throat.bottom)
        holes.drill_or_mill(work, hole._replace(point_room=room))
    elif port.is_blind:
        holes.mill(work, hole, holes.pilot_for(work, hole))
    else:
        _, _, bottom = work.set_up.frame.seen(port.prism)
        holes.drill_or_mill(work, hole._replace(bottom=bottom, point_room=inf))
    if port.spot_face:
        face = _round(work, "spot face", port.spot_face)
        pilot = Pilot(hole.diameter, face.bottom) if holes.is_drilled(work, hole) else None
        holes.mill(work, face, pilot)


def _round(work: WorkList, name: str, prism: Prism) -> Round:
    """Return the round hole that a prism cuts. Of any other shape, only the depth is right.

    A hole that goes through the part runs on into the spare stock.
    """
    contour, top, bottom = work.set_up.frame.seen(prism)
    place, diameter = as_circle(contour) or (0j, 0.0)
    hole = Round(name, place, round(diameter, 6), top, bottom)
    low, high = extent(work.set_up.form)
    is_through = prism.axis == "z" and bottom <= low[2] - high[2] + 1e-6
    return hole._replace(bottom=bottom - OVERCUT, point_room=OVER_JAWS) if is_through else hole


def _largest_pilot(pump: Parts) -> float:
    return _PILOT_PER_SEAT * min(seat.diameter for seat in pump.body.seats.values())


def _seat(work: WorkList, hole: Round, seat: Seat, pump: Parts) -> None:
    """Plan a bearing's seat.

    A bought bush takes its size from a reamed seat. Other bores are made to suit the part that goes
    into them.
    """
    bearing = seat.bearing
    over_its_journal = Words(
        "{least} to {most} larger than its measured journal",
        least=bearing.least_play,
        most=bearing.most_play,
    )
    in_play = Limits(bearing.diameter, bearing.least_play, bearing.most_play)
    if not seat.slack:
        name = _fit_name(work, "axle_seat" if bearing.is_on_axle else "seats")
        hole = hole._replace(size=Words() if bearing.seat else over_its_journal)
        hole = holes.crept(
            name,
            hole,
            bearing.seat or in_play,
            "each seat",
            is_a_seat=True,
            suits_a_journal=not bearing.seat,
        )
    holes.fit(work, hole, _sizing_tools(seat), _largest_pilot(pump))
    if bearing.is_turned:
        # The bar runs out into the well, so that it leaves no lip, however deep the bush lies.
        bottom = hole.top - seat.shoulder_depth - WELL_DEPTH / 2
        bush = Round(
            "bush", hole.place, bearing.bore_diameter, hole.top, bottom, size=over_its_journal
        )
        bush = holes.crept(
            _fit_name(work, "bushes"), bush, in_play, "each bush", suits_a_journal=True
        )
        press = Words(
            "Check the seats' size, and blow them and the drains clear. "
            "Leave the part in the vice. {pressing} Each "
            "must end {least} to {most} under the face round its seat. "
            "Check with an indicator that the part has not "
            "moved. ",
            pressing=PRESSING,
            least=BUSH_DEPTHS[0],
            most=BUSH_DEPTHS[1],
        )
        if not holes.bore_bush(work, bush, press, bearing.drilled):
            work.by_hand.append(
                f"No boring bar suits the {work.set_up.part}'s bushes. "
                "Press them in as drawn, and ream them."
            )
    if bearing.needs_lapping and (bearing.is_turned or bearing.kind == "plain"):
        work.by_hand.append(
            "Lap each bearing until it has the play on its journal that the drawing gives."
        )


def _sizing_tools(seat: Seat) -> tuple[str, ...]:
    """Return the tools that may size a seat, the best first. With none, the end mill does."""
    bearing = seat.bearing
    if seat.slack:
        return ()
    if bearing.is_turned:
        return BORING, REAMER
    if bearing.seat and bearing.seat.name == "H7":
        return REAMER, BORING
    return (BORING,)


def _lead_in(work: WorkList, recess: Round, mouth_scale: float) -> None:
    """Plan the cone that leads a seal in.

    A flat cutter leaves the cone as steps that lie just inside it.
    """
    height = recess.top - recess.bottom
    largest = largest_in(circle(0, recess.diameter))
    for step in range(1, _LEAD_IN_STEPS):
        share = step / _LEAD_IN_STEPS
        contour = circle(recess.place, recess.diameter * (1 + share * (mouth_scale - 1)))
        pilot = Pilot(recess.diameter - _RECESS_AS_ROUGHED, recess.bottom)
        work.mill(
            largest,
            Wall.round_hollow(
                recess.name,
                contour,
                recess.top,
                recess.bottom + share * height,
                pilot=pilot,
                tolerance=holes.LOOSE,
            ),
        )
    work.by_hand.append(
        "Smooth the steps of the seal's lead-in with abrasive cloth, so that they cannot cut the "
        "seal."
    )
