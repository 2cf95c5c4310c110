"""The tables and notes of the plates' drawings. Places are given as the plan shows them."""

from collections.abc import Sequence
from math import degrees

from gearpump_cad.analysis.workshop.assembling import BUSH_DEPTHS, PRESSING
from gearpump_cad.analysis.workshop.printing import PUSH_FIT, printing_note
from gearpump_cad.design.materials import Materials
from gearpump_cad.paper.drawings.process import Process
from gearpump_cad.pump import features
from gearpump_cad.pump.bearing_seat import Seat
from gearpump_cad.pump.body import Layout
from gearpump_cad.pump.body_layout import EAR_RADIUS
from gearpump_cad.pump.end_limits import end_limits
from gearpump_cad.pump.fixings.fixing import Rows
from gearpump_cad.pump.hardware import NECK_GAP
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.plates import Plate, through_mount_holes
from gearpump_cad.pump.pry_slots import pry_slots
from gearpump_cad.standards.drills import drill_mark
from gearpump_cad.standards.fits import fit_words
from gearpump_cad.standards.notation import Nominal, Roughness, Size, is_inch, point_words
from gearpump_cad.standards.seals import SEAL_LEAD_IN, SEAL_LEAD_IN_ANGLE

# The letter that tags each kind of hollow, in the views and in the table. They are numbered in the
# order of the form.
TAGS: dict[type[features.PlateFeature], str] = {
    features.BearingSeat: "S",
    features.DowelHole: "D",
    features.BoltHole: "W",  # they are many, and no ISO fit has this letter
    features.MountingHole: "F",
    features.TappedHole: "F",
    features.Riser: "U",
    features.ReliefCut: "G",
    features.DrainHole: "N",
    features.PryCut: "L",
}


def printing_notes(kind: str, face: str) -> list[str]:
    return [
        f"{printing_note(kind)} File off the first layer's lip, and rub the {face} flat on "
        "abrasive paper.",
        PUSH_FIT,
    ]


def _seat(seat: Seat, process: Process) -> str:
    bearing = seat.bearing
    if seat.slack:
        return f"Ø{Nominal(seat.diameter)}, loose on its bush"
    if not bearing.seat:
        return f"Ø{Nominal(bearing.diameter)} (see the notes){process.finish(bearing.roughness)}"
    # A split bush takes its size from its seat, so even a printed seat must be machined for it.
    is_tried = bearing.is_bonded or bearing.is_on_axle
    return (
        f"Ø{Nominal(bearing.seat.nominal)} "
        f"{process.fit(bearing.seat.fit) if is_tried else bearing.seat.fit}"
    )


def _well_rows(seat: Seat) -> Rows:
    return [("", f"and Ø{Size(seat.well)} on to {Size(seat.depth)} deep")] if seat.well else []


def floor_bore_rows(body: Layout, limits: dict[str, float], process: Process) -> Rows:
    driver, driven = body.seats.values()
    sizes = [
        f"{_seat(seat, process)}, {Size(seat.shoulder_depth)} below the floor"
        for seat in (driver, driven)
    ]
    if not driven.bearing.is_on_axle:
        return [("Bearing seats S1, S2", sizes[0]), *_well_rows(driver)]
    square = (
        f"square to the floor within {Size(end_limits(limits).axle)} over "
        f"Ø{Size(body.pocket.bore_diameter):.0f}"
    )
    return [
        ("Driver's bore S1", sizes[0]),
        *_well_rows(driver),
        ("Axle's seat S2", sizes[1]),
        ("", square),
    ]


def bearing_notes(body: Layout, materials: Materials) -> list[str]:
    if not body.seats or (bearing := body.seats["driver"].bearing).kind in ("bush", "sintered"):
        return []
    verb = "lap" if bearing.needs_lapping else "bore"
    play = f"to its measured journal +{Size(bearing.least_play)} to +{Size(bearing.most_play)}"
    if not (bush := bearing.bush):
        return [f"Make the shafts first, and {verb} each bearing {play}."]
    count = "two bushes" if len(body.cover_seats) == 2 else "a bush"
    return [
        f"Turn {count} of {materials.named(bearing.material).grade}: Ø{Nominal(bush.nominal)} "
        f"{bush.fit}, {Nominal(bearing.length)} ±{Size(0.1)} long, drilled "
        f"Ø{Nominal(bearing.drilled)}, with a lead of {Size(0.5)} at 15°. "
        f"{PRESSING} Do that while this part is still clamped. "
        f"Each must end {Size(BUSH_DEPTHS[0])} to {Size(BUSH_DEPTHS[1])} under the face round its "
        f"seat. Then {verb} each right through, {play}, {Roughness(bearing.roughness)}."
    ]


