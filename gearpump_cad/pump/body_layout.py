"""Laying out the body.

A size that is left out is the usual one, or larger where the pressure needs it.
"""

from itertools import product
from math import sqrt

import numpy as np

from gearpump_cad.geometry.curve import Array
from gearpump_cad.pump.bearing_seat import WELL_DEPTH, Seat
from gearpump_cad.pump.bearings import Bearing
from gearpump_cad.pump.body import Holes, Layout, recesses_in_the_floor, vessel_radius
from gearpump_cad.pump.bolting import HOLE_ROOM, Bolting, KeepOut, choose_bolting
from gearpump_cad.pump.dowels import Dowels, dowel_places, short_dowels, through_dowels
from gearpump_cad.pump.hardware import END_PLAY, HardwareSizes, choose_hardware
from gearpump_cad.pump.o_ring import choose_o_ring
from gearpump_cad.pump.pair import Pair, Pocket
from gearpump_cad.pump.ports import choose_ports
from gearpump_cad.pump.ports.base import Ports
from gearpump_cad.pump.relief.grooves import Relief, cover_grooves, floor_grooves
from gearpump_cad.pump.vessel import SupportedPlate
from gearpump_cad.standards.catalogue import Catalogue
from gearpump_cad.standards.clearances import usual_end_clearance
from gearpump_cad.standards.fasteners import Bolt
from gearpump_cad.standards.motors import SAE_A_HOLE, SAE_A_INCH_SCREW, MountingFace
from gearpump_cad.standards.series import at_least, at_most, half_mm_down, half_mm_up

# Shares of the pocket's bore.
_LEAST_WALL = 0.03
_UNDER_BEARING = 0.12
_THICKEST_PLATE = 1.5
_LEAST_WALL_RANGE = (0.5, 5)  # mm
_LAND = 1.5  # least walls, between neighbouring features

# Shares of a bolt's or dowel's diameter.
_EDGE_DISTANCE = 0.6  # from a hole's edge to the outside
_TAPPED_DEPTH = 2.5

_OVER_COUNTERBORE = 2.5  # the cover's least thickness, in depths of a counterbore
# mm by which its seat is deeper, for its length's tolerance and a reamer's lead
_BEYOND_A_BUSH = 1.0
_AXLE_DEPTH = 1.5  # diameters, to which a fixed axle is pressed in
_MOST_BULGE = 1 / 3  # of the end clearance, for each of cover and floor
EAR_RADIUS = 12  # round each hole of a flange
_SCREW_HEAD_ROOM = 9  # from such a hole to the housing


