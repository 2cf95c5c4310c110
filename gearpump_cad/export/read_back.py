"""Reading a rotor's files back, and measuring them against the outline that was checked."""

from collections.abc import Sequence
from itertools import pairwise
from math import inf
from pathlib import Path
from typing import NamedTuple

import numpy as np
from ezdxf.entities import LWPolyline
from ezdxf.filemanagement import readfile

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.export.stl import moved
from gearpump_cad.files.stl import binary_triangles
from gearpump_cad.geometry.arcs import along_arcs
from gearpump_cad.geometry.curve import Array
from gearpump_cad.geometry.deviation import Lines
from gearpump_cad.geometry.extrusion import Layer
from gearpump_cad.geometry.gauge import SAMPLING_ERROR, Gauge
from gearpump_cad.standards.notation import Micron
from gearpump_cad.standards.units import MICROMETRE

EXPORT_ACCURACY = Rule("export_accuracy", "the accuracy of the files", Mend.TEETH)

DXF_TOLERANCE = 2e-3  # mm
_STL_SECTIONS = 7


class FileAccuracy(NamedTuple):
    """How far one file lies from the outline, and how far it may, in mm."""

    file: str
    deviation: float
    tolerance: float


def measure_files(
    name: str, layers: Sequence[Layer], folder: Path, stl_tolerance: float
) -> list[FileAccuracy]:
    """Measure a toothed part's STL and DXF files. The DXF of a stack holds its lowest slice."""
    lowest = layers[0].part
    stl = folder / f"{name}.stl"
    dxf = folder / f"{name}.dxf"
    gauges = {layer.part: Gauge(layer.part) for layer in layers}
    triangles = binary_triangles(stl.read_bytes())
    # Each triangle counts for the layer that it is nearest to, so that none goes unmeasured.
    joints = [
        (below.bottom + below.part.width + above.bottom) / 2 for below, above in pairwise(layers)
    ]
    owners = np.searchsorted(joints, triangles[..., 2].mean(axis=1))
    meshed = max(
        _stl_deviation(
            moved(triangles[owners == index], -layer.turn, -layer.bottom),
            gauges[layer.part],
            layer.part.volume,
        )
        for index, layer in enumerate(layers)
    )
    return [
        FileAccuracy(stl.name, meshed, stl_tolerance),
        FileAccuracy(dxf.name, _dxf_deviation(dxf, gauges[lowest]), DXF_TOLERANCE),
    ]


def accuracy_check(readings: list[FileAccuracy]) -> Check:
    """Judge the files.

    The value is the deviation of the one that comes nearest to its tolerance, or goes furthest past
    it.
    """
    ranked = sorted(readings, key=lambda reading: reading.deviation / reading.tolerance)
    worst = ranked[-1]
    of_each_kind = {Path(reading.file).suffix[1:].upper(): reading for reading in ranked}
    figures = ", ".join(
        f"{kind} {Micron(reading.deviation / MICROMETRE):.2f} of "
        f"{Micron(reading.tolerance / MICROMETRE).bare} allowed"
        for kind, reading in sorted(of_each_kind.items())
    )
    remedy = "Use a smoother shape, and report this design as a fault in gearpump-cad."
    if worst.file.endswith(".stl"):
        remedy = "Use a larger machining.stl_tolerance."
    return EXPORT_ACCURACY.judge(
        worst.deviation if np.isfinite(worst.deviation) else None,
        "mm",
        "The toothed parts' files were read back. They stray from the checked outline by at "
        f"most: {figures}.",
        fail=not worst.deviation <= worst.tolerance,
        fail_advice=f"{worst.file} is out of tolerance, so no machining file is written. {remedy}",
    )


def _dxf_deviation(path: Path, gauge: Gauge) -> float:
    runs = []
    for polyline in readfile(path).modelspace():
        if not (isinstance(polyline, LWPolyline) and polyline.closed):
            return inf
        vertices = [(complex(x, y), bulge) for x, y, bulge in polyline.get_points("xyb")]
        runs.append(along_arcs(vertices, SAMPLING_ERROR))
    return gauge.deviation(Lines.through(runs, gauge.longest), 0) if runs else inf


def _stl_deviation(triangles: Array, gauge: Gauge, volume: float) -> float:
    """Return the greatest error of a mesh, in mm.

    It is measured at every corner of the flanks, on sections between the corners' levels, and by
    the volume, which shows a hole. By the divergence theorem, a closed mesh of triangles (a, b, c)
    encloses V = Σ a · (b × c) / 6. The error in V, divided by the area, is the mean distance
    between the mesh and the true surface.
    """
    flanks = triangles[np.ptp(triangles[..., 2], axis=1) > 0]
    if not len(flanks):
        return inf
    points = flanks[..., 0] + 1j * flanks[..., 1]
    heights = flanks[..., 2]
    levels = np.unique(heights)
    worst = max(
        abs(levels[0]),
        abs(levels[-1] - gauge.twist.width),
        gauge.stray(points.ravel(), heights.ravel()),
    )
    middles = (levels[1:] + levels[:-1]) / 2
    for height in middles[:: len(middles) // _STL_SECTIONS + 1]:
        worst = max(
            worst, gauge.deviation(Lines(*_cut(points, heights, height), gauge.longest), height)
        )
    # Seen from a point inside the rotor, a missing end face counts as much as a missing flank.
    corners = triangles - [0, 0, gauge.twist.width / 2]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    enclosed = np.sum(normals * corners[:, 0]) / 6
    area = np.linalg.norm(normals, axis=1).sum() / 2
    return float(max(worst, abs(enclosed - volume) / area))


def _cut(points: Array, heights: Array, height: float) -> tuple[Array, Array]:
    """Return both ends of the line in which each triangle meets a level that none of its corners is
    on.
    """
    next_points = np.roll(points, -1, axis=1)
    next_heights = np.roll(heights, -1, axis=1)
    crosses = (heights < height) != (next_heights < height)
    shares = (height - heights[crosses]) / (next_heights[crosses] - heights[crosses])
    ends = points[crosses] + shares * (next_points[crosses] - points[crosses])
    return ends[::2], ends[1::2]
