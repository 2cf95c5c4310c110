"""The items that close, seal and mount the body: bolts, dowels, bushes, seals and fittings."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import pi

import numpy as np

from gearpump_cad.design.model import Design
from gearpump_cad.geometry.forms import (
    Form,
    Prism,
    circle,
    cylinder,
    hexagon,
    rectangle,
    ring,
)
from gearpump_cad.pump.bearings import Bearing
from gearpump_cad.pump.body import Layout
from gearpump_cad.pump.features import Port, PortMouth
from gearpump_cad.pump.hardware import HardwareSizes
from gearpump_cad.pump.item import Item, Piece, copies, made_item
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.plates import through_mount_holes
from gearpump_cad.pump.ports.sizes import Fitting
from gearpump_cad.standards.catalogue import length_for
from gearpump_cad.standards.fasteners import BOLT_LENGTHS, Bolt, bolt_of, dowel_words
from gearpump_cad.standards.fits import Limits
from gearpump_cad.standards.motors import MOTOR_FLANGE, MountingFace
from gearpump_cad.standards.notation import Nm, Nominal, Size, bought_sizes, is_inch_part
from gearpump_cad.standards.ports import PortSize
from gearpump_cad.standards.series import at_most

_BRACKET_WALL = 4
_USERS_BRACKET = 10  # mm, as a guess at its thickness
_COUPLING_LENGTH = 25
_MOTOR_SHAFT_LENGTH = 24


def joint_items(pump: Parts) -> Iterator[Item]:
    """Yield the bolts, dowels and seal of the joint.

    Without hardware they are listed, but not modelled.
    """
    body = pump.body
    bolting = pump.body.bolting
    o_ring = pump.body.o_ring
    bolt = bolting.bolt
    seat = _bolt_seat(body)
    length = bolt_length(body)
    shown = body.hardware is not None
    screw = Form(
        (
            cylinder(0, bolt.head, seat, seat + bolt.size),
            cylinder(0, bolt.size, seat - length, seat),
        ),
        (Prism(hexagon(0.8 * bolt.size), seat + bolt.size / 2, seat + bolt.size),),
    )
    words = f"{bolt.screw_words(length, bolting.grade)}, {Nm(bolting.torque_nm)}, oiled"
    yield Item(
        "bolt", "bolt", words, "steel", copies("bolt", screw, bolting.places), is_shown=shown
    )
    nut = _nut(bolt, body.underside_z - bolt.washer_thickness)
    words = bolt.nut_words(bolting.grade)
    yield Item("nut", "nut", words, "steel", copies("nut", nut, bolting.places), is_shown=shown)
    washers = copies("washer", _washer(bolt, body.underside_z), bolting.places)
    if bolting.has_head_washers:
        washers += copies("head_washer", _washer(bolt, seat), bolting.places)
    words = bolt.washer_words(bolting.grade)
    yield Item("washer", "washer", words, "steel", washers, is_shown=shown)
    dowels = body.dowels
    middle = (body.floor_z + body.cover_z) / 2 if body.has_back_plate else body.top_z
    dowel = Form(
        (cylinder(0, dowels.diameter, middle - dowels.length / 2, middle + dowels.length / 2),)
    )
    words = dowel_words(dowels.diameter, dowels.length)
    yield Item(
        "dowel",
        "dowel",
        words,
        "hardened-steel",
        copies("dowel", dowel, dowels.places),
        is_shown=shown,
    )
    # As squeezed: a band with the area of its round section.
    width = pi * o_ring.section**2 / 4 / o_ring.groove_depth
    rings = [Piece("o_ring", Form((o_ring.band(width, body.cover_z),)))]
    if body.has_back_plate:
        rings.append(Piece("back_o_ring", Form((o_ring.band(width, body.floor_z, -1),))))
    words = f"{o_ring.words}, 70 Shore"
    yield Item("O-ring", "o_ring", words, o_ring.elastomer, tuple(rings), is_shown=shown)


def _nut(bolt: Bolt, top: float) -> Form:
    return Form(
        (Prism(hexagon(bolt.nut_flats), top - bolt.nut_height, top, island=circle(0, bolt.size)),)
    )


def _washer(bolt: Bolt, top: float) -> Form:
    return ring(bolt.hole, bolt.washer, top - bolt.washer_thickness, top)


def _bolt_seat(body: Layout) -> float:
    """Return the height of the head's underside."""
    return body.cover_top_z - body.bolting.counterbore_depth + body.bolting.head_lift


