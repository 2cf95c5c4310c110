"""The drawing of both shafts."""

from collections.abc import Iterator
from math import sqrt

import shapely

from gearpump_cad.analysis.report import Report
from gearpump_cad.geometry.forms import Form, Prism, circle
from gearpump_cad.paper.cross_sections import Region, filled, section_across, section_of
from gearpump_cad.paper.drawings.sheet import Sheet, stamp_of
from gearpump_cad.paper.drawings.view import View
from gearpump_cad.pump.item import Piece
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.shafts import Shaft
from gearpump_cad.standards.fits import fit_words
from gearpump_cad.standards.notation import Nominal, Roughness, Size

_ABOVE = 58j  # paper mm from a section to its view from above


def shafts_sheet(pump: Parts, report: Report) -> Sheet:
    driver = pump.shafts["driver"]
    gear_radius = pump.rotor.outline.tip_radius
    length = driver.top - driver.bottom
    if driver.rotor.fixing.is_one_piece:
        diameter = 2 * gear_radius
    else:
        diameter = max(shaft.diameter for shaft in pump.shafts.values())
    sheet = Sheet(
        "Shafts: 1 driver, 1 driven",
        stamp_of(report),
        pump.design.materials.of_shafts,
        min(190 / length, 26 / diameter),
    )
    for (side, shaft), level in zip(pump.shafts.items(), (187, 76), strict=True):
        _draw(View(sheet, 45 - shaft.bottom * sheet.scale + 1j * level), side, shaft, gear_radius)
    sheet.table(
        [
            *_sizes(pump, report),
            *(row for side, shaft in pump.shafts.items() for row in _seats(side, shaft)),
        ]
    )
    sheet.notes(_rod_notes() if driver.is_rod else _turned_notes())
    return sheet


def _turned_notes() -> tuple[str, ...]:
    return (
        "Each shaft is shown from above, and below that cut through its keyseats, which all lie on "
        "one side.",
        f"Lengths are ±{Size(0.1)}. They are measured from the inner end, which is on the left.",
        "Datum A is the axis of the two journals, which run on each side of the rotor. "
        "Finish them between centres. Grind them, or turn and polish them.",
        f"Break every edge by {Size(0.3)}, and round a shoulder's corner to R{Size(0.3)}, so that "
        "no bush or seal is cut.",
    )


def _rod_notes() -> tuple[str, ...]:
    return (
        "Saw both shafts from straight, bright rod that is not hardened. "
        "Each is shown from above and from the side.",
        f"Lengths are ±{Size(0.3)}. They are measured from the inner end, which is on the left.",
        "Hold the rod in soft jaws, and do not scratch it where a bush or the seal runs. "
        "File each flat to its marks.",
        "File a small chamfer on each end, and take the burrs off the flats, so that no bush or "
        "seal is cut.",
    )


def _draw(view: View, side: str, shaft: Shaft, gear_radius: float) -> None:
    radius = shaft.diameter / 2
    bottom = shaft.bottom
    top = shaft.top
    section = section_of(Piece(side, shaft.form))
    if shaft.rotor.fixing.is_one_piece:
        section = section.union(
            shapely.box(-gear_radius, shaft.rotor.bottom, gear_radius, shaft.rotor.top)
        )
    view.cut_face(shapely.transform(section, lambda points: points[:, ::-1]), slant=0)
    view.line(bottom - radius / 3, top + radius / 3)
    _draw_from_above(View(view.sheet, view.origin + _ABOVE), shaft, gear_radius)
    view.sheet.text(side.capitalize(), complex(16, (view.origin + _ABOVE).imag), height=3.5)
    if not shaft.is_rod:
        view.datum("A", (bottom + shaft.rotor.bottom) / 2 - 1j * radius, toward=-1j)
    for end in (shaft.rotor.bottom, shaft.rotor.top):
        view.line(end - 1j * radius, end + 1j * radius, "HIDDEN")
    under = bottom - 1j * radius
    view.dimension(under, bottom + 1j * radius, at=float(bottom), row=-1, text="Ø<>")
    edge = 1j * section.bounds[2] if shaft.rotor.fixing.is_one_piece else 1j * radius
    view.dimension(
        bottom + 1j * radius, shaft.rotor.bottom + 1j * radius, at=edge, row=1, text="<>"
    )
    view.dimension(
        shaft.rotor.bottom + 1j * radius,
        shaft.rotor.top + 1j * radius,
        at=edge,
        row=2,
        text="<> rotor",
    )
    if is_stepped := top > shaft.shoulder:
        view.dimension(under, shaft.shoulder - 1j * radius, at=-edge, row=-1)
        view.dimension(
            top - 0.5j * shaft.neck,
            top + 0.5j * shaft.neck,
            at=float(top),
            row=1,
            text=f"Ø<> {fit_words('h6', shaft.neck)}",
        )
    view.dimension(
        under,
        top - 0.5j * (shaft.neck if is_stepped else 2 * radius),
        at=-edge,
        row=-2 if is_stepped else -1,
    )


