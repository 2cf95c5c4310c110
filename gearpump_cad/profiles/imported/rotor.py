"""An imported rotor: read the file, and find the outline or addendum in it."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely

from gearpump_cad.design.model import Rotor
from gearpump_cad.design.table import MAX_TEETH
from gearpump_cad.errors import DesignError, ProfileError
from gearpump_cad.files.dxf import read_dxf
from gearpump_cad.files.foreign import MODEL_SUFFIXES, named_if_foreign
from gearpump_cad.files.points import read_points
from gearpump_cad.files.strokes import Sketch, Stroke
from gearpump_cad.files.text import read_bytes
from gearpump_cad.geometry.curve import xy
from gearpump_cad.geometry.deviation import Lines, deviation
from gearpump_cad.geometry.distance import DistanceField
from gearpump_cad.geometry.outline import Outline
from gearpump_cad.profiles.imported.addendum import cut_from_addendum, find_addendum
from gearpump_cad.profiles.imported.chains import Chain, chain, flattened
from gearpump_cad.profiles.imported.conjugacy import judge_conjugacy
from gearpump_cad.profiles.imported.contents import contents
from gearpump_cad.profiles.imported.corners import Leeway
from gearpump_cad.profiles.imported.figures import ImportFigures
from gearpump_cad.profiles.imported.loops import (
    centroid,
    clockwise,
    count_teeth,
    measuring_step,
    noise_of,
    ring_lines,
    suits,
)
from gearpump_cad.profiles.imported.model import completed, gear_in, sketch_of
from gearpump_cad.profiles.imported.sector import from_sector
from gearpump_cad.profiles.imported.whole import fit_outline, thinned_by
from gearpump_cad.profiles.mesh import Mesh
from gearpump_cad.standards.notation import Mm, Size
from gearpump_cad.standards.units import INCH

MAX_MEGABYTES = 50
# As shares of the centre distance.
_GAP = 0.002
_TEETH_DIFFER = 0.002
_LINES_BULGE = 0.0006
_POINTS_BULGE = 0.004
_CRISP = 1e-3  # mm of deviation under which a corner is where the file says
_UNITS = {1.0: "mm", INCH: "inches", 10.0: "cm", 1000.0: "metres"}


class Imported(NamedTuple):
    outline: Outline
    mesh: Mesh | None
    figures: ImportFigures
    roughness: float = 0.0  # mm from the file's own points to the outline
    undercut: bool = False
    spec: Rotor | None = None  # with the sizes that a CAD model adds


def import_rotor(rotor: Rotor, center_distance: float) -> Imported:
    if (path := rotor.file) is None:
        raise DesignError(
            "rotor.file: missing. Give a DXF, SVG, CSV, STEP or STL file, relative to the design "
            "file."
        )
    with named_if_foreign(path):
        read = _from_model if path.suffix.lower() in MODEL_SUFFIXES else _from_drawing
        return read(path, rotor, center_distance)


def _from_drawing(path: Path, rotor: Rotor, center_distance: float) -> Imported:
    return _from_sketch(_read(path), path, rotor, center_distance)


def _from_model(path: Path, rotor: Rotor, center_distance: float) -> Imported:
    gear = gear_in(path, center_distance)
    try:
        sketch = sketch_of(gear)
    except ProfileError as error:
        raise ProfileError(f"rotor.file: in {path.name}, {error}") from None
    found = _from_sketch(sketch, path, rotor, center_distance)
    spec, notes = completed(rotor, gear, found.figures.mm_per_unit)
    return found._replace(
        spec=spec, figures=replace(found.figures, notes=(*found.figures.notes, *notes))
    )


def _from_sketch(sketch: Sketch, path: Path, rotor: Rotor, center_distance: float) -> Imported:
    stated = sketch.unit or 1.0
    # Files often state no unit or a wrong one. The centre distance tells units apart by a wide
    # margin.
    for scale in dict.fromkeys([stated, *_UNITS]):
        strokes = [stroke.scaled(scale) for stroke in sketch.strokes]
        if found := _find_rotor(strokes, rotor, center_distance, scale, sketch.is_drawing):
            _refuse_contradiction(rotor, found.outline)
            notes = [f"{path.name}: {note}" for note in sketch.notes]
            if scale != stated:
                notes.append(
                    f"{path.name} is read in {_UNITS[scale]}, the only unit that suits the centre "
                    "distance."
                )
            return found._replace(
                figures=replace(found.figures, notes=(*notes, *found.figures.notes))
            )
    raise ProfileError(
        f"rotor.file: {path.name} holds no rotor for a centre distance of {Mm(center_distance)}. "
        f"{contents(sketch)} Draw a closed outline whose teeth cross a circle of diameter "
        f"{Size(center_distance)}, with gaps under {Mm(_GAP * center_distance):.2g}; or one whole "
        "tooth; or one addendum about the origin."
    )


def _read(path: Path) -> Sketch:
    data = read_bytes(path, MAX_MEGABYTES)
    suffix = path.suffix.lower()
    if suffix == ".dxf":
        return read_dxf(data, path)
    if suffix == ".svg":
        from gearpump_cad.files.svg import read_svg

        return read_svg(data, path)
    sketch = read_points(data, path)
    points = sketch.strokes[0].points
    # A list of points need not repeat its first one.
    closes = abs(points[-1] - points[0]) <= 1.5 * np.abs(np.diff(points)).max() and len(points) > 12
    if closes:
        return sketch._replace(strokes=[Stroke.straight(np.append(points, points[0]))])
    return sketch


def _find_rotor(
    strokes: list[Stroke], rotor: Rotor, distance: float, scale: float, is_drawing: bool
) -> Imported | None:
    radius = distance / 2
    loops, runs = chain(strokes, _GAP * distance)
    toothed = []
    tips = []
    for loop in loops:
        points = loop.welded.points[:-1]
        radii = np.abs(points - centroid(points))
        if suits(radii, distance):
            toothed.append(loop)
            tips.append(radii.max())
    if toothed:
        if np.ptp(tips) > _TEETH_DIFFER * distance:
            raise ProfileError(
                f"rotor.file: it holds {len(toothed)} different rotors. Delete or hide all but one."
            )
        return _from_loop(toothed[0], rotor, distance, scale, is_drawing)
    if whole := from_sector([*loops, *runs], distance, _GAP * distance, rotor.teeth):
        found = _from_loop(whole, rotor, distance, scale, is_drawing)
        return found._replace(
            figures=replace(
                found.figures, notes=("The file holds one tooth.", *found.figures.notes)
            )
        )
    slack = _GAP * distance / 4
    addenda = [
        (addendum, run)
        for run in runs
        if len(run.welded.points) > 3
        and (addendum := find_addendum(run.welded.points, radius, slack))
    ]
    if len(addenda) > 1:
        raise ProfileError(
            f"rotor.file: it holds {len(addenda)} addenda. Delete or hide all but one."
        )
    if not addenda:
        return None
    addendum, run = addenda[0]
    drawn = [flattened(stroke) for stroke in run.drawn]
    most_stray = _most_bulge(distance, is_drawing) + slack
    outline, mesh, apart = cut_from_addendum(
        addendum, drawn, radius, rotor.flank_clearance, most_stray
    )
    note = (
        "The file holds one addendum; the dedendum is generated as its conjugate. "
        f"{_apart(apart, is_drawing)}"
    )
    return Imported(outline, mesh, ImportFigures((0, 0), scale, apart, 0, (note,)))


def _most_bulge(distance: float, is_drawing: bool) -> float:
    return (_LINES_BULGE if is_drawing else _POINTS_BULGE) * distance


def _apart(distance: float, is_drawing: bool) -> str:
    lines = "the drawn lines" if is_drawing else "straight lines through the file's points"
    return f"The result and {lines} lie within {Mm(distance):.4f} of each other."


def _from_loop(
    found: Chain, rotor: Rotor, distance: float, scale: float, is_drawing: bool
) -> Imported:
    loop = flattened(found.welded)[:-1]
    radius = distance / 2
    center = centroid(loop)
    loop = clockwise(loop - center)
    given = found.welded.points[:-1] - center
    teeth = count_teeth(loop)
    if (
        not 2 <= teeth <= MAX_TEETH
        or len(loop) < 3 * teeth
        or not shapely.LinearRing(xy(loop)).is_simple
    ):
        raise ProfileError(
            f"rotor.file: the outline crosses itself, or does not have 2 to {MAX_TEETH} teeth. "
            "Redraw it, with points in order along the curve."
        )
    leeway = Leeway(
        noise_of(given, teeth, bool(found.welded.sweeps.any())), _most_bulge(distance, is_drawing)
    )
    outline, turn, smoothing = fit_outline(loop, teeth, radius, leeway)
    roughness = float(
        np.abs(DistanceField(outline).nearest(given * np.exp(1j * turn)).distance).max()
    )
    drawn = [(flattened(stroke) - center) * np.exp(1j * turn) for stroke in found.drawn]
    result = ring_lines(outline.repeated(outline.tooth.points[:-1]), teeth)
    apart = deviation(result, Lines.through(drawn, measuring_step(loop, teeth)))
    if max(roughness, apart - smoothing) > _TEETH_DIFFER * distance or outline.crosses_itself():
        raise ProfileError(
            f"rotor.file: the {teeth} teeth differ by up to {Mm(apart):.3f}, over the limit of "
            f"{Size(_TEETH_DIFFER * distance):.3f}. Draw one good tooth, finely enough, and "
            "repeat it round the axis."
        )
    notes = [f"One imported tooth is repeated {teeth} times. {_apart(apart, is_drawing)}"]
    judged = judge_conjugacy(outline, radius, roughness)
    if rotor.flank_clearance and (short := rotor.flank_clearance - judged.least_gap) > 0.005:
        if short <= (outline.tip_radius - radius) / 2:
            thinned = thinned_by(outline, short / 2, radius)
        else:
            thinned = None
        if thinned is None:
            raise ProfileError(
                f"rotor.flank_clearance: it would take {Mm(short / 2):.3f} off the outline. "
                "Use less."
            )
        outline = thinned
        judged = judge_conjugacy(thinned, radius, roughness)
        notes.append(
            "To give the flank_clearance, the whole outline is then moved in by "
            f"{Mm(short / 2):.4f}, tips included."
        )
    undercut = bool(judged.flank and judged.flank.undercut)
    if undercut and judged.flank and not (judged.flank.ends_at_corner and apart < _CRISP):
        notes.append(
            "The teeth are undercut, but the file does not show just where that begins, so the "
            "true contact ratio may be lower. Draw the flank and the undercut as separate arcs or "
            "splines."
        )
    figures = ImportFigures(
        (center.real / scale, center.imag / scale), scale, apart, judged.miss, tuple(notes)
    )
    return Imported(outline, judged.mesh, figures, roughness, undercut)


def _refuse_contradiction(rotor: Rotor, outline: Outline) -> None:
    if rotor.teeth not in (None, outline.teeth):
        raise ProfileError(
            f"rotor.teeth: the file has {outline.teeth}, not {rotor.teeth}. Correct or remove it."
        )
    if (
        rotor.tip_diameter
        and not -0.02 <= rotor.tip_diameter - 2 * outline.tip_radius <= 0.02 + rotor.flank_clearance
    ):
        raise ProfileError(
            f"rotor.tip_diameter: the file gives {Mm(2 * outline.tip_radius):.3f}, not "
            f"{Mm(rotor.tip_diameter)}. Remove the key, because an imported outline is never "
            "resized."
        )