def bolt_length(body: Layout) -> float:
    return _length_through(body.bolting.bolt, _bolt_seat(body) - body.underside_z)


def _length_through(bolt: Bolt, grip: float) -> float:
    """Return the length of a bolt that stands a little out of its washer and nut."""
    return length_for(bolt, grip + bolt.washer_thickness + bolt.nut_height + bolt.size / 4)


def bush_items(pump: Parts, bearing: Bearing, outside: Limits) -> Iterator[Item]:
    body = pump.body
    sizes = bought_sizes(bearing.diameter, outside.nominal, bearing.length)
    is_metric = not is_inch_part(bearing.diameter)
    if is_made := bearing.is_turned:
        words = f"{sizes}, bored in place"
        material = bearing.material
    elif bearing.kind == "sintered":
        words = f"ISO 2795, sintered, {sizes}" if is_metric else f"sintered, {sizes}"
        material = bearing.material
    else:
        is_wet = pump.design.operation and pump.design.operation.kind == "water"
        words = f"ISO 3547, {sizes}" if is_metric else f"wrapped, {sizes}"
        material = "PTFE on bronze" if is_wet else "PTFE on steel"
    axes = [seat.axis for seat in body.seats.values() if seat.bearing == bearing]
    for plate, kind, low in (
        (pump.floor_part, "housing_bush", body.floor_z - bearing.length),
        (pump.plates["cover"], "cover_bush", body.cover_z),
    ):
        high = low + bearing.length
        bushes = copies(
            f"{plate.name}_bush",
            ring(bearing.bore_diameter, bearing.seat_diameter, low, high),
            axes,
        )
        as_made = ring(bearing.bore_diameter, outside.modelled, low, high)
        yield Item(
            f"{plate.words} bush",
            kind,
            words,
            material,
            bushes,
            is_made=is_made,
            as_made=as_made,
        )


def hardware_items(pump: Parts) -> Iterator[Item]:
    body = pump.body
    material = pump.design.materials.housing
    if not (hardware := body.hardware):
        return
    if (bearing := pump.driver.bearing).bush:
        yield from bush_items(pump, bearing, bearing.bush)
    seal = ring(
        hardware.neck,
        hardware.seal.outside,
        body.cover_top_z - hardware.seal.width,
        body.cover_top_z,
    )
    is_stainless = pump.design.materials.shaft == "stainless-steel"
    seals = copies("seal", seal, body.axes if pump.timing else body.axes[:1])
    yield Item(
        "lip seal",
        "seal",
        hardware.seal.words + (", with a stainless spring" if is_stainless else ""),
        body.o_ring.elastomer,
        seals,
    )
    if (fitting := body.ports.fitting) and fitting.kind == "barb":
        for port in sorted(pump.floor_part.all(Port), key=lambda port: port.side):
            yield made_item(f"{port.side}_barb", "barb", _barb(port.mouth, fitting.size), material)
    if hardware.face and hardware.face.motor_shaft:
        yield from _motor_items(pump, hardware, hardware.face)
    yield from connecting_items(pump, hardware)


def _barb(mouth: PortMouth, size: PortSize) -> Form:
    """Return a hose barb, which has a spigot for the socket, a collar and three ridges."""
    hose = size.hose
    ridge = 0.6 * hose + 1
    collar = 2
    adds = [mouth.cylinder(size.drill, -size.hole_depth, 0), mouth.cylinder(size.face, 0, collar)]
    wide = 1.12 * hose
    narrow = 0.96 * hose
    first, last = (wide, narrow) if mouth.way > 0 else (narrow, wide)
    for start in collar + ridge * np.arange(3):
        adds.append(mouth.cylinder(first, start, start + ridge)._replace(end_scale=last / first))
    return Form(tuple(adds), (mouth.cylinder(size.bore, -size.hole_depth, collar + 3 * ridge),))


