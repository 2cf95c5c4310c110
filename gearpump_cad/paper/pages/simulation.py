"""The page of a simulation."""

from collections.abc import Iterator
from math import degrees, pi
from typing import Any

import matplotlib
import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.colors import to_hex

from gearpump_cad.analysis import summary
from gearpump_cad.analysis.checks import severity
from gearpump_cad.analysis.hydraulics.chambers.network import INLET, OUTLET
from gearpump_cad.analysis.hydraulics.chambers.solver import node_numbers
from gearpump_cad.analysis.simulation import Run, Simulation
from gearpump_cad.geometry.curve import Array
from gearpump_cad.paper.axes import FLOW, PRESSURE, TURN, widen
from gearpump_cad.paper.cross_sections import rings_of
from gearpump_cad.paper.pages.markup import render, svg_path
from gearpump_cad.paper.pages.plots import Plot, plot
from gearpump_cad.pump.gap import driven_turn
from gearpump_cad.standards.notation import Bar
from gearpump_cad.standards.units import BAR, LITRE_PER_MINUTE, RPM

_FRAMES = 48
_COLOURS = matplotlib.colormaps["turbo"]
# Places on the colour scale. Its ends are left for suction and for peaks.
_INLET_SHADE = 0.15
_OUTLET_SHADE = 0.7
_LEAST_RISE = 0.5 * BAR  # that the scale spans from inlet to outlet
_SAMPLES = 2880  # over a turn


def simulation_page(found: Simulation) -> str:
    return render(
        "simulation.html",
        found=found,
        checks=sorted(found.checks, key=severity),
        rows=summary.simulation(found),
        maps=summary.sweep_maps(found),
        scene=_scene(found),
        plots=list(simulation_plots(found)),
        notes=found.notes,
        shade=_shade,
    )


def _shade(cell: str, rows: list[list[str]]) -> float:
    """Return the opacity of a cell in a map: clear for nothing, and darkest for the greatest
    figure.
    """
    _, *body = rows
    figures = [float(text) for _, *cells in body for text in cells if text != summary.NO_FIGURE]
    return 0 if cell == summary.NO_FIGURE else round(0.6 * float(cell) / (max(figures) or 1), 2)


def _pressure_in(run: Run, node: str) -> Array:
    """Return the pressure in a chamber or a port at each turn of the cycle, in MPa."""
    return run.pressures[:, node_numbers(run.network)[node]]


def _scene(found: Simulation) -> dict[str, Any]:
    """Return the frames of the animation, which shows the lowest slice or the middle of a helix.

    Each chamber is painted in turn, and the rotors cover the rest.
    """
    run = found.run
    pump = found.run.pump
    radius = pump.pocket.radius
    distance = pump.pocket.center_distance
    outline = pump.rotor.outline
    inlet = _pressure_in(run, INLET).mean()
    outlet = _pressure_in(run, OUTLET).mean()
    span = max(outlet - inlet, _LEAST_RISE) / (_OUTLET_SHADE - _INLET_SHADE)

    def colour(pressure: float) -> str:
        return to_hex(_COLOURS(float(np.clip(_INLET_SHADE + (pressure - inlet) / span, 0, 1))))

    frames = []
    for step in np.linspace(0, len(run.cycle.turns) - 1, _FRAMES, endpoint=False).astype(int):
        turn = run.cycle.turns[step] + pump.sections[0].phase
        frames.append(
            {
                "regions": [
                    (svg_path(ring), colour(run.pressures[step, node]))
                    for node, ring in _regions(run, step)
                ],
                "driver": degrees(turn),
                "driven": np.degrees(driven_turn(outline.teeth, turn - pump.lag)),
            }
        )
    marks = np.linspace(_INLET_SHADE, 1, 7)
    return {
        "frames": frames,
        "outline": svg_path(outline.polygon(5e-4 * radius)) + "Z",
        "radius": radius,
        "distance": distance,
        "hand": pump.hand,
        "legend": [
            (
                to_hex(_COLOURS(mark)),
                f"{Bar((inlet + (mark - _INLET_SHADE) * span) / BAR).bare:z.1f}",
            )
            for mark in marks
        ],
    }


