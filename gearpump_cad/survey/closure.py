"""What closes a housing that the user drew: the shafts' seals, and the joint of its cover."""

from collections.abc import Iterator
from itertools import product

import shapely

from gearpump_cad.analysis.checks import Mend, Rule, severity
from gearpump_cad.pump.hardware import END_PLAY
from gearpump_cad.pump.pair import SIDES
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.notation import Mm, Nominal, Size
from gearpump_cad.standards.seals import LipSeal
from gearpump_cad.survey.bores import Bore
from gearpump_cad.survey.finding import Finding, places_in_words
from gearpump_cad.survey.fluid.voids import BEYOND_A_FACE
from gearpump_cad.survey.placement import Point, at_height, place_in_words
from gearpump_cad.survey.room import Room
from gearpump_cad.survey.shaft_bores import ShaftEnd
from gearpump_cad.survey.shell import ShellReader

SEAL_RECESS = Rule("seal_recess", "the seat of the shaft's seal", Mend.BODY)
JOINT = Rule("joint", "the joint of the cover", Mend.BODY)

_SAME_SIZE = 0.1  # mm, on a diameter or a depth
_IN_LINE = 0.02  # mm between two holes that take one dowel
_THINNEST_LIP = 0.4  # mm of metal round a groove
_STRAY = 0.05  # of an oval's length that may lie outside a groove of its shape


def closure_findings(
    room: Room, made: Parts, shell: ShellReader, ways_out: frozenset[ShaftEnd]
) -> Iterator[Finding]:
    """An existing body keeps its own shafts, seals and dowels, so it has no such findings."""
    if made.design.body.existing:
        return
    if hardware := made.body.hardware:
        ends = sorted(end for end in ways_out if SIDES[end[0]] in made.shafts_out)
        if findings := [_seal_recess(room, made, hardware.seal, end) for end in ends]:
            yield min(findings, key=lambda finding: severity(finding.check))
    if ways := [way for way in (1, -1) if shell.has_joint(way)]:
        findings = [_joint(room, made, shell, way) for way in ways]
        yield min(findings, key=lambda finding: severity(finding.check))


def _seal_recess(room: Room, made: Parts, seal: LipSeal, end: ShaftEnd) -> Finding:
    """The seal must lie on the design's shaft between its shoulder and its first keyseat."""
    index, way = end
    axis = room.axes[index]
    face = room.empty.face(way)
    recesses = [
        bore
        for bore in room.bores
        if abs(bore.center - axis) < _SAME_SIZE
        and abs(2 * bore.radius - seal.outside) < _SAME_SIZE
        and way * (bore.low + bore.high - 2 * face) > 0
    ]
    if not recesses:
        place = room.placement.in_model(at_height(axis, face))
        finding = (
            f"The {SIDES[index]} shaft has no recess of Ø{Nominal(seal.outside)} for its seal."
        )
        advice = (
            f"It would leak. Cut one with pumpSealRecess, on the axis at {place_in_words(place)}."
        )
        return Finding(
            SEAL_RECESS.judge(None, "", finding, warn=True, warn_advice=advice), (place,)
        )

    recess = max(recesses, key=lambda bore: way * bore.low)
    bottom = min(way * (recess.low - face), way * (recess.high - face))
    body = made.body
    shaft = made.shafts[SIDES[index]]
    hub = shaft.gear or shaft.drive
    least = shaft.shoulder + END_PLAY - body.cover_z if shaft.neck < shaft.diameter else 0
    most = (hub.bottom if hub else shaft.top) - END_PLAY - body.cover_z - seal.recess_depth
    advice = (
        f"Make the cover {Mm(body.outer_z - body.cover_z)} thick there. Or give your thickness to "
        "the design as body.cover_thickness, which changes the shaft."
    )
    if bottom > most + _SAME_SIZE:
        fault = " The seal would run on the shaft's keyseat or flat, and leak."
    elif bottom < least + _SAME_SIZE:
        fault = " The shaft's shoulder would run into the seal."
    else:
        fault = ""
    finding = f"The recess for the shaft's seal begins {Mm(bottom):.1f} from the pocket.{fault}"
    check = SEAL_RECESS.judge(bottom, "mm", finding, fail=bool(fault), fail_advice=advice)
    return Finding(check, (room.placement.in_model(at_height(axis, face + way * bottom)),))


def _joint(room: Room, made: Parts, shell: ShellReader, way: int) -> Finding:
    face = room.empty.face(way)
    if lone := _holes_that_miss(shell.holes_beside_the_pocket, face):
        places: tuple[Point, ...] = tuple(
            room.placement.in_model(at_height(hole.center, face)) for hole in lone
        )
        finding = (
            f"Holes of Ø{Size(2 * lone[0].radius):.4g} on the two sides of the joint do not meet, "
            f"at {places_in_words(places)}."
        )
        advice = (
            "If they are for dowels or bolts, the pump cannot be closed. "
            "The workplanes of two faces that meet have opposite Y axes."
        )
        return Finding(JOINT.judge(None, "", finding, warn=True, warn_advice=advice), places)
    grooves = shell.groove_radii(way)
    if (
        grooves
        and not made.pocket.gasket
        and (gap := _gap_round_a_groove(room, face, max(grooves)))
    ):
        finding = f"The O-ring's groove has no outer wall at {place_in_words(gap)}."
        advice = (
            "The pressure would push the ring out. Move that hole or edge further from the pocket."
        )
        return Finding(JOINT.judge(None, "", finding, fail=True, fail_advice=advice), (gap,))
    if made.pocket.gasket or grooves:
        return Finding(JOINT.judge(None, "", "The joint has a seal, and its holes meet."))
    advice = "It would leak. Cut one with pumpORingGroove, or give the design a housing.gasket."
    finding = "The joint has no groove for an O-ring."
    return Finding(JOINT.judge(None, "", finding, warn=True, warn_advice=advice))


def _gap_round_a_groove(room: Room, face: float, radius: float) -> Point | None:
    """Return a place at which either plate has no metal just outside an oval groove.

    A groove of another shape is not judged.
    """
    axes = shapely.LineString([(0, 0), (0, room.distance)])
    inside, outside = (
        axes.buffer(radius + step, quad_segs=64).exterior
        for step in (-_THINNEST_LIP, _THINNEST_LIP)
    )
    plates = [room.material_at(face + way * BEYOND_A_FACE) for way in (-1, 1)]
    if all(inside.intersection(plate).length > _STRAY * inside.length for plate in plates):
        return None
    for plate in plates:
        if not (bare := outside.difference(plate)).is_empty:
            point = bare.representative_point()
            return room.placement.in_model((point.x, point.y, face))
    return None


def _holes_that_miss(holes: list[Bore], face: float) -> list[Bore]:
    """Return the holes that end at the joint, and have one of their size elsewhere across it."""
    under = [hole for hole in holes if hole.low < face - BEYOND_A_FACE < hole.high]
    over = [hole for hole in holes if hole.low < face + BEYOND_A_FACE < hole.high]

    def alone(these: list[Bore], those: list[Bore]) -> list[Bore]:
        return [hole for hole in these if not any(_meet(hole, other) for other in those)]

    pairs = product(alone(under, over), alone(over, under))
    alike = [pair for pair in pairs if 2 * abs(pair[0].radius - pair[1].radius) < _SAME_SIZE]
    return list(dict.fromkeys(hole for pair in alike for hole in pair))


def _meet(first: Bore, second: Bore) -> bool:
    return abs(first.center - second.center) < abs(first.radius - second.radius) + _IN_LINE
