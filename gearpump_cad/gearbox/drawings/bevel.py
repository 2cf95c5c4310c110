"""The drawing of a bevel gear: a section along its axis, and a view from its apex."""

from itertools import pairwise
from math import cos, degrees, sin

import numpy as np
import shapely

from gearpump_cad.gearbox.bevel import HOW_MADE, BevelGear, BevelStage
from gearpump_cad.gearbox.drawings.heading import (
    LAST_NOTE,
    Heading,
    centre_tolerance,
    hub_rows,
    shaft_notes,
)
from gearpump_cad.gearbox.profiles.bevel_shape import BevelShape
from gearpump_cad.geometry.biarcs import fit_arcs
from gearpump_cad.geometry.curve import join, xy
from gearpump_cad.paper.drawings.sheet import Sheet, room_over, toleranced
from gearpump_cad.paper.drawings.toothed import bore_dimensions, pitch_row
from gearpump_cad.paper.drawings.view import View
from gearpump_cad.pump.fixings.fixing import Rows
from gearpump_cad.standards.notation import Newtons, Size

_CHORD_ERROR = 0.02  # mm
_LAYERS = 9


def bevel_sheet(heading: Heading, stage: BevelStage, gear: BevelGear) -> Sheet:
    shape = gear.shape
    backlash = stage.pinion.thinning + stage.wheel.thinning
    radius = gear.tip_diameter / 2
    apex = shape.mounting_distance
    limits = heading.limits(backlash, stage.module)
    if heading.is_printed:
        files = heading.source_note()
    else:
        files = f"Take the teeth from {heading.file_stem}.step."
    notes = [
        f"{HOW_MADE} {files} The backlash is already in them.",
        "The mounting distance runs from the back face to the axis of the other gear. "
        "Set it with shims, and check the contact with marking blue. "
        "The bearings must take the axial force.",
        *shaft_notes(gear),
        LAST_NOTE,
    ]
    middle, room = room_over(notes)
    sheet = Sheet(
        heading.title,
        heading.stamp,
        heading.material,
        min((room - 18) / (2 * radius), 190 / (2 * radius + apex)),
    )
    front = View(sheet, 38 + radius * sheet.scale + 1j * (middle + 2))
    side = View(sheet, front.on_paper(radius) + 22)
    _view_from_apex(front, shape)
    _section(side, shape)
    for direction in (1, 1j):
        front.line(-1.04 * radius * direction, 1.04 * radius * direction)
    diameters = [
        (shape.back_radius, "Ø<> at the back"),
        (radius, toleranced(limits["tip_diameter"], "Ø")),
    ]
    if bore := heading.bore(gear.hub):
        size, text = bore_dimensions(front, bore, radius, limits)
        if bore.fixing.dimensions(is_slice=False):
            diameters.insert(0, (size, text))
        # a hexagon's words are longer than it is wide, and would run into the section's sizes below
        else:
            front.dimension(-size, size, at=1j * radius, row=1, text=text)
    for row, (size, text) in enumerate(diameters, 1):
        front.dimension(-size, size, at=-1j * radius, row=-row, text=text)
    mounting = toleranced(centre_tolerance(backlash))
    side.dimension(
        -1j * shape.back_radius,
        shape.height - 1j * shape.gear.toe * sin(shape.gear.root_cone),
        at=-1j * radius,
        row=-1,
    )
    side.dimension(-1j * shape.back_radius, apex, at=-1j * radius, row=-2, text=mounting)
    sheet.notes(notes)
    sheet.table(
        [
            *_gear_rows(stage, gear, backlash, limits["profile"]),
            *heading.quality_rows(gear, stage.width),
            *hub_rows(gear.hub),
        ]
    )
    return sheet