def _regions(run: Run, step: int) -> Iterator[tuple[int, Array]]:
    """Yield the number of each node, with a ring that holds its fluid.

    Later rings cover earlier ones.
    """
    pump = run.pump
    turn = run.cycle.turns[step]
    radius = pump.pocket.radius
    distance = pump.pocket.center_distance
    mesh = pump.rotor.mesh
    assert mesh
    contact = np.interp(
        turn + pump.sections[0].phase,
        mesh.contact.turn[:-1],
        mesh.path[:-1],
        period=mesh.pitch_angle,
    )
    seal = np.array(
        [
            -1j * radius,
            0,
            1j * distance / 2 + (contact if mesh.closed else 0),
            1j * distance,
            1j * (distance + radius),
        ]
    )
    for port, side in ((INLET, -radius), (OUTLET, radius)):
        yield node_numbers(run.network)[port], np.append(seal, seal[[-1, 0]] + side)
    cusp = pump.pocket.cusp_angle
    for node, chamber in enumerate(run.network.chambers):
        middle = float(np.interp(turn, run.network.turns, chamber.angle))
        if chamber.section == 0 and not chamber.in_mesh:
            angles = np.clip(
                middle + mesh.pitch_angle * np.linspace(-0.5, 0.5, 7), cusp, 2 * pi - cusp
            )
            wedge = np.append(1.1j * radius * np.exp(1j * angles), 0)
            yield node, wedge if chamber.side == "driver" else wedge.conj() + 1j * distance
        elif chamber.section == 0 and run.shape and abs(middle) < cusp:
            tooth = middle + (mesh.pitch_angle / 2 if chamber.side == "driver" else 0)
            pocket = run.shape.outlines[chamber.side][np.abs(run.shape.turns - tooth).argmin()]
            for ring in rings_of(shapely.simplify(pocket, 5e-4 * radius)):
                yield node, ring


def space_over_a_turn(run: Run) -> tuple[Array, Array]:
    """Return the angles of one of the driver's tooth spaces from the line of centres, and its
    pressures in MPa.
    """
    pitch = run.network.turns[-1]
    cusp = run.pump.pocket.cusp_angle
    chambers = [
        (node, chamber)
        for node, chamber in enumerate(run.network.chambers)
        if (chamber.section, chamber.side) == (0, "driver")
    ]
    angles = 2 * pi * (np.arange(_SAMPLES) + 1 / pi) / _SAMPLES  # off the joints between chambers
    _, first = chambers[0]
    phases = (angles - first.angle[0]) % pitch
    pressures = np.where(
        angles < pi,
        _pressure_in(run, INLET)[0],
        np.interp(phases, run.cycle.turns, _pressure_in(run, OUTLET)),
    )
    from_mesh = (angles + pi) % (2 * pi) - pi
    for node, chamber in chambers:
        past = (from_mesh if chamber.in_mesh else angles) - chamber.angle[0]
        within = (past >= 0) & (past < pitch) & ((np.abs(from_mesh) < cusp) == chamber.in_mesh)
        pressures[within] = np.interp(phases[within], run.cycle.turns, run.pressures[:, node])
    return angles, pressures


def simulation_plots(found: Simulation) -> Iterator[Plot]:
    run = found.run
    flow = found.run.running.flow
    turns = np.concatenate([run.cycle.turns, run.cycle.turns[-1] + run.cycle.turns])

    def space(axes: Axes) -> None:
        angles, pressures = space_over_a_turn(run)
        # From the middle of the inlet's side, so that the mesh is not cut in two.
        shown = (np.degrees(angles) - 90) % 360 + 90
        order = np.argsort(shown)
        axes.plot(shown[order], pressures[order] / BAR)
        axes.set_xticks([90, 180, 270, 360, 450], ["90", "180", "270", "0", "90"])

    def flows(axes: Axes) -> None:
        ideal = np.interp(
            turns - run.kinematic_lead, flow.turn[:-1], flow.delivery[:-1], period=np.ptp(flow.turn)
        )
        axes.plot(
            np.degrees(turns),
            ideal * flow.width * found.speed_rpm * RPM / LITRE_PER_MINUTE,
            "--",
            color="grey",
        )
        axes.plot(np.degrees(turns), np.tile(found.flow_lpm, 2))

    def outlet(axes: Axes) -> None:
        axes.plot(np.degrees(turns), np.tile(_pressure_in(run, OUTLET) / BAR, 2))
        widen(axes, 0.01 * found.pressure_bar)

    def harmonics(axes: Axes) -> None:
        hertz = [harmonic.frequency_hz for harmonic in found.harmonics]
        axes.bar(hertz, [harmonic.flow_percent for harmonic in found.harmonics], hertz[0] / 3)

    yield plot(
        "One tooth space",
        "It is one of the driver's, followed over a turn. The mesh is at 0°.",
        "Angle of the space (°)",
        PRESSURE,
        space,
    )
    yield plot(
        "Flow",
        "This is the flow into the outlet. The dashed line is the kinematic flow.",
        TURN,
        FLOW,
        flows,
    )
    yield plot(
        "Outlet pressure",
        "It depends on the outlet's volume, as pipes will change it.",
        TURN,
        PRESSURE,
        outlet,
    )
    yield plot(
        "Harmonics",
        "They are those of the flow.",
        "Frequency (Hz)",
        "Amplitude (% of mean flow)",
        harmonics,
    )
