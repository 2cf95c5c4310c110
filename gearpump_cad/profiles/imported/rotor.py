"""An imported rotor: read the file, and find the outline or addendum in it."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely

from gearpump_cad.design.model import Rotor
from gearpump_cad.design.point_files import read_points
from gearpump_cad.design.table import MAX_TEETH, MM_PER_INCH
from gearpump_cad.design.text import read_bytes
from gearpump_cad.errors import DesignError, ProfileError
from gearpump_cad.profiles.curve import Array, xy
from gearpump_cad.profiles.distance import DistanceField
from gearpump_cad.profiles.imported.addendum import cut_from_addendum, rising_half
from gearpump_cad.profiles.imported.chains import chain
from gearpump_cad.profiles.imported.conjugacy import judge_conjugacy
from gearpump_cad.profiles.imported.figures import ImportFigures
from gearpump_cad.profiles.imported.whole import centroid, clockwise, count_teeth, fit_outline, thinned_by
from gearpump_cad.profiles.mesh import Mesh
from gearpump_cad.profiles.outline import Outline

MAX_MEGABYTES = 50
# As shares of the centre distance.
_GAP = 0.002
_TEETH_DIFFER = 0.002
_LINES_BULGE, _POINTS_BULGE = 0.0006, 0.004
_UNITS = {1.0: "mm", MM_PER_INCH: "inches", 10.0: "cm", 1000.0: "metres"}

Imported = tuple[Outline, Mesh | None, ImportFigures]


def import_rotor(rotor: Rotor, center_distance: float) -> Imported:
    if (path := rotor.file) is None:
        raise DesignError("rotor.file: missing. Give a DXF, CSV or XYZ file, relative to the design file.")
    is_drawing = path.suffix.lower() == ".dxf"
    strokes, stated = _read(path, is_drawing)
    # Files often state no unit or a wrong one. The centre distance tells units apart by a wide margin.
    for scale in dict.fromkeys([round(stated or 1.0, 6), *_UNITS]):
        found = _find_rotor([stroke * scale for stroke in strokes], rotor, center_distance, scale, is_drawing)
        if found:
            outline, mesh, figures = found
            _refuse_contradiction(rotor, outline)
            if scale != round(stated or 1.0, 6):
                note = f"{path.name} is read in {_UNITS[scale]}, the only unit that suits the centre distance."
                figures = replace(figures, notes=(note, *figures.notes))
            return outline, mesh, figures
    raise ProfileError(
        f"rotor.file: {path.name} holds no rotor for a centre distance of {center_distance:g} mm. It needs a closed "
        f"outline whose teeth cross a circle of diameter {center_distance:g}, with gaps under "
        f"{_GAP * center_distance:.2g} mm; or one addendum about the origin, from that circle to the tip."
        + _open_ends(strokes)
    )


def _open_ends(strokes: list[Array]) -> str:
    """Where the longest open run stops, which is usually at the gap."""
    if not strokes or not (size := np.ptp(np.concatenate(strokes).real)):
        return ""
    loops, runs = chain(strokes, _GAP * size / 5)
    longest = max([*loops, *runs], key=len, default=None)
    if not any(run is longest for run in runs) or longest is None:
        return ""
    ends = (f"({end.real:z.6g}, {end.imag:z.6g})" for end in longest[[0, -1]])
    return f" The file's longest curve is open: it ends at {' and '.join(ends)}."


def _read(path: Path, is_drawing: bool) -> tuple[list[Array], float | None]:
    data = read_bytes(path, MAX_MEGABYTES)
    if is_drawing:
        from gearpump_cad.design.dxf_files import read_strokes

        return read_strokes(data, path)
    points = np.array(read_points(data, path))
    # A list of points need not repeat its first one.
    closes = abs(points[-1] - points[0]) <= 1.5 * np.abs(np.diff(points)).max() and len(points) > 12
    return [np.append(points, points[0]) if closes else points], None


def _find_rotor(strokes: list[Array], rotor: Rotor, distance: float, scale: float, is_drawing: bool) -> Imported | None:
    radius = distance / 2
    loops, runs = chain(strokes, _GAP * distance)
    toothed = []
    for loop in loops:
        radii = np.abs(loop - centroid(loop))
        if radii.min() < 0.999 * radius < 1.001 * radius < radii.max() < 1.1 * distance - radii.min():
            toothed.append(loop)
    if toothed:
        if np.ptp([np.abs(loop - centroid(loop)).max() for loop in toothed]) > _TEETH_DIFFER * distance:
            raise ProfileError(f"rotor.file: it holds {len(toothed)} different rotors. Delete or hide all but one.")
        return _from_loop(
            toothed[0], rotor, distance, scale, (_LINES_BULGE if is_drawing else _POINTS_BULGE) * distance
        )
    halves = [half for run in runs if len(run) > 3 and (half := rising_half(run, radius, _GAP * distance / 4))]
    if len(halves) > 1:
        raise ProfileError(f"rotor.file: it holds {len(halves)} addenda. Delete or hide all but one.")
    if not halves:
        return None
    outline, mesh, miss = cut_from_addendum(*halves[0], radius, rotor.flank_clearance)
    note = "The file holds one addendum; the dedendum is generated as its conjugate."
    return outline, mesh, ImportFigures((0, 0), scale, miss, 0, (note,))


def _from_loop(loop: Array, rotor: Rotor, distance: float, scale: float, most_bulge: float) -> Imported:
    center, radius = centroid(loop), distance / 2
    loop = clockwise(loop - center)
    teeth = count_teeth(loop)
    if not 2 <= teeth <= MAX_TEETH or len(loop) < 3 * teeth or not shapely.LinearRing(xy(loop)).is_simple:
        raise ProfileError(
            f"rotor.file: the outline crosses itself, or does not have 2 to {MAX_TEETH} teeth. Redraw it, "
            "with points in order along the curve."
        )
    outline, turn = fit_outline(loop, teeth, radius, most_bulge)
    deviation = float(np.abs(DistanceField(outline).nearest(loop * np.exp(1j * turn)).distance).max())
    if deviation > _TEETH_DIFFER * distance or outline.crosses_itself():
        raise ProfileError(
            f"rotor.file: the {teeth} teeth differ by up to {deviation:.3f} mm, over the limit of "
            f"{_TEETH_DIFFER * distance:.3f}. Draw one good tooth and repeat it round the axis."
        )
    notes = [f"One imported tooth is repeated {teeth} times; the file lies within {deviation:.4f} mm of the result."]
    found = judge_conjugacy(outline, radius, deviation)
    if rotor.flank_clearance and (short := rotor.flank_clearance - found.least_gap) > 0.005:
        if short > (outline.tip_radius - radius) / 2:
            raise ProfileError(f"rotor.flank_clearance: it would take {short / 2:.3f} mm off the outline. Use less.")
        outline, _ = fit_outline(thinned_by(outline.polygon(1e-4), short / 2), teeth, radius, most_bulge)
        found = judge_conjugacy(outline, radius, deviation)
        notes.append(
            f"To give the flank_clearance, the whole outline is moved in by {short / 2:.4f} mm, tips included."
        )
    figures = ImportFigures((center.real / scale, center.imag / scale), scale, deviation, found.miss, tuple(notes))
    return outline, found.mesh, figures


def _refuse_contradiction(rotor: Rotor, outline: Outline) -> None:
    if rotor.teeth not in (None, outline.teeth):
        raise ProfileError(f"rotor.teeth: the file has {outline.teeth}, not {rotor.teeth}. Correct or remove it.")
    if rotor.tip_diameter and not -0.02 <= rotor.tip_diameter - 2 * outline.tip_radius <= 0.02 + rotor.flank_clearance:
        raise ProfileError(
            f"rotor.tip_diameter: the file gives {2 * outline.tip_radius:.3f} mm, not {rotor.tip_diameter:g} mm. "
            "Remove the key: an imported outline is never scaled or topped."
        )
