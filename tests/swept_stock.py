"""Takes the sweep of every program from the stock, as rs274 runs it, and compares what stays with
the STEP files.

It uses only the files and the JSON, and shares no code with the package's own proof.
"""

import csv
from math import radians, tan
from typing import NamedTuple

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_State

import gearpump_cad as gp

from gcode_judge import rs274_moves
from support import xy

SKIN = 0.008  # how far inside and outside the surface the places lie that must stay and go
_FILES = {"rotor": "driver", "timing gear": "driver_timing_gear"}


class Verdict(NamedTuple):
    gouged: np.ndarray
    left: np.ndarray  # that no step on the sheet accounts for
    listed: int  # how many places are left as the sheet says


def _axes(program):
    x, z = (
        np.eye(3)["XYZ".index(word[1])] * (1 if word[0] == "+" else -1)
        for word in (program["x_axis"], program["face"])
    )
    return np.array([x, np.cross(z, x), z])


def _on_machine(points, program):
    return (points - program["origin_mm"]) @ _axes(program).T


def _turned(points, angle):
    flat = (points[:, 0] + 1j * points[:, 1]) * np.exp(1j * angle)
    return np.column_stack([flat.real, flat.imag, points[:, 2]])


def swept_by(program, folder, points):
    """Return which points, in the part's coordinates, the tool passes through. Rapids cut too."""
    tool, lowest = program["tool"], {}
    for _, _, path, heights in rs274_moves(folder / program["file"])[3:-1]:
        key = tuple(np.round(path[[0, len(path) // 2, -1]], 5))
        if min(heights) < lowest.get(key, (program["stock_top_mm"] + 0.1,))[0]:
            lowest[key] = min(heights), path
    tips = np.array([tip for tip, _ in lowest.values()])
    lines = np.array(
        [shapely.linestrings(xy(np.append(path, path[-1] + 1e-7))) for _, path in lowest.values()]
    )
    radius, found = np.float64(tool["diameter"] / 2), np.zeros(len(points), bool)
    for turn in range(program["repeats"]):
        local = _on_machine(_turned(points, 2 * np.pi * turn / program["repeats"]), program)
        places, along = shapely.points(local[:, :2]), local[:, :2]
        for tip in np.unique(tips):
            shapely.prepare(area := shapely.multilinestrings(lines[tips == tip]))
            is_near = ((along > area.bounds[:2] - radius) & (along < area.bounds[2:] + radius)).all(
                axis=1
            )
            chosen = np.flatnonzero(is_near & ~found & (local[:, 2] > tip))
            chosen = chosen[shapely.dwithin(area, places[chosen], radius)]
            rise = 0
            if tool["kind"] == "ball end mill":
                rise = radius - np.sqrt(radius**2 - shapely.distance(area, places[chosen]) ** 2)
            elif tool["point_angle"] < 180:
                rise = shapely.distance(area, places[chosen]) / tan(
                    radians(tool["point_angle"] / 2)
                )
            found[chosen] = local[chosen, 2] > tip + rise
    return found


def _surface(solid, rng):
    """Return places on every face, with their outward normals.

    Small faces get as many as large ones.
    """
    places, normals = [], []
    for face in solid.Faces():
        vertices, triangles = face.tessellate(1e-4, 0.03)
        corners = np.array([one.toTuple() for one in vertices])[np.array(triangles)]
        crossed = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        areas = np.linalg.norm(crossed, axis=1)
        chosen = rng.choice(len(areas), 30 + min(int(areas.sum() / 2), 1500), p=areas / areas.sum())
        places.append(
            np.einsum("nk,nkd->nd", rng.dirichlet((1, 1, 1), len(chosen)), corners[chosen])
        )
        normals.append(crossed[chosen] / areas[chosen, None])
    return np.concatenate(places), np.concatenate(normals)


def _are_inside(solid, points):
    classifier = BRepClass3d_SolidClassifier(solid.wrapped)
    return np.array(
        [
            classifier.Perform(gp_Pnt(*one), 1e-6) or classifier.State() == TopAbs_State.TopAbs_IN
            for one in points.tolist()
        ],
        bool,
    )


def _is_listed(points, programs, folder, by_hand, solid):
    """Return which of the points lie where the sheet says that the programs leave something."""
    listed, words = np.zeros(len(points), bool), " ".join(by_hand)
    for program in programs:
        tool, local = program["tool"], _on_machine(points, program)
        says = {"drill": "The drill leaves a cone", "reamer": "The reamer stops"}.get(tool["kind"])
        if says and says in words:
            for _, is_rapid, path, heights in rs274_moves(folder / program["file"]):
                height = 0.31 * tool["diameter"] if tool["kind"] == "drill" else 0
                is_in_it = np.abs(local[:, 0] + 1j * local[:, 1] - path[0]) < tool["diameter"] / 2
                is_last = not is_rapid and heights[1] < heights[0]
                listed |= (
                    is_last
                    & is_in_it
                    & (heights[1] - 0.11 < local[:, 2])
                    & (local[:, 2] < heights[1] + height)
                )
    box, part = solid.BoundingBox(), programs[0]["part"]
    if part == "cover" and "steps of the seal's lead-in" in words:
        listed |= (
            (points[:, 2] > box.zmax - 1)
            & (points[:, 2] < box.zmax)
            & _is_close_to(solid, points, 0.06)
        )
    if part == "cover" and "corners of the cover's flange" in words:
        listed |= np.hypot(points[:, 0], points[:, 1]) > 47
    if part == "rotor":  # in the roots, from a cutter that is larger than they are round
        left = max(program["left_by_size_mm"] for program in programs)
        if left > SKIN / 2:
            is_in_a_root = np.hypot(points[:, 0], points[:, 1]) < 0.85 * box.ymax
            listed |= is_in_a_root & _is_close_to(solid, points, left)
    if "Broach" in words and part.startswith(("rotor", "slice", "timing")):
        bore = min(np.hypot(one.X, one.Y) for one in solid.Vertices())
        listed |= np.hypot(points[:, 0], points[:, 1]) < 1.45 * bore
    return listed


def _is_close_to(solid, points, distance):
    """Return from which points a level step of about that length enters the part."""
    steps = 1.5 * distance * np.array([(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0)])
    return np.any([_are_inside(solid, points + step) for step in steps], axis=0)


def verdict_on(programs, folder, step, by_hand, is_one_piece=False):
    """`programs` are the JSON of all that cut one part, in their order.

    A one-piece gear includes its shaft.
    """
    solid, rng, part = (
        cq.importers.importStep(str(step)).val(),
        np.random.default_rng(1),
        programs[0]["part"],
    )
    places, normals = _surface(solid, rng)
    box = solid.BoundingBox()
    anywhere = rng.uniform((box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax), (400, 3))
    outside = places + SKIN * normals
    if programs[0]["stock"].startswith("bar"):
        anywhere = anywhere[np.hypot(anywhere[:, 0], anywhere[:, 1]) < box.ymax]
    if is_one_piece:  # its journals and faces are turned
        radii = np.hypot(places[:, 0], places[:, 1])
        low, high = np.quantile(places[radii > 0.99 * box.ymax, 2], (0, 1))
        is_radial = (normals[:, :2] * places[:, :2]).sum(axis=1) > 0.999 * radii
        is_journal = is_radial & ((places[:, 2] < low) | (places[:, 2] > high))
        outside = outside[~is_journal & (np.abs(normals[:, 2]) < 0.999)]
        anywhere = anywhere[(anywhere[:, 2] > low) & (anywhere[:, 2] < high)]
    elif part.endswith("shaft"):  # all that is round about its axis is turned
        radii = np.hypot(places[:, 0], places[:, 1])
        is_round = np.isclose(
            radii[:, None], radii[np.abs(places[:, 0]) > 0.99 * radii], atol=2e-3
        ).any(axis=1)
        outside, anywhere = outside[~is_round & (np.abs(normals[:, 2]) < 0.999)], anywhere[:0]
    elif part == "separator":  # the sheet is bought at its thickness
        outside = outside[np.abs(normals[:, 2]) < 0.5]
    staying, going = places - SKIN * normals, np.vstack([outside, anywhere])
    swept = np.zeros(len(staying) + len(going), bool)
    for program in programs:
        swept[~swept] = swept_by(program, folder, np.vstack([staying, going])[~swept])
    gouged, left = staying[swept[: len(staying)]], going[~swept[len(staying) :]]
    gouged, left = gouged[_are_inside(solid, gouged)], left[~_are_inside(solid, left)]

    def off_the_surface(points):
        """Beside a sharp edge, a step from one face can end on the next."""
        shell = solid.Shells()[0]
        return np.array(
            [one for one in points[:50] if shell.distance(cq.Vertex.makeVertex(*one)) > SKIN / 2]
        )

    listed = _is_listed(left, programs, folder, by_hand, solid)
    return Verdict(off_the_surface(gouged), off_the_surface(left[~listed]), int(listed.sum()))


def verdicts(found, folder, built):
    """Return the verdict on each part, from the JSON of `gcode` and the folders of `gcode` and
    `build`.
    """
    parts = {}
    for program in found["programs"]:
        name = (
            program["set_up"].removesuffix("_back")
            if program["part"] == "rotor"
            else program["part"]
        )
        parts.setdefault(_FILES.get(name, name.replace(" ", "_").lower()), []).append(program)
    # A shaft without a file of its own is one piece with its gear.
    is_one_piece = "driver_shaft" in parts and not (built / "driver_shaft.step").exists()
    if is_one_piece:
        parts.setdefault("driven", parts["driver"])
        for side in ("driver", "driven"):
            parts[side] = [*parts[side], *parts.pop(f"{side}_shaft", [])]
    return {
        name: verdict_on(
            programs,
            folder,
            built / f"{name}.step",
            found["by_hand"],
            is_one_piece and name in ("driver", "driven"),
        )
        for name, programs in parts.items()
    }


def assert_sweeps_leave_each_part(design, programs, built):
    """Program and build a whole pump into the two folders. Return the programs' figures."""
    found = gp.gcode(design, programs).to_dict()
    gp.build(design, built)
    judged = verdicts(found, programs, built)
    assert {"housing", "cover", "driver_shaft", "driven_shaft"} < judged.keys()
    assert {
        part: (len(one.gouged), len(one.left)) for part, one in judged.items()
    } == dict.fromkeys(judged, (0, 0))
    assert not [step for step in found["by_hand"] if step.startswith("No ")]
    last_passes = {fit["program"] for fit in found["fits"]}
    for program in found["programs"]:
        assert program["deflection_mm"] <= (0.01 if program["file"] in last_passes else 0.04)

    with (built / "parts.csv").open() as file:
        stock = {
            row["part"].replace("driver rotor", "rotor"): row["stock"]
            for row in csv.DictReader(file)
        }
    for program in found["programs"]:
        assert stock[program["part"]] == program["stock"].replace("×", "x").replace("Ø", "dia ")

    return found
