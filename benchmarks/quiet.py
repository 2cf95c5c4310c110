"""Where a quiet pump's ripple comes from, what other shapes do, and what its tolerances do.

See docs/theory.md. It exits with 1 if the pump misses its target anywhere within its tolerances.
"""

import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely

import gearpump_cad as gp
from gearpump_cad.analysis.simulation import simulated
from gearpump_cad.pump.openings import Openings
from gearpump_cad.pump.parts import Parts, PartsInHousing
from gearpump_cad.pump.running import Running

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support import at_its_limits, with_keys

MOST_RIPPLE = 1
LEAST_EFFICIENCY = 0.9


def with_openings(pump: Parts, openings: Openings) -> Parts:
    return PartsInHousing(pump, pump.pocket, openings, pump.shell, pump.fits)


def with_windows(pump: Parts, setback: Callable[[np.ndarray], np.ndarray]) -> Parts:
    """Give every window an edge that is set back by so many mm, along its height from −1 to 1."""
    along = np.linspace(-1, 1, 21)
    edge = pump.relief.outlet_edge + setback(along)

    def shaped(window):
        across = np.append(edge, [pump.pocket.cusp] * 2) * (1 if window.is_outlet else -1)
        up = (pump.pocket.center_distance + window.height * np.append(along, [1, -1])) / 2
        return window._replace(region=shapely.Polygon(np.column_stack([across, up])))

    faces = [
        tuple(face._replace(windows=tuple(map(shaped, face.windows))) for face in section)
        for section in pump.openings.faces
    ]
    return with_openings(pump, replace(pump.openings, faces=faces))


def with_slanted_outlet(pump: Parts) -> Parts:
    """Let the outlet's edge slant by half a pitch across each slice, so that it opens gradually."""
    outlet = pump.openings.outlet
    heights = np.linspace(0, pump.rotor.width, 301)
    share = heights / pump.sections[1].bottom % 1
    slant = share * pump.rotor.outline.pitch_angle / 2
    edges = {side: outlet.edge_at(side, heights) + slant for side in outlet.edges}
    widths = np.interp(heights, outlet.heights, outlet.widths)
    slanted = replace(outlet, heights=heights, edges=edges, widths=widths)
    return with_openings(pump, replace(pump.openings, outlet=slanted))


def trials(design: gp.Design) -> Iterator[tuple[str, Parts]]:
    pump = Parts(design)
    yield "as sized", pump
    yield "at 1 bar", Parts(with_keys(design, operation={"pressure_bar": 1}))
    yield "incompressible oil", Parts(with_keys(design, operation={"bulk_modulus_mpa": 1e5}))
    for move in (-0.3, -0.15, 0.15):
        yield f"windows moved by {move:+}", with_windows(pump, lambda at, move=move: 0 * at + move)
    yield "round edges", with_windows(pump, lambda at: 1.4 * at**2 - 0.4)
    yield "pointed edges", with_windows(pump, lambda at: 0.85 * abs(at) - 0.4)
    yield "slanted edges", with_windows(pump, lambda at: 0.85 * at)
    yield "slanted outlet port", with_slanted_outlet(pump)


def row(name: str, pump: Parts) -> gp.Simulation:
    found = simulated(Running.of(pump, pump.design.operation))
    print(
        f"{name:<28}{found.ripple_percent:>8.2f}{100 * found.volumetric_efficiency:>12.1f}"
        f"{found.peak_pressure_bar:>10.0f}",
        flush=True,
    )
    return found


def main() -> int:
    best = gp.size(10, 1450, 50, max_ripple=MOST_RIPPLE).best
    print(best.report, f"It is {best.efficiency:.1%} efficient.", sep="\n")
    print(f"{'':<28}{'ripple':>8}{'efficiency':>12}{'peak, bar':>10}")
    for name, pump in trials(best.design):
        row(name, pump)
    limits = [row(name, Parts(design)) for name, design in at_its_limits(best.design).items()]
    is_quiet = all(found.ok and found.ripple_percent <= MOST_RIPPLE for found in limits)
    return 0 if is_quiet and best.efficiency >= LEAST_EFFICIENCY else 1


if __name__ == "__main__":
    sys.exit(main())
