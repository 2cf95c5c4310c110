"""Designs, and expected shapes worked out apart from the package."""

import json
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import numpy as np
import shapely

import gearpump_cad as gp
from gearpump_cad.design.files import as_design
from gearpump_cad.design.operation import Operation
from gearpump_cad.profiles.rotor import rotor_geometry
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running

ROOT = Path(__file__).parents[1]
# The `published` figures are the study's; the `exact` ones were worked out apart from this package.
REFERENCE = json.loads((ROOT / "tests/data/reference.json").read_text())
# An oil pump with round sizes, for calculations by hand: module 2.5, 12 teeth, 16 wide, on shafts
# of 15.
OIL_PUMP = ROOT / "tests/data/pumps/oil_pump_16.toml"
LAB_HOUSING = {"center_distance": 32.59, "bore_diameter": 39.05, "depth": 16.05}
RO, RK, A = 16.47, 19.47, 3.0


def study(profile="sine", teeth=5, **keys):
    """A rotor of the study's sizes, without a housing."""
    sizes = {"tip_diameter": None if profile == "cycloid" else 2 * RK, "center_distance": 2 * RO}
    return gp.Design(rotor={"profile": profile, "teeth": teeth} | sizes | keys)


def changed(template, rotor=None, housing=None, **tables):
    design = gp.load(template)
    tables |= {
        "rotor": design.rotor.replace(**rotor or {}),
        "housing": design.housing.replace(**housing or {}),
    }
    return design.replace(**tables)


def row_design(row):
    return study(row["profile"], row["teeth"], slope=row.get("slope"), control=row.get("control"))


def xy(points):
    return np.column_stack([np.real(points), np.imag(points)])


def sine_outline(teeth=5, pitch_radius=RO, addendum=A, count=1500):
    """The whole rotor straight from the rack, dedendum included, clockwise from the tip on +Y."""
    phase = np.linspace(0, 2 * np.pi * teeth, count * teeth, endpoint=False)
    height, slope = addendum * np.cos(phase), -addendum * teeth / pitch_radius * np.sin(phase)
    turn = phase / teeth + height * slope / pitch_radius
    return (-height * slope + 1j * (pitch_radius + height)) * np.exp(-1j * turn)


def distance_to(ring, points):
    """From each point to a closed polygon, by Shapely."""
    corners = xy(np.append(ring, ring[0]))
    tree = shapely.STRtree(shapely.linestrings(np.stack([corners[:-1], corners[1:]], axis=1)))
    return tree.query_nearest(shapely.points(xy(points)), return_distance=True, all_matches=False)[
        1
    ]


def edge_points(edges, count=12):
    return np.array(
        [complex(p.x, p.y) for edge in edges for p in edge.positions(np.linspace(0, 1, count))]
    )


def exact_volume(solid):
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps

    properties = GProp_GProps()
    BRepGProp.VolumePropertiesGK_s(solid.wrapped, properties, 1e-7, True, True)
    return properties.Mass()


def placed_parts(design, angle=0):
    assembly = gp.pump_assembly(design, angle)
    return {child.name: child.obj.moved(child.loc) for child in assembly.children}


def overlap(first, second):
    return sum(solid.Volume() for solid in first.intersect(second).Solids())


def polyline_points(polyline, error=1e-5):
    """Along the true arcs of a DXF polyline, by ezdxf."""
    points = []
    for part in polyline.virtual_entities():
        if part.dxftype() == "ARC":
            along = [complex(p.x, p.y) for p in part.flattening(error)]
        else:
            along = [complex(p.x, p.y) for p in (part.dxf.start, part.dxf.end)]
        last = points[-1] if points else complex(*polyline[0][:2])
        points += along if abs(along[0] - last) < abs(along[-1] - last) else along[::-1]
    return np.array(points)


def case(name, **tables):
    """A design of tests/data/pumps, with some keys of its tables changed."""
    return with_keys(gp.load(ROOT / f"tests/data/pumps/{name}.toml"), **tables)


def with_keys(design, **tables):
    design = gp.load(design) if isinstance(design, str | Path) else design
    return design.replace(
        **{
            name: old.replace(**keys) if (old := getattr(design, name)) else keys
            for name, keys in tables.items()
        }
    )


# The rows of a parts list that only connect the pump.
OUTSIDE = ("relief valve", "coupling", "mounting bolt", "fitting", "hose clip")


def pieces_in_the_model(rows):
    return sum(int(row["quantity"]) for row in rows if row["part"] not in OUTSIDE)


def names_in(folder):
    """The files that a user sees."""
    return {path.name for path in Path(folder).iterdir() if not path.name.startswith(".")}


def failures(report):
    return {check.name for check in report.checks if check.status == "fail"}