def lay_out(pair: Pair, bearings: dict[str, Bearing], relief: Relief | None) -> Layout:
    """Lay out housing and cover. `bearings` are under the name of each side that has a shaft."""
    body = pair.design.body
    pocket = pair.pocket
    shop = pair.shop
    material = pair.design.materials.of_housing
    least_wall = least_wall_for(pocket.bore_diameter)
    land = _LAND * least_wall
    o_ring = choose_o_ring(pair, land)
    ports = choose_ports(pair, o_ring, land)
    hardware = choose_hardware(pair, ports, bearings)
    face = _face_holes(hardware.face, shop) if hardware and hardware.face else None
    in_the_face = [(place, max(face.screw, face.diameter)) for place in face.places] if face else []
    keep_out = KeepOut(
        o_ring=o_ring,
        land=land,
        least_wall=least_wall,
        port_radius=ports.outside / 2,
        holes=(*in_the_face, *ports.in_the_back),
    )
    bolting = choose_bolting(pair, keep_out)
    wall = body.wall or _wall(pair, bolting, land, hardware)
    half_width = _half_width(max(pocket.radius + wall, ports.least_half_width(land)), hardware)

    bolt_radius = pocket.radius + bolting.offset
    loaded = o_ring.area / (2 * o_ring.radius + o_ring.groove_width)
    inside = pocket.bore_diameter, pocket.bore_diameter + pocket.center_distance
    cover_plate = SupportedPlate(
        (2 * bolt_radius, 2 * bolt_radius + pocket.center_distance),
        (o_ring.area / loaded, loaded),
        material,
    )
    # A back plate is held by the bolts alone, as the cover is.
    floor_plate = cover_plate if pair.has_back_plate else SupportedPlate(inside, inside, material)
    seats = {side: _seat(side, pair, bearing, hardware) for side, bearing in bearings.items()}
    behind_a_seat = max(2 * land, _UNDER_BEARING * pocket.bore_diameter, 2 * o_ring.section)
    in_cover = seats["driver"].depth if seats else 0
    recesses = recesses_in_the_floor(seats, hardware, relief.depth if relief else 0)
    base = max(shop.up(recesses.seat_depth + behind_a_seat), ports.least_floor(recesses, land))
    cover = shop.up(in_cover + behind_a_seat)
    if hardware:
        sunk = max(hardware.seal.recess_depth, face.depth or 0 if face else 0)
        cover = max(
            cover,
            shop.up(in_cover + max(land, 2) + sunk),
            _OVER_COUNTERBORE * bolting.counterbore_depth,
        )
    base = body.floor or _thick_enough(pair, floor_plate, base)
    cover = body.cover_thickness or _thick_enough(pair, cover_plate, cover)

    corner = complex(half_width, pocket.radius + wall)
    mount = face or (_corner_holes(corner, bolting.bolt, land, pocket) if hardware else None)
    thinner = min(cover, base + pair.depth_to_the_floor)
    return Layout(
        shop=shop,
        pocket=pocket,
        floor_z=-pair.end_clearance / 2,
        wall=wall,
        half_width=half_width,
        floor=base,
        cover_thickness=cover,
        least_wall=least_wall,
        has_back_plate=pair.has_back_plate,
        ports=ports,
        bolting=bolting,
        dowels=_dowels(pair, corner, thinner, bolting, mount, keep_out, ports),
        o_ring=o_ring,
        seats=seats,
        cover_slack=bonding_slack(pair, bearings["driver"]) if bearings else 0.0,
        floor_grooves=floor_grooves(pair, relief, base),
        cover_grooves=cover_grooves(pair, relief, cover),
        floor_plate=floor_plate,
        cover_plate=cover_plate,
        hardware=hardware,
        mount=mount,
    )


def least_wall_for(bore_diameter: float) -> float:
    return round(float(np.clip(_LEAST_WALL * bore_diameter, *_LEAST_WALL_RANGE)), 1)


def bonding_slack(pair: Pair, bearing: Bearing) -> float:
    """Return enough for a bush to meet its shaft in the smallest seat, with the cover as far off as
    it may be.
    """
    limits = pair.tolerances
    if bearing.is_bonded:
        return limits["bore_diameter"] + 2 * (limits["cover_offset"] + limits["center_distance"])
    return 0.0


def _seat(side: str, pair: Pair, bearing: Bearing, hardware: HardwareSizes | None) -> Seat:
    axis = pair.pocket.axes[side]
    if bearing.is_on_axle:
        return Seat(axis, bearing, pair.shop.up(_AXLE_DEPTH * bearing.diameter) + END_PLAY)
    if not hardware:
        return Seat(axis, bearing, bearing.length)
    if not (outside := bearing.bush_diameter):
        return Seat(axis, bearing, bearing.length + 2 * END_PLAY)
    # The shoulder carries half of the bush's wall. The drain hole is centred on the seat's edge,
    # and opens past it.
    shoulder = min((outside - bearing.diameter) / 4, hardware.drains[side].hole_diameter / 4)
    return Seat(
        axis,
        bearing,
        bearing.length + _BEYOND_A_BUSH + WELL_DEPTH,
        well=round(outside - 2 * shoulder, 2),
    )