def _motor_items(pump: Parts, hardware: HardwareSizes, face: MountingFace) -> Iterator[Item]:
    """Yield the motor's bracket and its parts.

    The bracket is a tube that is screwed from inside to the cover and the motor.
    """
    low = pump.body.cover_top_z
    screw = bolt_of(face.screw)
    motor_screw = bolt_of(face.motor_screw or face.screw)
    high = pump.shafts["driver"].top + 1 + _MOTOR_SHAFT_LENGTH
    corner = complex(face.size / 2, face.size / 2 + _BRACKET_WALL)
    window = rectangle(
        complex(-face.size / 2, low + _BRACKET_WALL), complex(face.size / 2, high - _BRACKET_WALL)
    )
    cuts = (
        Prism(window, -face.size, face.size, "x"),
        cylinder(0, face.pilot + 0.1, low, high),
        *(cylinder(place, screw.hole, low, low + _BRACKET_WALL) for place in face.holes),
        *(cylinder(place, motor_screw.hole, high - _BRACKET_WALL, high) for place in face.holes),
    )
    yield made_item(
        "motor_bracket",
        "bracket",
        Form((Prism(rectangle(-corner, corner), low, high),), cuts),
        pump.design.materials.housing,
    )
    length = at_most(BOLT_LENGTHS, _BRACKET_WALL + 1.5 * face.screw)
    yield _loose_screws(
        "bracket screw", screw, length, face.holes if face.motor_screw else 2 * face.holes
    )
    if face.motor_screw:
        length = _length_through(motor_screw, _BRACKET_WALL + MOTOR_FLANGE)
        yield _loose_screws("motor screw", motor_screw, length, face.holes)
        nuts = copies("motor_nut", _nut(motor_screw, 0), face.holes)
        yield Item(
            "motor nut",
            "nut",
            motor_screw.nut_words("8.8"),
            "steel",
            nuts,
            is_shown=False,
        )


def connecting_items(pump: Parts, hardware: HardwareSizes) -> Iterator[Item]:
    """Yield what joins the pump to its motor, its bracket and its hoses. None is in the model."""
    body = pump.body
    motor_shaft = hardware.face.motor_shaft if hardware.face else None
    coupling = Piece("coupling", ring(hardware.neck, hardware.neck + 12, 0, _COUPLING_LENGTH))
    if motor_shaft:
        words = (
            f"flexible, bores {bought_sizes(hardware.neck)} and {bought_sizes(motor_shaft)}, "
            f"{Size(_COUPLING_LENGTH):.2g} long"
        )
    else:
        held = f"keyway {Nominal(hardware.drive_key.width)}" if hardware.drive_key else "set screw"
        words = f"flexible, bore {Nominal(hardware.neck)} with {held}, and one for your motor"
    yield Item("coupling", "shaft", words, "aluminium", (coupling,), is_shown=False)
    if (mount := body.mount) and not motor_shaft:
        screw = body.shop.bolt(mount.screw)
        grip = body.outside[2] if through_mount_holes(body) else body.cover_thickness
        bracket = at_most(pump.shop.plates, _USERS_BRACKET)
        length = _length_through(screw, grip + bracket)
        bolts = _loose_screws("mounting bolt", screw, length, mount.places)
        words = (
            f"{bolts.specification}, with nut and washer, for a bracket {Nominal(bracket)} thick"
        )
        yield replace(bolts, specification=words)
    if fitting := body.ports.fitting:
        yield _fittings(pump, fitting)


def _fittings(pump: Parts, fitting: Fitting) -> Item:
    size = fitting.size
    if fitting.kind == "barb":
        clip = ring(size.face, size.face + 1.5, 0, 9)
        pieces = copies("hose_clip", clip, (0, 0))
        words = f"for a hose with a bore of {Nominal(size.hose).named}"
        return Item("hose clip", "nut", words, "stainless-steel", pieces, is_shown=False)
    rubber = pump.body.o_ring.elastomer
    bonded = "a bonded seal" if rubber == "NBR" else f"a bonded seal of {rubber}"
    seal = bonded if fitting.spot_depth else "thread sealant"
    return Item(
        "fitting",
        "nut",
        f"{fitting.label} male, to suit your hose, with {seal}",
        fittings_metal(pump.design),
        copies("fitting", ring(size.bore, size.outside, 0, 3 * size.thread_depth), (0, 0)),
        is_shown=False,
    )


def fittings_metal(design: Design) -> str:
    """Return the material of the bought parts that the fluid passes through."""
    is_watery = design.operation and design.operation.kind == "water"
    if is_watery or design.materials.housing == "stainless-steel":
        return "stainless-steel"
    return "steel"


def _loose_screws(name: str, screw: Bolt, length: float, places: Iterable[complex]) -> Item:
    form = Form((cylinder(0, screw.size, -length, 0), cylinder(0, screw.head, 0, screw.size)))
    pieces = copies(name.replace(" ", "_"), form, places)
    return Item(
        name,
        "bolt",
        screw.screw_words(length, "8.8"),
        "steel",
        pieces,
        is_shown=False,
    )