def overlapping_pairs(parts):
    """Of placed solids, by OCC's booleans wherever their boxes meet."""
    boxes = {name: part.BoundingBox() for name, part in parts.items()}

    def meet(first, second):
        return all(
            getattr(one, f"{axis}min") < getattr(other, f"{axis}max") - 1e-4
            for axis in "xyz"
            for one, other in ((first, second), (second, first))
        )

    near = [
        (first, second)
        for first, second in combinations(parts, 2)
        if meet(boxes[first], boxes[second])
    ]
    return [
        (first, second) for first, second in near if overlap(parts[first], parts[second]) > 1e-6
    ]


def spoil_before_reading(monkeypatch, name, spoil):
    """Makes a build spoil that file as soon as it is written."""
    from gearpump_cad.export import extrusions, solids

    def then_spoil(write):
        def spoiling(content, path, *more):
            write(content, path, *more)
            if path.name == name:
                spoil(path)

        return spoiling

    for module, writer in (
        (solids, "write_part_step"),
        (extrusions, "write_stl"),
        (extrusions, "write_dxf"),
    ):
        monkeypatch.setattr(module, writer, then_spoil(getattr(module, writer)))


def program_named(found, name):
    return next(program for program in found.programs if program.job.name == name)


def milled_by(*programs):
    """The region that these programs' tools sweep below Z0, by Shapely."""
    swept = []
    for program in programs:
        paths = {
            travel.plan: travel.points(1e-4) for travel in program.travels if min(travel.z) < 0
        }
        lines = [shapely.LineString(xy(np.append(points, points[-1]))) for points in paths.values()]
        swept += shapely.buffer(lines, program.job.tool.diameter / 2, quad_segs=45).tolist()
    return shapely.union_all(swept)


def milled_hole(design, name="driver"):
    """The hole that a rotor's programs leave about its axis.

    Only the programs up to the one for its holes are made.
    """
    from gearpump_cad.cam.controllers import CONTROLLERS
    from gearpump_cad.cam.planning import plans_for
    from gearpump_cad.cam.programs import PostProcessor
    from gearpump_cad.pump.parts import Parts

    jobs = next(
        plan.jobs
        for plan in plans_for(Parts(design), ["rotor"])
        if plan.jobs[0].set_up.name == name
    )
    in_the_hole = [
        replace(
            job, cuts=tuple(cut for cut in job.cuts if cut.feature.name in ("bore", "key's seat"))
        )
        for job in jobs
    ]
    facing = [
        replace(job, name="face", cuts=job.cuts[:1])
        for job in jobs
        if job.features[0].name == "face"
    ]
    written = PostProcessor(design, CONTROLLERS["grbl"], "mm")
    drills = [job for job in in_the_hole if job.cuts and job.tool.is_axial]
    written.add(
        [*drills, *facing, *(job for job in in_the_hole if job.cuts and not job.tool.is_axial)]
    )
    return milled_by(*written.programs)


def left_by_shapely(design, cutter):
    """The most that a cutter leaves on a rotor."""
    ring = rotor_geometry(design).outline.polygon(1e-4)
    cut = (
        shapely.Polygon(xy(ring))
        .buffer(cutter / 2, quad_segs=200)
        .buffer(-cutter / 2, quad_segs=200)
    )
    return shapely.distance(shapely.points(xy(ring[: len(ring) // 2])), cut.exterior).max()


def running(design):
    """Return the pump at its design's duty. Without one, it turns with no pressure."""
    parts = Parts(as_design(design))
    return Running.of(parts, parts.design.operation or Operation(speed_rpm=1500, pressure_bar=0))


def at_its_limits(design):
    """Return a stack with all its gaps at one end of their tolerances, and its windows at either.

    Each slice is lapped to the measured pocket. The pressure also pushes the separators against the
    inlet's side of the pocket.
    """
    pump = Parts(design)
    limits = pump.tolerances
    floats = pump.pocket.radius - pump.stack.separator.radius

    def made(gaps, windows):
        edge = pump.relief.outlet_edge + windows * limits["profile"]
        tips = limits["bore_diameter"] + limits["tip_diameter"]
        housing = {
            "bore_diameter": pump.pocket.bore_diameter + gaps * tips,
            "depth": pump.pocket.depth + gaps * design.rotor.slices * limits["width"] / 2,
            "relief_inlet_edge": edge + floats,
            "relief_outlet_edge": edge - floats,
        }
        flanks = design.rotor.flank_clearance + gaps * 2 * limits["profile"]
        return with_keys(design, housing=housing, rotor={"flank_clearance": flanks})

    return {
        f"{gap_words}, windows {window_words}": made(gaps, windows)
        for gap_words, gaps in (("tight", -1), ("loose", 1))
        for window_words, windows in (("close", -1), ("apart", 1))
    }
