"""Is there enough material between the features of the body?"""

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.pump.body import Layout
from gearpump_cad.pump.hardware import HardwareSizes
from gearpump_cad.pump.plates import through_mount_holes
from gearpump_cad.pump.wall_between import WallBetween
from gearpump_cad.standards.notation import Mm

WALLS = Rule("walls", "the thinnest wall", Mend.BODY)
HOLES = Rule("holes", "the walls round the holes", Mend.BODY)


def wall_checks(layout: Layout) -> list[Check]:
    return [
        _thinnest(WALLS, _walls(layout), layout),
        _thinnest(HOLES, _round_holes(layout), layout),
    ]


def _thinnest(rule: Rule, walls: Iterable[WallBetween], layout: Layout) -> Check:
    wall = min(walls, key=lambda wall: wall.thickness / wall.share)
    needed = layout.least_wall * wall.share
    if wall.thickness > 0:
        finding = f"The thinnest wall is {Mm(wall.thickness):.2f}, between {wall.between}."
    else:
        finding = f"There is no wall between {wall.between}: one breaks into the other."
    too_thin = wall.thickness < needed - 1e-9
    return rule.judge(
        wall.thickness,
        "mm",
        finding,
        fail=too_thin,
        fail_advice=f"It needs {Mm(needed):.2f}. {wall.remedy}",
    )


def _walls(body: Layout) -> Iterator[WallBetween]:
    o_ring = body.o_ring
    groove = o_ring.groove_width / 2
    in_floor = max(
        [
            0,
            *(seat.depth for seat in body.seats.values()),
            *(relief.depth for relief in body.floor_grooves),
        ]
    )
    in_cover = max(
        [body.bore_depth, o_ring.groove_depth, *(relief.depth for relief in body.cover_grooves)]
    )
    yield WallBetween(body.wall, "the pocket and the outside", "Raise body.wall.")
    yield WallBetween(
        o_ring.radius - groove - body.pocket.radius,
        "the pocket and the O-ring groove",
        "Raise body.o_ring_offset.",
    )
    yield WallBetween(
        body.half_length - o_ring.radius - groove,
        "the O-ring groove and the outside",
        "Raise body.wall.",
    )
    part = "housing"
    if body.has_back_plate:
        part = "back plate"
        in_floor = max(in_floor, o_ring.groove_depth, body.dowels.chip_depth)
        in_cover = max(in_cover, body.dowels.chip_depth)
    yield WallBetween(
        body.floor - in_floor, f"the {part}'s deepest recess and its underside", "Raise body.floor."
    )
    yield WallBetween(
        body.cover_thickness - in_cover,
        "the cover's deepest recess and its top",
        "Raise body.cover_thickness.",
    )
    yield from body.ports.walls(body.block)
    seats = [seat.diameter for seat in (body.seats | body.cover_seats).values()]
    if seats and body.ports.riser_x is not None:
        riser = abs(complex(body.ports.riser_x, body.ports.middle)) - body.port_diameter / 2
        yield WallBetween(
            riser - max(seats) / 2,
            "a port's riser and a bearing",
            "Reduce body.port_diameter or bore_diameter.",
        )
    if body.hardware:
        yield from _round_hardware(body, body.hardware, seats)


def _round_hardware(
    body: Layout, hardware: HardwareSizes, seats: list[float]
) -> Iterator[WallBetween]:
    distance = body.pocket.center_distance
    thicker = "Raise body.cover_thickness."
    yield WallBetween(distance - sum(seats) / 2, "the two bearings", "Reduce bore_diameter.")
    yield WallBetween(
        body.cover_thickness - body.bore_depth - hardware.seal.recess_depth,
        "a bearing and its seal",
        thicker,
    )
    yield WallBetween(
        body.cover_thickness - body.bolting.counterbore_depth - body.o_ring.groove_depth,
        "a bolt's head and the sealing face",
        thicker,
    )
    if hardware.face:
        yield WallBetween(
            (hardware.face.pilot - hardware.seal.mouth) / 2,
            "the seal and the pilot's rim",
            "Use a larger hardware.mount.",
        )
    if body.mount and body.mount.depth:
        yield WallBetween(
            body.cover_thickness - body.bore_depth - body.mount.depth,
            "a mounting hole and a bearing",
            thicker,
        )


class _FastenerHole(NamedTuple):
    place: complex
    radius: float
    kind: str
    footprint: float  # the radius of its counterbore, or its own


def _round_holes(body: Layout) -> Iterator[WallBetween]:
    bolting = body.bolting
    mount = body.mount
    dowels = body.dowels
    holes = [
        _FastenerHole(place, bolting.bolt.hole / 2, "bolt", bolting.footprint / 2)
        for place in bolting.places
    ]
    holes += [
        _FastenerHole(place, dowels.diameter / 2, "dowel", dowels.diameter / 2)
        for place in dowels.places
    ]
    if mount:
        mounts = [
            _FastenerHole(place, mount.diameter / 2, "mounting", mount.diameter / 2)
            for place in mount.places
        ]
    else:
        mounts = []
    through = through_mount_holes(body)
    for hole in (*holes, *(hole for hole in mounts if hole.place in through)):
        yield from _round_hole(body, hole)
    for first, second in combinations([*holes, *mounts], 2):
        # A dowel comes from the sealing face, and so passes under a counterbore or a blind hole.
        if first.kind == "dowel" and second.kind == "mounting" and mount and mount.depth:
            continue
        if second.kind == "dowel":
            sizes = first.radius + second.radius
        else:
            sizes = first.footprint + second.footprint
        if mount:
            remedy = "Change body.bolt_count, body.wall or hardware.mount."
        else:
            remedy = "Change body.bolt_count or body.wall."
        yield WallBetween(
            abs(first.place - second.place) - sizes,
            f"a {first.kind} hole and a {second.kind} hole",
            remedy,
        )


def _round_hole(body: Layout, hole: _FastenerHole) -> Iterator[WallBetween]:
    distance = body.pocket.center_distance
    place = hole.place
    name = f"a {hole.kind} hole"
    if hole.kind == "mounting":
        smaller = "change hardware.mount."
    else:
        smaller = f"reduce body.{hole.kind}_diameter."
    outward = f"Raise body.{'bolt_offset' if hole.kind == 'bolt' else 'wall'}, or {smaller}"
    to_pocket = min(abs(place - axis) for axis in body.axes) - body.pocket.radius - hole.radius
    to_line = abs(place - 1j * min(max(place.imag, 0), distance))
    from_middle = abs(place.imag - distance / 2)
    to_edge = min(body.half_width - abs(place.real), body.half_length + distance / 2 - from_middle)
    if to_pocket <= 0:
        yield WallBetween(to_pocket, f"{name} and the pocket", outward)
    else:
        to_groove = to_line - body.o_ring.radius - body.o_ring.groove_width / 2
        yield WallBetween(to_groove - hole.radius, f"{name} and the O-ring groove", outward)
    yield WallBetween(
        to_edge - hole.footprint, f"{name} and the outside", f"Raise body.wall, or {smaller}"
    )
    yield WallBetween(
        float(body.ports.room_at(np.array(place))) - hole.radius,
        f"{name} and a port",
        "Reduce body.port_diameter or body.bolt_count.",
    )
    for port, room in body.ports.in_the_back if hole.kind == "bolt" else ():
        clearance = abs(place - port) - (room + body.bolting.bolt.washer) / 2
        if clearance < 0:
            yield WallBetween(clearance, "a nut's washer and a port's fitting", outward)