def port_rows(body: Layout, plate: Plate, process: Process) -> Rows:
    ports = body.ports
    rows = []
    if found := plate.all(features.Port):
        rows += _port_rows(body, found[0], process)
    if risers := plate.all(features.Riser):
        low = risers[0].prism.low
        depth = (
            "through" if low == plate.outline[0].low else f"{Size(plate.face - low)} below the top"
        )
        rows.append(
            ("Risers U1, U2", f"Ø{Size(ports.diameter)} at X ±{Size(ports.riser_x or 0)}, {depth}")
        )
        if not found:
            rows.append(("", f"and Y {Size(ports.middle):.3f}"))
    return rows


def _port_rows(body: Layout, port: features.Port, process: Process) -> Rows:
    ports = body.ports
    place = ports.place_words(body.block)
    if not (fitting := ports.fitting):
        if ports.riser_x is None:
            return [(ports.heading, f"Ø{Size(ports.diameter)} at {place}")]
        return [(ports.heading, f"Ø{Nominal(ports.throat)} at {place}"), ("", "on into the riser")]
    size = fitting.size
    thread = "" if fitting.kind == "barb" else f", thread {Size(size.thread_depth)} deep"
    depth = port.prism.high - port.prism.low - fitting.spot_depth
    tool = "flat-bottomed " if port.is_blind else process.drill
    rows = [
        (ports.heading, fitting.label),
        ("", f"at {place}"),
        ("", f"{tool}Ø{Nominal(size.drill)}{drill_mark(size.drill)}, {Size(depth)} deep{thread}"),
    ]
    if port.spot_face:
        rows.append(
            (
                "",
                f"spot face Ø{Size(size.face)}, {Size(fitting.spot_depth)} "
                f"deep{process.finish(3.2)}",
            )
        )
    if port.throat:
        rows.append(("", f"{process.drill}Ø{Nominal(ports.throat)} on into the riser"))
    return rows


def o_ring_rows(body: Layout, process: Process) -> Rows:
    o_ring = body.o_ring
    ring = f"section {o_ring.section:g}, inside Ø{o_ring.inside_diameter:g}"
    if is_inch():
        ring = o_ring.words
    depth = f"{Size(o_ring.groove_depth):.2f} ±{process.within(0.03)} deep"
    return [
        ("O-ring groove", f"{Size(o_ring.groove_width):.2f} wide, {depth}{process.finish(1.6)}"),
        ("", f"its middle lies R{Size(o_ring.radius):.2f} round each axis"),
        (
            "O-ring",
            f"{ring}, {o_ring.elastomer}",
        ),
    ]


def cover_bore_rows(pump: Parts, process: Process) -> Rows:
    body = pump.body
    hardware = pump.body.hardware
    if not (seat := body.cover_seats.get("driver")):
        return []
    blind = f"{_seat(seat, process)}, {Size(seat.shoulder_depth)} deep"
    if hardware:
        through = f"{blind}, Ø{Size(hardware.neck + NECK_GAP)} through"
    else:
        through = f"{_seat(seat, process)}, through"
    rows = [("Driver's bore S1", through)]
    if "driven" in body.cover_seats:
        rows.append(("Driven bore S2", through if pump.timing else blind))
    rows += _well_rows(seat)
    if hardware:
        depth = hardware.seal.recess_depth + body.outer_z - body.cover_top_z
        rows += [
            (
                "Seal's recess, in the top",
                f"Ø{Nominal(hardware.seal.outside)} "
                f"{process.fit(fit_words('H8', hardware.seal.outside))}, {Size(depth)} "
                f"deep{process.finish(1.6)}",
            ),
            ("", f"lead-in {Size(SEAL_LEAD_IN)} long at {degrees(SEAL_LEAD_IN_ANGLE):.0f}°"),
            ("", f"on the axis of its bore within {process.within(0.05)}"),
        ]
    if hardware and hardware.face:
        rows.append(
            (
                f"{hardware.face.name} pilot",
                f"Ø{Size(hardware.face.pilot)} 0/−{process.within(0.05)}, "
                f"{Size(hardware.face.pilot_height)} high, on B within {process.within(0.05)}",
            )
        )
    if hardware and hardware.face and not hardware.face.tap_drill:
        rows.append(
            ("Flange", f"Ø{Size(hardware.face.size)}, with R{Size(EAR_RADIUS)} round each hole")
        )
    return rows


def groove_rows(body: Layout, plate: Plate, process: Process) -> Rows:
    rows: Rows = []
    for number, groove in enumerate(body.grooves_facing(plate.looks), 1):
        left, right = sorted(plate.looks * body.hand * x for x in groove.x_range)
        low, high = ((body.pocket.center_distance + edge * groove.height) / 2 for edge in (-1, 1))
        rows += [
            (
                f"Relief groove G{number}",
                f"X {Size(left):.2f} to {Size(right):.2f}, Y {Size(low):.2f} to {Size(high):.2f}",
            ),
            (
                "",
                f"{Size(groove.depth)} deep, corners R{Size(groove.corner_radius):.3g}, inner "
                f"edge ±{process.within(0.02)}",
            ),
        ]
    return rows


