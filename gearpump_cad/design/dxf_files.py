"""Reading the curves of a DXF drawing as strokes: runs of points along each one."""

import io
import logging
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf import recover, units
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from numpy.typing import NDArray

from gearpump_cad.design.point_files import MAX_POINTS
from gearpump_cad.design.text import decode
from gearpump_cad.errors import DesignError

MAX_BLOCK_DEPTH = 16
MAX_ENTITIES = 200_000
_STEP = np.radians(1.5)
_CURVES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE")

Stroke = NDArray[np.complex128]


def read_strokes(data: bytes, path: Path) -> tuple[list[Stroke], float | None]:
    """The visible curves of the model space, and the mm in one of its units if it states them."""
    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    try:
        document = _load(data, path)
        if _count(document, document.modelspace(), 0, {}, path) > MAX_ENTITIES:
            raise DesignError(f"{path}: more than the limit of {MAX_ENTITIES:,} entities. Export the rotor alone.")
        hidden = {layer.dxf.name.lower() for layer in document.layers if layer.is_off() or layer.is_frozen()}
        strokes, points = [], 0
        for entity in _visible(document.modelspace(), hidden):
            for stroke in _strokes(entity):
                strokes.append(stroke)
                if (points := points + len(stroke)) > 4 * MAX_POINTS:
                    raise DesignError(f"{path}: too many points. Export the rotor alone.")
        if not all(np.abs(stroke).max() < 1e9 for stroke in strokes):
            raise ValueError("a coordinate is not a finite number")
    except DesignError:
        raise
    except Exception as error:  # a damaged file can raise nearly anything inside ezdxf
        raise DesignError(f"{path}: this is not a readable DXF file ({error}). Export it again.") from None
    stated = units.METER_FACTOR[document.units] if 0 < document.units < len(units.METER_FACTOR) else None
    return strokes, stated and 1000 / stated


def _load(data: bytes, path: Path) -> Drawing:
    if data.startswith(b"AutoCAD Binary DXF"):
        return Drawing.load(binary_tags_loader(data))
    text = "".join(line.rstrip() + "\n" for line in decode(data, path).strip().split("\n"))
    if not text.upper().endswith("EOF\n"):
        raise ValueError("it stops before its end mark")
    return recover.read(io.BytesIO(text.encode()))[0]


def _count(document: Drawing, entities: Iterable[Any], depth: int, known: dict[str, int], path: Path) -> int:
    """The entities with every block expanded, without expanding any."""
    if depth > MAX_BLOCK_DEPTH:
        raise DesignError(f"{path}: blocks nest deeper than the limit of {MAX_BLOCK_DEPTH}. Explode them.")
    total = 0
    for entity in entities:
        total += 1
        if entity.dxftype() == "INSERT":
            name = f"{depth}/{entity.dxf.name}"
            if name not in known:
                known[name] = _count(document, entity.block() or (), depth + 1, known, path)
            total += (known[name] + 1) * max(entity.mcount, entity.dxf.row_count * entity.dxf.column_count)
    return total


def _visible(entities: Iterable[Any], hidden: set[str]) -> Iterator[Any]:
    for entity in entities:
        if entity.dxftype() not in (*_CURVES, "INSERT") or entity.dxf.layer.lower() in hidden or entity.dxf.invisible:
            continue
        if entity.dxftype() == "INSERT":
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from _visible(copy.virtual_entities(), hidden)
        else:
            yield entity


def _strokes(entity: Any) -> Iterator[Stroke]:
    kind = entity.dxftype()
    if kind == "LINE":
        yield _flat([entity.dxf.start, entity.dxf.end])
    elif kind in ("ARC", "CIRCLE"):
        start, end = (entity.dxf.start_angle, entity.dxf.end_angle) if kind == "ARC" else (0, 360)
        angles = start + _steps(np.radians((end - start) % 360 or 360)) * ((end - start) % 360 or 360)
        yield _flat(entity.vertices(angles))
    elif kind == "ELLIPSE":
        yield _flat(entity.vertices(entity.params(361)))
    elif kind == "SPLINE":
        spline = entity.construction_tool()
        knots = np.unique(spline.knots()[spline.degree : spline.count + 1])
        per_span = int(np.clip(2000 // len(knots), 2, 32))
        places = np.interp(np.arange((len(knots) - 1) * per_span + 1) / per_span, np.arange(len(knots)), knots)
        yield _flat(spline.points(places))
    elif kind == "LWPOLYLINE" or entity.is_2d_polyline or entity.is_3d_polyline:
        yield from _polyline(entity)


def _polyline(entity: Any) -> Iterator[Stroke]:
    """One stroke for the whole polyline, so that its vertices need no matching up."""
    if entity.dxftype() == "LWPOLYLINE":
        corners, bulges = _flat(entity.vertices_in_wcs()), [bulge for (bulge,) in entity.get_points("b")]
    else:
        # A spline-fitted polyline also holds its control points, which are not on the curve.
        on_curve = np.array([not vertex.dxf.flags & 16 for vertex in entity.vertices], bool)
        corners = _flat(entity.points_in_wcs())[on_curve]
        bulges = [vertex.dxf.bulge for vertex, kept in zip(entity.vertices, on_curve, strict=True) if kept]
    if len(corners) < 2:
        return
    corners = np.append(corners, corners[0]) if entity.is_closed else corners
    hand = 1 if entity.dxf.extrusion[2] > 0 else -1
    parts = [corners[:1]]
    for start, end, bulge in zip(corners[:-1], corners[1:], bulges, strict=False):
        sweep = 4 * np.arctan(hand * bulge)
        along = np.expm1(1j * sweep * _steps(sweep)[1:]) / np.expm1(1j * sweep) if sweep else np.ones(1)
        parts.append(start + (end - start) * along)
    yield np.concatenate(parts)


def _steps(sweep: float) -> NDArray[np.float64]:
    return np.linspace(0, 1, int(abs(sweep) / _STEP) + 5)


def _flat(points: Iterable[Any]) -> Stroke:
    return np.array([complex(point[0], point[1]) for point in points])