def _dowels(
    pair: Pair,
    corner: complex,
    thickness: float,
    bolting: Bolting,
    mount: Holes | None,
    keep_out: KeepOut,
    ports: Ports,
) -> Dowels:
    middle = pair.pocket.center_distance / 2
    o_ring = keep_out.o_ring
    shop = pair.shop
    under_the_bolts = max(
        size for size in (1, *shop.bolt_sizes) if size < max(bolting.bolt.size, 1.1)
    )
    diameter = pair.design.body.dowel_diameter or at_most(shop.dowels, under_the_bolts)
    holes = [(place, bolting.footprint) for place in bolting.places]
    holes += [(place, max(mount.diameter, mount.screw)) for place in mount.places] if mount else []

    def room_at(places: Array) -> Array:
        on_centres = 1j * places.imag.clip(0, 2 * middle)
        to_groove = np.abs(places - on_centres) - o_ring.radius - o_ring.groove_width / 2
        to_ports = ports.room_at(places)
        return np.min(
            [to_groove, to_ports, *(np.abs(places - place) - size / 2 for place, size in holes)],
            axis=0,
        )

    reach = corner + 1j * middle - (1 + 1j) * _edge_distance(diameter, keep_out.land)
    places = dowel_places(diameter, reach, middle, room_at, keep_out.land)
    if pair.has_back_plate:
        return through_dowels(places, diameter, thickness, pair.pocket.height, shop)
    return short_dowels(places, diameter, thickness, shop)


def _wall(pair: Pair, bolting: Bolting, land: float, hardware: HardwareSizes | None) -> float:
    pocket = pair.pocket
    bolt = bolting.bolt
    beyond_bolts = HOLE_ROOM * bolt.size + max(land, _EDGE_DISTANCE * bolt.size)
    reaches = [
        pocket.radius
        + bolting.offset
        + max(beyond_bolts, bolting.footprint / 2 + land if hardware else 0),
        pocket.radius + bolt.hole + pair.wall_round(vessel_radius(pocket)),
    ]
    if hardware and hardware.face and hardware.face.tap_drill:
        reaches.append(hardware.face.size / 2)
    elif hardware:
        # The corner holes lie on the diagonal, outside the bolts' heads.
        diagonal = pocket.radius + bolting.offset + (bolting.footprint + bolt.hole) / 2 + land
        reaches.append(diagonal / sqrt(2) + _edge_distance(bolt.hole, land) + 0.5)
    return pair.shop.up(max(reaches)) - pocket.radius


def _half_width(least: float, hardware: HardwareSizes | None) -> float:
    if not (hardware and hardware.face) or hardware.face.tap_drill:
        return least
    hole = abs(hardware.face.holes[0])
    if least <= hole - _SCREW_HEAD_ROOM:
        return least
    # There is no room for the screws' heads under ears, so the screws pass through the whole block.
    return max(least, half_mm_up(hole + EAR_RADIUS))


def allowed_bulge(pair: Pair) -> float:
    return _MOST_BULGE * (
        pair.end_clearance if pair.end_clearance > 0 else usual_end_clearance(pair.pocket.depth)
    )


def _thick_enough(pair: Pair, plate: SupportedPlate, usual: float) -> float:
    """Return the least thickness that holds, from the usual one up.

    If no sensible one holds, return the usual one.
    """
    allowed = allowed_bulge(pair)
    thicknesses = np.arange(usual, _THICKEST_PLATE * pair.pocket.bore_diameter, pair.shop.step)
    for pressure, thickness in product(
        (pair.relief_pressure, pair.design_pressure), map(float, thicknesses)
    ):
        if (
            plate.bulge(pressure, thickness) <= allowed
            and plate.stress(pressure, thickness) <= plate.material.bending_limit
        ):
            return thickness
    return usual


def _face_holes(face: MountingFace, shop: Catalogue) -> Holes:
    """A stepper's screws are metric in any shop."""
    if face.tap_drill:
        drill = at_least(shop.drills, face.tap_drill)
        return Holes(face.holes, drill, face.screw, _TAPPED_DEPTH * face.screw)
    if shop.is_inch:
        return Holes(face.holes, shop.drill_near(SAE_A_HOLE), SAE_A_INCH_SCREW)
    return Holes(face.holes, SAE_A_HOLE, face.screw)


def _corner_holes(corner: complex, bolt: Bolt, land: float, pocket: Pocket) -> Holes:
    """Return two holes in opposite corners."""
    x = half_mm_down(corner.real - _edge_distance(bolt.hole, land))
    y = half_mm_down(corner.imag - _edge_distance(bolt.hole, land))
    return Holes((complex(x, -y), complex(-x, y + pocket.center_distance)), bolt.hole, bolt.size)


def _edge_distance(diameter: float, land: float) -> float:
    return diameter / 2 + max(land, _EDGE_DISTANCE * diameter)