def drain_rows(body: Layout, plate: Plate, process: Process) -> Rows:
    if not body.hardware:
        return []
    looks = plate.looks
    drain = body.hardware.drains["driver"]
    depth = body.seats["driver"].depth
    order = (
        "after the pocket, before the seat" if plate.has(features.PocketCut) else "before the seat"
    )
    rows = [
        (
            "Drain hole N1",
            f"Ø{Nominal(drain.hole_diameter)}, {Size(depth)} deep, at "
            f"{_written(drain.hole or 0j, looks, 2)}",
        ),
        ("", "clear it with a wire" if process.is_printed else f"drilled {order}"),
        ("Drain groove", f"{Size(drain.width)} wide, {Size(drain.depth):.2g} deep"),
        ("", f"{_written(drain.start, looks, 2)} to {_written(drain.end, looks, 2)}"),
    ]
    if drain.collar:
        rows.append(("", f"and Ø{Size(drain.collar)} round the bore, as deep"))
    if "driven" not in body.cover_seats:
        return rows + (_axle_feed(body) if looks > 0 else [])
    return [*rows, ("Drain N2", f"the same as N1, mirrored about Y {Size(body.ports.middle):.3f}")]


def _axle_feed(body: Layout) -> Rows:
    assert body.hardware
    feed = body.hardware.drains["driven"]
    start, end = (_written(body.axes[1] + at.conjugate(), 1, 2) for at in (feed.start, feed.end))
    return [
        ("Groove to the axle", f"{Size(feed.width)} wide, {Size(feed.depth):.2g} deep"),
        ("", f"{start} to {end}"),
    ]


def hole_rows(body: Layout, plate: Plate, limits: dict[str, float], process: Process) -> Rows:
    bolting = body.bolting
    mount = body.mount
    dowels = body.dowels
    looks = plate.looks
    is_blind = plate.has(features.ChipRoom)
    depth = f"{Size(dowels.depth)} deep" if is_blind else "through"
    dowel = (
        f"Ø{Nominal(dowels.diameter)} {process.fit(fit_words('H7', dowels.diameter))}, {depth}, "
        f"±{Size(limits['cover_offset'])} from B"
    )
    rows = _pattern("Dowel holes", TAGS[features.DowelHole], dowel, dowels.places, looks)
    if is_blind:
        rows.append(
            ("", f"and Ø{Nominal(dowels.chip_diameter)} on to {Size(dowels.chip_depth)} deep")
        )
    rows += _pattern(
        "Bolt holes",
        TAGS[features.BoltHole],
        f"Ø{Nominal(bolting.bolt.hole)}{drill_mark(bolting.bolt.hole)} through, for "
        f"{bolting.bolt.name}",
        bolting.places,
        looks,
    )
    if plate.has(features.Counterbore):
        rows.append(
            (
                "in the top",
                f"counterbore Ø{Size(bolting.counterbore)}, {Size(bolting.counterbore_depth)} deep",
            )
        )
    if mount and (places := mount.places if looks < 0 else through_mount_holes(body)):
        if process.is_printed:
            thread = f"{body.shop.bolt(mount.screw).name} cuts its thread"
        else:
            thread = f"tap {body.shop.bolt(mount.screw).name}"
        detail = f"{thread}, {Size(mount.depth)} deep in the top" if mount.depth else "through"
        rows += _pattern(
            "Mounting holes",
            TAGS[features.MountingHole],
            f"Ø{Nominal(mount.diameter)}, {detail}",
            places,
            looks,
        )
    if plate.has(features.PryCut) and (slots := pry_slots(body)):
        detail = f"{Size(slots[0].width)} wide, {Size(slots[0].depth)} deep, round end"
        rows += _pattern(
            "Pry slots", TAGS[features.PryCut], detail, [slot.inner for slot in slots], looks
        )
    return rows


def _pattern(name: str, letter: str, detail: str, places: Sequence[complex], looks: int) -> Rows:
    written = [
        f"{letter}{number} {_written(place, looks, 3)}" for number, place in enumerate(places, 1)
    ]
    pairs = [
        ("at (X, Y)", "  ".join(written[index : index + 2])) for index in range(0, len(written), 2)
    ]
    return [(name, f"{len(places)} × {detail}"), *pairs]


def _written(place: complex, looks: int, places: int) -> str:
    return point_words((looks * place.real, place.imag), f"z.{places}f")