def _draw_from_above(view: View, shaft: Shaft, gear_radius: float) -> None:
    """Show the steps, the corners of a collar, and the mouth of each seat, flat or hole."""
    form = shaft.form
    rotor = shaft.rotor
    outline = section_across(Form(form.adds), 0)
    if rotor.fixing.is_one_piece:
        outline = outline.union(shapely.box(-gear_radius, rotor.bottom, gear_radius, rotor.top))
    lines = [outline.boundary]
    for prism in form.adds:
        corners = (at.real for at, _ in prism.contour if at.imag > 1e-6)
        lines += [section_across(Form((prism,)), 0).boundary]
        lines += [shapely.LineString([(x, prism.low), (x, prism.high)]) for x in corners]
    for cut in form.cuts:
        if (cut.low if cut.axis == "z" else cut.contour[0][0].imag) > shaft.shoulder:
            diameter = shaft.neck
        else:
            diameter = shaft.diameter
        lines.append(_mouth(cut, diameter).boundary)
    if rotor.fixing.is_one_piece:
        gear = shapely.box(-gear_radius, rotor.bottom, gear_radius, rotor.top)
        lines = [*(line.difference(gear) for line in lines), gear.boundary]
    view.strokes(shapely.transform(shapely.union_all(lines), lambda points: points[:, ::-1]))
    view.line(shaft.bottom - shaft.diameter / 6, shaft.top + shaft.diameter / 6)


def _mouth(cut: Prism, diameter: float) -> Region:
    """Return the outline that a cut leaves on a shaft of that diameter, as x + iz."""
    if cut.axis == "y":
        half = sqrt(diameter**2 / 4 - max(cut.low, 0) ** 2)
        return filled(cut.contour).intersection(shapely.box(-half, -1e5, half, 1e5))
    left, _, right, _ = filled(cut.contour).intersection(filled(circle(0, diameter))).bounds
    if cut.has_ball_ends:
        return shapely.LineString([(0, cut.low), (0, cut.high)]).buffer(right)
    return shapely.box(left, cut.low, right, cut.high)


def _sizes(pump: Parts, report: Report) -> list[tuple[str, str]]:
    case = report.tolerances
    hardware = pump.body.hardware
    bearing = pump.driver.bearing
    if pump.shafts["driver"].is_rod:
        return [("Rod", f"Ø{Nominal(bearing.diameter)} {bearing.journal.fit}, as it is sold")]
    rows = [
        ("Journals", f"Ø{Nominal(bearing.diameter)} {bearing.journal.fit}, {Roughness(0.4)}"),
        (
            "Play in the bearings",
            f"{Size(bearing.least_play)} to {Size(bearing.most_play)}, on the diameter",
        ),
    ]
    if (fixing := pump.driver.fixing) and case.shaft_fit:
        size = fixing.size_words(f"{Nominal(fixing.diameter)}")
        rows.append(
            (
                "Under the rotor",
                f"{size} {fit_words(case.shaft_fit, fixing.diameter)}, runout "
                f"{Size(case.tolerances_mm['runout'])} to A",
            )
        )
    if hardware:
        rows += [
            ("Under a seal", f"Ø{Nominal(hardware.neck)}, {Roughness(0.4)}, with no spiral marks"),
            ("", f"runout {Size(0.02)} to A; hardening to 45 HRC is optional"),
            ("Lead-in for a seal", f"{Size(1):.2g} long at 20°, with rounded edges; not drawn"),
        ]
    return rows


def _seats(side: str, shaft: Shaft) -> Iterator[tuple[str, str]]:
    for word, hub in shaft.hubs.items():
        yield from hub.fixing.shaft_rows(
            f"{side.capitalize()}: {word}", hub._replace(bottom=hub.bottom - shaft.bottom)
        )
    if collar := shaft.round_collar:
        place = (
            f"from {Size(collar.low - shaft.bottom):.1f}, {Size(collar.high - collar.low):.1f} long"
        )
        yield f"{side.capitalize()}: under the rotor", place
    if shaft.drive and shaft.flat_depth:
        yield (
            "Driver: flat",
            f"{Size(shaft.flat_depth)} deep, over the last {Size(shaft.drive.width)}",
        )