def _view_from_apex(view: View, shape: BevelShape) -> None:
    """Draw the gear as it is seen from its apex.

    Each tooth shows the land on its tip, and its two ends where they are not behind a tooth.
    """
    gear = shape.gear
    left = shape.flank.thinned(_CHORD_ERROR).points
    tooth = np.concatenate([left, -left[::-1].conj()])
    distances = np.linspace(gear.heel, gear.toe, _LAYERS if gear.spiral_angle else 2)[:, None]
    plans = shape.in_space(tooth, distances)[..., :2] @ [1, 1j]
    tip = np.concatenate([plans[:, len(left) - 1], plans[::-1, len(left)]])
    faces = [plans[-1], tip, *(np.concatenate([near, far[::-1]]) for far, near in pairwise(plans))]
    toe, land, *bands = (shapely.make_valid(shapely.Polygon(xy(face))).buffer(0) for face in faces)
    whole = shapely.union_all([toe, land, *bands])
    turns = np.exp(-1j * shape.outline.pitch_angle * np.arange(gear.teeth))

    def on_every_tooth(region: shapely.Geometry) -> shapely.Geometry:
        return shapely.union_all(
            [
                shapely.transform(region, lambda points, turn=turn: xy(turn * (points @ [1, 1j])))
                for turn in turns
            ]
        )

    front_face = shapely.Polygon(xy(shape.outline.repeated(plans[-1, [0, -1]])))
    back = shapely.Polygon(xy(shape.outline.repeated(plans[0, [0, -1]])))
    ends = on_every_tooth(toe)
    for region in (
        shapely.union_all([on_every_tooth(whole), back]).buffer(1e-3),
        ends.union(front_face.buffer(1e-3)),
    ):
        view.cut_face(
            shapely.Polygon(max(shapely.get_parts(region), key=shapely.area).exterior), slant=0
        )
    view.cut_face(on_every_tooth(land).difference(ends), slant=0)
    if shape.bore:
        view.contour(fit_arcs(shape.bore))


def _section(view: View, shape: BevelShape) -> None:
    """Draw the gear's section.

    The axis lies level, with the back face on the left. By custom the teeth are not hatched.
    """
    gear = shape.gear
    apex = shape.mounting_distance

    def on_cone(cone: float, distance: float, side: int) -> complex:
        return complex(apex - distance * cos(cone), side * distance * sin(cone))

    roots = [on_cone(gear.root_cone, distance, 1) for distance in (gear.heel, gear.toe)]
    upper = np.array([1j * shape.back_radius, *roots])
    body = shapely.Polygon(xy(np.concatenate([upper, upper[::-1].conj()])))
    if shape.bore:
        heights = join(shape.bore).points.imag
        body = body.difference(shapely.box(-1, heights.min(), apex, heights.max()))
        for end in (0, shape.height):
            view.line(complex(end, heights.min()), complex(end, heights.max()), "PART")
    view.cut_face(body)
    for side in (1, -1):
        corners = [
            (gear.root_cone, gear.heel),
            (gear.tip_cone, gear.heel),
            (gear.tip_cone, gear.toe),
            (gear.root_cone, gear.toe),
        ]
        view.contour([(on_cone(cone, distance, side), 0.0) for cone, distance in corners])
        view.line(apex, on_cone(gear.pitch_cone, 1.03 * gear.heel, side))
    view.line(-0.03 * apex, 1.03 * apex)


def _gear_rows(stage: BevelStage, gear: BevelGear, backlash: float, profile: float) -> Rows:
    teeth = gear.shape.gear
    figures = stage.figures()
    index = int(not gear.is_input)
    hand = f", {'right' if teeth.spiral_angle > 0 else 'left'} hand" if teeth.spiral_angle else ""
    cones = ", ".join(
        f"{degrees(cone):.3f}°" for cone in (teeth.root_cone, teeth.pitch_cone, teeth.tip_cone)
    )

    def both_ways(forward: tuple[float, float], back: tuple[float, float]) -> str:
        return f"{Newtons(forward[index]):.4g}" + (
            f"; {Newtons(back[index]):.4g} when reversed" if teeth.spiral_angle else ""
        )

    return [
        ("GEAR DATA", "shafts at 90°"),
        ("Teeth", f"{teeth.teeth}; it meshes with {teeth.mate_teeth}"),
        pitch_row(teeth.module, section="Mean normal"),
        ("Pressure angle", f"{degrees(teeth.pressure_angle):g}°"),
        ("Spiral angle", f"{figures.spiral_angle:g}°{hand}"),
        ("Profile shift", f"{teeth.shift:z.4g}"),
        ("Root, pitch, tip cone", cones),
        ("Outer pitch diameter", f"{Size(teeth.outer_pitch_diameter):.3f}"),
        ("Outer cone distance", f"{Size(teeth.heel):.3f}"),
        ("Face width", f"{Size(teeth.width)}"),
        ("Normal backlash", f"{Size(backlash):.3f} at the toe"),
        ("Profile tolerance", f"±{Size(profile)}, normal to the flank"),
        ("FORCES", "pinion anticlockwise, from the motor"),
        ("Tangential", f"{Newtons(figures.tangential_force_n):.4g}"),
        ("Axial, from the apex", both_ways(figures.axial_force_n, figures.reversed_axial_force_n)),
        ("Radial, to the axis", both_ways(figures.radial_force_n, figures.reversed_radial_force_n)),
    ]
